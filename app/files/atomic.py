"""Writing files so that an interrupted run leaves the earlier ones whole.

Everything is written under a temporary name beside its target, and renamed only when all of it is
on the disk. A rename within a folder either happens or does not.
"""

from __future__ import annotations

import os
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from eigendrill.systems.errors import UserError

# Flushing thousands of small files one by one would take longer than making them.
_FLUSHED_FILES = 16


def write_atomically(path: Path | str, data: bytes | str) -> None:
    """Text is written as UTF-8, with its line ends as they are. Missing folders are made."""
    write_together([(Path(path), data)])


def write_together(files: Iterable[tuple[Path, bytes | str]]) -> None:
    """Replace no file until all are written, then replace them in order. `files` may be lazy.

    The first few are also forced to the disk, so put first what cannot be made again.
    """
    staged: list[tuple[Path, Path]] = []
    try:
        for path, data in files:
            target = path.resolve() if path.is_symlink() else path
            temporary = target.parent / f".{secrets.token_hex(6)}.part"
            staged.append((temporary, target))
            try:
                _stage(temporary, target, data, flush=len(staged) <= _FLUSHED_FILES)
            except OSError as error:
                raise _refusal(path, error) from None
        for temporary, target in staged:
            try:
                temporary.replace(target)
            except OSError as error:
                raise _refusal(target, error) from None
    except BaseException:
        for temporary, _ in staged:
            with suppress(OSError):
                temporary.unlink()
        raise


def _stage(temporary: Path, target: Path, data: bytes | str, flush: bool) -> None:
    if target.is_dir():
        raise UserError(f"Cannot write {target}: it is a folder.")
    if target.exists() and not target.is_file():
        raise UserError(f"Cannot write {target}: it is not an ordinary file.")
    target.parent.mkdir(parents=True, exist_ok=True)
    with temporary.open("xb") as file:
        file.write(data.encode("utf-8", "backslashreplace") if isinstance(data, str) else data)
        if flush:
            file.flush()
            os.fsync(file.fileno())
    if target.exists():
        shutil.copymode(target, temporary)


def _refusal(path: Path, error: OSError) -> UserError:
    if isinstance(error, FileExistsError | NotADirectoryError):
        return UserError(f"Cannot write {path}: a file stands where its folder should be.")
    hint = (
        "; if another program has it open, close it" if isinstance(error, PermissionError) else ""
    )
    return UserError(f"Cannot write {path}: {error.strerror or error}{hint}.")
