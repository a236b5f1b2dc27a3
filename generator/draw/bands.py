"""Drawing within a narrow band of difficulty, so that every variant of a question is as hard.

What counts as easy depends on the question, so the band is read off a sample of its problems. The
sample has a fixed seed: the band depends on the options alone, and is worked out once.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, islice
from typing import Any, NamedTuple

from eigendrill.algebra.scalars import as_function
from eigendrill.generator.draw.abstract import system_drafters
from eigendrill.generator.draw.bearing import no_bearing
from eigendrill.generator.draw.drawable import PLAIN, Drawable
from eigendrill.generator.draw.equations import equation_drafter
from eigendrill.generator.draw.options import DIFFICULTIES
from eigendrill.generator.draw.physical import model_drafter
from eigendrill.generator.draw.recipe import Draft, Drafter, Recipe
from eigendrill.generator.draw.spectra import Spectrum
from eigendrill.generator.draw.stream import Stream
from eigendrill.generator.draw.work import largest_in_answer, work_of
from eigendrill.systems.errors import InvalidProblem
from eigendrill.systems.stated import StatedSystem

_BAND_PERCENT = 10
_ENOUGH_MATRICES = 380  # in a band: a class of 300, and a margin for the error of the sample
_MISSES = 1500  # attempts in a row that come to nothing, before the options are blamed


class Candidate(NamedTuple):
    fields: list[dict[str, Any]]  # of each part
    parts: list[Drawable]
    bulk: int  # the largest number in the answers, in percent of what their kinds allow

    @property
    def work(self) -> int:
        return sum(map(work_of, self.parts))


@dataclass(frozen=True, slots=True)
class Plan:
    drafter: Drafter
    bulk: int
    bands: dict[str | None, range]  # by difficulty
    matrices: int  # about how many the poorest band holds
    is_uniform: bool


def draw(recipe: Recipe, stream: Stream) -> list[dict[str, Any]]:
    """For each part, the fields of its Problem."""
    if recipe.options.letters:
        return next(_candidates(recipe, model_drafter(recipe), stream)).fields
    # The three levels share one plan, so they cannot cross.
    levels = DIFFICULTIES if recipe.options.difficulty else (None,)
    plans = _plans(replace(recipe, options=replace(recipe.options, difficulty=None)), levels)
    if recipe.options.difficulty and all(plan.is_uniform for plan in plans):
        raise no_bearing("difficulty", "this question, whose problems are all equally hard")
    plan = stream.choice(plans) if len(plans) > 1 else plans[0]
    band = plan.bands[recipe.options.difficulty]
    candidates = _candidates(recipe, plan.drafter, stream)
    return next(c.fields for c in candidates if c.bulk <= plan.bulk and c.work in band)


@lru_cache(maxsize=128)
def _plans(recipe: Recipe, levels: tuple[str | None, ...]) -> list[Plan]:
    """One for each twist that can be had: no input to a 2×2 system misses a complex pair."""
    plans = []
    for twist in dict.fromkeys(twist for kind in recipe.kinds for twist in kind.twists):
        try:
            plans.append(_plan(replace(recipe, twist=twist), levels))
        except InvalidProblem:
            if twist == PLAIN:
                raise
    return plans


def _plan(recipe: Recipe, levels: tuple[str | None, ...]) -> Plan:
    """The plainest way of drawing that leaves a class enough matrices, or else the richest."""
    if recipe.options.model or "ode" in recipe.fields:
        drafters = [(model_drafter if recipe.options.model else equation_drafter)(recipe)]
    else:
        drafters = system_drafters(recipe)
    plans = []
    for drafter in drafters:
        if drafter is drafters[-1] or (drafter.matrices or 0) >= _ENOUGH_MATRICES * len(levels):
            plans.append(_sampled(recipe, drafter, levels))
            if plans[-1].matrices >= _ENOUGH_MATRICES:
                break
    return max(plans, key=lambda plan: plan.matrices)


def _sampled(recipe: Recipe, drafter: Drafter, levels: tuple[str | None, ...]) -> Plan:
    only_a = recipe.fields == {"A"}
    count = {2: 180 if only_a else 60, 3: 36}.get(recipe.size, 18)
    candidates = _candidates(recipe, drafter, Stream("sample"))
    first = list(islice(candidates, count))
    # Where the options leave few answers as small as they should be, the smallest third will do.
    bulk = max(100, sorted(c.bulk for c in first)[count // 3])
    works = sorted(islice((c.work for c in chain(first, candidates) if c.bulk <= bulk), count))
    bands = _bands(works, levels)
    fewest = min(sum(work in band for work in works) for band in bands.values())
    # With B or x0 to vary as well, one matrix turns up in a wider range of difficulty.
    share = min(count, fewest if only_a else fewest * 3 // 2)
    return Plan(
        drafter, bulk, bands, (drafter.matrices or 0) * share // count, works[0] == works[-1]
    )


def _bands(works: list[int], levels: tuple[str | None, ...]) -> dict[str | None, range]:
    """Each level gets an equal share of the sorted sample, and the fullest band within that."""
    bands, share, floor = {}, len(works) // len(levels), 0
    for place, level in enumerate(levels):
        own = works[place * share : (place + 1) * share]
        # Levels overlap only when the question has too few values of work to tell them apart.
        floor = min(floor, own[-1])
        ceiling = own[-1] if level != levels[-1] else 2 * own[-1]
        margins = ((work, work * _BAND_PERCENT // 100) for work in own if work >= floor)
        options = (range(max(floor, w - m), min(ceiling, w + m) + 1) for w, m in margins)
        bands[level] = max(options, key=lambda band: sum(work in band for work in works))
        floor = own[-1] + 1
    return bands


def _candidates(recipe: Recipe, drafter: Drafter, stream: Stream) -> Iterator[Candidate]:
    misses = 0
    while misses < _MISSES:
        draft = drafter.attempt(stream)
        candidate = draft and _candidate(recipe, draft)
        misses = 0 if candidate else misses + 1
        if candidate:
            yield candidate
    raise InvalidProblem(
        "No problem meets all of these options; raise max_entry or widen the eigenvalues.",
        "max_entry" if recipe.options.max_entry else "eigenvalues",
    )


def _candidate(recipe: Recipe, draft: Draft) -> Candidate | None:
    fields, parts, bulk = [], [], 0
    for kind in recipe.kinds:
        fields.append({k: draft.fields[k] for k in recipe.fields_of(kind) if k in draft.fields})
        parts.append(part := kind(StatedSystem(**fields[-1])))
        must_show_modes = kind.shows_modes and not recipe.options.allow_simple
        if must_show_modes and _hides_a_mode(part, draft.spectrum):
            return None
        if kind.largest:
            bulk = max(bulk, 100 * largest_in_answer(part) // kind.largest)
    return Candidate(fields, parts, bulk)


def _hides_a_mode(part: Drawable, spectrum: Spectrum) -> bool:
    """Whether the free and the forced response cancel a mode, or a resonance, between them."""
    functions = map(as_function, part.reference.entries)
    modes = {(rate, power) for f in functions for rate, power, _, _ in f.terms}
    driven = {rate for u in part.system.u for rate, _, _, gate in u.terms if not gate}
    return any((e.number, max(e.blocks) - 1 + (e.number in driven)) not in modes for e in spectrum)
