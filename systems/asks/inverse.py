"""Given Φ(t), its inverse Φ(-t)."""

from eigendrill.algebra.calculus import reverse
from eigendrill.systems.answer import Answer, Ask, answer_scope, grid_labels

ASK = Ask(
    needs=("A",),
    solve=lambda problem: Answer(problem.system.transition.map(reverse)),
    scope=lambda problem: answer_scope(problem, problem.system.A.shape, inverses=False),
    labels=lambda problem: grid_labels("Φ⁻¹", problem.system.A.shape, "(t)"),
)
