"""A worked solution for a terminal: matrices in rows and columns, long lines broken at signs."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, pairwise

from eigendrill.generator.worked.steps import Equation, Item
from eigendrill.notation.messages import Catalogue, Phrase
from eigendrill.notation.tree import Grid, Integral, Name, Node
from eigendrill.notation.write.plain_text import Writer, expanded

_SYMBOLS = {
    "lambda": "λ",
    "Lambda": "Λ",
    "Phi": "Φ",
    "Psi": "Ψ",
    "tau": "τ",
    "delta": "δ",
    "omega": "ω",
    "sigma": "σ",
    "pi": "π",
    "oo": "∞",
}
_PROSE_INDENT, _FORMULA_INDENT = 3, 6
_DEEPEST_BREAK = 3
_BLOCK = re.compile(r"\0(\d+)\0")
_UNBROKEN = "\u00a0"

Block = list[str]


class _LineWriter(Writer):
    """For the eye rather than for the reader of answers, so products need no sign."""

    def product(self, factors: Sequence[Node]) -> str:
        letters = all(
            isinstance(factor, Name) and len(self.write(factor)) == 1 for factor in factors
        )
        return re.sub(r"\*(?![\d.])", "" if letters else " ", super().product(factors))

    def integral(self, node: Integral) -> str:
        limits = f"{self.write(node.lower)}..{self.write(node.upper)}"
        integrand = self.product([expanded(node.integrand)])
        return f"∫[{limits}] {integrand} d{self.name(node.variable)}"


class _BlockWriter(_LineWriter):
    """Writes a matrix as a numbered gap in the line, which `block` then fills.

    In a matrix too wide for the line, the long entries are named and put in `definitions`.
    """

    def __init__(self, width: int) -> None:
        super().__init__(_SYMBOLS)
        self._width = width
        self._matrices: list[Block] = []
        self.definitions: list[str] = []
        self._stems = ("w" + "'" * primes for primes in count())

    def call(self, name: str, arguments: Sequence[Node]) -> str:
        if name == "det" and isinstance(arguments[0], Grid):
            return f"det {self.write(arguments[0])}"
        return super().call(name, arguments)

    def grid(self, rows: Sequence[Sequence[str]]) -> str:
        if sum(width + 2 for width in self._widths(rows)) + 2 > self._width:
            rows = self._with_named_entries(rows)
        cells, widths = [[self.block(cell) for cell in row] for row in rows], self._widths(rows)
        lines = [
            line
            for row in cells
            for line in _beside(
                [f" {line:>{width}} " for line in cell]
                for cell, width in zip(row, widths, strict=True)
            )
        ]
        sides = ["[]"] if len(lines) == 1 else ["⎡⎤", *["⎢⎥"] * (len(lines) - 2), "⎣⎦"]
        self._matrices.append([line.join(pair) for line, pair in zip(lines, sides, strict=True)])
        return f"\0{len(self._matrices) - 1}\0"

    def _widths(self, rows: Sequence[Sequence[str]]) -> list[int]:
        columns = zip(*rows, strict=True)
        return [max(len(self.block(cell)[0]) for cell in column) for column in columns]

    def _with_named_entries(self, rows: Sequence[Sequence[str]]) -> list[list[str]]:
        stem, share = next(self._stems), max((self._width - 2) // len(rows[0]) - 2, 5)

        def entry(cell: str, row: int, column: int) -> str:
            if len(self.block(cell)[0]) <= share:
                return cell
            name = f"{stem}{row}{column if len(rows[0]) > 1 else ''}"
            self.definitions.append(f"{name} = {cell}")
            return name

        numbered = enumerate(rows, 1)
        return [[entry(cell, i, j) for j, cell in enumerate(row, 1)] for i, row in numbered]

    def block(self, text: str) -> Block:
        pieces = enumerate(_BLOCK.split(text))
        return _beside(self._matrices[int(piece)] if i % 2 else [piece] for i, piece in pieces)


def _beside(blocks: Iterable[Block]) -> Block:
    listed = list(blocks)
    height = max(map(len, listed))
    columns = []
    for block in listed:
        above, blank = (height - len(block)) // 2, " " * len(block[0])
        columns.append([*[blank] * above, *block, *[blank] * (height - above - len(block))])
    return ["".join(row) for row in zip(*columns, strict=True)]


def _breakable(text: str, fits: Callable[[str], bool], level: int = 0) -> list[str]:
    """The text cut before its outermost signs, and within a term only where it must be."""
    cuts, depth = [0], 0
    for index, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        at_sign = text.startswith((" + ", " - "), index)
        at_factor = level > 0 and text.startswith(" \0", index) and text[index - 1] in "\0)"
        if depth <= level and index and (at_sign or at_factor):
            cuts.append(index)
    pieces = [text[start:end] for start, end in pairwise([*cuts, len(text)])]
    if level == _DEEPEST_BREAK:
        return pieces
    finer = ([piece] if fits(piece) else _breakable(piece, fits, level + 1) for piece in pieces)
    return [piece for group in finer for piece in group]


def _equation_rows(equation: Equation, width: int) -> Iterator[Block]:
    writer = _BlockWriter(width * 4 // 5)
    first, *others = map(writer.write, equation.members)
    relations = [f" {equation.relation} {member}" for member in others]
    yield from _broken(writer, first, relations, width)
    for definition in writer.definitions:
        name, _, entry = definition.partition(" = ")
        yield from _broken(writer, name, [f" = {entry}"], width)


def _broken(writer: _BlockWriter, first: str, relations: list[str], width: int) -> Iterator[Block]:
    """One line if all fits; otherwise a line for each relation, continued before a sign."""

    def length(text: str) -> int:
        return len(writer.block(text)[0])

    if length(whole := first + "".join(relations)) <= width:
        yield writer.block(whole)
        return
    hang = " " * (length(first) if length(first) < width // 5 else 1)
    if relations and (len(hang) == length(first) or length(first + relations[0]) <= width):
        first, relations = first + relations[0], relations[1:]
    for text in (first, *(hang + relation for relation in relations)):
        line, *pieces = _breakable(text, lambda piece: length(piece) <= width - len(hang) - 2)
        for piece in pieces:
            if length(line + piece) > width:
                yield writer.block(line)
                line = hang + "  "
            line += piece
        yield writer.block(line)


def sentence(phrase: Phrase, catalogue: Catalogue) -> str:
    """A short formula is joined by no-break spaces, which `item_lines` turns back."""

    def formula(node: Node) -> str:
        text = _LineWriter(_SYMBOLS).write(node)
        return text.replace(" ", _UNBROKEN) if len(text) < 30 else text

    return "".join(p if isinstance(p, str) else formula(p) for p in catalogue.pieces(phrase))


def item_lines(items: Iterable[Item], catalogue: Catalogue, width: int) -> list[str]:
    lines: list[str] = []
    for item in items:
        if isinstance(item, Phrase):
            wrapped = textwrap.wrap(
                sentence(item, catalogue),
                width - _PROSE_INDENT,
                break_long_words=False,
                break_on_hyphens=False,
            )
            lines += [" " * _PROSE_INDENT + line for line in wrapped]
            continue
        for block in _equation_rows(item, width - _FORMULA_INDENT):
            rows = [" " * _FORMULA_INDENT + row.rstrip() for row in block]
            gap = [""] if lines and lines[-1] else []
            lines += [*gap, *rows, ""] if len(rows) > 1 else rows
    if lines and not lines[-1]:
        lines.pop()
    return [line.replace(_UNBROKEN, " ") for line in lines]


def solution_text(
    sections: Iterable[tuple[str, Iterable[Item]]], catalogue: Catalogue, width: int
) -> str:
    return "\n\n".join(
        "\n".join([title.replace(_UNBROKEN, " "), *item_lines(items, catalogue, width)])
        for title, items in sections
    )
