"""The time and memory that the worst answers we know of take, each in a fresh process."""

from __future__ import annotations

import json
import subprocess
import sys

PROBLEM = {"ask": "transition", "A": [[0, 1], [-2, -2]]}
ENTRIES = {
    "a tower of powers": "9^9^9^9",
    "a huge power of a sum": "(1 + t + e^t + cos t)^900",
    "a long product of numbers": "*".join(["9^999"] * 3000),
    "a long product of roots": "*".join(f"(1 + sqrt({n}))" for n in range(2, 900)),
    "many quotients": "+".join(f"1/({n} + e^t)" for n in range(1, 1200)),
    "many large roots": "+".join(f"sqrt({10**30 + n})" for n in range(500)),
    "many doubts": "+".join(f"e^{n}t/2" for n in range(1, 1700)),
    "many decimals": "+".join(f"0.{n}e^(-0.{n}t)" for n in range(1, 1000)),
    "many logarithms": "+".join(f"ln({n} + t)" for n in range(1, 1400)),
    "a huge power for SymPy": "(pi + ln(2) + ln(3) + atan(2))^900",
    "nested functions": "sin(" * 95 + "t" + ")" * 95,
    "a hard zero": "tan(t + ln(t))^9 - (sin(t + ln(t))*sec(t + ln(t)))^9 + e^(-t)(cos t + sin t)",
    "many steps": "*".join(f"(1 + u(t - {n}))" for n in range(1, 1100)),
    "many spaces and lines": "t \n" * 6000,
    "deep HTML": "<b><sup>" * 1100 + "t" + "</sup></b>" * 1100,
    "many entities": "<p>" + "&#116;&nbsp;+" * 1500 + "t</p>",
    "deep MathML": "<math>"
    + "<mfrac><mi>t</mi>" * 750
    + "<mn>1</mn>"
    + "</mfrac>" * 750
    + "</math>",
    "a tall drawing": "\n" + " t + 1\n-------\n" * 1300 + " t\n",
    "many remarks": "t, 0; 0, 1]\n" + "check: x(0) = [1; 1], so yes\n" * 190 + "[t",
    "a megabyte": "t + " * 250_000,
}
GRADE_ONE = """
import json, resource, sys, time
from eigendrill import Problem, grade
problem, answer = json.load(sys.stdin)
start = time.perf_counter()
verdict = grade(Problem.from_dict(problem), answer).to_dict()["verdict"]
megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
print(f"{verdict} | {time.perf_counter() - start:.2f} | {megabytes:.0f}")
"""


def main() -> None:
    print("| answer | verdict | seconds | peak MB |\n|---|---|---|---|")
    for name, entry in ENTRIES.items():
        request = json.dumps([PROBLEM, f"[{entry}, 0; 0, 1]"])
        command = [sys.executable, "-c", GRADE_ONE]
        done = subprocess.run(command, input=request, capture_output=True, text=True, timeout=60)
        print(f"| {name} | {done.stdout.strip() or done.stderr[-200:]} |", flush=True)


if __name__ == "__main__":
    main()
