"""Unicode made plain, and text that was damaged on its way refused."""

from __future__ import annotations

import re
import unicodedata

from eigendrill.notation.messages import said
from eigendrill.notation.read.account import Account, Rewriting
from eigendrill.notation.read.errors import UnreadableAnswer

_SEPARATOR = r"\!"  # ends a token without counting as a space
_SPELLINGS = {
    **dict.fromkeys("‐‑‒–—―−﹣－➖", "-"),
    **dict.fromkeys("·⋅∙•×✕✖⨯∗", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("ˆ˄‸∧\u0302", "^"),
    **dict.fromkeys("′’‘´ʹ", "'"),
    **dict.fromkeys("\u2061\u2062", _SEPARATOR),
    **dict.fromkeys("\u20d7\u0304\u0305\u0332\ufe0f┤├", ""),
    **dict.fromkeys("\u2028\u2029\x85", "\n"),
    **dict(zip("еіјсоѕхАСЕ", "eijcosxACE", strict=True)),  # Cyrillic look-alikes
    "〖": "(",
    "〗": ")",
    **dict.fromkeys("⟨〈", "("),
    **dict.fromkeys("⟩〉", ")"),
    "″": "''",
    "‴": "'''",
    **dict.fromkeys("→⟶➔➜", "->"),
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
    "ż": "z'",
    "ẍ": "x''",
    "ÿ": "y''",
    "\u0307": "'",
    "\u0308": "''",
    "\u20db": "'''",
    "٫": ".",
    "،": ",",
    "؛": ";",
    "؟": "?",
    "。": ". ",
}
_LOST_BACKSLASH = re.compile(r"\x0crac|\x08(?:egin|oxed|ig)|\t(?:imes|ext|frac|heta)|\right")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")
_OPENING = {"<super>": "^⁽", "<sub>": "_{", "": ""}
_CLOSING = {"<super>": "⁾", "<sub>": "}", "": ""}


def refuse_damaged(text: str) -> None:
    if found := _LOST_BACKSLASH.search(text):
        raise UnreadableAnswer(said("unread-lost-backslash"), found.start())
    if found := _CONTROL.search(text):
        raise UnreadableAnswer(said("unread-control-character"), found.start())


def spell_plainly(account: Account) -> None:
    plain = Rewriting(account)
    text, level = plain.source, ""
    for place, character in enumerate(text):
        kind, spelling = _spell(character)
        if character in ".,·˙ᐟ" and text[place + 1 : place + 2].isdigit():
            if level == "<super>" == _spell(text[place + 1])[0]:
                kind, spelling = level, "/" if character == "ᐟ" else "."  # there is no raised point
            elif character == "," and level == "<sub>" == _spell(text[place + 1])[0]:
                kind = level
            elif character == "·" and text[place - 1 : place] in tuple("0123456789"):
                spelling = character
        if not spelling:
            plain.set_aside(place, place + 1, "markup")
            continue
        if kind != level:
            plain.insert(place, _CLOSING[level] + _OPENING[kind])
            level = kind
        plain.spell(place, place + 1, spelling)
    plain.insert(len(text), _CLOSING[level])
    plain.finish()


def _spell(character: str) -> tuple[str, str]:
    """Whether the character is raised or lowered, and its plain spelling."""
    if character.isascii() or character in _SPELLINGS:
        return "", _SPELLINGS.get(character, character)
    if unicodedata.category(character) == "Cf":
        return "", ""
    if character.isdecimal():
        return "", str(int(character))
    kind = unicodedata.decomposition(character).partition(" ")[0]
    plain = unicodedata.normalize("NFKC", character)
    if kind == "<fraction>":
        return "", rf"\frac({plain.replace('⁄', ')(')})"
    if kind == "<circle>" or character in "ºª":
        return "", character  # ② is no 2, and º is a degree sign
    plain = "".join(_SPELLINGS.get(part, part) for part in plain)
    return kind if kind in ("<super>", "<sub>") else "", plain
