"""A worked solution for a terminal: matrices in rows and columns, long lines broken at signs."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from eigendrill.algebra.tree import Integral, Node
from eigendrill.algebra.writers import Writer
from eigendrill.generator.wording import Catalogue, Phrase
from eigendrill.generator.worked.steps import Equation, Item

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
_BLOCK = re.compile(r"\0(\d+)\0")
_UNBROKEN = "\u00a0"

Block = list[str]


class _LineWriter(Writer):
    def integral(self, node: Integral) -> str:
        limits = f"{self.write(node.lower)}..{self.write(node.upper)}"
        return f"∫[{limits}] {self.product([node.integrand])} d{self.name(node.variable)}"


class _BlockWriter(_LineWriter):
    """Writes a matrix as a numbered gap in the line, which `blocks` then fills."""

    def __init__(self, width: int) -> None:
        super().__init__(_SYMBOLS)
        self._width = width
        self._matrices: list[Block] = []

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
        if len(lines[0]) + 2 > self._width:
            # Wrapped by the terminal, columns would be unreadable; entries in a row are not.
            return super().grid(rows)
        sides = ["[]"] if len(lines) == 1 else ["⎡⎤", *["⎢⎥"] * (len(lines) - 2), "⎣⎦"]
        self._matrices.append([a + line + b for line, (a, b) in zip(lines, sides, strict=True)])
        return f"\0{len(self._matrices) - 1}\0"

    def block(self, text: str) -> Block:
        pieces = enumerate(_BLOCK.split(text.replace("*\0", " \0").replace("\0*", "\0 ")))
        return _beside(self._matrices[int(piece)] if i % 2 else [piece] for i, piece in pieces)


def _beside(blocks: Iterable[Block]) -> Block:
    listed = list(blocks)
    height = max(map(len, listed))
    columns = []
    for block in listed:
        above, blank = (height - len(block)) // 2, " " * len(block[0])
        columns.append([*[blank] * above, *block, *[blank] * (height - above - len(block))])
    return ["".join(row) for row in zip(*columns, strict=True)]


def _breakable(text: str) -> list[str]:
    """The text cut before each sign outside round brackets, and after each entry of a matrix."""
    pieces, start, depth, in_matrix = [], 0, 0, 0
    for index, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        in_matrix += (character == "[") - (character == "]")
        at_sign = text[index : index + 3] in (" + ", " - ") and not depth and not in_matrix
        if at_sign or (character == " " and in_matrix and text[index - 1] in ",;" and depth == 0):
            pieces.append(text[start:index])
            start = index
    return [*pieces, text[start:]]


def _equation_rows(equation: Equation, width: int) -> Iterator[Block]:
    writer = _BlockWriter(width - 4)
    first, *others = map(writer.write, equation.members)
    members = [first, *(f" {equation.relation} {member}" for member in others)]

    def fits(text: str) -> bool:
        return len(writer.block(text)[0]) <= width

    if fits(whole := "".join(members)):
        yield writer.block(whole)
        return
    left = len(writer.block(first)[0])
    hang = " " * (left if others and left < width // 5 else 1)
    line = ""
    for index, member in enumerate(members):
        if index > 1 or (index == 1 and len(hang) != left and not fits(line + member)):
            yield writer.block(line)
            line = hang
        for piece in _breakable(member):
            if line.strip() and line != first and not fits(line + piece):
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
