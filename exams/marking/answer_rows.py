"""Submissions from a table with one row per answer."""

from __future__ import annotations

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.marking.cells import is_blank, plain_response
from eigendrill.exams.marking.headings import cell
from eigendrill.exams.marking.response_table import ResponseTable
from eigendrill.exams.results.records import Claim, Response, Submission


def by_answer(table: ResponseTable, question: int, answer: int) -> list[Submission]:
    """Without attempt numbers, answering a question again starts a new attempt.

    That attempt keeps the student's other answers, so that "last" is the last of each.
    """
    orders, attempt = table.orders(), table.column("attempt")
    numbers = list(table.rows)
    labels = dict(zip(numbers, map(table.label, table.cells(question)), strict=True))
    if labels and not any(labels.values()):
        raise AuthorError(
            f"In {table.source}, the column “{table.header[question]}” names none of the exam's "
            f"questions ({', '.join(table.labels)}); it starts with "
            f"“{table.cells(question)[0][:60]}”."
        )
    if None not in orders.values():
        numbers.sort(key=lambda number: orders[number] or 0)
    given: dict[tuple[Claim, str], dict[str, list[tuple[int, Response]]]] = {}
    spellings: dict[object, Claim] = {}
    for number in numbers:
        row = table.rows[number]
        claim, text = table.identity.claim(row), cell(row, answer)
        match = table.people.find(claim)
        who = match.person if match.person and not match.doubt else claim
        claim = spellings.setdefault(who, claim)
        answers = given.setdefault((claim, cell(row, attempt)), {})
        label = labels[number]
        if label is None:
            table.note(
                "unknown-question",
                f"Not marked: row {number}, from {claim}, answers “{cell(row, question)}”, "
                f"which is not in the exam: {text}",
            )
        elif not is_blank(text):
            response = table.checked(number, {label: plain_response(text)})[label]
            answers.setdefault(label, []).append((number, response))
    submissions = []
    for (claim, _), answers in given.items():
        for turn in range(max(map(len, answers.values()), default=1)):
            picked = {label: each[min(turn, len(each) - 1)] for label, each in answers.items()}
            rows = sorted(number for number, _ in picked.values())
            source = f"row{'s' * (len(rows) > 1)} {', '.join(map(str, rows))}" if rows else "a row"
            responses = {label: response for label, (_, response) in picked.items()}
            submissions.append(Submission(claim, source, responses))
    return submissions
