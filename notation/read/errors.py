"""The error for text that cannot be read."""

from __future__ import annotations

from eigendrill.algebra.errors import StudentError
from eigendrill.notation.messages import said


class UnreadableAnswer(StudentError, ValueError):
    """Says what is wrong and how to mend it. `place` is an index into the text, or None.

    >>> try:
    ...     read("1 + (2t")
    ... except UnreadableAnswer as error:
    ...     print(error.place)
    4
    """

    def __init__(self, reason: str, place: int | None = None) -> None:
        super().__init__(reason, place)
        self.reason = reason
        self.place = place if place is not None and place >= 0 else None
        self.where = ""

    def locate(self, text: str, box: str = "") -> UnreadableAnswer:
        """Put the place into words, once the text that it points into is known."""
        if not self.where and self.place is not None:
            rest = text[self.place : self.place + 12].partition("\n")[0]
            near = "".join(c for c in rest if c.isprintable()).strip()
            spot = said("spot-near" if near else "spot", character=self.place + 1, text=near)
            self.where = said("spot-in-box", box=box, spot=spot) if box else spot
        self.where = self.where or box
        return self

    @property
    def sentence(self) -> str:
        return said("unread-at", where=self.where, why=self.reason) if self.where else self.reason

    def __str__(self) -> str:
        return str(self.sentence)


class WrongShape(UnreadableAnswer):
    """The text is well formed, but not of the size that was asked for."""


class NeedsReview(UnreadableAnswer):
    """The text may well be a fair answer, but it is beyond the reader; a person should look."""


class NotWorkedOut(UnreadableAnswer):
    """The text is a step on the way to an answer, such as e^(At)x0."""


class UnknownLetter(NotWorkedOut):
    """A name that the problem does not have."""

    name = ""
