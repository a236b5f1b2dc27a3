"""A downloaded gradebook: the item that gets the grades, and the file as the platform wants it."""

from __future__ import annotations

import csv
import io
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.files.limits import ROSTER_ROWS
from eigendrill.exams.files.person_columns import PERSON_HEADINGS, is_nobody, name_columns
from eigendrill.exams.files.tables import (
    Row,
    cell,
    cleaned,
    column_called,
    find_header,
    listed_headings,
    read_rows,
)
from eigendrill.exams.gradebooks.layouts import Layout, layout_of, number_in
from eigendrill.exams.notices import Notices
from eigendrill.exams.points import shown
from eigendrill.notation.decoding import folded

_SPREADSHEET_FORMULA = re.compile(r"\s*(=|[-+@].*(\w\s*\(|\|))", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Gradebook:
    """`rows` starts with the header; `untrimmed` has the same cells exactly as they came."""

    source: str
    layout: Layout
    rows: list[list[str]]
    untrimmed: list[list[str]]
    column: int
    maxima: dict[int, float | None]  # for each student's row; None if nothing states one
    decimal_mark: str

    def formulas(self) -> list[tuple[int, int]]:
        """Where students' text would run in a spreadsheet, in cells that no platform imports."""
        header = self.rows[0]
        columns = {*name_columns(header), *self.layout.named.values()}
        if self.layout.is_worksheet:
            columns = set(range(len(header))) - {self.column, self.layout.comments}
        return [
            (place, column)
            for place in self.maxima
            for column in sorted(columns)
            if _SPREADSHEET_FORMULA.match(cell(self.untrimmed[place], column))
        ]

    def with_changes(self, changes: dict[tuple[int, int], str]) -> bytes:
        """The file as CSV, with new texts in these rows and columns."""
        rows = [list(row) for row in self.untrimmed]
        for (place, column), text in changes.items():
            rows[place] += [""] * (column + 1 - len(rows[place]))
            rows[place][column] = text
        buffer = io.StringIO()
        writer = csv.writer(
            buffer, quoting=csv.QUOTE_ALL if self.layout.quotes_all else csv.QUOTE_MINIMAL
        )
        writer.writerows(rows)
        return buffer.getvalue().encode(self.layout.encoding)


def open_gradebook(
    path: Path, heading: str | None, maximum: float | None, title: str, notices: Notices
) -> Gradebook:
    """`heading` and `maximum` are the user's. Without a heading, the exam's title is used."""
    source = str(path)
    untrimmed = read_rows(path, None, notices.about_a_file, ROSTER_ROWS, trimmed=False)
    rows = cleaned(untrimmed)
    landmarks = (*PERSON_HEADINGS, *moodle.GRADE, *moodle.MAXIMUM, "section", heading or "")
    top = find_header(rows, landmarks) or 0
    kept = [place for place in range(top, len(rows)) if any(rows[place])]
    rows, untrimmed = [rows[place] for place in kept], [untrimmed[place] for place in kept]
    header = rows[0]
    students = [p for p, row in enumerate(rows) if row != header and not is_nobody(header, row)]
    if not students:
        raise AuthorError(f"{source} has no students.")
    chosen = None
    with suppress(AuthorError):  # it may yet be an item's title
        chosen = column_called(header, heading or "", source)
    layout = layout_of(header, [row for row in rows if row != header], chosen, source)
    if layout is None:
        raise AuthorError(
            f"{source} is not a gradebook as Moodle, Canvas, Blackboard or Brightspace writes one, "
            f"so its maximum cannot be known; copy the totals from grades.csv instead. "
            f"{moodle.OTHER_LANGUAGE} Its headings are: {listed_headings(header)}."
        )
    column = _item_column(layout, header, heading, title, source)
    stated = {place: layout.items[column].maximum_of(rows[place]) for place in students}
    where = f"In {source}, the maximum of {header[column]!r}"
    maxima = {place: _maximum(text, maximum, where) for place, text in stated.items()}
    grades = (text for p in students for c, text in enumerate(rows[p]) if c in layout.items)
    has_commas = any(
        "," in (t or "") and number_in(t) is not None for t in (*stated.values(), *grades)
    )
    return Gradebook(source, layout, rows, untrimmed, column, maxima, "," if has_commas else ".")


def _item_column(layout: Layout, header: Row, heading: str | None, title: str, source: str) -> int:
    items, wanted = layout.items, folded(heading or title)
    usable = [column for column, item in items.items() if not item.fault]
    titled = [column for column, item in items.items() if folded(item.title) == wanted]
    titled = [column for column in titled if column in usable] or titled
    choices = f"it has: {listed_headings([header[column] for column in usable])}"
    if layout.is_worksheet and not heading:
        titled = list(items)
    if len(titled) != 1 and not heading:
        raise AuthorError(
            f"Say which item of {source} gets the grades, with --gradebook-column; {choices}."
        )
    column = titled[0] if len(titled) == 1 else column_called(header, heading or "", source)
    if column not in items:
        raise AuthorError(f"{header[column]!r} in {source} is not an item with points; {choices}.")
    if items[column].fault:
        raise AuthorError(f"{header[column]!r} in {source} {items[column].fault}.")
    return column


def _maximum(stated: str | None, given: float | None, where: str) -> float | None:
    if stated is None:
        return given
    maximum = number_in(stated)
    if not maximum or maximum < 0:
        raise AuthorError(f"{where} is {stated!r}; it must be graded in points.")
    if given not in (None, maximum):
        raise AuthorError(f"{where} is {shown(maximum)}, so leave out --gradebook-maximum.")
    return maximum
