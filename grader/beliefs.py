"""What a student's earlier wrong answers say about the system, for follow-through credit."""

from dataclasses import dataclass, field

from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.roots import Roots
from eigendrill.systems.system import System, polynomial_in


@dataclass(slots=True)
class Beliefs:
    system: System
    poles: list[Roots] = field(default_factory=list)
    transitions: list[Matrix] = field(default_factory=list)
    states: list[Matrix] = field(default_factory=list)

    def add_poles(self, poles: Roots) -> None:
        """From wrong eigenvalues, Cayley–Hamilton and Laplace lead to different matrices."""
        self.poles.append(poles)
        self.add_coefficients(self.system.coefficients_with(poles))
        self.add_transition(self.system.transition_with(poles))

    def add_coefficients(self, coefficients: Matrix) -> None:
        self.add_transition(polynomial_in(self.system.A, coefficients))

    def add_transition(self, transition: Matrix) -> None:
        """One with no exponential, or a multiple of the identity, is too easy to go on with."""
        if any(f.gates for f in transition) or not any(any(f.rates) for f in transition):
            return
        size = len(transition.rows)
        if size == 1 or transition != Matrix.diagonal([transition[0, 0]] * size):
            self.transitions.append(transition)
