"""The few things that answers say in words."""

from __future__ import annotations

import re

_FILLER = re.compile(r"\\[a-z]+\{|[{}$.!]|\\[ ,;]")
_THING = r"(?:(?:a|the|any|finite|steady[- ]?state|limit|equilibrium|value|solution|it) ?)*"
_NONE = re.compile(
    rf"(?:[^=]{{1,20}}= ?|x ?\([^)]{{1,9}}\) )?"
    r"(?:none|dne|n/a|undefined|unbounded|unstable|diverges"
    rf"|divergent|(?:there is |there's |it has )?(?:none|no {_THING}(?:exists?)?)"
    rf"|{_THING}(?:does not|doesn't|doesnt) (?:exist|converge)"
    r"|[-+±]?(?:∞|\\infty|inf|infinity|oo)|∄|\\nexists)"
    r"(?: ?[(,:;-] ?(?:because|since|as|the system|it|a is|unstable|no|x)[a-z() ,-]{0,80})?"
)
_COUNTS = {"double": 2, "twice": 2, "repeated": 2, "triple": 3, "thrice": 3, "two": 2, "three": 3}
_MULTIPLICITY = re.compile(
    r"(?P<value>[^,;=\n\[\]]{1,80}?),? {0,3}(?P<open>\( ?)?(?:"
    r"(?P<word>double|twice|repeated|triple|thrice)(?: root| eigenvalue)?"
    r"|(?:with |of )?(?:algebraic )?mult(?:iplicity|\.)? {0,2}=? ?(?P<count>[1-8]|two|three)"
    r"|(?<=\()[x*] ?(?P<times>[1-8]))(?(open) ?\))",
    re.IGNORECASE,
)
_COUNT_WORD = re.compile(r"double|twice|repeated|triple|thrice|mult|\([x*]", re.IGNORECASE)
_SYMPY_COUNTS = re.compile(r"\s*\{(?:[^,:{}]{1,200}: [1-8](?:, |\}\s*$))+")


def says_none(text: str) -> bool:
    """Whether the text says that what was asked for does not exist."""
    plain = " ".join(_FILLER.sub(" ", text[:200].replace("’", "'")).lower().split())
    return len(text) <= 200 and _NONE.fullmatch(plain) is not None


def with_repeats_written_out(text: str) -> str:
    """-1 (double), and SymPy's {-1: 2}, as the list -1, -1."""
    if len(text) > 1000:
        return text
    if _SYMPY_COUNTS.fullmatch(text):
        pairs = (item.rpartition(":") for item in text.strip()[1:-1].split(","))
        return ", ".join(value for value, _, count in pairs for _ in range(int(count)))
    if not _COUNT_WORD.search(text):
        return text
    return _MULTIPLICITY.sub(_repeated, re.sub(r"\\text ?\{([^{}]*)\}", r" \1", text))


def _repeated(match: re.Match[str]) -> str:
    word = (match["word"] or match["count"] or match["times"]).lower()
    return ", ".join([match["value"]] * (_COUNTS.get(word) or int(word)))
