"""The seeded answers that every checker is timed on. SymPy writes them, not our printer."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import sympy

import eigendrill

t = sympy.Symbol("t")
SIZES = (2, 3, 4)
STRUCTURES = ("distinct", "complex", "repeated")
FORMS = {
    "expanded": sympy.expand,
    "factored": sympy.factor_terms,
    "hyperbolic": lambda entry: entry.replace(sympy.exp, lambda x: sympy.cosh(x) + sympy.sinh(x)),
    "euler": lambda entry: sympy.expand(entry.rewrite(sympy.exp)),
}


@dataclass(frozen=True)
class Case:
    problem: eigendrill.Problem
    reference: Any
    answer: Any
    is_right: bool


def cases(rounds: int, seed: int = 0) -> Iterator[Case]:
    """72 cases a round, each on a matrix of its own; half are wrong by one term."""
    chance, seen = random.Random(seed), set()
    kinds = list(itertools.product(SIZES, STRUCTURES, FORMS.values(), (True, False)))
    for size, structure, rewrite, is_right in kinds * rounds:
        problem = None
        while problem is None or problem in seen:
            problem = eigendrill.generate("transition", size, structure, chance.getrandbits(32))
        seen.add(problem)
        reference = eigendrill.solve(problem).answer.to_sympy()
        answer = reference.copy()
        if not is_right:
            term = chance.choice([term for entry in reference for term in entry.as_ordered_terms()])
            answer[chance.randrange(size * size)] += term or 1
        yield Case(problem, reference, answer.applyfunc(rewrite), is_right)
