"""From an exam file to its folder. No file is replaced until every document has been made."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.documents.papers import Rendered
from eigendrill.documents.rendering import render
from eigendrill.exams.files.progress import progress_bar
from eigendrill.exams.files.text import Warn
from eigendrill.exams.key import KEY_FILE, Key, Person, check_counts, load_key
from eigendrill.exams.setting.enrolment import enrolled
from eigendrill.exams.setting.exam_file import load_exam
from eigendrill.exams.setting.folder import write_folder
from eigendrill.exams.setting.setting import papers_of, set_exam


def build_exam(
    exam_file: Path,
    roster: Sequence[Person] | None,
    out: Path,
    engine: str,
    per_student: bool,
    force: bool,
    warn: Warn,
) -> tuple[Key, dict[str, str]]:
    """The key, and the engine that typeset each document."""
    earlier = _earlier_key(out, force)
    exam = load_exam(exam_file, warn, earlier.recipes if earlier else ())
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
        engines[kind] = rendered.engine
        return rendered

    notes.extend(write_folder(out, setting, earlier, document, per_student))
    for note in dict.fromkeys(notes):
        warn(note)
    return setting.key, engines


def _earlier_key(out: Path, force: bool) -> Key | None:
    if not (out / KEY_FILE).exists():
        return None
    try:
        return load_key(out)
    except AuthorError as error:
        if force:
            return None
        raise AuthorError(f"{error} To set it aside and draw anew, use --force.") from None
