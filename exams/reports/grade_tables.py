"""grades.csv and changes.csv."""

from __future__ import annotations

from collections.abc import Sequence

from eigendrill.exams.files.tables import csv_bytes
from eigendrill.exams.points import shown
from eigendrill.exams.results.class_results import ClassResults
from eigendrill.exams.results.history import Change
from eigendrill.exams.results.marks import Script
from eigendrill.exams.results.review import review_reason


def why_not_final(script: Script) -> str | None:
    if script.status == "missing":
        return "nothing was handed in"
    if script.status == "provisional":
        return "an answer is still undecided"
    if unread := ", ".join(mark.label for mark in script.marks if mark.is_unread):
        return f"{unread} could not be read; decide it in overrides.csv, or give --unreadable zero"
    return None


def grades_csv(results: ClassResults) -> bytes:
    labels = results.key.labels
    # Excel needs a byte-order mark for accents, and a careless script takes that for part of the
    # first heading. So the first is one that no script depends on.
    rows = [["name", "student", "email", *labels, "total", "out_of", "status", "review", "note"]]
    for script in results.scripts:
        person = script.person
        points = (*(mark.points for mark in script.marks), script.total, results.maximum)
        review = " ".join(mark.label for mark in script.marks if review_reason(mark))
        note = f"Not final: {reason}." if (reason := why_not_final(script)) else ""
        who = (person.name, person.student, person.email)
        rows.append([*who, *map(shown, points), script.status, review, note])
    return csv_bytes(rows, mark=True)


def changes_csv(changes: Sequence[Change]) -> bytes:
    rows = [["name", "student", "question", "before", "after", "reason"]]
    for change in changes:
        points = ("" if each is None else shown(each) for each in (change.before, change.after))
        rows.append([change.name, change.student, change.label, *points, change.reason])
    return csv_bytes(rows, mark=True)
