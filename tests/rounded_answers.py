"""Right answers in many forms, every number rounded by mpmath, and the same with one spoilt."""

import cmath
import math
import random

import mpmath
import numpy
import scipy.signal

import eigendrill
from eigendrill import Problem
from eigendrill.algebra.expsum import as_sum
from eigendrill.algebra.surd import ratio
from eigendrill.asks.problem import reference

NOISE = 1e-9


class Pen:
    """Writes numbers to so many digits. The one numbered `spoilt` is clearly wrong."""

    def __init__(self, digits, spoilt=None):
        self.digits, self.spoilt, self.count = digits, spoilt, 0

    def __call__(self, x, slip=None):
        if abs(x) < NOISE:
            return "0"
        if self.count == self.spoilt:
            x += slip or 0.15 * x
        self.count += 1
        text = mpmath.nstr(mpmath.mpf(float(x)), self.digits, strip_zeros=False, max_fixed=9)
        return f"({text.rstrip('.')})" if x < 0 else text.rstrip(".")

    def complex(self, z):
        return f"({self(z.real)} + {self(z.imag)}i)" if abs(z.imag) > NOISE else self(z.real)

    def grid(self, rows, write=None):
        return "[" + "; ".join(", ".join(map(write or self.complex, row)) for row in rows) + "]"


def floats(matrix):
    return numpy.array([[complex(as_sum(x).as_number()).real for x in row] for row in matrix.rows])


def modes(entry):
    """(delay, rate, power, coefficient) in the time since the delay; one of each complex pair."""
    found = {}
    for (rate, power, offset, gate), c in as_sum(entry).terms.items():
        delay, rate = complex(gate.delay).real if gate else 0, complex(rate)
        size = complex(c) * cmath.exp(complex(offset) + rate * delay) * (2 if rate.imag else 1)
        for k in range(power + 1) if rate.imag >= 0 else ():
            share = size * math.comb(power, k) * delay ** (power - k)
            found[delay, rate, k] = found.get((delay, rate, k), 0) + share
    return [(*key, c) for key, c in found.items() if abs(c) > NOISE]


def cartesian(n, c, w, t):
    return f"({n(c.real)} cos({n(w)}{t}) + {n(-c.imag)} sin({n(w)}{t}))"


def radians(n, c, w, t):
    return f"{n(abs(c))} sin({n(w)}{t} + {n(cmath.phase(c * 1j), slip=0.2)})"


def degrees(n, c, w, t):
    return f"{n(abs(c))} cos({n(w)}{t} + {n(math.degrees(cmath.phase(c)), slip=12)}°)"


def arctangent(n, c, w, t):
    if abs(c.real) < abs(c.imag) / 3 or abs(c.imag) < abs(c.real) / 3:
        return cartesian(n, c, w, t)
    sign = "-" * (c.real < 0)
    return f"({sign}sqrt({n(abs(c) ** 2)})) cos({n(w)}{t} + atan({n(c.imag)}/{n(c.real)}))"


def plain_rate(n, rate, t):
    return f"e^({n(rate)}{t})"


def time_constant(n, rate, t):
    return f"e^({t}/{n(1 / rate)})"


def power_of_base(n, rate, t):
    return f"{n(math.exp(rate), slip=0.3 * math.exp(rate))}^({t})"


def product_rate(n, rate, t):
    return f"e^({n(rate / math.e)}*{n(math.e)}{t})"


def terms(wave=cartesian, growth=plain_rate, real=lambda n, x: n(x)):
    def entry(n, f):
        written = []
        for delay, rate, power, c in modes(f):
            t = f"(t - {n(delay)})" if delay else "t"
            factors = [wave(n, c, rate.imag, t) if rate.imag else real(n, c.real)]
            factors += [f"{t}^{power}"] * bool(power) + [f"u{t}"] * bool(delay)
            factors += [growth(n, rate.real, t)] if abs(rate.real) > NOISE else []
            written.append("*".join(factors))
        return " + ".join(written) or "0"

    return lambda n, problem: n.grid(reference(problem).value.rows, lambda f: entry(n, f))


def quotient(n, x):
    return f"({n(x * math.pi)}*{n(math.sqrt(2))}/{n(math.pi * math.sqrt(2))})"


def hyperbolic(n, problem):
    A, x0 = floats(problem.system.A), floats(problem.system.x0)[:, 0]
    middle = A.trace() / 2
    spread = math.sqrt(middle**2 - numpy.linalg.det(A))

    def wave(weight, name):
        return f"{n(weight)} {name}({n(spread)}t)" if abs(weight) > NOISE else "0"

    rows = (
        f"e^({n(middle)}t)({wave(a, 'cosh')} + {wave(b, 'sinh')})"
        for a, b in zip(x0, (A @ x0 - middle * x0) / spread, strict=True)
    )
    return f"[{'; '.join(rows)}]"


def diagonalised(n, problem):
    rates, P = numpy.linalg.eig(floats(problem.system.A))
    D = ", ".join(f"exp({n.complex(rate)}*t)" for rate in rates)
    return f"P = {n.grid(P)}; e^(At) = P*diag({D})*P^-1"


def three_matrices(n, problem):
    rates, P = numpy.linalg.eig(floats(problem.system.A))
    D = ", ".join(f"exp({n.complex(rate)}*t)" for rate in rates)
    return f"{n.grid(P)}*diag({D})*{n.grid(numpy.linalg.inv(P))}"


def eigenvectors(n, problem):
    rates, P = numpy.linalg.eig(floats(problem.system.A))
    solutions = []
    for rate, vector in zip(rates, P.T, strict=True):
        for turned in [] if rate.imag < 0 else [vector, -1j * vector] if rate.imag else [vector]:
            entries = [radians(n, c, rate.imag, "t") if rate.imag else n(c.real) for c in turned]
            solutions.append(f"e^({n(rate.real)}t)*[{'; '.join(entries)}]")
    return " + ".join(f"c{k + 1}*{solution}" for k, solution in enumerate(solutions))


