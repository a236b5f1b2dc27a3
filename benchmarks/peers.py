"""eigendrill beside other checkers, in one run: grading, e^(At), and a whole process.

Each checker has the reference ready before the clock starts, and is timed from the answer's text,
in its own notation, to its verdict. They take turns, a round of answers each.
"""

from __future__ import annotations

import argparse
import gc
import itertools
import json
import logging
import shutil
import signal
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import sympy
from workload import Case, cases, t

import eigendrill
from eigendrill.asks.problem import reference

SIMPLIFY_CAP_SECONDS = 5
ROUND = 72
Check = Callable[[], bool | None]  # None for no verdict
Checker = Callable[[Case], Check]  # prepares untimed, and returns the part to time


def ours(case: Case) -> Check:
    problem = eigendrill.Problem.from_dict(case.problem.to_dict())
    reference(problem)
    text = str(case.answer)
    return lambda: {"correct": True, "incorrect": False}.get(
        eigendrill.grade(problem, text).verdict
    )


def sympy_expand(case: Case) -> Check:
    text = str(case.answer)
    return lambda: all(
        sympy.expand(entry.rewrite(sympy.exp)) == 0
        for entry in sympy.sympify(text) - case.reference
    )


class OutOfTime(BaseException):
    pass


def sympy_simplify(case: Case) -> Check:
    text = str(case.answer)

    def stop(*_: object) -> None:
        raise OutOfTime

    def check() -> bool | None:
        signal.signal(signal.SIGALRM, stop)
        signal.alarm(SIMPLIFY_CAP_SECONDS)
        try:
            return all(sympy.simplify(entry) == 0 for entry in sympy.sympify(text) - case.reference)
        except OutOfTime:
            return None
        finally:
            signal.alarm(0)

    return check


def math_verify(case: Case) -> Check:
    from math_verify import parse, verify

    logging.getLogger("math_verify").setLevel(logging.CRITICAL)
    gold, text = parse(f"${sympy.latex(case.reference)}$"), f"${sympy.latex(case.answer)}$"
    return lambda: bool(verify(gold, parse(text)))


class Maxima:
    """One process for the whole run. The round trip through its pipe is part of the time."""

    def __init__(self) -> None:
        self.process = subprocess.Popen(
            ["maxima", "--very-quiet"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self.slots = itertools.cycle(range(ROUND))
        self.ask("display2d: false$ nolabels: true$ true;")

    def ask(self, command: str) -> bool:
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(command + "\n")
        self.process.stdin.flush()
        for line in self.process.stdout:
            if line.strip() in ("true", "false"):
                return line.strip() == "true"
        raise RuntimeError("Maxima has stopped")

    def __call__(self, case: Case) -> Check:
        def written(matrix: Any) -> str:
            return f"matrix({str(matrix.tolist())[1:-1]})".replace("I", "%i")

        k = next(self.slots)
        self.ask(f"right{k}: {written(case.reference)}$ zero{k}: 0*right{k}$ true;")
        command = f"is(ratsimp(exponentialize({written(case.answer)} - right{k})) = zero{k});"
        return lambda: self.ask(command)


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    result = work()
    return result, 1000 * (time.perf_counter() - start)


def compare_grading(workload: list[Case], slow_count: int) -> None:
    checkers: dict[str, Checker] = {"eigendrill": ours, "SymPy expand": sympy_expand}
    if shutil.which("maxima"):
        checkers["Maxima"] = Maxima()
    else:
        print("Maxima is not installed, and is left out.")
    slow = {"SymPy simplify": sympy_simplify, "Math-Verify": math_verify}
    warm_up, workload = workload[:ROUND], workload[ROUND:]
    for case in warm_up:
        for checker in checkers.values():
            checker(case)()
    gc.collect()
    gc.freeze()  # or each checker would pay for sweeping the workload
    results: dict[str, list[tuple[bool | None, float]]] = {name: [] for name in checkers | slow}
    for group, count in ((checkers, len(workload)), (slow, slow_count)):
        for first, name in itertools.product(range(0, count, ROUND), group):
            batch = workload[first : min(first + ROUND, count)]
            # Prepared ahead, so that SymPy's printing does not run between two timings.
            checks = [group[name](case) for case in batch]
            gc.collect()  # so that none pays for another's garbage
            for case, check in zip(batch, checks, strict=True):
                verdict, milliseconds = timed(check)
                results[name].append(
                    (None if verdict is None else verdict == case.is_right, milliseconds)
                )
    base = statistics.mean(ms for _, ms in results["eigendrill"])
    print("| checker | answers | wrong | no verdict | mean ms | p99 ms | mean / eigendrill's |")
    print("|---" * 7 + "|")
    for name, rows in results.items():
        if times := sorted(ms for _, ms in rows):
            mean, p99 = statistics.mean(times), times[int(0.99 * len(times))]
            outcomes = [outcome for outcome, _ in rows]
            wrong = f"{outcomes.count(False)} | {outcomes.count(None)}"
            print(
                f"| {name} | {len(rows)} | {wrong} | {mean:.2f} | {p99:.2f} | {mean / base:.1f} |"
            )


def compare_exponentials(workload: list[Case]) -> None:
    own, theirs = [], []
    for case in [case for case in workload if case.problem.system.size > 2][:48]:
        A = case.problem.A
        own.append(timed(lambda A=A: eigendrill.Problem("transition", A=A).system.transition)[1])
        theirs.append(timed(lambda A=A: (sympy.Matrix(A) * t).exp())[1])
    mine, other = statistics.mean(own), statistics.mean(theirs)
    print(
        f"\ne^(At), {len(own)} matrices: {mine:.2f} ms, SymPy {other:.0f} ms: {other / mine:.0f}x"
    )


def compare_start_up(case: Case, runs: int = 21) -> None:
    request = json.dumps({"id": 1, "problem": case.problem.to_dict(), "answer": str(case.answer)})
    commands = {
        "eigendrill check": [str(Path(sys.executable).with_name("eigendrill")), "check"],
        "import sympy": [sys.executable, "-c", "import sympy"],
    }
    for name, command in commands.items():

        def run(command: list[str] = command) -> None:
            subprocess.run(command, input=request.encode(), capture_output=True, check=True)

        print(f"{name}: {statistics.median(timed(run)[1] for _ in range(runs)):.0f} ms (median)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=10, help="72 answers a round")
    parser.add_argument("--slow", type=int, default=72, help="answers for the two slow peers")
    options = parser.parse_args()
    workload = list(cases(options.rounds + 1))
    compare_grading(workload, options.slow)
    compare_exponentials(workload)
    compare_start_up(workload[30])


if __name__ == "__main__":
    main()
