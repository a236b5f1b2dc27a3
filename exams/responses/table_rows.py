"""Submissions from a table, with one row per attempt or one row per answer."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.asks.problem import asked
from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.files.tables import Row, cell
from eigendrill.exams.key import Key
from eigendrill.exams.notices import Notices
from eigendrill.exams.people import Claim
from eigendrill.exams.responses import moodle_report
from eigendrill.exams.responses.answer_columns import AnswerColumns, answer_columns
from eigendrill.exams.responses.cells import Shape, cell_responses, is_blank, plain_response
from eigendrill.exams.responses.stack_cells import StackColumns
from eigendrill.exams.responses.submissions import Response, Submission
from eigendrill.exams.responses.table import ResponseTable


def table_submissions(
    path: Path, key: Key, columns: Mapping[str, str], encoding: str | None, notices: Notices
) -> list[Submission]:
    table = ResponseTable(path, key, columns, encoding, notices)
    question, answer = table.column("question"), table.column("answer")
    if question is not None and answer is not None:
        return _by_answer(table, question, answer)
    return _by_attempt(table)


def _by_attempt(table: ResponseTable) -> list[Submission]:
    named = {role: column for role, column in table.named.items() if role in table.labels}
    is_moodles = table.layout.platform == "moodle"
    maybe_stack = {*table.layout.titles, *named.values()} if is_moodles else ()
    stack = StackColumns(table.key, {c: table.cells(c) for c in sorted(maybe_stack)})
    found = _answer_columns(table, stack.columns() | named)
    stack.check(found.columns, table.source, table.notices)
    orders, finished = table.orders(), _finished(table)
    shapes: dict[int, dict[str, Shape]] = {}
    for label, problem in zip(table.labels, table.key.variants[0].problems, strict=True):
        if (column := found.columns.get(label)) is not None:
            shapes.setdefault(column, {})[label] = asked(problem).type.shape
    return [
        Submission(
            table.identity.claim(row),
            f"row {number}",
            table.checked(number, dict(_responses(table, row, shapes, stack))),
            orders[number],
            finished[number],
            dealt=bool(stack),
        )
        for number, row in table.rows.items()
    ]


def _finished(table: ResponseTable) -> dict[int, bool]:
    is_moodles, state = table.layout.platform == "moodle", table.column("state")
    grade = moodle_report.grade_column(table.header) if is_moodles else None
    told = {n: moodle_report.is_finished(row, state, grade) for n, row in table.rows.items()}
    if is_moodles and (unknown := [number for number in told if told[number] is None]):
        raise AuthorError(
            f"In {table.source}, row {unknown[0]} has the state "
            f"“{cell(table.rows[unknown[0]], state)}”, which may or may not mean finished. "
            f"{moodle.OTHER_LANGUAGE}"
        )
    return {number: finished is not False for number, finished in told.items()}


def _answer_columns(table: ResponseTable, chosen: Mapping[str, int]) -> AnswerColumns:
    named = {**chosen, **dict.fromkeys(table.absent)}
    taken = table.identity.used | set(table.named.values())
    found = answer_columns(table.header, table.layout, table.key, named, taken, table.source)
    filled = [c for c in found.spare if any(table.cells(c))]
    unused = [table.header[column][:60] for column in filled if cell(table.header, column)]
    if lacking := [x for x in table.labels if x not in found.columns and x not in named]:
        problem = f"{table.source} has no column for {', '.join(lacking)}"
        if unused or not found.columns:
            raise AuthorError(
                f"{problem}: name it with --column {lacking[0]}=HEADING, or give "
                f"--column {lacking[0]}= if there is none. {table.about_headings()}"
            )
        table.notices.add("no-column", f"{problem}, so everybody's answer there is blank.")
    if unused:
        table.notices.add("unused", f"These columns were not used: {', '.join(unused)}.")
    if found.by_position:
        titles = table.layout.titles
        if table.is_shuffled:
            raise AuthorError(
                f"In {table.source}, students had the questions in different orders; name each "
                f"by the start of its text, as in --column {table.labels[0]}=TEXT. They are: "
                f"{'; '.join(title[:60] for title in titles.values())}"
            )
        pairs = (
            f"{x} is “{titles.get(c, table.header[c])[:60]}”" for x, c in found.columns.items()
        )
        table.notices.add("columns", f"The questions were taken in order: {'; '.join(pairs)}.")
    return found


def _responses(
    table: ResponseTable, row: Row, shapes: Mapping[int, Mapping[str, Shape]], stack: StackColumns
) -> Iterator[tuple[str, Response]]:
    """`shapes` has, for each column, the labels that it answers and the shape of each."""
    for column, parts in shapes.items():
        text, labels, platform = cell(row, column), list(parts), table.layout.platform
        if is_blank(text) or (text, platform) == ("-", "moodle"):
            yield from ((label, Response(text, "")) for label in labels)
        else:
            dealt = stack.responses(text, column, labels)
            yield from zip(labels, dealt or cell_responses(text, parts, platform), strict=True)


def _by_answer(table: ResponseTable, question: int, answer: int) -> list[Submission]:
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
            table.notices.add(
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
