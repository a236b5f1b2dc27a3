"""Drawing within a narrow band of difficulty, so that every variant of a question is as hard.

What counts as easy depends on the question, so the band is read off a sample of its problems. The
sample has a fixed seed: the band depends on the options alone, and is worked out once.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple

from eigendrill.generator.draw.abstract import system_drafter
from eigendrill.generator.draw.equations import equation_drafter
from eigendrill.generator.draw.options import DIFFICULTIES
from eigendrill.generator.draw.physical import model_drafter
from eigendrill.generator.draw.recipe import Draft, Drafter, Recipe
from eigendrill.generator.draw.spectra import Spectrum
from eigendrill.generator.draw.stream import Stream
from eigendrill.generator.draw.work import hand_work, largest_in_answer
from eigendrill.systems.asks import reference
from eigendrill.systems.errors import InvalidProblem
from eigendrill.systems.problem import Problem

_BAND_PERCENT = 10
_MISSES = 1500  # attempts in a row that come to nothing, before the options are blamed


class Candidate(NamedTuple):
    parts: tuple[Problem, ...]
    bulk: int  # the largest number in the answers, in percent of what their kinds allow

    @property
    def work(self) -> int:
        return sum(map(hand_work, self.parts))


@dataclass(frozen=True, slots=True)
class Plan:
    drafter: Drafter
    bulk: int
    band: range


def draw(recipe: Recipe, stream: Stream) -> tuple[Problem, ...]:
    if recipe.letters:
        return next(_candidates(recipe, model_drafter(recipe), stream)).parts
    plan = _plan(recipe)
    candidates = _candidates(recipe, plan.drafter, stream)
    return next(c.parts for c in candidates if c.bulk <= plan.bulk and c.work in plan.band)


@lru_cache(maxsize=128)
def _plan(recipe: Recipe) -> Plan:
    if recipe.model:
        drafter = model_drafter(recipe)
    else:
        drafter = (equation_drafter if "ode" in recipe.fields else system_drafter)(recipe)
    count = {2: 90, 3: 36}.get(recipe.size, 18)
    candidates = _candidates(recipe, drafter, Stream("sample"))
    first = list(islice(candidates, count))
    # Where the options leave few answers as small as they should be, the smallest third will do.
    bulk = max(100, sorted(c.bulk for c in first)[count // 3])
    sample = islice((c.work for c in chain(first, candidates) if c.bulk <= bulk), count)
    return Plan(drafter, bulk, _band(sorted(sample), recipe.difficulty))


def _band(works: list[int], difficulty: str | None) -> range:
    """Around the middle of the sample, or of one third of it. It always holds that middle."""
    third = len(works) // 3
    level = DIFFICULTIES.index(difficulty or "medium")
    middle = works[level * third + third // 2]
    margin = middle * _BAND_PERCENT // 100
    low, high = middle - margin, middle + margin
    if difficulty and level > 0:
        low = min(middle, max(low, works[level * third - 1] + 1))
    if difficulty and level < 2:
        high = min(high, works[(level + 1) * third - 1])
    return range(low, high + 1)


def _candidates(recipe: Recipe, drafter: Drafter, stream: Stream) -> Iterator[Candidate]:
    misses = 0
    while misses < _MISSES:
        draft = drafter(stream)
        candidate = draft and _candidate(recipe, draft)
        misses = 0 if candidate else misses + 1
        if candidate:
            yield candidate
    raise InvalidProblem(
        "No problem meets all of these options; raise max_entry or widen the eigenvalues.",
        "max_entry" if recipe.max_entry else "eigenvalues",
    )


def _candidate(recipe: Recipe, draft: Draft) -> Candidate | None:
    parts, bulk = [], 0
    for ask, kind in zip(recipe.asks, recipe.kinds, strict=True):
        given = {
            name: draft.fields[name] for name in recipe.fields_of(kind) if name in draft.fields
        }
        problem = Problem(ask, **given)
        if kind.shows_modes and not recipe.allow_simple and _hides_a_mode(problem, draft.spectrum):
            return None
        if kind.largest:
            bulk = max(bulk, 100 * largest_in_answer(problem) // kind.largest)
        parts.append(problem)
    return Candidate(tuple(parts), bulk)


def _hides_a_mode(problem: Problem, spectrum: Spectrum) -> bool:
    """Whether the free and the forced response cancel a mode, or a resonance, between them."""
    modes = {mode[:2] for entry in reference(problem).matrix for mode in entry.terms}
    driven = {rate for u in problem.system.u for rate, _, _, gate in u.terms if not gate}
    return any((e.number, max(e.blocks) - 1 + (e.number in driven)) not in modes for e in spectrum)
