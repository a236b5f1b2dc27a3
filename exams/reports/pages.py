"""What the report and the feedback sheets share: templates in which every value is escaped."""

from __future__ import annotations

from jinja2 import Environment, PackageLoader, StrictUndefined

from eigendrill.exams.notices import clipped
from eigendrill.exams.points import shown

_ENVIRONMENT = Environment(
    loader=PackageLoader("eigendrill.templates", "report"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.filters |= {"points": shown, "clipped": clipped}


def render_page(template: str, **values: object) -> str:
    return _ENVIRONMENT.get_template(template).render(values)
