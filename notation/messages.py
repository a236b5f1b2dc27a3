"""Every sentence that a student can see, by key, so that a course can reword or translate it.

A sentence names its blanks, as in "Find {Phi}.", and a translation may put them in any order.
Blanks are found by pattern and never by `str.format`, which would let a text reach into objects.
"""

from __future__ import annotations

import json
import re
from collections.abc import KeysView, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from eigendrill import templates
from eigendrill.algebra.errors import AuthorError
from eigendrill.algebra.limits import Cause
from eigendrill.notation.tree import Node
from eigendrill.notation.write.writers import to_text

_BLANK = re.compile(r"\{([A-Za-z]\w*)\}")
# The built-in files keep to the TOML that is also JSON, as Python 3.10 has no reader for TOML.
_ENTRY = re.compile(r'^([\w-]+) = (".*")$', re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Phrase:
    """A sentence's key, and for each blank a formula, another phrase or what `str` can show."""

    key: str
    values: Mapping[str, object] = field(default_factory=dict)

    def __str__(self) -> str:
        return Catalogue().text(self.key, **self.values)


class Sentence(str):
    """A phrase where the API promises a text: it is the English one, and can be said again."""

    phrase: Phrase


def said(key: str, /, **values: object) -> Sentence:
    """
    >>> sentence = said("page", page=2)
    >>> sentence, Catalogue({"page": "Seite {page}"}).again(sentence)
    ('Page 2', 'Seite 2')
    """
    sentence = Sentence(Catalogue().text(key, **values) if values else _built_in()[key])
    sentence.phrase = Phrase(key, values)
    return sentence


def cause_of(error: Cause) -> Phrase:
    return Phrase(error.key, error.values)


def enumerated(items: Sequence[object]) -> object:
    """
    >>> print(enumerated([1, 2, 3]))
    1, 2 and 3
    """
    *others, last = items
    return Phrase("and", {"others": ", ".join(map(str, others)), "last": last}) if others else last


class Catalogue:
    """The built-in sentences, with a course's own in place of some."""

    def __init__(self, overrides: Mapping[str, str] | None = None) -> None:
        for key, text in (overrides or {}).items():
            _check(key, text)
        self._texts = {**_built_in(), **overrides} if overrides else _built_in()

    def keys(self) -> KeysView[str]:
        return self._texts.keys()

    def starting_with(self, prefix: str) -> dict[str, str]:
        """Those sentences with their blanks open, for a script to fill."""
        return {key: text for key, text in self._texts.items() if key.startswith(prefix)}

    def pieces(self, phrase: Phrase) -> list[str | Node]:
        """The sentence in order: plain texts, which a renderer must escape, and formulas."""
        pieces: list[str | Node] = []
        for index, part in enumerate(_BLANK.split(self._texts[phrase.key])):
            for piece in self._filling(phrase.values[part]) if index % 2 else [part]:
                if isinstance(piece, str) and pieces and isinstance(pieces[-1], str):
                    pieces[-1] += piece
                elif piece != "":
                    pieces.append(piece)
        return pieces

    def _filling(self, value: object) -> list[str | Node]:
        value = value.phrase if isinstance(value, Sentence) else value
        if isinstance(value, Phrase):
            return self.pieces(value)
        return [value if isinstance(value, Node) else str(value)]

    def text(self, key: str, /, **values: object) -> str:
        """The sentence as plain text."""
        pieces = self.pieces(Phrase(key, values))
        return "".join(piece if isinstance(piece, str) else to_text(piece) for piece in pieces)

    def again(self, sentence: str) -> str:
        """A text from the API in this catalogue's words; as it is, if it came from no key."""
        if not isinstance(sentence, Sentence):
            return sentence
        return self.text(sentence.phrase.key, **sentence.phrase.values)


@cache
def _built_in() -> dict[str, str]:
    files = sorted(Path(templates.__file__).parent.glob("wording/en/*.toml"))
    entries = _ENTRY.findall("\n".join(file.read_text(encoding="utf-8") for file in files))
    texts = json.loads(f"[{','.join(text for _, text in entries)}]")
    return {key: text for (key, _), text in zip(entries, texts, strict=True)}


def _check(key: str, text: object) -> None:
    if key not in _built_in():
        from difflib import get_close_matches

        close = get_close_matches(key, _built_in(), n=1)
        hint = f"; did you mean '{close[0]}'?" if close else "."
        raise AuthorError(f"The wording has no sentence called '{key}'{hint}")
    if not isinstance(text, str):
        raise AuthorError(f"The wording of '{key}' must be a text in quotes.")
    known, used = (set(_BLANK.findall(sentence)) for sentence in (_built_in()[key], text))
    offered = ", ".join(f"{{{name}}}" for name in sorted(known)) or "none"
    if unknown := sorted(used - known):
        raise AuthorError(
            f"The wording of '{key}' has the blank {{{unknown[0]}}}, but its blanks are: {offered}."
        )
