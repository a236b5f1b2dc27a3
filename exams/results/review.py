"""The answers that a person should look at. A row in the overrides takes one off the list."""

from __future__ import annotations

from dataclasses import dataclass

from eigendrill.exams.key import Key
from eigendrill.exams.results.class_results import CHECKED_VARIANTS, ClassResults
from eigendrill.exams.results.marks import Mark, Script
from eigendrill.grader.diagnoses import title_of

# Each with its title, the most urgent first.
REASONS = {
    "undecided": "undecided",
    "changed": "answer changed",
    "unreadable": "unreadable",
    "other-variant": "right for another variant",
}


@dataclass(frozen=True, slots=True)
class ReviewItem:
    script: Script
    mark: Mark
    reason: str
    sentences: tuple[str, ...]


def review_reason(mark: Mark) -> str | None:
    if mark.is_decision_stale:
        return "changed"
    if not mark.is_settled:
        return "undecided"
    if mark.is_unread:
        return "unreadable"
    return "other-variant" if mark.right_for and mark.override is None else None


def review_list(results: ClassResults) -> list[ReviewItem]:
    items = [
        ReviewItem(script, mark, reason, _sentences(reason, mark, results.key))
        for script in results.scripts
        for mark in script.marks
        if (reason := review_reason(mark))
    ]
    return sorted(items, key=lambda item: list(REASONS).index(item.reason))


def _sentences(reason: str, mark: Mark, key: Key) -> tuple[str, ...]:
    if reason == "changed":
        return (
            f"The override still applies, but was made when the answer was “{mark.decided_on}”.",
            "Edit its row, if only the comment, to confirm it.",
        )
    if reason != "other-variant":
        return mark.feedback
    owners = " and of ".join(str(key.variants[place].person) for place in mark.right_for)
    more = ", and perhaps of others" if len(mark.right_for) == CHECKED_VARIANTS else ""
    fact = f"This answer is exactly right for the variant of {owners}{more}."
    if not mark.diagnoses:
        return (fact,)
    fitting = "; ".join(title_of(code) for code in mark.diagnoses)
    return fact, f"On this student's own variant it also fits: {fitting}."
