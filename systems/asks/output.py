"""The output y(t) = Cx + Du."""

from eigendrill.notation.read.scope import Asked
from eigendrill.systems.answer import Answer, Ask, grid_labels, response_scope

_ASKED = Asked("y", "output response")
ASK = Ask(
    needs=("A", "C"),
    solve=lambda problem: Answer(problem.system.output),
    scope=lambda problem: response_scope(problem, (problem.system.C.shape[0], 1), _ASKED),
    labels=lambda problem: grid_labels("y", (problem.system.C.shape[0], 1), "(t)"),
)
