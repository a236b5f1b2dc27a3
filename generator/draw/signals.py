"""Input signals of unit amplitude. Each starts at time 0 and is moved to t0 later."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from eigendrill.algebra.expsum import ONE, ExpSum, T, exponential, impulse, step
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.algebra.surd import HALF, IMAGINARY_UNIT
from eigendrill.generator.draw.spectra import Eigenvalue, Spectrum
from eigendrill.generator.draw.stream import Stream


class Signal(NamedTuple):
    shape: ExpSum
    denominator: Polynomial  # of its Laplace transform


def _mode(source: Eigenvalue, stream: Stream) -> Signal:
    """e^(λt) for a real λ; its real or imaginary part for a complex one."""
    if not source.imag:
        return Signal(exponential(source.real), source.factor)
    weight = stream.choice((HALF, -HALF * IMAGINARY_UNIT))
    upper, lower = exponential(source.number), exponential(source.number.conjugate())
    return Signal(upper * weight + lower * weight.conjugate(), source.factor)


def _off_resonance(points: list[tuple[int, int]], spectrum: Spectrum, stream: Stream) -> Signal:
    """One of the first three points that are no eigenvalue."""
    free = [point for point in points if all(point != e[:2] for e in spectrum)]
    return _mode(Eigenvalue(*stream.choice(free[:3]), (1,)), stream)


def _exponential(spectrum: Spectrum, stream: Stream) -> Signal:
    decaying = all(e.real < 0 for e in spectrum)
    rates = [rate for k in range(1, 10) for rate in ((-k,) if decaying else (-k, k))]
    return _off_resonance([(rate, 0) for rate in rates], spectrum, stream)


def _resonant(spectrum: Spectrum, stream: Stream) -> Signal:
    # The same kind of eigenvalue in every variant: a real one if there is one, and a simple one.
    def effort(e: Eigenvalue) -> tuple[bool, bool, int]:
        return not e.number, bool(e.imag), max(e.blocks)

    least = min(map(effort, spectrum))
    return _mode(stream.choice([e for e in spectrum if effort(e) == least]), stream)


_S = Polynomial((0, 1))
SIGNALS: dict[str, Callable[[Spectrum, Stream], Signal]] = {
    "step": lambda spectrum, stream: Signal(ONE, _S),
    "impulse": lambda spectrum, stream: Signal(impulse(0), Polynomial((1,))),
    "ramp": lambda spectrum, stream: Signal(T, _S * _S),
    "exponential": _exponential,
    "sinusoidal": lambda spectrum, stream: _off_resonance(
        [(0, frequency) for frequency in range(1, 7)], spectrum, stream
    ),
    "resonant": _resonant,
    "delayed": lambda spectrum, stream: Signal(step(stream.between(1, 3)), _S),
}
INPUTS = ("none", *SIGNALS)
