"""The answer within a cell, after a platform or a spreadsheet has been at it."""

from __future__ import annotations

import re
from collections.abc import Sequence

from eigendrill.grader.classroom.records import Response
from eigendrill.systems.answer_template import parse_template

# #NAME?, #VALUE!, #DIV/0!, #N/A and their translations; LibreOffice's Err:509; a narrow column.
_ERROR = re.compile(r"#[¡¿]?[^\W\d_][\w/. ]{1,15}[?!]|#N/?[ADV]|Err:\d{3}|#{3,}")
_MONTH = r"(jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\.?"
_DATE = re.compile(
    rf"(\d{{4}}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3(19|20)\d\d|\d\d[./]\d\d[./]\d\d"
    rf"|\d\d?\.?[- /]?{_MONTH}([- /]\d{{2,4}})?|{_MONTH}[- ]\d{{1,4}}(, \d{{4}})?)"
    r"([ T]\d\d?:\d\d(:\d\d)?( ?[AP]M)?)?",
    re.IGNORECASE,
)
_SEED = re.compile(r"Seed: (\d{1,12})\s*(?:;|$)")
_STACK_INPUT = re.compile(r"(?:^|; )(\w+): ((?:(?!; \w+: ).)*?) \[(?:valid|invalid|score)\]", re.S)
_CLOZE_PART = re.compile(r"(?:^|; )part \d+: ?")


def plain_response(text: str) -> Response:
    for pattern, what in ((_ERROR, "an error"), (_DATE, "a date")):
        if pattern.fullmatch(text):
            return Response(text, damage=f"A spreadsheet has turned this answer into {what}.")
    return Response(text)


def moodle_responses(text: str, labels: Sequence[str], variants: int) -> list[Response]:
    """One for each of the labels that share this cell."""
    if text in ("", "-"):
        return [Response(text, "") for _ in labels]
    if seed := _SEED.match(text):
        return _stack_responses(text, int(seed[1]), labels, variants)
    if len(labels) == 1:
        return [plain_response(text)]
    labelled = parse_template(text)
    if labelled.answers and not labelled.notes and set(labelled.answers) <= set(labels):
        return [Response(text, labelled.answers.get(label, "")) for label in labels]
    before, *parts = _CLOZE_PART.split(text)
    if before or len(parts) != len(labels):
        damage = (
            f"The answers to {', '.join(labels)} are in one cell and cannot be told apart; give "
            f"each a line of its own that starts with its label, as in “{labels[0]}:”."
        )
        return [Response(text, damage=damage) for _ in labels]
    return [Response(text, part.strip()) for part in parts]


def _stack_responses(text: str, seed: int, labels: Sequence[str], variants: int) -> list[Response]:
    """In the questions that `eigendrill export stack` writes, seed n is the key's nth variant."""
    inputs = dict(_STACK_INPUT.findall(text))
    if not 1 <= seed <= variants or not set(inputs) <= set(labels):
        damage = "This STACK response is not to the question that was exported from this key."
        return [Response(text, damage=damage) for _ in labels]
    return [Response(text, inputs.get(label, ""), seed - 1) for label in labels]


def canvas_response(text: str, shape: tuple[int, int]) -> Response:
    """A question with a blank for each entry comes as "a,b,c,d", with its own commas escaped."""
    height, width = shape
    blanks = [blank.replace("\\,", ",").strip() for blank in re.split(r"(?<!\\),", text)]
    if len(blanks) > 1 and not any(blanks):
        return Response(text, "")
    if 1 < len(blanks) == height * width and all(map(_is_one_entry, blanks)):
        rows = (tuple(blanks[row * width : (row + 1) * width]) for row in range(height))
        return Response(text, tuple(rows))
    return plain_response(text)


def _is_one_entry(text: str) -> bool:
    balanced = all(text.count(left) == text.count(right) for left, right in ("()", "[]", "{}"))
    return balanced and not re.search(r"[=;\n\\]", text)
