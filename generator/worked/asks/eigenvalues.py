"""The eigenvalues of A, checked against its trace."""

from __future__ import annotations

from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked import (
    given,
)
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.spectrum import (
    eigenvalue_chains,
    eigenvalue_name,
    find_eigenvalues,
)
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.notation.tree import Call, Value
from eigendrill.systems.answer import Answer


def _question(s: Letters) -> list[Item]:
    return [*given.the_system(s), Phrase("task-eigenvalues", {"A": s.A})]


def _work(w: Working) -> Matrix:
    find_eigenvalues(w)
    places = range(w.system.size)
    w.step("step-check")
    w.say("check-trace", A=w.A)
    names = f.plus(*(eigenvalue_name(w, k + 1) for k in places))
    diagonal = f.plus(*(Value(w.system.A[k, k]) for k in places))
    w.show(names, Value(w.system.A.trace()))
    w.show(Call("tr", [w.A]), diagonal, Value(w.system.A.trace()))
    return Matrix.column(root for root, count in w.system.roots for _ in range(count))


def _answer(s: Letters, answer: Answer) -> list[Item]:
    return [equation(*chain) for chain in eigenvalue_chains(s, s.system.roots)]


KIND = Kind(_question, _work, _answer, has_forms=False)
