"""Reading an answer again, to find out what the rounding of each number in it can do."""

from __future__ import annotations

from typing import Any

from eigendrill.algebra.uncertain import Digits, Uncertain
from eigendrill.notation.read.evaluate import Evaluator
from eigendrill.notation.tree import Numeral

_PROMISED_DIGITS = 3


class ShakenEvaluator(Evaluator):
    """Gives each typed number a slope. Letters take the sample values of the `trial`."""

    exact_digits = 1

    def __init__(self, *arguments: Any, trial: int) -> None:
        super().__init__(*arguments)
        self._shaken: dict[tuple[int, bool], Uncertain] = {}
        for name, letter in self.scope.letters.items():
            self.letters[name] = letter.at_sample(trial)

    def rounded(self, node: Numeral, in_degrees: bool = False) -> Any:
        if not node.value:
            return 0
        # A definition or a general solution is evaluated several times, with the same numbers.
        shaken = Uncertain(node.value, {_digits(node, in_degrees): 1})
        return self._shaken.setdefault((id(node), in_degrees), shaken)


def _digits(node: Numeral, in_degrees: bool) -> Digits:
    size, text = abs(complex(node.value)), node.text
    if text.isdigit():
        # The zeros of 1200 may only hold the place, but 1000 is not taken to have one digit.
        unit = 10.0 ** len(text[max(len(text.rstrip("0")), 2) :])
        return Digits(size, unit, in_degrees or len(text) >= _PROMISED_DIGITS)
    mantissa, _, exponent = text.lower().partition("e")
    return Digits(size, 10.0 ** (int(exponent or 0) - len(mantissa.partition(".")[2])))
