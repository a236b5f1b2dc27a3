"""The code printed on each variant.

It is a digest of the student's id and the problems, which are both on the sheet, so it tells no
more of the seed; and it changes with the problems, which exposes a sheet from an earlier printing.
"""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Container, Iterator, Sequence
from itertools import islice

from eigendrill.exams.key import Key
from eigendrill.systems.problem import Problem

# With no digits or vowels, a spreadsheet sees no number or date in a code, and a reader no word.
_LETTERS = "BCDFGHJKLMNPRSTVWXZ"
_OURS = re.compile(f"[{_LETTERS}]{{3}}-[{_LETTERS}]{{3}}")
_MOST_CLASHES = 8  # with codes already taken


def variant_code(student: str, problems: Sequence[Problem], taken: Container[str]) -> str:
    return next(code for code in _codes(student, problems) if code not in taken)


def misfits(key: Key) -> dict[str, str]:
    """A sentence for each student whose code was computed from other problems than the key has."""
    found = {}
    for variant in key.variants if key.recipes else ():  # one made by hand has no recipes
        fitting = islice(_codes(variant.student, variant.problems), _MOST_CLASHES)
        if _OURS.fullmatch(variant.code) and variant.code not in fitting:
            who = f"{variant.name} ({variant.student})" if variant.name else variant.student
            found[variant.student] = (
                f"The key's problems for {who} do not fit the code {variant.code} on their sheet; "
                "the key has been edited."
            )
    return found


def _codes(student: str, problems: Sequence[Problem]) -> Iterator[str]:
    digest = json.dumps([student, [problem.to_dict() for problem in problems]]).encode()
    while True:
        digest = hashlib.sha256(digest).digest()
        letters = "".join(_LETTERS[byte % len(_LETTERS)] for byte in digest[:6])
        yield f"{letters[:3]}-{letters[3:]}"
