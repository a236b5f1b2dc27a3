"""How often a seeded mistake is named, and how often one is named that was not seeded."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from seeded_mistakes import MISTAKES, measure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", type=int, default=200, help="for each mistake")
    problems = parser.parse_args().problems
    print("| mistake | seeded | named | also named, but not seeded |\n|---|---|---|---|")
    for code in MISTAKES:
        seeded, named, spurious = measure(code, problems)
        others = ", ".join(f"{other} {count}" for other, count in spurious.most_common())
        print(f"| {code} | {seeded} | {named} | {others or 0} |")


if __name__ == "__main__":
    main()
