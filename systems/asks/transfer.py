"""The transfer function C(sI - A)⁻¹B + D, in lowest terms."""

from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.algebra.quotient import Quotient
from eigendrill.notation.read.scope import Asked
from eigendrill.systems.answer import Answer, Ask, answer_scope, grid_labels
from eigendrill.systems.system import System


def transfer_function(system: System) -> Matrix:
    def reduced(numerator: Polynomial) -> Quotient:
        shared = system.characteristic.gcd(numerator)
        above, below = (divmod(p, shared)[0] for p in (numerator, system.characteristic))
        return Quotient(above.as_sum(), below.as_sum())

    return Matrix.of(system.transfer_numerators).map(reduced)


_ASKED = Asked("g h w tf sys", "transfer")
ASK = Ask(
    needs=("A", "B", "C"),
    solve=lambda problem: Answer(transfer_function(problem.system), "s"),
    scope=lambda problem: answer_scope(
        problem, problem.system.D.shape, _ASKED, variable="s", inverses=False
    ),
    labels=lambda problem: grid_labels("G", problem.system.D.shape, "(s)"),
)
