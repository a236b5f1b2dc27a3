"""What marks out Moodle's Responses report in any language, and which attempts are finished."""

from __future__ import annotations

import re

from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.files.tables import Row, cell, find_columns, is_among
from eigendrill.notation.decoding import folded

_RESPONSE = re.compile(rf"({'|'.join(map(folded, moodle.RESPONSE))})(\d{{1,4}})")
_GRADE = re.compile(r"[^\d/]+/\d+([.,]\d+)?")  # "Grade/10.00"
_FIRST_QUESTION = re.compile(r"\D+1|1\D+")
_BEFORE_THE_GRADE = 4  # at least two names, the state and a time


def is_response_heading(text: str) -> bool:
    return bool(_RESPONSE.fullmatch(folded(text)))


def response_columns(header: Row) -> list[int]:
    """In the order of their numbers, wherever a spreadsheet has moved them."""
    headed = (_RESPONSE.fullmatch(folded(text)) for text in header)
    numbers = {column: int(found[2]) for column, found in enumerate(headed) if found}
    return sorted(numbers, key=numbers.__getitem__)


def is_average(header: Row, row: Row) -> bool:
    """The row of means at the end. It has no first name, unlike a student called Media."""
    is_named_so = is_among(row[0], moodle.AVERAGE) and not cell(row, 1)
    return is_named_so and any(map(is_response_heading, header))


def grade_column(header: Row) -> int | None:
    """In every language it holds the quiz's maximum, and the numbered questions follow it."""
    for column, text in enumerate(header):
        if column >= _BEFORE_THE_GRADE and _GRADE.fullmatch(text):
            return column if any(map(_FIRST_QUESTION.fullmatch, header[column + 1 :])) else None
    return None


def is_in_another_language(header: Row) -> bool:
    is_known = response_columns(header) and find_columns(header, moodle.STATE)
    return grade_column(header) is not None and not is_known


def is_finished(row: Row, state: int | None, grade: int | None) -> bool | None:
    """None if it cannot be told. A site may reword the states, but not the dash for no grade."""
    if is_among(cell(row, state), moodle.UNFINISHED):
        return False
    if is_among(cell(row, state), moodle.FINISHED):
        return True
    if grade is not None:
        return cell(row, grade) != "-"
    return None if folded(cell(row, state)) else True
