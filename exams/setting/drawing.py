"""One student's question, drawn from the seeds alone and so the same in every process."""

from __future__ import annotations

from typing import NamedTuple

from eigendrill.asks.problem import Problem, asked, reference
from eigendrill.exams.setting.recipe import Recipe


class Drawn(NamedTuple):
    """One student's question, with the things that nobody else should have."""

    problems: tuple[Problem, ...]
    matrix: str
    answers: frozenset[str]
    motions: frozenset[str]  # those of the answers that a model's initial state shapes


def identified(problems: tuple[Problem, ...]) -> Drawn:
    telling = [problem for problem in problems if not asked(problem).is_spectral] or problems
    # A class cannot help sharing an answer that is one of a few options.
    answers = {f"{p.ask} {reference(p)}": p for p in telling if not asked(p).type.options}
    motions = (text for text, p in answers.items() if p.story and "x0" in asked(p).fields)
    return Drawn(problems, matrix_of(problems[0]), frozenset(answers), frozenset(motions))


def matrix_of(problem: Problem) -> str:
    """A, or the equation or the physical data that the sheet shows in its place."""
    return str(sorted(problem.story.items()) if problem.story else problem.ode or problem.A)


def draw_for(recipe: Recipe, attempt: int, student: str) -> Drawn:
    return identified(recipe.draw(student, attempt))
