"""Submissions from a folder or a zip of files, such as a platform's "download all submissions"."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path, PurePosixPath

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.archives import is_archive, is_litter, members, opened, unpacked
from eigendrill.exams.files.limits import ANSWER_FILE_BYTES, FILES, check_count, check_size
from eigendrill.exams.files.names import file_stems
from eigendrill.exams.files.tables import TABLE_SUFFIXES
from eigendrill.exams.files.text import decode, read_bytes
from eigendrill.exams.key import Key
from eigendrill.exams.marking.bundle import PAGE_SUFFIXES, Bundle
from eigendrill.exams.marking.handed_in import Origin, origin_of
from eigendrill.exams.results.directory import Directory
from eigendrill.exams.results.records import Notice, Submission
from eigendrill.exams.results.roll import person_of

_TEXT_SUFFIXES = ("", ".txt", ".text", ".md", ".tex", ".m", *PAGE_SUFFIXES)
_OFFICE_PARTS = {"[Content_Types].xml", "xl/workbook.xml", "mimetype"}


@dataclass(frozen=True, slots=True)
class _File:
    name: PurePosixPath
    size: int
    read: Callable[[], bytes]


def holds_submissions(path: Path) -> bool:
    """A folder, or a zip that is neither an office document nor a zipped table."""
    if not is_archive(path):
        return path.is_dir()
    with opened(path) as archive:
        names = [name for name, _ in members(archive)]
    if not _OFFICE_PARTS.isdisjoint(map(str, names)):
        return False
    tables = [name for name in names if name.suffix.lower() in TABLE_SUFFIXES]
    answers = [name for name in names if name.suffix.lower() in _TEXT_SUFFIXES]
    return not tables or len(answers) > 1  # one text beside a table is a README


def folder_submissions(
    path: Path, key: Key, encoding: str | None, notices: list[Notice]
) -> list[Submission]:
    if path.is_dir():
        return _submissions(list(_folder_files(path)), f"{path} holds", key, encoding, notices)
    with opened(path) as archive:
        files = [
            _File(name, member.file_size, partial(unpacked, archive, member))
            for name, member in members(archive)
        ]
        return _submissions(files, f"{path} unpacks to", key, encoding, notices)


def _folder_files(folder: Path) -> Iterator[_File]:
    paths = list(islice(filter(Path.is_file, folder.rglob("*")), FILES + 1))
    check_count(len(paths), FILES, "files", str(folder))
    for path in paths:
        if not is_litter(name := PurePosixPath(path.relative_to(folder).as_posix())):
            yield _File(name, path.stat().st_size, partial(read_bytes, path))


def _submissions(
    files: list[_File], holds: str, key: Key, encoding: str | None, notices: list[Notice]
) -> list[Submission]:
    """`holds` is the start of a sentence about what the folder or the zip has in it."""
    people = Directory(map(person_of, key.variants))
    origins = {file.name: origin_of(file.name, people) for file in files}
    texts = [file for file in files if _is_text(file.name, origins[file.name])]
    if not texts:
        raise AuthorError(f"{holds} no text files, one for each student.")
    check_size(sum(file.size for file in texts), holds)
    stems = file_stems(variant.student for variant in key.variants)
    students = {stem: student for student, stem in stems.items()}
    labels = [slot.label for slot in key.slots]
    bundles: dict[object, Bundle] = {}
    for file in sorted(files, key=lambda file: file.name):
        origin = origins[file.name]
        new = Bundle(labels, students, notices, origin or Origin(""))
        bundle = bundles.setdefault(origin.attempt if origin else file.name, new)
        try:
            if not _is_text(file.name, origin):
                raise AuthorError(f"{file.name} is not a text file.")
            bundle.add(file.name, _text(file, encoding, notices), origin.wrapper if origin else "")
        except AuthorError as error:
            notices.append(Notice("unread-file", f"Not marked: {error}"))
            bundle.unread.append(file.name)
    return [each.submission() for each in bundles.values() if each.read or each.origin.attempt]


def _is_text(name: PurePosixPath, origin: Origin | None) -> bool:
    # Moodle translates the name onlinetext.html, in Arabic without its ending.
    return name.suffix.lower() in _TEXT_SUFFIXES or bool(origin and origin.wrapper)


def _text(file: _File, encoding: str | None, notices: list[Notice]) -> str:
    check_size(file.size, f"{file.name} holds", ANSWER_FILE_BYTES)
    return decode(
        file.read(), str(file.name), encoding, lambda m: notices.append(Notice("file", m))
    )
