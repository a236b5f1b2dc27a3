"""What a statement and a worked solution are made of.

They hold trees and values, never markup, so one content serves LaTeX, Typst, the web and the
terminal, and a test can check that every printed equation is true.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from eigendrill.notation.messages import Phrase
from eigendrill.notation.write.breaking import Equation

__all__ = ["Equation", "Item", "Phrase", "Step"]


Item: TypeAlias = Phrase | Equation


@dataclass(frozen=True, slots=True)
class Step:
    title: Phrase
    items: tuple[Item, ...]

    def __str__(self) -> str:
        indents = {Phrase: "  ", Equation: "      "}
        return "\n".join([str(self.title), *(f"{indents[type(i)]}{i}" for i in self.items)])
