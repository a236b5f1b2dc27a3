"""Giving each student a problem that nobody else has.

Everyone draws from a seed of their own, in rounds; whoever draws something already taken draws
again in the next round. The number of problems that a recipe allows is not known beforehand, so it
counts as used up after a long run of misses. Then the next, weaker rule applies, if one is allowed.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from eigendrill.generator.exam.drawing import Drawer, Drawn, identified, matrix_of
from eigendrill.generator.exam.recipe import Recipe
from eigendrill.systems.errors import UserError
from eigendrill.systems.problem import Problem

Hands = dict[str, tuple[Problem, ...]]


class _Rule(NamedTuple):
    refuses: frozenset[str]
    patience: int  # misses in a row before it is given up


# "elsewhere" is a matrix that anyone has in another question; "twice", one that this student has.
_DISTINCT = (
    _Rule(frozenset({"matrix", "answer", "twice", "elsewhere"}), 40),
    _Rule(frozenset({"matrix", "answer", "twice"}), 400),
)
_WITH_REUSE = (
    _Rule(frozenset({"matrix", "twice"}), 100),
    _Rule(frozenset({"answer", "twice"}), 100),
    _Rule(frozenset({"twice"}), 100),
    _Rule(frozenset(), 1),
)


@dataclass
class _Taken:
    """What has been given out in one question."""

    matrices: set[str] = field(default_factory=set)
    answers: set[str] = field(default_factory=set)

    def add(self, drawn: Drawn) -> None:
        self.matrices.add(drawn.matrix)
        self.answers |= drawn.answers


class Dealer:
    """`progress` is called for each student who gets a question. `notes` tell of any reuse."""

    def __init__(self, drawer: Drawer, progress: Callable[[int], None]) -> None:
        self._drawer = drawer
        self._progress = progress
        self._holders: dict[str, set[tuple[int, str]]] = defaultdict(set)
        self.notes: list[str] = []

    def remember(self, recipe: Recipe, hands: Mapping[str, tuple[Problem, ...]]) -> None:
        for student, problems in hands.items():
            self._holders[matrix_of(problems[0])].add((recipe.number, student))

    def deal(self, recipe: Recipe, students: Sequence[str], kept: Hands) -> Hands:
        """Problems for all the students, of whom those in `kept` keep theirs."""
        # Sorted, so that the order of the roster's rows changes nothing.
        waiting = sorted(set(students) - kept.keys())
        self._progress(len(students) - len(waiting))
        if recipe.own or not waiting:
            self._progress(len(waiting))
            return {**kept, **dict.fromkeys(waiting, recipe.own)}
        taken = _Taken()
        for problems in kept.values():
            taken.add(identified(problems))
        hands = dict(kept)
        rules = iter(_DISTINCT + _WITH_REUSE if recipe.allow_reuse else _DISTINCT)
        rule: _Rule | None = next(rules)
        missed: list[set[str]] = []
        shared = 0
        for attempt in count():
            draws = self._drawer.draw(recipe, waiting, attempt)
            for student, drawn in zip(waiting, draws, strict=True):
                assert rule is not None
                clashes = self._clashes(recipe, student, drawn, taken)
                if clashes & rule.refuses:
                    missed.append(clashes)
                    if len(missed) >= rule.patience:
                        if (rule := next(rules, None)) is None:
                            raise UserError(_refusal(recipe, len(hands), len(students), missed))
                        missed = []
                    continue
                missed = []
                shared += bool(clashes & {"matrix", "answer"})
                hands[student] = drawn.problems
                taken.add(drawn)
                self.remember(recipe, {student: drawn.problems})
                self._progress(1)
            if not (waiting := [student for student in waiting if student not in hands]):
                break
        if shared:
            self.notes.append(
                f"In question {recipe.number}, {shared} of {len(students)} students repeat an "
                "earlier student's matrix or answer."
            )
        return hands

    def _clashes(self, recipe: Recipe, student: str, drawn: Drawn, taken: _Taken) -> set[str]:
        holders = self._holders.get(drawn.matrix, set())
        others = {holder for number, holder in holders if number != recipe.number}
        found = {
            "matrix": drawn.matrix in taken.matrices,
            "answer": bool(drawn.answers & taken.answers),
            "twice": student in others,
            "elsewhere": bool(others),
        }
        return {kind for kind, clash in found.items() if clash}


def _refusal(recipe: Recipe, found: int, needed: int, missed: list[set[str]]) -> str:
    answers_ran_out = sum("matrix" not in clashes for clashes in missed) > len(missed) // 4
    scarce = "answers" if answers_ran_out else "problems"
    if found == 0 or all(clashes >= {"twice"} for clashes in missed):
        scarce = "problems that the other questions do not use"
    ways = _ways_to_widen(recipe, answers_ran_out)
    return (
        f"its constraints leave only about {found} different {scarce} for {needed} students; "
        f"{', '.join(ways)}, or set allow_reuse = true."
    )


def _ways_to_widen(recipe: Recipe, answers_ran_out: bool) -> list[str]:
    options = recipe.options
    ways = [f"remove {name}" for name in ("model", "difficulty", "stable") if options.get(name)]
    # The range bounds the real parts, which are then all zero.
    undamped = options.get("eigenvalues") == "imaginary" or options.get("model") == "mass-spring"
    if isinstance(options.get("eigenvalues"), list):
        ways.append('name a structure such as "distinct" in place of the list of eigenvalues')
    elif "eigenvalue_range" in options or not undamped:
        ways.append("widen eigenvalue_range")
    if "model" not in options:
        ways.append("raise size" if answers_ran_out else "raise max_entry or size")
    return ways
