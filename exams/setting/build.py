"""From an exam file to its folder. No file is replaced until every document has been made."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import typer

from eigendrill.algebra.errors import AuthorError
from eigendrill.documents.papers import Rendered
from eigendrill.documents.rendering import render
from eigendrill.exams.files.progress import progress_bar
from eigendrill.exams.files.text import read_text
from eigendrill.exams.key import KEY_FILE, Key, check_counts, load_key
from eigendrill.exams.setting.enrolment import Student, enrolled
from eigendrill.exams.setting.exam_file import load_exam
from eigendrill.exams.setting.folder import write_folder
from eigendrill.exams.setting.setting import papers_of, set_exam
from eigendrill.grader.rubric import Rubric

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
    earlier = _earlier_key(out, force)
    stored = earlier.recipes if earlier else ()
    exam = load_exam(exam_file, partial(read_text, warn=warn), Rubric.from_dict, stored)
    notes = list(exam.notes)
    students = enrolled(roster, earlier, force, notes)
    check_counts(len(students), len(exam.slots))
    with progress_bar("Drawing problems", len(students) * len(exam.recipes)) as advance:
        setting = set_exam(exam, students, earlier, force, advance)
    notes += setting.notes
    papers = papers_of(setting.key)
    engines: dict[str, str] = {}

    def document(kind: str) -> Rendered:
        with progress_bar(f"Typesetting {kind}", len(papers)) as advance:
            rendered = render(kind, papers, exam.style, engine, advance)
        notes.extend(rendered.warnings)
        engines[kind] = ENGINE_NAMES[rendered.engine]
        return rendered

    notes.extend(write_folder(out, setting, earlier, document, per_student))
    for note in dict.fromkeys(notes):
        warn(note)
    typer.echo(_summary(setting.key, out, engines))


def _earlier_key(out: Path, force: bool) -> Key | None:
    if not (out / KEY_FILE).exists():
        return None
    try:
        return load_key(out)
    except AuthorError as error:
        if force:
            return None
        raise AuthorError(f"{error} To set it aside and draw anew, use --force.") from None


def _summary(key: Key, out: Path, engines: dict[str, str]) -> str:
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
