"""The kinds of question: one module each, listed here."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from eigendrill.algebra.expsum import ExpSum
from eigendrill.algebra.scalars import Scalar
from eigendrill.systems.answer import Answer, Ask
from eigendrill.systems.asks import (
    coefficients,
    eigenvalues,
    general,
    impulse,
    inverse,
    output,
    propagate,
    realization,
    state,
    steady,
    system_matrix,
    transfer,
    transition,
)
from eigendrill.systems.entries import working_on

if TYPE_CHECKING:
    from eigendrill.systems.problem import Problem

ASKS: dict[str, Ask] = {
    "transition": transition.ASK,
    "state": state.ASK,
    "output": output.ASK,
    "eigenvalues": eigenvalues.ASK,
    "coefficients": coefficients.ASK,
    "general": general.ASK,
    "impulse": impulse.ASK,
    "steady": steady.ASK,
    "transfer": transfer.ASK,
    "realization": realization.ASK,
    "system-matrix": system_matrix.ASK,
    "inverse": inverse.ASK,
    "propagate": propagate.ASK,
}


@lru_cache(maxsize=256)
def reference(problem: Problem) -> Answer:
    with working_on(None):
        answer = ASKS[problem.ask].solve(problem)
    rounded = answer.value is not None and any(map(_is_approximate, answer.value))
    return replace(answer, approximate=True) if rounded else answer


def _is_approximate(entry: Scalar) -> bool:
    if isinstance(entry, ExpSum):
        return any(_is_approximate(c) or _is_approximate(m[0]) for m, c in entry.terms.items())
    return not getattr(entry, "is_exact", True)
