"""The three ways to e^(At), and to the response, that courses teach."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked import (
    cayley_hamilton,
    convolution,
    eigenvectors,
    laplace,
    transformed,
)
from eigendrill.generator.worked.working import Working


@dataclass(frozen=True, slots=True)
class Method:
    transition: Callable[[Working], Matrix]
    state: Callable[[Working], Matrix]


def _by_convolution(transition: Callable[[Working], Matrix]) -> Method:
    return Method(transition, lambda w: convolution.find_state(w, transition(w)))


METHODS = {
    "cayley-hamilton": _by_convolution(cayley_hamilton.find_transition),
    "eigenvectors": _by_convolution(eigenvectors.find_transition),
    "laplace": Method(laplace.find_transition, transformed.find_state),
}


def find_transition(w: Working) -> Matrix:
    return METHODS[w.method].transition(w).map(as_sum)


def find_state(w: Working) -> Matrix:
    return METHODS[w.method].state(w).map(as_sum)
