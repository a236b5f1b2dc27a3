"""Calls that build a matrix or a piecewise function, rewritten as plain trees."""

from __future__ import annotations

from collections.abc import Sequence

from eigendrill.notation.messages import said
from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.notation.tree import Call, Grid, Name, Node, Numeral, Product, Sum, children, whole

MAX_SIDE = 16
_MAX_PIECES = 20


def small_whole(node: Node) -> int | None:
    value = node.value if isinstance(node, Numeral) else None
    return value if isinstance(value, int) and 0 < value <= MAX_SIDE else None


def matrix(arguments: Sequence[Node], place: int, column: bool) -> Node:
    """Matrix([[…]]), Matrix(2, 2, […]), Maxima's matrix([…], […]) and Sage's matrix(SR, […])."""
    if isinstance(arguments[0], Name) and arguments[0].name in ("SR", "QQ", "ZZ"):
        arguments = arguments[1:]
    sizes = [size for size in map(small_whole, arguments[:-1][:2]) if size]
    lists = [node for node in arguments[len(sizes) :] if isinstance(node, Grid)]
    if len(arguments) == 1 and not lists:
        return arguments[0]
    if len(sizes) + len(lists) != len(arguments) or not lists:
        raise UnreadableAnswer(said("unread-matrix"), place)
    rows = [list(row) for grid in lists for row in grid.rows]
    cells = [cell for row in rows for cell in row]
    if len(sizes) == 2 and len(rows) == 1 and len(cells) == sizes[0] * sizes[1]:
        rows = [cells[i : i + sizes[1]] for i in range(0, len(cells), sizes[1])]
    if len(sizes) == 2 and [len(row) for row in rows] != [sizes[1]] * sizes[0]:
        raise UnreadableAnswer(said("unread-matrix-not-filled"), place)
    return Grid([[cell] for cell in cells] if column and len(rows) == 1 else rows)


def sparse_matrix(sizes: Sequence[Node], entries: Sequence[tuple[Node, Node]], place: int) -> Node:
    """Maple's Matrix(2, 2, {(1, 2) = a, …}), in which what is not listed is zero."""
    height, width = [*map(small_whole, sizes), 1, 1][:2]
    if not height or not width:
        raise UnreadableAnswer(said("unread-matrix-size"), place)
    rows = [[whole(0)] * width for _ in range(height)]
    for position, entry in entries:
        indices = position.rows[0] if isinstance(position, Grid) else [position, whole(1)]
        i, j = [*map(small_whole, indices), None][:2]
        if not i or not j or i > height or j > width or len(indices) > 2:
            raise UnreadableAnswer(said("unread-entry-outside"), place)
        rows[i - 1][j - 1] = entry
    return Grid(rows)


def piecewise(arguments: Sequence[Node], place: int) -> Node:
    """Values and conditions in either order, as a sum of steps. The first condition met counts."""
    parts: list[Node] = []
    for node in arguments:
        is_table = isinstance(node, Grid) and is_condition(node.rows[0][-1])
        parts += children(node) if is_table else [node]
    # Each value with the steps of its conditions; (t >= 1) & (t < 2) is two of them.
    pieces: list[tuple[Node, list[Node]]] = []
    waiting: list[Node] = []
    for part in parts:
        if not is_condition(part):
            pieces.append((part, waiting))
            waiting = []
        elif is_condition(parts[0]):
            waiting += children(part)
        else:
            pieces[-1][1].extend(children(part))
    unconditional = sum(not steps for _, steps in pieces)
    if waiting or unconditional > 1 or not 0 < len(pieces) <= _MAX_PIECES or len(parts) < 2:
        raise UnreadableAnswer(said("unread-piece-without-condition"), place)
    terms, unmet = [], list[Node]()
    for value, steps in sorted(pieces, key=lambda piece: not piece[1]):
        terms.append(("+", Product([value, *unmet, *steps])))
        unmet.append(Sum([("+", whole(1)), ("-", Product(steps) if steps else whole(1))]))
    return Sum(terms)


def is_condition(node: Node) -> bool:
    return isinstance(node, Call | Name) and node.name in ("condition", "indicator", "otherwise")
