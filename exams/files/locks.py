"""One run at a time writes a folder. The system releases each lock, however its run ends."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.atomic import explaining_failure


@contextmanager
def locked(writing: Path | None = None, reading: Path | None = None) -> Iterator[None]:
    """Runs that only read a folder may share it. `reading` may also be a file in that folder."""
    with ExitStack() as held:
        if writing:
            held.enter_context(_made(writing))
            held.enter_context(_lock(writing, exclusive=True))
        folder = reading.parent if reading and reading.is_file() else reading
        if folder and folder.is_dir() and not (writing and folder.samefile(writing)):
            held.enter_context(_lock(folder, exclusive=False))
        yield


@contextmanager
def _made(folder: Path) -> Iterator[None]:
    """A run that writes nothing leaves no empty folder either."""
    if folder.exists() and not folder.is_dir():
        raise AuthorError(f"--out must be a folder, but {folder} is a file.")
    missing = [each for each in (folder, *folder.parents) if not each.exists()]
    with explaining_failure(folder):
        folder.mkdir(parents=True, exist_ok=True)
    try:
        yield
    finally:
        with suppress(OSError):
            for each in missing:
                each.rmdir()


def _busy(folder: Path) -> AuthorError:
    return AuthorError(f"Another eigendrill command is using {folder}; wait until it has ended.")


@contextmanager
def _lock_by_marker(folder: Path, exclusive: bool) -> Iterator[None]:
    """Windows locks no folder, but it deletes no file that a living process has open."""
    marker = folder / ".eigendrill-lock"
    with ExitStack() as held:
        try:
            marker.unlink(missing_ok=True)
        except PermissionError:
            raise _busy(folder) from None
        if exclusive:
            try:
                file = marker.open("xb")
            except FileExistsError:
                raise _busy(folder) from None
            held.callback(_let_go, marker)
            held.enter_context(file)
        yield


def _let_go(marker: Path) -> None:
    with suppress(OSError):  # the next run may hold it already
        marker.unlink()


if sys.platform == "win32":
    _lock = _lock_by_marker
else:
    import fcntl

    @contextmanager
    def _lock(folder: Path, exclusive: bool) -> Iterator[None]:
        with ExitStack() as held:
            try:
                descriptor = os.open(folder, os.O_RDONLY)
                held.callback(os.close, descriptor)
                kind = fcntl.LOCK_EX if exclusive else fcntl.LOCK_SH
                fcntl.flock(descriptor, kind | fcntl.LOCK_NB)
            except BlockingIOError:
                raise _busy(folder) from None
            except OSError:
                pass  # some network drives have no locks, which is no reason to refuse all work
            yield
