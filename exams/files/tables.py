"""Tables as people have them: CSV with any separator, TSV, a zip of either, xlsx, or a web page.

`csv.Sniffer` is no use here: answers such as [1, 2; 3, 4] hold more commas and semicolons than the
table does. The separator is the one that splits most rows without cutting through a bracket.
"""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cache, partial
from itertools import accumulate, islice
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.archives import check_unpacked, is_archive, members, opened, unpacked
from eigendrill.exams.files.limits import RESPONSE_ROWS, bounded
from eigendrill.exams.files.text import Warn, decode, read_bytes
from eigendrill.exams.files.web_tables import is_web_page, page_rows
from eigendrill.notation.decoding import folded
from eigendrill.systems.errors import suggestion

Row = Sequence[str]

TABLE_SUFFIXES = (".csv", ".tsv")
HEADER_ROWS = 30  # how far down a header is looked for
_SEPARATORS = "\t;,|"  # ties go to the earliest
_DECLARED_SEPARATOR = re.compile(r'\A"?sep=([^\w\n"])"?[^\w\n]*(?=\n)', re.IGNORECASE)
_SAMPLED_ROWS = 200
_SAMPLED_CHARACTERS = 2_000_000
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_INVISIBLE = "\u200b\u200e\u200f\u2060"


def read_rows(
    path: Path | str,
    encoding: str | None = None,
    warn: Warn | None = None,
    most_rows: int = RESPONSE_ROWS,
    keep_markup: bool = False,
    trimmed: bool = True,
) -> list[list[str]]:
    """Every row, of whatever length. Empty rows stay, so that row n is at index n - 1.

    A date in a workbook comes as "2026-01-02", with any time after it. With `keep_markup`, a cell
    of a web page that holds a superscript or a picture comes as HTML.
    """
    path, source = Path(path), str(path)
    data = _zipped_table(path) if is_archive(path) else read_bytes(path)
    if data is None:
        from eigendrill.exams.files.workbooks import workbook_rows

        rows = workbook_rows(path, warn, most_rows)
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        raise AuthorError(
            f"{source} is an old or password-protected workbook; save it as xlsx or CSV."
        )
    elif is_web_page(text := decode(data, source, encoding, warn)):
        rows = bounded(page_rows(text, source, warn, most_rows, keep_markup), most_rows, source)
    else:
        rows = _text_rows(text, source, most_rows)
    if not any(_cleaned(cell) for row in rows for cell in row):
        raise AuthorError(f"{source} is empty.")
    return cleaned(rows) if trimmed else rows


def cleaned(rows: Iterable[Iterable[str]]) -> list[list[str]]:
    return [[_cleaned(text) for text in row] for row in rows]


def _zipped_table(path: Path) -> bytes | None:
    """None for a workbook."""
    with opened(path) as archive:
        if "xl/workbook.xml" in archive.namelist():
            return None
        tables = [
            member for name, member in members(archive) if name.suffix.lower() in TABLE_SUFFIXES
        ]
        if len(tables) != 1:
            raise AuthorError(
                f"{path} is neither an xlsx workbook nor a zip of one CSV file; "
                "save the table as xlsx or CSV."
            )
        check_unpacked(tables, str(path))
        return unpacked(archive, tables[0])


def _text_rows(text: str, source: str, most_rows: int) -> list[list[str]]:
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=partial(_separator_fit, text[:_SAMPLED_CHARACTERS]))
    # A cell's leading spaces are kept, unless they would hide the quote that opens it.
    padded = re.search(rf'(^|[{re.escape(separator)}\n]) +"', text) is not None
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=padded)
    rows = bounded(reader, most_rows, source)
    _check_quotes(text, separator, source)
    return rows


def _check_quotes(text: str, separator: str, source: str) -> None:
    # Strict reading finds a quote that is never closed, but also objects to a space after one.
    trimmed = re.sub(rf'" +(?=[{re.escape(separator)}\n]|$)', '"', text)
    reader = csv.reader(
        io.StringIO(trimmed), delimiter=separator, skipinitialspace=True, strict=True
    )
    start = 1
    try:
        for _ in reader:
            start = reader.line_num + 1
    except csv.Error:
        raise AuthorError(
            f"In {source}, the row that starts on line {start} has a quotation mark that is not "
            'closed; within a quoted cell, write one as "".'
        ) from None


