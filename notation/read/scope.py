"""What the reader knows about the answer it expects."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.scalars import Scalar


@dataclass(frozen=True, slots=True)
class Scope:
    shape: tuple[int, int] | None = None
    form: Literal["matrix", "list", "general", "realization"] = "matrix"
    variable: str = "t"  # "" where the answer is a constant
    letters: Mapping[str, Scalar] = field(default_factory=dict)
    components: tuple[str, ...] = ()  # the problem's own names for the entries of a vector
    system_matrix: Matrix | None = None  # what A stands for, where an answer may use it
    inverses: bool = True  # False where inverting a matrix of functions is the task itself
    may_be_none: bool = False  # whether "does not exist" is an answer


def canonical_name(name: str) -> str:
    """k1 and k_1 are one name."""
    return re.sub(r"(?<=[A-Za-z])(?=\d)", "_", name, count=1)


def scope_with_parameters(names: tuple[str, ...]) -> Scope:
    if not names:
        return Scope()
    from eigendrill.algebra.symbolic import parameter

    return Scope(letters={name: parameter(name) for name in map(canonical_name, names)})
