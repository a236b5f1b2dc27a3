"""File names that are safe on Windows, macOS and Linux."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable

_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_LONGEST = 80


def windows_safe(name: str) -> str:
    """Windows keeps names such as "con" for devices, and makes no file or folder of them."""
    return f"_{name}" if _DEVICE.match(name) else name


def file_stems(students: Iterable[str]) -> dict[str, str]:
    """An id that is a safe name is kept. Any other gains a digest, so that no two collide."""
    stems: dict[str, str] = {}
    taken: set[str] = set()
    for student in students:
        stem = windows_safe(re.sub(r"[^A-Za-z0-9@._-]+", "_", student)[:_LONGEST].strip("._-"))
        if stem != student or not stem or stem.lower() in taken:
            digest = hashlib.sha256(student.encode("utf-8", "replace")).hexdigest()[:8]
            stem = f"{stem or 'student'}-{digest}"
        taken.add(stem.lower())
        stems[student] = stem
    return stems
