"""Whether the results in a folder are this exam's, so that marking again may replace them."""

from __future__ import annotations

import html
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from eigendrill.algebra.errors import AuthorError
from eigendrill.asks.grading import grade
from eigendrill.asks.problem import Problem
from eigendrill.exams.digests import problem_digest
from eigendrill.exams.files.text import read_text
from eigendrill.exams.key import KEY_FILE, Key, load_key
from eigendrill.grader.rubric import Rubric

Line = Mapping[str, Any]  # of details.jsonl

_TRIED = 15  # answers to each question


def check_same_exam(key: Key, exam: Path, lines: Sequence[Line], report: Path) -> None:
    """`exam` is where the key came from."""
    if not (difference := _difference(key, lines, report)):
        return
    advice = "Choose another --out."
    if fitting := _key_that_fits(exam, lines, report):
        advice = (
            f"To mark the same answers again, give {fitting} in place of {exam}. "
            "For answers to this key's problems, choose another --out."
        )
    raise AuthorError(
        f"{report.parent} holds the results of another exam, or of this one before it was "
        f"drawn again: {difference}. {advice}"
    )


def _key_that_fits(exam: Path, lines: Sequence[Line], report: Path) -> Path | None:
    """After a redraw, a new --out alone would mark the old answers against the new problems."""
    folder = exam if exam.is_dir() else exam.parent
    # By length first, so that 10 is newer than 9.
    kept = sorted(folder.glob("key.replaced-*.json"), key=lambda path: (len(path.name), path))
    for path in (folder / KEY_FILE, *reversed(kept)):
        with suppress(AuthorError):  # a key may have been set aside because it was damaged
            if not _difference(load_key(path), lines, report):
                return path
    return None


def _difference(key: Key, lines: Sequence[Line], report: Path) -> str:
    """Students and questions may come and go, but each that stays must have the same problem."""
    problems = {
        (variant.student, slot.label): problem
        for variant in key.variants
        for slot, problem in zip(key.slots, variant.problems, strict=True)
    }
    places = ((line, (line.get("variant"), line["question"])) for line in lines)
    shared = [(line, problems[place]) for line, place in places if place in problems]
    if not shared:
        return "they are for other students or questions" if lines else ""
    if not all("problem" in line for line, _ in shared):
        return _told_by_the_answers(shared) or _told_by_the_title(shared, key, report)
    other = next((line for line, own in shared if line["problem"] != problem_digest(own)), None)
    return f"{other['question']} of {other['variant']} was another problem" if other else ""


def _told_by_the_answers(shared: Sequence[tuple[Line, Problem]]) -> str:
    """The first release recorded no problems, but what was right for them must still be right."""
    right: dict[str, list[tuple[Line, Problem]]] = {}
    for line, problem in shared:
        if line.get("verdict") == "correct":
            right.setdefault(line["question"], []).append((line, problem))
    for label, answers in right.items():
        fits = [_still_fits(*answer) for answer in answers[:_TRIED]]
        if 2 * sum(fits) <= len(fits):
            return f"the answers that were right for {label} are wrong for this key"
    return ""


def _still_fits(line: Line, problem: Problem) -> bool:
    rubric = Rubric(tolerance=line["rubric"].get("tolerance", Rubric().tolerance))
    texts = (line.get("reading", ""), line["answer"])
    verdicts = (grade(problem, text, rubric=rubric).verdict for text in texts)
    return any(verdict in ("correct", "undecided") for verdict in verdicts)


def _told_by_the_title(shared: Sequence[tuple[Line, Problem]], key: Key, report: Path) -> str:
    if not report.is_file() or any(line.get("verdict") == "correct" for line, _ in shared):
        return ""
    found = re.search(r"<title>(.*): class report</title>", read_text(report), re.DOTALL)
    title = html.unescape(found[1]) if found else None
    return "" if title in (None, key.settings.get("title") or "Exam") else f"its title is {title!r}"
