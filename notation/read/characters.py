"""The first layer of reading: Unicode made plain, and damaged text refused.

Every character keeps its place in the original text, so that an error can point at it.
"""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.notation.read.surroundings import without_surroundings

_SEPARATOR = r"\!"  # ends a token without counting as a space
_SPELLINGS = {
    **dict.fromkeys("‐‑‒–—―−﹣－➖", "-"),
    **dict.fromkeys("·⋅∙•×✕✖⨯∗", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("ˆ˄‸∧\u0302", "^"),
    **dict.fromkeys("′’‘´ʹ", "'"),
    **dict.fromkeys("\u2061\u2062", _SEPARATOR),
    **dict.fromkeys("\u20d7\ufe0f┤├", ""),
    **dict.fromkeys("\u2028\u2029\x85", "\n"),
    **dict(zip("еіјсоѕхАСЕ", "eijcosxACE", strict=True)),  # Cyrillic look-alikes
    "〖": "(",
    "〗": ")",
    "⟨": "<",
    "⟩": ">",
    "〈": "<",
    "〉": ">",
    "″": "''",
    "‴": "'''",
    "→": "->",
    "≔": "=",
    "≤": "<=",
    "≥": ">=",
    "⩾": ">=",
    "⩽": "<=",
    "、": ",",
    "│": "|",
    "\u2063": ",",
    "\u2064": "+",
    "\uf74d": "e",
    "\uf74e": "i",
    "\uf522": "->",
    "⊤": "T",
    "ẋ": "x'",
    "ẏ": "y'",
}
_LOST_BACKSLASH = re.compile(r"\x0crac|\x08(?:egin|oxed|ig)|\t(?:imes|ext|frac|heta)|\right")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")
_DRAWN = re.compile(r"[⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠─╲╱]|^[ \[]*---+", re.MULTILINE)
_SCALE_LINE = re.compile(r"^ *1\.0+e[-+]\d+ \* *\r?$", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Cleaned:
    text: str
    origins: list[int] | None  # where each character came from; None if nothing moved

    def origin(self, place: int | None) -> int | None:
        if place is None or not self.origins:
            return place
        return self.origins[place] if place < len(self.origins) else self.origins[-1] + 1


def clean(text: str) -> Cleaned:
    if not text.isprintable() or not text.isascii():
        _refuse_damaged(text)
    origins = None
    if not text.isascii():
        text, origins = _plain_characters(text)
    return Cleaned(without_surroundings(text), origins)


def _refuse_damaged(text: str) -> None:
    if found := _LOST_BACKSLASH.search(text):
        reason = (
            "A LaTeX command has lost its backslash. In JSON or Python, write it twice: \\\\frac."
        )
        raise UnreadableAnswer(reason, found.start())
    if found := _CONTROL.search(text):
        reason = "The text holds a control character, as text copied from a PDF does. Retype it."
        raise UnreadableAnswer(reason, found.start())
    if found := _DRAWN.search(text):
        reason = (
            "This is drawn over several lines, which hides its exponents. Paste the one-line form."
        )
        raise UnreadableAnswer(reason, found.start())
    if found := _SCALE_LINE.search(text):
        reason = "Put the matrix in brackets after its scale factor, as in 1e3*[1 2; 3 4]."
        raise UnreadableAnswer(reason, found.start())


def _plain_characters(text: str) -> tuple[str, list[int]]:
    pieces: list[str] = []
    origins: list[int] = []
    level = ""
    for place, character in enumerate(text + " "):
        kind, spelling = _spell(character)
        if character in ".,·˙ᐟ" and text[place + 1 : place + 2].isdigit():
            if level == "<super>" == _spell(text[place + 1])[0]:
                kind, spelling = level, "/" if character == "ᐟ" else "."  # there is no raised point
            elif character == "·" and text[place - 1 : place] in tuple("0123456789"):
                spelling = character
        if not spelling:
            continue
        if kind != level:
            closing = {"<super>": "⁾", "<sub>": "}"}.get(level, "")
            spelling = closing + {"<super>": "^⁽", "<sub>": "_{"}.get(kind, "") + spelling
            level = kind
        pieces.append(spelling)
        origins.extend([place] * len(spelling))
    return "".join(pieces), origins


def _spell(character: str) -> tuple[str, str]:
    """Whether the character is raised or lowered, and its plain spelling."""
    if character.isascii() or character in _SPELLINGS:
        return "", _SPELLINGS.get(character, character)
    if unicodedata.category(character) == "Cf":
        return "", ""
    kind = unicodedata.decomposition(character).partition(" ")[0]
    plain = unicodedata.normalize("NFKC", character)
    if kind == "<fraction>":
        return "", rf"\frac({plain.replace('⁄', ')(')})"
    if kind == "<circle>" or character in "ºª":
        return "", character  # ② is no 2, and º is a degree sign
    plain = "".join(_SPELLINGS.get(part, part) for part in plain)
    return kind if kind in ("<super>", "<sub>") else "", plain
