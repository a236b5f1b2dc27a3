"""What runs on Gradescope, from /autograder/source: one submission in, results.json out.

Gradescope may show the top-level text at once whatever the visibility, so it tells only of faults
in the file. Marks and feedback are in the tests. All is plain text, never HTML.
"""

from __future__ import annotations

import json
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from eigendrill import Problem, Rubric, grade
from eigendrill.algebra.errors import StudentError
from eigendrill.asks.problem import reference
from eigendrill.exams.key import Key, Slot, load_key
from eigendrill.exports.gradescope_submission import Submission, Users, open_submission

FORMAT = 1
_SHOWN_CHARACTERS = 2000
_DECIMALS = 4
Json = dict[str, Any]


def marked(key: Key, visibility: str, submission: Submission) -> Json:
    tests: dict[int, Json] = {}
    catalogue = key.catalogue
    say, notes = catalogue.text, list(map(catalogue.again, submission.notes))
    for places in key.questions:
        earlier: list[tuple[Problem, str]] = []
        for place in places:
            slot, problem = key.slots[place], submission.variant.problems[place]
            answer = submission.answers.get(slot.label.lower(), "")
            if not answer:
                tests[place] = _test(slot, visibility, say("platform-blank"))
                notes.append(say("gradescope-blank", label=slot.label))
                continue
            result = grade(problem, answer, rubric=Rubric.from_dict(slot.rubric), earlier=earlier)
            earlier.append((problem, answer))
            feedback = list(map(catalogue.again, result.feedback))
            lines = [*feedback, "", say("gradescope-typed", answer=answer)]
            if result.reading is not None:
                lines.append(say("gradescope-read-as", reading=result.reading))
            test = _test(slot, visibility, "\n".join(map(_shortened, lines)), result.score)
            test["status"] = "passed" if result.score == 1 else "failed"
            test["tags"] = [result.verdict, *result.diagnoses]
            if result.verdict == "undecided":
                test["name"] = say("gradescope-needs-review", label=slot.label)
            if result.verdict == "unreadable":
                notes.append(" ".join([say("gradescope-unreadable", label=slot.label), *feedback]))
            tests[place] = test
    summary = "\n".join(map(_shortened, notes[:50])) or say("gradescope-all-read")
    results = _results([tests[place] for place in sorted(tests)], visibility, summary)
    results["extra_data"] = {"student": submission.variant.student, "found_by": submission.found_by}
    return results


def unmarked(key: Key, visibility: str, reason: str) -> Json:
    return _results([_test(slot, visibility, reason) for slot in key.slots], visibility, reason)


def _results(tests: list[Json], visibility: str, output: str) -> Json:
    """Rounded only here, or three thirds of 20 points would make 20.0001."""
    points = ("score", "max_score")
    return {
        "score": round(sum(test["score"] for test in tests), _DECIMALS),
        "output": output,
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "visibility": visibility,
        "stdout_visibility": "hidden",
        "tests": [test | {name: round(test[name], _DECIMALS) for name in points} for test in tests],
    }


def _test(slot: Slot, visibility: str, output: str, share: float = 0) -> Json:
    return {
        "name": slot.label,
        "score": share * slot.points,
        "max_score": slot.points,
        "status": "failed",
        "output": output,
        "visibility": visibility,
    }


def _shortened(text: str) -> str:
    # A file name that is not UTF-8 holds lone surrogates, which no JSON reader need accept.
    text = text.encode(errors="replace").decode()
    return text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + " …"


def _users(root: Path) -> Users:
    try:
        users = json.loads((root / "submission_metadata.json").read_bytes())["users"]
        return [user for user in users if isinstance(user, dict)]
    except (OSError, ValueError, LookupError, TypeError):
        return []


def run(source: Path) -> None:
    key, root = load_key(source), source.parent
    visibility = json.loads((source / "settings.json").read_bytes())["visibility"]
    try:
        submission = open_submission(key, root / "submission", _users(root))
    except StudentError as refusal:
        reason = " ".join(map(key.catalogue.again, refusal.args))
        results = unmarked(key, visibility, _shortened(reason))
    else:
        results = marked(key, visibility, submission)
    draft = root / "results" / "results.part"
    draft.write_text(json.dumps(results, indent=1), encoding="ascii")
    draft.replace(draft.with_suffix(".json"))


def check(source: Path) -> None:
    """Mark one paper's own answers. That also compiles the code, which every later run saves."""
    import_module("sympy")
    key = load_key(source)
    for slot, problem in zip(key.slots, key.variants[0].problems, strict=True):
        result = grade(problem, str(reference(problem)))
        if result.verdict != "correct":
            sys.exit(f"The grader calls its own answer to {slot.label} {result.verdict}.")
    print("The autograder is ready.")


if __name__ == "__main__":
    (check if sys.argv[1:] == ["--check"] else run)(Path.cwd())
