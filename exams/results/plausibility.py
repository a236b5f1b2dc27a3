"""Telling a class that did badly from a wrong column or a wrong key, as far as numbers can."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from eigendrill.algebra.errors import AuthorError
from eigendrill.asks.problem import reference
from eigendrill.exams.notices import Notice, printable
from eigendrill.exams.results.class_results import ClassResults
from eigendrill.exams.results.marks import Mark, Script

_UNREADABLE = 3  # fewer are students' slips
_WRONG_IN_A_COLUMN = 5
_WRONG_IN_THE_EXAM = 4
_RIGHT_BY_CHANCE = 20  # one in so many, as small matrices share their answers

_Answer = tuple[Script, Mark]


def check_plausible(results: ClassResults, accepted: Collection[str]) -> list[Notice]:
    """Raises AuthorError if the marks show a mix-up. Too few to be sure of that get a notice."""
    columns = {
        slot.label: [(s, s.marks[place]) for s in results.scripts if _is_evidence(s.marks[place])]
        for place, slot in enumerate(results.key.slots)
        if slot.label not in accepted
    }
    everything = [answer for answers in columns.values() for answer in answers]
    is_all_wrong = (
        len({script.person for script, _ in everything}) > 1
        and len(everything) >= _WRONG_IN_THE_EXAM
        and not any(_is_right(mark) for script in results.scripts for mark in script.marks)
    )
    faults = {
        label: fault
        for label, answers in columns.items()
        if (fault := _fault(answers, 1 if is_all_wrong else _WRONG_IN_A_COLUMN))
    }
    if faults:
        raise AuthorError(_refusal(faults, columns[next(iter(faults))], results))
    return [
        Notice("doubtful-column", f"{label}: {fault}; check the column and the key.")
        for label, answers in columns.items()
        if (fault := _fault(answers, 2))
    ]


def _is_evidence(mark: Mark) -> bool:
    """An answer that follows from the student's own earlier one says nothing about the key."""
    is_judged = mark.verdict in ("correct", "incorrect", "unreadable")
    return is_judged and "follow-through" not in mark.diagnoses


def _is_right(mark: Mark) -> bool:
    """Also if only its form costs points, or if a person has given it some."""
    entries = [entry for row in mark.entries for entry in row]
    is_all_right = bool(entries) and all(entries)
    return mark.verdict == "correct" or is_all_right or bool(mark.points_by_hand)


def _fault(answers: Sequence[_Answer], fewest: int) -> str:
    marks = [mark for _, mark in answers]
    unreadable = sum(mark.verdict == "unreadable" and mark.override is None for mark in marks)
    if unreadable >= _UNREADABLE and 2 * unreadable > len(marks):
        return f"{unreadable} of {len(marks)} answers cannot be read"
    right = sum(map(_is_right, marks))
    if len(marks) >= fewest and right * _RIGHT_BY_CHANCE <= len(marks):
        return f"{right or 'none'} of {len(marks)} answers {'are' if right > 1 else 'is'} right"
    return ""


def _refusal(faults: dict[str, str], answers: Sequence[_Answer], results: ClassResults) -> str:
    script, mark = next(answer for answer in answers if not _is_right(answer[1]))
    problem, typed = results.problem(mark), printable(mark.response.typed, 80)
    return (
        "The column or the key is probably not the right one, so nothing was written. "
        f"{' '.join(f'In {label}, {fault}.' for label, fault in faults.items())} "
        f"For example, {mark.label} in {script.source} is “{typed}”, and the key has "
        f"{str(reference(problem))[:120]}. If the answers really are these, give "
        f"{' '.join(f'--accept {label}' for label in faults)}."
    )
