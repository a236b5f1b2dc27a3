"""An n-th order equation with drawn poles, for a realization."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from eigendrill.algebra.polynomial import Polynomial
from eigendrill.generator.draw.recipe import Draft, Drafter, Recipe
from eigendrill.generator.draw.spectra import characteristic, draw_spectrum
from eigendrill.generator.draw.stream import Stream


def equation_drafter(recipe: Recipe) -> Drafter:
    return Drafter(partial(_draft, recipe))


def _draft(recipe: Recipe, stream: Stream) -> Draft | None:
    if (spectrum := draw_spectrum(recipe.pattern, stream)) is None:
        return None
    left, order = characteristic(spectrum), recipe.options.input_derivatives
    largest = 9 if order else 20
    right = [stream.between(1, largest) * stream.choice((1, 1, 1, -1)) for _ in range(order or 1)]
    right += [stream.between(1, 3)] if order else []
    # A zero on a pole would let a smaller system have the same transfer function.
    if not all(Polynomial.of(right)(eigenvalue.number) for eigenvalue in spectrum):
        return None
    if recipe.options.max_entry and max(map(abs, (*left, *right))) > recipe.options.max_entry:
        return None
    return Draft(spectrum, {"ode": f"{_side(left, 'y')} = {_side(right, 'u')}"})


def _side(coefficients: Sequence[int], letter: str) -> str:
    terms = [
        ("- " if c < 0 else "+ ") + ("" if abs(c) == 1 else str(abs(c))) + letter + "'" * order
        for order, c in reversed(list(enumerate(coefficients)))
        if c
    ]
    return " ".join([terms[0].removeprefix("+ ").replace("- ", "-"), *terms[1:]])
