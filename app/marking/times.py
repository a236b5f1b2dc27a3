"""The order of attempts, from a column of times in whatever way the platform wrote them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import datetime

_CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)?\s*([ap])?", re.IGNORECASE)
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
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
    named = next((n for n, name in enumerate(_MONTHS, 1) if name in date.lower()), None)
    if named and len(numbers) == 2:
        (day, year), month = numbers, named
    elif len(numbers) != 3:
        return None
    elif numbers[0] > 31:
        year, month, day = numbers
    else:
        day, month = numbers[:2] if day_first or "." in date else numbers[1::-1]
        year = numbers[2]
    hour, minute, second = (int(part or 0) for part in clock.groups()[:3]) if clock else (0, 0, 0)
    if clock and clock[4]:
        hour = hour % 12 + (12 if clock[4].lower() == "p" else 0)
    try:
        return (datetime(year, month, day, hour, minute, second) - _EPOCH).total_seconds()
    except ValueError:
        return None
