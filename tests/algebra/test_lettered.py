"""The normal form of numbers in letters, against SymPy's numerical values."""

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from eigendrill.algebra.equality import equal
from eigendrill.algebra.limits import OutsideClass
from eigendrill.algebra.numbers import inverse, sqrt
from eigendrill.algebra.symbolic import from_expression, parameter, to_expression

k, z = sympy.symbols("k z", positive=True)
PIECES = [
    *(k, z, 1 / k, sympy.I, sympy.sqrt(2), sympy.Rational(-2, 3), 1 / (k - z), 1 / (1 + z)),
    *map(sympy.sqrt, (k, 1 - z**2, z**2 - 1, 4 * k - z**2 * k, (1 + z) / k, -k - z)),
]
POINTS = [{k: sympy.Rational(7, 5), z: sympy.Rational(n, 11)} for n in (4, 17, 31)]
products = st.lists(st.sampled_from(PIECES), min_size=1, max_size=3).map(sympy.prod)
expressions = st.lists(products, min_size=1, max_size=2).map(sum)


def values(expression):
    return [complex(expression.subs(point).evalf(20)) for point in POINTS]


@settings(max_examples=40)
@given(expressions, expressions)
def test_arithmetic_holds_on_both_sides_of_every_root(x, y):
    a, b = from_expression(x), from_expression(y)
    assert values(to_expression(a * b + a)) == pytest.approx(values(x * y + x))
    assume(min(map(abs, values(y))) > 1e-9)
    try:
        reciprocal = inverse(b)
    except OutsideClass:
        assume(False)  # such as √(z² - 1) + i√(1 - z²), which is zero for all z on one side of 1
    assert values(to_expression(reciprocal)) == pytest.approx(values(1 / y))
    assert a * reciprocal * b == a
    assert from_expression(to_expression(a)) == a


def test_one_value_has_one_form():
    m, b, c = map(parameter, "mbc")
    half = b * inverse(2 * m)
    assert sqrt(c * inverse(m) - half * half) * 2 * m == sqrt(4 * m * c - b * b)
    assert sqrt(1 - b * b) == sqrt(1 - b) * sqrt(1 + b)


def test_what_depends_on_the_sign_under_a_root_is_left_open():
    b = parameter("b")
    under, over = sqrt(1 - b * b), sqrt(b * b - 1)
    assert equal(over, sqrt(-1) * under) is None
    assert equal(over, under) is False
    assert equal(sqrt((1 - b) * (1 - b)), 1 - b) is False
