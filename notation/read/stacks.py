"""Matrices that people draw with a pair of brackets or bars on each line, side by side.

        | 0  1 |       | 0 |
    A = |      |   B = |   |
        |-2 -3 |       | 1 |

Nothing need be aligned: the k-th pair on each line belongs to the k-th matrix.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from eigendrill.notation.read.drawing import Piece

_ROW = re.compile(r"\[[^\[\];]*\]|\|[^|\[\];]*\|")
_RULE = re.compile("---")  # of a fraction or a Markdown table


def count_of_rows(line: str) -> int:
    return len(_ROW.findall(line))


def stacked(lines: Sequence[str]) -> list[Piece] | None:
    rows = [list(_ROW.finditer(line)) for line in lines]
    with_text = [k for k, line in enumerate(lines) if _ROW.sub("", line).strip(" ,")]
    if len(with_text) > 1 or len({len(found) for found in rows}) > 1 or not rows[0]:
        return None
    if any(_RULE.search(line) for line in lines):
        return None
    if not with_text and (len(rows[0]) == 1 or rows[0][0][0][0] == "|"):
        return None  # the grammar reads such rows, and Markdown such bars
    baseline = with_text[0] if with_text else 0
    pieces: list[Piece] = []
    column = 0
    for index, on_baseline in enumerate(rows[baseline]):
        pieces += [(baseline, k) for k in range(column, on_baseline.start())]
        filled = [
            (k, found[index]) for k, found in enumerate(rows) if found[index][0][1:-1].strip()
        ]
        for order, (line, row) in enumerate(filled):
            pieces += [
                ";" if order else "[",
                *((line, k) for k in range(row.start() + 1, row.end() - 1)),
            ]
        pieces.append("]")
        column = on_baseline.end()
    return pieces + [(baseline, k) for k in range(column, len(lines[baseline]))]
