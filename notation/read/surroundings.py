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
    r"|(?<=Vector)\[(?:column|row)\]|struct with fields:|Diagonal Matrix|(?<=Function)\[(?=\{t\},)"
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

_FILL = r"(?:[\s,;$~]|\\[ ,;]|\\q?quad|\\hspace\{[\w.]{1,9}\}){0,20}"
_IN = r" ?(?:∈|\\in\b|in\b) ?"
_AT_LEAST = r" ?(?:>=?|\\ge(?:qq?|qslant)?|\\gt) ?"
_AT_MOST = r" ?(?:<=?|\\leq?|\\lt) ?"
_INFINITY = r"\+?(?:∞|\\infty|inf|oo)"
_NAMES = r"(?:\\?[^\W\d][\w{}]{0,7}(?:, ?| and )){0,7}\\?[^\W\d][\w{}]{0,7}"
_REMARKS = (
    rf"t{_AT_LEAST}(?:0(?:\^\{{?\+\}}?)?|t_?\{{?0\}}?)",
    rf"-{_INFINITY}{_AT_MOST}t{_AT_MOST}{_INFINITY}",
    rf"(?:->|\\to) ?0 as t ?(?:->|\\to) ?{_INFINITY}",
    rf"0{_AT_MOST}t(?:{_AT_MOST}{_INFINITY})?",
    rf"t{_IN}[\[(]0, ?{_INFINITY}\)",
    rf"t ?(?:->|\\to|\\rightarrow) ?{_INFINITY}",
    r"\\?Re ?\(?s\)? ?> ?-?[\d./]{1,9}",
    rf"{_NAMES}{_IN}(?:\\mathbb ?\{{?[RC]\}}?|[RC])(?:[_^]\{{?\+\}}?)?",
    rf"{_NAMES} (?:are |is an? )?(?:arbitrary|real|free|const(?:ants?)?)"
    r"(?: real)?(?: constants?| numbers)?",
)
_REMARK = re.compile(
    rf"(?=[\s,;$~]|\\[ ,;qth]){_FILL}"
    rf"(?:\\text ?\{{ ?(?:for|as|where)(?: all)? ?\}}|for(?: all)?|\\forall|as|where|with)?"
    rf"{_FILL}(?P<open>\()?(?:{'|'.join(_REMARKS)})(?(open)\))"
    r"(?=[\s.$]*(?:\\[\])]|\\end\{(?:align|gather|equation)[a-z*]*\})?\s*$)"
)
_MAY_END_IN_REMARK = re.compile(r"[<>∈]|\\[gilt]|\\ri.{8}|\bin\b|arbitrary|const|real|free")
_CONDITION = re.compile(r"t ?(?:<|\\le\b|\\leq|\\lt)")
_CLOSING_CONDITION = re.compile(rf"(?<=[^*,\s]\s)\((t{_AT_LEAST}[^()]{{1,12}})\)(?=[\s.$]*$)")
_NUMBER_IN_BRACKETS = r" ?\(\d{1,3}(?:\.\d{1,3})?[a-z]?\)(?=[ $]{0,9}(?:\\\\|\\end|\r?\n|$))"
_EQUATION_NUMBER = re.compile(rf"(?:\\q?quad|\\eqno){_NUMBER_IN_BRACKETS}")
_EQUATION_NUMBER_OR_COLUMN = re.compile(rf"(?:\\q?quad|\\eqno|&|  |\t){_NUMBER_IN_BRACKETS}")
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
    if "(" in text and ("quad" in text or "eqno" in text or "=" in text):
        in_columns = "matrix" in text or "array" in text
        text = (_EQUATION_NUMBER if in_columns else _EQUATION_NUMBER_OR_COLUMN).sub(_blank, text)
    tail = max(0, len(text.rstrip()) - _LONGEST_REMARK)
    while _MAY_END_IN_REMARK.search(text, tail) and (remark := _REMARK.search(text, tail)):
        if _CONDITION.search(text, 0, remark.start()):
            break  # it is the last condition of a function given in pieces
        text = text[: remark.start()] + _blank(remark) + text[remark.end() :]
    if ">" in text or r"\g" in text:
        # Set apart at the end, (t ≥ 2) covers the whole formula and not only its last term.
        text = _CLOSING_CONDITION.sub(r",\1 ", text)
    return text


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])
