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
    return Method(transition, lambda page: convolution.find_state(page, transition(page)))


METHODS = {
    "cayley-hamilton": _by_convolution(cayley_hamilton.find_transition),
    "eigenvectors": _by_convolution(eigenvectors.find_transition),
    "laplace": Method(laplace.find_transition, transformed.find_state),
}


def find_transition(page: Working) -> Matrix:
    return METHODS[page.method].transition(page).map(as_sum)


def find_state(page: Working) -> Matrix:
    return METHODS[page.method].state(page).map(as_sum)
