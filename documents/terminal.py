"""A worked solution for a terminal: matrices in rows and columns, long lines broken at signs."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from eigendrill.generator.worked.steps import Item
from eigendrill.notation.messages import Catalogue, Phrase
from eigendrill.notation.tree import Grid, Integral, Name, Node
from eigendrill.notation.write import tokens
from eigendrill.notation.write.breaking import Equation, displays
from eigendrill.notation.write.plain_text import GREEK, Writer, expanded
from eigendrill.notation.write.tokens import Token

_SYMBOLS = GREEK | {"oo": "∞"}
_PROSE_INDENT, _FORMULA_INDENT = 3, 6
_EMS_A_COLUMN = 0.5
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
        integrand = self.product([expanded(node.integrand)])
        return f"{self.token(tokens.IntegralSign(node))}{integrand} d{self.name(node.variable)}"


class _BlockWriter(_LineWriter):
    """Writes a matrix as a numbered gap in the line, which `block` then fills."""

    marks = (
        {tokens.JUXTAPOSED: " ", tokens.THIN: " ", tokens.INDENT: "  ", tokens.COMMA: ",   "}
        | dict.fromkeys(tokens.OPENING, "(")
        | dict.fromkeys(tokens.CLOSING, ")")
    )

    def __init__(self) -> None:
        super().__init__(_SYMBOLS)
        self._matrices: list[Block] = []

    def token(self, token: Token) -> str:
        spaced = isinstance(token, tokens.Mark) and token not in self.marks
        return f" {token} " if spaced else super().token(token)

    def piece(self, piece: Iterable[Token]) -> str:
        return "".join(map(self.token, piece))

    def measure(self, token: Token) -> float:
        return _EMS_A_COLUMN * len(self.block(self.token(token))[0])

    def call(self, name: str, arguments: Sequence[Node]) -> str:
        if name == "det" and isinstance(arguments[0], Grid):
            return f"det {self.write(arguments[0])}"
        return super().call(name, arguments)

    def grid(self, rows: Sequence[Sequence[str]]) -> str:
        cells = [[self.block(cell) for cell in row] for row in rows]
        widths = [max(len(cell[0]) for cell in column) for column in zip(*cells, strict=True)]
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


def _equation_rows(equation: Equation, catalogue: Catalogue, width: int) -> Iterator[Block]:
    writer = _BlockWriter()
    for display in displays([equation], width * _EMS_A_COLUMN, measure=writer.measure):
        if display.defines:
            yield [catalogue.text("where")]
        widest = max(line.left_width for line in display.lines)
        for line in display.lines:
            padding = " " * round((widest - line.left_width) / _EMS_A_COLUMN)
            yield writer.block(padding + writer.piece(line.left + line.right))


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
        for block in _equation_rows(item, catalogue, width - _FORMULA_INDENT):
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
