"""Equations as lines no wider than the page, aligned at their signs where there is room.

Every medium breaks its formulas here, and hands in only how it measures and how much room it has.
Paper and the terminal take `displays`. A browser alone knows its room, so it takes `wrapping`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from eigendrill.notation.tree import Name, Node, Product, Sum, names_in
from eigendrill.notation.write.splitting import Measure, Splitter, resolved, term_pieces
from eigendrill.notation.write.tokens import COMMA, CROSS, DOT, INDENT, JUXTAPOSED, Piece
from eigendrill.notation.write.widths import tallness, width
from eigendrill.notation.write.writers import to_text

_SHORTEST_LINE = 7  # ems; a shorter left side would look lost on a line of its own
_LONGEST_SHIFT = 9  # ems that a line may move to be aligned with its neighbours
_WIDEST_LEFT_SIDE = 0.3  # of a line; a wider one would squeeze everything to the right of it


@dataclass(frozen=True, slots=True)
class Equation:
    """A displayed chain a = b = c, which may be broken before each sign and within each sum.

    `relation` is "=", or "≈" where the numbers shown are rounded.
    """

    members: tuple[Node, ...]
    relation: str = "="

    def __str__(self) -> str:
        return f" {self.relation} ".join(map(to_text, self.members))


@dataclass(frozen=True, slots=True)
class Line:
    """The lines of a display are aligned where `left` meets `right`."""

    left: Piece
    right: Piece
    left_width: float
    right_width: float


@dataclass(frozen=True, slots=True)
class Display:
    """`defines` says that these lines explain letters which stand for parts of the lines before."""

    lines: list[Line]
    defines: bool = False


def total_width(lines: Sequence[Line]) -> float:
    return max(line.left_width for line in lines) + max(line.right_width for line in lines)


def wrapping(equation: Equation, room: float = 0) -> list[list[Piece]]:
    """For each member, pieces that wrap like words: its terms, if it is wider than `room` ems.

    >>> from eigendrill import read
    >>> from eigendrill.notation.write.plain_text import Writer
    >>> members = wrapping(Equation((Name("x"), read("-t - (1 + t)").tree)))
    >>> [[Writer().piece(piece) for piece in pieces] for pieces in members]
    [['x'], ['= -t', '- (1 + t)']]
    """

    def uncut(term: Node) -> list[Piece]:
        return [[Product([term]) if isinstance(term, Sum) else term]]

    members: list[list[Piece]] = [
        [[member]] if room and width(member) <= room else term_pieces(member, uncut)
        for member in equation.members
    ]
    for pieces in members[1:]:
        pieces[0].insert(0, equation.relation)
    return members


def displays(
    equations: Sequence[Equation], room: float, pack: bool = False, measure: Measure = width
) -> list[Display]:
    """Consecutive equations in `room` ems. With `pack`, any that fit stand side by side.

    >>> from eigendrill import read
    >>> equation = Equation((Name("x"), read("1000 + 2000t + 3000t^2").tree))
    >>> [len(displays([equation], room)[0].lines) for room in (20, 10)]
    [1, 2]
    """
    chains = [([resolved(m) for m in eq.members], eq.relation) for eq in equations]
    splitter = Splitter(
        measure, lambda: {n for members, _ in chains for m in members for n in names_in(m)}
    )
    page = _Page(room, splitter)
    for members, relation in chains:
        page.place(page.lines(members, relation), pack or _is_listed(members))
        # Defining one part may name more parts, which join the end of this list.
        for index, definition in enumerate(splitter.definitions):
            page.place(page.lines(definition, relation), True, defines=index == 0)
        page.open_line &= not splitter.definitions
        splitter.definitions.clear()
    return page.displays


def _is_listed(members: Sequence[Node]) -> bool:
    """Matrices, and values such as λ₁ = 2, read well in a row. Equations to solve do not."""
    named_value = len(members) == 2 and isinstance(members[0], Name) and width(members[1]) < 5
    return named_value or any(tallness(member) == 2 for member in members)


class _Page:
    def __init__(self, room: float, splitter: Splitter) -> None:
        self._room, self._splitter = room, splitter
        self.displays: list[Display] = []
        self.open_line = False  # whether the last line is a whole equation that another may follow

    def _width(self, piece: Piece) -> float:
        return sum(map(self._splitter.width, piece))

    def place(self, lines: list[Line], packs: bool, defines: bool = False) -> None:
        packs = packs and len(lines) == 1
        joins = packs and self.open_line
        if defines or not ((joins and self._join(lines[0])) or self._align(lines)):
            self.displays.append(Display(lines, defines))
        self.open_line = packs

    def _join(self, line: Line) -> bool:
        """Put the line at the end of the last one, if it fits there."""
        *earlier, last = lines = self.displays[-1].lines
        joined = replace(
            last,
            right=[*last.right, COMMA, *line.left, *line.right],
            right_width=last.right_width + self._width([COMMA]) + total_width([line]),
        )
        if fits := total_width([*earlier, joined]) <= self._room:
            lines[-1] = joined
        return fits

    def _align(self, lines: list[Line]) -> bool:
        """Align the lines with those before them, if that moves neither far."""
        earlier = self.displays[-1].lines if self.displays else []
        if not (earlier and earlier[-1].left and lines[0].left):
            return False
        shift = abs(earlier[-1].left_width - lines[0].left_width)
        if fits := shift < _LONGEST_SHIFT and total_width([*earlier, *lines]) <= self._room:
            earlier.extend(lines)
        return fits

    def lines(self, members: Sequence[Node], sign: str) -> list[Line]:
        room, lead = self._room, self._width([sign])
        head, *rest = members
        left, *widths = (self._width([member]) + lead for member in members)
        if left - lead + sum(widths) <= room:
            right: Piece = [token for member in rest for token in (sign, member)]
            return [Line([head], right, left - lead, sum(widths))]
        # A long left side in its own column must not cost a member its chance to stay in one piece.
        hangs = bool(rest) and left <= _WIDEST_LEFT_SIDE * room
        if left > _SHORTEST_LINE and any(room - left < needed <= room for needed in widths):
            hangs = False
        room -= left - lead if hangs else 0
        rows = [] if hangs else self._filled(self._pieces(head, room, 0), room)
        ends_whole = len(rows) == 1
        # A matrix printed by modes may come out as the member before it already is.
        for pieces, _ in groupby(self._pieces(member, room, lead) for member in rest):
            first, *others = self._filled([[sign, *pieces[0]], *pieces[1:]], room)
            if ends_whole and not others and self._width(rows[-1] + first) <= room:
                rows[-1].extend(first)
            else:
                rows.extend([first, *others])
            ends_whole = not others
        lines = [Line([], row, 0, self._width(row)) for row in rows]
        if hangs:
            lines[0] = replace(lines[0], left=[head], left_width=left - lead)
        return lines

    def _pieces(self, member: Node, room: float, lead: float) -> list[Piece]:
        """A member that must be cut has less room, as its later lines are indented."""
        if self._width([member]) > room - lead:
            lead = max(lead, self._width([INDENT]))
        return self._splitter.split(member, room - lead)

    def _filled(self, pieces: Iterable[Piece], room: float) -> list[Piece]:
        rows: list[Piece] = []
        used = 0.0
        for piece in pieces:
            if rows and used + (needed := self._width(piece)) <= room:
                rows[-1].extend(piece)
                used += needed
                continue
            first, *rest = piece
            opening = CROSS if first in (DOT, JUXTAPOSED) else first
            rows.append([INDENT, opening, *rest] if rows else list(piece))
            used = self._width(rows[-1])
        return rows
