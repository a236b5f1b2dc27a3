"""Whether some values behind the typed digits would make an answer right.

Each rate, delay and coefficient is off by a gap, and to first order each rounded number moves every
gap in proportion. The question is whether one set of moves, each within its number's rounding,
closes all the gaps at once. Asking it of each gap alone would pass a wrong digit wherever large
numbers cancel.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from math import sqrt
from typing import TypeVar

from eigendrill.algebra.limits import spend
from eigendrill.algebra.uncertain import Digits

Key = TypeVar("Key", bound=Hashable)
_ROUNDS = 200
_EDGE = 1.01  # projections reach the edge of the box only in the limit
_LARGEST_SHARE = 0.5  # beyond this, first order says nothing
_LEAST_BEND = 0.02


@dataclass(frozen=True, slots=True)
class Gap:
    """How far one real number of the answer is from its counterpart."""

    error: float
    is_small: bool  # within the tolerance as it stands
    moves: dict[Digits, float]  # what each typed number does to it, at the edge of its rounding
    leeway: float  # the part of the tolerance that those moves do not use
    scale: float  # the size of what it is part of

    @property
    def share(self) -> float:
        return abs(self.error) / self.scale if self.scale else 0.0

    @property
    def reach(self) -> float:
        return sum(map(abs, self.moves.values()))

    def play(self, share: float) -> float:
        """What may stay open. The second order grows with the `share` by which things moved."""
        return self.leeway + self.reach * (_LEAST_BEND + share)

    @property
    def may_close(self) -> bool:
        is_in_reach = abs(self.error) <= self.reach + self.play(self.share)
        return is_in_reach and self.share <= _LARGEST_SHARE


def is_explained(gaps: Sequence[Gap]) -> bool:
    if all(gap.is_small for gap in gaps):
        return True
    if not all(gap.may_close for gap in gaps):
        return False
    share = max(gap.share for gap in gaps)
    rows: list[tuple[dict[Hashable, float], float]] = []
    for index, gap in enumerate(gaps):
        if gap.moves:
            row: dict[Hashable, float] = {index: gap.play(share)}
            row.update(gap.moves.items())
            rows.append((row, gap.error))
    return solvable_in_unit_box(rows)


def explained_together(entries: Sequence[Sequence[Gap] | None]) -> set[int]:
    """Which entries are explained, each by the same moves as those that share its numbers."""
    alone = {k: gaps for k, gaps in enumerate(entries) if gaps is not None and is_explained(gaps)}
    numbers = {k: {digits for gap in gaps for digits in gap.moves} for k, gaps in alone.items()}

    @cache
    def agree(group: tuple[int, ...]) -> bool:
        return len(group) < 2 or is_explained([gap for k in group for gap in alone[k]])

    return {
        k
        for k, gaps in alone.items()
        if all(gap.is_small for gap in gaps)
        or agree(tuple(other for other in alone if numbers[k] & numbers[other]))
    }


def solvable_in_unit_box(equations: Sequence[tuple[dict[Key, float], float]]) -> bool:
    """Whether independent linear equations have a solution with every unknown from -1 to 1.

    Projecting in turn on the solutions and on the box finds a point in both, or a plane between.
    """
    basis = orthonormal(equations)
    inside: dict[Key, float] = {}
    for _ in range(_ROUNDS):
        step: dict[Key, float] = {}
        for row, target in basis:
            _add(step, target - _dot(row, inside), row)
        solution = {key: inside.get(key, 0.0) + move for key, move in step.items()}
        if max(map(abs, solution.values()), default=0.0) <= _EDGE:
            return True
        if _dot(step, solution) > sum(map(abs, step.values())):
            return False
        inside = {key: max(-1.0, min(1.0, value)) for key, value in solution.items()}
    return True  # the two all but touch


def orthonormal(
    equations: Sequence[tuple[dict[Key, float], float]], least: float = 0.0
) -> list[tuple[dict[Key, float], float]]:
    """Gram–Schmidt. A row is dropped if no more than the share `least` of it is new."""
    basis: list[tuple[dict[Key, float], float]] = []
    for given, target in equations:
        row = dict(given)
        for other, other_target in basis:
            if not row.keys().isdisjoint(other):
                weight = _dot(other, row)
                _add(row, -weight, other)
                target -= weight * other_target
        length = sqrt(_dot(row, row))
        if length > least * sqrt(_dot(given, given)):
            basis.append(({key: value / length for key, value in row.items()}, target / length))
    return basis


def _dot(first: Mapping[Key, float], second: Mapping[Key, float]) -> float:
    return sum([value * second.get(key, 0.0) for key, value in first.items()])


def _add(total: dict[Key, float], weight: float, row: Mapping[Key, float]) -> None:
    spend(1 + len(row) // 16)
    for key, value in row.items():
        total[key] = total.get(key, 0.0) + weight * value
