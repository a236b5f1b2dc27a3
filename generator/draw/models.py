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
_INDUCTANCES = [Fraction(2), *(Fraction(1, d) for d in (1, 2, 4, 5))]
_INVERSE_CAPACITANCES = (1, 2, 3, 4, 5, 6, 8, 10, 20, 25)


@dataclass(frozen=True, slots=True)
class Model:
    states: tuple[str, str]
    letters: tuple[str, ...]
    damped: bool
    # Values of the letters that give the characteristic polynomial s² + a1·s + a0.
    components: Callable[[int, int, Stream], Quantities]
    is_round: Callable[[int, int], bool]  # whether a0 and a1 give round numbers
    matrices: Callable[..., dict[str, Any]]  # A, B and u from the letters' values


def _spring(a0: int, a1: int, stream: Stream) -> Quantities:
    m = stream.between(1, 5)
    k = m * a0
    unit = k if k % 2 else k // 2  # the mass swings about a whole or a half
    return {"m": m, "k": k, "F": unit * stream.between(1, max(2, min(8, 100 // unit)))}


def _damper(a0: int, a1: int, stream: Stream) -> Quantities:
    m = stream.between(1, 5)
    return {"m": m, "c": m * a1, "k": m * a0, "g": _GRAVITY}


def _circuit(a0: int, a1: int, stream: Stream) -> Quantities:
    L = stream.choice(_round_inductances(a0, a1) or [Fraction(1)])
    return {"R": L * a1, "L": L, "C": 1 / (L * a0), "V": stream.between(1, 12)}


def _round_inductances(a0: int, a1: int) -> list[Fraction]:
    return [L for L in _INDUCTANCES if L * a0 in _INVERSE_CAPACITANCES and (2 * L * a1) % 1 == 0]


def _mechanical(m: Any, k: Any, c: Any, force: Any) -> dict[str, Any]:
    return {"A": [[0, 1], [-k / m, -c / m]], "B": [[0], [1 / m]], "u": [force]}


def _electrical(R: Any, L: Any, C: Any, V: Any) -> dict[str, Any]:
    return {"A": [[0, 1 / C], [-1 / L, -R / L]], "B": [[0], [1 / L]], "u": [V]}


PHYSICAL: dict[str, Model] = {
    "mass-spring": Model(
        states=("x", "v"),
        letters=("m", "k", "F"),
        damped=False,
        components=_spring,
        is_round=lambda a0, a1: True,
        matrices=lambda m, k, F: _mechanical(m, k, 0, F),
    ),
    "mass-spring-damper": Model(
        states=("x", "v"),
        letters=("m", "c", "k", "g"),
        damped=True,
        components=_damper,
        is_round=lambda a0, a1: Fraction(_GRAVITY, a0).denominator <= 5,
        matrices=lambda m, c, k, g: _mechanical(m, k, c, m * g),
    ),
    "rlc": Model(
        states=("v_C", "i_L"),
        letters=("R", "L", "C", "V"),
        damped=True,
        components=_circuit,
        is_round=lambda a0, a1: bool(_round_inductances(a0, a1)),
        matrices=_electrical,
    ),
}
MODELS = tuple(PHYSICAL)


def with_numbers(name: str, spectrum: Spectrum, stream: Stream) -> dict[str, Any]:
    """The fields of a Problem, all but the initial state."""
    model = PHYSICAL[name]
    a0, a1, _ = characteristic(spectrum)
    quantities = model.components(a0, a1, stream)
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
