"""Submissions from a table, with one row per attempt or one row per answer."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from eigendrill.files.tables import find_column, header_key, read_rows
from eigendrill.grader.classroom.directory import Directory
from eigendrill.grader.classroom.records import Claim, Notice, Response, Submission
from eigendrill.grader.classroom.roll import person_of
from eigendrill.marking.answer_columns import AnswerColumns, answer_columns, is_answer_heading
from eigendrill.marking.cells import canvas_response, moodle_responses, plain_response
from eigendrill.marking.headings import (
    HEADINGS,
    NAMEABLE,
    Row,
    cell,
    column_called,
    identity_columns,
    label_named,
)
from eigendrill.marking.times import instants
from eigendrill.systems.asks import ASKS
from eigendrill.systems.errors import UserError, suggestion
from eigendrill.systems.key import Key

_HEADER_ROWS = 30
_UNFINISHED = ("inprogress", "neversubmitted", "overdue")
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
        rows = read_rows(path, encoding, lambda message: self.note("file", message))
        top = self._header_place(rows, columns)
        self.header = rows[top]
        self.rows = {
            number: row
            for number, row in enumerate(rows[top + 1 :], top + 2)
            # Pasting two exports together repeats the header; Moodle ends with a row of means.
            if any(row) and row != self.header and header_key(row[0]) != "overallaverage"
        }
        self.named = {
            role: column_called(self.header, name, self.source)
            for role, name in columns.items()
            if name
        }
        self.absent = [role for role, name in columns.items() if not name]
        self.people = Directory(map(person_of, key.variants))
        body = list(self.rows.values())
        self.identity = identity_columns(self.header, body, self.people, self.named)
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
        names = (*columns.values(), *(name for names in HEADINGS.values() for name in names))
        known = set(map(header_key, names)) - {""}

        def likeness(place: int) -> tuple[int, bool]:
            words = {text for text in rows[place] if not text.isdecimal()}
            heads = (
                w for w in words if header_key(w) in known or is_answer_heading(w, self.labels)
            )
            return len(list(heads)), len(words - {""}) > 1

        filled = [place for place, row in enumerate(rows) if any(row)]
        return max(filled[:_HEADER_ROWS], key=likeness)

    def _orders(self) -> dict[int, float | None]:
        numbers = [cell(row, self.column("attempt")) for row in self.rows.values()]
        if all(map(str.isdecimal, numbers)):
            return dict(zip(self.rows, map(float, numbers), strict=True))
        time = self.column("time")
        times = instants([cell(row, time) for row in self.rows.values()])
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
        found, orders, state = self._answer_columns(), self._orders(), self.column("state")
        return [
            Submission(
                self.identity.claim(row),
                f"row {number}",
                self._checked(number, dict(self._responses(row, found))),
                orders[number],
                header_key(cell(row, state)) not in _UNFINISHED,
            )
            for number, row in self.rows.items()
        ]

    def _answer_columns(self) -> AnswerColumns:
        named: dict[str, int | None] = {r: c for r, c in self.named.items() if r in self.labels}
        named |= dict.fromkeys(label for label in self.absent if label in self.labels)
        taken = self.identity.used | set(self.named.values())
        found = answer_columns(self.header, self.key, named, taken, self.source)
        filled = [c for c in found.spare if any(cell(row, c) for row in self.rows.values())]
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
            pairs = (f"{label} is “{self.header[c][:60]}”" for label, c in found.columns.items())
            self.note("columns", f"The questions were taken in order: {'; '.join(pairs)}.")
        return found

    def _responses(self, row: Row, found: AnswerColumns) -> Iterator[tuple[str, Response]]:
        for column in dict.fromkeys(found.columns.values()):
            text = cell(row, column)
            labels = [label for label in self.labels if found.columns.get(label) == column]
            if found.platform == "moodle" or len(labels) > 1:
                parts = moodle_responses(text, labels, len(self.key.variants))
                yield from zip(labels, parts, strict=True)
            elif found.platform == "canvas":
                problem = self.key.variants[0].problems[self.labels.index(labels[0])]
                yield labels[0], canvas_response(text, ASKS[problem.ask].shape(problem))
            else:
                yield labels[0], plain_response(text)

    def by_answer(self, question: int, answer: int) -> list[Submission]:
        """Without attempt numbers, answering a question again starts a new attempt.

        That attempt keeps the student's other answers, so that "last" is the last of each.
        """
        orders, attempt = self._orders(), self.column("attempt")
        numbers = list(self.rows)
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
            label = label_named(cell(row, question), self.labels)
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
