"""The transition matrix e^(At)."""

from eigendrill.systems.answer import Answer, Ask, grid_labels, response_scope

ASK = Ask(
    needs=("A",),
    solve=lambda problem: Answer(problem.system.transition),
    scope=lambda problem: response_scope(problem, problem.system.A.shape),
    labels=lambda problem: grid_labels("Φ", problem.system.A.shape, "(t)"),
)
