"""Given Φ(t), its inverse Φ(-t)."""

from eigendrill.algebra.calculus import reverse
from eigendrill.notation.read.scope import Asked
from eigendrill.systems.answer import Answer, Ask, answer_scope, grid_labels

_ASKED = Asked("inv inverse phiinv", "inverse")
ASK = Ask(
    needs=("A",),
    solve=lambda problem: Answer(problem.system.transition.map(reverse)),
    scope=lambda problem: answer_scope(problem, problem.system.A.shape, _ASKED, inverses=False),
    labels=lambda problem: grid_labels("Φ⁻¹", problem.system.A.shape, "(t)"),
)
