"""Finding out which coefficients of an answer are sensitive to the rounding of its decimals."""

from __future__ import annotations

import zlib
from typing import Any

from eigendrill.algebra.surd import ratio
from eigendrill.algebra.tree import Numeral
from eigendrill.notation.read.evaluate import Evaluator

SHAKE = 1e-7


class ShakenEvaluator(Evaluator):
    """Moves each decimal by a different tiny share, up to SHAKE.

    A coefficient that then moves far more than its own size is what is left of a cancellation.
    """

    def __init__(self, *arguments: Any, trial: int) -> None:
        super().__init__(*arguments)
        self._trial = trial
        self._shares: dict[int, int] = {}

    def decimal(self, node: Numeral) -> Any:
        key = f"{self._trial} {len(self._shares) * 7919}".encode()
        share = self._shares.setdefault(id(node), zlib.crc32(key) % 199 - 99)
        return node.value * (1 + ratio(share, round(100 / SHAKE)))
