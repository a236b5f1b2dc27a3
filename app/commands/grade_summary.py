"""What `eigendrill grade` prints: enough to know whether the report needs opening."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from eigendrill.commands.exam import counted
from eigendrill.exams.marking.run import CHANGES, GRADEBOOK, OVERRIDES, REPORT, Outcome
from eigendrill.exams.notices import by_kind, printable
from eigendrill.exams.points import shown
from eigendrill.exams.results.review import review_list
from eigendrill.exams.results.summary import summarise

_LISTED = 8
_SHOWN_GRADES = 3


def summary_lines(outcome: Outcome, out: Path) -> Iterator[str]:
    results, summary = outcome.results, summarise(outcome.results)
    line = f"Marked {len(summary.totals)} of {len(results.scripts)} students"
    if summary.totals:
        line += f": mean {summary.mean:.1f}, median {shown(summary.median)}"
        line += f", out of {shown(results.maximum)}"
    yield line + "."
    for title, messages in by_kind(outcome.notices).items():
        yield from _section(title, messages, REPORT)
    review = [f"{i.script.person} {i.mark.label}: {i.reason}" for i in review_list(results)]
    yield from _section(f"To review, and decide in {OVERRIDES}", review, REPORT)
    moved = [
        f"{c.student} {c.label}: {shown(c.before or 0)} -> {shown(c.after or 0)} ({c.reason})"
        for c in outcome.changes
    ]
    yield from _section("Marks that moved", moved, CHANGES)
    if filled := outcome.gradebook:
        grades = counted(len(filled.grades), "grade")
        yield "\n" + printable(f"{GRADEBOOK} has {grades} under {filled.where}")
        for script, grade in filled.grades[:_SHOWN_GRADES]:
            total = f"{shown(script.total)} of {shown(results.maximum)}"
            yield printable(f"  {script.person}: {total} -> {grade}")
    yield f"\nThe results are in {out}; start with {REPORT}."


def _section(title: str, lines: list[str], file: str) -> Iterator[str]:
    if lines:
        yield f"\n{title} ({len(lines)})"
    for line in lines[:_LISTED]:
        yield f"  {printable(line)}"
    if len(lines) > _LISTED:
        yield f"  and {len(lines) - _LISTED} more in {file}"
