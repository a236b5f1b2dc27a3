"""A class list, plain or as a platform exports it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import zip_longest
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.files.limits import ROSTER_ROWS
from eigendrill.exams.files.person_columns import (
    EMAILS,
    IDS,
    LOGINS,
    NAME_HEADINGS,
    PERSON_HEADINGS,
    is_nobody,
    name_columns,
)
from eigendrill.exams.files.tables import (
    Row,
    cell,
    find_column,
    find_columns,
    find_header,
    is_among,
    read_rows,
)
from eigendrill.exams.files.text import Warn
from eigendrill.exams.key import Person
from eigendrill.exams.notices import listed
from eigendrill.exams.people import loose_id
from eigendrill.notation.decoding import folded
from eigendrill.systems.errors import suggestion

_Body = list[tuple[int, list[str]]]  # each row with its number

_ROLES = (*moodle.ROLE, "course role", "user role", "enrollment type", "enrolment type")
_STUDENT_ROLES = (*moodle.STUDENT, "students", "learner", "student enrollment", "participant")
_STAFF_ROLES = (
    *moodle.STAFF,
    *("editing teacher", "instructor", "co-instructor", "lecturer", "faculty", "staff", "ta"),
    *("teaching assistant", "tutor", "grader", "marker", "facilitator", "course builder"),
    *("course creator", "designer", "administrator", "admin", "observer", "guest"),
    *(f"{role} enrollment" for role in ("teacher", "ta", "designer", "observer")),
)
_GUARDED = ("OrgDefinedId", "Username")
_MANGLED = re.compile(
    r"\d([.,]\d+)?E\+\d+|#[A-Z/0]+[!?]|#N/A|\d{4}-\d\d-\d\d( [\d:]+)?|\d{1,3}([,\xa0\u202f]\d{3})+"
)
_AS_A_DECIMAL = re.compile(r"(\d+)[.,]00?")
_SUMMARY = re.compile(
    r"((grand|class)?(totale?s?|count|sum|average|mean)(students)?|numberofstudents"
    r"|summe|gesamt|anzahl|suma|somme|합계|المجموع)\d*|\d+students"
)
_ALSO_A_NAME = re.compile(r"sum|suma|somme|mean|count")
_LOGIN = re.compile(r"[A-Za-z]+\d+")


def read_roster(
    path: Path,
    warn: Warn,
    id_column: str | None = None,
    name_column: str | None = None,
    encoding: str | None = None,
) -> list[Person]:
    rows = read_rows(path, encoding, warn, ROSTER_ROWS)
    named = [column for column in (id_column, name_column) if column]
    top = find_header(rows, [*PERSON_HEADINGS, *named])
    if top is None:
        first = ", ".join(next(row for row in rows if any(row)))[:80]
        raise AuthorError(
            f'{path} has no header such as student,name (it starts with "{first}"); add one, or '
            f"name the column of ids with --id-column. {moodle.OTHER_LANGUAGE}"
        )
    header = rows[top]
    body = [
        (number, _cells(header, row))
        for number, row in enumerate(rows[top + 1 :], top + 2)
        if row != header and not is_nobody(header, row)
    ]
    body = _without_staff(header, _without_summaries(body, path, warn), path, warn)
    if not body:
        raise AuthorError(f"{path} has a header but no students.")
    ids = _column(header, id_column, path) if id_column else _id_column(header, body, path)
    if not id_column and folded(header[ids]) != "student":
        warn(f'The ids in {path} are taken from the column "{header[ids]}" (see --id-column).')
    names = [_column(header, name_column, path)] if name_column else _name_columns(header, ids)
    if not names and len(list(filter(None, header))) > 1:
        warn(f"{path} has no column of names, so the sheets have none (see --name-column).")
    email = find_column(header, EMAILS)
    _drop_decimals(body, ids, path, warn)
    students = []
    for number, row in body:
        _check_row(row, len(header), ids, f"In {path}, row {number}")
        name = _one_line(" ".join(row[column] for column in names))
        students.append((number, Person(_one_line(row[ids]), name, cell(row, email))))
    if nameless := [person.student for _, person in students if names and not person.name]:
        warn(f"{path} gives no name for {listed(nameless)}; each still gets a sheet.")
    return _without_repeats(students, path, warn)


def _cells(header: Row, row: Row) -> list[str]:
    """One for each heading, without the # that Brightspace puts before an id to keep its zeros."""
    return [
        text.removeprefix("#") if _is_guarded(heading, text) else text
        for heading, text in zip_longest(header, row, fillvalue="")
    ]


def _is_guarded(heading: str, text: str) -> bool:
    return text[:1] == "#" and is_among(heading, _GUARDED) and not _MANGLED.fullmatch(text)


def _without_summaries(body: _Body, path: Path, warn: Warn) -> _Body:
    """The last rows, if they are like "Total, 25". One with any other word is a student's."""
    body = list(body)
    while len(body) > 1:
        number, row = body[-1]
        label, *figures = filter(None, row)
        words = re.sub(r"(?i)students?", "", "".join(figures))
        if not _SUMMARY.fullmatch(folded(label)) or any(map(str.isalpha, words)):
            break
        if _may_be_a_student(label, row, body[0][1]):
            break
        warn(f"In {path}, row {number} ({label}) sums up the others, and gets no sheet.")
        body.pop()
    return body


