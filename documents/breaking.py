"""Equations as lines no wider than the page, aligned at their signs where there is room."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from eigendrill.documents.splitting import (
    CROSS,
    DOT,
    JUXTAPOSED,
    Mark,
    Piece,
    Splitter,
    piece_width,
    resolved,
)
from eigendrill.documents.widths import RELATION, tallness, width
from eigendrill.generator.worked.steps import Equation
from eigendrill.notation.tree import Name, Node, names_in

INDENT, COMMA = Mark("indent", 1.8), Mark(",", 2.5)
_SHORTEST_LINE = 7  # ems; a shorter left side would look lost on a line of its own
_WIDEST_LEFT_SIDE = 0.3  # of a line; a wider one would squeeze everything to the right of it


@dataclass(frozen=True, slots=True)
class Line:
    """The lines of a display are aligned where `left` meets `right`."""

    left: Piece
    right: Piece
    left_width: float
    right_width: float

    @staticmethod
    def of(left: Piece, right: Piece) -> Line:
        return Line(left, right, piece_width(left), piece_width(right))


@dataclass(frozen=True, slots=True)
class Display:
    """`defines` says that these lines explain letters which stand for parts of the lines before."""

    lines: list[Line]
    defines: bool = False


def displays(equations: Sequence[Equation], room: float, pack: bool = False) -> list[Display]:
    """Consecutive equations. With `pack`, any that fit stand side by side."""
    chains = [([resolved(m) for m in eq.members], eq.relation) for eq in equations]
    splitter = Splitter(lambda: {n for members, _ in chains for m in members for n in names_in(m)})
    result: list[Display] = []
    open_line = False  # whether the last line is a whole equation that another may follow

    def place(lines: list[Line], packs: bool, defines: bool = False) -> None:
        nonlocal open_line
        packs = packs and len(lines) == 1
        if defines or not (packs and open_line and _join(result[-1], lines[0], room)):
            _add(result, Display(lines, defines), room)
        open_line = packs

    for members, relation in chains:
        place(_chain(members, relation, room, splitter), pack or _is_listed(members))
        # Defining one part may name more parts, which join the end of this list.
        for index, definition in enumerate(splitter.definitions):
            place(_chain(definition, relation, room, splitter), True, defines=index == 0)
        open_line = open_line and not splitter.definitions
        splitter.definitions.clear()
    return result


def _is_listed(members: Sequence[Node]) -> bool:
    """Matrices, and values such as λ₁ = 2, read well in a row. Equations to solve do not."""
    named_value = len(members) == 2 and isinstance(members[0], Name) and width(members[1]) < 5
    return named_value or any(tallness(member) == 2 for member in members)


def total_width(lines: Sequence[Line]) -> float:
    return max(line.left_width for line in lines) + max(line.right_width for line in lines)


def _join(display: Display, line: Line, room: float) -> bool:
    last = display.lines[-1]
    joined = replace(
        last,
        right=[*last.right, COMMA, *line.left, *line.right],
        right_width=last.right_width + COMMA.width + total_width([line]),
    )
    if fits := total_width([*display.lines[:-1], joined]) <= room:
        display.lines[-1] = joined
    return fits


def _add(result: list[Display], display: Display, room: float) -> None:
    """Align the lines with those before them, if that moves neither far."""
    if result and not display.defines:
        last, first = result[-1].lines[-1], display.lines[0]
        alike = last.left and first.left and abs(last.left_width - first.left_width) < 9
        if alike and total_width([*result[-1].lines, *display.lines]) <= room:
            result[-1].lines.extend(display.lines)
            return
    result.append(display)


def _chain(members: Sequence[Node], relation: str, room: float, splitter: Splitter) -> list[Line]:
    sign = Mark(relation, RELATION)
    head, *rest = members
    widths = [width(member) + RELATION for member in members]
    if sum(widths) - RELATION <= room:
        right: Piece = [token for member in rest for token in (sign, member)]
        return [Line([head], right, widths[0] - RELATION, sum(widths[1:]))]
    # A long left side in its own column must not cost a member its chance to stay in one piece.
    hangs = bool(rest) and widths[0] <= _WIDEST_LEFT_SIDE * room
    if widths[0] > _SHORTEST_LINE and any(room - widths[0] < w <= room for w in widths[1:]):
        hangs = False
    room -= widths[0] - RELATION if hangs else 0
    rows = [] if hangs else _filled(splitter.split(head, _inner(head, room, 0)), room)
    cuts = (splitter.split(member, _inner(member, room, RELATION)) for member in rest)
    ends_whole = len(rows) == 1
    # A matrix printed by modes may come out as the member before it already is.
    for pieces, _ in groupby(cuts):
        first, *others = _filled([[sign, *pieces[0]], *pieces[1:]], room)
        if ends_whole and not others and piece_width(rows[-1]) + piece_width(first) <= room:
            rows[-1].extend(first)
        else:
            rows.extend([first, *others])
        ends_whole = not others
    return [Line.of([head] if hangs and not index else [], row) for index, row in enumerate(rows)]


def _inner(member: Node, room: float, lead: float) -> float:
    """The room for each piece: less if the member must be cut, as its later lines are indented."""
    return room - lead if width(member) <= room - lead else room - max(lead, INDENT.width)


def _filled(pieces: Iterable[Piece], room: float) -> list[Piece]:
    rows: list[Piece] = []
    used = 0.0
    for piece in pieces:
        if rows and used + (needed := piece_width(piece)) <= room:
            rows[-1].extend(piece)
            used += needed
            continue
        first, *rest = piece
        opening = CROSS if first is DOT or first is JUXTAPOSED else first
        rows.append([INDENT, opening, *rest] if rows else list(piece))
        used = piece_width(rows[-1])
    return rows
