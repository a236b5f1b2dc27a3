"""Whose paper a Gradescope submission answers, and which of its files holds the answers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from eigendrill.algebra.errors import AuthorError, StudentError
from eigendrill.exams.answer_template import FilledTemplate, parse_template
from eigendrill.exams.key import Key, Variant, loose_code
from eigendrill.notation.messages import said

MAX_FILE_BYTES = 4_000_000
Users = Sequence[Mapping[str, Any]]


@dataclass(frozen=True, slots=True)
class Submission:
    variant: Variant
    answers: Mapping[str, str]
    found_by: str
    notes: tuple[str, ...]


def open_submission(key: Key, folder: Path, users: Users) -> Submission:
    """Raises StudentError, with one sentence or several, where nothing can be marked."""
    emails = {_plain(user.get("email")) for user in users} - {""}
    own = [v for v in key.variants if emails & {_plain(v.email), _plain(v.student)}]
    filled = _answer_file(key, folder)
    code = loose_code(filled.code)
    coded = next((v for v in key.variants if v.code and loose_code(v.code) == code), None)
    notes = list(filled.notes)
    if coded is not None:
        if coded not in own if own else _named_otherwise(key, coded, users):
            raise StudentError(said("gradescope-others-code", code=coded.code))
        variant = coded
        if not own and coded.email:
            notes.append(said("gradescope-found-by-code"))
    elif len(own) == 1:
        variant = own[0]
        if filled.code:
            notes.append(said("gradescope-found-by-email"))
    else:
        raise StudentError(said("gradescope-wrong-code" if filled.code else "gradescope-no-code"))
    labels = {slot.label.lower() for slot in key.slots}
    notes += [
        said("gradescope-unknown-label", label=label)
        for label, text in filled.answers.items()
        if text and label not in labels
    ]
    return Submission(variant, filled.answers, "email" if own else "code", tuple(notes))


def _named_otherwise(key: Key, coded: Variant, users: Users) -> bool:
    """Whether the submitter, whose email is unknown, has the name on some other paper."""
    names = {_words(user.get("name")) for user in users} - {frozenset()}
    return _words(coded.name) not in names and any(_words(v.name) in names for v in key.variants)


def _answer_file(key: Key, folder: Path) -> FilledTemplate:
    faults: list[str] = []
    candidates: dict[str, FilledTemplate] = {}
    for file in _visible_files(folder):
        name = file.relative_to(folder).as_posix()
        with file.open("rb") as opened:
            data = opened.read(MAX_FILE_BYTES + 1)
        try:
            filled = parse_template(data, name)
        except AuthorError as error:
            faults += error.args
            continue
        if len(data) > MAX_FILE_BYTES:
            faults.append(said("gradescope-too-large", file=name))
        elif not any(filled.answers.values()):
            faults.append(said("gradescope-no-answers", file=name, label=key.labels[0]))
        elif not any(_same(filled, other) for other in candidates.values()):
            candidates[name] = filled
    if len(candidates) > 1:
        listed = ", ".join(list(candidates)[:5])
        raise StudentError(said("gradescope-several-files", files=listed))
    if not candidates:
        raise StudentError(*(faults[:5] or [said("gradescope-no-file")]))
    return next(iter(candidates.values()))


def _visible_files(folder: Path) -> Iterator[Path]:
    """Not links, which could lead to the key, nor what editors and archivers leave behind."""
    for path in sorted(folder.iterdir()) if folder.is_dir() else ():
        if path.is_symlink() or path.name.startswith((".", "__MACOSX")) or path.name.endswith("~"):
            continue
        if path.is_dir():
            yield from _visible_files(path)
        elif path.is_file():
            yield path


def _same(one: FilledTemplate, other: FilledTemplate) -> bool:
    return (one.code, one.answers) == (other.code, other.answers)


def _plain(text: object) -> str:
    return text.strip().casefold() if isinstance(text, str) else ""


def _words(name: object) -> frozenset[str]:
    return frozenset(_plain(name).replace(",", " ").split())
