"""What the columns of a table mean: who a row is from, and which cell answers which question."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.files.person_columns import EMAILS, IDS, LOGINS, NAME_HEADINGS, name_columns
from eigendrill.exams.files.tables import Row, cell, find_column, header_key, is_among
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

_NUMBERED = re.compile(
    r"(?P<word>q(?:uestion)?|problem|answer)?[\s_#]*(?P<number>\d{1,3})(?!\d)"
    r"(?:[\s._-]*\(?(?P<part>[a-z])(?![^\W_])\)?)?",
    re.IGNORECASE,
)
_ABOUT_AN_ANSWER = re.compile(r"[\W_](score|points?|pts|marks?|grade|feedback|comments?)\W*$", re.I)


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
        def merit(column: int) -> tuple[int, bool]:
            return _known(rows, column, directory), any(cell(row, column) for row in rows)

        return max(columns, key=merit, default=None)

    headed = (find_column(header, [heading]) for heading in HEADINGS["student"])
    student = named.get("student", likeliest(column for column in headed if column is not None))
    email = find("email")
    if email is None:  # under a heading in another language
        addresses = (c for c in range(len(header)) if any("@" in cell(row, c) for row in rows))
        email = likeliest(c for c in addresses if _known(rows, c, directory))
    if student is None and email is None:  # under a heading that `exam` got with --id-column
        student = likeliest(c for c in range(len(header)) if _holds_ids(header, rows, c, directory))
    names = [named["name"]] if "name" in named else name_columns(header)
    return IdentityColumns(student, email, tuple(names), find("code"))


def _holds_ids(header: Row, rows: Sequence[Row], column: int, directory: Directory) -> bool:
    """Numbers from 1 up might as well count the rows, or be answers."""
    if is_among(header[column], KNOWN_HEADINGS):
        return False
    ids = [text for row in rows if directory.by_id(text := cell(row, column))]
    counts = set(map(str, range(max(len(rows), 99) + 1)))
    return 2 * len(ids) > len(rows) and not counts.issuperset(ids)


def _known(rows: Sequence[Row], column: int, directory: Directory) -> int:
    return len({directory.by_id(cell(row, column)) for row in rows} - {None})
