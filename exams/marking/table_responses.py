"""Submissions from a table, with one row per attempt or one row per answer."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from eigendrill.exams.key import Key
from eigendrill.exams.marking.answer_rows import by_answer
from eigendrill.exams.marking.attempt_rows import by_attempt
from eigendrill.exams.marking.response_table import ResponseTable
from eigendrill.exams.results.records import Notice, Submission


def table_submissions(
    path: Path, key: Key, columns: Mapping[str, str], encoding: str | None, notices: list[Notice]
) -> list[Submission]:
    table = ResponseTable(path, key, columns, encoding, notices)
    question, answer = table.column("question"), table.column("answer")
    if question is not None and answer is not None:
        return by_answer(table, question, answer)
    return by_attempt(table)
