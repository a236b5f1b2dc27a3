"""The state x(t)."""

from eigendrill.notation.read.scope import Asked
from eigendrill.systems.answer import Answer, Ask, response_scope, state_labels, state_names

_ASKED = Asked("x", "state states response")
ASK = Ask(
    needs=("A",),
    solve=lambda problem: Answer(problem.system.state),
    scope=lambda problem: response_scope(
        problem, problem.system.x0.shape, _ASKED, components=state_names(problem)
    ),
    labels=state_labels,
)
