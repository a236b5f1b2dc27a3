"""The answer within a cell, after a platform or a spreadsheet has been at it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from eigendrill.exams.answer_template import parse_template
from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.files.markup import is_html
from eigendrill.exams.files.tables import is_balanced
from eigendrill.exams.responses.html_answers import is_blank_html, label_at_start, parse_html
from eigendrill.exams.responses.submissions import Response
from eigendrill.notation.messages import said

Shape = tuple[int, int]

# #NAME?, #VALUE!, #DIV/0!, #N/A and their translations; LibreOffice's Err:509; a narrow column.
_ERROR = re.compile(r"#[¡¿]?[^\W\d_][\w/. ]{1,15}[?!]|#N/?[ADV]|Err:\d{3}|#{3,}")
_MONTH = r"(jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\.?"
_DATE = re.compile(
    rf"(\d{{4}}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3(19|20)\d\d|\d\d[./]\d\d[./]\d\d"
    rf"|\d\d?\.?[- /]?{_MONTH}([- /]\d{{2,4}})?|{_MONTH}[- ]\d{{1,4}}(, \d{{4}})?)"
    r"([ T]\d\d?:\d\d(:\d\d)?( ?[AP]M)?)?",
    re.IGNORECASE,
)
_CLOZE_PART = re.compile(rf"(?:^|; )(?:{'|'.join(moodle.CLOZE_PART)}) \d+\s?: ?")
_GAP = re.compile(r"( {3,})")
_GAP_OUTSIDE_A_ROW = re.compile(r"(?<![ ,&\[({]) {3,}(?![ ,&\])}])")
_BARE_BREAKS = re.compile(r"(?<! )(?: {3}){1,2}(?! )")
_BETWEEN_ENTRIES = re.compile(r"\s{2,}|[\t\n]")
_CANVAS_EQUATION = re.compile(r"\[LaTeX: (.{1,5000}?)\] \((?=\S*?equation_images/)", re.DOTALL)


def plain_response(text: str) -> Response:
    for pattern, key in ((_ERROR, "damage-error"), (_DATE, "damage-date")):
        if pattern.fullmatch(text):
            return Response(text, damage=said(key))
    return Response(text)


def is_blank(text: str) -> bool:
    return text in ("", "<Unanswered>") or (is_html(text) and is_blank_html(text))


def cell_responses(text: str, shapes: Mapping[str, Shape], platform: str) -> list[Response]:
    """One for each of the labels that share this cell. `shapes` has the shape of each answer."""
    labels = list(shapes)
    if len(labels) == 1:
        whole = plain_response(text)
        return [whole if whole.damage else _unwrapped(text, text, shapes[labels[0]], platform)]
    if text == "-":
        return [Response(text, "") for _ in labels]
    parts = _parts(_labels_on_new_lines(text) if platform == "moodle" else text, labels)
    if parts is None:
        damage = said("damage-one-cell", labels=", ".join(labels), label=labels[0])
        return [Response(text, damage=damage) for _ in labels]
    pairs = zip(parts, shapes.values(), strict=True)
    return [_unwrapped(text, part, shape, platform) for part, shape in pairs]


def _parts(text: str, labels: Sequence[str]) -> list[str] | None:
    labelled = parse_html(text) if is_html(text) else parse_template(text)
    if labelled.answers and not labelled.notes and set(labelled.answers) <= set(labels):
        return [labelled.answers.get(label, "") for label in labels]
    before, *parts = _CLOZE_PART.split(text)
    return None if before or len(parts) != len(labels) else [part.strip() for part in parts]


def _unwrapped(typed: str, text: str, shape: Shape, platform: str) -> Response:
    if platform == "canvas":
        return replace(_canvas_response(_with_equations(text), shape), typed=typed)
    likeliest, *others = _with_line_breaks(text, shape) if platform == "moodle" else [text]
    return Response(typed, likeliest, alternatives=tuple(others))


def _canvas_response(text: str, shape: Shape) -> Response:
    """A question with a blank for each entry comes as "a,b,c,d", with its own commas escaped."""
    height, width = shape
    blanks = [blank.replace("\\,", ",").strip() for blank in re.split(r"(?<!\\),", text)]
    if len(blanks) > 1 and not any(blanks):
        return Response(content="")
    if 1 < len(blanks) == height * width and all(map(_is_one_entry, blanks)):
        rows = (tuple(blanks[row * width : (row + 1) * width]) for row in range(height))
        return Response(content=tuple(rows))
    # In an essay the same two characters are LaTeX's thin space.
    others = dict.fromkeys((text.replace("\\,", ","), *_in_rows(text, shape)))
    return Response(content=text, alternatives=tuple(other for other in others if other != text))


def _is_one_entry(text: str) -> bool:
    return is_balanced(text) and not re.search(r"[=;\n\\]", text)


def _with_equations(text: str) -> str:
    """Canvas writes an equation as "[LaTeX: x] (address)", and the address repeats its brackets."""
    done = []
    while found := _CANVAS_EQUATION.search(text):
        rest = text[found.end() :]
        address = re.match(rf"(?:[^\s)]*\)){{1,{found[1].count(')') + 1}}}", rest)
        if not address:
            break
        done.append(f"{text[: found.start()]}\\({found[1]}\\)")
        text = rest[address.end() :]
    return "".join(done) + text


def _with_line_breaks(text: str, shape: Shape) -> list[str]:
    """What may have been typed, the likeliest first.

    Moodle's download writes three spaces for each line break. A pasted matrix has runs of spaces of
    its own, so there are several ways to put the breaks back, and the grader tries each.
    """
    if not _GAP.search(text):
        return [text]
    broken = (gap.sub("\n", text) for gap in (_GAP, _GAP_OUTSIDE_A_ROW, _BARE_BREAKS))
    return list(dict.fromkeys((*broken, *_in_rows(text, shape), text)))


def _in_rows(text: str, shape: Shape) -> list[str]:
    """The matrix of this shape, if the text is just its entries, perhaps after "ans =".

    That is how MATLAB's padded columns arrive, and the cells of a table in either platform.
    """
    height, width = shape
    fields = _BETWEEN_ENTRIES.split(text.strip())
    name = fields.pop(0) + "\n" if fields[0].endswith("=") else ""
    if len(fields) != height * width or width == 1:
        return []
    rows = (fields[start : start + width] for start in range(0, len(fields), width))
    return [name + "\n".join(", ".join(entry.rstrip(",") for entry in row) for row in rows)]


def _labels_on_new_lines(text: str) -> str:
    parts = _GAP.split(text)
    for place in range(2, len(parts), 2):
        if label_at_start(parts[place]):
            parts[place - 1] = "\n"
    return "".join(parts)
