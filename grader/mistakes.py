"""Naming what went wrong."""

from __future__ import annotations

from eigendrill.algebra.matrix import Matrix
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.diagnoses import DIAGNOSES
from eigendrill.grader.question import Question, question_for
from eigendrill.systems.entries import working_on
from eigendrill.systems.problem import Problem

_RANK = {code: rank for rank, code in enumerate(DIAGNOSES)}
# These account for the strange rates that come with them, so "wrong-rates" would mislead.
_EXPLAIN_RATES = frozenset(("entrywise-exponential", "time-reversed", "not-inverted", "rounding"))


def diagnose(question: Question, attempt: Attempt) -> tuple[str, ...]:
    """Every mistake that fits a wrong answer, the most specific first."""
    found = {code for code, wrong in question.slips if attempt.matches(wrong)}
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
        found.discard("wrong-rates")
    return tuple(sorted(found, key=_RANK.__getitem__))


def likely_mistakes(problem: Problem) -> list[tuple[str, Matrix, str, float]]:
    """(code, wrong answer, advice, default credit) for a platform that cannot call the grader."""
    question = question_for(problem)
    with working_on(None):
        slips = sorted(question.slips, key=lambda slip: _RANK[slip[0]])
    return [
        (code, wrong, DIAGNOSES[code].advice, DIAGNOSES[code].credit)
        for code, wrong in dict.fromkeys(slips)
        if wrong not in question.guesses
    ]
