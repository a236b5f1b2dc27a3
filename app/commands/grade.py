"""`eigendrill grade`"""

from __future__ import annotations

from enum import Enum
from pathlib import Path
from typing import Annotated

import typer

from eigendrill.commands.exam import optional
from eigendrill.systems.errors import UserError


class Attempt(str, Enum):
    last = "last"
    first = "first"
    best = "best"


def command(
    exam: Annotated[Path, typer.Argument(metavar="DIR", help="What `eigendrill exam` wrote.")],
    responses: Annotated[
        Path, typer.Argument(metavar="RESPONSES", help="A table, or a folder of text files.")
    ],
    out: Annotated[Path, typer.Option(metavar="RESULTS", help="The folder to write.")],
    column: Annotated[
        list[str] | None,
        optional('Name a column, as in student=Login or q1="Response 2".', "WHAT=HEADING"),
    ] = None,
    attempt: Annotated[
        Attempt, typer.Option(help="Which of a student's attempts counts.")
    ] = Attempt.last,
    encoding: Annotated[
        str | None, optional("The code page of responses that are not Unicode.", "NAME")
    ] = None,
    rubric: Annotated[
        Path | None, optional("Changes to the exam's rubric, in TOML.", "FILE")
    ] = None,
    gradebook: Annotated[
        Path | None, optional("A Moodle grading worksheet or Canvas gradebook to fill in.", "FILE")
    ] = None,
    gradebook_column: Annotated[
        str | None, optional("Its column for this exam.", "HEADING")
    ] = None,
    no_feedback: Annotated[
        bool, typer.Option("--no-feedback", help="Skip the feedback sheets.")
    ] = False,
) -> None:
    """Mark a class: grades, feedback sheets and a report."""
    from eigendrill.marking.run import Options, grade_class
    from eigendrill.marking.terminal import summary_lines

    if gradebook_column and not gradebook:
        raise UserError("--gradebook-column needs a --gradebook.")
    columns = _columns(column or [])
    options = Options(
        columns, attempt.value, encoding, rubric, gradebook, gradebook_column, not no_feedback
    )
    for line in summary_lines(grade_class(exam, responses, out, options), out):
        typer.echo(line)


def _columns(given: list[str]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for each in given:
        role, equals, heading = (part.strip() for part in each.partition("="))
        if not equals:
            raise UserError(f"--column takes WHAT=HEADING, such as q1=Answer, not {each!r}.")
        if columns.setdefault(role.lower(), heading) != heading:
            raise UserError(f"--column names {role} twice.")
    return columns
