"""What one kind of question brings to a statement and a solution."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked.steps import Item
from eigendrill.generator.worked.working import Letters, Working
from eigendrill.systems.answer import Answer


@dataclass(frozen=True, slots=True)
class Kind:
    question: Callable[[Letters], Sequence[Item]]  # the data first, and the task last
    work: Callable[[Working], Matrix | None]  # writes the steps, and returns what they arrive at
    answer: Callable[[Letters, Answer], Sequence[Item]]
    has_methods: bool = False  # whether the choice of method changes the work
    has_forms: bool = True  # False where the answer is plain numbers, which may be complex
    shows_system: bool = True  # False where A is not given, so a story is not told
