"""The rubric of each slot: the key's own, changed by a TOML file if the instructor gives one."""

from __future__ import annotations

from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.text import read_text
from eigendrill.exams.files.toml_text import merged, parse_toml
from eigendrill.exams.key import Key
from eigendrill.exams.notices import located
from eigendrill.grader.rubric import Rubric
from eigendrill.notation.question_labels import question_label
from eigendrill.systems.errors import suggestion


def load_rubrics(key: Key, path: Path | None) -> tuple[Rubric, ...]:
    """The file's top level is for the whole exam; a table [q3] or [q3a], for a question or part."""
    if path is None:
        return tuple(Rubric.from_dict(slot.rubric) for slot in key.slots)
    general = parse_toml(read_text(path), str(path))
    scopes = {slot.label: (question_label(slot.question), slot.label) for slot in key.slots}
    names = list(dict.fromkeys(name for pair in scopes.values() for name in pair))
    tables = {n: general.pop(n) for n in names if isinstance(general.get(n), dict)}
    for name, value in general.items():
        if isinstance(value, dict) and name != "credit":
            hint = suggestion(name, ["credit", *names])
            raise AuthorError(f"{path} has a table [{name}], which is no question; {hint}")
    with located(str(path)):
        return tuple(
            Rubric.from_dict(
                merged([slot.rubric, general, *(tables.get(n, {}) for n in scopes[slot.label])])
            )
            for slot in key.slots
        )
