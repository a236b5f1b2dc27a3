"""The eigenvalues of A, each as often as its multiplicity."""

from eigendrill.algebra.matrix import Matrix
from eigendrill.systems.answer import Answer, Ask, answer_scope, grid_labels

ASK = Ask(
    needs=("A",),
    solve=lambda problem: Answer(
        Matrix.column(root for root, count in problem.system.roots for _ in range(count))
    ),
    scope=lambda problem: answer_scope(problem, problem.system.x0.shape, form="list", variable=""),
    labels=lambda problem: grid_labels("λ", problem.system.x0.shape),
)
