"""report.html: the class at a glance, and all that needs the instructor."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from eigendrill.exams.marking.pages import render_page
from eigendrill.exams.results.history import Change
from eigendrill.exams.results.records import Notice
from eigendrill.exams.results.results import ClassResults
from eigendrill.exams.results.review import review_list
from eigendrill.exams.results.summary import BANDS, summarise
from eigendrill.systems.asks import reference

# In the order of how much they can affect a mark.
NOTICE_TITLES = {
    "edited-key": "Problems that are not those of the printed sheet",
    "unknown-student": "Unknown students",
    "unread-file": "Files that could not be read",
    "unknown-question": "Unknown questions",
    "no-column": "Questions without a column",
    "damaged": "Damaged cells",
    "written-off": "Unreadable, and given no points as you asked",
    "doubtful-column": "Questions that nobody got right",
    "stack": "STACK",
    "duplicate": "Repeated attempts",
    "other-code": "Other variant codes",
    "stray-text": "Text outside any answer",
    "missing": "Missing submissions",
    "loose-match": "Students matched without their id",
    "columns": "Columns",
    "unused": "Unused cells",
    "file": "Files",
    "gradebook": "Gradebook",
}
_REASONS = {
    "undecided": "undecided",
    "changed": "answer changed",
    "unreadable": "unreadable",
    "other-variant": "right for another variant",
}
_OUTCOMES = {
    "full": "Full",
    "partial": "Partial",
    "none": "Zero",
    "unreadable": "Unreadable",
    "undecided": "Undecided",
    "blank": "Blank",
}


def by_kind(notices: Iterable[Notice]) -> dict[str, list[str]]:
    """The messages under the title of each kind that has any."""
    grouped: dict[str, list[str]] = {title: [] for title in NOTICE_TITLES.values()}
    for notice in dict.fromkeys(notices):
        grouped[NOTICE_TITLES[notice.kind]].append(notice.message)
    return {title: messages for title, messages in grouped.items() if messages}


def report_page(results: ClassResults, changes: Sequence[Change], notices: Sequence[Notice]) -> str:
    key = results.key
    places = {slot.label: place for place, slot in enumerate(key.slots)}
    review = [
        (item, str(reference(key.variants[item.mark.variant].problems[places[item.mark.label]])))
        for item in review_list(results)
    ]
    return render_page(
        "report.html.j2",
        settings=key.settings,
        results=results,
        summary=summarise(results),
        band_width=100 // BANDS,
        outcomes=_OUTCOMES,
        review=review,
        reasons=_REASONS,
        changes=changes,
        notices=by_kind(notices),
        unmatched=[each for student, each in results.uncounted if student is None],
        decided=[(s, mark) for s in results.scripts for mark in s.marks if mark.override],
    )
