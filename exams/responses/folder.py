"""Submissions from a folder or a zip of files, such as a platform's "download all submissions"."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from pathlib import Path, PurePosixPath

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.answer_template import parse_template
from eigendrill.exams.files.archives import is_archive, is_litter, members, opened, unpacked
from eigendrill.exams.files.limits import ANSWER_FILE_BYTES, FILES, check_count, check_size
from eigendrill.exams.files.markup import is_html
from eigendrill.exams.files.names import file_stems
from eigendrill.exams.files.tables import TABLE_SUFFIXES
from eigendrill.exams.files.text import decode, read_bytes
from eigendrill.exams.key import Key
from eigendrill.exams.notices import Notice, Notices
from eigendrill.exams.people import Claim, Directory
from eigendrill.exams.responses.html_answers import html_answer, parse_html
from eigendrill.exams.responses.origins import Origin, origin_of, read_receipt, without_canvas_title
from eigendrill.exams.responses.submissions import Response, Submission
from eigendrill.notation.messages import said

_PAGE_SUFFIXES = (".html", ".htm")
_TEXT_SUFFIXES = ("", ".txt", ".text", ".md", ".tex", ".m", *_PAGE_SUFFIXES)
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
    path: Path, key: Key, encoding: str | None, notices: Notices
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
    files: list[_File], holds: str, key: Key, encoding: str | None, notices: Notices
) -> list[Submission]:
    """`holds` is the start of a sentence about what the folder or the zip has in it."""
    people = Directory(variant.person for variant in key.variants)
    origins = {file.name: origin_of(file.name, people) for file in files}
    texts = [file for file in files if _is_text(file.name, origins[file.name])]
    if not texts:
        raise AuthorError(f"{holds} no text files, one for each student.")
    check_size(sum(file.size for file in texts), holds)
    stems = file_stems(variant.student for variant in key.variants)
    students = {stem: student for student, stem in stems.items()}
    attempts: dict[object, _Attempt] = {}
    for file in sorted(files, key=lambda file: file.name):
        origin = origins[file.name]
        new = _Attempt(key, students, notices, origin or Origin(""))
        attempt = attempts.setdefault(origin.attempt if origin else file.name, new)
        try:
            if not _is_text(file.name, origin):
                raise AuthorError(f"{file.name} is not a text file.")
            check_size(file.size, f"{file.name} holds", ANSWER_FILE_BYTES)
            text = decode(file.read(), str(file.name), encoding, notices.about_a_file)
            attempt.add(file.name, text, origin.wrapper if origin else "")
        except AuthorError as error:
            notices.add("unread-file", f"Not marked: {error}")
            attempt.unread.append(file.name)
    return [each.submission() for each in attempts.values() if each.read or each.origin.attempt]


def _is_text(name: PurePosixPath, origin: Origin | None) -> bool:
    # Moodle translates the name onlinetext.html, in Arabic without its ending.
    return name.suffix.lower() in _TEXT_SUFFIXES or bool(origin and origin.wrapper)


@dataclass(slots=True)
class _Attempt:
    """The answers in one file, or in several that a platform says go together."""

    key: Key
    students: dict[str, str]  # by the stem of their file's name
    notices: Notices
    origin: Origin
    read: list[PurePosixPath] = field(default_factory=list)
    unread: list[PurePosixPath] = field(default_factory=list)
    ids: list[str] = field(default_factory=list)
    code: str = ""
    strays: list[str] = field(default_factory=list)  # notes on text that is in no answer
    answers: dict[str, dict[str, None]] = field(default_factory=dict)  # each label's, in order

    def add(self, name: PurePosixPath, text: str, wrapper: str) -> None:
        source, notes = str(name), list[str]()
        if wrapper == "receipt":
            self.origin, text, comment = read_receipt(text, self.origin)
            notes += [said("file-comment", file=source, text=comment)] if comment else []
        is_page = name.suffix.lower() in _PAGE_SUFFIXES or (bool(wrapper) and is_html(text))
        text = without_canvas_title(text) if is_page else text
        filled = parse_html(text, source) if is_page else parse_template(text, source)
        answers = filled.answers
        if len(self.key.labels) == 1 and not (answers or filled.student or filled.code):
            answers = {self.key.labels[0]: html_answer(text) if is_page else text.strip()}
        else:
            notes += filled.notes
        for label, answer in answers.items():
            if label in self.key.labels:
                self.answers.setdefault(label, {}).update({answer: None} if answer else {})
            elif answer:
                notes.append(said("file-unknown-label", file=source, label=label, text=answer))
        self.notices += [Notice("stray-text", note) for note in sorted(notes)]
        self.strays += notes
        places = (place for place in (name.stem, *name.parts[:-1]) if place in self.students)
        self.ids += filter(None, (filled.student, *map(self.students.get, places)))
        self.code = self.code or filled.code
        self.read.append(name)

    def submission(self) -> Submission:
        ids = tuple(dict.fromkeys(filter(None, (*self.ids, self.origin.id))))
        # A file called 1.txt says less about its author than the line "student: …" within it does.
        if not (ids or self.code or self.origin.attempt):
            ids = (self.read[0].stem,)
        responses = {label: each for label in self.key.labels if (each := self._response(label))}
        source = " and ".join(map(str, self.read or self.unread))
        claim = Claim(ids, self.origin.name, "", self.code)
        # A loose file with no answers in it must not displace the one that has them.
        is_attempt = bool(self.origin.attempt or self.answers)
        return Submission(claim, source, responses, self.origin.order, finished=is_attempt)

    def _response(self, label: str) -> Response | None:
        given = list(self.answers.get(label, ()))
        if len(given) > 1:
            return Response("\n\n".join(given), damage=said("damage-files-differ"))
        if self.unread and not given:
            names = ", ".join(name.name for name in self.unread)
            return Response(names, damage=said("damage-unread-file"))
        if self.strays and label not in self.answers:
            damage = said("damage-no-label", label=label)
            return Response("\n".join(map(self.key.catalogue.again, self.strays)), damage=damage)
        return Response("".join(given)) if label in self.answers else None
