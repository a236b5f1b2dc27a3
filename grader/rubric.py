"""The marking rules that an instructor can change."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from eigendrill.algebra.errors import AuthorError
from eigendrill.grader.diagnoses import CREDITS
from eigendrill.systems.errors import suggestion

FORMS = ("real", "expanded", "real-expanded")
_LARGEST_TOLERANCE = 0.2


class InvalidRubric(AuthorError, ValueError):
    pass


@dataclass(frozen=True)
class Rubric:
    """Every share is from 0 to 1.

    `tolerance` is the relative error allowed in an answer with decimals; 0 turns that off.
    `form` requires "real", "expanded" (no matrix products left) or "real-expanded".
    `entry_credit` scales the share of right entries; 0 leaves only the diagnoses' credit.
    `follow_through` is the score of a part that follows from the student's own wrong answer.
    `credit` replaces the share that a diagnosis keeps.

    >>> problem, rubric = Problem("state", A=-1, x0=2), Rubric(credit={"sign": 0.8})
    >>> grade(problem, "-2e^(-t)", rubric=rubric).score
    0.8
    """

    tolerance: float = 0.005
    form: str | None = None
    entry_credit: float = 1.0
    follow_through: float = CREDITS["follow-through"]
    credit: Mapping[str, float] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        if self.tolerance is None or self.tolerance is False:
            object.__setattr__(self, "tolerance", 0.0)
        _check_share("tolerance", self.tolerance, _LARGEST_TOLERANCE)
        _check_share("entry_credit", self.entry_credit)
        _check_share("follow_through", self.follow_through)
        if self.form is not None and self.form not in FORMS:
            raise InvalidRubric(f"There is no form {self.form!r}; {suggestion(self.form, FORMS)}")
        if not isinstance(self.credit, Mapping):
            raise InvalidRubric("credit must map diagnoses to shares, as in transposed = 0.5.")
        for code, share in self.credit.items():
            if code not in CREDITS:
                raise InvalidRubric(f"There is no diagnosis {code!r}; {suggestion(code, CREDITS)}")
            _check_share(f"credit for {code}", share)

    def credit_for(self, code: str) -> float:
        default = self.follow_through if code == "follow-through" else CREDITS[code]
        return self.credit.get(code, default)

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> Rubric:
        """
        >>> Rubric.from_dict({"tolerance": 0.01}).tolerance
        0.01
        """
        if not isinstance(data, Mapping):
            raise InvalidRubric('A rubric is a table with keys such as "tolerance".')
        known = [item.name for item in fields(Rubric)]
        for key in data:
            if key not in known:
                raise InvalidRubric(f"A rubric has no key {key!r}; {suggestion(key, known)}")
        return Rubric(**data)

    def to_dict(self) -> dict[str, Any]:
        """
        >>> Rubric(form="real").to_dict()["form"]
        'real'
        """
        return {**vars(self), "credit": dict(self.credit)}


def _check_share(name: str, value: object, largest: float = 1.0) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= largest:
        raise InvalidRubric(f"{name} must be a number from 0 to {largest:g}, not {value!r:.40}.")