def quadratic_formula(n, problem):
    A = floats(problem.system.A)
    root = cmath.sqrt(A.trace() ** 2 - 4 * numpy.linalg.det(A))
    return f"({n(A.trace())} ± {n.complex(root)})/2"


def polar_eigenvalues(n, problem):
    return ", ".join(
        f"{n(abs(z))}e^({n(cmath.phase(z), slip=0.2)}i)" if z.imag else n(z.real)
        for z in numpy.linalg.eigvals(floats(problem.system.A))
    )


def _abcd(problem):
    system = problem.system
    return [floats(matrix) for matrix in (system.A, system.B, system.C, system.D)]


def _coefficients(problem):
    above, below = scipy.signal.ss2tf(*_abcd(problem))
    return above[0], below


def time_constants(n, problem):
    above, below = _coefficients(problem)
    top, bottom = (
        " + ".join(f"{n(c / below[-1])}*s^{k}" for k, c in enumerate(side[::-1]))
        for side in (above, below)
    )
    return f"({top})/({bottom})"


def partial_fractions(n, problem):
    residues, poles, _ = scipy.signal.residue(*_coefficients(problem))
    pairs = [(r, p) for r, p in zip(residues, poles, strict=True) if abs(r) > NOISE]
    return " + ".join(f"{n.complex(r)}/(s - {n.complex(p)})" for r, p in pairs)


def modal_realization(n, problem):
    A, B, C, D = _abcd(problem)
    _, P = scipy.linalg.cdf2rdf(*numpy.linalg.eig(A))
    matrices = numpy.linalg.solve(P, A @ P), numpy.linalg.solve(P, B), C @ P, D
    return "; ".join(f"{name} = {n.grid(m)}" for name, m in zip("ABCD", matrices, strict=True))


def _drawn(ask, chance, structures, sizes, **options):
    """A drawn problem with its time scaled, so that hardly a number in its answer is round."""
    while True:
        try:
            drawn = eigendrill.generate(
                "transfer" if ask == "realization" else ask,
                seed=chance.getrandbits(32),
                size=chance.choice(sizes),
                eigenvalues=chance.choice(structures),
                **options,
            )
        except eigendrill.InvalidProblem:
            continue
        A = drawn.system.A.scale(ratio(chance.randint(8, 29), chance.choice([31, 37, 41])))
        if ask == "realization":
            a = Problem("transition", A=A.rows).system.characteristic.coefficients
            left = " + ".join(f"({_text(c)})*y" + "'" * k for k, c in enumerate(a))
            return Problem(ask, ode=f"{left} = {chance.randint(1, 9)}u' + {chance.randint(1, 9)}u")
        fields = {**drawn.to_dict(), "A": A.rows}
        if options == FORCED:
            fields["u"] = chance.choice(["1", "t", "e^(-t/3)", "sin(2t/3)", "u(t - 7/3)"])
        return Problem.from_dict(fields)


def _text(number):
    return str(number) if isinstance(number, int) else f"{number.parts[0][1]}/{number.denominator}"


SIMPLE = ("distinct", "complex")
ANY = (*SIMPLE, "repeated")
FORCED = {"input": "step"}
STABLE = {"stable": True}
# name: (how it is written, ask, structures, sizes, further options)
FORMS = {
    "cosines and sines": (terms(), "state", ANY, (2, 3), FORCED),
    "phase in radians": (terms(radians), "output", ("complex",), (2, 3, 4), FORCED),
    "phase in degrees": (terms(degrees), "state", ("complex",), (2, 3), FORCED),
    "phase by arctangent": (terms(arctangent), "output", ("complex",), (2,), {}),
    "time constants": (terms(radians, time_constant), "transition", ANY, (2, 3), {}),
    "powers": (terms(growth=power_of_base), "output", ANY, (2, 3), {}),
    "products": (terms(growth=product_rate, real=quotient), "state", ANY, (2, 3), FORCED),
    "cosh and sinh": (hyperbolic, "state", ("distinct",), (2,), {"input": "none"}),
    "P D P^-1": (diagonalised, "transition", SIMPLE, (2, 3), {}),
    "three matrices": (three_matrices, "transition", SIMPLE, (2, 3, 4), {}),
    "eigenvectors": (eigenvectors, "general", SIMPLE, (2, 3, 4), {}),
    "quadratic formula": (quadratic_formula, "eigenvalues", SIMPLE, (2,), {}),
    "polar eigenvalues": (polar_eigenvalues, "eigenvalues", SIMPLE, (2, 3, 4), {}),
    "1/(Ts + 1)": (time_constants, "transfer", ANY, (2, 3), STABLE),
    "partial fractions": (partial_fractions, "transfer", SIMPLE, (2, 3, 4), {}),
    "modal realization": (modal_realization, "realization", SIMPLE, (2, 3), {}),
}


def answers(form, seed):
    """A problem, and its answer to three digits, to two, and to three with one number 15% off."""
    chance = random.Random(f"{form} {seed}")
    write, ask, structures, sizes, options = FORMS[form]
    problem, pen = _drawn(ask, chance, structures, sizes, **options), Pen(3)
    three = write(pen, problem)
    spoilt = write(Pen(3, chance.randrange(pen.count)), problem)
    return problem, {"three": three, "two": write(Pen(2), problem), "spoilt": spoilt}


def is_as_promised(kind, result):
    if kind == "spoilt":
        return result.verdict == "incorrect" and "rounding" not in result.diagnoses
    return result.verdict == "correct" or (kind == "two" and result.diagnoses == ("rounding",))
