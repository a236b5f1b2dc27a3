"""The help that practice gives: a worked solution step by step, and the name of a mistake."""

from __future__ import annotations

from functools import lru_cache

from eigendrill.asks.problem import Problem, asked
from eigendrill.asks.solving import answer_line, solve
from eigendrill.generator.worked.steps import Phrase, Step
from eigendrill.grader.diagnoses import title_of
from eigendrill.grader.result import Entries, Result


@lru_cache(maxsize=32)
def hints(problem: Problem, method: str | None) -> tuple[Step, ...]:
    return (*solve(problem, method).steps, Step(Phrase("answer_heading"), answer_line(problem)))


def mistakes_in(result: Result) -> list[str]:
    return [title_of(code) for code in result.diagnoses]


def entry_marks(problem: Problem, result: Result) -> Entries:
    """No marks where an answer is judged only as a whole: one slip would mark every box wrong."""
    return () if asked(problem).type.judged_whole else result.entries
