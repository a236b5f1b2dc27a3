"""The .tex files of an exam's folder, which an instructor may edit and compile.

Each ends in a digest of itself, so the file alone tells whether it was edited.
"""

from __future__ import annotations

import hashlib
import re

_SEAL = b"%% If this digest no longer fits, eigendrill keeps a copy of your edits: %s\n"
_FOUND = re.compile(_SEAL % rb"([0-9a-f]{16})")


def sealed(tex: bytes) -> bytes:
    return tex + _SEAL % _digest(tex)


def may_hold_edits(present: bytes, fresh: bytes) -> bool:
    """A file with no digest, as the first release wrote, is safe only if it would be made again."""
    present = present.replace(b"\r\n", b"\n")
    if seal := _FOUND.search(present):
        return seal[1] != _digest(present[: seal.start()] + present[seal.end() :])
    return present != fresh


def _digest(tex: bytes) -> bytes:
    return hashlib.sha256(tex).hexdigest()[:16].encode()
