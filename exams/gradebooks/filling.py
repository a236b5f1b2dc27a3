"""Totals written into a downloaded gradebook.

Each platform takes back its own file with one column filled in, and skips a cell that is as it left
it. So a student whose total is not certain is left alone, and listed.
"""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from functools import partial

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.files.tables import Row, cell, is_among
from eigendrill.exams.gradebooks.downloaded import Gradebook
from eigendrill.exams.gradebooks.layouts import number_in
from eigendrill.exams.notices import Notices
from eigendrill.exams.people import Directory
from eigendrill.exams.points import shown
from eigendrill.exams.reports.grade_tables import why_not_final
from eigendrill.exams.responses.headings import identity_columns
from eigendrill.exams.results.class_results import ClassResults
from eigendrill.exams.results.marks import Script
from eigendrill.notation.decoding import folded

_OUR_COMMENT = re.compile(r"(\w+: [\d.]+/[\d.]+(, |$))*")
_NO_GRADE = ("", "Needs Grading", "Needs Marking", "In Progress")


@dataclass(frozen=True, slots=True)
class FilledGradebook:
    data: bytes
    where: str  # the column and the kind of file
    grades: list[tuple[Script, str]]  # each with what was written, and out of what


def filled_gradebook(book: Gradebook, results: ClassResults, notices: Notices) -> FilledGradebook:
    note = partial(notices.add, "gradebook")
    header, scripts = book.rows[0], {script.person: script for script in results.scripts}
    people, rows = Directory(scripts), {place: book.rows[place] for place in book.maxima}
    identity = identity_columns(header, list(rows.values()), people, book.layout.named)
    claims = {place: identity.claim(row) for place, row in rows.items()}
    matches = {place: people.find(claim) for place, claim in claims.items()}
    counts = Counter(match.person for match in matches.values())
    if not any(counts):
        raise AuthorError(
            f"Nobody in {book.source} is a student of this exam: it starts with "
            f"{next(iter(claims.values()))}, and the exam with {results.scripts[0].person}."
        )
    for maximum in dict.fromkeys(book.maxima.values()):
        if maximum is None:
            note(
                f"{book.source} does not give the item's maximum, so the points are written as "
                f"they are, out of {shown(results.maximum)}; to scale them, give "
                "--gradebook-maximum."
            )
        elif maximum != results.maximum:
            note(f"Totals out of {shown(results.maximum)} were scaled to {shown(maximum)}.")
    changes = {(row, column): f"'{book.untrimmed[row][column]}" for row, column in book.formulas()}
    if guarded := ", ".join(dict.fromkeys(f"“{header[column]}”" for _, column in changes)):
        note(
            f"Under {guarded}, text that a spreadsheet would run now starts with an apostrophe. "
            "The upload does not change those cells on the platform."
        )
    grades = []
    for place, match in matches.items():
        row = rows[place]
        if match.person is None:
            note(f"No grade for {claims[place]}: {match.doubt}.")
        elif counts[match.person] > 1:
            note(f"No grade for {claims[place]}: another row also fits {match.person}.")
        elif reason := _reason_to_leave(script := scripts[match.person], row, book):
            note(f"No grade for {match.person}: {reason}.")
        else:
            if match.doubt:
                note(f"{claims[place]} was matched to {match.person} {match.doubt}.")
            maximum, earlier = book.maxima[place] or results.maximum, cell(row, book.column)
            grade = _scaled(script.total, results.maximum, maximum).replace(".", book.decimal_mark)
            if not is_among(earlier, _NO_GRADE) and number_in(earlier) != number_in(grade):
                note(f"The grade of {match.person} was {earlier} and is now {grade}.")
            changes[place, book.column] = grade
            grades.append((script, f"{grade} of {shown(maximum)}"))
            comments = book.layout.comments
            if comments is not None and _is_our_comment(cell(row, comments)):
                changes[place, comments] = _comment(script)
    for person, script in scripts.items():
        if person not in counts and script.status != "missing":
            note(f"{person} has {shown(script.total)} points but no row in the gradebook.")
    where = f"“{header[book.column]}” of {book.layout.name}"
    return FilledGradebook(book.with_changes(changes), where, grades)


def _reason_to_leave(script: Script, row: Row, book: Gradebook) -> str | None:
    if meaning := book.layout.kept.get(folded(cell(row, book.column))):
        return meaning
    if is_among(cell(row, book.layout.lock), moodle.NO):
        return "the grade is locked"
    return why_not_final(script)


def _scaled(total: float, out_of: float, maximum: float) -> str:
    """Never above the maximum, even one such as 6.667: a platform would refuse the grade."""
    scaled = round(total / out_of * maximum, 2) if out_of else 0
    return f"{scaled:.2f}" if scaled <= maximum else str(maximum)


def _is_our_comment(comment: str) -> bool:
    return bool(_OUR_COMMENT.fullmatch(re.sub("</?p>", "", comment)))


def _comment(script: Script) -> str:
    return ", ".join(f"{m.label}: {shown(m.points)}/{shown(m.maximum)}" for m in script.marks)
