"""A table of responses: its header, whose each row is, and the order of attempts."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files import moodle_words as moodle
from eigendrill.exams.files.tables import (
    HEADER_ROWS,
    cell,
    column_called,
    listed_headings,
    read_rows,
)
from eigendrill.exams.key import Key
from eigendrill.exams.notices import Notices
from eigendrill.exams.people import Directory
from eigendrill.exams.responses import blackboard_results, moodle_report
from eigendrill.exams.responses.answer_columns import QuizLayout, is_answer_heading, quiz_layout
from eigendrill.exams.responses.headings import (
    KNOWN_HEADINGS,
    NAMEABLE,
    column_for,
    identity_columns,
)
from eigendrill.exams.responses.submissions import Response
from eigendrill.exams.responses.times import instants
from eigendrill.notation.decoding import folded
from eigendrill.notation.messages import said
from eigendrill.notation.question_labels import label_named, label_opening
from eigendrill.systems.errors import suggestion


class ResponseTable:
    """`columns` maps a label, or a role such as "student", to the heading that the user named."""

    def __init__(
        self,
        path: Path,
        key: Key,
        columns: Mapping[str, str],
        encoding: str | None,
        notices: Notices,
    ) -> None:
        self.key, self.notices, self.source = key, notices, str(path)
        self.labels = key.labels
        self.is_workbook = path.suffix.lower() == ".xlsx"
        for role in columns:
            if role not in (choices := (*self.labels, *NAMEABLE)):
                raise AuthorError(f"--column cannot name {role!r}; {suggestion(role, choices)}")
            if role in NAMEABLE and not columns[role]:
                raise AuthorError(f"--column {role}= needs a heading after the equals sign.")
        rows = read_rows(path, encoding, notices.about_a_file, keep_markup=True)
        top = self._header_place(rows, columns)
        body = {
            number: row
            for number, row in enumerate(rows[top + 1 :], top + 2)
            # Pasting two exports together repeats the header.
            if any(row) and row != rows[top] and not moodle_report.is_average(rows[top], row)
        }
        self.header, body = blackboard_results.by_attempt(rows[top], body)
        self.rows = blackboard_results.aligned(self.header, body, self.source)
        self.is_shuffled = blackboard_results.is_shuffled(self.header, body)
        self.layout = self._layout(columns)
        self.named = {role: self._column_called(role, x) for role, x in columns.items() if x}
        self.absent = [role for role, name in columns.items() if not name]
        self.people = Directory(variant.person for variant in key.variants)
        self.identity = identity_columns(
            self.header, list(self.rows.values()), self.people, self.named
        )
        if not self.identity.used:
            raise AuthorError(
                f"{self.source} has no column that says whose answers they are: head one "
                f'"student", or name it with --column student=HEADING. {self.about_headings()}'
            )

    def column(self, role: str) -> int | None:
        return column_for(role, self.header, self.named)

    def _column_called(self, role: str, name: str) -> int:
        if self.layout.platform == "blackboard" and role in self.labels:
            questions = [self.layout.titles.get(column, "") for column in range(len(self.header))]
            with suppress(AuthorError):
                return column_called(questions, name, self.source)
        return column_called(self.header, name, self.source)

    def about_headings(self) -> str:
        return f"Its headings are: {listed_headings(self.header)}."

    def _header_place(self, rows: list[list[str]], columns: Mapping[str, str]) -> int:
        known = set(map(folded, (*columns.values(), *KNOWN_HEADINGS))) - {""}

        def likeness(place: int) -> tuple[int, bool]:
            words = {text for text in rows[place] if not text.isdecimal()}
            heads = (w for w in words if folded(w) in known or is_answer_heading(w, self.labels))
            return len(list(heads)), len(words - {""}) > 1

        filled = [place for place, row in enumerate(rows) if any(row)]
        if moodle_report.grade_column(rows[filled[0]]) is not None:
            return filled[0]  # in whatever language
        return max(filled[:HEADER_ROWS], key=likeness)

    def _layout(self, columns: Mapping[str, str]) -> QuizLayout:
        layout = quiz_layout(self.header, self.rows.values())
        is_labelled = any(map(self.label, layout.titles.values()))
        is_known = is_labelled or layout.platform not in ("", "moodle")
        if is_known or not moodle_report.is_in_another_language(self.header):
            return layout
        if not columns.keys() >= set(self.labels):
            raise AuthorError(
                f"{self.source} looks like Moodle's Responses report, in a language that "
                f"eigendrill does not know. {moodle.OTHER_LANGUAGE}"
            )
        return QuizLayout("moodle", {})

    def label(self, title: str) -> str | None:
        return label_named(title, self.labels) or label_opening(title, self.labels)

    def cells(self, column: int | None) -> list[str]:
        return [cell(row, column) for row in self.rows.values()]

    def orders(self) -> dict[int, float | None]:
        numbers = self.cells(self.column("attempt"))
        if all(map(str.isdecimal, numbers)):
            return dict(zip(self.rows, map(float, numbers), strict=True))
        time = self.column("time")
        if time is None and self.layout.platform == "canvas":
            # Its headings may be translated, and its rows have the newest attempt first.
            before = reversed(range(min(self.layout.titles)))
            time = next((c for c in before if None not in instants(self.cells(c))), None)
        texts = self.cells(time)
        times = instants(texts)
        unread = [text for text, at in zip(texts, times, strict=True) if not at and folded(text)]
        if unread and len(set(map(self.identity.claim, self.rows.values()))) < len(self.rows):
            self.notices.add(
                "columns",
                f"“{unread[0]}” was not understood as a time: repeated attempts count in the order "
                "of the file.",
            )
        return dict(zip(self.rows, times, strict=True))

    def checked(self, number: int, responses: dict[str, Response]) -> dict[str, Response]:
        """Cells beyond the last heading are the mark of a row that was cut in the wrong places."""
        width = max(column for column, text in enumerate(self.header) if text) + 1
        if not (extra := [text for text in self.rows[number][width:] if text]):
            return responses
        self.notices.add("unused", f"Row {number} has cells under no heading: {', '.join(extra)}")
        if self.is_workbook or len(self.rows[number]) <= len(self.header):
            return responses
        return {
            label: replace(each, damage=said("damage-overflow"))
            for label, each in responses.items()
        }
