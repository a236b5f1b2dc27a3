"""One reading of an answer beside its problem, and the ways to compare the two."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property

from eigendrill.algebra.calculus import restrict
from eigendrill.algebra.constant import Number
from eigendrill.algebra.equality import equal
from eigendrill.algebra.expsum import ExpSum, as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.quotient import Quotient
from eigendrill.algebra.scalars import Scalar
from eigendrill.grader.rubric import Rubric
from eigendrill.grader.tolerance import Closeness, close
from eigendrill.notation.reading import Reading
from eigendrill.systems.answer import Answer
from eigendrill.systems.system import System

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
        outside = any(isinstance(x, Quotient) or hasattr(x, "is_opaque") for x in self.value)
        return None if outside else self.value.map(as_sum)

    @cached_property
    def _sizes(self) -> Matrix:
        sizes: Matrix = self.reading.source.sizes().value
        return sizes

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
        sizes: Callable[[], Scalar] | None = None,
    ) -> bool | None:
        if given == wanted:
            return True
        if not self.tolerance:
            return equal(given, wanted, self.start)
        exact = None if self.reference.approximate else equal(given, wanted, self.start)
        if exact:
            return True
        self.used_tolerance = True
        near = close(
            given, wanted, self.start, Closeness(self.tolerance, self.roundings, slack, sizes)
        )
        if near or (near is False and isinstance(wanted, Quotient) >= isinstance(given, Quotient)):
            return near
        from eigendrill.algebra.evidence import agree_roughly

        # With no terms to compare, only a clear difference in value is evidence.
        return None if agree_roughly(given, wanted, self.start, _ROUGH_AGREEMENT) else False

    def marks_against(self, wanted: Matrix) -> Matrix:
        if not self.tolerance:
            return self.value.combine(wanted, self.same)
        return Matrix.of(
            [
                self.same(given, wanted[i, j], sizes=lambda i=i, j=j: self._sizes[i, j])  # type: ignore[misc]
                for j, given in enumerate(row)
            ]
            for i, row in enumerate(self.value.rows)
        )

    def matches(self, entries: Iterable[Scalar]) -> bool:
        """Whether the answer certainly has these entries, row by row."""
        if self.reading.value is None:
            return False
        wanted = map(self._from_start, entries) if self.tolerance else entries
        return all(map(self.same, self.value, wanted))
