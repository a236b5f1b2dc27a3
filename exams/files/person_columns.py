"""The headings that say who a row is about. Rosters, responses and gradebooks all use these."""

from __future__ import annotations

import re

from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.files.tables import Row, find_column
from eigendrill.notation.decoding import folded

# Each list is in order of preference.
IDS = (
    *("student id", "student number", "student no", *moodle.ID_NUMBER, "sis user id", "sis id"),
    *("org defined id", "sid", "id", "user id", "matriculation number"),
)
LOGINS = ("netid", "sis login id", *moodle.USERNAME, "login", "uid")
EMAILS = ("email", *moodle.EMAIL, "mail")
_WHOLE_NAMES = (*moodle.FULL_NAME, "student name", "name")
_FIRST_NAMES = (*moodle.FIRST_NAME, "given name", "forename", "first")
_LAST_NAMES = (*moodle.LAST_NAME, "family name", "last")
NAME_HEADINGS = (*_WHOLE_NAMES, *_FIRST_NAMES, *_LAST_NAMES)
PERSON_HEADINGS = ("student", *IDS, *LOGINS, *EMAILS, *NAME_HEADINGS, *moodle.PARTICIPANT)

_CANVAS_ROW = re.compile(r"pointspossible|muted|manualposting.*|studenttest")
# The logins of Canvas's test student, in any language, and of Blackboard's preview user.
_STAND_INS = {"SIS Login ID": re.compile("[0-9a-f]{40}"), "Username": re.compile(".+_previewuser")}


def name_columns(header: Row) -> list[int]:
    """The columns that make up a name, in the order in which it is written."""
    whole, first, last = (find_column(header, h) for h in (_WHOLE_NAMES, _FIRST_NAMES, _LAST_NAMES))
    if first is not None and last is not None:
        return [last, first] if header[last] == "성" else [first, last]
    if whole is not None and folded(header[whole]) != "name":
        return [whole]
    # Beside "Surname" or "First name", a column "Name" holds the other half.
    return [column for column in (first, whole, last) if column is not None]


def is_nobody(header: Row, row: Row) -> bool:
    """An empty row, a ruled line, one of Canvas's own rows, or a platform's pretended student."""
    words = next(filter(None, map(folded, row)), None)
    if words is None or _CANVAS_ROW.fullmatch(words):
        return True
    cells = dict(zip(header, row, strict=False))
    is_login = (login.fullmatch(cells.get(heading, "")) for heading, login in _STAND_INS.items())
    return any(is_login) and not cells.get("SIS User ID")
