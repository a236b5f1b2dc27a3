"""The first layer of reading: Unicode made plain, and what surrounds pasted output blanked out.

Every character keeps its place in the original text, so that an error can point at it.
"""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from eigendrill.notation.errors import UnreadableAnswer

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
}
_LOST_BACKSLASH = re.compile(r"\x0crac|\x08(?:egin|oxed|ig)|\t(?:imes|ext|frac|heta)|\right")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")
_DRAWN = re.compile(r"[⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠─╲╱]|^[ \[]*---+", re.MULTILINE)
_PROMPT = r"^[ \t]*(?:>>>?|sage:|octave:\d+>|\(%i\d+\)|In ?\[\d+\]:=?|>(?= ))"
_PROMPT_ALONE = re.compile(_PROMPT, re.MULTILINE)
_PROMPT_LINE = re.compile(_PROMPT + r".*", re.MULTILINE)
_SURROUNDINGS = re.compile(
    r"\(%[ot]\d+\)(?:/R/)?|Out ?\[\d+\](?://\w+)?[=:]|// ?(?:MatrixForm|TraditionalForm)"
    r"|\(sym(?: \d+[*x]\d+ matrix)?\)|\(\d+[*x]\d+ matrix\)|```[a-z]*|`"
    r"|, {0,9}\n? {0,80}(?:datatype|storage|order|shape|dtype|orientation) ?= ?(?:\w+|\[[\w, ]*\])"
    r"|(?<=Vector)\[(?:column|row)\]"
)
_MAY_BE_SURROUNDED = re.compile(r"[%`=>:]|//|matrix\)|Vector")
_INTRODUCTION = re.compile(
    r"\s*(?:(?:the|my|final) ){0,2}(?:answers?|solution|result|eigenvalues?)"
    r"(?: ?:| is\b:?| are\b:?)",
    re.IGNORECASE,
)
_FILL = r"(?:[\s,;$]|\\[ ,;]|\\q?quad){0,20}"
_DOMAIN = re.compile(
    rf"{_FILL}(?:\\text ?\{{ ?for(?: all)? ?\}}|for(?: all)?|\\forall)?{_FILL}(?P<open>\()?"
    r"(?<![A-Za-z\d])t ?(?:>=?|\\geq?|\\geqslant|\\gt) ?(?P<start>-?\d+(?:\.\d+)?)(?(open)\))"
    r"(?=[\s.$]*(?:\\[\])]|\\end\{(?:align|gather|equation)[a-z*]*\})?\s*$)"
)
_SCALE_LINE = re.compile(r"^ *1\.0+e[-+]\d+ \* *\r?$", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Cleaned:
    text: str
    origins: list[int] | None  # where each character came from; None if nothing moved
    notes: tuple[str, ...]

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
    notes: tuple[str, ...] = ()
    if _MAY_BE_SURROUNDED.search(text):
        # A pasted session holds the command as well as its output; the output is the answer.
        without_commands = _PROMPT_LINE.sub(_blank, text)
        text = without_commands if without_commands.strip() else _PROMPT_ALONE.sub(_blank, text)
        text = _SURROUNDINGS.sub(_blank, text)
    if introduction := _INTRODUCTION.match(text):
        text = _blank(introduction) + text[introduction.end() :]
    if (">" in text or r"\g" in text) and (domain := _DOMAIN.search(text, max(0, len(text) - 200))):
        text = text[: domain.start()] + _blank(domain) + text[domain.end() :]
        if float(domain["start"]) > 0:
            notes = (
                f"The formula was read as holding throughout, not only from t = {domain['start']}.",
            )
    return Cleaned(text, origins, notes)


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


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
