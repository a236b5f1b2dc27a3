"""What a formula is cut into for breaking: whole trees, and the marks that stood between them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from eigendrill.notation.tree import Integral, Node

# A sign, a relation, a bracket or a space, which each writer spells in its own way.
Mark: TypeAlias = str
# Between factors: nothing or a dot within a line, and a cross where the line breaks.
JUXTAPOSED, DOT, CROSS = "", "·", "×"
THIN, INDENT, COMMA = "thin", "indent", ","
# By the tallness of what they enclose.
OPENING, CLOSING = ("(", "big (", "huge ("), (")", "big )", "huge )")


@dataclass(frozen=True, slots=True)
class IntegralSign:
    of: Integral


Token: TypeAlias = Node | Mark | IntegralSign
Piece: TypeAlias = list[Token]
