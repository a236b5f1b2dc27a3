"""A progress bar for long work, shown only on a terminal."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from rich.console import Console
from rich.progress import Progress

from eigendrill.documents.processes import Workers

_Item = TypeVar("_Item")
_Outcome = TypeVar("_Outcome")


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


def map_with_bar(
    workers: Workers, title: str, function: Callable[[_Item], _Outcome], items: Sequence[_Item]
) -> Iterator[_Outcome]:
    with progress_bar(title, len(items)) as advance:
        for outcome in workers.map(function, items):
            advance(1)
            yield outcome
