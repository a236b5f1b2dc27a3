"""The figures of the class report. Students who handed in nothing are in none of them."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass
from statistics import fmean, median

from eigendrill.exams.results.class_results import ClassResults
from eigendrill.exams.results.marks import Mark
from eigendrill.grader.diagnoses import title_of

BANDS = 10
OUTCOMES = {
    "full": "Full",
    "partial": "Partial",
    "none": "Zero",
    "unreadable": "Unreadable",
    "undecided": "Undecided",
    "blank": "Blank",
}


@dataclass(frozen=True, slots=True)
class QuestionSummary:
    label: str
    ask: str
    maximum: float
    mean: float
    outcomes: Counter[str]


@dataclass(frozen=True, slots=True)
class Mistake:
    code: str
    title: str
    count: int
    by_label: Counter[str]


@dataclass(frozen=True, slots=True)
class Summary:
    """`bands[k]` counts the totals from k tenths of the maximum up to the next tenth."""

    totals: list[float]
    mean: float
    median: float
    bands: list[int]
    questions: list[QuestionSummary]
    mistakes: list[Mistake]


def outcome(mark: Mark) -> str:
    if mark.points_by_hand is None and mark.verdict in OUTCOMES:
        return mark.verdict
    if mark.points >= round(mark.maximum, 2) and (mark.maximum or mark.verdict == "correct"):
        return "full"
    return "partial" if mark.points else "none"


def summarise(results: ClassResults) -> Summary:
    scripts = [script for script in results.scripts if script.status != "missing"]
    totals = sorted(script.total for script in scripts)
    bands, hundredths = [0] * BANDS, max(round(results.maximum * 100), 1)
    for total in totals:
        bands[min(round(total * 100) * BANDS // hundredths, BANDS - 1)] += 1
    questions = []
    for place, slot in enumerate(results.key.slots):
        marks = [script.marks[place] for script in scripts]
        asks = dict.fromkeys(variant.problems[place].ask for variant in results.key.variants)
        mean, outcomes = fmean([mark.points for mark in marks] or [0]), Counter(map(outcome, marks))
        questions.append(QuestionSummary(slot.label, ", ".join(asks), slot.points, mean, outcomes))
    mistakes = _mistakes([mark for script in scripts for mark in script.marks])
    return Summary(totals, fmean(totals or [0]), median(totals or [0]), bands, questions, mistakes)


def _mistakes(marks: list[Mark]) -> list[Mistake]:
    """Each answer counts once, under its most specific diagnosis. Following through is none."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for mark in marks:
        if mark.diagnoses and mark.diagnoses[0] != "follow-through":
            counts[mark.diagnoses[0]][mark.label] += 1
    mistakes = (Mistake(code, title_of(code), its.total(), its) for code, its in counts.items())
    return sorted(mistakes, key=lambda mistake: (-mistake.count, mistake.code))
