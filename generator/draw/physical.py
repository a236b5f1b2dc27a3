"""A problem in words: a model, and the state it starts from."""

from __future__ import annotations

from functools import partial

from eigendrill.generator.draw.models import PHYSICAL, with_letters, with_numbers
from eigendrill.generator.draw.recipe import Draft, Drafter, Recipe
from eigendrill.generator.draw.spectra import Spectrum, characteristic, every_spectrum
from eigendrill.generator.draw.stream import Stream


def model_drafter(recipe: Recipe) -> Drafter:
    assert recipe.options.model
    spectra, is_round = every_spectrum(recipe.pattern), PHYSICAL[recipe.options.model].is_round
    preferred = [spectrum for spectrum in spectra if is_round(*characteristic(spectrum)[:2])]
    return Drafter(partial(_draft, recipe, recipe.options.model, preferred or spectra))


def _draft(recipe: Recipe, model: str, spectra: list[Spectrum], stream: Stream) -> Draft | None:
    start = {"x0": (0, 0), "t0": recipe.t0 or 0}
    if recipe.options.letters:
        return Draft((), {**with_letters(model), **start})
    spectrum = stream.choice(spectra)
    fields = with_numbers(model, spectrum, stream)
    if recipe.options.max_entry and any(
        abs(a) > recipe.options.max_entry for row in fields["A"] for a in row
    ):
        return None
    if not recipe.options.at_rest:
        start["x0"] = first, second = stream.between(-5, 5), stream.between(-8, 8)
        (a, b), (c, d) = fields["A"]
        if first * (c * first + d * second) == second * (a * first + b * second):
            return None  # x0 is zero or an eigenvector
    return Draft(spectrum, {**fields, **start})
