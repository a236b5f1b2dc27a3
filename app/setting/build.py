"""From an exam file to its folder. Nothing is written until every document has been made."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import typer
from rich.console import Console
from rich.progress import Progress

from eigendrill.files.text import read_text
from eigendrill.generator.documents import render
from eigendrill.generator.documents.papers import KINDS, Rendered
from eigendrill.generator.exam.exam_file import load_exam
from eigendrill.generator.exam.setting import papers_of, set_exam
from eigendrill.generator.exam.students import Student, enrolled
from eigendrill.grader.rubric import Rubric
from eigendrill.setting.folder import write_folder
from eigendrill.systems.errors import UserError
from eigendrill.systems.key import KEY_FILE, Key, load_key

ENGINE_NAMES = {"latex": "LaTeX", "typst": "Typst"}


def warn(message: str) -> None:
    typer.echo(f"Note: {message}", err=True)


def build_exam(
    exam_file: Path,
    roster: Sequence[Student] | None,
    out: Path,
    engine: str,
    per_student: bool,
    force: bool,
) -> None:
    exam = load_exam(exam_file, partial(read_text, warn=warn), Rubric.from_dict)
    earlier = _earlier_key(out, force)
    notes: list[str] = []
    students = enrolled(roster, earlier, force, notes)
    with _progress_bar("Drawing problems", len(students) * len(exam.recipes)) as advance:
        setting = set_exam(exam, students, earlier, force, advance)
    notes += setting.notes
    papers = papers_of(setting.key)
    documents: dict[str, Rendered] = {}
    for kind in KINDS:
        with _progress_bar(f"Typesetting {kind}", len(papers)) as advance:
            documents[kind] = render(kind, papers, exam.style, engine, advance)
        notes += documents[kind].warnings
    notes += write_folder(out, setting, earlier, documents, per_student)
    for note in dict.fromkeys(notes):
        warn(note)
    typer.echo(_summary(setting.key, out, documents))


def _earlier_key(out: Path, force: bool) -> Key | None:
    if out.exists() and not out.is_dir():
        raise UserError(f"--out must be a folder, but {out} is a file.")
    if not (out / KEY_FILE).exists():
        return None
    try:
        return load_key(out)
    except UserError as error:
        if force:
            return None
        raise UserError(f"{error} To set it aside and draw anew, use --force.") from None


@contextmanager
def _progress_bar(title: str, total: int) -> Iterator[Callable[[int], None]]:
    console = Console(stderr=True)
    # Redrawn on each advance and not by a thread, since the work may fork.
    bar = Progress(
        console=console, transient=True, auto_refresh=False, disable=not console.is_terminal
    )
    task = bar.add_task(title, total=total)
    done = 0

    def advance(count: int) -> None:
        nonlocal done
        moved = (done + count) * 100 // total > done * 100 // total
        done += count
        bar.update(task, completed=done, refresh=moved)

    if bar.disable:
        yield advance
        return
    with bar:
        yield advance


def _summary(key: Key, out: Path, documents: dict[str, Rendered]) -> str:
    engines = {kind: ENGINE_NAMES[document.engine] for kind, document in documents.items()}
    used = " and ".join(f"{name} ({kind})" for kind, name in engines.items())
    if len(set(engines.values())) == 1:
        used = engines["sheets"]
    variants, questions = len(key.variants), len(key.questions)
    points = sum(slot.points for slot in key.slots)
    return (
        f"Wrote {_counted(variants, 'variant')} of {_counted(questions, 'question')} "
        f"({_counted(points, 'point')}) to {out}, typeset with {used}.\n"
        "  for students  sheets.pdf, students/\n"
        "  for you       solutions.pdf, answers.pdf, key.json, responses.csv"
    )


def _counted(count: float, noun: str) -> str:
    return f"{count:g} {noun}{'' if count == 1 else 's'}"