def _separator_fit(text: str, separator: str) -> tuple[int, int, int]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows = [row for row in islice(reader, _SAMPLED_ROWS) if len(row) > 1]
    whole = sum(all(is_balanced(t) and t.count('"') % 2 == 0 for t in row) for row in rows)
    width, alike = (Counter(map(len, rows)).most_common(1) or [(0, 0)])[0]
    return whole, alike, width


def is_balanced(text: str) -> bool:
    return all(text.count(left) == text.count(right) for left, right in ("()", "[]", "{}"))


def _cleaned(cell: str) -> str:
    cell = cell.strip().strip(_INVISIBLE).strip()
    # The two ways in which an export keeps a spreadsheet from interpreting a cell.
    if protected := re.fullmatch(r'="([^"]*)"', cell):
        return protected[1]
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA_STARTS) else cell


def is_among(text: str, words: tuple[str, ...]) -> bool:
    """Whether this is one of the words, compared as headings are."""
    return folded(text) in _folded_words(words)


@cache
def _folded_words(words: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(folded, words))


def find_column(header: Row, names: Iterable[str]) -> int | None:
    """The column headed by the earliest of `names` that the header has."""
    return next(iter(find_columns(header, names)), None)


def find_columns(header: Row, names: Iterable[str]) -> list[int]:
    """A column for each of `names` that the header has, in the order of `names`."""
    keys = [folded(heading) for heading in header]
    return [keys.index(key) for key in map(folded, names) if key and key in keys]


def find_header(rows: Sequence[Sequence[str]], names: Collection[str]) -> int | None:
    """The index of the row near the top that holds most of these headings, if any holds one."""
    wanted = set(map(folded, names)) - {""}
    counts = [len(wanted.intersection(map(folded, row))) for row in rows[:HEADER_ROWS]]
    return counts.index(max(counts)) if any(counts) else None


def csv_bytes(rows: Iterable[Iterable[object]], mark: bool = False) -> bytes:
    """UTF-8 CSV in which text stays text; pass numbers as numbers.

    `mark` adds a byte-order mark if there is anything but ASCII, which Excel otherwise garbles.
    """
    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(_guarded, row) for row in rows)
    text = buffer.getvalue()
    return text.encode("utf-8-sig" if mark and not text.isascii() else "utf-8", "backslashreplace")


def cell(row: Row, column: int | None) -> str:
    return row[column] if column is not None and column < len(row) else ""


def column_called(header: Row, name: str, source: str) -> int:
    """The column with this heading, or with this number, or whose heading alone starts so."""
    keys, wanted = [folded(heading) for heading in header], folded(name)
    found = [column for column, key in enumerate(keys) if key == wanted and key]
    if not found and name.isdecimal() and 1 <= int(name) <= len(header):
        return int(name) - 1
    found = found or [c for c, heading in enumerate(header) if _starts_with(heading, wanted)]
    if not found:
        hint = suggestion(name, filter(None, header))
        raise AuthorError(f"{source} has no column {name!r}; {hint}")
    if len(found) > 1:
        numbers = " and ".join(str(column + 1) for column in found)
        raise AuthorError(f"In {source}, {name!r} fits columns {numbers}; give the number instead.")
    return found[0]


def _starts_with(heading: str, key: str) -> bool:
    """A number must be whole: "Quiz 10" does not start with "Quiz 1"."""
    if key[-1:].isdecimal():
        return key in accumulate(map(folded, re.findall(r"\d+(?:\.\d+)*|\D+", heading)))
    return bool(key) and folded(heading).startswith(key)


def _guarded(value: object) -> object:
    """Text that a spreadsheet will not run as a formula. `read_rows` undoes this."""
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value


def listed_headings(header: Row) -> str:
    return ", ".join(text[:60] for text in header[:30] if text) or "none"
