"""Tables as people have them: CSV with any separator, TSV, xlsx, or a zip that holds one of these.

`csv.Sniffer` is no use here: answers such as [1, 2; 3, 4] hold more commas and semicolons than the
table does. The separator is the one that splits most rows without cutting through a bracket.
"""

from __future__ import annotations

import csv
import io
import re
import unicodedata
import zipfile
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from pathlib import Path

from eigendrill.files.text import Warn, decode, read_bytes
from eigendrill.systems.errors import UserError

_SEPARATORS = "\t;,|"  # ties go to the earliest
_DECLARED_SEPARATOR = re.compile(r'\A"?sep=([^\w\n"])"?[^\w\n]*(?=\n)', re.IGNORECASE)
_SAMPLED_ROWS = 200
_HEADER_ROWS = 30
_LARGEST_MEMBER = 200_000_000
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_INVISIBLE = "\u200b\u200e\u200f\u2060"


def read_rows(
    path: Path | str, encoding: str | None = None, warn: Warn | None = None
) -> list[list[str]]:
    """Every row, with its cells trimmed. Empty rows stay, so that row n is at index n - 1.

    Rows may differ in length. A date in a workbook comes as "2026-01-02", with any time after it.
    """
    data, source = read_bytes(path), str(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise UserError(
            f"{source} is an old or password-protected workbook; save it as xlsx or CSV."
        )
    if data.startswith(b"PK\x03\x04"):
        rows = _archive_rows(data, source, encoding, warn)
    else:
        rows = _text_rows(decode(data, source, encoding, warn), source)
    rows = [[_cleaned(cell) for cell in row] for row in rows]
    if not any(map(any, rows)):
        raise UserError(f"{source} is empty.")
    return rows


def _archive_rows(
    data: bytes, source: str, encoding: str | None, warn: Warn | None
) -> list[list[str]]:
    from eigendrill.files.workbooks import workbook_rows

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if any(member.file_size > _LARGEST_MEMBER for member in archive.infolist()):
                raise UserError(f"{source} unpacks to more than 200 MB, too much for a class.")
            names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
            if "xl/workbook.xml" in names:
                return workbook_rows(data, source, warn)
            tables = [name for name in names if name.lower().endswith((".csv", ".tsv"))]
            if len(tables) != 1:
                raise UserError(
                    f"{source} is neither an xlsx workbook nor a zip of one CSV file; "
                    "save the table as xlsx or CSV."
                )
            return _text_rows(decode(archive.read(tables[0]), source, encoding, warn), source)
    except (zipfile.BadZipFile, RuntimeError) as error:
        raise UserError(f"{source} cannot be unpacked: {error}.") from None


def find_separator(text: str) -> str:
    if declared := _DECLARED_SEPARATOR.match(text):
        return declared[1]
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    return max(_SEPARATORS, key=lambda candidate: _fit(text, candidate))


def _text_rows(text: str, source: str) -> list[list[str]]:
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    separator, text = find_separator(text), _DECLARED_SEPARATOR.sub("", text)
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
        raise UserError(
            f"In {source}, the row that starts on line {start} has a quotation mark that is not "
            'closed; within a quoted cell, write one as "".'
        ) from None
    return list(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True))


def _fit(text: str, separator: str) -> tuple[int, int, int]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows = [row for row in islice(reader, _SAMPLED_ROWS) if len(row) > 1]
    whole = sum(all(map(_is_whole, row)) for row in rows)
    width, alike = (Counter(map(len, rows)).most_common(1) or [(0, 0)])[0]
    return whole, alike, width


def _is_whole(cell: str) -> bool:
    balanced = all(cell.count(left) == cell.count(right) for left, right in ("()", "[]", "{}"))
    return balanced and cell.count('"') % 2 == 0


def _cleaned(cell: str) -> str:
    cell = cell.strip().strip(_INVISIBLE).strip()
    # The two ways in which an export keeps a spreadsheet from interpreting a cell.
    if protected := re.fullmatch(r'="([^"]*)"', cell):
        return protected[1]
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA_STARTS) else cell


def header_key(text: str) -> str:
    """A heading without case, accents, spaces or punctuation: "Student ID" gives "studentid"."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def find_column(header: Sequence[str], names: Iterable[str]) -> int | None:
    """The column headed by the earliest of `names` that the header has."""
    keys = [header_key(cell) for cell in header]
    return next((keys.index(key) for key in map(header_key, names) if key and key in keys), None)


def find_header(rows: Sequence[Sequence[str]], names: Collection[str]) -> int | None:
    """The index of the row near the top that holds most of these headings, if any holds one."""
    wanted = set(map(header_key, names)) - {""}
    counts = [len(wanted.intersection(map(header_key, row))) for row in rows[:_HEADER_ROWS]]
    return counts.index(max(counts)) if any(counts) else None


def spreadsheet_safe(cell: str) -> str:
    """Text that a spreadsheet will not run as a formula. `read_rows` undoes this."""
    return f"'{cell}" if cell.startswith(_FORMULA_STARTS) else cell


def csv_bytes(rows: Iterable[Iterable[object]], mark: bool = False) -> bytes:
    """UTF-8 CSV in which text stays text; pass numbers as numbers.

    `mark` adds a byte-order mark if there is anything but ASCII, which Excel otherwise garbles.
    """
    buffer = io.StringIO()
    csv.writer(buffer).writerows(
        [spreadsheet_safe(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    text = buffer.getvalue()
    return text.encode("utf-8-sig" if mark and not text.isascii() else "utf-8", "backslashreplace")
