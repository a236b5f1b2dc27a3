"""The code printed on each variant.

It is a digest of the student's id and the problems, which are both on the sheet, so it tells no
more of the seed; and it changes with the problems, which exposes a sheet from an earlier printing.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Container, Sequence

from eigendrill.systems.problem import Problem

# With no digits or vowels, a spreadsheet sees no number or date in a code, and a reader no word.
_LETTERS = "BCDFGHJKLMNPRSTVWXZ"


def variant_code(student: str, problems: Sequence[Problem], taken: Container[str]) -> str:
    digest = json.dumps([student, [problem.to_dict() for problem in problems]]).encode()
    while True:
        digest = hashlib.sha256(digest).digest()
        letters = "".join(_LETTERS[byte % len(_LETTERS)] for byte in digest[:6])
        if (code := f"{letters[:3]}-{letters[3:]}") not in taken:
            return code
