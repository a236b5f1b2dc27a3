"""A general solution: n independent solutions times constants, plus a particular one."""

from __future__ import annotations

from eigendrill.algebra.matrix import Matrix
from eigendrill.generator.worked import (
    convolution,
    eigenvectors,
    given,
    methods,
)
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked.inputs import pieces_of
from eigendrill.generator.worked.kind import Kind
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.notation.tree import Name, Node
from eigendrill.systems.answer import Answer


def _question(page: Letters) -> list[Item]:
    signal = given.the_input(page) if any(page.system.u) else []
    return [*given.the_system(page), *signal, Phrase("task-general", {"x": f.call(page.x)})]


def _constants(page: Letters) -> list[Name]:
    return [page.name(f"c_{k + 1}") for k in range(page.system.size)]


def _family(page: Letters, fundamental: Matrix, particular: Matrix) -> Node:
    pairs = zip(_constants(page), fundamental.columns(), strict=True)
    terms = [f.times(constant, f.shown(column)) for constant, column in pairs]
    return f.plus(*terms, *([f.shown(particular)] if any(particular) else []))


def _work(page: Working) -> Matrix:
    constants, driven = f.column(_constants(page)), bool(pieces_of(page.system))
    particular = Matrix.zeros(page.system.size, 1)
    if page.method == "eigenvectors" and not driven:
        modal = eigenvectors.find_modal_form(page)
        fundamental = modal.basis @ modal.exponential
        matrix_name = f.times(modal.basis_name, modal.exponential_name)
    else:
        fundamental, matrix_name = methods.find_transition(page), f.transition()
    formula = f.times(matrix_name, constants)
    if driven:
        name = f.call(page.name(f"{page.x.name}_p"))
        page.step("step-particular")
        page.say("particular-from-rest", particular=name)
        particular = convolution.find_forced_response(page, fundamental, name)
        formula = f.plus(formula, name)
    page.step("step-general")
    page.say("general-driven" if driven else "general-free", matrix=matrix_name)
    page.show(f.call(page.x), formula, _family(page, fundamental, particular))
    return Matrix.side_by_side([fundamental, particular])


def _answer(page: Letters, answer: Answer) -> list[Item]:
    *columns, particular = answer.matrix.columns()
    family = _family(page, Matrix.side_by_side(columns), particular)
    return [equation(*given.state_label(page), family), Phrase("answer-general-not-unique")]


KIND = Kind(_question, _work, _answer, has_methods=True)
