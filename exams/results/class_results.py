"""Marking a class: every script, and then what can only be seen across scripts."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from eigendrill.asks.grading import grade
from eigendrill.asks.problem import Problem, asked
from eigendrill.exams.key import Key
from eigendrill.exams.notices import Notice
from eigendrill.exams.points import in_hundredths
from eigendrill.exams.responses.roll import Roll
from eigendrill.exams.responses.submissions import Submission
from eigendrill.exams.results.marks import Mark, Override, Script
from eigendrill.exams.results.scripts import Marked, Task, mark_script
from eigendrill.grader.rubric import Rubric

Overrides = Mapping[str, Mapping[str, Override]]  # by student, then by label
Mapper = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]
_VariantsByAnswer = dict[tuple[int, Hashable], list[int]]

# Where variants are reused, many may share an answer; checking them all would be quadratic.
CHECKED_VARIANTS = 3


@dataclass(frozen=True, slots=True)
class ClassResults:
    """`uncounted` holds each submission that no mark came from, with its student if known."""

    key: Key
    rubrics: tuple[Rubric, ...]
    scripts: tuple[Script, ...]
    uncounted: tuple[tuple[str | None, Submission], ...]
    notices: tuple[Notice, ...]

    @property
    def maximum(self) -> float:
        return round(self.key.points, 2)

    def problem(self, mark: Mark) -> Problem:
        return self.key.variants[mark.variant].problems[self.key.labels.index(mark.label)]


def mark_class(
    key: Key,
    roll: Roll,
    rubrics: Sequence[Rubric],
    overrides: Overrides,
    mapper: Mapper = map,
    unreadable_is_zero: bool = False,
) -> ClassResults:
    """`mapper` is `map`, or anything like it that spreads the work over processes."""
    maxima = in_hundredths(slot.points for slot in key.slots)
    slots = (replace(slot, points=points) for slot, points in zip(key.slots, maxima, strict=True))
    key, tasks, rubrics = replace(key, slots=tuple(slots)), [], tuple(rubrics)
    for candidate in roll.candidates:
        dealt = {r.variant for attempt in candidate.attempts for r in attempt.responses.values()}
        variants = {candidate.variant, *(place for place in dealt if place is not None)}
        problems = {place: key.variants[place].problems for place in variants}
        decided = overrides.get(candidate.person.student, {})
        tasks.append(Task(candidate, problems, key.slots, rubrics, decided, unreadable_is_zero))
    outcomes: list[tuple[Marked, list[Hashable]]] = list(mapper(_mark_with_signatures, tasks))
    signed = {t.candidate.variant: right for t, (_, right) in zip(tasks, outcomes, strict=True)}
    index: _VariantsByAnswer = {}
    for variant, signatures in sorted(signed.items()):
        for place, each in enumerate(signatures):
            if each is not None:
                index.setdefault((place, each), []).append(variant)
    scripts = tuple(_with_other_variants(marked, key, index) for marked, _ in outcomes)
    uncounted: list[tuple[str | None, Submission]] = [(None, each) for each in roll.unmatched]
    notices = list(roll.notices)
    for script in scripts:
        attempts = roll.set_aside.get(script.person.student, [])
        others = [attempt for attempt in attempts if attempt.source != script.source]
        uncounted += [(script.person.student, attempt) for attempt in others]
        notices += _notices(script, others)
    return ClassResults(key, rubrics, scripts, tuple(uncounted), tuple(notices))


def _mark_with_signatures(task: Task) -> tuple[Marked, list[Hashable]]:
    """Both in one process, which then solves each problem once."""
    own = map(asked, task.problems[task.candidate.variant])
    return mark_script(task), [each.signature(each.reference.value) for each in own]


def _with_other_variants(marked: Marked, key: Key, index: _VariantsByAnswer) -> Script:
    marks = list(marked.script.marks)
    for place, each in marked.wrong.items():
        mark = marks[place]
        others = (variant for variant in index.get((place, each), ()) if variant != mark.variant)
        results = (
            (variant, grade(key.variants[variant].problems[place], mark.answer))
            for variant in islice(others, CHECKED_VARIANTS)
        )
        exact = (v for v, r in results if r.verdict == "correct" and r.proof == "exact")
        marks[place] = replace(mark, right_for=tuple(exact))
    return replace(marked.script, marks=tuple(marks))


def _notices(script: Script, others: list[Submission]) -> Iterable[Notice]:
    if script.status == "missing":
        yield Notice("missing", f"{script.person} handed in nothing.")
    if others:
        message = (
            f"{script.person} has {len(others) + 1} attempts: {script.source} counts, "
            f"not {' or '.join(attempt.source for attempt in others)}."
        )
        elsewhere = {label for attempt in others for label in attempt.answered}
        lost = [m.label for m in script.marks if m.verdict == "blank" and m.label in elsewhere]
        if lost:
            message += f" Only an attempt that does not count answers {', '.join(lost)}."
        yield Notice("duplicate", message)
    for mark in script.marks:
        if mark.response.damage and not mark.is_settled:
            where = f"{mark.label} of {script.person}, {script.source}"
            yield Notice("damaged", f"{where}: {mark.response.damage}")
    if labels := [m.label for m in script.marks if m.written_off and m.override is None]:
        yield Notice("written-off", f"{', '.join(labels)} of {script.person}")
