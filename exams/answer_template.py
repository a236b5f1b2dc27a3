"""The text file in which a student types answers, and reading it back.

    student: 0042
    code: KTX-RWM

    # Question 1
    q1: [e^(-t), 0;
         0, e^(-2t)]

An answer runs from its label to the next one.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from eigendrill.notation.decoding import decode_unicode, tidy
from eigendrill.notation.messages import said
from eigendrill.notation.question_labels import (
    BARE_BEFORE_AN_ANSWER,
    BEFORE_AN_ANSWER,
    label_matched,
)

_IDENTITY = re.compile(r"\s*(student|name|code)\s*[:：](.*)", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class FilledTemplate:
    """`answers` has every label found, in lower case, with "" where nothing was typed.

    `notes` are sentences about text that is in no answer, which a person should see.
    """

    student: str
    code: str
    answers: dict[str, str]
    notes: tuple[str, ...] = ()


def write_template(
    student: str, name: str, code: str, prompts: Mapping[str, str], heading: Sequence[str] = ()
) -> str:
    """A blank template. `prompts` gives the comment above each label; `heading`, those on top."""
    identity = {"student": student, "name": name, "code": code}
    blocks = [
        _comment("\n".join(heading)),
        [f"{field}: {' '.join(value.split())}" for field, value in identity.items() if value],
        *([*_comment(prompt), f"{label}: "] for label, prompt in prompts.items()),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def _comment(text: str) -> list[str]:
    return [f"# {line}".rstrip() for line in text.splitlines()]


def parse_template(data: bytes | str, source: str = "") -> FilledTemplate:
    """Raises AuthorError only for a file that is not text."""
    notes: list[str] = []
    text = tidy(data) if isinstance(data, str) else _decoded(data, source, notes)
    lines = [line for line in text.split("\n") if not line.lstrip().startswith("#")]
    has_colons = any(map(BEFORE_AN_ANSWER.match, lines))
    label_pattern = BEFORE_AN_ANSWER if has_colons else BARE_BEFORE_AN_ANSWER
    identity: dict[str, str] = {}
    stray: list[str] = []
    sections: list[tuple[str, list[str]]] = []
    for line in lines:
        if found := _IDENTITY.match(line):
            identity.setdefault(found[1].lower(), found[2].strip())
        elif found := label_pattern.match(line):
            sections.append((label_matched(found), [line[found.end() :]]))
        else:
            (sections[-1][1] if sections else stray).append(line)
    if unlabelled := "\n".join(stray).strip():
        notes.append(said("file-unlabelled", file=source, text=unlabelled))
    answers: dict[str, str] = {}
    for label, body in sections:
        answer, earlier = "\n".join(body).strip(), answers.get(label, "")
        if answer and earlier and answer != earlier:
            notes.append(said("file-answers-twice", file=source, label=label, text=earlier))
        answers[label] = answer or earlier
    return FilledTemplate(
        identity.get("student", ""), identity.get("code", "").upper(), answers, tuple(notes)
    )


def _decoded(data: bytes, source: str, notes: list[str]) -> str:
    text = decode_unicode(data, source)
    if text is not None:
        return text
    text = tidy(data.decode("cp1252", errors="replace"))
    typed = (line for line in text.split("\n") if not line.lstrip().startswith("#"))
    if not all(line.isascii() or _IDENTITY.match(line) for line in typed):
        notes.append(said("file-not-utf8", file=source))
    return text
