"""Users' text as plain characters, and which of them pdfLaTeX can set with Latin Modern alone."""

from __future__ import annotations

import re
import unicodedata

from eigendrill.notation.write.plain_text import GREEK

# What LaTeX's own T1 and TS1 tables cover, of the characters that names and titles use.
_NATIVE = frozenset(map(chr, range(0x180))) - set("ĦħĸĿŀŉŦŧſ") | set("ȘșȚț–—‘’‚“”„‹›†‡•…‰€™№")
# Latin Modern's Vietnamese font, from slot 128 on and from slot 26 on.
_VIETNAMESE = (
    "ÀÁÃẢẠÂẦẤẪẨẬĂẰẮẴẲẶÈÉẼẺẸÊỀẾỄỂỆÌÍĨỈàáãảạâầấẫẩậăằắẵẳặèéẽẻẹêềếễểệìíĩỉ"
    "ỊÒÓÕỎỌÔỒỐỖỔỘƠỜỚỠỞỢÙÚŨỦỤƯỪỨỮỬỰỲÝỸịòóõỏọôồốỗổộơờớỡởợùúũủụưừứữửựỳýỹ"
)
_SLOTS = {c: slot for slot, c in [*enumerate(_VIETNAMESE, 128), *enumerate("ỶỷỴỵ", 26)]}
_SIGNS = (
    "−- ≤\\leq ≥\\geq ≠\\neq ≈\\approx ∞\\infty →\\to ∈\\in ∓\\mp ∫\\int √\\surd ′' ⁻^- ⋅\\cdot"
)
_MATHEMATICS = {entry[0]: entry[1:] for entry in _SIGNS.split()}
_MATHEMATICS |= {chr(0x2080 + digit): f"_{digit}" for digit in range(10)}
_MATHEMATICS |= {c: f"\\{name}" for name, c in (GREEK | {"Pi": "Π", "Sigma": "Σ"}).items()}

# Marks that draw nothing, and that would let one text reorder the texts around it.
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_SPACES = re.compile("[\x00-\x20\x7f-\x9f\u2000-\u200a\u2028\u2029\u205f\u3000]+")
_SURROGATE = re.compile("[\ud800-\udfff]")
_LONG_WORD = re.compile(r"\S{25,}")
_HYPHENS = str.maketrans("\u2010\u2011\u2012\u202f", "--–\u00a0")
BREAK = "\u200b"


def cleaned(text: str) -> str:
    """One line with accents composed, in which a word too long for a column may break."""
    text = _SURROGATE.sub("\ufffd", _INVISIBLE.sub("", text)).translate(_HYPHENS)
    text = unicodedata.normalize("NFC", _SPACES.sub(" ", text))
    return _LONG_WORD.sub(_breakable, text)


def _breakable(word: re.Match[str]) -> str:
    # Only between ASCII characters: other scripts join their letters, or break on their own.
    return re.sub(r"[!-~]{8}(?=[!-~])", lambda run: run[0] + BREAK, word[0])


def beyond_latex(text: str) -> set[str]:
    return {c for c in set(text) - _NATIVE if c not in _SLOTS and c not in _MATHEMATICS} - {BREAK}


def declarations(characters: set[str]) -> list[str]:
    """Preamble lines that teach LaTeX these characters. One it cannot set shows as its code."""
    needed = sorted(characters - _NATIVE)
    lines = [rf"\DeclareUnicodeCharacter{{{ord(c):04X}}}{{{_spelling(c)}}}" for c in needed]
    if any(c in _SLOTS for c in needed):
        lines[:0] = [
            r"\DeclareFontEncoding{T5}{}{}\DeclareFontSubstitution{T5}{lmr}{m}{n}",
            r"\newcommand{\vietnamese}[1]{{\fontencoding{T5}\selectfont\symbol{#1}}}",
        ]
    if beyond_latex("".join(needed)):
        lines.insert(0, r"\newcommand{\unavailable}[1]{{\tiny[U+#1]}\allowbreak}")
    return lines


def _spelling(character: str) -> str:
    if character in _SLOTS:
        return rf"\vietnamese{{{_SLOTS[character]}}}"
    if character in _MATHEMATICS:
        return rf"\ensuremath{{{{{_MATHEMATICS[character]}}}}}"
    return rf"\unavailable{{{ord(character):04X}}}"


def described(characters: set[str]) -> str:
    """For a message: the first few, each with its code."""
    listed = [f"{c} (U+{ord(c):04X})" for c in sorted(characters)]
    return ", ".join(listed[:4]) + (f" and {len(listed) - 4} more" if len(listed) > 4 else "")