def _may_be_a_student(label: str, row: Row, first: Row) -> bool:
    """As the login sum12 is, or the name Suma where the first student has a name too."""
    if _LOGIN.fullmatch(label):
        return True
    above = first[row.index(label) :][:1]
    return bool(_ALSO_A_NAME.fullmatch(label.lower())) and any(map(str.isalpha, "".join(above)))


def _drop_decimals(body: _Body, ids: int, path: Path, warn: Warn) -> None:
    """A program that took the ids for numbers wrote 1001.0. Beside 1001.5, that is an id."""
    found = [(row, _AS_A_DECIMAL.fullmatch(row[ids])) for _, row in body]
    if any(re.fullmatch(r"\d+[.,]\d+", row[ids]) for row, whole in found if not whole):
        return
    if wholes := [(row, whole) for row, whole in found if whole]:
        warn(f"In {path}, ids such as {wholes[0][1][0]} are read as {wholes[0][1][1]}.")
    for row, whole in wholes:
        row[ids] = whole[1]


def _without_staff(header: Row, body: _Body, path: Path, warn: Warn) -> _Body:
    """A spare sheet costs less than a missing one, so an unknown role counts as a student's."""
    column = find_column(header, _ROLES)
    if column is None:
        return body
    who = name_columns(header) or [0]
    students, staff, unknown = [], [], []
    for number, row in body:
        roles = [role.strip() for role in re.split("[,;،]", row[column]) if role.strip()]
        if roles and all(is_among(role, _STAFF_ROLES) for role in roles):
            staff.append(f"{_one_line(' '.join(row[c] for c in who))} ({row[column]})")
            continue
        students.append((number, row))
        if roles and not any(is_among(role, _STUDENT_ROLES) for role in roles):
            unknown.append(row[column])
    if staff:
        warn(f"These people in {path} are not students, and get no sheet: {', '.join(staff)}.")
    if unknown:
        names = listed(list(dict.fromkeys(unknown)))
        warn(f"People in {path} with these roles get a sheet, as students do: {names}.")
    return students


def _one_line(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(text.split()))


def _column(header: Row, name: str, path: Path) -> int:
    if (column := find_column(header, [name])) is not None:
        return column
    raise AuthorError(f"{path} has no column {name!r}; {suggestion(name, filter(None, header))}")


def _id_column(header: Row, body: _Body, path: Path) -> int:
    # "Student" holds the id in a plain roster, but the name in Canvas, which has an "ID" beside it.
    has_names, has_other_id = find_columns(header, NAME_HEADINGS), find_columns(header, IDS)
    order = [*IDS, *LOGINS, *EMAILS]
    order.insert(len(order) if has_other_id and not has_names else 0, "student")
    if find_columns(header, moodle.MAXIMUM):
        order.remove("id")  # a German worksheet's participant, which each assignment numbers anew
    found = find_columns(header, [*order, *moodle.PARTICIPANT])
    if not found:
        raise AuthorError(
            f"{path} has no column of student ids among {', '.join(filter(None, header))}; head "
            f'one "student", or name it with --id-column. {moodle.OTHER_LANGUAGE}'
        )
    # Platforms export columns that a site never fills.
    return next((column for column in found if any(row[column] for _, row in body)), found[0])


def _name_columns(header: Row, ids: int) -> list[int]:
    names = [column for column in name_columns(header) if column != ids]
    return names or [column for column in find_columns(header, ["student"]) if column != ids]


def _check_row(row: Row, width: int, ids: int, where: str) -> None:
    if any(row[width:]):
        raise AuthorError(
            f"{where} has more cells than the header; put a name that has a comma in quotes."
        )
    if not row[ids]:
        shown = ", ".join(filter(None, row))[:60]
        raise AuthorError(
            f"{where} ({shown}) has no id; fill it in, delete the row, or choose another column "
            "with --id-column."
        )
    if _MANGLED.fullmatch(row[ids]):
        raise AuthorError(
            f"{where} has the id {row[ids]}, which a spreadsheet has altered; format the column "
            "as text and enter the ids again."
        )


def _without_repeats(
    students: Sequence[tuple[int, Person]], path: Path, warn: Warn
) -> list[Person]:
    seen: dict[str, tuple[int, Person]] = {}
    for number, person in students:
        first, earlier = seen.setdefault(loose_id(person.student), (number, person))
        if earlier != person:
            raise AuthorError(
                f"In {path}, rows {first} and {number} have the same id: {_shown(earlier)} and "
                f"{_shown(person)}."
            )
        if first != number:
            warn(f"In {path}, row {number} repeats row {first}; {person.student} gets one sheet.")
    return [student for _, student in seen.values()]


def _shown(person: Person) -> str:
    return " ".join(filter(None, (person.student, person.name, person.email)))
