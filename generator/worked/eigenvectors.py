"""e^(At) = S·e^(Jt)·S⁻¹, with J in real Jordan form, so that no complex number outlives S."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import factorial

from eigendrill.algebra.constant import Number
from eigendrill.algebra.expsum import ExpSum, collect
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.numbers import common_factor, inverse
from eigendrill.algebra.scalars import Scalar
from eigendrill.algebra.surd import HALF, IMAGINARY_UNIT, ratio
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked.chains import Chain, find_chains
from eigendrill.generator.worked.spectrum import Root, find_eigenvalues
from eigendrill.generator.worked.working import Working
from eigendrill.notation.tree import Call, Grid, Name, Node, Value


@dataclass(frozen=True)
class ModalForm:
    basis: Matrix
    basis_name: Name
    column_names: list[Node]
    exponential: Matrix
    exponential_name: Node


def find_transition(page: Working) -> Matrix:
    modal = find_modal_form(page)
    basis, name = modal.basis, modal.basis_name
    page.step("step-transform-back")
    inverted = show_inverse(page, name, basis)
    phi = basis @ modal.exponential @ inverted
    formula = f.times(name, modal.exponential_name, f.raised(name, -1))
    spelled = f.times(Value(basis), Value(modal.exponential), Value(inverted))
    half_done = f.times(Value(basis @ modal.exponential), Value(inverted))
    if f.fits(half_done):
        page.say("multiply-out")
        page.show(f.transition(), formula, *f.if_it_fits(spelled), half_done, f.shown(phi))
        return phi
    rows = [page.numbered("w") for _ in basis.rows]
    page.say("multiply-by-rows", inverse=f.raised(name, -1))
    for row_name, row in zip(rows, inverted.rows, strict=True):
        page.show(row_name, Value(Matrix.of([row])))
    page.say("multiply-mode-by-mode")
    page.show(f.transition(), formula, _outer_products(modal, rows), f.shown(phi))
    return phi


def _outer_products(modal: ModalForm, rows: Sequence[Node]) -> Node:
    """Σ (e^(Jt))_ij · column i · row j, with equal functions gathered."""
    gathered: dict[Scalar, list[tuple[Number, Node]]] = {}
    for column, functions in zip(modal.column_names, modal.exponential.rows, strict=True):
        for row, function in zip(rows, functions, strict=True):
            if function:
                sign = -1 if -function in gathered else 1
                gathered.setdefault(function * sign, []).append((sign, f.times(column, row)))
    return f.weighted((function, f.combination(terms)) for function, terms in gathered.items())


def show_inverse(page: Working, name: Node, matrix: Matrix) -> Matrix:
    """Show the inverse as by hand: the adjugate over the determinant, up to 3×3."""
    inverted = matrix.inverse()
    tidy = common_factor(inverted)
    result = f.combination([(tidy, Value(inverted.scale(inverse(tidy))))])
    if len(matrix.rows) > 3:
        page.say("invert-by-rows", matrix=name)
        page.show(f.raised(name, -1), result)
        return inverted
    determinant = matrix.determinant()
    page.say("invert-by-adjugate", matrix=name)
    adjugate = f.combination([(inverse(determinant), Value(inverted.scale(determinant)))])
    formula = f.times(f.over(f.ONE, Call("det", [name])), Call("adj", [name]))
    page.show(Call("det", [name]), Value(determinant))
    page.show(f.raised(name, -1), formula, *f.if_it_fits(adjugate), result)
    return inverted


def find_modal_form(page: Working) -> ModalForm:
    roots = find_eigenvalues(page)
    page.step("step-eigenvectors")
    chains = [(root, chain) for root in roots for chain in find_chains(page, root)]
    columns = [column for root, chain in chains for column in _real_columns(root, chain)]
    basis = Matrix.side_by_side([vector for _, vector in columns])
    blocks = [_block(root, len(chain)) for root, chain in chains]
    diagonal = len(blocks) == page.system.size
    S, J = page.name("S"), page.name("Lambda" if diagonal else "J")
    page.step("step-diagonalize" if diagonal else "step-block-form")
    page.say("basis-complex" if any(root.is_complex for root in roots) else "basis-real", S=S)
    names = [name for name, _ in columns]
    page.show(S, Grid([names]), Value(basis))
    page.say("similar-diagonal" if diagonal else "similar-blocks", A=page.A)
    page.show(
        J, f.times(f.raised(S, -1), page.A, S), Value(_block_diagonal([b for b, _ in blocks]))
    )
    if diagonal:
        page.say("exponential-diagonal")
    if any(root.is_complex for root in roots):
        page.say("exponential-rotation")
    if any(len(chain) > 1 for _, chain in chains):
        page.say("exponential-jordan", t=f.T)
    exponential = _block_diagonal([e for _, e in blocks])
    if f.fits(Value(exponential)) or len(blocks) == 1:
        page.show(f.exp(J, f.T), f.shown(exponential))
    else:
        _show_block_by_block(page, f.exp(J, f.T), [e for _, e in blocks])
    return ModalForm(basis, S, names, exponential, f.exp(J, f.T))


def _show_block_by_block(page: Working, label: Node, blocks: list[Matrix]) -> None:
    names = [f.call(page.numbered("E")) for _ in blocks]
    places = range(len(blocks))
    page.show(label, Grid([[names[i] if i == j else f.ZERO for j in places] for i in places]))
    for name, block in zip(names, blocks, strict=True):
        page.show(name, f.shown_bare(block))


def _real_columns(root: Root, chain: Chain) -> list[tuple[Node, Matrix]]:
    if not root.is_complex:
        return list(chain)
    return [
        column
        for name, vector in chain
        for column in (
            (Call("re", [name]), vector.map(lambda entry: entry.real)),
            (Call("im", [name]), vector.map(lambda entry: entry.imag)),
        )
    ]


def _block(root: Root, length: int) -> tuple[Matrix, Matrix]:
    """The real Jordan block of a chain, and its exponential."""
    growths = [collect([((value, 0, 0, None), 1)]) for value in root.members]
    cell, turn = Matrix.of([[root.value]]), Matrix.of([growths])
    if root.is_complex:
        sigma, omega = root.value.real, root.value.imag
        cos, sin = (
            (growths[0] + growths[1]) * HALF,
            (growths[1] - growths[0]) * HALF * IMAGINARY_UNIT,
        )
        cell, turn = (
            Matrix.of([[sigma, omega], [-omega, sigma]]),
            Matrix.of([[cos, sin], [-sin, cos]]),
        )
    series = [ExpSum({(0, k, 0, None): ratio(1, factorial(k))}) for k in range(length)]
    block = _banded([cell, Matrix.identity(len(cell.rows))], length)
    return block, _banded([turn.scale(term) for term in series], length)


def _banded(bands: Sequence[Matrix], length: int) -> Matrix:
    """The block matrix with bands[k] all along its k-th upper diagonal."""
    zero = Matrix.zeros(*bands[0].shape)
    strips = (
        Matrix.side_by_side(
            [bands[j - i] if 0 <= j - i < len(bands) else zero for j in range(length)]
        )
        for i in range(length)
    )
    return Matrix.of(row for strip in strips for row in strip.rows)


def _block_diagonal(blocks: Sequence[Matrix]) -> Matrix:
    size = sum(len(block.rows) for block in blocks)
    rows: list[list[Scalar]] = []
    for block in blocks:
        before = len(rows)
        rows += [[0] * before + list(row) + [0] * (size - before - len(row)) for row in block.rows]
    return Matrix.of(rows)
