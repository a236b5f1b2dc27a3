"""Changes to a question's options that may leave more problems to draw from.

Which of them helps depends on bounds that act together: a wider range is no use while the entries
stay small. So each candidate is tried before it is recommended.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from eigendrill.exams.setting.recipe import Recipe
from eigendrill.generator.draw.listed import LARGEST_EIGENVALUE, LARGEST_SIZE

Change = dict[str, Any]  # None removes the option
_LARGER_ENTRIES = (20, 40)
_WIDER_REACHES = (9, LARGEST_EIGENVALUE)


def widenings(recipe: Recipe, size: int, fits: Callable[[Recipe], bool]) -> Iterator[str]:
    """Instructions for the changes that fit; those that alter the question least come first."""
    seen: list[Change] = [{}]
    enough: list[Change] = []
    for wanted in _changes(recipe.options, size):
        change = {name: v for name, v in wanted.items() if recipe.options.get(name) != v}
        if change in seen or any(less.keys() <= change.keys() for less in enough):
            continue
        seen.append(change)
        options = {name: v for name, v in {**recipe.options, **change}.items() if v is not None}
        if fits(replace(recipe, options=options)):
            enough.append(change)
            yield _instruction(change)


def _changes(options: Mapping[str, Any], size: int) -> Iterator[Change]:
    listed = isinstance(options.get("eigenvalues"), list)
    low, high = sorted(options.get("eigenvalue_range", (0, 1)))
    ranges = [
        {"eigenvalue_range": [min(low, -reach), high if high <= 0 else max(high, reach)]}
        for reach in _WIDER_REACHES
    ]
    entries = [{"max_entry": max(n, options.get("max_entry", 0))} for n in _LARGER_ENTRIES]
    if "model" in options:
        yield from ({name: None} for name in ("difficulty", "at_rest", "max_entry"))
        yield {"eigenvalues": None} if listed else {}
        yield from ranges
        yield {"model": None}
        return
    yield {"difficulty": None}
    yield entries[0]
    yield {"eigenvalues": None} if listed else ranges[0]
    if not listed:
        larger = {"size": min(size + 1, LARGEST_SIZE)}
        yield ranges[0] | entries[0]
        yield larger
        yield larger | ranges[0]
        yield ranges[1] | entries[1]
        yield larger | ranges[1] | entries[1]


def _instruction(change: Change) -> str:
    return " and ".join(
        f"remove {name}" if value is None else f"set {name} = {json.dumps(value)}"
        for name, value in change.items()
    )
