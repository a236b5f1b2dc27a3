"""The files of an exam's folder. None that holds a person's work or an earlier key is lost."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Callable, Iterator
from itertools import chain, count
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.documents.binding import split
from eigendrill.documents.papers import KINDS, Rendered
from eigendrill.exams.answer_template import parse_template
from eigendrill.exams.files.atomic import sweep, write_together
from eigendrill.exams.files.names import file_stems
from eigendrill.exams.files.tables import csv_bytes, read_rows
from eigendrill.exams.files.text import read_bytes
from eigendrill.exams.key import KEY_FILE, Key
from eigendrill.exams.setting.answer_files import answer_template
from eigendrill.exams.setting.setting import Setting

File = tuple[Path, bytes | str]
_SEAL = b"%% If this digest no longer fits, eigendrill keeps a copy of your edits: %s\n"
_SEAL_PATTERN = re.compile(_SEAL % rb"([0-9a-f]{16})")
_IDENTITY = ["student", "name", "code"]


def write_folder(
    out: Path,
    setting: Setting,
    earlier: Key | None,
    document: Callable[[str], Rendered],
    per_student: bool,
) -> list[str]:
    """Returns notes on what was set aside or left alone."""
    key, key_file, notes = setting.key, out / KEY_FILE, []
    files: list[File] = []
    if key_file.exists() and (earlier is None or setting.replaces):
        backup = _spare_name(key_file, "replaced")
        files.append((backup, read_bytes(key_file)))
        notes.append(f"The earlier key is kept as {backup}.")
    # The key goes first: a sheet must never exist without the key that grades it.
    files.append((key_file, key.to_json()))
    if _is_blank_table(responses := out / "responses.csv"):
        files.append((responses, _blank_responses(key)))
    else:
        notes.append(f"{responses} has been edited, and is left as it is.")

    paths = _student_paths(out, key)
    former = _student_paths(out, earlier) if earlier else []
    # Sheets that were asked for once must not fall behind the key.
    per_student = per_student or any(_with_extension(path, "pdf").exists() for path in former)
    pdfs = [_with_extension(path, "pdf") for path in paths] if per_student else []
    documents = chain.from_iterable(
        _document_files(out, kind, document, pdfs, notes) for kind in KINDS
    )
    sweep([out, out / "students"])
    write_together(chain(files, documents, _templates(key, paths, notes)))
    # Compared without case, as some file systems do.
    current = {path.name.lower() for path in paths}
    for path in former:
        if path.name.lower() not in current:
            _with_extension(path, "pdf").unlink(missing_ok=True)
            if _is_blank_template(_with_extension(path, "txt")):
                _with_extension(path, "txt").unlink(missing_ok=True)
    return notes


def _document_files(
    out: Path, kind: str, document: Callable[[str], Rendered], sheets: list[Path], notes: list[str]
) -> Iterator[File]:
    """Lazy, so that only one document of a large class is in memory at a time."""
    rendered, source = document(kind), out / f"{kind}.tex"
    if source.is_file() and _may_hold_edits(present := source.read_bytes(), rendered.tex_bytes):
        yield (kept := _spare_name(source, "edited")), present
        notes.append(f"{source} seems to have been edited, so your version is kept as {kept}.")
    yield source, _sealed(rendered.tex_bytes)
    yield out / f"{kind}.pdf", rendered.pdf
    if sheets and kind == "sheets":
        yield from zip(sheets, split(rendered), strict=True)


def _spare_name(file: Path, why: str) -> Path:
    names = (file.with_suffix(f".{why}-{number}{file.suffix}") for number in count(1))
    return next(name for name in names if not name.exists())


def _student_paths(out: Path, key: Key) -> list[Path]:
    stems = file_stems(variant.student for variant in key.variants)
    return [out / "students" / stem for stem in stems.values()]


def _with_extension(stem: Path, extension: str) -> Path:
    return stem.with_name(f"{stem.name}.{extension}")  # with_suffix would cut an id at its dot


def _templates(key: Key, stems: list[Path], notes: list[str]) -> Iterator[File]:
    catalogue = key.catalogue
    for variant, stem in zip(key.variants, stems, strict=True):
        if _is_blank_template(path := _with_extension(stem, "txt")):
            yield path, answer_template(key, variant, catalogue)
        else:
            notes.append(f"{path} has been edited, and is left as it is.")


def _blank_responses(key: Key) -> bytes:
    rows = [[v.student, v.name, v.code, *[""] * len(key.slots)] for v in key.variants]
    return csv_bytes([[*_IDENTITY, *key.labels], *rows], mark=True)


def _is_blank_table(path: Path) -> bool:
    try:
        header, *rows = read_rows(path)
    except AuthorError:
        return not path.exists()
    width = len(_IDENTITY)
    return header[:width] == _IDENTITY and not any(any(row[width:]) for row in rows)


def _is_blank_template(path: Path) -> bool:
    try:
        filled = parse_template(read_bytes(path))
    except AuthorError:
        return not path.exists()
    return not filled.notes and not any(filled.answers.values())


def _sealed(tex: bytes) -> bytes:
    """A .tex file ends in a digest of itself, so the file alone tells whether it was edited."""
    return tex + _SEAL % _digest(tex)


def _may_hold_edits(present: bytes, fresh: bytes) -> bool:
    """A file with no digest, as the first release wrote, is safe only if it would be made again."""
    present = present.replace(b"\r\n", b"\n")
    if seal := _SEAL_PATTERN.search(present):
        return seal[1] != _digest(present[: seal.start()] + present[seal.end() :])
    return present != fresh


def _digest(tex: bytes) -> bytes:
    return hashlib.sha256(tex).hexdigest()[:16].encode()
