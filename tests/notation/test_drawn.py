"""Formulas as SymPy and python-control really draw them, and MathML as others really write it."""

import random

import control
import latex2mathml.converter
import pytest
import sympy
import trials

from eigendrill import Problem, grade
from eigendrill.asks.problem import reference

WRITERS = {
    "unicode": lambda value: sympy.pretty(value, use_unicode=True, wrap_line=False),
    "ascii": lambda value: sympy.pretty(value, use_unicode=False, wrap_line=False),
    "stripped": lambda value: sympy.pretty(value, use_unicode=True, wrap_line=False).strip(),
    "named": lambda value: "ans =\n\n" + sympy.pretty(value, use_unicode=True, wrap_line=False),
    "mathml": lambda value: f"<math>{sympy.mathml(value, printer='presentation')}</math>",
    "converted": lambda value: latex2mathml.converter.convert(sympy.latex(value)),
}
if sympy.__version__ >= "1.14":  # earlier ones do not mark where they cut a wide drawing
    WRITERS["wrapped"] = lambda value: sympy.pretty(value, use_unicode=True, num_columns=50)


def answers(ask, seed):
    """A problem, its answer in SymPy, and the same with one more term."""
    chance = random.Random(f"{ask} {seed}")
    problem = trials.draw(ask, chance)
    right = reference(problem).to_sympy()
    wrong = right.copy()
    wrong[chance.randrange(len(right))] += sympy.Rational(1, 3)
    return problem, *(m[0] if m.shape == (1, 1) else m for m in (right, wrong))


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("ask", ["transition", "state", "output", "transfer", "eigenvalues"])
def test_what_sympy_draws(ask, writer):
    for seed in range(3):
        problem, right, wrong = answers(ask, seed)
        for value, verdict in ((right, "correct"), (wrong, "incorrect")):
            text = WRITERS[writer](value)
            if len(text) <= 20_000:
                result = grade(problem, text)
                assert result.verdict == verdict, (text, result.feedback)


@pytest.mark.parametrize("seed", range(8))
def test_what_python_control_prints(seed):
    chance = random.Random(seed)
    A = [[-1, chance.randint(1, 4)], [0, -chance.randint(2, 9)]]
    B, C = [[1, 2][: 1 + seed % 2], [3, 1][: 1 + seed % 2]], [[1, 1], [2, 5]][: 1 + seed // 4]
    system = control.ss(A, B, C, 0)
    problem = Problem("transfer", A=A, B=B, C=C)
    assert grade(problem, str(control.tf(system))).verdict == "correct"
    assert grade(problem, str(2 * control.tf(system))).verdict == "incorrect"


def test_a_realization_from_python_control():
    system = control.ss(control.tf([1, 3], [1, 5, 4]))
    problem = Problem("realization", ode="y'' + 5y' + 4y = u' + 3u")
    assert [grade(problem, text).verdict for text in (str(system), repr(system))] == ["correct"] * 2


def test_matlabs_display_of_two_outputs():
    text = """G =
 
  From input to output...
         1
   1:  -----
       s + 1
 
         4
   2:  -----
       s + 2
 
Continuous-time transfer function."""  # noqa: W293
    problem = Problem("transfer", A="diag(-1, -2)", B=[1, 4], C="eye(2)")
    assert grade(problem, text).verdict == "correct"


def test_a_drawing_that_cannot_be_read_goes_to_a_person():
    problem = Problem("output", A=[[-1]], C=[1], x0=[2])
    assert grade(problem, "2e^(-t)\n⎛ 1\n⎝ 2 3 ⎠⎠").verdict == "undecided"
