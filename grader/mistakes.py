"""Naming what went wrong."""

from __future__ import annotations

from eigendrill.algebra.equality import equal
from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.diagnoses import DIAGNOSES
from eigendrill.grader.question import Question, question_for
from eigendrill.systems.entries import working_on
from eigendrill.systems.problem import Problem

_RANK = {code: rank for rank, code in enumerate(DIAGNOSES)}
# These account for the strange modes that come with them, so naming those too would mislead.
_EXPLAIN_RATES = frozenset(("entrywise-exponential", "time-reversed", "not-inverted", "rounding"))


def diagnose(question: Question, attempt: Attempt, marks: Matrix) -> tuple[str, ...]:
    """Every mistake that fits a wrong answer, the most specific first."""
    wrong = divmod(list(marks).index(False), marks.shape[1])
    found = {code for code, slip in question.slips if question.is_made(slip, attempt, wrong)}
    if (
        not found
        and attempt.reading.has_decimals
        and all(question.marker.marks(attempt.leniently()))
    ):
        return ("rounding",)
    for code, fits in question.marker.signs.items():
        if code not in found and fits(attempt):
            found.add(code)
    if found & _EXPLAIN_RATES:
        found -= {"wrong-rates", "missing-t-factor"}
    return tuple(sorted(found, key=_RANK.__getitem__))


def likely_mistakes(problem: Problem) -> list[tuple[str, Matrix, str, float]]:
    """(code, wrong answer, advice, default credit) for a platform that cannot call the grader."""
    question = question_for(problem)
    found: dict[tuple[str, Matrix], None] = {}
    with working_on(None):
        for code, slip in sorted(question.slips, key=lambda item: _RANK[item[0]]):
            right = question.reference.matrix
            wrong = slip if isinstance(slip, Matrix) else right.map(slip)
            differs = any(
                equal(a, b, question.start) is False for a, b in zip(wrong, right, strict=True)
            )
            if differs and any(wrong) and wrong not in question.guesses:
                found[code, wrong] = None
    return [(code, wrong, DIAGNOSES[code].advice, DIAGNOSES[code].credit) for code, wrong in found]
