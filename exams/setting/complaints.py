"""Pydantic's findings as one sentence that names the key and suggests the fix."""

from __future__ import annotations

import json
from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any, get_args

from pydantic import ValidationError

from eigendrill.exams.setting.schema import ExamTable, PartTable, QuestionTable, Table
from eigendrill.notation.question_labels import part_letter
from eigendrill.systems.errors import suggestion

_LEVELS: tuple[tuple[type[Table], str], ...] = (
    (ExamTable, "at the top of the file, above every heading in brackets"),
    (QuestionTable, "under [[question]], above any [[question.part]]"),
    (PartTable, "under [[question.part]]"),
)
# What people write that is not a misspelling.
_OTHER_WORDS = {
    **dict.fromkeys(("marks", "score", "weight", "pts"), "points"),
    **dict.fromkeys(("type", "kind"), "ask"),
    **dict.fromkeys(("n", "order", "dimension"), "size"),
    **dict.fromkeys(("problem", "problems", "exercise"), "question"),
    "structure": "eigenvalues",
    "matrix": "A",
    "name": "title",
    "reuse": "allow_reuse",
}


def question_name(question: int, part: int | None = None) -> str:
    """Both are counted from 0."""
    return f"question {question + 1}" + ("" if part is None else part_letter(part, parts=2))


def complaint(error: ValidationError, source: str) -> str:
    # A misspelt key also makes the right one missing; the spelling is the thing to report.
    first = min(error.errors(), key=lambda found: found["type"] != "extra_forbidden")
    indices, key = _indices_and_key(first["loc"])
    where = f"{source}, {question_name(*indices)}" if indices else source
    if first["type"] == "extra_forbidden":
        return f"{where}: {_unknown_key(key, len(indices))}"
    if first["type"] == "missing":
        return f"{source} has no [[{key}]]; `eigendrill init` writes an example."
    field = _LEVELS[len(indices)][0].model_fields[key]
    if first["type"] == "literal_error":
        hint = suggestion(first["input"], get_args(field.annotation))
        return f"{where}: {key} cannot be {_shown(first['input'])}; {hint}"
    if isinstance(first["input"], dict) or key in ("question", "part"):
        return f"{where}: {key} must be {field.description}."
    return f"{where}: {key} must be {field.description}, not {_shown(first['input'])}."


def _indices_and_key(location: Sequence[int | str]) -> tuple[list[int], str]:
    """("question", 0, "part", 1, "points", …) gives [0, 1] and "points"."""
    indices: list[int] = []
    for table in ("question", "part"):
        match location:
            case (name, int(index), _, *_) if name == table:
                indices.append(index)
                location = location[2:]
    return indices, str(location[0])


def _unknown_key(key: str, depth: int) -> str:
    if key in ("variants", "roster", "engine", "out"):
        return f"{key} is not a key of the file; give --{key} on the command line."
    for table, home in reversed(_LEVELS[:2]):
        if key in table.model_fields:
            return f"{key!r} belongs {home}."
    known = list(_LEVELS[depth][0].model_fields)
    meant = _OTHER_WORDS.get(key.lower(), key)
    if meant.lower() not in map(str.lower, known) and not get_close_matches(meant, known):
        for table, home in _LEVELS:
            if close := get_close_matches(meant, table.model_fields, n=1, cutoff=0.8):
                return f"there is no key {key!r}; did you mean {close[0]!r}, which belongs {home}?"
    return f"there is no key {key!r}; {suggestion(meant, known)}"


def _shown(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, default=str)[:60]
