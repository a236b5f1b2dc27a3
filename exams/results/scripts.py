"""Marking one student's paper. A task holds all it needs, so that any process can do it."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace

from eigendrill.asks.grading import grade
from eigendrill.asks.problem import Problem, asked
from eigendrill.exams.key import Slot
from eigendrill.exams.responses.submissions import Candidate, Response, Submission
from eigendrill.exams.results.marks import Mark, Override, Script
from eigendrill.grader.result import Result
from eigendrill.grader.rubric import Rubric

_VERDICTS = ("unreadable", "incorrect", "undecided", "correct")  # from worst to best


@dataclass(frozen=True, slots=True)
class Task:
    candidate: Candidate
    problems: Mapping[int, tuple[Problem, ...]]  # of each variant that the candidate was dealt
    slots: tuple[Slot, ...]
    rubrics: tuple[Rubric, ...]
    overrides: Mapping[str, Override]  # by label
    unreadable_is_zero: bool = False


@dataclass(frozen=True, slots=True)
class Marked:
    script: Script
    wrong: dict[int, Hashable]  # the signature of each wrong answer, by the place of its slot


def mark_script(task: Task) -> Marked:
    attempts = task.candidate.attempts
    if len(attempts) > 1:
        # Chosen without the overrides, so that a decision cannot change what it was made about.
        plain = replace(task, overrides={})
        attempts = [max(reversed(attempts), key=lambda each: _mark(plain, each).script.total)]
    return _mark(task, attempts[0] if attempts else None)


def _mark(task: Task, attempt: Submission | None) -> Marked:
    marks: list[Mark] = []
    wrong: dict[int, Hashable] = {}
    for place, (slot, rubric) in enumerate(zip(task.slots, task.rubrics, strict=True)):
        response = (attempt and attempt.responses.get(slot.label)) or Response()
        variant = task.candidate.variant if response.variant is None else response.variant
        override = task.overrides.get(slot.label)
        mark = Mark(slot.label, slot.points, variant, response, override=override)
        if mark.is_damaged:
            mark = replace(mark, verdict="undecided", feedback=(response.damage,))
        elif mark.answer:
            problems = task.problems[variant]
            earlier = tuple(
                (problems[before], part.answer)
                for before, part in enumerate(marks)
                if task.slots[before].question == slot.question
                and part.variant == variant
                and part.answer
                and not part.is_damaged
            )
            mark, result = _best_reading(mark, problems[place], rubric, earlier)
            reading = result.reading
            mark = replace(
                mark,
                verdict=result.verdict,
                score=float(result.score),
                proof=result.proof,
                diagnoses=result.diagnoses,
                feedback=result.feedback,
                entries=result.entries or (),
                reading=str(reading) if reading else "",
                notes=tuple(reading.notes) if reading else (),
                written_off=task.unreadable_is_zero and result.verdict == "unreadable",
            )
            if reading and result.verdict == "incorrect":
                wrong[place] = asked(problems[place]).signature(reading.value)
        marks.append(mark)
    script = Script(task.candidate.person, tuple(marks), attempt.source if attempt else "")
    return Marked(script, wrong)


def _best_reading(
    mark: Mark, problem: Problem, rubric: Rubric, earlier: Sequence[tuple[Problem, object]]
) -> tuple[Mark, Result]:
    """What a platform did to an answer's layout is not the student's fault."""
    best = mark, grade(problem, mark.answer, rubric=rubric, earlier=earlier)
    for text in () if mark.retyped else mark.response.alternatives:
        if best[1].verdict == "correct":
            break
        result = grade(problem, text, rubric=rubric, earlier=earlier)
        if _merit(result) > _merit(best[1]):
            best = replace(mark, response=replace(mark.response, content=text)), result
    return best


def _merit(result: Result) -> tuple[int, float]:
    return _VERDICTS.index(result.verdict), result.score
