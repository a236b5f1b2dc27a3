"""The table in a web page. Registrars' systems often save one under a name that ends in .xls."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.limits import check_count
from eigendrill.exams.files.markup import Piece, is_more_than_text, pieces_of, plain_text
from eigendrill.exams.files.text import Warn

_PAGE = re.compile(
    r"\s*(<(!doctype|!--|\?xml|html|head|meta|style|body|div|table|h\d)\b|MIME-Version:)", re.I
)
_WIDEST_SPAN = 1000


@dataclass(slots=True)
class _Cell:
    """It holds the page's pieces from `start` up to `end`."""

    start: int
    across: int
    down: int
    end: int | None = None


@dataclass(slots=True)
class _Table:
    rows: list[list[_Cell]] = field(default_factory=list)

    def close_cell(self, place: int) -> None:
        if self.rows and self.rows[-1] and self.rows[-1][-1].end is None:
            self.rows[-1][-1].end = place

    @property
    def size(self) -> int:
        return sum(map(len, self.rows))


def is_web_page(text: str) -> bool:
    return bool(_PAGE.match(text))


def page_rows(
    text: str, source: str, warn: Warn | None, most_rows: int, keep_markup: bool
) -> Iterator[list[str]]:
    """The largest table: the others lay the page out, or hold its title."""
    check_count(len(re.findall(r"<tr\b", text, re.IGNORECASE)), most_rows, "rows", source)
    pieces = [] if text.lstrip().startswith("MIME") else pieces_of(text)
    outer, inner = _tables(pieces)
    table = max(outer + inner, key=lambda table: table.size, default=_Table())
    if not table.size:
        raise AuthorError(
            f"{source} is a web page or XML file with no table that can be read; open it in a "
            "spreadsheet and save it as xlsx or CSV."
        )
    if warn and (others := sum(len(each.rows) > 1 for each in outer if each is not table)):
        warn(f"{source} has {others + 1} tables, and only the largest was read.")
    hanging: dict[int, tuple[str, int]] = {}  # by column, a cell from above and its last row
    for number, cells in enumerate(table.rows):
        row = {column: text for column, (text, last) in hanging.items() if last >= number}
        column = 0
        for cell in cells:
            while column in row:
                column += 1
            row[column] = _content(pieces[cell.start : cell.end], keep_markup)
            if cell.down > 1:
                hanging[column] = row[column], number + cell.down - 1
            column += cell.across
        yield [row.get(column, "") for column in range(max(row, default=-1) + 1)]


def _tables(pieces: list[Piece]) -> tuple[list[_Table], list[_Table]]:
    """Those that stand alone, and those within another. End tags of rows and cells are optional."""
    outer: list[_Table] = []
    inner: list[_Table] = []
    entered: list[_Table] = []
    for place, piece in enumerate(pieces):
        if piece.tag == "table" and not piece.closes:
            (inner if entered else outer).append(table := _Table())
            entered.append(table)
        elif entered and piece.tag in ("table", "tr", "td", "th"):
            table = entered[-1]
            table.close_cell(place)
            if piece.tag == "table":
                entered.pop()
            elif not piece.closes:
                if piece.tag == "tr" or not table.rows:
                    table.rows.append([])
                if piece.tag != "tr":
                    table.rows[-1].append(
                        _Cell(place + 1, _span(piece, "col"), _span(piece, "row"))
                    )
    return outer, inner


def _span(piece: Piece, direction: str) -> int:
    found = re.search(rf"""\b{direction}span\s*=\s*["']?([1-9]\d{{0,5}})""", piece.markup, re.I)
    return min(int(found[1]), _WIDEST_SPAN) if found else 1


def _content(pieces: list[Piece], keep_markup: bool) -> str:
    if keep_markup and is_more_than_text(pieces):
        return "".join(piece.markup for piece in pieces)
    return plain_text(pieces)
