"""Totals written into a downloaded Moodle grading worksheet or Canvas gradebook.

Both platforms take back their own file with one column filled in, and skip a cell that is as they
left it. So a student whose total is not certain is left alone, and listed.
"""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from eigendrill.files.tables import (
    find_column,
    find_header,
    header_key,
    read_rows,
    spreadsheet_safe,
)
from eigendrill.grader.classroom.directory import Directory
from eigendrill.grader.classroom.records import Notice, Script, shown
from eigendrill.grader.classroom.results import ClassResults
from eigendrill.marking.headings import HEADINGS, Row, cell, column_called, identity_columns
from eigendrill.systems.errors import UserError

_ASSIGNMENT = re.compile(r"(.+) \(\d+\)", re.DOTALL)
_NUMBER = re.compile(r"-?\d+([.,]\d+)?([eE][-+]?\d\d?)?")
_OUR_COMMENT = re.compile(r"(\w+: [\d.]+/[\d.]+(, |$))*")
_NOT_A_STUDENT = ("muted", "manualposting")


@dataclass(frozen=True, slots=True)
class Gradebook:
    """`rows` starts with the header. `maxima` has each student's row and its maximum."""

    rows: list[list[str]]
    column: int
    maxima: dict[int, str]
    named: dict[str, int]


def open_gradebook(path: Path, heading: str | None, title: str, notices: list[Notice]) -> Gradebook:
    """`heading` is the column that the user chose; in Canvas the exam's title will also do."""
    rows = read_rows(path, warn=lambda message: notices.append(Notice("file", message)))
    landmarks = ("identifier", "grade", "section", *HEADINGS["student"], *HEADINGS["email"])
    top = find_header(rows, (*landmarks, heading or "")) or 0
    header = rows[top]
    rows = [row + [""] * (len(header) - len(row)) for row in rows[top:] if any(row)]
    if find_column(header, ["section"]) is not None and find_column(header, ["id"]) is not None:
        book = _canvas(rows, heading, title, str(path))
    else:
        book = _moodle(rows, heading, str(path))
    for place, maximum in book.maxima.items():
        if not _number(maximum):
            raise UserError(
                f"In {path}, the maximum of {header[book.column]!r} for {rows[place][0]!r} is "
                f"{maximum!r}; the assignment must be graded in points."
            )
    return book


def _canvas(rows: list[list[str]], heading: str | None, title: str, source: str) -> Gradebook:
    header = rows[0]
    titles = {
        c: found[1] for c, text in enumerate(header) if (found := _ASSIGNMENT.fullmatch(text))
    }
    same = [c for c, text in titles.items() if header_key(text) == header_key(heading or title)]
    if len(same) != 1 and not heading:
        raise UserError(
            f"Say which assignment of {source} gets the grades, with --gradebook-column; "
            f"it has: {', '.join(header[column] for column in titles) or 'none'}."
        )
    column = same[0] if len(same) == 1 else column_called(header, heading or "", source)
    possible = next((row for row in rows if header_key(row[0]) == "pointspossible"), None)
    if possible is None:
        raise UserError(f'{source} has no row "Points Possible"; export the gradebook again.')
    students = (
        place
        for place, row in enumerate(rows[1:], 1)
        if row is not possible and not set(map(header_key, row)) <= {"", *_NOT_A_STUDENT}
    )
    name = find_column(header, ["student"])
    named = {} if name is None else {"name": name}
    return Gradebook(rows, column, dict.fromkeys(students, possible[column]), named)


def _moodle(rows: list[list[str]], heading: str | None, source: str) -> Gradebook:
    header = rows[0]
    column = column_called(header, heading, source) if heading else find_column(header, ["grade"])
    if column is None or (not heading and find_column(header, ["identifier"]) is None):
        raise UserError(
            f"{source} is neither a Canvas gradebook nor a Moodle grading worksheet in English; "
            "for a worksheet in another language, name its grade column with --gradebook-column."
        )
    maximum = find_column(header, ["maximum grade"]) or column + 1
    maxima = {place: cell(row, maximum) for place, row in enumerate(rows) if place}
    # In every language the first column is "Participant 123", which is no student id.
    named = {} if find_column(header, HEADINGS["name"]) is not None else {"name": 1}
    return Gradebook(rows, column, maxima, named)


def _number(text: str) -> float | None:
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None


def filled_gradebook(book: Gradebook, results: ClassResults, notices: list[Notice]) -> bytes:
    def note(message: str) -> None:
        notices.append(Notice("gradebook", message))

    rows = [list(row) for row in book.rows]
    header, scripts = rows[0], {script.person: script for script in results.scripts}
    people = Directory(scripts)
    identity = identity_columns(header, [rows[place] for place in book.maxima], people, book.named)
    claims = {place: identity.claim(rows[place]) for place in book.maxima}
    matches = {place: people.find(claim) for place, claim in claims.items()}
    counts = Counter(match.person for match in matches.values())
    for maximum in sorted({_number(text) or 0 for text in book.maxima.values()}):
        if maximum != results.maximum:
            note(f"Totals out of {shown(results.maximum)} were scaled to {shown(maximum)}.")
    for place, match in matches.items():
        row = rows[place]
        if match.person is None:
            note(f"No grade for {claims[place]}: {match.doubt}.")
        elif counts[match.person] > 1:
            note(f"No grade for {claims[place]}: another row also fits {match.person}.")
        elif reason := _reason_to_leave(scripts[match.person], header, row, book.column):
            note(f"No grade for {match.person}: {reason}.")
        else:
            if match.doubt:
                note(f"{claims[place]} was matched to {match.person} {match.doubt}.")
            script, earlier = scripts[match.person], row[book.column]
            row[book.column] = _grade(script.total, results.maximum, book.maxima[place])
            if earlier not in ("", "-") and _number(earlier) != _number(row[book.column]):
                note(f"The grade of {match.person} was {earlier} and is now {row[book.column]}.")
            _comment(script, header, row)
    for person, script in scripts.items():
        if person not in counts and script.status != "missing":
            note(f"{person} has {shown(script.total)} points but no row in the gradebook.")
    buffer = io.StringIO()
    csv.writer(buffer).writerows([list(map(_inert, row)) for row in rows])
    return buffer.getvalue().encode()


def _reason_to_leave(script: Script, header: Row, row: Row, column: int) -> str | None:
    if row[column].upper() == "EX":
        return "excused"
    if header_key(cell(row, find_column(header, ["grade can be changed"]))) == "no":
        return "the grade is locked"
    reasons = {"missing": "nothing was handed in", "provisional": "an answer is still undecided"}
    return reasons.get(script.status)


def _grade(total: float, out_of: float, maximum: str) -> str:
    """With the decimal mark of the maximum, since Moodle reads numbers in the user's language."""
    scaled = total / out_of * (_number(maximum) or 0) if out_of else 0
    return f"{scaled:.2f}".replace(".", "," if "," in maximum else ".")


def _comment(script: Script, header: Row, row: list[str]) -> None:
    """The points for each question, unless a person has written a comment there."""
    column = find_column(header, ["feedback comments"])
    if column is not None and _OUR_COMMENT.fullmatch(re.sub("</?p>", "", row[column])):
        parts = (f"{m.label}: {shown(m.points)}/{shown(m.maximum)}" for m in script.marks)
        row[column] = ", ".join(parts)


def _inert(text: str) -> str:
    """A worksheet can hold what students typed. The platform's own "-" and numbers must stay."""
    return text if text == "-" or _NUMBER.fullmatch(text) else spreadsheet_safe(text)
