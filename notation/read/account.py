"""What became of each character of an answer.

A proved verdict on a misread answer is still a wrong mark. So no stage of the reader just drops
text: it says here what it left out and why, and a test holds that nothing is missing.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from eigendrill.algebra.limits import spend
from eigendrill.notation.read.tokens import END, PLACE, Token

Span: TypeAlias = tuple[int, int]
Role: TypeAlias = Literal[
    "answer",
    "name",  # what the answer is called, with its equals sign
    "space",
    "punctuation",
    "markup",  # HTML, Markdown, LaTeX's styling, the lines of a drawing
    "display",  # what a program prints round a result
    "attachment",
    "crossed-out",
    "prose",
    "numbering",  # of a question, an item or an equation
    "unit",
    "condition",
    "working",  # a member of a chain of equals signs that is not the answer
    "remark",  # a statement that is not the answer
]


@dataclass(frozen=True, slots=True)
class Text:
    """Characters, each with the part of the original text that it stands for."""

    chars: str
    origins: Sequence[Span] | None = None  # None while it is the original

    def origin(self, place: int) -> Span:
        if self.origins is None:
            return place, place + 1
        if place < len(self.origins):
            return self.origins[place]
        end = self.origins[-1][1] if self.origins else 0
        return end, end


class Account:
    __slots__ = ("_spans", "_tokens", "text")

    def __init__(self, text: Text) -> None:
        self.text = text  # as unwrapped so far; in the end, the one that tokens point into
        self._spans: list[tuple[Text, int, int, Role]] = []
        self._tokens: list[tuple[Iterable[Token], Role]] = []

    def enter(self, start: int, end: int, role: Role) -> None:
        self._spans.append((self.text, start, end, role))

    def enter_tokens(self, tokens: Sequence[Token], role: Role) -> None:
        self._tokens.append((tokens, role))

    def has(self, role: Role) -> bool:
        return any(entry[3] == role for entry in self._spans)

    def roles(self, original: str) -> list[Role | None]:
        """The role of each character. A later entry replaces an earlier one."""
        text = self.text
        entries = [
            *((text, k, k + 1, "space") for k, char in enumerate(text.chars) if char.isspace()),
            *self._spans,
            *((text, t[PLACE], t[END], role) for tokens, role in self._tokens for t in tokens),
        ]
        roles: list[Role | None] = [None] * len(original)
        for source, start, end, role in entries:
            for first, last in map(source.origin, range(start, end)):
                roles[first:last] = [role] * (last - first)
        return roles


class Rewriting:
    """The next version of an account's text, in which every character keeps its origin."""

    def __init__(self, account: Account) -> None:
        spend(len(account.text.chars) // 4)
        self._account, self._old = account, account.text
        self.source = account.text.chars
        self.chars: list[str] = []
        self._origins: list[Span] = []

    def keep(self, start: int, end: int) -> None:
        self.chars.extend(self.source[start:end])
        self._origins.extend(map(self._old.origin, range(start, end)))

    def spell(self, start: int, end: int, spelling: str) -> None:
        """Another way to write the same thing."""
        self.chars.extend(spelling)
        span = self._old.origin(start)[0], self._old.origin(end - 1)[1]
        self._origins.extend([span] * len(spelling))

    def insert(self, place: int, chars: str) -> None:
        """Signs for what the original shows by layout."""
        self.chars.extend(chars)
        self._origins.extend([(self._old.origin(place)[0],) * 2] * len(chars))

    def set_aside(self, start: int, end: int, role: Role, instead: str = "") -> None:
        self._account.enter(start, end, role)
        self.insert(start, instead)

    def finish(self) -> None:
        self._account.text = Text("".join(self.chars), self._origins)
