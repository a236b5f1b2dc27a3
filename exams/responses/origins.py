"""Whose a file is, from the name that a platform's "download all submissions" gave it."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from eigendrill.exams.people import Directory
from eigendrill.exams.responses.times import instants

_MOODLE = re.compile(r"(?P<author>(?P<name>.+?)_\d+)_assignsubmission_(?P<plugin>[a-z]+)")
_BLACKBOARD = re.compile(r"(?P<before>.+)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?P<rest>.*)")
_CANVAS = re.compile(
    r"(?P<name>[^\W\d_]+)(?:_LATE|_late)?_(?P<id>\d+)_(?:(?P<page>text\.html)|link\.html|\d+_.+)"
)
_BRIGHTSPACE = re.compile(r"\d+-\d+ - (?P<name>.+?) ?- (?P<time>[^-]*\d{4} \d{3,4}(?: [AP]M)?)")
_RECEIPT = re.compile(
    r"Name: (?P<name>[^\n]*) \((?P<id>[^\n()]+)\)\n.*?^Submission Field:\n(?P<text>.*?)"
    r"^Comments:\n(?P<comments>.*?)(?:^Files:|\Z)",
    re.DOTALL | re.MULTILINE,
)
_NOTHING = re.compile(r"There (is|are) no student [\w ]+ for this assignment\.?")


@dataclass(frozen=True, slots=True)
class Origin:
    """Files with the same `attempt` were handed in together."""

    attempt: str
    name: str = ""
    id: str = ""
    order: float | None = None
    wrapper: str = ""  # "receipt" or "page" where the platform wrote the file round a typed text


def origin_of(path: PurePosixPath, people: Directory) -> Origin | None:
    for part in path.parts:
        if found := _MOODLE.match(part):
            wrapper = "page" if found["plugin"] == "onlinetext" else ""
            return Origin(found["author"], found["name"], wrapper=wrapper)
        if found := _BLACKBOARD.fullmatch(part):
            login, time = found["before"].rpartition("_")[2], found["time"]
            wrapper = "receipt" if found["rest"] == ".txt" else ""
            order = float(time.replace("-", ""))
            return Origin(f"{found['before']}_attempt_{time}", "", login, order, wrapper)
        # Anyone might call a file "quiz_1_2027_final.txt", so Canvas's must start with a student.
        if (found := _CANVAS.fullmatch(part)) and (found["page"] or people.named(found["name"])):
            wrapper = "page" if found["page"] else ""
            return Origin(f"{found['name']}_{found['id']}", found["name"], wrapper=wrapper)
        if found := _BRIGHTSPACE.match(part):
            (when,) = instants([re.sub(r"(\d\d( [AP]M)?)$", r":\1", found["time"])])
            return Origin(found[0], found["name"], order=when)
    return None


def read_receipt(text: str, origin: Origin) -> tuple[Origin, str, str]:
    """Whose it is, what was typed and any comment, from the file that Blackboard adds."""
    if not (found := _RECEIPT.match(text)):
        return origin, text, ""
    typed, comment = (_NOTHING.sub("", found[part]).strip() for part in ("text", "comments"))
    return replace(origin, name=found["name"], id=found["id"]), typed, comment


def without_canvas_title(page: str) -> str:
    """Canvas repeats the page's title as a heading above the student's text."""
    title = re.search(r"<title>([^<]*)</title>", page)
    return page.replace(f"<h1>{title[1]}</h1>", "", 1) if title else page
