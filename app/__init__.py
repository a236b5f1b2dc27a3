"""Generate and grade exercises on linear state equations, x' = Ax + Bu, y = Cx + Du."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from eigendrill.asks.grading import grade, read
from eigendrill.asks.problem import Problem
from eigendrill.asks.solving import solve
from eigendrill.grader.result import Result
from eigendrill.grader.rubric import Rubric
from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.systems.errors import InvalidProblem

if TYPE_CHECKING:
    from eigendrill.asks.drawing import generate

__all__ = [
    "InvalidProblem",
    "Problem",
    "Result",
    "Rubric",
    "UnreadableAnswer",
    "generate",
    "grade",
    "read",
    "solve",
]


def __getattr__(name: str) -> Any:
    """`generate` is loaded on first use, so that a host which only grades starts sooner."""
    if name != "generate":
        raise AttributeError(f"module 'eigendrill' has no attribute {name!r}")
    return import_module("eigendrill.asks.drawing").generate
