"""The cells of an xlsx workbook, as the text that a person sees in them."""

from __future__ import annotations

import datetime
import io
import re
import warnings
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.archives import check_unpacked, members, opened, unpacked
from eigendrill.exams.files.limits import CELLS, check_count
from eigendrill.exams.files.text import Warn, read_bytes

_FILLED_ROW = re.compile(rb"</(?:\w+:)?(?:v|is)>.*?(?:</(?:\w+:)?row>|\Z)", re.DOTALL)


def workbook_rows(path: Path, warn: Warn | None, most_rows: int) -> list[list[str]]:
    """The first visible sheet that holds anything."""
    _check_limits(path, most_rows)
    data, source = read_bytes(path), str(path)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter
            shown, typed = (_sheets(data, source, computed) for computed in (True, False))
    except AuthorError:
        raise
    except Exception as error:  # openpyxl has no one exception for a damaged file
        raise AuthorError(f"{source} is a damaged workbook ({error}); save it again.") from None
    filled = [title for title, rows in typed.items() if any(map(any, rows))]
    if not filled:
        return []
    title = filled[0]
    if warn and len(filled) > 1:
        warn(f'{source} has {len(filled)} sheets, and only the first, "{title}", was read.')
    return [
        list(map(_value_or_typed, *rows)) for rows in zip(shown[title], typed[title], strict=True)
    ]


def _check_limits(path: Path, most_rows: int) -> None:
    """On the XML as it is, since openpyxl takes a minute to load a million rows."""
    with opened(path) as archive:
        check_unpacked(archive.infolist(), str(path))
        for name, member in members(archive):
            if name.parent.name == "worksheets":
                rows = islice(_FILLED_ROW.finditer(unpacked(archive, member)), most_rows + 1)
                check_count(sum(1 for _ in rows), most_rows, "rows", str(path))


def _value_or_typed(value: str | None, typed: str | None) -> str:
    """Excel takes -e^(-t) for a formula and shows #NAME?, but the workbook still has the text."""
    failed = value is None or (value.startswith("#") and (typed or "").startswith("="))
    return (typed if failed else value) or ""


def _sheets(data: bytes, source: str, computed: bool) -> dict[str, list[list[str | None]]]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
    sheets: dict[str, list[list[str | None]]] = {}
    cells = 0
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # some programs record a wrong size
            rows = sheets[sheet.title] = []
            for row in sheet.iter_rows():
                check_count(cells := cells + len(row) + 1, CELLS, "cells", source)
                rows.append([_text(cell) for cell in row])
    return sheets


def _text(cell: Any) -> str | None:
    value = cell.value
    if value is None:
        return "" if cell.data_type == "str" else None
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    if isinstance(value, float):
        value = int(value) if value.is_integer() else f"{value:.15g}"
    if type(value) is int and re.fullmatch("0+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return str(value)
