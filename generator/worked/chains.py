"""Eigenvectors and Jordan chains of one eigenvalue, found by row reduction."""

from __future__ import annotations

from typing import TypeAlias

from eigendrill.algebra.constant import Number
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import common_factor, divide, estimate, inverse, is_surd
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked.spectrum import Root, eigenvalue_name
from eigendrill.generator.worked.working import Working
from eigendrill.notation.tree import Name, Node, Value

Chain: TypeAlias = list[tuple[Name, Matrix]]  # the eigenvector first
_SHIFTS_TRIED = 24


def find_chains(page: Working, root: Root) -> list[Chain]:
    name = eigenvalue_name(page, root.index)
    shifted = page.system.A - Matrix.identity(page.system.size).scale(root.value)
    operator = f.minus(page.A, f.times(name, page.I))
    key = "eigenvectors-of-pair" if root.is_complex else "eigenvectors-of"
    page.say(key, name=name, value=Value(root.value), operator=operator)
    page.show(operator, Value(shifted))
    basis = [_tidied([vector])[0] for vector in shifted.nullspace()]
    if 1 < len(basis) < root.multiplicity:
        page.say("chains-several", found=str(len(basis)), multiplicity=str(root.multiplicity))
        return _chains_from_the_top(page, shifted, operator, root.multiplicity)
    chains = [[(page.numbered("v"), vector)] for vector in basis]
    _show_reduction(page, shifted, chains)
    if len(basis) < root.multiplicity:
        page.say("chain-needed", multiplicity=str(root.multiplicity))
        while len(chains[0]) < root.multiplicity:
            _extend(page, chains[0], shifted, operator)
    return chains


def _show_reduction(page: Working, shifted: Matrix, chains: list[Chain]) -> None:
    reduced, pivots = shifted.echelon()
    first = chains[0][0][0]
    if pivots:
        rows = Matrix.of(
            _tidied([Matrix.of([row])])[0].rows[0] for row in reduced.rows[: len(pivots)]
        )
        page.say("row-reduction")
        page.show(f.times(Value(rows), first), f.ZERO)
    page.say(
        "eigenvector-choice" if len(chains) == 1 else "eigenvector-choices", count=str(len(chains))
    )
    for ((name, vector),) in chains:
        page.show(name, Value(vector))


def _extend(page: Working, chain: Chain, shifted: Matrix, operator: Node) -> None:
    """Solve (A - λI)v = the last vector. With a single eigenvector, any solution will do."""
    last_name, last = chain[-1]
    reduced, pivots = Matrix.side_by_side([shifted, last]).echelon()
    size = range(page.system.size)
    vector = Matrix.column(reduced[pivots.index(j), -1] if j in pivots else 0 for j in size)
    vector = _without_fractions(vector, chain[0][1])
    name = page.numbered("v")
    page.show(f.times(operator, name), f.times(Value(shifted), name), last_name)
    page.say("chain-solution")
    page.show(name, Value(vector))
    chain.append((name, vector))


def _without_fractions(vector: Matrix, eigenvector: Matrix) -> Matrix:
    """The vector plus a multiple of the eigenvector that clears its fractions, if one does."""
    if not all(map(is_surd, [*vector, *eigenvector])):
        return vector
    free = next(entry for entry in reversed(list(eigenvector)) if entry)
    for shift in range(_SHIFTS_TRIED):
        candidate = vector + eigenvector.scale(divide((shift + 1) // 2 * (-1) ** shift, free))
        if isinstance(common_factor(candidate), int):
            return candidate
    return vector


def _chains_from_the_top(page: Working, shifted: Matrix, operator: Node, count: int) -> list[Chain]:
    """With several eigenvectors, not every one starts a chain, so each is built from its end."""
    powers = [Matrix.identity(page.system.size), shifted]
    while page.system.size - powers[-1].rank() < count:
        powers.append(powers[-1] @ shifted)
        page.show(f.raised(operator, len(powers) - 1), Value(powers[-1]))
    chains: list[Chain] = []
    for length in range(len(powers) - 1, 0, -1):
        spanned = powers[length - 1].nullspace() + [chain[length - 1][1] for chain in chains]
        for top in powers[length].nullspace():
            if Matrix.side_by_side([*spanned, top]).rank() > len(spanned):
                spanned.append(top)
                vectors = _tidied([powers[k] @ top for k in reversed(range(length))])
                chains.append([(page.numbered("v"), vector) for vector in vectors])
                _show_chain(page, chains[-1], operator)
    return chains


def _show_chain(page: Working, chain: Chain, operator: Node) -> None:
    top, length = chain[-1][0], len(chain)
    if length == 1:
        page.say("chain-of-one", name=top, operator=operator)
    else:
        higher, lower = f.raised(operator, length), f.raised(operator, length - 1)
        page.say("chain-top", length=str(length), name=top, higher=higher, lower=lower)
    page.show(top, Value(chain[-1][1]))
    for k in reversed(range(length - 1)):
        page.show(chain[k][0], f.times(operator, chain[k + 1][0]), Value(chain[k][1]))


def _tidied(vectors: list[Matrix]) -> list[Matrix]:
    """One common multiple of the vectors: whole numbers, the last vector starting positive."""
    factor: Number = common_factor(entry for vector in vectors for entry in vector)
    leading = next(entry for entry in vectors[-1] if entry)
    if estimate(leading.real or leading.imag).real < 0:
        factor = -factor
    return [vector.scale(inverse(factor)) for vector in vectors]
