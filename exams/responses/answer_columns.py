"""Which column holds each answer, in a table with one row per attempt."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.tables import Row, cell, is_among
from eigendrill.exams.key import Key
from eigendrill.exams.responses.blackboard_results import question_columns, question_text
from eigendrill.exams.responses.headings import KNOWN_HEADINGS
from eigendrill.exams.responses.moodle_report import is_response_heading, response_columns
from eigendrill.notation.decoding import folded
from eigendrill.notation.question_labels import label_named, label_opening, question_label

_CANVAS = re.compile(r"\d+: (.*)", re.DOTALL)
_LIST_NUMBER = re.compile(r"\d+[.)]\s")
_POINTS = re.compile(r"\d+([.,]\d+)?")
_FORMS_EXTRA = re.compile(r"(total )?score|.*\[(score|feedback)\]", re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True, slots=True)
class QuizLayout:
    platform: str  # "moodle", "canvas", "blackboard", "forms", or none
    titles: dict[int, str]  # the question's title, for each column that could hold an answer


@dataclass(slots=True)
class AnswerColumns:
    """Labels share a column where the parts of a question are in one cell."""

    columns: dict[str, int] = field(default_factory=dict)
    by_position: bool = False
    spare: list[int] = field(default_factory=list)  # those that might hold answers, but are unused


def is_answer_heading(text: str, labels: Sequence[str]) -> bool:
    return bool(
        label_named(text, labels)
        or label_opening(text, labels)
        or is_response_heading(text)
        or _CANVAS.fullmatch(text)
    )


def answer_columns(
    header: Row,
    layout: QuizLayout,
    key: Key,
    named: Mapping[str, int | None],
    taken: set[int],
    source: str,
) -> AnswerColumns:
    """`named` are the user's own choices, where None is a question that has no column."""
    labels = key.labels
    chosen = {label: column for label, column in named.items() if column is not None}
    found = AnswerColumns(dict(chosen))
    titles = {c: title for c, title in layout.titles.items() if c not in {*taken, *chosen.values()}}
    for recognise in (label_named, label_opening):
        settled = {*named, *found.columns}
        for column, title in titles.items():
            label = recognise(title, labels)
            if label is None or label in settled or column in found.columns.values():
                continue
            if label in found.columns:
                raise AuthorError(
                    f"In {source}, columns {found.columns[label] + 1} and {column + 1} are both "
                    f"headed {label}; choose one with --column {label}=NUMBER."
                )
            found.columns[label] = column
    # A form that numbers more items than we have questions ("1. Your name") counts in its own way.
    numbered = {column for column, title in titles.items() if _LIST_NUMBER.match(title)}
    if numbered - set(found.columns.values()) or any(_LIST_NUMBER.match(header[c]) for c in taken):
        found.columns = {label: c for label, c in found.columns.items() if c not in numbered}
    found.spare = [column for column in titles if column not in found.columns.values()]
    for places in key.questions:
        parts = [labels[place] for place in places]
        whole = [question_label(key.slots[places[0]].question)]
        headed = [column for column in found.spare if _is_headed(titles[column], whole)]
        if len(headed) == 1 and {*named, *found.columns}.isdisjoint(parts):
            found.columns |= dict.fromkeys(parts, headed[0])
            found.spare.remove(headed[0])
    if layout.platform and found.columns == chosen:
        _assign_in_order(found, key, named, layout.platform)
    return found


def _is_headed(title: str, whole: list[str]) -> bool:
    is_opening = label_opening(title, whole) and not _LIST_NUMBER.match(title)
    return bool(label_named(title, whole) or is_opening)


def quiz_layout(header: Row, rows: Collection[Row]) -> QuizLayout:
    def first(column: int) -> str:
        return next(filter(None, (cell(row, column) for row in rows)), "")

    if pairs := question_columns(header):
        return QuizLayout(
            "blackboard", {answer: question_text(first(text)) for text, answer in pairs}
        )
    if moodle := response_columns(header):
        return QuizLayout("moodle", dict.fromkeys(moodle, ""))
    canvas = {
        column: title[1].strip()
        for column, (text, points) in enumerate(pairwise(header))
        if (title := _CANVAS.fullmatch(text)) and _POINTS.fullmatch(points)
        # A paragraph of instructions has its two columns too.
        if points.strip("0.,") or first(column)
    }
    if canvas:
        return QuizLayout("canvas", canvas)
    rest = {
        column: text
        for column, text in enumerate(header)
        if not is_among(text, KNOWN_HEADINGS) and not _FORMS_EXTRA.fullmatch(text)
    }
    return QuizLayout("forms" if folded(header[0]) == "timestamp" else "", rest)


def _assign_in_order(
    found: AnswerColumns, key: Key, named: Mapping[str, int | None], platform: str
) -> None:
    """A quiz lists its questions in order, which is trusted only if their number is ours."""
    slots = [slot for slot in key.slots if slot.label not in named]
    questions = list(dict.fromkeys(slot.question for slot in slots))
    if len(found.spare) == len(slots):
        places = list(range(len(slots)))
    elif len(found.spare) == len(questions) and platform in ("moodle", "blackboard"):
        places = [questions.index(slot.question) for slot in slots]
    else:
        return
    found.columns |= {slot.label: found.spare[at] for slot, at in zip(slots, places, strict=True)}
    found.by_position, found.spare = platform != "moodle" and bool(slots), []
