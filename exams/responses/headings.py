"""What the headings of a table mean, and which columns say who a row is from."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.files.person_columns import EMAILS, IDS, LOGINS, NAME_HEADINGS, name_columns
from eigendrill.exams.files.tables import Row, cell, find_column, find_columns, is_among
from eigendrill.exams.people import Claim, Directory

# Earlier headings are preferred.
HEADINGS = {
    "student": ("student", *IDS, *LOGINS, *moodle.PARTICIPANT),
    "email": (*EMAILS, "username"),
    "name": NAME_HEADINGS,
    "role": moodle.ROLE,
    "code": ("code", "variant", "variant code"),
    "question": ("question", "label", "part", "problem", "item"),
    "answer": ("answer", "response"),
    "attempt": ("attempt", "attempt number"),
    "time": ("timestamp", "submitted", "submitted at", *moodle.STARTED, "time", "date"),
    "state": moodle.STATE,
}
KNOWN_HEADINGS = tuple(heading for headings in HEADINGS.values() for heading in headings)
NAMEABLE = ("student", "email", "name", "code", "question", "answer", "attempt", "time")


@dataclass(frozen=True, slots=True)
class IdentityColumns:
    student: int | None
    email: int | None
    names: tuple[int, ...]
    code: int | None

    @property
    def used(self) -> set[int]:
        return {c for c in (self.student, self.email, self.code, *self.names) if c is not None}

    def claim(self, row: Row) -> Claim:
        student = cell(row, self.student)
        name = " ".join(filter(None, (cell(row, column) for column in self.names)))
        return Claim(
            (student,) if student else (), name, cell(row, self.email), cell(row, self.code)
        )


def column_for(role: str, header: Row, named: Mapping[str, int]) -> int | None:
    """The column that the user named, or else the one with a heading for this role."""
    return named.get(role, find_column(header, HEADINGS[role]))


def identity_columns(
    header: Row, rows: Sequence[Row], directory: Directory, named: dict[str, int]
) -> IdentityColumns:
    """An export has several ids, so the column that holds the class's own is taken."""

    def likeliest(columns: Iterable[int]) -> int | None:
        def merit(column: int) -> tuple[int, bool]:
            return _students_in(rows, column, directory), any(cell(row, column) for row in rows)

        return max(columns, key=merit, default=None)

    student = named.get("student", likeliest(find_columns(header, HEADINGS["student"])))
    email = column_for("email", header, named)
    if email is None:  # under a heading in another language
        addresses = (c for c in range(len(header)) if any("@" in cell(row, c) for row in rows))
        email = likeliest(c for c in addresses if _students_in(rows, c, directory))
    if student is None and email is None:  # under a heading that `exam` got with --id-column
        student = likeliest(c for c in range(len(header)) if _holds_ids(header, rows, c, directory))
    names = [named["name"]] if "name" in named else name_columns(header)
    return IdentityColumns(student, email, tuple(names), column_for("code", header, named))


def _holds_ids(header: Row, rows: Sequence[Row], column: int, directory: Directory) -> bool:
    """Numbers from 1 up might as well count the rows, or be answers."""
    if is_among(header[column], KNOWN_HEADINGS):
        return False
    ids = [text for row in rows if directory.by_id(text := cell(row, column))]
    counts = set(map(str, range(max(len(rows), 99) + 1)))
    return 2 * len(ids) > len(rows) and not counts.issuperset(ids)


def _students_in(rows: Sequence[Row], column: int, directory: Directory) -> int:
    return len({directory.by_id(cell(row, column)) for row in rows} - {None})
