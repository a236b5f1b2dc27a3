"""How evenly hard the variants of a question are, how many differ, and how fast they are drawn."""

import argparse
import statistics
import time
from typing import Any

from eigendrill.asks.drawing import generate, hand_work
from eigendrill.generator.draw.options import DIFFICULTIES

QUESTIONS: dict[str, dict[str, Any]] = {
    "transition, 2×2 distinct": {},
    "transition, 2×2 complex": {"eigenvalues": "complex"},
    "transition, 2×2 repeated": {"eigenvalues": "repeated"},
    "transition, 3×3 repeated": {"size": 3, "eigenvalues": "repeated"},
    "transition, 4×4 complex": {"size": 4, "eigenvalues": "complex"},
    "state, 2×2 distinct, step": {"ask": "state", "stable": True},
    "output, 2×2 complex, sinusoid": {
        "ask": "output",
        "eigenvalues": "complex",
        "input": "sinusoidal",
    },
    "transfer, 3×3 distinct": {"ask": "transfer", "size": 3},
    "state, underdamped RLC": {"ask": "state", "model": "rlc", "eigenvalues": "underdamped"},
}
COLUMNS = ("question", "level", "least", "median", "most", "spread", "different", "first", "each")


def measure(options: dict[str, Any], variants: int) -> list[object]:
    start = time.process_time()
    generate(seed=-1, **options)
    sampled = time.process_time()
    problems = [generate(seed=seed, **options) for seed in range(variants)]
    each = (time.process_time() - sampled) / variants
    works = sorted(map(hand_work, problems))
    spread = (works[-1] - works[0]) / (works[-1] + works[0])
    figures = [works[0], statistics.median_low(works), works[-1], f"±{spread:.0%}"]
    return [*figures, len(set(problems)), f"{sampled - start:.2f} s", f"{each * 1000:.1f} ms"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", type=int, default=300)
    variants = parser.parse_args().variants
    print(
        f"Hand work of {variants} independent draws; an exam draws again when two are the same.\n"
    )
    print("|", " | ".join(COLUMNS), "|\n" + "|---" * len(COLUMNS) + "|")
    for name, options in QUESTIONS.items():
        for level in (None, *DIFFICULTIES):
            row = [name, level or "not set", *measure({**options, "difficulty": level}, variants)]
            print("|", " | ".join(map(str, row)), "|", flush=True)


if __name__ == "__main__":
    main()
