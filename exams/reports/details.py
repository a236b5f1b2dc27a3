"""details.jsonl: a line for every answer, with the raw text. The next marking compares with it."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.digests import problem_digest
from eigendrill.exams.files.text import decode
from eigendrill.exams.key import Key
from eigendrill.exams.notices import Notices
from eigendrill.exams.reports.same_exam import check_same_exam
from eigendrill.exams.results.class_results import ClassResults
from eigendrill.exams.results.history import EarlierMark, History
from eigendrill.exams.results.marks import Override
from eigendrill.exams.results.review import review_reason

FORMAT = 1


def details_text(results: ClassResults) -> str:
    return "".join(json.dumps({"format": FORMAT} | line) + "\n" for line in _lines(results))


def _lines(results: ClassResults) -> Iterator[dict[str, Any]]:
    variants = results.key.variants
    rubrics = [rubric.to_dict() for rubric in results.rubrics]
    for script in results.scripts:
        for mark, rubric in zip(script.marks, rubrics, strict=True):
            yield {
                "student": script.person.student,
                "question": mark.label,
                "counted": True,
                "source": script.source,
                "answer": mark.response.typed,
                "variant": variants[mark.variant].student,
                "problem": problem_digest(results.problem(mark)),
                "verdict": mark.verdict,
                "score": mark.score,
                "points": mark.points,
                "maximum": mark.maximum,
                "proof": mark.proof,
                "entries": mark.entries,
                "diagnoses": mark.diagnoses,
                "feedback": mark.feedback,
                "reading": mark.reading,
                "notes": mark.notes,
                "right_for": [variants[place].student for place in mark.right_for],
                "review": review_reason(mark),
                "override": mark.override and asdict(mark.override),
                "decided_on": mark.decided_on,
                "rubric": rubric,
            }
    for student, submission in results.uncounted:
        for label in submission.answered:
            yield {
                "student": student,
                "question": label,
                "counted": False,
                "source": submission.source,
                "answer": submission.responses[label].typed,
                "from": str(submission.claim),
            }


def read_history(path: Path, key: Key, exam: Path, report: Path, notices: Notices) -> History:
    """Raises AuthorError for results that this marking must not replace."""
    if not path.exists():
        return {}
    history, counted = {}, []
    try:
        for text in filter(str.strip, decode(path.read_bytes(), str(path)).split("\n")):
            line = json.loads(text)
            if line["format"] > FORMAT:
                raise AuthorError(
                    f"{path} has format {line['format']} and this eigendrill writes format "
                    f"{FORMAT}; upgrade eigendrill, or choose another --out."
                )
            if line["counted"]:
                history[line["student"], line["question"]] = _earlier(line)
                counted.append(line)
    except (ValueError, KeyError, TypeError, RecursionError):
        message = f"The earlier {path.name} is damaged, so changed marks cannot be listed."
        notices.add("file", message)
        history = {}
    check_same_exam(key, exam, counted, report)
    return history


def _earlier(line: dict[str, Any]) -> EarlierMark:
    override = Override(**line["override"]) if line["override"] else None
    points, typed = float(line["points"]), line["answer"]
    return EarlierMark(points, line["maximum"], typed, line["rubric"], override, line["decided_on"])
