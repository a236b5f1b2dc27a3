"""The rubric of each slot: the key's own, changed by a TOML file if the instructor gives one."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.text import read_text
from eigendrill.exams.key import Key
from eigendrill.grader.rubric import Rubric
from eigendrill.systems.errors import suggestion

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


def load_rubrics(key: Key, path: Path | None) -> tuple[Rubric, ...]:
    """The file's top level is for the whole exam; a table [q3] or [q3a], for a question or part."""
    if path is None:
        return tuple(Rubric.from_dict(slot.rubric) for slot in key.slots)
    try:
        general = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise AuthorError(f"{path} is not valid TOML: {error}.") from None
    scopes = {slot.label: (f"q{slot.question}", slot.label) for slot in key.slots}
    names = list(dict.fromkeys(name for pair in scopes.values() for name in pair))
    tables = {n: general.pop(n) for n in names if isinstance(general.get(n), dict)}
    for name, value in general.items():
        if isinstance(value, dict) and name != "credit":
            hint = suggestion(name, ["credit", *names])
            raise AuthorError(f"{path} has a table [{name}], which is no question; {hint}")
    rubrics = []
    for slot in key.slots:
        layers = (slot.rubric, general, *(tables.get(name, {}) for name in scopes[slot.label]))
        try:
            rubrics.append(Rubric.from_dict(_merged(layers)))
        except AuthorError as error:
            raise AuthorError(f"{path}: {error}") from None
    return tuple(rubrics)


def _merged(layers: tuple[dict[str, Any], ...]) -> dict[str, Any]:
    merged: dict[str, Any] = {}
    for layer in layers:
        for name, value in layer.items():
            both_tables = isinstance(value, dict) and isinstance(merged.get(name), dict)
            merged[name] = merged[name] | value if both_tables else value
    return merged
