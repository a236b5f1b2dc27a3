"""What a table in an answer is: a matrix, named values, or a way to lay out lines."""

from __future__ import annotations

import re
from collections.abc import Sequence

_NAME = re.compile(r"(?![teij]\b)[^\W\d](?:_?\w{1,2})?(?:\([t∞]\))?|[^\W\d_]{5,}(?: [^\W\d_]+)*")


def joints_of_table(rows: Sequence[Sequence[str]]) -> list[str]:
    """What to write before each cell, and after the last."""
    cells = [cell for row in rows for cell in row]
    if len(cells) < 2 or any("=" in cell or cell.endswith(":") for cell in cells):
        opening, between, new_row, closing = "\n", " ", "\n", "\n"
    elif all(len(row) == 2 and _NAME.fullmatch(row[0]) for row in rows):
        opening, between, new_row, closing = "\n", " = ", "\n", "\n"
    else:
        opening, between, new_row, closing = "[(", "), (", "); (", ")]"
    joints = [between if k else new_row for row in rows for k in range(len(row))]
    return [opening, *joints[1:], closing]
