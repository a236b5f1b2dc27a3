"""What each student was given for each answer. Plain data, to pass between processes."""

from __future__ import annotations

from dataclasses import dataclass

from eigendrill.exams.key import Person
from eigendrill.exams.responses.submissions import Response
from eigendrill.grader.answer import Texts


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
    def retyped(self) -> str:
        return self.override.answer if self.override else ""

    @property
    def answer(self) -> str | Texts:
        """What was graded."""
        return self.retyped or self.response.answer

    @property
    def is_damaged(self) -> bool:
        return bool(self.response.damage) and not self.retyped

    @property
    def points_by_hand(self) -> float | None:
        return self.override.points if self.override else None

    @property
    def is_decision_stale(self) -> bool:
        return self.decided_on not in (None, self.response.typed)

    @property
    def points(self) -> float:
        if self.points_by_hand is not None:
            return min(self.points_by_hand, self.maximum)  # 6.67 of a third that became 6.66
        return round(self.score * self.maximum, 2)

    @property
    def is_settled(self) -> bool:
        """False while the points are only a stand-in for a person's judgement."""
        return self.verdict != "undecided" or self.points_by_hand is not None

    @property
    def is_unread(self) -> bool:
        """Unreadable, and nobody has yet decided that it deserves no points."""
        if self.verdict != "unreadable" or self.written_off or self.points_by_hand is not None:
            return False
        return self.override is None or bool(self.retyped) or self.is_decision_stale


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
