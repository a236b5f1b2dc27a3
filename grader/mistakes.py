"""Naming what went wrong."""

from __future__ import annotations

from eigendrill.algebra.equality import equal
from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.diagnoses import DIAGNOSES
from eigendrill.grader.question import Question, question_for
from eigendrill.systems.entries import working_on
from eigendrill.systems.problem import Problem

_TWO_DIGITS = 0.05
_RANK = {code: rank for rank, code in enumerate(DIAGNOSES)}
# These account for the strange modes that come with them, so naming those too would mislead.
_EXPLAIN_RATES = frozenset(("entrywise-exponential", "time-reversed", "not-inverted"))


def diagnose(question: Question, attempt: Attempt, marks: Matrix) -> tuple[str, ...]:
    """Every mistake that fits a wrong answer, the most specific first."""
    is_rounded = attempt.reading.has_decimals and all(question.marker.marks(attempt.lenient))
    if is_rounded and all(question.marker.marks(attempt.at(_TWO_DIGITS))):
        return ("rounding",)
    wrong = divmod(list(marks).index(False), marks.shape[1])
    found = {code for code, slip in question.slips if question.is_made(slip, attempt, wrong)}
    # With one digit, 0.1 may as well be another mistake's 0.1 as a rounded 0.09.
    if is_rounded and not found:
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
