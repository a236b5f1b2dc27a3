"""The impulse response Ce^(At)B + Dδ(t)."""

from eigendrill.algebra.expsum import impulse
from eigendrill.algebra.matrix import Matrix
from eigendrill.notation.read.scope import Asked
from eigendrill.systems.answer import Answer, Ask, grid_labels, response_scope
from eigendrill.systems.system import System


def impulse_response(system: System, transition: Matrix) -> Matrix:
    return system.C @ transition @ system.B + system.D.scale(impulse(0))


_ASKED = Asked("h g", "impulse response output")
ASK = Ask(
    needs=("A", "B", "C"),
    solve=lambda problem: Answer(impulse_response(problem.system, problem.system.transition)),
    scope=lambda problem: response_scope(problem, problem.system.D.shape, _ASKED),
    labels=lambda problem: grid_labels("h", problem.system.D.shape, "(t)"),
)
