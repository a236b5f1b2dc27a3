"""overrides.csv: the instructor's decisions. It is created once, and from then on only read.

Its five headings are fixed for good, so it needs no version. A row that cannot be applied stops
the marking, since a decision that is silently skipped would be a wrong mark.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.tables import csv_bytes, find_header, read_rows
from eigendrill.exams.key import Slot
from eigendrill.exams.notices import Notices, located
from eigendrill.exams.people import Directory
from eigendrill.exams.points import in_hundredths, shown
from eigendrill.exams.responses.cells import plain_response
from eigendrill.exams.results.marks import Override
from eigendrill.notation.decoding import folded
from eigendrill.notation.question_labels import label_named
from eigendrill.systems.errors import suggestion

COLUMNS = ("student", "question", "points", "answer", "comment")
NO_OVERRIDES = csv_bytes([COLUMNS])


def read_overrides(
    path: Path, people: Directory, slots: Sequence[Slot], notices: Notices
) -> dict[str, dict[str, Override]]:
    if not path.exists() or not path.stat().st_size:
        return {}
    rows = read_rows(path, warn=notices.about_a_file)
    top = find_header(rows, COLUMNS)
    header = [] if top is None else [folded(text) for text in rows[top]]
    if top is None or not {"student", "question"} <= set(header):
        raise AuthorError(f"{path} must have the header {','.join(COLUMNS)}.")
    for heading in filter(None, header):
        if heading not in COLUMNS and set(COLUMNS) <= set(header):
            notices.add("unused", f"The column {heading!r} of {path.name} is not used.")
        elif heading not in COLUMNS:
            raise AuthorError(f"{path} has a column {heading!r}; {suggestion(heading, COLUMNS)}")
        elif header.count(heading) > 1:
            raise AuthorError(f"{path} has the column {heading!r} twice.")
    # A third of 20 is 6.66 or 6.67 on the feedback sheets, and either may be given for it.
    shares = zip(slots, in_hundredths(slot.points for slot in slots), strict=True)
    maxima = {slot.label: max(slot.points, share) for slot, share in shares}
    overrides: dict[str, dict[str, Override]] = {}
    for number, row in enumerate(rows[top + 1 :], top + 2):
        if not any(row) or row == rows[top]:
            continue
        with located(f"In {path}, row {number}"):
            student, label, override = _decision(header, row, people, maxima)
            if overrides.setdefault(student, {}).setdefault(label, override) != override:
                raise AuthorError(f"an earlier row decides {label} of {student} differently.")
    return overrides


def _decision(
    header: list[str], row: list[str], people: Directory, maxima: dict[str, float]
) -> tuple[str, str, Override]:
    if any(text for place, text in enumerate(row) if place >= len(header) or not header[place]):
        raise AuthorError("it has more cells than the header; put quotes round text with commas.")
    given = dict.fromkeys(COLUMNS, "") | dict(zip(header, row, strict=False))
    person = people.by_id(given["student"])
    if person is None:
        raise AuthorError(f"there is no student {given['student']!r} in this exam.")
    label = label_named(given["question"], maxima)
    if label is None:
        hint = suggestion(given["question"], maxima)
        raise AuthorError(f"there is no question {given['question']!r}; {hint}")
    if plain_response(given["answer"]).damage:
        raise AuthorError(f"a spreadsheet has turned the answer into {given['answer']}; retype it.")
    override = Override(_points(given["points"], maxima[label]), given["answer"], given["comment"])
    if override == Override():
        raise AuthorError("it needs points, an answer or a comment.")
    if given["points"].isdecimal() and override.answer.isdecimal():  # 7,5 without quotes
        meant = f"{given['points']}.{override.answer}"
        raise AuthorError(f"write {meant} if those are the points, or else leave the answer out.")
    return person.student, label, override


def _points(text: str, maximum: float) -> float | None:
    if not text:
        return None
    if re.fullmatch(r"\+?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d\d?)?", text):
        points = round(float(text.replace(",", ".")), 2)
        if points <= round(maximum, 2):
            return points
    raise AuthorError(f"the points must be a number from 0 to {shown(maximum)}, not {text!r}.")
