"""This marking against the last one: whose marks moved, and which decisions are out of date."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from eigendrill.exams.results.class_results import ClassResults
from eigendrill.exams.results.marks import Mark, Override


@dataclass(frozen=True, slots=True)
class EarlierMark:
    points: float
    maximum: float
    typed: str
    rubric: dict[str, Any]
    override: Override | None
    decided_on: str | None


History = Mapping[tuple[str, str], EarlierMark]  # by student and label


@dataclass(frozen=True, slots=True)
class Change:
    """`before` or `after` is None where the student or the question was not there."""

    student: str
    name: str
    label: str
    before: float | None
    after: float | None
    reason: str


def date_decisions(results: ClassResults, history: History) -> ClassResults:
    """Record on each override the answer that it was made about."""

    def dated(student: str, mark: Mark) -> Mark:
        if mark.override is None:
            return mark
        earlier = history.get((student, mark.label))
        if earlier and earlier.override == mark.override and earlier.decided_on is not None:
            return replace(mark, decided_on=earlier.decided_on)
        return replace(mark, decided_on=mark.response.typed)

    scripts = (
        replace(script, marks=tuple(dated(script.person.student, mark) for mark in script.marks))
        for script in results.scripts
    )
    return replace(results, scripts=tuple(scripts))


def changes(results: ClassResults, history: History) -> list[Change]:
    if not history:
        return []
    found, left = [], dict(history)
    rubrics = [rubric.to_dict() for rubric in results.rubrics]
    for script in results.scripts:
        student, name = script.person.student, script.person.name
        for mark, rubric in zip(script.marks, rubrics, strict=True):
            earlier = left.pop((student, mark.label), None)
            if (earlier.points if earlier else 0) != mark.points:
                before, reason = earlier.points if earlier else None, _reason(earlier, mark, rubric)
                found.append(Change(student, name, mark.label, before, mark.points, reason))
    for (student, label), earlier in left.items():
        if earlier.points:
            found.append(Change(student, "", label, earlier.points, None, "no longer marked"))
    return found


def _reason(earlier: EarlierMark | None, mark: Mark, rubric: dict[str, Any]) -> str:
    if earlier is None:
        return "newly marked"
    differences = {
        "override": earlier.override != mark.override,
        "answer": earlier.typed != mark.response.typed,
        "rubric": earlier.rubric != rubric or earlier.maximum != mark.maximum,
    }
    changed = [what for what, differs in differences.items() if differs]
    return f"{' and '.join(changed) or 'an earlier part, the key or the grader'} changed"
