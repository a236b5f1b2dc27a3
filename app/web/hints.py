"""The help that practice gives: a worked solution step by step, and the name of a mistake."""

from __future__ import annotations

from functools import lru_cache

from eigendrill.generator.worked import answer_line, solve
from eigendrill.generator.worked.steps import Phrase, Step
from eigendrill.grader.diagnoses import DIAGNOSES
from eigendrill.grader.result import Entries, Result
from eigendrill.systems.problem import Problem
from eigendrill.web.topics import TOPICS

METHOD_TITLES = {
    "cayley-hamilton": "Cayley–Hamilton",
    "eigenvectors": "Eigenvectors",
    "laplace": "Laplace transform",
}


@lru_cache(maxsize=32)
def hints(problem: Problem, method: str | None) -> tuple[Step, ...]:
    return (*solve(problem, method).steps, Step(Phrase("answer_heading"), answer_line(problem)))


def mistakes_in(result: Result) -> list[str]:
    return [DIAGNOSES[code].title for code in result.diagnoses]


def entry_marks(problem: Problem, result: Result) -> Entries:
    """No marks where an answer is judged only as a whole: one slip would mark every box wrong."""
    return () if TOPICS[problem.ask].judged_whole else result.entries
