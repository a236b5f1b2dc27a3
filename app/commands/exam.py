"""`eigendrill exam`"""

from __future__ import annotations

from enum import Enum
from pathlib import Path
from typing import Annotated

import typer

from eigendrill.algebra.errors import AuthorError
from eigendrill.documents.papers import ENGINE_NAMES


class Engine(str, Enum):
    auto = "auto"
    latex = "latex"
    typst = "typst"


EngineOption = Annotated[
    Engine, typer.Option(help="What makes the PDFs: auto takes LaTeX where it can, else Typst.")
]


def optional(help_: str, metavar: str, *names: str) -> object:
    return typer.Option(*names, help=help_, metavar=metavar, show_default=False)


def warn(message: str) -> None:
    typer.echo(f"Note: {message}", err=True)


def command(
    exam_file: Annotated[Path, typer.Argument(metavar="EXAM.toml", help="See `eigendrill init`.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write.")],
    roster: Annotated[Path | None, optional("A class list: CSV, TSV or xlsx.", "FILE")] = None,
    variants: Annotated[int | None, optional("Make this many unnamed sheets.", "N")] = None,
    engine: EngineOption = Engine.auto,
    per_student: Annotated[
        bool, typer.Option("--per-student", help="Also write one PDF for each student.")
    ] = False,
    force: Annotated[
        bool, typer.Option("--force", help="Replace problems or students of an earlier key.")
    ] = False,
    id_column: Annotated[str | None, optional("The roster's column of ids.", "HEADING")] = None,
    name_column: Annotated[str | None, optional("Its column of names.", "HEADING")] = None,
    encoding: Annotated[str | None, optional("Its code page, if not Unicode.", "NAME")] = None,
) -> None:
    """Draw an exam for a class: sheets, worked solutions and the key."""
    from eigendrill.exams.files.locks import locked
    from eigendrill.exams.setting.build import build_exam
    from eigendrill.exams.setting.enrolment import anonymous
    from eigendrill.exams.setting.roster import read_roster

    if roster and variants is not None:
        raise AuthorError("Give either --roster or --variants, not both.")
    if variants is not None and not 1 <= variants <= 100_000:
        raise AuthorError(f"--variants must be from 1 to 100000, not {variants}.")
    if not roster and (id_column or name_column or encoding):
        raise AuthorError("--id-column, --name-column and --encoding need a --roster.")
    students = anonymous(variants) if variants else None
    if roster:
        students = read_roster(roster, warn, id_column, name_column, encoding)
    with locked(out):
        key, engines = build_exam(exam_file, students, out, engine.value, per_student, force, warn)
    used = " and ".join(f"{ENGINE_NAMES[name]} ({kind})" for kind, name in engines.items())
    if len(set(engines.values())) == 1:
        used = ENGINE_NAMES[engines["sheets"]]
    typer.echo(
        f"Wrote {counted(len(key.variants), 'variant')} of "
        f"{counted(len(key.questions), 'question')} ({counted(key.points, 'point')}) to {out}, "
        f"typeset with {used}.\n"
        "  for students  sheets.pdf, students/\n"
        "  for you       solutions.pdf, answers.pdf, key.json, responses.csv"
    )


def counted(count: float, noun: str) -> str:
    return f"{count:g} {noun}{'' if count == 1 else 's'}"
