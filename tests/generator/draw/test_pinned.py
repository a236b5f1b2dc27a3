"""The problems of a few seeds. A change here changes the exams and links that people have made."""

import subprocess
import sys

import pytest

from eigendrill.asks.drawing import generate
from eigendrill.asks.problem import Problem

PINNED = [
    ({"seed": 0}, {"ask": "transition", "A": [[7, 4], [-3, 0]]}),
    (
        {"size": 3, "eigenvalues": "repeated", "seed": 7},
        {"ask": "transition", "A": [[-3, -7, 4], [-1, 3, -4], [-2, 6, -8]]},
    ),
    (
        {
            "size": 4,
            "eigenvalues": "repeated-complex",
            "difficulty": "easy",
            "seed": 1180591620717411303424,
        },
        {"ask": "transition", "A": [[1, -1, 1, -1], [1, 2, -1, 0], [1, 0, 1, 1], [2, 1, -3, 4]]},
    ),
    (
        {
            "ask": "state",
            "eigenvalues": "complex",
            "stable": True,
            "input": "sinusoidal",
            "seed": (2026, "Zoë", 1),
        },
        {
            "ask": "state",
            "A": [[-6, -3], [6, 0]],
            "B": [[1], [3]],
            "x0": [1, -1],
            "u": ["10sin(2t)"],
        },
    ),
    (
        {
            "ask": "output",
            "inputs": 2,
            "feedthrough": True,
            "t0": 1,
            "input": "delayed",
            "difficulty": "hard",
            "seed": -3,
        },
        {
            "ask": "output",
            "A": [[0, -3], [1, 4]],
            "B": [[0, 1], [2, 2]],
            "C": [[1, 2]],
            "D": [[-2, -1]],
            "x0": [1, 2],
            "t0": 1,
            "u": ["3heaviside(t - 4)", "6heaviside(t - 2)"],
        },
    ),
    (
        {"ask": "transfer", "eigenvalues": [(-1, 2), -3], "seed": "week 4"},
        {
            "ask": "transfer",
            "A": [[2, 3, -1], [-5, -6, 1], [-2, -2, -1]],
            "B": [[2], [2], [0]],
            "C": [[2, 0, -1]],
        },
    ),
    (
        {"ask": "realization", "size": 3, "input_derivatives": 1, "seed": 5},
        {"ask": "realization", "ode": "y''' + 2y'' - 5y' - 6y = 2u' + 4u"},
    ),
    (
        {"ask": "propagate", "eigenvalues": "imaginary", "seed": 6},
        {"ask": "propagate", "A": [[-3, -5], [2, 3]], "x0": [-1, -1], "t0": 2, "t1": 4},
    ),
    (
        {"ask": "state", "model": "rlc", "eigenvalues": "underdamped", "seed": 8},
        {
            "ask": "state",
            "A": [[0, 8], [-4, -8]],
            "B": [[0], [4]],
            "x0": [3, 6],
            "u": [3],
            "states": ["v_C", "i_L"],
            "story": {
                "model": "rlc",
                "R": "2",
                "L": "1/4",
                "C": "1/8",
                "V": "3",
                "damping": "underdamped",
            },
        },
    ),
]


@pytest.mark.parametrize(("options", "expected"), PINNED, ids=[str(o["seed"]) for o, _ in PINNED])
def test_a_seed_keeps_its_problem(options, expected):
    assert generate(**options) == Problem.from_dict(expected)


def test_a_fresh_process_draws_the_same():
    script = "from eigendrill import generate; print(generate('output', 3, seed='x'))"
    fresh = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert fresh.stdout.strip() == repr(generate("output", 3, seed="x"))


def test_without_a_seed_the_problems_differ():
    assert len({generate(size=3) for _ in range(4)}) > 1
