"""What the report and the feedback sheets share: templates in which every value is escaped."""

from __future__ import annotations

from eigendrill.documents.built_in import templates_in
from eigendrill.exams.notices import clipped
from eigendrill.exams.points import shown

_ENVIRONMENT = templates_in("report")
_ENVIRONMENT.filters |= {"points": shown, "clipped": clipped}


def render_page(template: str, **values: object) -> str:
    return _ENVIRONMENT.get_template(template).render(values)
