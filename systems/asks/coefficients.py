"""The a_k(t) in e^(At) = Σ a_k·A^k, from the characteristic polynomial."""

from eigendrill.algebra.matrix import Matrix
from eigendrill.notation.read.scope import Asked
from eigendrill.systems.answer import Answer, Ask, answer_scope
from eigendrill.systems.system import polynomial_coefficients

_ASKED = Asked("a alpha beta b c phi", "coefficient coefficients", are_coefficients=True)
ASK = Ask(
    needs=("A",),
    solve=lambda problem: Answer(Matrix.column(polynomial_coefficients(problem.system.roots))),
    scope=lambda problem: answer_scope(problem, problem.system.x0.shape, _ASKED),
    labels=lambda problem: tuple((f"a{k}(t)",) for k in range(problem.system.size)),
)
