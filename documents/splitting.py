"""One formula, cut into pieces that each fit a line.

A formula is opened only as far as it must be: a sum between its terms, a product between its
factors, a matrix of exponentials into one constant matrix per mode. What cannot be opened, such
as a fraction or any other matrix, has its wide parts named, and those are defined underneath.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import TypeAlias

from eigendrill.algebra.constant import NUMBER_TYPES
from eigendrill.algebra.expsum import ExpSum
from eigendrill.algebra.matrix import Matrix
from eigendrill.documents.widths import (
    COLUMN_GAP,
    SIGN,
    integral_sign,
    tallness,
    width,
)
from eigendrill.notation.tree import (
    Call,
    Fraction,
    Grid,
    Integral,
    Name,
    Node,
    Numeral,
    Power,
    Product,
    Sum,
    Value,
    Words,
    children,
)
from eigendrill.notation.write.plain_text import expanded
from eigendrill.notation.write.typeset import by_modes


@dataclass(frozen=True, slots=True)
class Mark:
    """A sign, a relation, a bracket or a space, which each engine spells in its own way."""

    name: str
    width: float


@dataclass(frozen=True, slots=True)
class IntegralSign:
    of: Integral


Token: TypeAlias = Node | Mark | IntegralSign
Piece: TypeAlias = list[Token]

# Between factors: nothing or a dot within a line, and a cross where the line breaks.
JUXTAPOSED, DOT, CROSS = Mark("", 0.2), Mark("·", 0.75), Mark("×", SIGN)
THIN = Mark("thin", 0.17)
_BRACKETS = [
    (Mark(f"({size}", room), Mark(f"){size}", room)) for size, room in enumerate((0.5, 0.65, 0.85))
]
_DIGITS_IN_A_PIECE = 10


@dataclass(slots=True)
class _ValueGrid(Grid):
    """A printed matrix that remembers its value, in case it has to be printed by modes."""

    value: Matrix
    variable: str


def resolved(node: Node) -> Node:
    """The tree with every value written out, once for all the measuring and writing to come."""
    if not isinstance(node, Value):
        return _rebuilt(node, resolved)
    tree = expanded(node)
    if isinstance(tree, Grid) and all(isinstance(x, (ExpSum, *NUMBER_TYPES)) for x in node.value):
        return _ValueGrid(tree.rows, node.value, node.variable)
    return tree


def _rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    match node:
        case Sum():
            return Sum([(sign, change(term)) for sign, term in node.terms])
        case Product():
            return Product([change(factor) for factor in node.factors])
        case Fraction():
            return Fraction(change(node.numerator), change(node.denominator))
        case Power():
            return Power(change(node.base), change(node.exponent))
        case Call():
            return Call(node.name, [change(argument) for argument in node.arguments])
        case Grid():
            return Grid([[change(cell) for cell in row] for row in node.rows])
        case Integral():
            integrand, lower, upper = map(change, children(node))
            return Integral(integrand, node.variable, lower, upper)
    return node


def piece_width(piece: Sequence[Token]) -> float:
    return sum(
        token.width
        if isinstance(token, Mark)
        else integral_sign(token.of)
        if isinstance(token, IntegralSign)
        else width(token)
        for token in piece
    )


class Splitter:
    """`definitions` collects the names given to wide parts, with what each stands for."""

    def __init__(self, names_in_use: Callable[[], set[str]]) -> None:
        self.definitions: list[tuple[Node, Node]] = []
        self._letters = _free_letters(names_in_use)

    def split(self, node: Node, room: float) -> list[Piece]:
        if width(node) <= room:
            return [[node]]
        match node := _in_modes(node, room):
            case Sum():
                return self._sum(node, room)
            case Product():
                return self._product(node.factors, room)
            case Integral():
                pieces = self._factor(node.integrand, room - integral_sign(node) - 1.5)
                differential = Product([Name("d"), Name(node.variable)])
                return _enclosed([IntegralSign(node)], pieces, [THIN, differential])
            case Grid():
                return [[self._in_blocks(node, room) or self._with_named_entries(node, room)]]
            case Numeral() if node.text.isdigit():
                starts = range(0, len(node.text), _DIGITS_IN_A_PIECE)
                return [[Numeral(0, node.text[k : k + _DIGITS_IN_A_PIECE])] for k in starts]
            case Words():
                return [[Words(f"{word} ")] for word in node.text.split()]
        return [[self._with_named_parts(node, room)]]

    def _sum(self, node: Sum, room: float) -> list[Piece]:
        pieces: list[Piece] = []
        for sign, term in _terms(node, room - SIGN):
            mark: Piece = [Mark(sign, SIGN)] if pieces or sign != "+" else []
            cut = self._factor if isinstance(term, Sum) else self.split
            pieces.extend(_enclosed(mark, cut(term, room - SIGN), []))
        return pieces

    def _product(self, factors: Sequence[Node], room: float) -> list[Piece]:
        room -= CROSS.width
        groups: list[list[Node]] = []
        for factor in factors:
            if groups and width(Product([*groups[-1], factor])) <= room:
                groups[-1].append(factor)
            else:
                groups.append([factor])
        pieces: list[Piece] = []
        for index, group in enumerate(groups):
            cut: list[Piece]
            cut = self._factor(group[0], room) if len(group) == 1 else [[Product(group)]]
            plain = isinstance(cut[0][0], Mark | Grid) and not isinstance(
                groups[index - 1][-1], Call
            )
            pieces.extend(_enclosed([JUXTAPOSED if plain else DOT] if index else [], cut, []))
        return pieces

    def _factor(self, node: Node, room: float) -> list[Piece]:
        """The node where it is multiplied or subtracted, so that a sum needs its brackets."""
        node = _in_modes(node, room)
        if not isinstance(node, Sum):
            return self.split(node, room)
        if width(Product([node])) <= room:
            return [[Product([node])]]
        opening, closing = _BRACKETS[tallness(node)]
        return _enclosed([opening], self.split(node, room - 2 * opening.width), [closing])

    def _in_blocks(self, grid: Grid, room: float) -> Node | None:
        """A matrix with many narrow columns, as a row of blocks of them."""
        columns = len(grid.rows[0])
        for size in range((columns + 1) // 2, 1, -1):
            starts = range(0, columns, size)
            blocks = [Grid([row[start : start + size] for row in grid.rows]) for start in starts]
            if all(width(block) <= room for block in blocks) and 2.6 * len(blocks) + 1 <= room:
                letter = next(self._letters).upper()
                return Grid([[self._named(f"{letter}_{k}", b) for k, b in enumerate(blocks, 1)]])
        return None

    def _with_named_entries(self, grid: Grid, room: float) -> Node:
        share = max((room - 1.7) / len(grid.rows[0]) - COLUMN_GAP, 2)
        letter = next(self._letters)

        def entry(cell: Node, row: int, column: int) -> Node:
            place = f"{row}{column}" if len(grid.rows[0]) > 1 else row
            return self._named(f"{letter}_{place}", cell) if width(cell) > share else cell

        rows = enumerate(grid.rows, 1)
        return Grid([[entry(cell, i, j) for j, cell in enumerate(row, 1)] for i, row in rows])

    def _with_named_parts(self, node: Node, room: float) -> Node:
        for wide in sorted(children(node), key=width, reverse=True):
            if width(node) > room and width(wide) > 3:
                node = _replaced(node, wide, self._named(next(self._letters), wide))
        return node

    def _named(self, name: str, part: Node) -> Node:
        self.definitions.append((Name(name), part))
        return Name(name)


def _replaced(node: Node, old: Node, new: Node) -> Node:
    return _rebuilt(node, lambda child: new if child is old else child)


def _free_letters(names_in_use: Callable[[], set[str]]) -> Iterator[str]:
    taken = {name.partition("_")[0].rstrip("'").lower() for name in names_in_use()}
    free = [letter for letter in "zwfpn" if letter not in taken] or ["zeta"]
    yield from free
    yield from (f"{free[0]}{round}" for round in count(1))


def _in_modes(node: Node, room: float) -> Node:
    if isinstance(node, _ValueGrid) and width(node) > room:
        return by_modes(node.value, node.variable)
    return node


def _terms(node: Sum, room: float) -> Iterator[tuple[str, Node]]:
    for sign, term in node.terms:
        term = _in_modes(term, room)
        if sign == "+" and isinstance(term, Sum):
            yield from _terms(term, room)
        else:
            yield sign, term


def _enclosed(before: Piece, pieces: list[Piece], after: Piece) -> list[Piece]:
    pieces[0][:0] = before
    pieces[-1].extend(after)
    return pieces
