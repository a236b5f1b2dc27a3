"""Submissions from a table, with one row per attempt or one row per answer."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from eigendrill.files import moodle_words as moodle
from eigendrill.files.tables import find_column, header_key, is_among, read_rows
from eigendrill.grader.classroom.directory import Directory
from eigendrill.grader.classroom.records import Claim, Notice, Response, Submission
from eigendrill.grader.classroom.roll import person_of
from eigendrill.marking import blackboard_results, moodle_report
from eigendrill.marking.answer_columns import (
    AnswerColumns,
    Layout,
    answer_columns,
    is_answer_heading,
    layout_of,
)
from eigendrill.marking.cells import cell_responses, is_blank, plain_response
from eigendrill.marking.headings import (
    HEADINGS,
    KNOWN_HEADINGS,
    NAMEABLE,
    Row,
    cell,
    column_called,
    identity_columns,
    label_named,
    label_opening,
)
from eigendrill.marking.stack_cells import StackColumns
from eigendrill.marking.times import instants
from eigendrill.systems.asks import ASKS
from eigendrill.systems.errors import UserError, suggestion
from eigendrill.systems.key import Key

_HEADER_ROWS = 30
_IN_FILE_ORDER = "repeated attempts count in the order of the file."
_OVERFLOW = "Its row has more cells than the header, as if an answer with commas lacked quotes."


def table_submissions(
    path: Path, key: Key, columns: Mapping[str, str], encoding: str | None, notices: list[Notice]
) -> list[Submission]:
    """`columns` maps a label, or a role such as "student", to the heading that the user named."""
    table = _Table(path, key, columns, encoding, notices)
    question, answer = table.column("question"), table.column("answer")
    if question is not None and answer is not None:
        return table.by_answer(question, answer)
    return table.by_attempt()


class _Table:
    def __init__(
        self,
        path: Path,
        key: Key,
        columns: Mapping[str, str],
        encoding: str | None,
        notices: list[Notice],
    ) -> None:
        self.key, self.notices, self.source = key, notices, str(path)
        self.labels = [slot.label for slot in key.slots]
        self.is_workbook = path.suffix.lower() == ".xlsx"
        for role in columns:
            if role not in (choices := (*self.labels, *NAMEABLE)):
                raise UserError(f"--column cannot name {role!r}; {suggestion(role, choices)}")
        rows = read_rows(path, encoding, lambda text: self.note("file", text), keep_markup=True)
        top = self._header_place(rows, columns)
        body = {
            number: row
            for number, row in enumerate(rows[top + 1 :], top + 2)
            # Pasting two exports together repeats the header; Moodle ends with a row of means.
            if any(row) and row != rows[top] and not is_among(row[0], moodle.AVERAGE)
        }
        self.header, self.rows = blackboard_results.by_attempt(rows[top], body, self.source)
        self.layout = self._layout(columns)
        self.named = {
            role: column_called(self.header, name, self.source)
            for role, name in columns.items()
            if name
        }
        self.absent = [role for role, name in columns.items() if not name]
        self.people = Directory(map(person_of, key.variants))
        self.identity = identity_columns(
            self.header, list(self.rows.values()), self.people, self.named
        )
        if not self.identity.used:
            raise UserError(
                f"{self.source} has no column that says whose answers they are: head one "
                f'"student", or name it with --column student=HEADING. {self._headings()}'
            )

    def note(self, kind: str, message: str) -> None:
        self.notices.append(Notice(kind, message))

    def column(self, role: str) -> int | None:
        return self.named.get(role, find_column(self.header, HEADINGS[role]))

    def _headings(self) -> str:
        return f"Its headings are: {', '.join(text[:40] for text in self.header[:30] if text)}."

    def _header_place(self, rows: list[list[str]], columns: Mapping[str, str]) -> int:
        known = set(map(header_key, (*columns.values(), *KNOWN_HEADINGS))) - {""}

        def likeness(place: int) -> tuple[int, bool]:
            words = {text for text in rows[place] if not text.isdecimal()}
            heads = (
                w for w in words if header_key(w) in known or is_answer_heading(w, self.labels)
            )
            return len(list(heads)), len(words - {""}) > 1

        filled = [place for place, row in enumerate(rows) if any(row)]
        if moodle_report.grade_column(rows[filled[0]]) is not None:
            return filled[0]  # in whatever language
        return max(filled[:_HEADER_ROWS], key=likeness)

    def _layout(self, columns: Mapping[str, str]) -> Layout:
        layout = layout_of(self.header, self.rows.values())
        is_labelled = any(map(self._label, layout.titles.values()))
        is_known = is_labelled or layout.platform not in ("", "moodle")
        if is_known or not moodle_report.is_in_another_language(self.header):
            return layout
        if not columns.keys() >= set(self.labels):
            raise UserError(
                f"{self.source} looks like Moodle's Responses report, in a language that "
                f"eigendrill does not know. {moodle.OTHER_LANGUAGE}"
            )
        return Layout("moodle", {})

    def _label(self, title: str) -> str | None:
        return label_named(title, self.labels) or label_opening(title, self.labels)

    def _cells(self, column: int | None) -> list[str]:
        return [cell(row, column) for row in self.rows.values()]

    def _orders(self) -> dict[int, float | None]:
        numbers = self._cells(self.column("attempt"))
        if all(map(str.isdecimal, numbers)):
            return dict(zip(self.rows, map(float, numbers), strict=True))
        time = self.column("time")
        if time is None and self.layout.platform == "canvas":
            # Its headings may be translated, and its rows have the newest attempt first.
            before = reversed(range(min(self.layout.titles)))
            time = next((c for c in before if None not in instants(self._cells(c))), None)
        texts = self._cells(time)
        times = instants(texts)
        unread = [
            text for text, at in zip(texts, times, strict=True) if not at and header_key(text)
        ]
        if unread and len(set(map(self.identity.claim, self.rows.values()))) < len(self.rows):
            self.note("columns", f"“{unread[0]}” was not understood as a time: {_IN_FILE_ORDER}")
        return dict(zip(self.rows, times, strict=True))

    def _checked(self, number: int, responses: dict[str, Response]) -> dict[str, Response]:
        """Cells beyond the last heading are the mark of a row that was cut in the wrong places."""
        width = max(column for column, text in enumerate(self.header) if text) + 1
        if not (extra := [text for text in self.rows[number][width:] if text]):
            return responses
        self.note("unused", f"Row {number} has cells under no heading: {', '.join(extra)}")
        if self.is_workbook or len(self.rows[number]) <= len(self.header):
            return responses
        return {label: replace(each, damage=_OVERFLOW) for label, each in responses.items()}

    def by_attempt(self) -> list[Submission]:
        named = {role: column for role, column in self.named.items() if role in self.labels}
        is_moodles = self.layout.platform == "moodle"
        maybe_stack = {*self.layout.titles, *named.values()} if is_moodles else ()
        stack = StackColumns(self.key, {c: self._cells(c) for c in sorted(maybe_stack)})
        found = self._answer_columns(stack.columns() | named)
        stack.check(found.columns, self.source, self.notices)
        orders, finished = self._orders(), self._finished()
        shapes: dict[int, dict[str, tuple[int, int]]] = {}
        for label, problem in zip(self.labels, self.key.variants[0].problems, strict=True):
            if label in found.columns:
                shapes.setdefault(found.columns[label], {})[label] = ASKS[problem.ask].shape(
                    problem
                )
        return [
            Submission(
                self.identity.claim(row),
                f"row {number}",
                self._checked(number, dict(self._responses(row, shapes, stack))),
                orders[number],
                finished[number],
                dealt=bool(stack),
            )
            for number, row in self.rows.items()
        ]

    def _finished(self) -> dict[int, bool]:
        is_moodles, state = self.layout.platform == "moodle", self.column("state")
        grade = moodle_report.grade_column(self.header) if is_moodles else None
        told = {n: moodle_report.is_finished(row, state, grade) for n, row in self.rows.items()}
        if is_moodles and (unknown := [number for number in told if told[number] is None]):
            raise UserError(
                f"In {self.source}, row {unknown[0]} has the state "
                f"“{cell(self.rows[unknown[0]], state)}”, which may or may not mean finished. "
                f"{moodle.OTHER_LANGUAGE}"
            )
        return {number: finished is not False for number, finished in told.items()}

    def _answer_columns(self, chosen: Mapping[str, int]) -> AnswerColumns:
        named = {**chosen, **dict.fromkeys(label for label in self.absent if label in self.labels)}
        taken = self.identity.used | set(self.named.values())
        found = answer_columns(self.header, self.layout, self.key, named, taken, self.source)
        filled = [c for c in found.spare if any(self._cells(c))]
        unused = [self.header[column][:60] for column in filled if cell(self.header, column)]
        if lacking := [x for x in self.labels if x not in found.columns and x not in named]:
            problem = f"{self.source} has no column for {', '.join(lacking)}"
            if unused or not found.columns:
                raise UserError(
                    f"{problem}: name it with --column {lacking[0]}=HEADING, or give "
                    f"--column {lacking[0]}= if there is none. {self._headings()}"
                )
            self.note("no-column", f"{problem}, so everybody's answer there is blank.")
        if unused:
            self.note("unused", f"These columns were not used: {', '.join(unused)}.")
        if found.by_position:
            titles = {
                c: self.layout.titles.get(c) or self.header[c] for c in found.columns.values()
            }
            pairs = (f"{label} is “{titles[c][:60]}”" for label, c in found.columns.items())
            self.note("columns", f"The questions were taken in order: {'; '.join(pairs)}.")
        return found

    def _responses(
        self, row: Row, shapes: Mapping[int, Mapping[str, tuple[int, int]]], stack: StackColumns
    ) -> Iterator[tuple[str, Response]]:
        """`shapes` has, for each column, the labels that it answers and the shape of each."""
        for column, parts in shapes.items():
            text, labels, platform = cell(row, column), list(parts), self.layout.platform
            if is_blank(text, platform):
                yield from ((label, Response(text, "")) for label in labels)
            else:
                dealt = stack.responses(text, column, labels)
                yield from zip(labels, dealt or cell_responses(text, parts, platform), strict=True)

    def by_answer(self, question: int, answer: int) -> list[Submission]:
        """Without attempt numbers, answering a question again starts a new attempt.

        That attempt keeps the student's other answers, so that "last" is the last of each.
        """
        orders, attempt = self._orders(), self.column("attempt")
        numbers = list(self.rows)
        labels = dict(zip(numbers, map(self._label, self._cells(question)), strict=True))
        if labels and not any(labels.values()):
            raise UserError(
                f"In {self.source}, the column “{self.header[question]}” names none of the exam's "
                f"questions ({', '.join(self.labels)}); it starts with "
                f"“{self._cells(question)[0][:60]}”."
            )
        if None not in orders.values():
            numbers.sort(key=lambda number: orders[number] or 0)
        given: dict[tuple[Claim, str], dict[str, list[tuple[int, Response]]]] = {}
        spellings: dict[object, Claim] = {}
        for number in numbers:
            row = self.rows[number]
            claim, text = self.identity.claim(row), cell(row, answer)
            match = self.people.find(claim)
            who = match.person if match.person and not match.doubt else claim
            claim = spellings.setdefault(who, claim)
            answers = given.setdefault((claim, cell(row, attempt)), {})
            label = labels[number]
            if label is None:
                self.note(
                    "unknown-question",
                    f"Not marked: row {number}, from {claim}, answers “{cell(row, question)}”, "
                    f"which is not in the exam: {text}",
                )
            elif text:
                response = self._checked(number, {label: plain_response(text)})[label]
                answers.setdefault(label, []).append((number, response))
        submissions = []
        for (claim, _), answers in given.items():
            for turn in range(max(map(len, answers.values()), default=1)):
                picked = {label: each[min(turn, len(each) - 1)] for label, each in answers.items()}
                rows = sorted(number for number, _ in picked.values())
                source = (
                    f"row{'s' * (len(rows) > 1)} {', '.join(map(str, rows))}" if rows else "a row"
                )
                responses = {label: response for label, (_, response) in picked.items()}
                submissions.append(Submission(claim, source, responses))
        return submissions
