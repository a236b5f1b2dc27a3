"""Grades rounded answers in many forms, and what SymPy, NumPy and python-control print."""

from __future__ import annotations

import argparse
import sys
import time
from collections import Counter
from collections.abc import Iterator
from multiprocessing import Pool, TimeoutError
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import library_answers
import rounded_answers

from eigendrill import Problem, Result, grade

SIZES = (2, 2, 3, 3, 4, 5, 6)
Outcome = tuple[str, bool, float]  # the kind of answer, whether it got its due, and the seconds


def timed(problem: Problem, answer: Any) -> tuple[Result, float]:
    start = time.process_time()
    return grade(problem, answer), time.process_time() - start


def rounded(form: str, seed: int) -> Iterator[Outcome]:
    problem, answers = rounded_answers.answers(form, seed)
    for kind, answer in answers.items():
        result, seconds = timed(problem, answer)
        if not (is_fair := rounded_answers.is_as_promised(kind, result)):
            print(f"{form} {seed}, {kind}: {result.verdict} {answer:.200}", file=sys.stderr)
        yield kind, is_fair, seconds


def printed(source: str, seed: int) -> Iterator[Outcome]:
    problem, answers = library_answers.answers(source, seed, SIZES)
    for kind, answer in answers.items():
        result, seconds = timed(problem, answer)
        if result.verdict != "correct":
            print(f"{source} {seed}, {kind}: {result.verdict} {answer!s:.200}", file=sys.stderr)
        yield kind, result.verdict == "correct", seconds


def outcomes(name: str, seed: int) -> list[Outcome]:
    return list((rounded if name in rounded_answers.FORMS else printed)(name, seed))


def row(name: str, seeds: range, patience: float) -> str:
    """In a worker that can be replaced, because SymPy may work on one matrix for hours."""
    found: list[Outcome] = []
    problems, pool = 0, Pool(1)
    for seed in seeds:
        try:
            found += pool.apply_async(outcomes, (name, seed)).get(patience)
            problems += 1
        except TimeoutError:
            pool.terminate()
            pool = Pool(1)
    pool.terminate()
    misses = Counter(kind for kind, is_fair, _ in found if not is_fair)
    missed = ", ".join(f"{count} {kind}" for kind, count in misses.items()) or "0"
    slowest = max((seconds for _, _, seconds in found), default=0)
    return f"| {name} | {problems} | {len(found)} | {missed} | {slowest:.2f} |"


def main() -> None:
    names = [*rounded_answers.FORMS, *library_answers.SOURCES]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=names, help="forms or sources; all by default")
    parser.add_argument("--problems", type=int, default=50, help="for each of them")
    parser.add_argument("--seed", type=int, default=1000)
    parser.add_argument("--patience", type=float, default=10, help="seconds for one problem")
    options = parser.parse_args()
    seeds = range(options.seed, options.seed + options.problems)
    print("| answers | problems | graded | missed | slowest, s |\n|---|---|---|---|---|")
    for name in options.names:
        print(row(name, seeds, options.patience), flush=True)


if __name__ == "__main__":
    main()
