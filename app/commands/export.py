"""`eigendrill export`"""

from __future__ import annotations

from enum import Enum
from pathlib import Path
from typing import Annotated

import typer

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.digests import code_mismatches
from eigendrill.exams.files.atomic import write_atomically
from eigendrill.exams.files.locks import locked
from eigendrill.exams.key import Key, load_key
from eigendrill.grader.rubric import Rubric


class Platform(str, Enum):
    gradescope = "gradescope"
    prairielearn = "prairielearn"
    stack = "stack"


class Visibility(str, Enum):
    visible = "visible"
    after_due_date = "after_due_date"
    after_published = "after_published"
    hidden = "hidden"


def command(
    platform: Annotated[Platform, typer.Argument(metavar="gradescope|prairielearn|stack")],
    exam: Annotated[Path, typer.Argument(metavar="DIR", help="What `eigendrill exam` wrote.")],
    out: Annotated[
        Path,
        typer.Option(metavar="PATH", help="A .zip, a course folder or an .xml, in that order."),
    ],
    visibility: Annotated[
        Visibility | None,
        typer.Option(
            help="When students see their marks on Gradescope.", show_default="after_due_date"
        ),
    ] = None,
) -> None:
    """Turn an exam into an upload for Gradescope, PrairieLearn or Moodle's STACK."""
    if visibility and platform is not Platform.gradescope:
        raise AuthorError("--visibility is for gradescope only.")
    with locked(out if platform is Platform.prairielearn else None, reading=exam):
        key = load_key(exam)
        for slot in key.slots:
            Rubric.from_dict(slot.rubric)  # so that a fault comes out here, and not on the platform
        for message in code_mismatches(key).values():
            typer.echo(message, err=True)
        if platform is Platform.gradescope:
            _gradescope(key, _file(out, ".zip"), visibility or Visibility.after_due_date)
        elif platform is Platform.stack:
            _stack(key, _file(out, ".xml"))
        else:
            _prairielearn(key, out)


def _file(out: Path, suffix: str) -> Path:
    """The platforms go by the ending, and this also keeps a slip from replacing key.json."""
    if out.suffix.lower() != suffix:
        raise AuthorError(f"--out must name a file that ends in {suffix}, not {out}.")
    return out


def _gradescope(key: Key, out: Path, visibility: Visibility) -> None:
    from eigendrill.exports.gradescope import autograder_zip

    write_atomically(out, autograder_zip(key, visibility.value))
    print(f"Wrote {out}. Set the autograder's points to {key.points:g}.")
    if unknown := sum("@" not in v.email + v.student for v in key.variants):
        typer.echo(
            f"Papers with no email: {unknown} of {len(key.variants)}. Gradescope will find them by "
            "their code alone, whoever submits it.",
            err=True,
        )


def _prairielearn(key: Key, out: Path) -> None:
    from eigendrill.exports.prairielearn import write_course

    points = write_course(key, out)
    print(f"Wrote {out / 'serverFilesCourse' / 'eigendrill'} and, in {out / 'questions'}:")
    for name, worth in points.items():
        print(f"  {name}  (points: {worth:g})")


def _stack(key: Key, out: Path) -> None:
    from eigendrill.exports.stack import moodle_xml

    export = moodle_xml(key)
    for note in export.notes:
        typer.echo(note, err=True)
    if not export.questions:
        raise AuthorError("STACK can grade no question of this exam, so nothing was written.")
    write_atomically(out, export.xml)
    print(f"Wrote {out}: {export.questions} of {len(key.questions)} questions.")
