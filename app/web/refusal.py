"""A request that is turned down, in a form that can cross from one process to another."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from eigendrill.algebra.errors import AuthorError
from eigendrill.systems.errors import InvalidProblem


class Refusal(AuthorError):
    """`field` is the dotted place in the request that is at fault, if there is one."""

    def __init__(self, message: str, field: str | None = None, status: int = 422) -> None:
        super().__init__(message, field, status)
        self.message, self.field, self.status = message, field, status

    def to_dict(self) -> dict[str, str | None]:
        return {"error": self.message, "field": self.field}


@contextmanager
def blaming(place: str = "") -> Iterator[None]:
    """Report bad input as a fault of this place in the request."""
    try:
        yield
    except Refusal:
        raise
    except InvalidProblem as error:
        inner = None if error.field == place else error.field
        raise Refusal(str(error), ".".join(filter(None, [place, inner])) or None) from None
    except AuthorError as error:
        raise Refusal(str(error), place or None) from None
