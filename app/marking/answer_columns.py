"""Which column holds each answer, in a table with one row per attempt."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from eigendrill.files.tables import header_key
from eigendrill.marking.headings import HEADINGS, Row, label_named, label_opening
from eigendrill.systems.errors import UserError
from eigendrill.systems.key import Key

_MOODLE = re.compile(r"(response|antwort|reponse|respuesta|resposta|risposta|antwoord)\d+")
_CANVAS = re.compile(r"\d+: (.*)", re.DOTALL)
_LIST_NUMBER = re.compile(r"\d+[.)]\s")
_POINTS = re.compile(r"\d+([.,]\d+)?")
_FORMS_EXTRA = re.compile(r"(total )?score|.*\[(score|feedback)\]", re.IGNORECASE | re.DOTALL)
_ABOUT_THE_ROW = {header_key(heading) for names in HEADINGS.values() for heading in names}


@dataclass(slots=True)
class AnswerColumns:
    """Labels share a column where the parts of a question are in one cell."""

    platform: str = ""  # "moodle", "canvas", "forms", or none
    columns: dict[str, int] = field(default_factory=dict)
    by_position: bool = False
    spare: list[int] = field(default_factory=list)  # those that might hold answers, but are unused


def is_answer_heading(text: str, labels: Sequence[str]) -> bool:
    return bool(
        label_named(text, labels)
        or label_opening(text, labels)
        or _MOODLE.fullmatch(header_key(text))
        or _CANVAS.fullmatch(text)
    )


def answer_columns(
    header: Row, key: Key, named: Mapping[str, int | None], taken: set[int], source: str
) -> AnswerColumns:
    """`named` are the user's own choices, where None is a question that has no column."""
    labels = [slot.label for slot in key.slots]
    platform, titles = _titles(header)
    chosen = {label: column for label, column in named.items() if column is not None}
    found = AnswerColumns(platform, chosen)
    titles = {c: title for c, title in titles.items() if c not in {*taken, *chosen.values()}}
    for recognise in (label_named, label_opening):
        settled = {*named, *found.columns}
        for column, title in titles.items():
            label = recognise(title, labels)
            if label is None or label in settled or column in found.columns.values():
                continue
            if label in found.columns:
                raise UserError(
                    f"In {source}, columns {found.columns[label] + 1} and {column + 1} are both "
                    f"headed {label}; choose one with --column {label}=NUMBER."
                )
            found.columns[label] = column
    # A form that numbers more items than we have questions ("1. Your name") counts in its own way.
    numbered = {column for column, title in titles.items() if _LIST_NUMBER.match(title)}
    if numbered - set(found.columns.values()) or any(_LIST_NUMBER.match(header[c]) for c in taken):
        found.columns = {label: c for label, c in found.columns.items() if c not in numbered}
    found.spare = [column for column in titles if column not in found.columns.values()]
    if platform and found.columns == chosen:
        _assign_in_order(found, key, named)
    for places in key.questions:
        parts = [labels[place] for place in places]
        whole = [f"q{key.slots[places[0]].question}"]
        headed = [column for column in found.spare if label_named(titles[column], whole)]
        if len(headed) == 1 and {*named, *found.columns}.isdisjoint(parts):
            found.columns |= dict.fromkeys(parts, headed[0])
            found.spare.remove(headed[0])
    return found


def _titles(header: Row) -> tuple[str, dict[int, str]]:
    """The platform, and the question's title in each column that could hold an answer."""
    if moodle := [c for c, text in enumerate(header) if _MOODLE.fullmatch(header_key(text))]:
        return "moodle", dict.fromkeys(moodle, "")
    canvas = {
        column: title[1].strip()
        for column, (text, following) in enumerate(pairwise(header))
        if (title := _CANVAS.fullmatch(text)) and _POINTS.fullmatch(following)
    }
    if canvas:
        return "canvas", canvas
    rest = {
        column: text
        for column, text in enumerate(header)
        if header_key(text) not in _ABOUT_THE_ROW and not _FORMS_EXTRA.fullmatch(text)
    }
    return "forms" if header_key(header[0]) == "timestamp" else "", rest


def _assign_in_order(found: AnswerColumns, key: Key, named: Mapping[str, int | None]) -> None:
    """A quiz lists its questions in order, which is trusted only if their number is ours."""
    slots = [slot for slot in key.slots if slot.label not in named]
    questions = list(dict.fromkeys(slot.question for slot in slots))
    if len(found.spare) == len(slots):
        places = list(range(len(slots)))
    elif len(found.spare) == len(questions) and found.platform == "moodle":
        places = [questions.index(slot.question) for slot in slots]
    else:
        return
    found.columns |= {slot.label: found.spare[at] for slot, at in zip(slots, places, strict=True)}
    found.by_position, found.spare = found.platform != "moodle" and bool(slots), []
