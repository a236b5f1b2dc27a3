"""Given Φ(t), the matrix A = Φ'(0)."""

from eigendrill.notation.read.scope import Asked
from eigendrill.systems.answer import Answer, Ask, answer_scope, grid_labels

_ASKED = Asked("a", is_constant=True, changes_with_time=False)
ASK = Ask(
    needs=("A",),
    solve=lambda problem: Answer(problem.system.A),
    scope=lambda problem: answer_scope(problem, problem.system.A.shape, _ASKED),
    labels=lambda problem: grid_labels("A", problem.system.A.shape),
)
