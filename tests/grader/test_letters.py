"""Second-order systems in letters: they can be set and solved, and textbook answers are graded."""

import mpmath
import oracle
import pytest
import sympy

from eigendrill import Problem, grade, solve
from eigendrill.algebra.opaque import public_matrix
from eigendrill.asks.problem import reference
from eigendrill.asks.solving import METHODS

STANDARD = {"A": "[0, 1; -w^2, -2z w]", "B": [0, "w^2"], "C": [1, 0], "parameters": ["w", "z", "a"]}
ODE = {
    "ode": "y'' + 2zeta omega_n y' + omega_n^2 y = omega_n^2 u",
    "parameters": ["zeta", "omega_n", "a"],
}
SPRING = {"A": "[0, 1; -k/m, -b/m]", "B": [0, "1/m"], "C": [1, 0], "parameters": list("mbka")}
RLC = {"A": "[0, 1/C; -1/L, -R/L]", "B": [0, "1/L"], "C": [1, 0], "parameters": list("RLCa")}

STEP = Problem("output", u="1", **STANDARD)
ROOT, DAMPED, OVER = "sqrt(1-z^2)", "w sqrt(1-z^2) t", "sqrt(z^2-1)"
FAST, SLOW = f"(z + {OVER})", f"(z - {OVER})"
SPRING_WD = "sqrt(k/m - b^2/(4m^2))"
RLC_WD = "sqrt(1/(L*C) - R^2/(4L^2))"

# problem: (right answers, wrong answers)
ANSWERS = {
    STEP: (
        [
            f"1 - e^(-z w t)(cos({DAMPED}) + z/{ROOT} sin({DAMPED}))",
            f"1 - e^(-z w t)/{ROOT} sin({DAMPED} + acos(z))",
            f"1 - e^(-z w t)/{ROOT} sin({DAMPED} + atan({ROOT}/z))",
            f"1 - e^(-z w t)/{ROOT} sin({DAMPED} + atan2({ROOT}, z))",
            f"1 - e^(-z w t)/{ROOT} cos({DAMPED} - asin(z))",
            f"1 + e^(-z w t)/{ROOT} sin({DAMPED} + acos(z) - pi)",
            f"1 - e^(-z w t)(cosh(w {OVER} t) + z/{OVER} sinh(w {OVER} t))",
            f"1 + (e^(-{FAST} w t)/{FAST} - e^(-{SLOW} w t)/{SLOW})/(2{OVER})",
            f"p = -{SLOW} w, q = -{FAST} w, y = 1 + (q e^(p t) - p e^(q t))/(p - q)",
            "d = sqrt(w^2 - z^2 w^2), y = 1 - e^(-z w t)(cos(d t) + z w/d sin(d t))",
        ],
        [
            f"1 - e^(-z w t)(cos({DAMPED}) - z/{ROOT} sin({DAMPED}))",
            f"1 - e^(-z w t)(cos({DAMPED}) + z sin({DAMPED}))",
            f"1 - e^(-z w t)(cos(w t) + z/{ROOT} sin(w t))",
            f"1 - e^(-z w t)(cos(w {OVER} t) + z/{OVER} sin(w {OVER} t))",
            f"1 - e^(-z w t)/{ROOT} sin({DAMPED} + asin(z))",
            f"1 - e^(-z w t)/{ROOT} sin({DAMPED} + atan(z/{ROOT}))",
            f"1 - e^(-z w t)/{ROOT} cos({DAMPED} + atan(z/{ROOT}))",
            f"1 - e^(-z w t) sin({DAMPED} + acos(z))",
            f"1 - (e^(-{FAST} w t)/{FAST} - e^(-{SLOW} w t)/{SLOW})/(2{OVER})",
            f"1 - sqrt(1 + z^2/(1 - z^2)) e^(-z w t) sin({DAMPED} + asin(z))",
            "1 - e^(-w t)(1 + w t)",
        ],
    ),
    Problem("output", u="t", **STANDARD): (
        [
            f"t - 2z/w + e^(-z w t)(2z/w cos({DAMPED}) + (2z^2 - 1)/(w {ROOT}) sin({DAMPED}))",
            f"t - 2z/w + e^(-z w t)/(w {ROOT}) sin({DAMPED} + 2acos(z))",
        ],
        [f"t - 2z/w + e^(-z w t)/(w {ROOT}) sin({DAMPED} + acos(z))"],
    ),
    Problem("impulse", **ODE): (
        [
            r"\frac{\omega_n}{\sqrt{1-\zeta^2}} e^{-\zeta\omega_n t}"
            r"\sin\left(\omega_n\sqrt{1-\zeta^2}\,t\right)"
        ],
        [r"\omega_n e^{-\zeta\omega_n t}\sin\left(\omega_n\sqrt{1-\zeta^2}\,t\right)"],
    ),
    Problem("eigenvalues", **STANDARD): (
        [f"-z w ± i w {ROOT}", f"-z w ± w {OVER}", f"-z w ± 1.0 w {OVER}"],
        [f"-z w ± i w {OVER}", f"z w ± w {OVER}", f"-z w + w {OVER}, -z w + w {OVER}"],
    ),
    Problem("general", **STANDARD): (
        [
            f"c1 e^(-{SLOW} w t)[1; -{SLOW} w] + c2 e^(-{FAST} w t)[1; -{FAST} w]",
            f"R e^(-z w t)[cos({DAMPED} + φ); -z w cos({DAMPED} + φ) - w {ROOT} sin({DAMPED} + φ)]",
        ],
        [
            f"c1 e^(-{SLOW} w t)[1; -{FAST} w] + c2 e^(-{FAST} w t)[1; -{SLOW} w]",
            f"c1 e^(-{SLOW} w t)[1; -{SLOW} w] + c2 e^(-{SLOW} w t)[{FAST}; -w]",
        ],
    ),
    Problem("transfer", **STANDARD): (
        ["1/((s/w)^2 + 2z s/w + 1)", f"w^2/((s + {SLOW} w)(s + {FAST} w))"],
        ["w^2/(s^2 + z w s + w^2)"],
    ),
    Problem("steady", u="1", **SPRING): (["[1/k; 0]"], ["[1/m; 0]", "none"]),
    Problem("output", u="1", **SPRING): (
        [
            f"d = {SPRING_WD}, y = (1 - e^(-b t/(2m))(cos(d t) + b/(2m d) sin(d t)))/k",
            f"z = b/(2sqrt(k m)), w = sqrt(k/m), "
            f"y = (1 - e^(-z w t)/{ROOT} sin({DAMPED} + acos(z)))/k",
        ],
        [f"d = {SPRING_WD}, y = (1 - e^(-b t/m)(cos(d t) + b/(m d) sin(d t)))/k"],
    ),
    Problem("output", u="e^(-a t)", **RLC): (
        [
            f"d = {RLC_WD}, g = R/(2L), "
            "y = (e^(-a t) - e^(-g t)(cos(d t) + (g - a)/d sin(d t)))/(L C a^2 - R C a + 1)"
        ],
        [
            f"d = {RLC_WD}, g = R/(2L), "
            "y = (e^(-a t) - e^(-g t)(cos(d t) + (g + a)/d sin(d t)))/(L C a^2 - R C a + 1)"
        ],
    ),
    Problem("output", u="1", A=[["-k"]], B=[1], C=["1/3"], parameters=["k"]): (
        ["0.333(1 - e^(-k t))/k", "1.05(1 - e^(-k t))/(3.14k)"],
        ["0.353(1 - e^(-k t))/k", "1.05(1 - e^(-k t))/(3.14k^2)"],
    ),
}


