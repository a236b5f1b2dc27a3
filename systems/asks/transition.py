"""The transition matrix e^(At)."""

from eigendrill.notation.read.scope import Asked
from eigendrill.systems.answer import Answer, Ask, grid_labels, response_scope

_ASKED = Asked("phi eat expat", "transition exponential state")
ASK = Ask(
    needs=("A",),
    solve=lambda problem: Answer(problem.system.transition),
    scope=lambda problem: response_scope(problem, problem.system.A.shape, _ASKED),
    labels=lambda problem: grid_labels("Φ", problem.system.A.shape, "(t)"),
)
