"""grades.csv and changes.csv."""

from __future__ import annotations

from collections.abc import Sequence

from eigendrill.files.tables import csv_bytes
from eigendrill.grader.classroom.history import Change
from eigendrill.grader.classroom.records import shown
from eigendrill.grader.classroom.results import ClassResults
from eigendrill.grader.classroom.review import review_reason


def grades_csv(results: ClassResults) -> bytes:
    labels = [slot.label for slot in results.key.slots]
    # Excel needs a byte-order mark for accents, and a careless script takes that for part of the
    # first heading. So the first is one that no script depends on.
    rows = [["name", "student", "email", *labels, "total", "out_of", "status", "review"]]
    for script in results.scripts:
        person = script.person
        points = (*(mark.points for mark in script.marks), script.total, results.maximum)
        review = " ".join(mark.label for mark in script.marks if review_reason(mark))
        rows.append(
            [person.name, person.student, person.email, *map(shown, points), script.status, review]
        )
    return csv_bytes(rows, mark=True)


def changes_csv(changes: Sequence[Change]) -> bytes:
    rows = [["name", "student", "question", "before", "after", "reason"]]
    for change in changes:
        points = ("" if each is None else shown(each) for each in (change.before, change.after))
        rows.append([change.name, change.student, change.label, *points, change.reason])
    return csv_bytes(rows, mark=True)
