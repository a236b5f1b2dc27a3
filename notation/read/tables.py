"""What a table in an answer is: a matrix, named values, or a way to lay out lines."""

from __future__ import annotations

import re
from collections.abc import Sequence

_SYMBOL = re.compile(r"(?![teij]\b)[^\W\d](?:_?\w{1,2})?(?:\([t∞]\))?")
_NAME = re.compile(rf"{_SYMBOL.pattern}|[^\W\d_]{{5,}}(?: [^\W\d_]+)*")
_TITLE = re.compile(r"(?:[^\W\d_]{4,}(?: [^\W\d_]+)*)?")


def joints_of_table(rows: Sequence[Sequence[str]]) -> list[str]:
    """What to write before each cell, and after the last."""
    cells = [cell for row in rows for cell in row]
    if len(rows) > 1 and all(map(_TITLE.fullmatch, rows[0])) and _are_named(rows[1:]):
        return ["\n", *[", "] * (len(rows[0]) - 1), ".\n", *joints_of_table(rows[1:])[1:]]
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 1 and all(map(_SYMBOL.fullmatch, rows[0])):
        gaps = len(rows[0]) - 1
        return ["\n[", *[", "] * gaps, "] = [(", *["), ("] * gaps, ")]\n"]
    if len(cells) < 2 or any("=" in cell or cell.endswith(":") for cell in cells):
        opening, between, new_row, closing = "\n", " ", "\n", "\n"
    elif _are_named(rows):
        opening, between, new_row, closing = "\n", " = ", "\n", "\n"
    else:
        opening, between, new_row, closing = "[(", "), (", "); (", ")]"
    joints = [between if k else new_row for row in rows for k in range(len(row))]
    return [opening, *joints[1:], closing]


def _are_named(rows: Sequence[Sequence[str]]) -> bool:
    return all(len(row) == 2 and _NAME.fullmatch(row[0]) for row in rows)
