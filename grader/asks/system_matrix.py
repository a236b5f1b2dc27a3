"""Marking the matrix A found from Φ(t)."""

from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.marker import Marker

MARKER = Marker(
    slips=lambda system, right: [("transposed", right.transpose()), ("sign", -right)],
    checks=lambda attempt: ["Check your matrix in Φ' = AΦ, at t = 0."],
    guesses=lambda system: [Matrix.identity(system.size)],
)
