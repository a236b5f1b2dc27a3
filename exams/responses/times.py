"""The order of attempts, from a column of times in whatever way the platform wrote them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise

from eigendrill.notation.decoding import folded

_CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)?")
_MORNING = re.compile(r"(?<![^\W\d])(a\.?\s?m|오전|ص|صباح\w*)\b", re.IGNORECASE)
_AFTERNOON = re.compile(r"(?<![^\W\d])(p\.?\s?m|오후|م|مساء\w*)\b", re.IGNORECASE)
# In the languages of `moodle_words`. Korean numbers its months, and Arabic has two sets of names.
_MONTHS = (
    "january enero januar jänner janvier janeiro gennaio يناير كانون-الثاني",
    "february febrero februar février fevereiro febbraio فبراير شباط",
    "march marzo märz mars março مارس آذار",
    "april abril avril aprile أبريل نيسان",
    "may mayo mai maio maggio مايو أيار",
    "june junio juni juin junho giugno يونيو حزيران",
    "july julio juli juillet julho luglio يوليو تموز",
    "august agosto août أغسطس آب",
    "september septiembre septembre setembro settembre سبتمبر أيلول",
    "october octubre oktober octobre outubro ottobre أكتوبر تشرين-الأول",
    "november noviembre novembre novembro نوفمبر تشرين-الثاني",
    "december diciembre dezember décembre dezembro dicembre ديسمبر كانون-الأول",
)
_MONTH_NUMBERS = {
    folded(name)[:length]: number
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in ((3, 4, None) if name[0].isascii() else (None,))
}
_EPOCH = datetime(1970, 1, 1)


def instants(texts: Sequence[str]) -> list[float | None]:
    """Seconds on one scale, or None where a text is not a time.

    Whether 1/2/2026 has the day first is settled by the whole column: by which reading makes more
    of its dates exist, and failing that by which keeps them closer together, as an exam's are.
    """
    readings = ([_instant(text, day_first) for text in texts] for day_first in (True, False))
    return min(readings, key=_unlikeliness)


def _unlikeliness(reading: list[float | None]) -> tuple[int, float]:
    known = [instant for instant in reading if instant is not None]
    return -len(known), max(known, default=0) - min(known, default=0)


def _instant(text: str, day_first: bool) -> float | None:
    clock = _CLOCK.search(text)
    date = text[: clock.start()] if clock else text
    numbers = [int(number) for number in re.findall(r"\d{1,4}", date)]
    named = _named_month(date)
    if named and len(numbers) == 2:
        (day, year), month = numbers, named
    elif len(numbers) != 3:
        return None
    elif numbers[0] > 31:
        year, month, day = numbers
    else:
        day, month = numbers[:2] if day_first or "." in date or "월" in date else numbers[1::-1]
        year = numbers[2]
    hour, minute, second = (int(part or 0) for part in clock.groups()) if clock else (0, 0, 0)
    # Korean has the half of the day before the clock, and German has "am" before a date.
    rest = text[max(clock.start() - 3, 0) :] if clock else ""
    if (is_afternoon := bool(_AFTERNOON.search(rest))) or _MORNING.search(rest):
        hour = hour % 12 + 12 * is_afternoon
    try:
        return (datetime(year, month, day, hour, minute, second) - _EPOCH).total_seconds()
    except ValueError:
        return None


def _named_month(date: str) -> int | None:
    """The last that is named, as a weekday comes first and "mar." is also a Tuesday."""
    words = [folded(word) for word in re.findall(r"[^\W\d]+", date)]
    names = (*words, *map("".join, pairwise(words)))
    return next(filter(None, map(_MONTH_NUMBERS.get, reversed(names))), None)
