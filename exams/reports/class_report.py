"""report.html: the class at a glance, and all that needs the instructor."""

from __future__ import annotations

from collections.abc import Sequence

from eigendrill.asks.problem import reference
from eigendrill.exams.notices import Notice, by_kind
from eigendrill.exams.reports.pages import render_page
from eigendrill.exams.results.class_results import ClassResults
from eigendrill.exams.results.history import Change
from eigendrill.exams.results.review import REASONS, review_list
from eigendrill.exams.results.summary import BANDS, OUTCOMES, summarise


def report_page(results: ClassResults, changes: Sequence[Change], notices: Sequence[Notice]) -> str:
    review = [(item, str(reference(results.problem(item.mark)))) for item in review_list(results)]
    return render_page(
        "report.html.j2",
        settings=results.key.settings,
        results=results,
        summary=summarise(results),
        band_width=100 // BANDS,
        outcomes=OUTCOMES,
        review=review,
        reasons=REASONS,
        changes=changes,
        notices=by_kind(notices),
        unmatched=[each for student, each in results.uncounted if student is None],
        decided=[(s, mark) for s in results.scripts for mark in s.marks if mark.override],
    )
