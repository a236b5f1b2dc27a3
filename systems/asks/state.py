"""The state x(t)."""

from eigendrill.systems.answer import Answer, Ask, response_scope, state_labels, state_names

ASK = Ask(
    needs=("A",),
    solve=lambda problem: Answer(problem.system.state),
    scope=lambda problem: response_scope(
        problem, problem.system.x0.shape, components=state_names(problem)
    ),
    labels=state_labels,
)
