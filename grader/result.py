"""What grading returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from eigendrill.notation.read.reading import Reading

Verdict: TypeAlias = Literal["correct", "incorrect", "unreadable", "undecided"]
Entries: TypeAlias = tuple[tuple[bool | None, ...], ...]


@dataclass(frozen=True, slots=True)
class Result:
    """`undecided` means that a person should look; its score counts only what is certain.

    >>> grade(Problem("eigenvalues", A=[[1, 0], [0, 2]]), "1, 3").entries
    ((True,), (False,))
    """

    verdict: Verdict
    score: float = 0.0
    proof: Literal["exact", "tolerance"] | None = None
    entries: Entries = ()  # None where an entry could not be decided
    diagnoses: tuple[str, ...] = ()
    feedback: tuple[str, ...] = ()
    reading: Reading | None = None

    def to_dict(self) -> dict[str, Any]:
        """
        >>> grade(Problem("state", A=-1, x0=2), "2/e^t").to_dict()["feedback"]
        ['Correct.']
        """
        reading = self.reading
        return {
            "verdict": self.verdict,
            "score": self.score,
            "proof": self.proof,
            "entries": [list(row) for row in self.entries],
            "diagnoses": list(self.diagnoses),
            "feedback": list(map(str, self.feedback)),
            "reading": reading
            and {
                "text": str(reading),
                "latex": reading.latex,
                "notes": list(map(str, reading.notes)),
            },
        }
