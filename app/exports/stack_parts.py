"""One part of a STACK question: what Maxima must know to mark each variant of it.

The mark and the advice for each likely mistake are whatever `grade` gives that wrong answer under
the part's rubric, so they cannot drift from the grader's.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from eigendrill import Problem, Rubric, grade
from eigendrill.algebra.matrix import Matrix
from eigendrill.asks.problem import asked, reference
from eigendrill.exams.key import Slot
from eigendrill.exports.mathjax import Pages, inert
from eigendrill.exports.maxima import Shorthand, Unfaithful, letter, listed, quoted, to_maxima
from eigendrill.grader.answer import Answer
from eigendrill.grader.diagnoses import advice_for
from eigendrill.grader.mistakes import likely_mistakes
from eigendrill.notation.question_labels import LABEL
from eigendrill.notation.tree import Value, names_in
from eigendrill.notation.write.typeset import typeset


class Slip(NamedTuple):
    diagnoses: tuple[str, ...]
    score: float
    wrong: Value

    @property
    def outcome(self) -> str:
        return "+".join(self.diagnoses)


@dataclass(frozen=True, slots=True)
class Part:
    """`values`, `slips` and `fingerprints` have one member for each variant."""

    label: str
    way: str
    is_choice: bool
    weight: float
    boxes: int
    box_size: int
    has_constants: bool
    has_gates: bool
    parameters: list[str]
    entry_credit: str
    unreal_credit: str | None
    strange_form: str
    not_linear: str
    values: list[dict[str, str]]
    slips: list[list[Slip]]
    fingerprints: list[str]
    outcomes: dict[str, str]  # the feedback for each, in the order of the tree's nodes

    @property
    def tree(self) -> str:
        return f"prt_{self.label}_{self.fingerprints[-1]}"

    def only(self, share: slice) -> Part:
        lists = {name: getattr(self, name)[share] for name in ("values", "slips", "fingerprints")}
        return replace(self, **lists)


def part_of(
    slot: Slot, problems: Sequence[Problem], weight: float, fingerprints: list[str], pages: Pages
) -> Part:
    """Raises Unfaithful if any variant cannot be marked as the grader marks it."""
    if not re.fullmatch(LABEL, slot.label):
        raise Unfaithful(f"its label {slot.label!r} is not one such as q1 or q2b")
    first, rubric = problems[0], Rubric.from_dict(slot.rubric)
    if len({(p.ask, asked(p).type.shape) for p in problems}) > 1:
        raise Unfaithful("its variants differ in what they ask, or in size")
    kind = asked(first).type
    if not kind.stack_function:
        raise Unfaithful(f"the export has no way to mark {first.ask}")
    height, width = kind.shape
    facts = {p: _values(slot.label, p, pages) for p in dict.fromkeys(problems)}
    slips = {p: [] if kind.judged_whole else _slips(p, rubric) for p in facts}
    for problem, values in facts.items():
        values[f"ed_{slot.label}_slips"] = _slips_code(slips[problem])
    wants_real = "real" in (rubric.form or "")
    named: set[tuple[str, ...]] = {("not-real-form",)} if wants_real else set()
    named.update(slip.diagnoses for found in slips.values() for slip in found)
    return Part(
        label=slot.label,
        way=kind.stack_function,
        is_choice=bool(kind.options),
        weight=weight,
        boxes=height * width,
        box_size=min(48, 72 // width) if kind.variable else 12,
        has_constants=bool(kind.constants),
        has_gates=any(map(_has_gates, facts)),
        parameters=sorted({letter(name) for p in facts for name in p.parameters}),
        entry_credit=_share(rubric.entry_credit),
        unreal_credit=_share(rubric.credit_for("not-real-form")) if wants_real else None,
        strange_form=quoted(pages.sentence("platform-functions")),
        not_linear=quoted(pages.sentence("platform-linear")),
        values=[facts[problem] for problem in problems],
        slips=[slips[problem] for problem in problems],
        fingerprints=fingerprints,
        outcomes=_outcomes(sorted(named), pages),
    )


def _values(label: str, problem: Problem, pages: Pages) -> dict[str, str]:
    answer, question = reference(problem), asked(problem)
    if question.type.options:
        return _choice_values(label, question.type.options, answer.value, pages)
    if answer.value is None:
        raise Unfaithful("its answer is that there is no limit, which a STACK matrix cannot hold")
    if answer.approximate:
        raise Unfaithful("its eigenvalues have no closed form, and the export compares exactly")
    variable, parameters = question.scope.variable, list(map(letter, problem.parameters))
    if question.type.constants and any(re.fullmatch(r"c\d+", p) for p in parameters):
        raise Unfaithful("a parameter has the name of a constant of the general solution")
    delays = [gate.delay for f in problem.system.u for gate in f.gates]
    if any(names_in(typeset(time)) - {"pi", "e"} for time in (question.start, *delays)):
        raise Unfaithful("a time in it is a letter, so the order of its instants is unknown")
    letters = [variable, *parameters] if variable else parameters
    allowed = ", ".join([*letters, "e", pages.letters.get("i", "i"), "pi"])
    only = pages.sentence("platform-letters", letters=allowed)
    if question.type.constants:
        only = pages.sentence("platform-constants")
    facts = question.type.stack_facts(problem.system)
    values = {
        "model": _model(answer, question.type.constants),
        "right": listed(map(to_maxima, facts)) if facts else f"ed_{label}_model",
        "start": to_maxima(question.start),
        "letters": listed(letters),
        "guesses": listed(to_maxima(guess, answer.variable) for guess in question.all_guesses),
        "only": quoted(only),
    }
    return {f"ed_{label}_{name}": value for name, value in values.items()}


def _choice_values(label: str, options: Sequence[str], right: str, pages: Pages) -> dict[str, str]:
    buttons = (
        listed([quoted(each), str(each == right).lower(), quoted(pages.sentence(f"choice-{each}"))])
        for each in options
    )
    wrong = next(each for each in options if each != right)
    values = {"model": quoted(right), "wrong": quoted(wrong), "options": listed(buttons)}
    return {f"ed_{label}_{name}": value for name, value in values.items()}


def _model(answer: Answer, constants: Sequence[str]) -> str:
    if not constants:
        return to_maxima(_bare(answer.matrix), answer.variable)
    *modes, rest = map(to_maxima, map(_bare, answer.matrix.columns()))
    return " + ".join([*(f"c{k}*({mode})" for k, mode in enumerate(modes, 1)), f"({rest})"])


def _slips(problem: Problem, rubric: Rubric) -> list[Slip]:
    right = reference(problem)
    wrongs = [*(wrong for _, wrong in likely_mistakes(asked(problem))), -right.matrix]
    slips: dict[Matrix, Slip] = {}
    for wrong in wrongs:
        if wrong not in slips:
            result = grade(problem, right.type.cells(wrong), rubric=rubric)
            if (
                result.verdict == "incorrect"
                and result.diagnoses
                and False in sum(result.entries, ())
            ):
                value = Value(_bare(wrong), right.variable)
                slips[wrong] = Slip(result.diagnoses, result.score, value)
    return list(slips.values())


def _slips_code(slips: list[Slip]) -> str:
    writer = Shorthand()
    rows = [listed([quoted(s.outcome), _share(s.score), writer.write(s.wrong)]) for s in slips]
    return writer.defining(listed(rows))


def _outcomes(named: list[tuple[str, ...]], pages: Pages) -> dict[str, str]:
    before, _, after = pages.catalogue.text("platform-entries", entries="\0").partition("\0")
    places = f'[[if test="ed_partly"]]<p>{inert(before)}{{@ed_off@}}{inert(after)}</p>[[/if]]'
    advice = {
        "+".join(codes): "".join(f"<p>{inert(advice_for(code))}</p>" for code in codes)
        for codes in named
    }
    return {"correct": "", **advice, "entries": places}


def _has_gates(problem: Problem) -> bool:
    values = (*reference(problem).entries, *problem.system.u)
    return any(names_in(typeset(value)) & {"step", "delta"} for value in values)


def _bare(matrix: Matrix) -> object:
    return matrix[0, 0] if matrix.shape == (1, 1) else matrix


def _share(share: float) -> str:
    return str(Fraction(share).limit_denominator(10**5))
