"""A progress bar for long work, shown only on a terminal."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import Progress


@contextmanager
def progress_bar(title: str, total: int) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with the number of items just finished."""
    console = Console(stderr=True)
    if not console.is_terminal or not total:
        yield lambda count: None
        return
    done = 0
    # Redrawn as the work advances and not by a thread, which would make forking unsafe.
    with Progress(console=console, transient=True, auto_refresh=False) as bar:
        task = bar.add_task(title, total=total)

        def advance(count: int) -> None:
            nonlocal done
            moved = (done + count) * 100 // total > done * 100 // total
            done += count
            bar.update(task, completed=done, refresh=moved)

        yield advance
