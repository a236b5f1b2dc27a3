"""Marking Φ(t)⁻¹."""

from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.marker import Marker
from eigendrill.grader.slips import TIME_SIGNS, TIME_SLIPS

MARKER = Marker(
    slips=lambda system, right: [
        ("not-inverted", system.transition),
        ("transposed", right.transpose()),
        *TIME_SLIPS,
    ],
    signs=TIME_SIGNS,
    checks=lambda attempt: ["Multiply your matrix by Φ(t): the product is not the identity."],
    guesses=lambda system: [Matrix.identity(system.size)],
)
