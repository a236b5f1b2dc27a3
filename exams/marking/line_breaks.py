"""The lines of an answer, after a platform has run them together.

Moodle's download writes three spaces for each line break. A pasted matrix has runs of spaces of
its own, so there are several ways to put the breaks back, and the grader tries each.
"""

from __future__ import annotations

import re

from eigendrill.exams.marking.labelled import opening

_GAP = re.compile(r"( {3,})")
_GAP_OUTSIDE_A_ROW = re.compile(r"(?<![ ,&\[({]) {3,}(?![ ,&\])}])")
_BARE_BREAKS = re.compile(r"(?<! )(?: {3}){1,2}(?! )")
_BETWEEN_ENTRIES = re.compile(r"\s{2,}|[\t\n]")


def restored(text: str, shape: tuple[int, int]) -> list[str]:
    """What may have been typed, the likeliest first."""
    if not _GAP.search(text):
        return [text]
    broken = (gap.sub("\n", text) for gap in (_GAP, _GAP_OUTSIDE_A_ROW, _BARE_BREAKS))
    return list(dict.fromkeys((*broken, *in_rows(text, shape), text)))


def in_rows(text: str, shape: tuple[int, int]) -> list[str]:
    """The matrix of this shape, if the text is just its entries, perhaps after "ans =".

    That is how MATLAB's padded columns arrive, and the cells of a table in either platform.
    """
    height, width = shape
    fields = _BETWEEN_ENTRIES.split(text.strip())
    name = fields.pop(0) + "\n" if fields[0].endswith("=") else ""
    if len(fields) != height * width or width == 1:
        return []
    rows = (fields[start : start + width] for start in range(0, len(fields), width))
    return [name + "\n".join(", ".join(entry.rstrip(",") for entry in row) for row in rows)]


def labels_on_new_lines(text: str) -> str:
    parts = _GAP.split(text)
    for place in range(2, len(parts), 2):
        if opening(parts[place]):
            parts[place - 1] = "\n"
    return "".join(parts)
