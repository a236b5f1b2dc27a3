"""What a class handed in. Plain data, to pass between processes."""

from __future__ import annotations

from dataclasses import dataclass, field

from eigendrill.exams.key import Person
from eigendrill.exams.people import Claim
from eigendrill.grader.answer import Texts


@dataclass(frozen=True, slots=True)
class Response:
    """One answer. `typed` is the text as it came; `content`, the answer in it if that differs."""

    typed: str = ""
    content: str | Texts | None = None
    variant: int | None = None  # where a platform dealt a variant of its own choice
    damage: str = ""  # why this is not what the student typed
    alternatives: tuple[str, ...] = ()  # what it may have been, before a platform flattened it

    @property
    def answer(self) -> str | Texts:
        return self.typed if self.content is None else self.content


@dataclass(frozen=True, slots=True)
class Submission:
    """One attempt. `order` is its number or time; attempts without one count in file order."""

    claim: Claim
    source: str
    responses: dict[str, Response]
    order: float | None = None
    finished: bool = True
    dealt: bool = False  # the platform chose the variants, so the student needs none in the key

    @property
    def answered(self) -> list[str]:
        return [label for label, response in self.responses.items() if response.answer]


@dataclass(slots=True)
class Candidate:
    """A student, the place of their variant in the key, and their attempts from first to last."""

    person: Person
    variant: int
    attempts: list[Submission] = field(default_factory=list)
