"""Credit for a part that follows correctly from the student's own earlier wrong answer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from eigendrill.grader.attempt import Attempt
from eigendrill.grader.marker import Beliefs
from eigendrill.grader.question import Question
from eigendrill.grader.rubric import Rubric
from eigendrill.notation.read.answers import read_answer
from eigendrill.notation.read.errors import UnreadableAnswer


def follows_through(
    question: Question,
    attempt: Attempt,
    earlier: Sequence[tuple[Question, Any]],
    rubric: Rubric,
    dialect: str | None,
) -> bool:
    beliefs = Beliefs()
    for part, answer in earlier:
        if part.system.A != question.system.A:
            continue
        try:
            before = part.attempt(read_answer(answer, part.scope, dialect), rubric)
        except UnreadableAnswer:
            continue
        if False in part.marker.marks(before):
            part.marker.learn(before, beliefs)
    consequences = question.marker.follow(question.system, beliefs)
    return any(map(attempt.matches, consequences))
