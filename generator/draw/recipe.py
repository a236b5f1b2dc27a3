"""What is to be drawn, once the caller's options have been checked and the defaults filled in."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from eigendrill.algebra.constant import Number
from eigendrill.generator.draw.kinds import KINDS, Kind
from eigendrill.generator.draw.spectra import Pattern, Spectrum
from eigendrill.generator.draw.stream import Stream


@dataclass(frozen=True)
class Recipe:
    asks: tuple[str, ...]
    size: int
    pattern: Pattern
    difficulty: str | None
    max_entry: int | None
    allow_simple: bool
    signals: tuple[str, ...]  # one for each input; empty for a free system
    inputs: int
    outputs: int
    feedthrough: bool
    t0: Number | None
    at_rest: bool
    input_derivatives: int
    model: str | None
    letters: bool

    @cached_property
    def kinds(self) -> tuple[Kind, ...]:
        return tuple(KINDS[ask] for ask in self.asks)

    @cached_property
    def fields(self) -> frozenset[str]:
        return frozenset(field for kind in self.kinds for field in self.fields_of(kind))

    def fields_of(self, kind: Kind) -> list[str]:
        """The fields of Problem that a part of this kind is given."""
        if self.model:
            told = ("B", "u", "states", "story", "parameters")
            return [*kind.fields, *told]
        undriven = ("B", "u") if kind.inputs and not self.signals else ()
        return [field for field in kind.fields if field not in undriven]


class Draft(NamedTuple):
    """One candidate system, as keywords of Problem."""

    spectrum: Spectrum
    fields: dict[str, Any]


class Drafter(NamedTuple):
    attempt: Callable[[Stream], Draft | None]  # None when it came to nothing
    matrices: int | None = None  # how many it draws from, where they have been counted
