"""From responses to the results folder. Nothing is replaced until everything has been made."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.documents.processes import Workers
from eigendrill.exams.digests import code_mismatches
from eigendrill.exams.files.atomic import sweep, write_together
from eigendrill.exams.files.names import file_stems
from eigendrill.exams.files.progress import map_with_bar
from eigendrill.exams.gradebooks.downloaded import open_gradebook
from eigendrill.exams.gradebooks.filling import FilledGradebook, filled_gradebook
from eigendrill.exams.key import KEY_FILE, Key, load_key
from eigendrill.exams.marking.overrides import NO_OVERRIDES, read_overrides
from eigendrill.exams.marking.rubrics import load_rubrics
from eigendrill.exams.notices import Notice, Notices, listed
from eigendrill.exams.people import Directory
from eigendrill.exams.reports.class_report import report_page
from eigendrill.exams.reports.details import details_text, read_history
from eigendrill.exams.reports.grade_tables import changes_csv, grades_csv
from eigendrill.exams.responses.folder import folder_submissions, holds_submissions
from eigendrill.exams.responses.roll import call_roll
from eigendrill.exams.responses.submissions import Submission
from eigendrill.exams.responses.table_rows import table_submissions
from eigendrill.exams.results.class_results import ClassResults, mark_class
from eigendrill.exams.results.history import Change, changes, date_decisions
from eigendrill.exams.results.marks import Script
from eigendrill.exams.results.plausibility import check_plausible
from eigendrill.notation.question_labels import label_named
from eigendrill.systems.errors import suggestion

GRADES, DETAILS, CHANGES, REPORT = "grades.csv", "details.jsonl", "changes.csv", "report.html"
OVERRIDES, GRADEBOOK, FEEDBACK = "overrides.csv", "gradebook.csv", "feedback"


@dataclass(frozen=True, slots=True)
class Options:
    columns: Mapping[str, str] = field(default_factory=dict)
    attempt: str = "last"
    encoding: str | None = None
    rubric: Path | None = None
    gradebook: Path | None = None
    gradebook_column: str | None = None
    feedback: bool = True
    gradebook_maximum: float | None = None
    unreadable_is_zero: bool = False
    accepted: Collection[str] = ()  # labels that are marked however unlikely their results are


@dataclass(frozen=True, slots=True)
class Outcome:
    results: ClassResults
    changes: list[Change]
    notices: Notices
    gradebook: FilledGradebook | None = None


def grade_class(exam: Path, responses: Path, out: Path, options: Options) -> Outcome:
    if exam.is_file() and exam.suffix != ".json" and (responses / KEY_FILE).is_file():
        raise AuthorError(f"The exam's folder comes first: give {responses}, then {exam}.")
    if exam.suffix == ".toml":
        raise AuthorError(f"Give the folder that `eigendrill exam` wrote with --out, not {exam}.")
    _check_places(responses, out, options)
    key = load_key(exam)
    notices = Notices(Notice("edited-key", message) for message in code_mismatches(key).values())
    history = read_history(out / DETAILS, key, exam, out / REPORT, notices)
    rubrics = load_rubrics(key, options.rubric)
    accepted = {_accepted_label(text, key) for text in options.accepted}
    roll = call_roll(key, _submissions(responses, key, options, notices), options.attempt)
    if roll.unmatched and not any(candidate.attempts for candidate in roll.candidates):
        first = roll.unmatched[0]
        raise AuthorError(
            f"No answers in {responses} are from a student of this exam: {first.source} is from "
            f"{first.claim}, and the key's ids look like {key.variants[0].student}. "
            "Check the exam folder, or name the ids with --column student=HEADING."
        )
    people = Directory(candidate.person for candidate in roll.candidates)
    overrides = read_overrides(out / OVERRIDES, people, key.slots, notices)
    title = str(key.settings.get("title", ""))
    book = options.gradebook and open_gradebook(
        options.gradebook, options.gradebook_column, options.gradebook_maximum, title, notices
    )
    with Workers() as workers:
        mapper = partial(map_with_bar, workers, "Marking")
        results = mark_class(key, roll, rubrics, overrides, mapper, options.unreadable_is_zero)
        notices += check_plausible(results, accepted)
        results = date_decisions(results, history)
        moved = changes(results, history)
        notices += results.notices
        files: dict[Path, bytes | str] = {
            out / GRADES: grades_csv(results),
            out / CHANGES: changes_csv(moved),
        }
        filled = filled_gradebook(book, results, notices) if book else None
        if filled:
            files[out / GRADEBOOK] = filled.data
        if not (out / OVERRIDES).exists():
            files[out / OVERRIDES] = NO_OVERRIDES
        sheets = _sheet_paths(results, out) if options.feedback else {}
        notices += _leftovers(out, {*files, *sheets})
        files[out / REPORT] = report_page(results, moved, notices)
        # Last of these, so that changes are listed again if a file above cannot be replaced.
        files[out / DETAILS] = details_text(results)
        sweep([out, out / FEEDBACK])
        write_together(chain(files.items(), _feedback(results, sheets, workers)))
    return Outcome(results, moved, notices, filled)


def _accepted_label(text: str, key: Key) -> str:
    if label := label_named(text, key.labels):
        return label
    raise AuthorError(f"--accept cannot name {text!r}; {suggestion(text, key.labels)}")


def _check_places(responses: Path, out: Path, options: Options) -> None:
    if responses.is_dir() and out.resolve().is_relative_to(responses.resolve()):
        raise AuthorError(f"--out must be outside {responses}, or the results would be read too.")
    written = {(out / name).resolve() for name in (GRADES, DETAILS, CHANGES, REPORT, GRADEBOOK)}
    for given in (responses, options.gradebook):
        if given and given.resolve() in written:
            raise AuthorError(f"{given} would be overwritten by the results; rename it.")


def _submissions(path: Path, key: Key, options: Options, notices: Notices) -> list[Submission]:
    if not holds_submissions(path):
        return table_submissions(path, key, options.columns, options.encoding, notices)
    if options.columns:
        raise AuthorError(f"--column is for a table, but {path} holds a file for each student.")
    return folder_submissions(path, key, options.encoding, notices)


def _sheet_paths(results: ClassResults, out: Path) -> dict[Path, Script]:
    """None for a missing student, who may yet sit the very problems that it would solve."""
    stems = file_stems(script.person.student for script in results.scripts)
    return {
        out / FEEDBACK / f"{stems[script.person.student]}.html": script
        for script in results.scripts
        if script.status != "missing"
    }


def _leftovers(out: Path, fresh: set[Path]) -> list[Notice]:
    earlier = [out / GRADEBOOK, *sorted((out / FEEDBACK).glob("*.html"))]
    stale = [
        path.relative_to(out).as_posix() for path in earlier if path.exists() and path not in fresh
    ]
    message = f"Left from an earlier marking, and perhaps out of date: {listed(stale)}."
    return [Notice("file", message)] if stale else []


def _feedback(
    results: ClassResults, paths: dict[Path, Script], workers: Workers
) -> Iterator[tuple[Path, str]]:
    if paths:
        from eigendrill.exams.reports.feedback import feedback_page, sheet_of

        sheets = [sheet_of(results, script) for script in paths.values()]
        pages = map_with_bar(workers, "Feedback sheets", feedback_page, sheets)
        yield from zip(paths, pages, strict=True)
