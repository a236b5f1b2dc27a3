"""Who sits the exam, and how a new roster relates to the class in an earlier key."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.key import Key
from eigendrill.exams.notices import listed


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str = ""
    email: str = ""


def anonymous(count: int) -> list[Student]:
    return [Student(f"v{number:03}") for number in range(1, count + 1)]


def loose_id(student: str) -> str:
    """What survives of an id when a spreadsheet changes its zeros or a person its case."""
    student = student.removeprefix("#")  # as Brightspace writes it
    number = re.fullmatch(r"(\d+)([.,]00?)?", student)
    return number[1].lstrip("0") if number else student.casefold()


def enrolled(
    roster: Sequence[Student] | None, earlier: Key | None, force: bool, notes: list[str]
) -> list[Student]:
    """The earlier class in its order, which platform exports rely on, and then the newcomers."""
    if earlier is None:
        return list(roster or anonymous(1))
    before = {v.student: Student(v.student, v.name, v.email) for v in earlier.variants}
    if roster is None:
        return list(before.values())
    now = {student.id: student for student in _respelled(roster, before, notes)}
    absent = [student for student in before if student not in now]
    if absent and force:
        notes.append(f"Removed from the key: {listed(absent)}.")
        before = {id_: student for id_, student in before.items() if id_ in now}
    elif len(absent) == len(before):
        raise AuthorError(
            f"The key in this folder is for other students ({listed(absent)}); give the whole "
            "class, choose another --out, or replace the key with --force."
        )
    elif absent:
        notes.append(f"No longer listed, but kept until you use --force: {listed(absent)}.")
    if added := [student for student in now if student not in before]:
        notes.append(f"Added at the end of each document: {listed(added)}.")
    return list({**before, **now}.values())


def _respelled(
    roster: Sequence[Student], before: dict[str, Student], notes: list[str]
) -> list[Student]:
    ids = {student.id for student in roster}
    absent = {loose_id(student): student for student in before if student not in ids}
    spellings = {
        student.id: absent.pop(loose_id(student.id))
        for student in roster
        if student.id not in before and loose_id(student.id) in absent
    }
    if spellings:
        pairs = [f"{new} as {old}" for new, old in spellings.items()]
        notes.append(f"Ids that differ only in zeros or case keep their spelling: {listed(pairs)}.")
    return [replace(student, id=spellings.get(student.id, student.id)) for student in roster]
