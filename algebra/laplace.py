"""Partial fractions and the inverse Laplace transform, for a denominator with known roots."""

from __future__ import annotations

from collections.abc import Sequence
from math import factorial

from eigendrill.algebra.constant import Number
from eigendrill.algebra.expsum import ExpSum, Terms
from eigendrill.algebra.matrix import dot
from eigendrill.algebra.numbers import divide, inverse
from eigendrill.algebra.polynomial import Polynomial, taylor
from eigendrill.algebra.roots import Roots


def partial_fractions(
    numerators: Sequence[Sequence[Number]], roots: Roots
) -> list[dict[tuple[Number, int], Number]]:
    """For each numerator over Π(s - λ)^m, the coefficient of 1/(s - λ)^k by (λ, k).

    A numerator lists its coefficients lowest power first, and has a lower degree than the product.
    """
    expansions: list[dict[tuple[Number, int], Number]] = [{} for _ in numerators]
    for root, multiplicity in roots:
        weights = _series_of_other_factors(root, multiplicity, roots)
        for numerator, expansion in zip(numerators, expansions, strict=True):
            series = taylor(numerator, root, multiplicity)
            for j in range(multiplicity):
                if coefficient := dot(series[: j + 1], weights[j::-1]):
                    expansion[root, multiplicity - j] = coefficient
    return expansions


def _series_of_other_factors(root: Number, count: int, roots: Roots) -> list[Number]:
    """The Taylor series at `root` of one over the factors that do not vanish there."""
    gaps = [other - root for other, m in roots if other != root for _ in range(m)]
    others = [*Polynomial.from_roots(gaps).coefficients, *[0] * count]
    series = [inverse(others[0])]
    for j in range(1, count):
        series.append(-dot(others[j:0:-1], series) * series[0])
    return series


def inverse_laplace(numerators: Sequence[Sequence[Number]], roots: Roots) -> list[ExpSum]:
    """The function of t whose transform is each numerator over Π(s - λ)^m."""
    functions = []
    for expansion in partial_fractions(numerators, roots):
        terms: Terms = {}
        for (root, k), c in expansion.items():
            terms[root, k - 1, 0, None] = c if k < 3 else divide(c, factorial(k - 1))
        functions.append(ExpSum(terms))
    return functions
