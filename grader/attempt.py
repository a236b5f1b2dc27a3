"""One reading of an answer beside its problem, and the ways to compare the two."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from operator import itemgetter

from eigendrill.algebra.calculus import restrict
from eigendrill.algebra.constant import NUMBER_TYPES, Number
from eigendrill.algebra.equality import equal
from eigendrill.algebra.expsum import ZERO, ExpSum, Mode, as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.quotient import Quotient
from eigendrill.algebra.scalars import Scalar
from eigendrill.grader.rubric import Rubric
from eigendrill.grader.tolerance import FLOAT_NOISE, Closeness, close, numeric_modes
from eigendrill.notation.read.reading import Reading
from eigendrill.systems.answer import Answer
from eigendrill.systems.system import System

_SHAKINGS = 6
_ROUGH_AGREEMENT = 0.05


class Attempt:
    def __init__(
        self, system: System, reference: Answer, reading: Reading, start: Number, rubric: Rubric
    ) -> None:
        self.system = system
        self.reference = reference
        self.reading = reading
        self.start = start
        self.tolerance = rubric.tolerance if reading.has_decimals else 0.0
        if reference.approximate:
            self.tolerance = rubric.tolerance or Rubric.tolerance
        self.roundings = False
        self.used_tolerance = False

    @cached_property
    def value(self) -> Matrix:
        """The answer as it stands from the start time on."""
        assert self.reading.value is not None
        return self.reading.value.map(self._from_start)

    def _from_start(self, entry: Scalar) -> Scalar:
        return restrict(entry, self.start) if type(entry) is ExpSum else entry

    @cached_property
    def sums(self) -> Matrix | None:
        """The answer with every entry in the normal form, if it can be."""
        if self.reading.value is None:
            return None
        others = [entry for entry in self.value if type(entry) is not ExpSum]
        if not all(isinstance(entry, NUMBER_TYPES) for entry in others):
            return None
        return self.value.map(as_sum) if others else self.value

    @cached_property
    def errors(self) -> list[tuple[ExpSum, ...]]:
        """Each column of `sums` less the right one, leaving out those without an error."""
        assert self.sums is not None
        pairs = zip(self.sums.transpose().rows, self.reference.matrix.transpose().rows, strict=True)
        return [
            tuple([ZERO if a == b else a - b for a, b in zip(given, wanted, strict=True)])
            for given, wanted in pairs
            if given != wanted
        ]

    @cached_property
    def highest_powers(self) -> tuple[dict[Number, int], dict[Number, int]]:
        """The highest power of t at each rate, in `sums` and in the right answer."""
        assert self.sums is not None
        given, wanted = (
            {mode for entry in matrix for mode in as_sum(entry).terms}
            for matrix in (self.sums, self.reference.matrix)
        )
        return _highest_by_rate(given), _highest_by_rate(wanted)

    @cached_property
    def shaken(self) -> list[Matrix]:
        """The answer a few times over, with its decimals moved a little."""
        if not self.reading.has_decimals:
            return []
        return [self.reading.source.shaken(trial).value for trial in range(_SHAKINGS)]

    @cached_property
    def closeness(self) -> Closeness:
        entries = (
            x.numerator if isinstance(x, Quotient) else x for x in self.reference.value or ()
        )
        modes = [term for entry in entries for term in numeric_modes(as_sum(entry)).items()]
        noise = FLOAT_NOISE * max((abs(c) for _, c in modes), default=1.0)
        possible = {mode for mode, _ in modes} or {(0j, 0)}
        if any(rate for rate, _ in possible):
            # Rounded eigenvectors leave a trace even of a mode that the answer does not excite.
            possible |= {(complex(root), k) for root, m in self.system.roots for k in range(m)}
        return Closeness(self.tolerance, self.roundings, frozenset(possible), noise)

    def leniently(self) -> Attempt:
        """The same attempt, in which any rounding of the right numbers counts as right."""
        lenient = Attempt(self.system, self.reference, self.reading, self.start, Rubric())
        lenient.tolerance, lenient.roundings = self.tolerance or Rubric.tolerance, True
        return lenient

    def same(
        self,
        given: Scalar,
        wanted: Scalar,
        slack: float = 0.0,
        shaken: Callable[[], Sequence[Scalar]] = tuple,
    ) -> bool | None:
        if not self.tolerance:
            return equal(given, wanted, self.start)
        if given == wanted:
            return True
        exact = None if self.reference.approximate else equal(given, wanted, self.start)
        if exact:
            return True
        self.used_tolerance = True
        closeness = replace(self.closeness, slack=max(slack, self.closeness.slack), shaken=shaken)
        near = close(given, wanted, self.start, closeness)
        if near or (near is False and isinstance(wanted, Quotient) >= isinstance(given, Quotient)):
            return near
        from eigendrill.algebra.evidence import agree_roughly

        # With no terms to compare, only a clear difference in value is evidence.
        return None if agree_roughly(given, wanted, self.start, _ROUGH_AGREEMENT) else False

    def marks_against(self, wanted: Matrix) -> Matrix:
        if not self.tolerance:
            return self.value.combine(wanted, self.same)

        def mark(i: int, j: int) -> bool | None:
            return self.same(
                self.value[i, j], wanted[i, j], 0, lambda: [m[i, j] for m in self.shaken]
            )

        height, width = wanted.shape
        return Matrix.of([mark(i, j) for j in range(width)] for i in range(height))

    def has(self, place: tuple[int, int], entry: Scalar) -> bool:
        given = self.reading.value and self.value[place]
        return given is not None and bool(self.same(given, self._from_start(entry)))

    def matches(self, entries: Iterable[Scalar]) -> bool:
        """Whether the answer certainly has these entries, row by row."""
        if self.reading.value is None:
            return False
        wanted = map(self._from_start, entries) if self.tolerance else entries
        return all(map(self.same, self.value, wanted))


def _highest_by_rate(modes: set[Mode]) -> dict[Number, int]:
    return {rate: power for rate, power, _, _ in sorted(modes, key=itemgetter(1))}
