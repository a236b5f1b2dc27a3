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


def _question(s: Letters) -> list[Item]:
    signal = given.the_input(s) if any(s.system.u) else []
    return [*given.the_system(s), *signal, Phrase("task-general", {"x": f.call(s.x)})]


def _constants(s: Letters) -> list[Name]:
    return [s.name(f"c_{k + 1}") for k in range(s.system.size)]


def _family(s: Letters, fundamental: Matrix, particular: Matrix) -> Node:
    pairs = zip(_constants(s), fundamental.columns(), strict=True)
    terms = [f.times(constant, f.shown(column)) for constant, column in pairs]
    return f.plus(*terms, *([f.shown(particular)] if any(particular) else []))


def _work(w: Working) -> Matrix:
    constants, driven = f.column(_constants(w)), bool(pieces_of(w.system))
    particular = Matrix.zeros(w.system.size, 1)
    if w.method == "eigenvectors" and not driven:
        modal = eigenvectors.find_modal_form(w)
        fundamental = modal.basis @ modal.exponential
        matrix_name = f.times(modal.basis_name, modal.exponential_name)
    else:
        fundamental, matrix_name = methods.find_transition(w), f.transition()
    formula = f.times(matrix_name, constants)
    if driven:
        name = f.call(w.name(f"{w.x.name}_p"))
        w.step("step-particular")
        w.say("particular-from-rest", particular=name)
        particular = convolution.find_forced_response(w, fundamental, name)
        formula = f.plus(formula, name)
    w.step("step-general")
    w.say("general-driven" if driven else "general-free", matrix=matrix_name)
    w.show(f.call(w.x), formula, _family(w, fundamental, particular))
    return Matrix.side_by_side([fundamental, particular])


def _answer(s: Letters, answer: Answer) -> list[Item]:
    *columns, particular = answer.matrix.columns()
    family = _family(s, Matrix.side_by_side(columns), particular)
    return [equation(*given.state_label(s), family), Phrase("answer-general-not-unique")]


KIND = Kind(_question, _work, _answer, has_methods=True)
