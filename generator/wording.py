"""Every sentence that a student reads on paper, by key, so that a course can translate it.

A sentence names its blanks, as in "Find {Phi}.", and a translation may put them in any order.
Blanks are found by pattern and never by `str.format`, which would let a text reach into objects.
"""

from __future__ import annotations

import re
import sys
from collections.abc import KeysView, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache
from importlib.resources import files

from eigendrill.algebra.tree import Node
from eigendrill.algebra.writers import to_text

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_BLANK = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True, slots=True)
class Phrase:
    """A sentence of the catalogue, with a formula or a plain text for each blank."""

    key: str
    values: Mapping[str, Node | str] = field(default_factory=dict)

    def __str__(self) -> str:
        return Catalogue().text(self.key, **self.values)


class Catalogue:
    """The built-in sentences, with a course's own in place of some."""

    def __init__(self, overrides: Mapping[str, str] | None = None) -> None:
        for key, text in (overrides or {}).items():
            _check(key, text)
        self._texts = {**_built_in(), **overrides} if overrides else _built_in()

    def keys(self) -> KeysView[str]:
        return self._texts.keys()

    def pieces(self, phrase: Phrase) -> list[str | Node]:
        """The sentence in order: plain texts, which a renderer must escape, and formulas."""
        pieces: list[str | Node] = []
        for index, part in enumerate(_BLANK.split(self._texts[phrase.key])):
            piece = phrase.values[part] if index % 2 else part
            if isinstance(piece, str) and pieces and isinstance(pieces[-1], str):
                pieces[-1] += piece
            elif piece != "":
                pieces.append(piece)
        return pieces

    def text(self, key: str, /, **values: object) -> str:
        """The sentence as plain text. A value is a formula, or anything that `str` can show."""
        shown = {name: v if isinstance(v, Node) else str(v) for name, v in values.items()}
        pieces = self.pieces(Phrase(key, shown))
        return "".join(piece if isinstance(piece, str) else to_text(piece) for piece in pieces)


@cache
def _built_in() -> dict[str, str]:
    texts: dict[str, str] = {}
    for file in sorted((files("eigendrill.templates") / "wording").iterdir(), key=str):
        if file.name.endswith(".toml"):
            texts.update(tomllib.loads(file.read_text(encoding="utf-8")))
    return texts


def _check(key: str, text: object) -> None:
    from eigendrill.systems.errors import UserError

    if key not in _built_in():
        close = get_close_matches(key, _built_in(), n=1)
        hint = f"; did you mean '{close[0]}'?" if close else "."
        raise UserError(f"The wording has no sentence called '{key}'{hint}")
    if not isinstance(text, str):
        raise UserError(f"The wording of '{key}' must be a text in quotes.")
    known, used = (set(_BLANK.findall(sentence)) for sentence in (_built_in()[key], text))
    offered = ", ".join(f"{{{name}}}" for name in sorted(known)) or "none"
    if unknown := sorted(used - known):
        raise UserError(
            f"The wording of '{key}' has the blank {{{unknown[0]}}}, but its blanks are: {offered}."
        )
