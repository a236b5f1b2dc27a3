"""What is to be drawn, once the caller's options have been checked and the defaults filled in."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from eigendrill.algebra.constant import Number
from eigendrill.generator.draw.drawable import PLAIN, Drawable, Twist
from eigendrill.generator.draw.options import Options
from eigendrill.generator.draw.spectra import Pattern, Spectrum
from eigendrill.generator.draw.stream import Stream

Kinds = tuple[type[Drawable], ...]


@dataclass(frozen=True)
class Recipe:
    kinds: Kinds  # one for each part
    options: Options
    size: int
    pattern: Pattern
    signals: tuple[str, ...]  # one for each input; empty for a free system
    t0: Number | None
    twist: Twist = PLAIN

    @cached_property
    def fields(self) -> frozenset[str]:
        return frozenset(field for kind in self.kinds for field in self.fields_of(kind))

    def fields_of(self, kind: type[Drawable]) -> list[str]:
        """The fields of Problem that a part of this kind is given."""
        if self.options.model:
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
