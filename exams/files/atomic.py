"""Writing files so that an interrupted run leaves the earlier ones whole.

While the files are being made they wait in a nameless file, which not even a killed run can leave
behind. Then each is written under a temporary name beside its target, and renamed only when all of
them are on the disk. A rename within a folder either happens or does not.
"""

from __future__ import annotations

import os
import secrets
import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import SpooledTemporaryFile

from eigendrill.algebra.errors import AuthorError

# Flushing thousands of small files one by one would take longer than making them.
_FLUSHED_FILES = 16
_BYTES_IN_MEMORY = 8_000_000
_NAME_BYTES = 6
_PAUSES = (0.05, 0.1, 0.2, 0.4)  # seconds


def write_atomically(path: Path | str, data: bytes | str) -> None:
    """Text is written as UTF-8, with its line ends as they are. Missing folders are made."""
    write_together([(Path(path), data)])


def write_together(files: Iterable[tuple[Path, bytes | str]]) -> None:
    """Replace no file until all are written, then replace them in order. `files` may be lazy.

    The first few are also forced to the disk, so put first what cannot be made again.
    """
    staged: list[tuple[Path, Path]] = []
    try:
        for path, data in _all_made(files):
            target = path.resolve() if path.is_symlink() else path
            temporary = target.parent / f".{secrets.token_hex(_NAME_BYTES)}.part"
            staged.append((temporary, target))
            with explaining_failure(path):
                _stage(temporary, target, data, flush=len(staged) <= _FLUSHED_FILES)
        try:
            _put_in_place(staged)
        except (KeyboardInterrupt, SystemExit):
            # Stopping here would leave a new key beside the old sheets.
            _put_in_place([pair for pair in staged if pair[0].exists()])
            raise
    except BaseException:
        for temporary, _ in staged:
            with suppress(OSError):
                temporary.unlink()
        raise


def sweep(folders: Iterable[Path]) -> None:
    """Remove what a run left that was killed in its last moment. The folders must be locked."""
    for folder in folders:
        for left in folder.glob(f".{'[0-9a-f]' * 2 * _NAME_BYTES}.part"):
            with suppress(OSError):
                left.unlink()


@contextmanager
def explaining_failure(path: Path) -> Iterator[None]:
    """Turns a failure to write this path into a sentence."""
    try:
        yield
    except (FileExistsError, NotADirectoryError):
        raise AuthorError(
            f"Cannot write {path}: a file stands where its folder should be."
        ) from None
    except OSError as error:
        held = "; if another program has it open, close it" * isinstance(error, PermissionError)
        raise AuthorError(f"Cannot write {path}: {error.strerror or error}{held}.") from None


def _all_made(files: Iterable[tuple[Path, bytes | str]]) -> Iterator[tuple[Path, bytes]]:
    """The same files, none of which is given before the last has been made."""
    with SpooledTemporaryFile(_BYTES_IN_MEMORY) as spool:
        sizes = []
        for path, data in files:
            encoded = data.encode("utf-8", "backslashreplace") if isinstance(data, str) else data
            with explaining_failure(path):
                sizes.append((path, spool.write(encoded)))
        spool.seek(0)
        for path, size in sizes:
            yield path, spool.read(size)


def _stage(temporary: Path, target: Path, data: bytes, flush: bool) -> None:
    if target.is_dir():
        raise AuthorError(f"Cannot write {target}: it is a folder.")
    if target.is_file():
        _check_replaceable(target)
    elif target.exists():
        raise AuthorError(f"Cannot write {target}: it is not an ordinary file.")
    target.parent.mkdir(parents=True, exist_ok=True)
    with temporary.open("xb") as file:
        file.write(data)
        if flush:
            file.flush()
            os.fsync(file.fileno())
    if target.exists():
        shutil.copymode(target, temporary)


def _check_replaceable(target: Path) -> None:
    """Windows replaces no file that is open or read-only, and that must not come out half way."""
    if os.name == "nt" and not os.access(target, os.W_OK):
        raise AuthorError(f"Cannot write {target}: it is read-only.")
    _rename(target, target)


def _put_in_place(staged: list[tuple[Path, Path]]) -> None:
    for temporary, target in staged:
        with explaining_failure(target):
            _rename(temporary, target)


def _rename(source: Path, target: Path) -> None:
    """A virus scanner or a file indexer holds a file for a moment."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)
