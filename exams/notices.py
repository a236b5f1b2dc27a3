"""Telling the instructor: notices beside the results, and the texts and places in a message."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from eigendrill.algebra.errors import AuthorError

_LISTED = 5
# In the order of how much they can affect a mark.
NOTICE_TITLES = {
    "edited-key": "Problems that are not those of the printed sheet",
    "unknown-student": "Unknown students",
    "unread-file": "Files that could not be read",
    "unknown-question": "Unknown questions",
    "no-column": "Questions without a column",
    "damaged": "Damaged cells",
    "written-off": "Unreadable, and given no points as you asked",
    "doubtful-column": "Questions that nobody got right",
    "stack": "STACK",
    "duplicate": "Repeated attempts",
    "other-code": "Other variant codes",
    "stray-text": "Text outside any answer",
    "missing": "Missing submissions",
    "loose-match": "Students matched without their id",
    "columns": "Columns",
    "unused": "Unused cells",
    "file": "Files",
    "gradebook": "Gradebook",
}


@dataclass(frozen=True, slots=True)
class Notice:
    """Something odd, which did not stop the marking but which a person should see."""

    kind: str
    message: str


class Notices(list[Notice]):
    def add(self, kind: str, message: str) -> None:
        self.append(Notice(kind, message))

    def about_a_file(self, message: str) -> None:
        self.add("file", message)


def by_kind(notices: Iterable[Notice]) -> dict[str, list[str]]:
    """The messages under the title of each kind that has any."""
    grouped: dict[str, list[str]] = {title: [] for title in NOTICE_TITLES.values()}
    for notice in dict.fromkeys(notices):
        grouped[NOTICE_TITLES[notice.kind]].append(notice.message)
    return {title: messages for title, messages in grouped.items() if messages}


def clipped(text: str, length: int = 2000) -> str:
    """A pasted megabyte must not swamp a page; details.jsonl has all of it."""
    return text if len(text) <= length else f"{text[:length]}…"


def printable(text: str, length: int = 300) -> str:
    """Students' text must not move the cursor or recolour the terminal."""
    return "".join(c if c.isprintable() else " " for c in clipped(text, length))


def listed(ids: Sequence[str]) -> str:
    rest = f" and {len(ids) - _LISTED} more" if len(ids) > _LISTED else ""
    return ", ".join(ids[:_LISTED]) + rest


@contextmanager
def located(where: str) -> Iterator[None]:
    """An error within the block is told as having happened here."""
    try:
        yield
    except AuthorError as error:
        raise AuthorError(f"{where}: {error}") from None
