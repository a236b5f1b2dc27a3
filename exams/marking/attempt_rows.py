"""Submissions from a table with one row per attempt."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.marking import moodle_report
from eigendrill.exams.marking.answer_columns import AnswerColumns, answer_columns
from eigendrill.exams.marking.cells import cell_responses, is_blank
from eigendrill.exams.marking.headings import Row, cell
from eigendrill.exams.marking.response_table import ResponseTable
from eigendrill.exams.marking.stack_cells import StackColumns
from eigendrill.exams.results.records import Response, Submission
from eigendrill.systems.asks import ASKS


def by_attempt(table: ResponseTable) -> list[Submission]:
    named = {role: column for role, column in table.named.items() if role in table.labels}
    is_moodles = table.layout.platform == "moodle"
    maybe_stack = {*table.layout.titles, *named.values()} if is_moodles else ()
    stack = StackColumns(table.key, {c: table.cells(c) for c in sorted(maybe_stack)})
    found = _answer_columns(table, stack.columns() | named)
    stack.check(found.columns, table.source, table.notices)
    orders, finished = table.orders(), _finished(table)
    shapes: dict[int, dict[str, tuple[int, int]]] = {}
    for label, problem in zip(table.labels, table.key.variants[0].problems, strict=True):
        if (column := found.columns.get(label)) is not None:
            shapes.setdefault(column, {})[label] = ASKS[problem.ask].shape(problem)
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
    named = {**chosen, **dict.fromkeys(label for label in table.absent if label in table.labels)}
    taken = table.identity.used | set(table.named.values())
    found = answer_columns(table.header, table.layout, table.key, named, taken, table.source)
    filled = [c for c in found.spare if any(table.cells(c))]
    unused = [table.header[column][:60] for column in filled if cell(table.header, column)]
    if lacking := [x for x in table.labels if x not in found.columns and x not in named]:
        problem = f"{table.source} has no column for {', '.join(lacking)}"
        if unused or not found.columns:
            raise AuthorError(
                f"{problem}: name it with --column {lacking[0]}=HEADING, or give "
                f"--column {lacking[0]}= if there is none. {table.listed_headings()}"
            )
        table.note("no-column", f"{problem}, so everybody's answer there is blank.")
    if unused:
        table.note("unused", f"These columns were not used: {', '.join(unused)}.")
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
        table.note("columns", f"The questions were taken in order: {'; '.join(pairs)}.")
    return found


def _responses(
    table: ResponseTable,
    row: Row,
    shapes: Mapping[int, Mapping[str, tuple[int, int]]],
    stack: StackColumns,
) -> Iterator[tuple[str, Response]]:
    """`shapes` has, for each column, the labels that it answers and the shape of each."""
    for column, parts in shapes.items():
        text, labels, platform = cell(row, column), list(parts), table.layout.platform
        if is_blank(text) or (text, platform) == ("-", "moodle"):
            yield from ((label, Response(text, "")) for label in labels)
        else:
            dealt = stack.responses(text, column, labels)
            yield from zip(labels, dealt or cell_responses(text, parts, platform), strict=True)
