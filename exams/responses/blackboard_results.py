"""Blackboard's test results, brought to one row per attempt with each question in one column."""

from __future__ import annotations

import re
from collections import Counter
from functools import lru_cache

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.markup import pieces_of, plain_text
from eigendrill.exams.files.person_columns import PERSON_HEADINGS
from eigendrill.exams.files.tables import Row, cell, is_among
from eigendrill.exams.people import loose_id
from eigendrill.notation.decoding import folded

Rows = dict[int, list[str]]  # by their number in the file

_ABOUT_A_QUESTION = ("questionid", "question", "answer")
_NO_QUESTION = "Additional Content"


def question_columns(header: Row) -> list[tuple[int, int]]:
    """The columns of each question's text and of its answer, in the layout "By User"."""
    columns = {folded(text): column for column, text in enumerate(header)}
    numbers = (found[1] for key in columns if (found := re.fullmatch(r"questionid(\d{1,4})", key)))
    return [
        (columns[f"question{number}"], columns[f"answer{number}"])
        for number in sorted(numbers, key=int)
        if {f"question{number}", f"answer{number}"} <= columns.keys()
    ]


@lru_cache(maxsize=1000)  # every row repeats them
def question_text(html: str) -> str:
    return " ".join(plain_text(pieces_of(html)).split())


def by_attempt(header: list[str], rows: Rows) -> tuple[list[str], Rows]:
    """The layout "By Question and User" as "By User". Any other table comes back as it is.

    A question that comes again starts a new attempt.
    """
    keys = [folded(text) for text in header]
    if not {"username", "possiblepoints", *_ABOUT_A_QUESTION} <= set(keys):
        return header, rows
    number, question, answer = map(keys.index, _ABOUT_A_QUESTION)
    person = [column for column, text in enumerate(header) if is_among(text, PERSON_HEADINGS)]
    attempts: dict[int, dict[str, list[str]]] = {}
    latest: dict[str, int] = {}
    for place, row in rows.items():
        which, user = cell(row, number), loose_id(cell(row, keys.index("username")))
        if not which or _NO_QUESTION in (which, cell(row, question)):
            continue
        if user not in latest or which in attempts[latest[user]]:
            latest[user], attempts[place] = place, {}
        attempts[latest[user]][which] = [which, cell(row, question), cell(row, answer)]
    count = max(map(len, attempts.values()), default=0)
    headings = (f"{header[c]} {n + 1}" for n in range(count) for c in (number, question, answer))
    return [*(header[column] for column in person), *headings], {
        place: [
            *(cell(rows[place], column) for column in person),
            *(text for which in sorted(asked, key=_in_order) for text in asked[which]),
        ]
        for place, asked in attempts.items()
    }


def _in_order(question_id: str) -> int:
    found = re.fullmatch(r"Question ID (\d{1,4})", question_id)
    return int(found[1]) if found else 0


def is_shuffled(header: Row, rows: Rows) -> bool:
    columns = question_columns(header)
    texts = ({question_text(cell(row, column)) for row in rows.values()} for column, _ in columns)
    return any(len(each - {""}) > 1 for each in texts)


def aligned(header: Row, rows: Rows, source: str) -> Rows:
    """A test may give each student the questions in another order, so they go by their text."""
    if not (columns := question_columns(header)):
        return rows
    asked = {number: _asked(row, columns) for number, row in rows.items()}
    order = list(
        max(asked.values(), key=lambda each: sum(text != "" for text, _ in each), default={})
    )
    moved: Rows = {}
    for number, answers in asked.items():
        if strange := [each[0] for each in answers if each not in order and any(answers[each])]:
            raise AuthorError(
                f"In {source}, row {number} has a question that other students were not asked: "
                f"“{strange[0][:60]}”. Every student must get the same questions."
            )
        row = moved[number] = [*rows[number], *[""] * (len(header) - len(rows[number]))]
        for (question, answer), each in zip(columns, order, strict=True):
            row[question], row[answer] = answers.get(each, ("", ""))
    return moved


def _asked(row: Row, columns: list[tuple[int, int]]) -> dict[tuple[str, int], tuple[str, str]]:
    """The two cells of each question, under its text and the number of times that has come."""
    turns, asked = Counter[str](), {}
    for question, answer in columns:
        turns[text := question_text(cell(row, question))] += 1
        asked[text, turns[text]] = cell(row, question), cell(row, answer)
    return asked
