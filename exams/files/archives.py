"""Zip files, read in memory: nothing in one is ever written to the disk."""

from __future__ import annotations

import lzma
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile, ZipInfo

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.limits import FILES, check_count, check_size

_LITTER = re.compile(r"\.[^.].*|__MACOSX|Thumbs\.db|desktop\.ini", re.IGNORECASE)
_NAMES_ARE_UTF8 = 0x800


def is_archive(path: Path) -> bool:
    if not path.is_file():  # a pipe can be read only once
        return False
    with suppress(OSError), path.open("rb") as file:
        return file.read(4) in (b"PK\x03\x04", b"PK\x05\x06")
    return False  # whoever reads it next says why that fails


def is_litter(name: PurePosixPath) -> bool:
    """What an operating system leaves in a folder."""
    return any(map(_LITTER.fullmatch, name.parts))


@contextmanager
def opened(path: Path) -> Iterator[ZipFile]:
    try:
        with ZipFile(path) as archive:
            check_count(len(archive.infolist()), FILES, "files", str(path))
            yield archive
    except (BadZipFile, RuntimeError, EOFError, UnicodeError, zlib.error, lzma.LZMAError) as error:
        raise AuthorError(f"{path} cannot be unpacked: {error}.") from None


def members(archive: ZipFile) -> list[tuple[PurePosixPath, ZipInfo]]:
    named = ((_name(member), member) for member in archive.infolist() if not member.is_dir())
    return [(name, member) for name, member in named if not is_litter(name)]


def _name(member: ZipInfo) -> PurePosixPath:
    name = member.filename.replace("\\", "/")
    if not member.flag_bits & _NAMES_ARE_UTF8:
        with suppress(UnicodeError):  # macOS writes UTF-8 without saying so
            name = name.encode("cp437").decode()
    return PurePosixPath(name)


def check_unpacked(wanted: Iterable[ZipInfo], source: str) -> None:
    check_size(sum(member.file_size for member in wanted), f"{source} unpacks to")


def unpacked(archive: ZipFile, member: ZipInfo) -> bytes:
    """No more than the size that the zip states, which is the one that was checked."""
    with archive.open(member) as file:
        return file.read(member.file_size)
