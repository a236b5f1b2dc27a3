"""How a response in Moodle's Responses report shows which exam it answers.

STACK writes the name of each response tree into every response cell, even if the tree did not run,
so the name carries the fingerprint: `Seed: 3; q1: … [score]; prt_q1_k5tq2xa: # = 1 | q1-correct`.
The first release named the trees `prt_q1`, with none.
"""

from __future__ import annotations

import base64
import hashlib
import json

from eigendrill.exams.key import Key

_LENGTH = 7  # what STACK's 18 characters for a name leave after "prt_q9999a_"


def fingerprints(key: Key) -> dict[str, list[str]]:
    """For each label, a digest of its problems in the first variant, in the first two, and so on.

    A STACK question carries the digest that ends at its highest seed. So a response with seed N
    answers this key's N-th variant if its fingerprint is in `fingerprints(key)[label][N - 1:]`,
    and that stays so when students are added, or names, points and rubrics change.
    """
    found: dict[str, list[str]] = {}
    for place, slot in enumerate(key.slots):
        digest, found[slot.label] = hashlib.sha256(), []
        for variant in key.variants:
            digest.update(json.dumps(variant.problems[place].to_dict(), sort_keys=True).encode())
            found[slot.label].append(base64.b32encode(digest.digest()).decode().lower()[:_LENGTH])
    return found
