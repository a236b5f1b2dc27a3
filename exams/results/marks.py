"""What each student was given for each answer. Plain data, to pass between processes."""

from __future__ import annotations

from dataclasses import dataclass

from eigendrill.exams.key import Person
from eigendrill.exams.responses.submissions import Response
from eigendrill.systems.answer import Texts


@dataclass(frozen=True, slots=True)
class Override:
    """The instructor's decision: points, or the answer retyped, or only a comment."""

    points: float | None = None
    answer: str = ""
    comment: str = ""


@dataclass(frozen=True, slots=True)
class Mark:
    """One student's result on one slot. The verdict is the grader's, or "blank"."""

    label: str
    maximum: float
    variant: int
    response: Response
    verdict: str = "blank"
    score: float = 0
    proof: str | None = None
    diagnoses: tuple[str, ...] = ()
    feedback: tuple[str, ...] = ()
    entries: tuple[tuple[bool | None, ...], ...] = ()
    reading: str = ""
    notes: tuple[str, ...] = ()
    override: Override | None = None
    decided_on: str | None = None  # what had been typed when the override was first applied
    right_for: tuple[int, ...] = ()  # other variants that this wrong answer is exactly right for
    written_off: bool = False  # the instructor has said that unreadable answers get no points

    @property
    def answer(self) -> str | Texts:
        """What was graded."""
        return (self.override and self.override.answer) or self.response.answer

    @property
    def points(self) -> float:
        if self.override and self.override.points is not None:
            return min(self.override.points, self.maximum)  # 6.67 of a third that became 6.66
        return round(self.score * self.maximum, 2)

    @property
    def is_settled(self) -> bool:
        """False while the points are only a stand-in for a person's judgement."""
        by_hand = self.override is not None and self.override.points is not None
        return self.verdict != "undecided" or by_hand

    @property
    def is_unread(self) -> bool:
        """Unreadable, and nobody has yet decided that it deserves no points."""
        if self.verdict != "unreadable" or self.written_off:
            return False
        decision = self.override
        if decision is None:
            return True
        is_stale = self.decided_on not in (None, self.response.typed)
        return decision.points is None and (bool(decision.answer) or is_stale)


@dataclass(frozen=True, slots=True)
class Script:
    """One student's marked paper. `source` is the attempt that counted, if there was one."""

    person: Person
    marks: tuple[Mark, ...]
    source: str = ""

    @property
    def total(self) -> float:
        return round(sum(mark.points for mark in self.marks), 2)

    @property
    def status(self) -> str:
        if not self.source and not any(mark.override for mark in self.marks):
            return "missing"
        return "marked" if all(mark.is_settled for mark in self.marks) else "provisional"
