"""The text file in which a student types answers, and reading it back.

    student: 0042
    code: KTX-RWM

    # Question 1
    q1: [e^(-t), 0;
         0, e^(-2t)]

An answer runs from its label to the next one. Labels end in a colon because `q1 = …` may be part
of an answer, in a course that calls the state q.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from eigendrill.notation.decoding import decode_unicode, tidy

_NAME = r"q(?:uestion)?\s*(?P<number>\d{1,4})\s*(?:\((?P<bracketed>[a-z])\)|(?P<part>[a-z]))?"
_LABEL = re.compile(rf"\s*{_NAME}\s*(?:[:：](?!=)|[.)](?=\s|$))", re.IGNORECASE)
_BARE_LABEL = re.compile(rf"\s*{_NAME}\s*(?::?=|$)", re.IGNORECASE)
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


def parse_template(data: bytes | str, source: str = "The answer file") -> FilledTemplate:
    """Raises AuthorError only for a file that is not text."""
    notes: list[str] = []
    text = tidy(data) if isinstance(data, str) else _decoded(data, source, notes)
    lines = [line for line in text.split("\n") if not line.lstrip().startswith("#")]
    label_pattern = _LABEL if any(map(_LABEL.match, lines)) else _BARE_LABEL
    identity: dict[str, str] = {}
    stray: list[str] = []
    sections: list[tuple[str, list[str]]] = []
    for line in lines:
        if found := _IDENTITY.match(line):
            identity.setdefault(found[1].lower(), found[2].strip())
        elif found := label_pattern.match(line):
            label = f"q{int(found['number'])}{found['bracketed'] or found['part'] or ''}"
            sections.append((label.lower(), [line[found.end() :]]))
        else:
            (sections[-1][1] if sections else stray).append(line)
    if unlabelled := "\n".join(stray).strip():
        notes.append(f'{source} has text under no label such as "q1:": {unlabelled}')
    answers: dict[str, str] = {}
    for label, body in sections:
        answer, earlier = "\n".join(body).strip(), answers.get(label, "")
        if answer and earlier and answer != earlier:
            notes.append(f"{source} answers {label} twice; the later one counts, not: {earlier}")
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
        notes.append(f"{source} is not in UTF-8, and was read as Western European (cp1252).")
    return text
