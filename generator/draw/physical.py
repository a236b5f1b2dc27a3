"""A problem in words: a model, and the state it starts from."""

from __future__ import annotations

from functools import partial

from eigendrill.generator.draw.models import with_letters, with_numbers
from eigendrill.generator.draw.recipe import Draft, Drafter, Recipe
from eigendrill.generator.draw.spectra import draw_spectrum
from eigendrill.generator.draw.stream import Stream


def model_drafter(recipe: Recipe) -> Drafter:
    return Drafter(partial(_draft, recipe))


def _draft(recipe: Recipe, stream: Stream) -> Draft | None:
    assert recipe.model
    start = {"x0": (0, 0), "t0": recipe.t0 or 0}
    if recipe.letters:
        return Draft((), {**with_letters(recipe.model), **start})
    spectrum = draw_spectrum(recipe.pattern, stream)
    if not spectrum or not (fields := with_numbers(recipe.model, spectrum, stream)):
        return None
    if recipe.max_entry and any(abs(a) > recipe.max_entry for row in fields["A"] for a in row):
        return None
    if not recipe.at_rest:
        start["x0"] = (stream.between(-4, 4), stream.between(-6, 6))
    return Draft(spectrum, {**fields, **start})
