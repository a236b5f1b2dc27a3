"""What the grader needs to know about one kind of question."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from eigendrill.algebra.constant import Number
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.roots import Roots
from eigendrill.algebra.scalars import Scalar
from eigendrill.grader.attempt import Attempt
from eigendrill.systems.system import System

# A wrong answer, or what the mistake does to each entry of the right one. The second kind is
# worked out only as far as the first entry that does not fit.
Slip: TypeAlias = Matrix | Callable[[Scalar], Scalar]
Slips: TypeAlias = Iterable[tuple[str, Slip]]


@dataclass(slots=True)
class Beliefs:
    """What a student's earlier wrong answers say about the system."""

    poles: list[Roots] = field(default_factory=list)
    transitions: list[Matrix] = field(default_factory=list)
    states: list[Matrix] = field(default_factory=list)


def entry_by_entry(attempt: Attempt) -> Matrix:
    return attempt.marks_against(attempt.reference.matrix)


@dataclass(frozen=True, slots=True)
class Marker:
    # True, False or None for each entry. A kind graded by property marks all its entries alike.
    marks: Callable[[Attempt], Matrix] = entry_by_entry
    # The wrong answers that known mistakes lead to, given the right one.
    slips: Callable[[System, Matrix], Slips] = lambda system, right: ()
    # Mistakes that are known by a property of the answer.
    signs: Mapping[str, Callable[[Attempt], bool]] = field(default_factory=dict)
    # Sentences about the checks that an answer fails, for when no mistake can be named.
    checks: Callable[[Attempt], Iterable[str]] = lambda attempt: ()
    # Answers besides zero that take no work; entries that match them earn nothing.
    guesses: Callable[[System], Iterable[Matrix]] = lambda system: ()
    start: Callable[[System], Number] = lambda system: 0
    # Follow-through: what a wrong answer adds to the beliefs, and the answers that they lead to.
    learn: Callable[[Attempt, Beliefs], None] = lambda attempt, beliefs: None
    follow: Callable[[System, Beliefs], Iterable[Matrix]] = lambda system, beliefs: ()
