"""Random answers to random problems: equal rewrites and small mutations, in every dialect.

The terms come from the product's reference, but whether an answer is right is settled by the
oracle alone, so a wrong reference shows up as well.
"""

import random
from collections import Counter

import mpmath
import oracle
from dialects import DIALECTS, UNIT, T, number, value

import eigendrill
from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.quotient import Quotient
from eigendrill.algebra.realform import real_form
from eigendrill.algebra.surd import ratio
from eigendrill.asks.problem import asked, reference
from eigendrill.generator.draw.signals import INPUTS
from eigendrill.generator.draw.spectra import STRUCTURES


def constant(exact):
    if isinstance(exact, int):
        return number(exact)
    terms = [
        ("mul", number(n), *([("sqrt", number(abs(r)))] if abs(r) > 1 else []), *([UNIT] * (r < 0)))
        for r, n in exact.parts
    ]
    total = ("add", *terms)
    return ("div", total, number(exact.denominator)) if exact.denominator > 1 else total


def _line(slope, intercept, variable):
    terms = [("mul", constant(slope), variable)] * bool(slope) + [constant(intercept)] * bool(
        intercept
    )
    return ("add", *terms) if len(terms) > 1 else terms[0]


def _exponential(x, chance):
    return chance.choice(
        [("exp", x)] * 3
        + [("add", ("cosh", x), ("sinh", x)), ("div", number(1), ("exp", ("neg", x)))]
        + [("pow", ("exp", ("div", x, number(2))), number(2))]
    )


def _oscillation(function, x, chance):
    up, down = ("exp", ("mul", UNIT, x)), ("exp", ("neg", ("mul", UNIT, x)))
    half = ("div", x, number(2))
    if function == "cos":
        euler = ("div", ("add", up, down), number(2))
        doubled = (
            "add",
            ("pow", ("cos", half), number(2)),
            ("neg", ("pow", ("sin", half), number(2))),
        )
    else:
        euler = ("div", ("add", up, ("neg", down)), ("mul", number(2), UNIT))
        doubled = ("mul", number(2), ("sin", half), ("cos", half))
    return chance.choice([(function, x)] * 3 + [euler, doubled])


def _term(wave, coefficient, variable, chance):
    factors = []
    if wave.power:
        factors.append(("pow", variable, number(wave.power)) if wave.power > 1 else variable)
    if wave.rate or wave.offset:
        factors.append(_exponential(_line(wave.rate, wave.offset, variable), chance))
    if wave.function:
        factors.append(
            _oscillation(wave.function, _line(wave.frequency, wave.phase, variable), chance)
        )
    if wave.gate:
        factors.append(
            ("delta" if wave.gate.order else "step", _line(1, -wave.gate.delay, variable))
        )
    negative = isinstance(coefficient, int) and coefficient < 0
    size = constant(-coefficient if negative else coefficient)
    product = ("mul", *([] if size == number(1) and factors else [size]), *factors)
    return ("neg", product) if negative else product


def _mutated(terms, chance, timeless):
    if not terms:
        return list(real_form(as_sum(1)).items())
    index = chance.randrange(len(terms))
    wave, c = terms[index]
    tiny = ratio(1, 10 ** chance.choice([1, 3, 9]))
    changes = [[], [(wave, c + 1)], [(wave, -c)], [(wave, c), (wave, tiny)]]
    if not timeless and not (wave.gate and wave.gate.order):
        changes.append([(wave._replace(power=wave.power + 1), c)])
        changes.append([(wave._replace(rate=wave.rate + tiny), c)])
    return terms[:index] + chance.choice(changes) + terms[index + 1 :]


def formula(entry, chance, mutate=False, variable=T, timeless=False):
    if isinstance(entry, Quotient):
        above = formula(entry.numerator, chance, mutate, variable, timeless=True)
        return ("div", above, formula(entry.denominator, chance, False, variable))
    terms = list(real_form(as_sum(entry)).items())
    terms = _mutated(terms, chance, timeless) if mutate else terms
    chance.shuffle(terms)
    written = [_term(wave, c, variable, chance) for wave, c in terms]
    return ("add", *written) if len(written) > 1 else (written or [number(0)])[0]


def _unimodular(size, chance):
    lower, upper = (
        Matrix.of(
            [chance.randint(-1, 1) if side * (i - j) > 0 else int(i == j) for j in range(size)]
            for i in range(size)
        )
        for side in (1, -1)
    )
    return lower @ upper


