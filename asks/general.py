"""A general solution: n independent solutions, each times a constant, and a particular one."""

from __future__ import annotations

from collections.abc import Iterator

from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.scalars import Scalar
from eigendrill.asks.ask import Ask
from eigendrill.generator import curves
from eigendrill.generator.curves import Curves
from eigendrill.generator.draw.drawable import SMOOTH_INPUT, for_transition
from eigendrill.generator.worked import convolution, eigenvectors, given, methods
from eigendrill.generator.worked import formulas as f
from eigendrill.generator.worked.inputs import pieces_of
from eigendrill.generator.worked.steps import Item, Phrase
from eigendrill.generator.worked.working import Letters, Working, equation
from eigendrill.grader.answer_types.entries import AnswerType
from eigendrill.grader.answer_types.family import Family, modes_solve, rest_solves, solves, spans
from eigendrill.grader.attempt import Attempt
from eigendrill.grader.question import Signs
from eigendrill.notation.read.scope import Asked
from eigendrill.notation.tree import Name, Node


class General(Ask):
    name = "general"
    fields = ("A", "B", "u")
    inputs = SMOOTH_INPUT
    has_methods = starts_at_t0 = True

    def answer_type(self) -> AnswerType:
        called = Asked("x", "general state states response")
        return Family(self.state_boxes(self.t), called, self.t, self.state_names, self.system.A)

    def solve(self) -> Matrix:
        return Matrix.side_by_side([self.system.transition, self.system.forced_response])

    def statement(self, page: Letters) -> list[Item]:
        signal = given.the_input(page) if any(page.system.u) else []
        return [*given.the_system(page), *signal, Phrase("task-general", {"x": f.call(page.x)})]

    def work(self, page: Working) -> Matrix:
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

    def conclusion(self, page: Letters) -> list[Item]:
        *columns, particular = self.reference.matrix.columns()
        family = _family(page, Matrix.side_by_side(columns), particular)
        return [equation(*given.state_label(page), family), Phrase("answer-general-not-unique")]

    def written(self) -> list[Scalar]:
        return [*for_transition(self.system), *self.system.B, *self.system.u]

    def curves(self) -> Curves:
        return curves.of_transition(self.problem)

    def signs(self) -> Signs:
        return {
            "missing-particular-solution": lambda attempt: (
                modes_solve(attempt) and spans(attempt) and rest_solves(attempt) is False
            ),
            "too-few-solutions": lambda attempt: (
                modes_solve(attempt) and rest_solves(attempt) and spans(attempt) is False
            ),
        }

    def checks(self, attempt: Attempt) -> Iterator[Phrase]:
        if attempt.sums is None:
            return
        for index, name in enumerate(attempt.reading.constants):
            if solves(attempt, index, Matrix.zeros(self.system.size, 1)) is False:
                yield Phrase("fails-homogeneous", {"constant": name.replace("_", "")})
        if rest_solves(attempt) is False:
            yield Phrase("fails-particular")


def _constants(page: Letters) -> list[Name]:
    return [page.name(f"c_{k + 1}") for k in range(page.system.size)]


def _family(page: Letters, fundamental: Matrix, particular: Matrix) -> Node:
    pairs = zip(_constants(page), fundamental.columns(), strict=True)
    terms = [f.times(constant, f.shown(column)) for constant, column in pairs]
    return f.plus(*terms, *([f.shown(particular)] if any(particular) else []))
