"""Tokens, and finding one's way among their brackets.

They are plain tuples, because an answer has hundreds and objects would double the time to read it.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final, TypeAlias

from eigendrill.algebra.limits import spend

# Besides the kinds that the grammar takes: "word" and "stop" are prose and its punctuation, and
# "bad" is text without a meaning, which holds the complaint in case it is part of the answer.
Token: TypeAlias = tuple[str, str, int, int, int]
KIND: Final = 0
TEXT: Final = 1
PLACE: Final = 2
GAP: Final = 3  # how much space comes before it
END: Final = 4
TIGHT, SPACE, WIDE, NEWLINE = 0, 1, 2, 3
NOTHING: Token = ("", "", 0, TIGHT, 0)

ENDS_OPERAND = frozenset(("number", "name", "call", ")", "'", "!", "count"))
STARTS_OPERAND = frozenset(("number", "name", "call", "function", "(", "frac"))
OPERATORS = frozenset(("+", "*", "/", "^", "over"))
SEPARATORS = frozenset((",", ";", "&"))
PROSE = frozenset(("word", "stop"))


def at(tokens: Sequence[Token], index: int) -> Token:
    return tokens[index] if 0 <= index < len(tokens) else NOTHING


def turned_into(token: Token, kind: str, text: str) -> Token:
    return kind, text, token[PLACE], token[GAP], token[END]


def partners(tokens: Sequence[Token]) -> dict[int, int]:
    """Where each opening bracket is closed. One that never is has no entry."""
    spend(1 + len(tokens) // 12)
    closers: dict[int, int] = {}
    opened: list[int] = []
    for index, token in enumerate(tokens):
        if token[KIND] == "(":
            opened.append(index)
        elif token[KIND] == ")" and opened:
            closers[opened.pop()] = index
    return closers


def top_level(tokens: Sequence[Token]) -> list[int]:
    """The indices outside all brackets, with those of the outermost opening brackets."""
    closers, found, index = partners(tokens), [], 0
    while index < len(tokens):
        found.append(index)
        index = closers.get(index, index) + 1
    return found


def is_one_bracket(tokens: Sequence[Token]) -> bool:
    return partners(tokens).get(0) == len(tokens) - 1


def spelled(tokens: Sequence[Token]) -> str:
    """Their texts with a space after each, for recognising a short phrase by a pattern."""
    spend(2)
    return "".join(f"{token[TEXT] if token[KIND] != 'bad' else '?'} " for token in tokens)
