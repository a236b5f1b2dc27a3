"""Question folders for a PrairieLearn course, and the code that they share.

Every question has the same template and hooks. What differs is in its question.json.
"""

from __future__ import annotations

import json
import re
import unicodedata
import uuid
from collections.abc import Iterator
from dataclasses import asdict
from importlib.resources import files
from pathlib import Path
from typing import Any

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.atomic import sweep, write_together
from eigendrill.exams.files.names import windows_safe
from eigendrill.exams.key import Key
from eigendrill.exports.carried_code import GRADING, own_code
from eigendrill.exports.mathjax import Pages
from eigendrill.exports.prairielearn_runtime import FORMAT

_NAMESPACE = uuid.UUID("5b0e1c6e-8f0c-4d53-9a57-2f6f4e1d7a90")
_UUID = re.compile(rb'"uuid"\s*:\s*"([0-9a-fA-F-]+)"')
_PACKAGES = (*GRADING, "documents.plots")
_MODULES = ("exams.key", "exports.mathjax", "exports.prairielearn_runtime")
_SETTINGS = ("title", "letters", "wording", "plots")


def write_course(key: Key, course: Path) -> dict[str, float]:
    """Add the exam to a course folder, new or old. Returns the points of each question by id."""
    pages, questions = Pages(key.settings), course / "questions"
    numbers = [key.slots[places[0]].question for places in key.questions]
    names = [f"{folder_name(pages.title)}/q{number}" for number in numbers]
    contents: dict[Path, bytes | str] = {}
    points = {}
    for places, number, name, folder in zip(
        key.questions, numbers, names, _folders(questions, names), strict=True
    ):
        worth = sum(key.slots[place].points for place in places)
        points[folder.relative_to(questions).as_posix()] = worth
        title = pages.question_title(number)
        contents.update(_question(folder, name, title, _description(key, places)))
    shared = course / "serverFilesCourse"
    contents.update(
        (shared / path, content) for path, content in own_code(_PACKAGES, _MODULES).items()
    )
    sweep({file.parent for file in contents})
    write_together(contents.items())
    # What an earlier version left behind could be loaded in place of the new code or wording.
    for file in (shared / "eigendrill").rglob("*"):
        if file.suffix in (".py", ".toml") and file not in contents:
            file.unlink()
    return points


def folder_name(title: str) -> str:
    """Titles that lose letters on the way to ASCII get a suffix, to keep them apart."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", title) if not unicodedata.combining(c))
    words = re.findall(r"[a-z0-9]+", bare.lower())
    name = "-".join(words)[:60].strip("-")
    if len("".join(words)) == sum(map(str.isalnum, bare)) and name == "-".join(words) != "":
        return name
    return f"{name or 'exam'}-{uuid.uuid5(_NAMESPACE, title).hex[:6]}"


def _uuid(name: str) -> str:
    return str(uuid.uuid5(_NAMESPACE, name))


def _folders(questions: Path, names: list[str]) -> list[Path]:
    """PrairieLearn knows a question by its uuid, so one that was renamed is updated where it is."""
    holders: dict[str, list[Path]] = {}
    for file in sorted(questions.rglob("info.json")):
        if stated := _UUID.search(file.read_bytes()):  # found in a broken file too, as they do
            holders.setdefault(stated[1].decode().lower(), []).append(file.parent)
    folders: list[Path] = []
    for name in names:
        folder, *copies = holders.get(_uuid(name), [_new_folder(questions, name)])
        if copies:
            raise AuthorError(
                f"{folder} and {copies[0]} have the same uuid; delete one, or give it a new uuid."
            )
        if folder in folders:
            raise AuthorError(
                f"Two questions of this exam would go to {folder}; rename that folder."
            )
        if (folder.parent / "info.json").exists():
            raise AuthorError(
                f"{folder.parent} is itself a question, so it cannot hold others; give the exam "
                "another title."
            )
        folders.append(folder)
    return folders


def _new_folder(questions: Path, name: str) -> Path:
    """A group that exists is used, even under a name that the first release did not make safe."""
    group, question = name.split("/")
    return questions / (group if (questions / group).is_dir() else windows_safe(group)) / question


def _description(key: Key, places: list[int]) -> dict[str, Any]:
    """Options to draw from where the key has them; else the key's own problems, each once."""
    number = key.slots[places[0]].question
    description: dict[str, Any] = {
        "format": FORMAT,
        "settings": {name: key.settings[name] for name in _SETTINGS if name in key.settings},
        "slots": [asdict(key.slots[place]) for place in places],
    }
    recipe = key.recipes[number - 1] if 0 < number <= len(key.recipes) else {}
    if "options" in recipe:
        return description | {"asks": recipe["asks"], "options": recipe["options"]}
    hands = dict.fromkeys(tuple(v.problems[place] for place in places) for v in key.variants)
    return description | {"problems": [[problem.to_dict() for problem in hand] for hand in hands]}


def _question(
    folder: Path, name: str, title: str, description: dict[str, Any]
) -> Iterator[tuple[Path, bytes | str]]:
    info: dict[str, Any] = {
        "uuid": _uuid(name),
        "type": "v3",
        "title": title,
        "topic": "State equations",
        "tags": ["eigendrill"],
    }
    # The course may have changed the topic or the tags, and its grades hang on the uuid.
    kept, before = _earlier(folder)
    info |= kept
    # Ours follows the question, but a value that the course chose stays.
    if not before or kept.get("singleVariant", False) == _is_single(before):
        info["singleVariant"] = _is_single(description)
    # Variants that the first release opened do not hold their own points and rubrics.
    first = before.get("first_slots", before.get("slots"))
    if first and first != description["slots"]:
        description = description | {"first_slots": first}
    templates = files("eigendrill.templates") / "platforms" / "prairielearn"
    yield folder / "question.json", json.dumps(description, indent=2) + "\n"
    yield folder / "info.json", json.dumps(info, indent=2, ensure_ascii=False) + "\n"
    for file in ("question.html", "server.py"):
        yield folder / file, (templates / file).read_bytes()


def _is_single(description: dict[str, Any]) -> bool:
    return len(description.get("problems", ())) == 1


def _earlier(folder: Path) -> tuple[dict[str, Any], dict[str, Any]]:
    """What info.json and question.json hold now."""
    if not (folder / "info.json").exists():
        return {}, {}
    if not (folder / "question.json").exists():
        raise AuthorError(
            f"{folder} holds a question that eigendrill did not write; give the exam another title."
        )
    if (info := _stored(folder / "info.json")) is None:
        raise AuthorError(f"{folder / 'info.json'} is not a JSON object; mend or delete it.")
    return info, _stored(folder / "question.json") or {}


def _stored(file: Path) -> dict[str, Any] | None:
    try:
        return dict(json.loads(file.read_bytes()))
    except (ValueError, TypeError, RecursionError):
        return None
