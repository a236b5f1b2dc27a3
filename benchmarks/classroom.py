"""A whole class, from the exam file to the marks: wall time and peak memory of each command.

    python benchmarks/classroom.py [--students 300 3000] [--engine auto] [--feedback]

Of the answers, 60% are right, 25% show a typical mistake, and 5% each are a neighbour's, cut short
or blank. Memory is that of the command and all its processes together, so it needs Linux.
"""

import argparse
import csv
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

from eigendrill.asks.problem import asked, reference
from eigendrill.exams.key import load_key
from eigendrill.grader.mistakes import likely_mistakes
from eigendrill.notation.tree import Value
from eigendrill.notation.write.writers import to_text

EXAM = """
title = "Final"
seed = 1
allow_reuse = true
question = [
    { ask = "transition", size = 2, eigenvalues = "complex", points = 10 },
    { ask = "transition", size = 2, eigenvalues = "repeated", points = 10 },
    { ask = "transition", size = 3, eigenvalues = "distinct", points = 10 },
    { ask = "state", size = 2, stable = true, input = "step", points = 10 },
    { ask = "output", size = 2, stable = true, input = "step", points = 10 },
]
"""
COMMAND = [sys.executable, "-c", "from eigendrill.launch import main; main()"]


def resident_bytes(process: int) -> int:
    total = 0
    with suppress(OSError):
        pages = int(Path(f"/proc/{process}/statm").read_text().split()[1])
        total = pages * os.sysconf("SC_PAGE_SIZE")
        for children in Path(f"/proc/{process}/task").glob("*/children"):
            total += sum(resident_bytes(int(child)) for child in children.read_text().split())
    return total


def measure(students: int, step: str, *arguments: object) -> None:
    start, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen([*COMMAND, *map(str, arguments)], stdout=log, stderr=log)
        while process.poll() is None:
            peak = max(peak, resident_bytes(process.pid))
            time.sleep(0.05)
        if process.returncode:
            log.seek(0)
            sys.exit(log.read().decode())
    seconds = time.perf_counter() - start
    memory = f"{peak / 1e6:.0f}" if peak else "?"
    each = 1000 * seconds / students
    print(f"| {students} | {step} | {seconds:.1f} | {each:.1f} | {memory} |", flush=True)


def write_responses(exam: Path, path: Path) -> None:
    key, chance = load_key(exam), random.Random(0)

    def answer(student: int, slot: int) -> str:
        problem = key.variants[student].problems[slot]
        right, luck = str(reference(problem)), chance.random()
        if luck < 0.25 and (mistakes := likely_mistakes(asked(problem))):
            return to_text(Value(chance.choice(mistakes)[1]))
        if luck < 0.30:
            return str(reference(key.variants[student - 1].problems[slot]))
        return right[:-1] if luck < 0.35 else "" if luck < 0.40 else right

    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["student", *(slot.label for slot in key.slots)])
        for student, variant in enumerate(key.variants):
            writer.writerow([variant.student, *(answer(student, s) for s in range(len(key.slots)))])


def run(students: int, engine: str, feedback: bool, folder: Path) -> Counter[str]:
    spec, exam, responses = folder / "final.toml", folder / "exam", folder / "responses.csv"
    spec.write_text(EXAM)
    options = ("--variants", students, "--engine", engine, "--out", exam)
    measure(students, "sheets and solutions", "exam", spec, *options)
    write_responses(exam, responses)
    grade = ("grade", exam, responses, "--out")
    measure(students, "marks", *grade, folder / "marks", "--no-feedback")
    if feedback:
        measure(students, "marks and feedback sheets", *grade, folder / "feedback")
    details = (folder / "marks" / "details.jsonl").read_text().splitlines()
    return Counter(json.loads(line)["verdict"] for line in details)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time a whole class.")
    parser.add_argument("--students", type=int, nargs="+", default=[300, 3000])
    parser.add_argument("--engine", choices=["auto", "latex", "typst"], default="auto")
    parser.add_argument("--feedback", action="store_true", help="time feedback sheets too")
    options = parser.parse_args()
    print("| students | step | seconds | ms a student | peak MB |\n|---|---|---|---|---|")
    verdicts: Counter[str] = Counter()
    for students in options.students:
        with tempfile.TemporaryDirectory() as folder:
            verdicts += run(students, options.engine, options.feedback, Path(folder))
    print(f"\nVerdicts: {', '.join(f'{count} {name}' for name, count in verdicts.most_common())}.")


if __name__ == "__main__":
    main()
