"""Physical systems. The poles are drawn first and the components follow, so both are round."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from eigendrill.generator.draw.spectra import Spectrum, characteristic
from eigendrill.generator.draw.stream import Stream

Quantities = dict[str, int | Fraction]
DAMPING = {"underdamped": "complex", "critically-damped": "repeated", "overdamped": "distinct"}
_GRAVITY = 10


@dataclass(frozen=True, slots=True)
class Model:
    states: tuple[str, str]
    letters: tuple[str, ...]
    damped: bool
    # Values of the letters that give the characteristic polynomial s² + a1·s + a0.
    components: Callable[[int, int, Stream], Quantities | None]
    matrices: Callable[..., dict[str, Any]]  # A, B and u from the letters' values


def _spring(a0: int, a1: int, stream: Stream) -> Quantities | None:
    m = stream.between(1, 6)
    force = m * a0 * Fraction(stream.between(1, 8), 2)
    return {"m": m, "k": m * a0, "F": force} if force.denominator == 1 and force <= 200 else None


def _damper(a0: int, a1: int, stream: Stream) -> Quantities:
    m = stream.between(1, 5)
    return {"m": m, "c": m * a1, "k": m * a0, "g": _GRAVITY}


def _circuit(a0: int, a1: int, stream: Stream) -> Quantities | None:
    L = stream.choice([Fraction(1, d) for d in (1, 1, 2, 4, 5)] + [Fraction(2)])
    if (L * a0).denominator > 1 or (L * a1).denominator > 2:
        return None
    return {"R": L * a1, "L": L, "C": 1 / (L * a0), "V": stream.between(1, 12)}


def _mechanical(m: Any, k: Any, c: Any, force: Any) -> dict[str, Any]:
    return {"A": [[0, 1], [-k / m, -c / m]], "B": [[0], [1 / m]], "u": [force]}


def _electrical(R: Any, L: Any, C: Any, V: Any) -> dict[str, Any]:
    return {"A": [[0, 1 / C], [-1 / L, -R / L]], "B": [[0], [1 / L]], "u": [V]}


PHYSICAL: dict[str, Model] = {
    "mass-spring": Model(
        ("x", "v"), ("m", "k", "F"), False, _spring, lambda m, k, F: _mechanical(m, k, 0, F)
    ),
    "mass-spring-damper": Model(
        ("x", "v"),
        ("m", "c", "k", "g"),
        True,
        _damper,
        lambda m, c, k, g: _mechanical(m, k, c, m * g),
    ),
    "rlc": Model(("v_C", "i_L"), ("R", "L", "C", "V"), True, _circuit, _electrical),
}
MODELS = tuple(PHYSICAL)


def with_numbers(name: str, spectrum: Spectrum, stream: Stream) -> dict[str, Any] | None:
    """The fields of a Problem, all but the initial state."""
    model = PHYSICAL[name]
    a0, a1, _ = characteristic(spectrum)
    if (quantities := model.components(a0, a1, stream)) is None:
        return None
    values = {letter: Fraction(quantities[letter]) for letter in model.letters}
    fields = _fields(name, values)
    if model.damped:
        under, critical, over = DAMPING
        discriminant = a1 * a1 - 4 * a0
        damping = under if discriminant < 0 else over if discriminant else critical
        fields["story"]["damping"] = damping
    return fields


def with_letters(name: str) -> dict[str, Any]:
    import sympy

    letters = PHYSICAL[name].letters
    fields = _fields(name, {letter: sympy.Symbol(letter, positive=True) for letter in letters})
    return {**fields, "parameters": letters}


def _fields(name: str, values: dict[str, Any]) -> dict[str, Any]:
    model = PHYSICAL[name]
    story = {"model": name, **{letter: str(value) for letter, value in values.items()}}
    return {**model.matrices(**values), "C": [[1, 0]], "states": model.states, "story": story}