def _another_right_answer(problem, chance):
    right, n = reference(problem).value, problem.system.size
    if problem.ask == "eigenvalues":
        return Matrix.column(chance.sample(list(right), n))
    if problem.ask not in ("general", "realization"):
        return right
    change = Matrix.of([*((*row, 0) for row in _unimodular(n, chance).rows), (0,) * n + (1,)])
    return right @ change if problem.ask == "general" else change.inverse() @ right @ change


class Trial:
    def __init__(self, problem):
        self.problem, self.system = problem, problem.system
        self.start = (
            oracle.numeric(self.system.t0) if problem.ask in ("state", "output", "general") else 0
        )
        self.points = [self.start + mpmath.mpf(n) / 101 for n in (37, 173, 563)]
        self.truth = [oracle.TRUTH[problem.ask](self.system, point) for point in self.points]

    def is_right(self, rows):
        def at(point):
            return mpmath.matrix(
                [[value(f, {"t": point, "s": point}) for f in row] for row in rows]
            )

        n, ask = self.system.size, self.problem.ask
        for point, truth in zip(self.points, self.truth, strict=True):
            given = at(point)
            if ask == "eigenvalues":
                given = [mpmath.fprod(point - root for root in given)]
            elif ask == "realization":
                given = oracle.transfer(
                    given[:n, :n], given[:n, n], given[n, :n], given[n, n], point
                )
            elif ask == "general":
                initial, (phi, particular) = at(self.start), truth
                if min(mpmath.svd(initial[:, :n], compute_uv=False)) < 1e-30:
                    return False
                truth = phi * initial
                truth[:, n] += particular - phi * oracle.state(self.system, self.start)
            if not oracle.agree(given, truth):
                return False
        return True

    def text(self, rows, dialect):
        n, ask = self.system.size, self.problem.ask
        if ask == "general":
            rows = [
                [("add", *(("mul", ("name", f"C_{k + 1}"), row[k]) for k in range(n)), row[n])]
                for row in rows
            ]
        if dialect == "cells":
            return [[DIALECTS["calculator"].write(f) for f in row] for row in rows]
        return DIALECTS[dialect].grid(rows)

    def answer(self, chance, mutate):
        exact = _another_right_answer(self.problem, chance)
        spoilt = tuple(map(chance.randrange, exact.shape)) if mutate else None
        variable = ("name", reference(self.problem).variable)
        timeless = self.problem.ask in ("eigenvalues", "steady", "realization")
        return [
            [
                formula(entry, chance, (i, j) == spoilt, variable, timeless)
                for j, entry in enumerate(row)
            ]
            for i, row in enumerate(exact.rows)
        ]


SPOKEN = ("{}", "{}.", "Answer: {}", "<p>{}</p>", r"\text{{{}}}", "{}, because of the rank")


def _answers(trial, chance, count):
    """Each with whether the oracle calls it right, and whether it was meant to be."""
    options = asked(trial.problem).type.options
    for index in range(count):
        mutate = bool(index % 2)
        if options:
            right = reference(trial.problem).value
            option = chance.choice([each for each in options if (each != right) == mutate])
            yield chance.choice(SPOKEN).format(option), option == trial.truth[0], not mutate
        else:
            rows = trial.answer(chance, mutate)
            is_right = trial.is_right(rows)
            yield trial.text(rows, chance.choice([*DIALECTS, "cells"])), is_right, not mutate


def draw(ask, chance):
    while True:
        options = {"size": chance.choice([2, 2, 3, 3, 4]), "eigenvalues": chance.choice(STRUCTURES)}
        if ask in ("state", "output", "general"):
            options["input"] = chance.choice(INPUTS)
        if ask in ("state", "output"):
            options["t0"] = chance.choice([0, 0, 1])
        if ask in ("output", "impulse", "transfer"):
            options.update(feedthrough=chance.random() < 0.5, outputs=chance.choice([1, 2]))
        try:
            return eigendrill.generate(ask, seed=chance.getrandbits(32), **options)
        except eigendrill.InvalidProblem:
            continue  # a structure that does not exist at this size


def run(ask, seed, answers):
    """The count of each (truth, verdict), and the answers whose verdict was not the truth."""
    chance = random.Random(f"{ask} {seed}")
    counts, misses = Counter(), []
    with mpmath.workdps(oracle.DIGITS):
        trial = Trial(draw(ask, chance))
        for text, is_right, is_meant_right in _answers(trial, chance, answers):
            truth = "correct" if is_right else "incorrect"
            result = eigendrill.grade(trial.problem, text)
            counts[truth, result.verdict] += 1
            if result.verdict != truth or (is_meant_right and not is_right):
                misses.append((trial.problem, text, truth, result.verdict, result.feedback))
    return counts, misses
