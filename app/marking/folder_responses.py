"""Submissions from a folder of text files, such as a platform's "download all submissions"."""

from __future__ import annotations

import re
from pathlib import Path

from eigendrill.files.names import file_stems
from eigendrill.files.text import read_text
from eigendrill.grader.classroom.records import Claim, Notice, Response, Submission
from eigendrill.systems.answer_template import parse_template
from eigendrill.systems.errors import UserError
from eigendrill.systems.key import Key

_TEXT_SUFFIXES = ("", ".txt", ".text", ".md", ".tex", ".m")
_LITTER = re.compile(r"\..*|__MACOSX|Thumbs\.db|desktop\.ini", re.IGNORECASE)
_MOODLE_NAME = re.compile(r"(.+?)_\d+_assignsubmission_")


def folder_submissions(
    folder: Path, key: Key, encoding: str | None, notices: list[Notice]
) -> list[Submission]:
    stems = file_stems(variant.student for variant in key.variants)
    students = {stem: student for student, stem in stems.items()}
    found = (path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file())
    names = [name for name in found if not any(map(_LITTER.fullmatch, name.parts))]
    if not any(name.suffix.lower() in _TEXT_SUFFIXES for name in names):
        raise UserError(f"The folder {folder} holds no text files, one for each student.")
    submissions = []
    for name in names:
        try:
            if name.suffix.lower() not in _TEXT_SUFFIXES:
                raise UserError(f"{name.as_posix()} is not a text file.")
            text = read_text(folder / name, encoding, lambda m: notices.append(Notice("file", m)))
            submissions.append(_submission(name, text, key, students, notices))
        except UserError as error:
            notices.append(Notice("unread-file", f"Not marked: {error}"))
    return submissions


def _submission(
    name: Path, text: str, key: Key, students: dict[str, str], notices: list[Notice]
) -> Submission:
    source, labels = name.as_posix(), [slot.label for slot in key.slots]
    filled = parse_template(text, source)
    answers, notes = filled.answers, list(filled.notes)
    if len(labels) == 1 and not (answers or filled.student or filled.code):
        answers, notes = {labels[0]: text.strip()}, []
    for label in answers.keys() - labels:
        if answers[label]:
            notes.append(f"{source} answers {label}, which is not in the exam: {answers[label]}")
    notices += [Notice("stray-text", note) for note in sorted(notes)]
    # A file called 1.txt says less about its author than the line "student: …" within it does.
    places = [place for place in (name.stem, *name.parts[:-1]) if place in students]
    ids = [filled.student, *(students[place] for place in places)]
    if not any(ids) and not filled.code:
        ids = [name.stem]
    moodle = _MOODLE_NAME.match(name.parts[0])
    claim = Claim(tuple(filter(None, ids)), moodle[1] if moodle else "", "", filled.code)
    responses = {label: Response(answers[label]) for label in labels if label in answers}
    return Submission(claim, source, responses)
