import cmath

import pytest
import sympy
from hypothesis import given
from strategies import rationals, surds

from eigendrill.algebra.numbers import divide, inverse, is_surd, sign, sqrt
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.algebra.roots import roots
from eigendrill.algebra.surd import IMAGINARY_UNIT, ratio
from eigendrill.algebra.symbolic import from_expression, parameter, to_expression


@given(surds, surds)
def test_arithmetic_agrees_with_sympy(a, b):
    x, y = to_expression(a), to_expression(b)
    assert sympy.expand(to_expression(a * b) - x * y) == 0
    assert sympy.expand(to_expression(a - b) - (x - y)) == 0
    assert from_expression(x) == a


@given(surds.filter(bool))
def test_inverse(a):
    assert a * inverse(a) == 1


@given(rationals)
def test_square_roots_are_principal(a):
    assert sqrt(a) * sqrt(a) == a
    assert cmath.isclose(complex(sqrt(a)), cmath.sqrt(complex(a)))


def test_nested_and_large_roots():
    assert sqrt(3 + 2 * sqrt(2)) == 1 + sqrt(2)
    assert sqrt(2 * IMAGINARY_UNIT) == 1 + IMAGINARY_UNIT
    assert sqrt(3 * 99991**2) == 99991 * sqrt(3)
    assert not is_surd(sqrt(1 + sqrt(2)))


def test_sign_is_exact_where_floats_are_not():
    assert sign(ratio(10**40 + 1, 10**40) * sqrt(2) - sqrt(2)) == 1
    assert sign(1572584048032918633353217 - 1111984844349868137938112 * sqrt(2)) == 1


def test_letters_cancel_to_plain_numbers():
    k, m = parameter("k"), parameter("m")
    assert divide(k * k - m * m, k - m) - k - m == 0
    assert sqrt(divide(k, m)) * sqrt(divide(m, k)) == 1


@pytest.mark.parametrize(
    "wanted",
    [
        [17, 17, ratio(-1, 3)],
        [1 + sqrt(-2), 1 - sqrt(-2)] * 2 + [sqrt(5), -sqrt(5), 40, 0],
        [ratio(1, 1000), ratio(1, 1001), 10**9, -(10**9) + 1],
        [(sqrt(5) + s) * ratio(side, 2, -1) for s in (1, -1) for side in (1, -1)],
        [sqrt(2), sqrt(3), 1],
    ],
)
def test_roots_are_found_exactly(wanted):
    assert dict(roots(Polynomial.from_roots(wanted))) == {r: wanted.count(r) for r in wanted}


def test_an_irreducible_cubic_is_solved_numerically():
    cubic = Polynomial.of([-1, -1, 0, 1])
    found = [root for root, _ in roots(cubic)]
    assert complex(found[0]) == pytest.approx(1.324717957244746)
    assert [cubic(root) for root in found] == [0, 0, 0]
    assert found[1] == found[2].conjugate()
