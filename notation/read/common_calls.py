"""Calls such as exp(-2*t) and cos(3t), which make up most of most answers.

Each is one token with a ready-made value. They mean what the grammar would make of them, which a
test checks; this is only quicker.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from eigendrill.algebra.expsum import T
from eigendrill.algebra.scalars import FUNCTIONS, Scalar
from eigendrill.algebra.surd import IMAGINARY_UNIT
from eigendrill.notation.tree import Call, Name, Node, whole
from eigendrill.notation.write.typeset import product, total

# Before a caret it is left to the grammar, since e^(t)^2 is no square of e^(t).
PATTERN = r"(?:exp|e\^|cosh?|sinh?)\(-?(?:[1-9][0-9]?\*?)?(?:I\*)?t\)(?!\s*(?:\.?\^|\*\*))"
_PARTS = re.compile(r"(\w+)\^?\((-?)(\d*)\*?(I?)")


@dataclass(slots=True)
class CommonCall(Call):
    value: Scalar | None = None
    is_complex: bool = False


@lru_cache(maxsize=512)
def common_call(text: str) -> CommonCall:
    parts = _PARTS.match(text)
    assert parts is not None
    function, minus, digits, unit = parts.groups()
    name = "exp" if function == "e" else function
    factors: list[Node] = [whole(int(digits))] if digits else []
    factors += [Name(letter) for letter in f"{unit}t"]
    rate = int(minus + (digits or "1")) * (IMAGINARY_UNIT if unit else 1)
    argument = total([(minus or "+", product(factors))])
    return CommonCall(name, [argument], -1, FUNCTIONS[name](T * rate), bool(unit))
