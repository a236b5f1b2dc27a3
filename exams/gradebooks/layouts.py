"""Recognising a platform's gradebook, its items and their maxima.

A layout is known by marks that only it has. Anything else is refused, since a maximum that is
guessed wrongly scales every grade.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.files.person_columns import NAME_HEADINGS, is_nobody
from eigendrill.exams.files.tables import Row, cell, find_column, find_columns, is_among

_NUMBER = re.compile(r"-?\d+([.,]\d+)?([eE][-+]?\d\d?)?")
_THOUSANDS = re.compile(r"\d{1,3}(,\d{3})+(\.\d+)?")
_NOT_IN_POINTS = "must be graded in points"
_CALCULATED = "is calculated by the platform"

_CANVAS_ITEM = re.compile(r"(.+) \(\d+\)", re.DOTALL)
_CANVAS_TOTAL = re.compile(r"(Current|Final) (Score|Points|Grade)|Override (Score|Grade)")
_BLACKBOARD_ITEM = re.compile(r"(.+?) ?\[([^\[\]]+)\] ?\|\w+", re.DOTALL)
_BLACKBOARD_POINTS = re.compile(
    r"Total Pts: ?(?P<sum>up to )?(?P<points>[\d.,]+) ?(?P<kind>.*)", re.IGNORECASE
)
_BRIGHTSPACE_ITEM = re.compile(
    r"(?P<title>.+) Points Grade ?(?:<(?P<kind>\w+)(?: Max ?Points: ?(?P<points>[\d.,]+))?.*>)?",
    re.IGNORECASE | re.DOTALL,
)
_MOODLE_ITEM = re.compile(r"(?P<item>(?:[^:]+: ?)?(?P<title>.+)) \((?P<display>[^()]+)\)", re.S)
_PARTICIPANT = re.compile(r"([^\W\d]\D*)\d+")


@dataclass(frozen=True, slots=True)
class Item:
    """A column of grades. Its maximum is one for all, or in a column, or not in the file at all."""

    title: str
    maximum: str | None = None
    maximum_column: int | None = None
    fault: str = ""  # why it cannot take points

    def maximum_of(self, row: Row) -> str | None:
        return self.maximum if self.maximum_column is None else cell(row, self.maximum_column)


@dataclass(frozen=True, slots=True)
class Layout:
    name: str
    items: dict[int, Item]  # by column
    named: dict[str, int] = field(default_factory=dict)  # columns that their headings do not tell
    kept: dict[str, str] = field(default_factory=dict)  # the meanings of cells that get no grade
    lock: int | None = None
    comments: int | None = None
    is_worksheet: bool = False
    quotes_all: bool = False
    encoding: str = "utf-8"


def number_in(text: str | None) -> float | None:
    return float(text.replace(",", ".")) if text and _NUMBER.fullmatch(text) else None


def _without_thousands(text: str) -> str:
    """Only Moodle writes three decimals, so elsewhere "1,000" is a thousand."""
    return text.replace(",", "") if _THOUSANDS.fullmatch(text) else text


def layout_of(header: Row, rows: Sequence[Row], chosen: int | None, source: str) -> Layout | None:
    """`chosen` is the column that the user named."""
    return (
        _blackboard(header, source)
        or _brightspace(header)
        or _canvas(header, rows, source)
        or _worksheet(header, rows, chosen, source)
        or _grade_export(header)
    )


def _blackboard(header: Row, source: str) -> Layout | None:
    items = {}
    for column, text in enumerate(header):
        if not (item := _BLACKBOARD_ITEM.fullmatch(text)):
            continue
        if not (found := _BLACKBOARD_POINTS.fullmatch(item[2])):
            raise AuthorError(
                f"{source} looks like Blackboard's Grade Center, but the maximum in {text!r} is "
                'not written "Total Pts"; download it with Blackboard set to English.'
            )
        is_score = is_among(found["kind"], ("", "Score"))
        fault = "" if is_score else f"{_NOT_IN_POINTS}, and shown as Score"
        points = _without_thousands(found["points"])
        items[column] = Item(item[1], points, fault=_CALCULATED if found["sum"] else fault)
    if not items:
        return None
    kept = dict.fromkeys(("exempt", "exempted"), "exempt")
    return Layout(
        "Blackboard's Grade Center", items, kept=kept, quotes_all=True, encoding="utf-8-sig"
    )


def _brightspace(header: Row) -> Layout | None:
    if not find_columns(header, ["End-of-Line Indicator"]):
        return None
    items = {}
    for column, text in enumerate(header):
        if found := _BRIGHTSPACE_ITEM.fullmatch(text):
            is_numeric = is_among(found["kind"] or "Numeric", ("Numeric",))
            # Only a file made from the import template has no brackets, and so no maximum.
            points = _without_thousands(found["points"] or "") if found["kind"] else None
            items[column] = Item(found["title"], points, fault="" if is_numeric else _NOT_IN_POINTS)
    return Layout("Brightspace's grades", items, kept={"exempt": "exempt"}, encoding="utf-8-sig")


def _canvas(header: Row, rows: Sequence[Row], source: str) -> Layout | None:
    landmarks = (["student", "lastname"], ["id"], ["section"])
    if not all(find_columns(header, names) for names in landmarks):
        return None
    possible = next(
        (row for row in rows if any(is_among(t, ("Points Possible",)) for t in row)), None
    )
    if possible is None:
        raise AuthorError(
            f'{source} looks like a Canvas gradebook, but has no row "Points Possible"; export it '
            "again."
        )
    items = {}
    for column, text in enumerate(header):
        found, points = _CANVAS_ITEM.fullmatch(text), cell(possible, column)
        if total := _CANVAS_TOTAL.search(text):
            fault = f"has “{total[0]}” in its heading, so Canvas would not import it"
            items[column] = Item(found[1] if found else text, fault=fault)
        elif found or number_in(points) is not None:
            items[column] = Item(found[1] if found else text, _without_thousands(points))
    name = find_column(header, ["student"])
    kept = {"ex": "excused", "na": "the assignment is not open to this student (N/A)"}
    return Layout("Canvas's gradebook", items, {} if name is None else {"name": name}, kept)


def _worksheet(header: Row, rows: Sequence[Row], chosen: int | None, source: str) -> Layout | None:
    grade, maximum = find_column(header, moodle.GRADE), find_column(header, moodle.MAXIMUM)
    scale, lock = find_column(header, moodle.SCALE), find_column(header, moodle.CAN_BE_CHANGED)
    has_participants = _are_participants([row[0] for row in rows if not is_nobody(header, row)])
    is_headed = maximum is not None or scale is not None
    if is_headed and (has_participants or find_columns(header, moodle.PARTICIPANT)):
        grade = maximum - 1 if grade is None and maximum and has_participants else grade
    elif has_participants and (grade := chosen or grade) and _is_grade_column(grade, rows):
        maximum = grade + 1
    else:
        return None
    if grade is None:
        return None
    if maximum is not None and lock is None:
        lock = maximum + 1
        words = {cell(row, lock) for row in rows}
        if not is_headed and len(words) > 1 and not any(is_among(w, moodle.NO) for w in words):
            raise AuthorError(
                f"Some grades in {source} are locked, but it cannot be told which. "
                f"{moodle.OTHER_LANGUAGE}"
            )
    item = Item(header[grade], None, maximum, "" if maximum is not None else _NOT_IN_POINTS)
    named = {"name": 1} if not find_columns(header, NAME_HEADINGS) and grade > 1 else {}
    comments = find_column(header, moodle.COMMENTS)
    name = "Moodle's grading worksheet"
    return Layout(name, {grade: item}, named, lock=lock, comments=comments, is_worksheet=True)


def _are_participants(cells: Sequence[str]) -> bool:
    """Like "Participant 7301": one word for all, and then a number."""
    words = {found and found[1] for found in map(_PARTICIPANT.fullmatch, cells)}
    return len(words) == 1 and len(words.pop() or "") > 2


def _is_grade_column(column: int, rows: Sequence[Row]) -> bool:
    """In any language, a worksheet's grade is followed by the maximum and then by yes or no."""
    maxima, locks = ({cell(row, column + step) for row in rows} for step in (1, 2))
    is_maximum = len(maxima) == 1 and re.fullmatch(r"\d+[.,]\d+", maxima.pop()) is not None
    has_dates = all(len(row) >= column + 5 for row in rows)  # of the submission and of the grade
    return is_maximum and has_dates and len(locks) <= 2 and all(map(str.isalpha, locks))


def _grade_export(header: Row) -> Layout | None:
    items = {}
    for column, text in enumerate(header):
        found = _MOODLE_ITEM.fullmatch(text)
        if found and is_among(found["display"], moodle.IN_POINTS):
            is_total = is_among(found["item"], moodle.COURSE_TOTAL)
            items[column] = Item(found["title"], fault=_CALCULATED if is_total else "")
        elif found and is_among(found["display"], moodle.NOT_IN_POINTS):
            fault = "is not in points; export it with the display type Real"
            items[column] = Item(found["title"], fault=fault)
    has_names = find_columns(header, moodle.FIRST_NAME) and find_columns(header, moodle.LAST_NAME)
    return Layout("Moodle's grade export", items) if items and has_names else None
