import contextlib
import sys

import mpmath
import oracle
import pytest
import sympy
from hypothesis import given, settings
from strategies import delays, sums

from eigendrill.algebra.calculus import (
    convolve,
    differentiate,
    integrate,
    limit,
    restrict,
    shift,
    value_at,
)
from eigendrill.algebra.expsum import T, exponential, impulse, step
from eigendrill.algebra.limits import Budget, TooLarge, TooSlow, Undefined, watch_sympy
from eigendrill.algebra.scalars import cos, sin, whole_power

TIME = mpmath.mpf(27) / 10


def near(a, b):
    return abs(a - b) <= 1e-9 * (1 + abs(b))


@given(sums(gates=True), sums(gates=True))
def test_sums_and_products_have_the_right_values(f, g):
    a, b = oracle.signal(f, TIME), oracle.signal(g, TIME)
    assert near(oracle.signal(f * g, TIME), a * b)
    assert near(oracle.signal(f + g, TIME), a + b)


@given(sums(gates=True), sums())
def test_product_rule(f, g):
    assert differentiate(f * g) == differentiate(f) * g + f * differentiate(g)


@given(sums(gates=True), delays)
def test_integration_undoes_differentiation(f, start):
    f = restrict(f, start)
    assert integrate(differentiate(f), start) == f - value_at(f, start)


@given(sums(gates=True), delays)
def test_shift(f, delay):
    assert near(
        oracle.signal(shift(f, delay), TIME + oracle.numeric(delay)), oracle.signal(f, TIME)
    )


@settings(max_examples=12)
@given(sums(size=2), sums(gates=True, size=2))
def test_convolution_agrees_with_quadrature(kernel, f):
    def integrand(tau):
        return oracle.signal(kernel, TIME - tau) * oracle.signal(f, tau)

    with mpmath.workdps(20):
        wanted = mpmath.quad(integrand, [0, 0.5, 1, 1.5, 2, 2.5, TIME], method="gauss-legendre")
        assert near(oracle.signal(convolve(kernel, f), TIME), wanted)


def test_impulses():
    assert exponential(-1) * impulse(2) == exponential(0, -2) * impulse(2)
    assert T * impulse(0, 1) == -impulse(0)
    assert convolve(exponential(-1), impulse(0)) == exponential(-1)
    assert convolve(exponential(-1), impulse(1), start=2) == 0
    assert convolve(T, impulse(1, 1)) == step(1)
    with pytest.raises(Undefined):
        impulse(1) * impulse(1)


def test_limits():
    assert limit(3 + T * exponential(-1) + step(2)) == 4
    assert limit(cos(T)) is None
    assert limit(T) is None


def test_identities_hold_in_the_normal_form():
    assert whole_power(cos(T + 3), 2) + whole_power(sin(T + 3), 2) == 1
    assert exponential(1, 1) != exponential(1) * 3


def test_the_time_limit_outlasts_a_handler_that_swallows_it():
    def stubborn():
        with contextlib.suppress(TooLarge):
            sympy.factor(sympy.Symbol("x") ** 400 - 3)
        sympy.factor(sympy.Symbol("x") ** 401 - 3)

    before = sys.gettrace()
    with pytest.raises(TooSlow), Budget(100, 0):
        watch_sympy()
        stubborn()
    assert (sys.gettrace(), sys.getprofile()) == (before, None)


def test_the_budget_stops_work_and_then_lets_go():
    with Budget(100, 1), pytest.raises(TooLarge):
        whole_power(1 + T, 50)
    assert len(whole_power(1 + T, 50).terms) == 51
