"""The cells of an xlsx workbook, as the text that a person sees in them."""

from __future__ import annotations

import datetime
import io
import re
import warnings
from typing import Any

import openpyxl

from eigendrill.files.text import Warn
from eigendrill.systems.errors import UserError


def workbook_rows(data: bytes, source: str, warn: Warn | None) -> list[list[str]]:
    """The first visible sheet that holds anything."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter
            shown, typed = _sheets(data, computed=True), _sheets(data, computed=False)
    except Exception as error:  # openpyxl has no one exception for a damaged file
        raise UserError(f"{source} is a damaged workbook ({error}); save it again.") from None
    filled = [title for title, rows in typed.items() if any(map(any, rows))]
    if not filled:
        return []
    title = filled[0]
    if warn and len(filled) > 1:
        warn(f'{source} has {len(filled)} sheets, and only the first, "{title}", was read.')
    return [list(map(_seen, *rows)) for rows in zip(shown[title], typed[title], strict=True)]


def _seen(value: str | None, typed: str | None) -> str:
    """Excel takes -e^(-t) for a formula and shows #NAME?, but the workbook still has the text."""
    failed = value is None or (value.startswith("#") and (typed or "").startswith("="))
    return (typed if failed else value) or ""


def _sheets(data: bytes, computed: bool) -> dict[str, list[list[str | None]]]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
    sheets = {}
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # some programs record a wrong size
            sheets[sheet.title] = [[_text(cell) for cell in row] for row in sheet.iter_rows()]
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
