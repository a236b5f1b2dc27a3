"""Points in hundredths, which is what gradebooks hold."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import accumulate, pairwise


def in_hundredths(points: Iterable[float]) -> list[float]:
    """Each rounded up or down so that together they keep their sum.

    >>> in_hundredths([20 / 3, 20 / 3, 20 / 3, 5])
    [6.67, 6.66, 6.67, 5]
    """
    # Rounding to six places first makes a sum that is a half by rights go the same way each time.
    sums = (math.floor(round(100 * total, 6) + 0.5) for total in accumulate(points, initial=0))
    shares = (after - before for before, after in pairwise(sums))
    return [share / 100 if share % 100 else share // 100 for share in shares]


def shown(points: float) -> str:
    """Points without a needless ".0", and never in exponent form."""
    return f"{points:.2f}".rstrip("0").rstrip(".")
