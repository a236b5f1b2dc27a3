"""Interval evaluation of a SymPy expression: bounds that are sure to hold its value."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import sympy
from mpmath.ctx_iv import MPIntervalContext

from eigendrill.algebra.errors import InternalError

_intervals = MPIntervalContext()  # private, because mpmath's own is shared between threads
_intervals.dps = 60
_LARGEST_ARGUMENT = 10**9


class NoEnclosure(InternalError):
    """The expression cannot be enclosed at this point."""


def excludes_zero(value: Any) -> bool:
    return bool(abs(value).a > 0 and abs(value).b < _intervals.inf)


def enclose(expression: Any, point: dict[Any, Any]) -> Any:
    iv = _intervals
    if expression.is_Rational:
        return iv.mpf(int(expression.p)) / int(expression.q)
    if expression in point:
        return point[expression]
    if expression in _CONSTANTS:
        return _CONSTANTS[expression]
    if not expression.args:
        raise NoEnclosure
    arguments = [enclose(argument, point) for argument in expression.args]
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
        raise NoEnclosure
    return function(arguments[0])


def _exp(z: Any) -> Any:
    if abs(z).b > _LARGEST_ARGUMENT:
        raise NoEnclosure
    return _intervals.exp(z)


def _log(z: Any) -> Any:
    if _is_real(z):
        return _intervals.log(abs(z)) + (0 if _is_positive(z) else _intervals.pi * _intervals.j)
    if 0 in z.imag and not z.real.a > 0:
        raise NoEnclosure  # the interval straddles the branch cut
    return _intervals.log(z)


def _is_real(z: Any) -> bool:
    return bool(z.imag.a == 0 == z.imag.b)


def _real(z: Any) -> Any:
    if not _is_real(z):
        raise NoEnclosure
    return z.real


def _is_positive(z: Any) -> bool:
    if 0 in _real(z):
        raise NoEnclosure
    return bool(z.real.a > 0)


def _atan(z: Any) -> Any:
    return _intervals.atan2(_real(z), _intervals.mpf(1))


def _root(z: Any) -> Any:
    if not _is_positive(z):
        raise NoEnclosure
    return _intervals.sqrt(z.real)


def _asin(z: Any) -> Any:
    return _atan(_real(z) / _root(1 - z.real**2))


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
    "acosh": lambda z: _log(_real(z) + _root(z - 1) * _root(z + 1)),
    "atanh": lambda z: _log(_root(1 + z) / _root(1 - z)),
    "Abs": abs,
    "re": lambda z: z.real,
    "im": lambda z: z.imag,
    "Heaviside": lambda z: _intervals.mpf(int(_is_positive(z))),
    "DiracDelta": lambda z: _intervals.mpf(0 * _is_positive(z)),
}
