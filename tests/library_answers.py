"""Answers that SymPy, NumPy, SciPy and python-control work out and print themselves."""

import random

import control
import numpy
import scipy.linalg
import scipy.signal
import sympy

import eigendrill
from eigendrill.algebra.opaque import public_matrix
from eigendrill.generator.draw.signals import INPUTS
from eigendrill.generator.draw.spectra import STRUCTURES

TIMES = {"plain": {}, "real": {"real": True}, "positive": {"positive": True}}
s = sympy.Symbol("s")


def exact(matrix):
    return public_matrix(matrix.rows, "t")


def floats(problem):
    system = problem.system
    return [numpy.array(exact(m), dtype=float) for m in (system.A, system.B, system.C, system.D)]


def sympy_forms(value):
    return {"object": value, "str": str(value), "latex": sympy.latex(value)}


def array_forms(array):
    return {"object": array, "str": str(array), "repr": repr(array), "list": str(array.tolist())}


def matrix_exponential(problem, t):
    return sympy_forms((exact(problem.system.A) * t).exp())


def inverse_laplace(problem, t):
    resolvent = (s * sympy.eye(problem.system.size) - exact(problem.system.A)).inv()
    return sympy_forms(resolvent.applyfunc(lambda F: sympy.inverse_laplace_transform(F, s, t)))


def dsolve(problem, t):
    system = problem.system
    x = sympy.Matrix([sympy.Function(f"x{k + 1}")(t) for k in range(system.size)])
    u = exact(system.u).subs(sympy.Symbol("t"), t)
    equations = x.diff(t) - exact(system.A) * x - exact(system.B) * u
    start = dict(zip(x.subs(t, 0), exact(system.x0), strict=True))
    return sympy_forms(sympy.dsolve(list(equations), ics=start if problem.ask == "state" else None))


def eigenvals(problem, t):
    return sympy_forms(exact(problem.system.A).eigenvals())


def numpy_eigenvalues(problem, t):
    return array_forms(numpy.linalg.eigvals(floats(problem)[0]))


def scipy_eigenvalues(problem, t):
    return array_forms(scipy.linalg.eigvals(floats(problem)[0]))


def control_poles(problem, t):
    """By way of the characteristic polynomial, in which every repeated root is defective."""
    return array_forms(control.tf([1], numpy.poly(floats(problem)[0])).poles())


def _fractions(above, below):
    def polynomial(coefficients, digits):
        terms = zip(coefficients, range(len(coefficients) - 1, -1, -1), strict=True)
        return " + ".join(f"({c:.{digits}g})*s^{k}" for c, k in terms)

    return {f"{n} digits": f"({polynomial(above, n)})/({polynomial(below, n)})" for n in (4, 17)}


def control_ss2tf(problem, t):
    G = control.ss2tf(*floats(problem))
    above, _, below = (line.strip() for line in str(G).strip().splitlines()[-3:])
    return {"lines": f"({above})/({below})", **_fractions(G.num[0][0], G.den[0][0])}


def scipy_ss2tf(problem, t):
    above, below = scipy.signal.ss2tf(*floats(problem))
    return _fractions(above[0], below)


SOURCES = {
    "exp": ("transition", matrix_exponential),
    "inverse_laplace_transform": ("transition", inverse_laplace),
    "dsolve": ("general", dsolve),
    "dsolve with ics": ("state", dsolve),
    "eigenvals": ("eigenvalues", eigenvals),
    "numpy eigvals": ("eigenvalues", numpy_eigenvalues),
    "scipy eigvals": ("eigenvalues", scipy_eigenvalues),
    "control poles": ("eigenvalues", control_poles),
    "control ss2tf": ("transfer", control_ss2tf),
    "scipy ss2tf": ("transfer", scipy_ss2tf),
}


def draw(ask, chance, sizes):
    while True:
        options = {"size": chance.choice(sizes), "eigenvalues": chance.choice(STRUCTURES)}
        if ask in ("state", "general"):
            # SymPy starts halfway through an impulse at the start time, and we start before it.
            options["input"] = chance.choice([name for name in INPUTS if name != "impulse"])
        try:
            return eigendrill.generate(ask, seed=chance.getrandbits(32), **options)
        except eigendrill.InvalidProblem:
            continue  # a structure that does not exist at this size


def answers(source, seed, sizes):
    """A drawn problem, and the library's answer to it in each form."""
    chance = random.Random(f"{source} {seed}")
    ask, work = SOURCES[source]
    problem = draw(ask, chance, sizes)
    return problem, work(problem, sympy.Symbol("t", **TIMES[chance.choice(list(TIMES))]))
