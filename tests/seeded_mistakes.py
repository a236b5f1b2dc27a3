"""Each mistake made on purpose in random problems, with SymPy and apart from the grader's code."""

from collections import Counter

import sympy

from eigendrill import Problem, generate, grade
from eigendrill.asks.problem import reference

t = sympy.Symbol("t")


def solved(problem, **changes):
    return reference(Problem.from_dict({**problem.to_dict(), **changes})).to_sympy()


def _mixed(problem):
    return solved(problem) * (sympy.eye(len(problem.A)) + sympy.ones(len(problem.A)))


def _rounded(problem):
    def cut(term):
        coefficient, rest = term.as_coeff_Mul()
        return sympy.Float(str(round(float(coefficient), 1))) * rest

    return solved(problem).applyfunc(lambda entry: sum(map(cut, sympy.Add.make_args(entry))))


def _with_sevenths(problem):
    return Problem.from_dict({**problem.to_dict(), "x0": [f"{x}/7" for x in problem.x0]})


FORCED = {"ask": "state", "input": "step"}
# code: (what to draw, the wrong answer, other diagnoses that are then true as well)
MISTAKES = {
    "entrywise-exponential": ({}, lambda p: (sympy.Matrix(p.A) * t).applyfunc(sympy.exp), ()),
    "transposed": ({}, lambda p: solved(p).T, ()),
    "time-reversed": ({}, lambda p: solved(p).subs(t, -t), ()),
    "sign": ({}, lambda p: -solved(p), ("not-normalised",)),
    "not-normalised": ({}, _mixed, ()),
    "missing-t-factor": (
        {"eigenvalues": "repeated"},
        lambda p: solved(p).applyfunc(
            lambda x: sum(a for a in sympy.Add.make_args(x) if t not in a.as_powers_dict())
        ),
        ("diagonal-form",),
    ),
    "wrong-rates": ({}, lambda p: solved(p).subs(t, 11 * t), ()),
    "sine-sign": (
        {"eigenvalues": "complex"},
        lambda p: solved(p).replace(sympy.sin, lambda x: -sympy.sin(x)),
        (),
    ),
    "wrong-initial-state": (
        FORCED,
        lambda p: solved(p, x0=[x + 11 + k for k, x in enumerate(p.x0)]),
        (),
    ),
    "missing-forced-response": (FORCED, lambda p: solved(p, u=[0]), ()),
    "missing-free-response": (FORCED, lambda p: solved(p, x0=None), ("wrong-initial-state",)),
    "ignored-t0": ({**FORCED, "t0": 1}, lambda p: solved(p, t0=0), ("wrong-initial-state",)),
    "missing-step": (
        {"ask": "state", "input": "delayed"},
        lambda p: solved(p).replace(sympy.Heaviside, lambda *_: 1),
        (),
    ),
    "missing-feedthrough": (
        {"ask": "output", "input": "step", "feedthrough": True},
        lambda p: solved(p, D=0),
        (),
    ),
    "rounding": ({"ask": "state"}, _rounded, ()),
}


def measure(code, problems):
    """How many wrong answers were seeded, how many were named, and what else was named."""
    options, spoil, also_true = MISTAKES[code]
    seeded, named, spurious = 0, 0, Counter()
    for seed in range(problems):
        structure = ("distinct", "complex", "repeated")[seed % 3]
        problem = generate(**{"size": 2 + seed % 2, "eigenvalues": structure, **options}, seed=seed)
        problem = _with_sevenths(problem) if code == "rounding" else problem
        result = grade(problem, spoil(problem))
        if result.verdict != "correct":
            seeded += 1
            named += code in result.diagnoses
            spurious.update(set(result.diagnoses) - {code, *also_true})
    return seeded, named, spurious
