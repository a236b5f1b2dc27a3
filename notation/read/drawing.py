"""A formula drawn over several lines, as SymPy and Maxima print it, put on one line.

A box of characters is read along its baseline. A bar there has a box above and below it, a tall
bracket has one inside, and what stands over a gap is an exponent. Any character that none of these
explains means that the lines are no drawing.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple, TypeAlias

from eigendrill.algebra.errors import InternalError
from eigendrill.algebra.limits import spend

Cell: TypeAlias = tuple[int, int]  # row and column
Piece: TypeAlias = Cell | str  # a character of the drawing, or signs for its layout
BARS = "─-"
# By the top and bottom of the left side: those of the right side, and the bracket's spelling.
_TALL_BRACKETS = {
    "⎛⎝": ("⎞⎠", "()"),
    "/\\": ("\\/", "()"),
    "⎡⎣": ("⎤⎦", "[]"),
    "[[": ("]]", "[]"),
    "⎧⎩": ("⎫⎭", "{}"),
}
_BRACKET_SIDES = frozenset("⎜⎟⎢⎥⎪⎨⎬│|[]")


class NotADrawing(InternalError):
    pass


class Box(NamedTuple):
    rows: range
    columns: range


class Drawing:
    def __init__(self, lines: Sequence[str]) -> None:
        width = max(map(len, lines))
        self.lines = [line.ljust(width) for line in lines]
        self.whole = Box(range(len(lines)), range(width))
        self.has_one_dash_bar = False
        spend(len(lines) * width // 16)

    def on_one_line(self) -> list[Piece]:
        return self._formula(self.whole)

    def _filled(self, box: Box, column: int) -> list[int]:
        return [row for row in box.rows if self.lines[row][column] != " "]

    def _is_blank(self, box: Box) -> bool:
        start, stop = box.columns.start, box.columns.stop
        return not any(self.lines[row][start:stop].strip() for row in box.rows)

    def _trimmed(self, box: Box) -> Box:
        spend(1 + len(box.rows) * len(box.columns) // 16)
        start, stop = box.columns.start, box.columns.stop
        rows = {row: text for row in box.rows if (text := self.lines[row][start:stop]).strip()}
        if not rows:
            raise NotADrawing
        left = min(len(text) - len(text.lstrip()) for text in rows.values())
        right = max(len(text.rstrip()) for text in rows.values())
        return Box(range(min(rows), max(rows) + 1), range(start + left, start + right))

    def _formula(self, box: Box) -> list[Piece]:
        box = self._trimmed(box)
        if len(box.rows) == 1:
            return [(box.rows.start, column) for column in box.columns]
        baseline, column = self._baseline(box), box.columns.start
        pieces: list[Piece] = []
        may_be_raised = False
        while column < box.columns.stop:
            filled, char = self._filled(box, column), self.lines[baseline][column]
            end, is_operand = column + 1, True
            if filled and filled[-1] < baseline:
                if not may_be_raised:
                    raise NotADrawing
                end = self._run(box, baseline, column, " ")
                above = self._trimmed(Box(range(box.rows.start, baseline), range(column, end)))
                end, is_operand = above.columns.stop, False
                self._require_blank(Box(range(baseline, box.rows.stop), range(column, end)))
                pieces += ["^(", *self._formula(above), ")"]
            elif halves := self._fraction(box, baseline, column):
                end, is_operand = halves[0].columns.stop, False
                self.has_one_dash_bar |= char == "-" and end == column + 1
                pieces += ["((", *self._formula(halves[0]), ")/(", *self._formula(halves[1]), "))"]
            elif bracketed := self._bracketed(box, column):
                inside, spelling = bracketed
                end = inside.columns.stop + 1
                entries = self._entries(inside, self.lines[filled[0]][column])
                pieces += [spelling[0], *entries, spelling[1]]
            elif radicand := self._radicand(box, column):
                end = radicand.columns.stop
                pieces += [" sqrt(", *self._formula(radicand), ")"]
            elif filled in ([], [baseline]):
                is_operand = char.isalnum() or char in ")]"
                pieces.append((baseline, column) if filled else " ")
            else:
                raise NotADrawing
            column, may_be_raised = end, is_operand
        return pieces

    def _require_blank(self, box: Box) -> None:
        if not self._is_blank(box):
            raise NotADrawing

    def _require_nothing_beside(self, box: Box, rows: range, columns: range) -> None:
        self._require_blank(Box(range(box.rows.start, rows.start), columns))
        self._require_blank(Box(range(rows.stop, box.rows.stop), columns))

    def _run(self, box: Box, row: int, column: int, chars: str) -> int:
        """Where a run of those characters ends."""
        rest = self.lines[row][column : box.columns.stop]
        return column + len(rest) - len(rest.lstrip(chars))

    def _baseline(self, box: Box) -> int:
        column = box.columns.start
        filled = self._filled(box, column)
        bars = [(self._run(box, row, column, BARS), row) for row in filled]
        for _, row in sorted(bars, reverse=True):
            if self._fraction(box, row, column):
                return row
        if radicand := self._radicand(box, column):
            return self._baseline(self._trimmed(radicand))
        if bracketed := self._bracketed(box, column):
            inside, spelling = bracketed
            rest = Box(box.rows, range(inside.columns.stop + 1, box.columns.stop))
            if spelling == "[]" and not self._is_blank(rest):
                return self._baseline(self._trimmed(rest))
            is_round = spelling == "()" and not self._is_blank(rest)
            return self._baseline(self._trimmed(inside)) if is_round else filled[0]
        if len(filled) != 1:
            raise NotADrawing
        return filled[0]

    def _fraction(self, box: Box, row: int, column: int) -> tuple[Box, Box] | None:
        end = self._run(box, row, column, BARS)
        if end == column or self.lines[row][end : min(end + 1, box.columns.stop)].isalnum():
            return None
        columns = range(column, end)
        above = Box(range(box.rows.start, row), columns)
        below = Box(range(row + 1, box.rows.stop), columns)
        return None if self._is_blank(above) or self._is_blank(below) else (above, below)

    def _side(self, rows: range, column: int) -> str:
        """The top and bottom of what may be one side of a tall bracket."""
        chars = [self.lines[row][column] for row in rows]
        return chars[0] + chars[-1] if _BRACKET_SIDES.issuperset(chars[1:-1]) else ""

    def _bracketed(self, box: Box, column: int) -> tuple[Box, str] | None:
        filled = self._filled(box, column)
        rows = range(filled[0], filled[-1] + 1) if len(filled) > 1 else None
        if rows is None or (left := self._side(rows, column)) not in _TALL_BRACKETS:
            return None
        (right, spelling), depth = _TALL_BRACKETS[left], 0
        for end in range(column, box.columns.stop):
            side = self._side(rows, end)
            depth += (side == left) - (side == right)
            if not depth:
                self._require_nothing_beside(box, rows, range(column, end + 1))
                return Box(rows, range(column + 1, end)), spelling
        raise NotADrawing

    def _radicand(self, box: Box, column: int) -> Box | None:
        filled = self._filled(box, column)
        if len(filled) != 1 or self.lines[filled[0]][column] not in "╲\\":
            return None
        row, start = filled[0], column + 1
        while start < box.columns.stop and self._filled(box, start) == [row]:
            if self.lines[row][start] not in "╱/":
                break
            row, start = row - 1, start + 1
        if row == filled[0] or row < box.rows.start:
            return None
        columns = range(start, self._run(box, row, start, "_"))
        self._require_nothing_beside(box, range(row, filled[0] + 1), columns)
        return Box(range(row + 1, filled[0] + 1), columns)

    def _entries(self, box: Box, corner: str) -> list[Piece]:
        """Blank lines divide a matrix into rows, and two blank columns divide it into columns."""
        rows = _stretches(
            box.rows, [self._is_blank(Box(range(r, r + 1), box.columns)) for r in box.rows]
        )
        blank = [not self._filled(box, column) for column in box.columns]
        wide = [
            b and (any(blank[k - 1 : k]) or any(blank[k + 1 : k + 2])) for k, b in enumerate(blank)
        ]
        columns = _stretches(box.columns, wide)
        try:
            cells = [[self._formula(Box(row, column)) for column in columns] for row in rows]
        except NotADrawing:
            if corner.isascii() or len(rows) > 1:
                raise
            # Drawn by hand, a matrix has a row on each line.
            lines = [self._formula(Box(range(r, r + 1), box.columns)) for r in box.rows]
            return [piece for line in lines for piece in (";", *line)][1:]
        if len(rows) == len(columns) == 1:
            return cells[0][0]
        pieces: list[Piece] = []
        for entries in cells:
            for k, entry in enumerate(entries):
                pieces += [", (" if k else "; (" if pieces else "(", *entry, ")"]
        return pieces


def _stretches(span: range, are_gaps: list[bool]) -> list[range]:
    runs = (list(run) for gap, run in groupby(span, lambda k: are_gaps[k - span.start]) if not gap)
    return [range(run[0], run[-1] + 1) for run in runs]
