"""Whether two values outside the normal form are equal: proved, disproved, or left open.

"Different" needs an interval evaluation that excludes zero, and "equal" needs an exact rewriting
to zero. Agreement at sample points proves nothing, so it never counts.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import sympy
from mpmath.ctx_iv import MPIntervalContext

from eigendrill.algebra.constant import Number
from eigendrill.algebra.opaque import TIME, scalar_expression
from eigendrill.algebra.scalars import Scalar
from eigendrill.algebra.symbolic import sample_value, to_expression

_intervals = MPIntervalContext()
_intervals.dps = 60
_SAMPLE_DELAYS = ((37, 101), (173, 103), (331, 107), (709, 109), (2003, 113), (1, 127))
_LARGEST_ARGUMENT = 10**9


class _NoEnclosure(Exception):
    """The expression cannot be enclosed at this point."""


def is_zero(difference: Scalar, start: Number) -> bool | None:
    """Whether the value vanishes for all t ≥ start and all positive values of its letters."""
    expression = scalar_expression(difference)
    if expression == 0:
        return True
    if any(_excludes_zero(value) for value in _samples([expression], start)):
        return False
    smooth, *weights = _split_impulses(expression)
    if any(_excludes_zero(value) for value in _samples(weights, start)):
        return False
    elapsed = sympy.Dummy("elapsed", positive=True)
    parts = [smooth.subs(TIME, to_expression(start) + elapsed), *weights]
    return True if all(map(_rewrites_to_zero, parts)) else None


def agree_roughly(first: Scalar, second: Scalar, start: Number, tolerance: float) -> bool:
    """Whether no sample point shows the two to differ by more than the relative tolerance."""
    one, other = scalar_expression(first), scalar_expression(second)
    relative = (one - other) / (abs(one) + abs(other) + sympy.Rational(1, 1000))
    return not any(abs(value).a > tolerance for value in _samples([relative], start))


def _split_impulses(expression: Any) -> list[Any]:
    """The part without impulses, then the weight of each; one part if they may coincide."""
    impulses = sorted(expression.atoms(sympy.DiracDelta), key=sympy.default_sort_key)
    instants = [TIME - delta.args[0] for delta in impulses]
    apart = all((a - b).is_nonzero for i, a in enumerate(instants) for b in instants[:i])
    if not apart or any(instant.has(TIME) for instant in instants):
        return [expression]
    off = dict.fromkeys(impulses, sympy.S.Zero)
    smooth = expression.xreplace(off)
    return [smooth] + [
        sympy.expand(expression.xreplace({**off, delta: sympy.S.One}) - smooth).subs(TIME, instant)
        for delta, instant in zip(impulses, instants, strict=True)
    ]


def _rewrites_to_zero(expression: Any) -> bool:
    rewritings: tuple[Callable[[Any], Any], ...] = (
        lambda e: sympy.expand(sympy.expand_log(e, factor=True)),
        lambda e: sympy.expand(sympy.together(_as_exponentials(e)).as_numer_denom()[0]),
        lambda e: sympy.expand(sympy.expand_trig(e).replace(sympy.Pow, _denested)),
        sympy.simplify,
    )
    return any(rewrite(expression) == 0 for rewrite in rewritings)


def _as_exponentials(expression: Any) -> Any:
    factored = expression.replace(sympy.Pow, lambda base, n: sympy.factor(base) ** n)
    return factored.rewrite((sympy.sin, sympy.cos, sympy.sinh, sympy.cosh), sympy.exp)


def _denested(base: Any, exponent: Any) -> Any:
    return sympy.sqrtdenest(base**exponent) if base.is_number else base**exponent


def _samples(expressions: list[Any], start: Number) -> Iterator[Any]:
    origin = to_expression(start)
    for expression in expressions:
        # A difference may begin only after a late step, so look just past each one too.
        steps = [TIME - step.args[0] for step in expression.atoms(sympy.Heaviside)]
        late = [s for s in steps if not s.has(TIME) and (s - origin).is_positive]
        times = [origin + sympy.Rational(*delay) for delay in _SAMPLE_DELAYS]
        times += [s + sympy.Rational(1, 131) for s in sorted(late, key=sympy.default_sort_key)]
        letters = (expression.free_symbols | origin.free_symbols) - {TIME}
        for trial, time in enumerate(times):
            try:
                point = {s: _enclose(sample_value(s, trial), {}) for s in letters}
                point[TIME] = _enclose(time, point)
                yield _enclose(expression, point)
            except (_NoEnclosure, ArithmeticError, ValueError, NotImplementedError):
                continue


def _excludes_zero(value: Any) -> bool:
    return bool(abs(value).a > 0 and abs(value).b < _intervals.inf)


def _enclose(expression: Any, point: dict[Any, Any]) -> Any:
    iv = _intervals
    if expression.is_Rational:
        return iv.mpf(int(expression.p)) / int(expression.q)
    if expression in point:
        return point[expression]
    if expression in _CONSTANTS:
        return _CONSTANTS[expression]
    if not expression.args:
        raise _NoEnclosure
    arguments = [_enclose(argument, point) for argument in expression.args]
    if expression.is_Add:
        return iv.fsum(arguments)
    if expression.is_Mul:
        return iv.fprod(arguments)
    if expression.is_Pow:
        if expression.exp.is_Integer:
            power = arguments[0] ** abs(int(expression.exp))
            return power if expression.exp > 0 else 1 / power
        return _exp(arguments[1] * _log(arguments[0]))
    function = _FUNCTIONS.get(type(expression).__name__)
    if function is None or abs(arguments[0]).b > _LARGEST_ARGUMENT:
        raise _NoEnclosure
    return function(arguments[0])


def _exp(z: Any) -> Any:
    if abs(z).b > _LARGEST_ARGUMENT:
        raise _NoEnclosure
    return _intervals.exp(z)


def _log(z: Any) -> Any:
    if z.imag == 0:
        return _intervals.log(abs(z)) + (0 if _side(z) else _intervals.pi * _intervals.j)
    if 0 in z.imag and not z.real.a > 0:
        raise _NoEnclosure  # the interval straddles the branch cut
    return _intervals.log(z)


def _real(z: Any) -> Any:
    if z.imag != 0:
        raise _NoEnclosure
    return z.real


def _side(z: Any) -> Any:
    """1 for a positive interval and 0 for a negative one."""
    if 0 in _real(z):
        raise _NoEnclosure
    return _intervals.mpf(1 if z.real.a > 0 else 0)


def _atan(z: Any) -> Any:
    return _intervals.atan2(_real(z), _intervals.mpf(1))


def _asin(z: Any) -> Any:
    return _atan(z / _intervals.sqrt(1 - _real(z) ** 2))


_CONSTANTS = {sympy.pi: +_intervals.pi, sympy.E: +_intervals.e, sympy.I: _intervals.j}
_FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    "exp": _exp,
    "log": _log,
    "sin": _intervals.sin,
    "cos": _intervals.cos,
    "tan": lambda z: _intervals.sin(z) / _intervals.cos(z),
    "sinh": lambda z: (_exp(z) - _exp(-z)) / 2,
    "cosh": lambda z: (_exp(z) + _exp(-z)) / 2,
    "atan": _atan,
    "acot": lambda z: _atan(1 / z),
    "asin": _asin,
    "acos": lambda z: _intervals.pi / 2 - _asin(z),
    "asinh": lambda z: _log(_real(z) + _intervals.sqrt(_real(z) ** 2 + 1)),
    "acosh": lambda z: _log(_real(z) + _intervals.sqrt(_real(z) - 1) * _intervals.sqrt(z.real + 1)),
    "atanh": lambda z: (_log(1 + _real(z)) - _log(1 - _real(z))) / 2,
    "Abs": abs,
    "re": lambda z: z.real,
    "im": lambda z: z.imag,
    "Heaviside": _side,
    "DiracDelta": lambda z: 0 * _side(z),
}
