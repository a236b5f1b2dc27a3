"""The roots of a characteristic polynomial: exact where it splits into linears and quadratics.

Factors are guessed in floating point and then confirmed by exact division, which is quick and never
wrong. SymPy factors whatever that misses, and what stays irreducible is solved numerically.
"""

from __future__ import annotations

from itertools import combinations
from math import prod

from eigendrill.algebra.constant import Number
from eigendrill.algebra.limits import OutsideClass
from eigendrill.algebra.numbers import (
    common_factor,
    estimate,
    inverse,
    is_surd,
    known_sign,
    whole_power,
)
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.algebra.surd import HALF, IMAGINARY_UNIT, as_ratio, surd_sqrt

Roots = tuple[tuple[Number, int], ...]  # each root with its multiplicity
Factors = list[tuple[Polynomial, int]]
_SMALL_ROOTS = range(-9, 10)


def roots(polynomial: Polynomial) -> Roots:
    """Real roots first, largest first; then complex pairs, the upper one first."""
    found: dict[Number, int] = {}
    for part, multiplicity in factor(polynomial):
        for root in _roots_of_factor(part):
            found[root] = found.get(root, 0) + multiplicity
    return tuple(sorted(found.items(), key=lambda item: _order(item[0])))


def _order(root: Number) -> tuple[float, ...]:
    value = estimate(root)
    return bool(root.imag), -round(value.real, 9), round(abs(value.imag), 9), -value.imag


def factor(polynomial: Polynomial) -> Factors:
    """Monic factors with their multiplicities. Rational quadratics that split are split."""
    rest = polynomial.monic()
    if not all(as_ratio(c) for c in rest.coefficients):
        return [(rest, 1)] if rest.degree == 1 else _factor_by_sympy(rest)
    factors: Factors = []
    for root in _SMALL_ROOTS:
        if not rest(root):
            rest = _take_out(Polynomial((-root, 1)), rest, factors)
    if rest.degree > 2:
        for guess in _guess_factors(divmod(rest, rest.gcd(rest.derivative()))[0]):
            rest = _take_out(guess, rest, factors)
    if rest.degree == 2 and all(as_ratio(root) for root in _roots_of_factor(rest)):
        for rational in _roots_of_factor(rest):
            rest = _take_out(Polynomial((-rational, 1)), rest, factors)
    if rest.degree > 2:
        return factors + _factor_by_sympy(rest)
    return [*factors, (rest, 1)] if rest.degree else factors


def _take_out(divisor: Polynomial, polynomial: Polynomial, factors: Factors) -> Polynomial:
    count = 0
    while not (division := divmod(polynomial, divisor))[1]:
        polynomial, count = division[0], count + 1
    if count:
        factors.append((divisor, count))
    return polynomial


def _guess_factors(squarefree: Polynomial) -> list[Polynomial]:
    # Scaled by the common denominator, every monic rational factor has whole coefficients.
    scale = inverse(common_factor(squarefree.coefficients))
    degree = squarefree.degree
    try:
        whole = [
            complex(c * whole_power(scale, degree - k))
            for k, c in enumerate(squarefree.coefficients)
        ]
        found = _durand_kerner(whole)
        guesses = [[-z] for z in found] + [[a * b, -a - b] for a, b in combinations(found, 2)]
        return [
            Polynomial(
                (*(round(c.real) * whole_power(scale, k - len(g)) for k, c in enumerate(g)), 1)
            )
            for g in guesses
            if all(abs(c - round(c.real)) < 1e-4 for c in g)
        ]
    except (OverflowError, ZeroDivisionError, ValueError):
        return []


def _durand_kerner(monic: list[complex]) -> list[complex]:
    degree = len(monic) - 1
    radius = 1 + max(abs(c) ** (1 / (degree - k)) for k, c in enumerate(monic[:-1]))
    found = [radius * (0.4 + 0.9j) ** k for k in range(degree)]
    for _ in range(200):
        largest_move = 0.0
        for i, z in enumerate(found):
            value = sum(c * z**k for k, c in enumerate(monic))
            move = value / prod(z - other for j, other in enumerate(found) if j != i)
            found[i] = z - move
            largest_move = max(largest_move, abs(move))
        if largest_move < 1e-12 * radius:
            break
    return found


def _factor_by_sympy(polynomial: Polynomial) -> Factors:
    import sympy

    from eigendrill.algebra.symbolic import from_expression, to_expression

    x = sympy.Dummy("x")
    expression = sum(to_expression(c) * x**k for k, c in enumerate(polynomial.coefficients))
    options = {"extension": True} if all(map(is_surd, polynomial.coefficients)) else {}
    product = sympy.factor(sympy.together(expression).as_numer_denom()[0], **options)
    return [
        (
            Polynomial.of(map(from_expression, sympy.Poly(part, x).all_coeffs()[::-1])).monic(),
            int(n),
        )
        for part, n in (power.as_base_exp() for power in sympy.Mul.make_args(product))
        if part.has(x)
    ]


def _roots_of_factor(monic: Polynomial) -> list[Number]:
    c = monic.coefficients
    if monic.degree == 1:
        return [-c[0]]
    if monic.degree == 2:
        middle = -c[1] * HALF
        square = middle * middle - c[0]
        oscillates = _may_oscillate(square, middle, c[0])
        spread = IMAGINARY_UNIT * _either_root(-square) if oscillates else _either_root(square)
        return [middle + spread, middle - spread]
    if monic.degree == 4 and not c[1] and not c[3]:
        squares = _roots_of_factor(Polynomial((c[0], c[2], 1)))
        halves = [surd_sqrt(s) if all(map(is_surd, c)) else _either_root(s) for s in squares]
        if None not in halves:
            return [side * root for root in halves if root is not None for side in (1, -1)]
    from eigendrill.algebra.approximate import numerical_roots

    try:
        return numerical_roots(c)
    except OutsideClass:
        raise OutsideClass("cause-no-closed-form") from None


def _may_oscillate(square: Number, middle: Number, product: Number) -> bool:
    """Whether to write roots in letters as a complex pair, as textbooks do for a damped oscillator.

    Either way of writing them holds for all values. With a positive product, `middle` also has the
    sign of their real parts where they are in fact real, so what is said of stability stays true.
    """
    form = getattr(square, "form", None)
    is_doubtful = form is not None and form.is_sometimes_negative
    return is_doubtful and known_sign(product) == 1 and known_sign(middle) is not None


def _either_root(number: Number) -> Number:
    if (root := surd_sqrt(number)) is not None:
        return root
    from eigendrill.algebra.symbolic import square_root_either_sign

    return square_root_either_sign(number)
