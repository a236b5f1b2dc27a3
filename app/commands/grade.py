"""`eigendrill grade`"""

from __future__ import annotations

import math
from enum import Enum
from pathlib import Path
from typing import Annotated

import typer

from eigendrill.algebra.errors import AuthorError
from eigendrill.commands.exam import optional


class Attempt(str, Enum):
    last = "last"
    first = "first"
    best = "best"


class Unreadable(str, Enum):
    review = "review"
    zero = "zero"


def command(
    exam: Annotated[Path, typer.Argument(metavar="DIR", help="What `eigendrill exam` wrote.")],
    responses: Annotated[
        Path, typer.Argument(metavar="RESPONSES", help="A table, or a folder or zip of files.")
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
        Path | None,
        optional("A Moodle, Canvas, Blackboard or Brightspace file to fill in.", "FILE"),
    ] = None,
    gradebook_column: Annotated[
        str | None, optional("Its column for this exam.", "HEADING")
    ] = None,
    gradebook_maximum: Annotated[
        float | None, optional("That column's maximum, if the file does not give it.", "POINTS")
    ] = None,
    unreadable: Annotated[
        Unreadable,
        typer.Option(help="Whether an unreadable answer waits for your decision, or counts as 0."),
    ] = Unreadable.review,
    accept: Annotated[
        list[str] | None,
        optional("Mark this question although hardly any answer to it is right.", "LABEL"),
    ] = None,
    no_feedback: Annotated[
        bool, typer.Option("--no-feedback", help="Skip the feedback sheets.")
    ] = False,
) -> None:
    """Mark a class: grades, feedback sheets and a report."""
    from eigendrill.commands.grade_summary import summary_lines
    from eigendrill.exams.files.locks import locked
    from eigendrill.exams.marking.run import Options, grade_class

    if not gradebook and (gradebook_column or gradebook_maximum is not None):
        raise AuthorError("--gradebook-column and --gradebook-maximum need a --gradebook.")
    if gradebook_maximum is not None and not 0 < gradebook_maximum < math.inf:
        raise AuthorError(f"--gradebook-maximum must be above 0, not {gradebook_maximum:g}.")
    options = Options(
        columns=_columns(column or []),
        attempt=attempt.value,
        encoding=encoding,
        rubric=rubric,
        gradebook=gradebook,
        gradebook_column=gradebook_column,
        gradebook_maximum=gradebook_maximum,
        unreadable_is_zero=unreadable is Unreadable.zero,
        accepted=accept or (),
        feedback=not no_feedback,
    )
    with locked(out, reading=exam):
        outcome = grade_class(exam, responses, out, options)
    for line in summary_lines(outcome, out):
        typer.echo(line)


def _columns(given: list[str]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for each in given:
        role, equals, heading = (part.strip() for part in each.partition("="))
        if not equals:
            raise AuthorError(f"--column takes WHAT=HEADING, such as q1=Answer, not {each!r}.")
        if columns.setdefault(role.lower(), heading) != heading:
            raise AuthorError(f"--column names {role} twice.")
    return columns
