"""The few things that answers say in words, and spellings that only one kind of answer has."""

from __future__ import annotations

import re
from collections.abc import Callable

_LONGEST = 2000
_FILLER = re.compile(r"\\[a-z]+\{|[{}$.!]|\\[ ,;]")
_LABEL = re.compile(r"^(?:\\?lim[^=]{0,20})?x[^=:]{0,12}(?:=|→|->|\\to) ?|^x ?\([^)]{1,9}\) ")
_NO_LIMIT = re.compile(
    r"\b(?:none(?! of)|dne|n/a|undefined|unbounded|unstable|diverge[sn]t?|oscillates|not stable"
    r"|infinite|without bound|no (?:finite )?(?:steady|limit|equilibrium|solution)"
    r"|(?:does ?not|doesn'?t|never) (?:exist|converge|settle|have a|reach))"
    r"|^no$|^(?:[-+±]?(?:∞|\\infty|inf|infinity|oo)|∄|\\nexists)$"
)
_HEDGE = re.compile(
    r"(?:\bnot|n't|\bnever) (?:be |get |go )?(?:un|diver|osc|inf|grow)|(?<!not )\bstable"
    r"|\b(?:or|but|if|unless|maybe|error)\b|[\d\[]"
)
_REASON = re.compile(r"\(.*\)$|(?:\b(?:because|since|as)\b|, a has|:).*")


def says_none(text: str) -> bool:
    """Whether the text says that what was asked for does not exist, and offers no value."""
    if len(text) > 300:
        return False
    plain = " ".join(_FILLER.sub(" ", text.replace("’", "'")).lower().split())
    claim = _REASON.sub("", _LABEL.sub("", plain.removeprefix("answer:").strip())).strip()
    return bool(_NO_LIMIT.search(claim)) and not _HEDGE.search(claim)


_COUNTS = {"simple": 1, "double": 2, "twice": 2, "repeated": 2, "triple": 3, "two": 2, "three": 3}
_COUNT_WORD = re.compile(
    r"simple|double|twice|repeated|triple|times|mult|\((?:[x*m]|\dx)", re.IGNORECASE
)
_MULTIPLICITY = re.compile(
    r"(?P<value>[^,;=\n\[\]]{1,80}?),? {0,3}(?P<open>\( ?)?(?:"
    r"(?:repeated )?(?P<often>[1-8]|two|three) times"
    r"|(?P<word>simple|double|twice|repeated|triple)(?: root| eigenvalue)?"
    r"|(?:with |of )?(?:algebraic )?mult(?:iplicity|\.)? {0,2}=? ?(?P<count>[1-8]|two|three)"
    r"|(?<=\()(?:[x*] ?|m ?= ?|(?=.x))(?P<times>[1-8])x?)(?(open) ?\))",
    re.IGNORECASE,
)
_SYMPY_COUNTS = re.compile(r"\s*(?:\\left\\)?\{((?:[^,:]{1,200}: [1-8],?)+)(?:\\right\\)?\}\s*")
_LAMBDA = r"(?:λ|\\?lambda|\bs)"
_PAIR_LABEL = re.compile(rf"{_LAMBDA}_?\{{?\d\}}?(?:[,/] ?{_LAMBDA}?_?\{{?\d\}}?){{1,7}}(?= ?&?=)")
_RULE_OR_SET = re.compile(rf"{_LAMBDA} ?(?:->|∈|\\in\b)")


def _as_plain_list(text: str) -> str:
    """-1 (double), and SymPy's {-1: 2}, as the list -1, -1."""
    if len(text) > _LONGEST:
        return text
    if counted := _SYMPY_COUNTS.fullmatch(text):
        pairs = (item.rpartition(":") for item in counted[1].rstrip(",").split(","))
        return ", ".join(value for value, _, count in pairs for _ in range(int(count[1])))
    text = re.sub(r"\\text ?\{([^{}]*)\}", r" \1", text)
    text = re.sub(r"(?<!\\)\\ ", " ", text)
    text = re.sub(r",? (?:and|or) ", ", ", _RULE_OR_SET.sub("", text))
    text = _PAIR_LABEL.sub(lambda m: f"λ_{{{','.join(re.findall('[0-9]', m[0]))}}}", text)
    return _MULTIPLICITY.sub(_repeated, text) if _COUNT_WORD.search(text) else text


def _repeated(match: re.Match[str]) -> str:
    word = (match["word"] or match["often"] or match["count"] or match["times"]).lower()
    return ", ".join([match["value"]] * (_COUNTS.get(word) or int(word)))


_STATE = r"(?:\\(?:mathbf|boldsymbol|vec) ?)?\{?[xqz]\}?"
_INDEX = r"(?:_?\{(\d)\}|_?(\d))?"
_DERIVATIVES = (
    re.compile(
        rf"(?:\\dot ?\{{{_STATE}{_INDEX}\}}|\\dot ?{_STATE}|[ẋż]|[xqz]\u0307|[xqz]_?dot){_INDEX}"
    ),
    re.compile(rf"{_STATE}{_INDEX}(?:'|\^\{{?\\prime\}}?){_INDEX}"),
    re.compile(rf"(?:\\d?frac\{{)?d ?{_STATE}{_INDEX}(?:/dt|\}}\{{dt\}})"),
)
RATE_OF_STATE = "xdot"


def _with_named_derivatives(text: str) -> str:
    """x1', \\dot x_1 and dx1/dt as one name, which can be a label."""
    if len(text) > _LONGEST:
        return text
    for pattern in _DERIVATIVES:
        text = pattern.sub(lambda m: f" {RATE_OF_STATE}{''.join(filter(None, m.groups()))}", text)
    text = text.replace("(t)", "")
    return re.sub(r"(?<=[cC])\^(?:T|\{T\}|\\top)(?= ?=)|^\s*ss(?=\()", "", text)


REWORDINGS: dict[str, Callable[[str], str]] = {
    "list": _as_plain_list,
    "realization": _with_named_derivatives,
}
