"""Generate and grade exercises on linear state equations, x' = Ax + Bu, y = Cx + Du."""

from __future__ import annotations

from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from eigendrill.grader.grading import grade
from eigendrill.grader.result import Result
from eigendrill.grader.rubric import Rubric
from eigendrill.notation.read.answers import answer_budget, cell_scope, check_dialect, read_answer
from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.notation.read.reading import Reading
from eigendrill.notation.read.scope import Scope
from eigendrill.systems.asks import ASKS
from eigendrill.systems.errors import InvalidProblem
from eigendrill.systems.problem import Problem

if TYPE_CHECKING:
    from eigendrill.generator.draw import generate
    from eigendrill.generator.worked import solve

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

# Loaded on first use, so that a host which only grades needs neither the time nor NumPy.
_LAZY = {"generate": "eigendrill.generator.draw", "solve": "eigendrill.generator.worked"}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'eigendrill' has no attribute {name!r}")
    return getattr(import_module(_LAZY[name]), name)


def read(
    text: Any,
    shape: tuple[int, int] | None = None,
    *,
    dialect: str | None = None,
    problem: Problem | None = None,
) -> Reading:
    """How an answer would be read; raises UnreadableAnswer with the place and a fix.

    `problem` supplies the shape and the letters that its answer may use; with the shape (1, 1)
    the text is one box of that answer. `dialect` is "text" or
    "latex"; left out, it is told from the text.
    """
    check_dialect(dialect)
    scope = Scope() if problem is None else ASKS[problem.ask].scope(problem)
    if shape is not None:
        height, width = shape
        is_one_box = (height, width) == (1, 1) != scope.shape and problem is not None
        scope = cell_scope(scope) if is_one_box else replace(scope, shape=(height, width))
    with answer_budget():
        return read_answer(text, scope, dialect)
