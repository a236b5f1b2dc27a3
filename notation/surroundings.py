"""What stands around an answer and is no part of it: prompts, sizes, and remarks on its domain.

It is blanked out, not cut, so that every other character keeps its place.
"""

from __future__ import annotations

import re

_PROMPT = r"^[ \t]*(?:>>>?|sage:|octave:\d+>|\(%i\d+\)|In ?\[\d+\]:=?|>(?= ))"
_PROMPT_ALONE = re.compile(_PROMPT, re.MULTILINE)
_PROMPT_LINE = re.compile(_PROMPT + r".*", re.MULTILINE)
_SIGNS_OF_WRAPPING = (*"%`=>:@", "//", "matrix)", "Vector", r"\ifx")
_WRAPPING = re.compile(
    r"\(%[ot]\d+\)(?:/R/)?|Out ?\[\d+\](?://\w+)?[=:]|// ?(?:MatrixForm|TraditionalForm)"
    r"|\(sym(?: \d+[*x]\d+ matrix)?\)|\(\d+[*x]\d+ matrix\)|```[a-z]*|`|(?<![\w)&])@\([ts]\)"
    r"|, {0,9}\n? {0,80}(?:datatype|storage|order|shape|dtype|orientation) ?= ?(?:\w+|\[[\w, ]*\])"
    r"|(?<=Vector)\[(?:column|row)\]|struct with fields:|(?<=Function)\[(?=\{t\},)"
    r"|\\ifx\\endpmatrix\\undefined(?:\\pmatrix\{|\})\\else|\\fi\b"
)
_PURE_FUNCTION = re.compile(r"Function \{t\},")
_FIELD = re.compile(r"^([ \t]*(?:[A-Za-z]\d{0,2}|[a-z]Sol)):(?= )", re.MULTILINE)
_EXPONENTIAL_LABEL = re.compile(
    r"(?<=[\s,;.])(?:e\^[({](?:A[ *]?t|t[ *]?A)[)}]|expm\(A\*t\)|e\^At)(?= *&?=)"
)
_INTRODUCTION = re.compile(
    r"\s*(?:(?:the|my|final) ){0,2}(?:answers?|solution|result|eigenvalues?)"
    r"(?: ?:| is\b:?| are\b:?)",
    re.IGNORECASE,
)

_FILL = r"(?:[\s,;$]|\\[ ,;]|\\q?quad){0,20}"
_IN = r" ?(?:∈|\\in\b|in\b) ?"
_AT_MOST = r" ?(?:<=?|\\leq?|\\lt) ?"
_INFINITY = r"\+?(?:∞|\\infty|inf|oo)"
_NAMES = r"(?:\\?[^\W\d][\w{}]{0,7}(?:, ?| and )){0,7}\\?[^\W\d][\w{}]{0,7}"
_REMARKS = (
    r"t ?(?:>=?|\\geq?|\\geqslant|\\gt) ?0",
    rf"0{_AT_MOST}t(?:{_AT_MOST}{_INFINITY})?",
    rf"t{_IN}[\[(]0, ?{_INFINITY}\)",
    rf"t ?(?:->|\\to|\\rightarrow) ?{_INFINITY}",
    r"\\?Re ?\(?s\)? ?> ?-?[\d./]{1,9}",
    rf"{_NAMES}{_IN}(?:\\mathbb ?\{{?[RC]\}}?|[RC])",
    rf"{_NAMES} (?:are |is an? )?(?:arbitrary|real|free|constants?)"
    r"(?: real)?(?: constants?| numbers)?",
)
_REMARK = re.compile(
    rf"(?=[\s,;$]|\\[ ,;qt]){_FILL}"
    rf"(?:\\text ?\{{ ?(?:for|as|where)(?: all)? ?\}}|for(?: all)?|\\forall|as|where|with)?"
    rf"{_FILL}(?P<open>\()?(?:{'|'.join(_REMARKS)})(?(open)\))"
    r"(?=[\s.$]*(?:\\[\])]|\\end\{(?:align|gather|equation)[a-z*]*\})?\s*$)"
)
_MAY_END_IN_REMARK = re.compile(r"[<>∈]|\\[gilt]|\\ri.{8}|\bin\b|arbitrary|constant|real|free")
_CONDITION = re.compile(r"t ?(?:<|\\le\b|\\leq|\\lt)")
_LONGEST_REMARK = 90


def without_surroundings(text: str) -> str:
    if any(sign in text for sign in _SIGNS_OF_WRAPPING):
        # A pasted session holds the command as well as its output; the output is the answer.
        without_commands = _PROMPT_LINE.sub(_blank, text)
        text = without_commands if without_commands.strip() else _PROMPT_ALONE.sub(_blank, text)
        text = _FIELD.sub(r"\1=", _WRAPPING.sub(_blank, text))
        text = _PURE_FUNCTION.sub(lambda found: "[".rjust(len(found[0])), text)
        text = _EXPONENTIAL_LABEL.sub(lambda found: "Phi".ljust(len(found[0])), text)
    if introduction := _INTRODUCTION.match(text):
        text = _blank(introduction) + text[introduction.end() :]
    tail = max(0, len(text.rstrip()) - _LONGEST_REMARK)
    while _MAY_END_IN_REMARK.search(text, tail) and (remark := _REMARK.search(text, tail)):
        if _CONDITION.search(text, 0, remark.start()):
            break  # it is the last condition of a function given in pieces
        text = text[: remark.start()] + _blank(remark) + text[remark.end() :]
    return text


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])
