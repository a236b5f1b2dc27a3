"""A class list, plain or as Moodle, Canvas or Google Forms exports it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from eigendrill.files.tables import find_column, find_header, header_key, read_rows
from eigendrill.files.text import Warn
from eigendrill.generator.exam.students import Student, listed, loose_id
from eigendrill.systems.errors import UserError, suggestion

# Each list is in order of preference.
_EMAILS = ("email", "email address", "mail")
_IDS = (
    *("student id", "student number", "student no", "id number", "sis user id", "sis id", "sid"),
    *("id", "user id", "matriculation number", "netid", "sis login id", "username", "login"),
    *_EMAILS,
    "identifier",
)
_NAMES = ("name", "full name", "student name")
_FIRST_NAMES = ("first name", "given name", "forename", "first")
_LAST_NAMES = ("last name", "surname", "family name", "last")
# Rows of a Canvas gradebook that are not students.
_NOT_STUDENTS = frozenset({"pointspossible", "manualposting", "muted", "studenttest"})
_MANGLED = re.compile(r"\d([.,]\d+)?E\+\d+|#[A-Z/0]+[!?]|#N/A|\d{4}-\d\d-\d\d( [\d:]+)?")


def read_roster(
    path: Path,
    warn: Warn,
    id_column: str | None = None,
    name_column: str | None = None,
    encoding: str | None = None,
) -> list[Student]:
    rows = read_rows(path, encoding, warn)
    named = [column for column in (id_column, name_column) if column]
    top = find_header(rows, ["student", *_IDS, *_NAMES, *_FIRST_NAMES, *_LAST_NAMES, *named])
    if top is None:
        first = ", ".join(next(row for row in rows if any(row)))[:80]
        raise UserError(
            f'{path} has no header such as student,name (it starts with "{first}"); add one, or '
            "name the column of ids with --id-column."
        )
    header = rows[top]
    body = [
        (number, [*row, *[""] * (len(header) - len(row))])
        for number, row in enumerate(rows[top + 1 :], top + 2)
        if row != header and _is_student(row)
    ]
    if not body:
        raise UserError(f"{path} has a header but no students.")
    ids = _column(header, id_column, path) if id_column else _id_column(header, body, path)
    if not id_column and header_key(header[ids]) != "student":
        warn(f'The ids in {path} are taken from the column "{header[ids]}" (see --id-column).')
    names = [_column(header, name_column, path)] if name_column else _name_columns(header, ids)
    if not names and len(list(filter(None, header))) > 1:
        warn(f"{path} has no column of names, so the sheets have none (see --name-column).")
    email = find_column(header, _EMAILS)
    students = []
    for number, row in body:
        _check_row(row, len(header), ids, f"In {path}, row {number}")
        name = _one_line(" ".join(row[column] for column in names))
        student = Student(_one_line(row[ids]), name, "" if email is None else row[email])
        students.append((number, student))
    if nameless := [student.id for _, student in students if names and not student.name]:
        warn(f"{path} gives no name for {listed(nameless)}; each still gets a sheet.")
    return _without_repeats(students, path, warn)


def _is_student(row: Sequence[str]) -> bool:
    """Not an empty row, a ruled line or one of Canvas's own rows."""
    words = next(filter(None, map(header_key, row)), None)
    return words is not None and words not in _NOT_STUDENTS


def _one_line(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(text.split()))


def _column(header: Sequence[str], name: str, path: Path) -> int:
    column = find_column(header, [name])
    if column is None:
        raise UserError(f"{path} has no column {name!r}; {suggestion(name, filter(None, header))}")
    return column


def _id_column(header: Sequence[str], body: Sequence[tuple[int, list[str]]], path: Path) -> int:
    # "Student" holds the id in a plain roster, but the name in Canvas, which has an "ID" beside it.
    has_names = find_column(header, (*_NAMES, *_FIRST_NAMES, *_LAST_NAMES)) is not None
    has_other_id = find_column(header, _IDS[: _IDS.index("netid")]) is not None
    order = (*_IDS, "student") if has_other_id and not has_names else ("student", *_IDS)
    found = [column for name in order if (column := find_column(header, [name])) is not None]
    if not found:
        raise UserError(
            f"{path} has no column of student ids among {', '.join(filter(None, header))}; head "
            'one "student", or name it with --id-column.'
        )
    # Platforms export columns that a site never fills.
    return next((column for column in found if any(row[column] for _, row in body)), found[0])


def _name_columns(header: Sequence[str], ids: int) -> list[int]:
    whole, student = find_column(header, _NAMES), find_column(header, ["student"])
    first, last = find_column(header, _FIRST_NAMES), find_column(header, _LAST_NAMES)
    if first is not None and last is not None:
        return [first, last]
    if whole is not None:
        # Beside "Surname" or "First name", a column "Name" holds the other half.
        halves = header_key(header[whole]) == "name"
        return [c for c in ((first, whole, last) if halves else (whole,)) if c is not None]
    return [column for column in (student, first, last) if column is not None and column != ids][:1]


def _check_row(row: Sequence[str], width: int, ids: int, where: str) -> None:
    if any(row[width:]):
        raise UserError(
            f"{where} has more cells than the header; put a name that has a comma in quotes."
        )
    if not row[ids]:
        shown = ", ".join(filter(None, row))[:60]
        raise UserError(
            f"{where} ({shown}) has no id; fill it in, delete the row, or choose another column "
            "with --id-column."
        )
    if _MANGLED.fullmatch(row[ids]):
        raise UserError(
            f"{where} has the id {row[ids]}, which a spreadsheet has altered; format the column "
            "as text and enter the ids again."
        )


def _without_repeats(
    students: Sequence[tuple[int, Student]], path: Path, warn: Warn
) -> list[Student]:
    seen: dict[str, tuple[int, Student]] = {}
    for number, student in students:
        first, earlier = seen.setdefault(loose_id(student.id), (number, student))
        if earlier != student:
            raise UserError(
                f"In {path}, rows {first} and {number} have the same id: {_shown(earlier)} and "
                f"{_shown(student)}."
            )
        if first != number:
            warn(f"In {path}, row {number} repeats row {first}; {student.id} gets one sheet.")
    return [student for _, student in seen.values()]


def _shown(student: Student) -> str:
    return " ".join(filter(None, (student.id, student.name, student.email)))
