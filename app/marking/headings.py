"""What the columns of a table mean: who a row is from, and which cell answers which question."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from eigendrill.files.tables import find_column, header_key
from eigendrill.grader.classroom.directory import Directory
from eigendrill.grader.classroom.records import Claim
from eigendrill.systems.errors import UserError, suggestion

Row = Sequence[str]

# Earlier headings are preferred.
HEADINGS = {
    "student": (
        *("student", "student id", "student number", "student no", "id number", "sis user id"),
        *("sis id", "sid", "matriculation number", "user id", "sis login id", "login", "id"),
        *("username", "uid"),
    ),
    "email": ("email", "email address", "mail", "username"),
    "name": ("name", "full name", "student name"),
    "given": ("first name", "given name"),
    "family": ("last name", "surname", "family name"),
    "code": ("code", "variant", "variant code"),
    "question": ("question", "label", "part", "problem", "item"),
    "answer": ("answer", "response"),
    "attempt": ("attempt", "attempt number"),
    "time": ("timestamp", "submitted", "submitted at", "started on", "started", "time", "date"),
    "state": ("state", "status"),
}
NAMEABLE = ("student", "email", "name", "code", "question", "answer", "attempt", "time")

_NUMBERED = re.compile(
    r"(?P<word>q(?:uestion)?|problem|answer)?[\s_#]*(?P<number>\d{1,3})(?!\d)"
    r"(?:[\s._-]*\(?(?P<part>[a-z])(?![^\W_])\)?)?",
    re.IGNORECASE,
)
_ABOUT_AN_ANSWER = re.compile(r"[\W_](score|points?|pts|marks?|grade|feedback|comments?)\W*$", re.I)


def cell(row: Row, column: int | None) -> str:
    return row[column] if column is not None and column < len(row) else ""


def label_named(text: str, labels: Collection[str]) -> str | None:
    """The label that is all of this text: "q3a" for "Q3 (a)", "Question 3a" or "3a"."""
    wanted = header_key(text)
    short = re.sub(r"^(question|problem|answer|q)?0*(?=\d)", "q", wanted)
    if re.search(r"\d\W+\d", text):  # "1.1" is not question 11
        return None
    keys = {header_key(label): label for label in labels}
    return keys.get(wanted) or keys.get(short)


def label_opening(text: str, labels: Collection[str]) -> str | None:
    """The label that a question's title starts with, as in "Q2: find x(t)" or "3a) Eigenvalues"."""
    found = _NUMBERED.match(text)
    if not found or _ABOUT_AN_ANSWER.search(text):
        return None
    rest = text[found.end() :]
    if rest[:1].isalnum() or re.match(r"\S\d", rest):
        return None
    if not (found["word"] or found["part"] or re.match(r"[.):]", rest)):
        return None
    question = f"q{int(found['number'])}"
    choices = (question + (found["part"] or "").lower(), question)
    return next((label for label in choices if label in labels), None)


def column_called(header: Row, name: str, source: str) -> int:
    """The column with this heading, or with this number, or whose heading alone starts so."""
    keys, wanted = [header_key(heading) for heading in header], header_key(name)
    found = [column for column, key in enumerate(keys) if key == wanted and key]
    if not found and name.isdecimal() and 1 <= int(name) <= len(header):
        return int(name) - 1
    found = found or [c for c, key in enumerate(keys) if wanted and key.startswith(wanted)]
    if not found:
        hint = suggestion(name, filter(None, header))
        raise UserError(f"{source} has no column {name!r}; {hint}")
    if len(found) > 1:
        numbers = " and ".join(str(column + 1) for column in found)
        raise UserError(f"In {source}, {name!r} fits columns {numbers}; give the number instead.")
    return found[0]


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


def identity_columns(
    header: Row, rows: Sequence[Row], directory: Directory, named: dict[str, int]
) -> IdentityColumns:
    """An export has several ids, so the column that holds the class's own is taken."""

    def find(role: str) -> int | None:
        return named.get(role, find_column(header, HEADINGS[role]))

    def likeliest(columns: Iterable[int]) -> int | None:
        return max(columns, key=lambda column: _known(rows, column, directory), default=None)

    headed = (find_column(header, [heading]) for heading in HEADINGS["student"])
    student = named.get("student", likeliest(column for column in headed if column is not None))
    email = find("email")
    if email is None:  # under a heading in another language
        addresses = (c for c in range(len(header)) if any("@" in cell(row, c) for row in rows))
        email = likeliest(c for c in addresses if _known(rows, c, directory))
    parts = (find("given"), find("family")) if find("name") is None else (find("name"),)
    return IdentityColumns(student, email, tuple(c for c in parts if c is not None), find("code"))


def _known(rows: Sequence[Row], column: int, directory: Directory) -> int:
    return len({directory.by_id(cell(row, column)) for row in rows} - {None})