@pytest.mark.parametrize(
    ("problem", "answer", "verdict"),
    [
        pytest.param(problem, answer, verdict, id=f"{problem.ask} {answer}")
        for problem, groups in ANSWERS.items()
        for verdict, answers in zip(("correct", "incorrect"), groups, strict=True)
        for answer in answers
    ],
)
def test_verdict(problem, answer, verdict):
    result = grade(problem, answer)
    assert result.verdict == verdict, result.feedback


@pytest.mark.parametrize(
    "answer",
    [
        f"1 - e^(-z w t)/{ROOT} cos({DAMPED} - atan(z/{ROOT}))",
        f"1 - sqrt(1/(1 - z^2)) e^(-z w t) sin({DAMPED} + acos(z))",
        f"1 - e^(-z w t)(cos({DAMPED}) + z/sqrt(abs(1 - z^2)) sin({DAMPED}))",
    ],
)
def test_a_form_that_holds_only_when_underdamped_goes_to_a_person(answer):
    assert grade(STEP, answer).verdict == "undecided"


def test_mistakes_are_named_whichever_root_the_answer_uses():
    overdamped = f"(e^(-{FAST} w t)/{FAST} - e^(-{SLOW} w t)/{SLOW})/(2{OVER})"
    assert grade(STEP, f"-1 - {overdamped}").diagnoses == ("sign",)
    assert "wrong-rates" not in grade(STEP, f"2 + {overdamped}").diagnoses


@pytest.mark.parametrize("fields", [STANDARD, ODE, SPRING, RLC])
@pytest.mark.parametrize("u", ["1", "t", "e^(-a t)"])
@pytest.mark.parametrize("damping", ["1/5", "7"])
def test_the_response_holds_under_and_overdamped(fields, u, damping):
    names = fields["parameters"]
    values = dict(zip(names, map(sympy.Rational, ("2/3", "3/2", "5/4", "4/3")), strict=False))
    values[next(name for name in names if name in ("z", "zeta", "b", "R"))] = sympy.Rational(
        damping
    )
    system = Problem("state", u=u, **fields).system
    given = reference(Problem("state", u=u, **fields)).to_sympy().subs({**values, "t": 2})
    numeric = {
        name: public_matrix(getattr(system, name).rows, "t").subs(values).tolist()
        for name in ("A", "B", "u")
    }
    with mpmath.workdps(oracle.DIGITS):
        wanted = oracle.state(Problem("state", **numeric).system, 2)
    assert list(map(complex, given)) == pytest.approx(list(map(complex, wanted)))


@pytest.mark.parametrize("method", METHODS)
def test_the_worked_step_response_ends_in_the_textbook_form(method):
    wave = "w*sqrt(1 - z^2)*t"
    assert f"1 - e^(-w*z*t)*(cos({wave}) + (z/sqrt(1 - z^2))*sin({wave}))" in str(
        solve(STEP, method)
    )


def test_a_divisor_of_too_high_a_degree_is_not_factored():
    result = grade(Problem("state", A=[["-a"]], x0=[1], parameters=["a"]), "1/(a^999 - a - 1)")
    assert result.verdict == "unreadable"
    assert "a power of a letter in it is too high" in result.feedback[0]
