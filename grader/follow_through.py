"""Credit for a part that follows correctly from the student's own earlier wrong answer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from eigendrill.grader.attempt import Attempt
from eigendrill.grader.beliefs import Beliefs
from eigendrill.grader.question import Question
from eigendrill.grader.rubric import Rubric
from eigendrill.notation.read.errors import UnreadableAnswer


def follows_through(
    question: Question,
    attempt: Attempt,
    earlier: Sequence[tuple[Question, Any]],
    rubric: Rubric,
    dialect: str | None,
) -> bool:
    beliefs = Beliefs(question.system)
    for part, answer in earlier:
        if part.system.A != question.system.A:
            continue
        try:
            before = part.attempt(part.read(answer, dialect), rubric)
        except UnreadableAnswer:
            continue
        if False in part.type.marks(before):
            part.learn(before, beliefs)
    return any(map(attempt.matches, question.follow(beliefs)))
