"""The eigenvalues of A, each as often as its multiplicity."""

from eigendrill.algebra.matrix import Matrix
from eigendrill.notation.read.scope import Asked
from eigendrill.systems.answer import Answer, Ask, answer_scope, grid_labels

_ASKED = Asked(
    "lambda s r l m p e ev sigma",
    "eigenvalue eigenvalues eig eigs eigenvals eigvals root roots pole poles spectrum",
    changes_with_time=False,
)
ASK = Ask(
    needs=("A",),
    solve=lambda problem: Answer(
        Matrix.column(root for root, count in problem.system.roots for _ in range(count))
    ),
    scope=lambda problem: answer_scope(
        problem, problem.system.x0.shape, _ASKED, form="list", variable=""
    ),
    labels=lambda problem: grid_labels("λ", problem.system.x0.shape),
)
