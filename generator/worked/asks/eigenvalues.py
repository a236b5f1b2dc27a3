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


def _question(page: Letters) -> list[Item]:
    return [*given.the_system(page), Phrase("task-eigenvalues", {"A": page.A})]


def _work(page: Working) -> Matrix:
    find_eigenvalues(page)
    places = range(page.system.size)
    page.step("step-check")
    page.say("check-trace", A=page.A)
    names = f.plus(*(eigenvalue_name(page, k + 1) for k in places))
    diagonal = f.plus(*(Value(page.system.A[k, k]) for k in places))
    page.show(names, Value(page.system.A.trace()))
    page.show(Call("tr", [page.A]), diagonal, Value(page.system.A.trace()))
    return Matrix.column(root for root, count in page.system.roots for _ in range(count))


def _answer(page: Letters, answer: Answer) -> list[Item]:
    return [equation(*chain) for chain in eigenvalue_chains(page, page.system.roots)]


KIND = Kind(_question, _work, _answer, has_forms=False)
