"""A vector of numbers, where "there is none" can be the right answer."""

from dataclasses import replace
from typing import Any

from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.answer import Texts
from eigendrill.grader.answer_types.entries import AnswerType
from eigendrill.grader.attempt import Attempt
from eigendrill.notation.read.reading import Reading
from eigendrill.notation.read.scope import Scope
from eigendrill.notation.tree import Node


class Limit(AnswerType):
    """The value is None where there is no limit."""

    typing = "typing-no-limit"
    typing_on_platforms = "platform-no-limit"

    def scope(self, letters: Scope) -> Scope:
        return replace(super().scope(letters), may_be_none=True)

    def marks(self, attempt: Attempt) -> Matrix:
        given, wanted = attempt.reading.value, attempt.reference.value
        if given is None or wanted is None:
            return Matrix.column([given is wanted] * len(self.boxes))
        return super().marks(attempt)

    def tree(self, value: Any) -> Node:
        return Reading(None).tree if value is None else super().tree(value)

    def cells(self, value: Any) -> Texts:
        return (("none",),) * len(self.boxes) if value is None else super().cells(value)
