"""How large a class's files may be: far above any real class, so that a wrong file fails fast."""

from __future__ import annotations

from collections.abc import Iterable

from eigendrill.algebra.errors import AuthorError

MEGABYTE = 1_000_000
FILE_BYTES = 200 * MEGABYTE  # also all that is unpacked from one zip or workbook
ANSWER_FILE_BYTES = 5 * MEGABYTE
FILES = 100_000
ROSTER_ROWS = 100_000
RESPONSE_ROWS = 500_000
CELLS = 20_000_000


def check_size(size: int, what: str, most: int = FILE_BYTES) -> None:
    """`what` leads up to the size, as in "all.zip unpacks to"."""
    if size > most:
        raise AuthorError(f"{what} more than {most // MEGABYTE} MB, which is the limit.")


def check_count(count: int, most: int, things: str, source: str) -> None:
    if count > most:
        raise AuthorError(f"{source} has more than {most:,} {things}, which is the limit.")


def bounded(rows: Iterable[list[str]], most_rows: int, source: str) -> list[list[str]]:
    """The rows, read no further than the limit. Spreadsheets add empty ones, which do not count."""
    kept, filled, cells = [], 0, 0
    for row in rows:
        kept.append(row)
        filled += any(row)
        cells += len(row) + 1
        check_count(filled, most_rows, "rows", source)
        check_count(cells, CELLS, "cells", source)
    return kept
