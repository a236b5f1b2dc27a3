"""Who sits the exam, and how a new roster relates to the class in an earlier key."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.key import Key, Person
from eigendrill.exams.notices import listed
from eigendrill.exams.people import loose_id


def anonymous(count: int) -> list[Person]:
    return [Person(f"v{number:03}") for number in range(1, count + 1)]


def enrolled(
    roster: Sequence[Person] | None, earlier: Key | None, force: bool, notes: list[str]
) -> list[Person]:
    """The earlier class in its order, which platform exports rely on, and then the newcomers."""
    if earlier is None:
        return list(roster or anonymous(1))
    before = {v.student: Person(v.student, v.name, v.email) for v in earlier.variants}
    if roster is None:
        return list(before.values())
    now = {person.student: person for person in _respelled(roster, before, notes)}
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
    roster: Sequence[Person], before: dict[str, Person], notes: list[str]
) -> list[Person]:
    ids = {person.student for person in roster}
    absent = {loose_id(student): student for student in before if student not in ids}
    spellings = {
        person.student: absent.pop(loose_id(person.student))
        for person in roster
        if person.student not in before and loose_id(person.student) in absent
    }
    if spellings:
        pairs = [f"{new} as {old}" for new, old in spellings.items()]
        notes.append(f"Ids that differ only in zeros or case keep their spelling: {listed(pairs)}.")
    return [replace(each, student=spellings.get(each.student, each.student)) for each in roster]
