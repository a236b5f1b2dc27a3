"""Given Φ(t), the matrix A = Φ'(0)."""

from eigendrill.systems.answer import Answer, Ask, answer_scope, grid_labels

ASK = Ask(
    needs=("A",),
    solve=lambda problem: Answer(problem.system.A),
    scope=lambda problem: answer_scope(problem, problem.system.A.shape),
    labels=lambda problem: grid_labels("A", problem.system.A.shape),
)
