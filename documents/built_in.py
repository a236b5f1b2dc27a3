"""The templates that no course replaces: web pages, reports and platform files."""

from jinja2 import Environment, PackageLoader, StrictUndefined, select_autoescape


def templates_in(folder: str, keep_trailing_newline: bool = False) -> Environment:
    """Every value is escaped as HTML or XML, except in Maxima's code."""
    return Environment(
        loader=PackageLoader("eigendrill.templates", folder),
        autoescape=select_autoescape(disabled_extensions=["mac", "mac.j2"], default=True),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=keep_trailing_newline,
    )
