"""How spaces, line breaks and commas divide a text into entries.

People use all three in more than one way. The usual layout is tried first, and another only if
that one cannot be read or has the wrong shape; the reading then carries a note.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from eigendrill.notation.messages import said
from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.notation.read.tokens import (
    END,
    ENDS_OPERAND,
    GAP,
    KIND,
    NEWLINE,
    PLACE,
    SPACE,
    STARTS_OPERAND,
    TEXT,
    Token,
)


@dataclass(frozen=True, slots=True)
class Layout:
    # "rows": spaces divide a bracketed row that has no commas. "wide": only two or more do.
    spaces: Literal["rows", "wide", "never", "always"] = "rows"
    # "rows": a line is a row unless it begins with +. "signs": - continues a line as well.
    # "apart": each line, and each item between commas, is a statement of its own.
    lines: Literal["rows", "signs", "never", "apart"] = "rows"
    drawings: bool = True  # whether lines may be parts of one drawn formula
    decimal_commas: bool = False
    note: str = ""


USUAL = Layout()


def other_layouts(text: str, is_shape_known: bool) -> Iterator[Layout]:
    has_lines, latex = "\n" in text.strip() or r"\\" in text, "\\" in text
    if has_lines:
        yield Layout(drawings=False)
        yield Layout(lines="signs", note=said("note-continued-line"))
    if "  " in text or "\t" in text or "quad" in text:
        yield Layout(spaces="wide", note=said("note-wide-gaps"))
    if " " in text or "\t" in text or latex:
        yield Layout(spaces="never", note=said("note-spaces-join"))
        yield Layout(spaces="always", note=said("note-spaces-divide"))
    if has_lines and (latex or ";" in text):
        yield Layout(lines="never", note=said("note-lines-join"))
    if "," in text:
        for spaces in ("rows", "never"):
            note = said("note-decimal-comma")
            yield Layout(spaces=spaces, decimal_commas=True, note=note)
    if is_shape_known and (has_lines or "," in text or ";" in text):
        yield Layout(lines="apart")


def with_row_breaks(tokens: list[Token], layout: Layout, latex: bool) -> list[Token]:
    """A ";" for each line break that ends a row."""
    if layout.lines == "never":
        return tokens
    has_bars = any(token[KIND] == "|" for token in tokens)
    marked: list[Token] = []
    openers: list[str] = []
    for token in tokens:
        kind, text, place, gap, _ = token
        if gap == NEWLINE and marked and marked[-1][KIND] in ENDS_OPERAND:
            in_rows = not openers or (not latex and openers[-1] == ("(" if has_bars else "["))
            if in_rows and (kind in STARTS_OPERAND or (text == "-" and layout.lines != "signs")):
                marked.append((";", "\n", place, SPACE, place))
        if kind == "(":
            openers.append(text)
        elif kind == ")" and openers:
            openers.pop()
        marked.append(token)
    return marked


def with_decimal_commas(tokens: list[Token]) -> list[Token]:
    """Commas between digits as decimal points. Any other comma must be followed by a space."""
    joined: list[Token] = []
    for token in tokens:
        if len(joined) > 1 and joined[-1][KIND] == "," and not token[GAP]:
            before, comma = joined[-2:]
            digits = before[TEXT].isdigit() and token[KIND] == "number" and "." not in token[TEXT]
            thousands = len(token[TEXT]) == 3 and token[TEXT].endswith("00") and before[TEXT] != "0"
            if comma[GAP] or not digits or thousands:
                raise UnreadableAnswer(said("unread-comma"), comma[PLACE])
            number = f"{before[TEXT]}.{token[TEXT]}"
            joined[-2:] = [("number", number, before[PLACE], before[GAP], token[END])]
        else:
            joined.append(token)
    return joined
