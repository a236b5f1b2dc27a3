"""The zip that Gradescope builds an autograder from.

It carries SymPy as well as the grader, so building it needs no package index, and a regrade in a
later year runs the same code.
"""

from __future__ import annotations

import io
import json
import zipfile
from importlib.resources import files

from eigendrill.exams.key import KEY_FILE, Key
from eigendrill.exports.carried_code import GRADING, library, own_code
from eigendrill.exports.gradescope_runtime import FORMAT, unmarked

SCRIPTS = ("setup.sh", "run_autograder")
_MODULES = (
    "exams.key",
    "exams.answer_template",
    "exports.gradescope_runtime",
    "exports.gradescope_submission",
)


def autograder_zip(key: Key, visibility: str) -> bytes:
    templates = files("eigendrill.templates") / "platforms" / "gradescope"
    # Read as text, so that a checkout with Windows line ends still gives scripts that run.
    members = {name: (templates / name).read_text("utf-8").encode() for name in SCRIPTS}
    members[KEY_FILE] = key.to_json().encode()
    members["settings.json"] = json.dumps({"format": FORMAT, "visibility": visibility}).encode()
    stopped = unmarked(key, visibility, key.catalogue.text("gradescope-stopped"))
    members["stopped.json"] = json.dumps(stopped).encode()
    members |= own_code(GRADING, _MODULES)
    members |= library("sympy") | library("mpmath")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            member = zipfile.ZipInfo(name)
            member.create_system = 3  # Unix, or the permissions below are ignored
            member.external_attr = (0o100755 if name in SCRIPTS else 0o100644) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED, compresslevel=3)
    return packed.getvalue()
