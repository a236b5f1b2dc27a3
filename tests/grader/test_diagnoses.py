import pytest
from seeded_mistakes import MISTAKES, measure

from eigendrill import Problem, grade
from eigendrill.asks.problem import asked
from eigendrill.grader.mistakes import likely_mistakes

A = [[-1, 2], [0, -3]]
ODE = Problem("realization", ode="y'' + 5y' + 4y = u")


@pytest.mark.parametrize("code", MISTAKES)
def test_a_seeded_mistake_is_named_and_others_are_not(code):
    seeded, named, spurious = measure(code, problems=18)
    assert named == seeded >= 12
    assert spurious.total() <= 2


@pytest.mark.parametrize(
    ("problem", "answer", "codes"),
    [
        (Problem("transition", A=A), "diag(e^(-3t), e^(-t))", "diagonal-form"),
        (Problem("state", A=A, x0=[0, 1]), "[e^(-3t); e^(-t) - e^(-3t)]", "swapped-components"),
        (
            Problem("state", A=A, x0=[0, 1]),
            "2[e^(-t) - e^(-3t); e^(-3t)]",
            "constant-factor wrong-initial-state",
        ),
        (Problem("output", A=A, x0=[0, 1], C=[0, 1]), "5e^(-3t)", "wrong-initial-state"),
        (Problem("output", A=A, x0=[0, 1], C=[0, 1]), "e^(-3t) + e^(-t)", ""),
        (Problem("inverse", A=A), "[e^(-t), e^(-t) - e^(-3t); 0, e^(-3t)]", "not-inverted"),
        (
            Problem("transition", A="diag([1 1; 0 1], -1)"),
            "diag(e^-t [1 -t; 0 1], e^t)",
            "time-reversed",
        ),
        (Problem("eigenvalues", A=A), "1, 3", "sign"),
        (Problem("eigenvalues", A="diag(1, 1, 2)"), "1, 2, 2", "wrong-multiplicity"),
        (Problem("general", A=A), "c1[e^(-t); 0]", "too-few-solutions"),
        (
            Problem("general", A=A, B=[0, 3], u=[1]),
            "a e^(-t)[1; 0] + b e^(-3t)[-1; 1]",
            "missing-particular-solution",
        ),
        (Problem("steady", A=[[1]], B=[1], u=[2]), "-2", "no-steady-state"),
        (Problem("impulse", A=[[-1]], B=[1], C=[1], D=2), "e^(-t)", "missing-feedthrough"),
        (Problem("transfer", A=[[-1]], B=[1], C=[1], D=2), "1/(s + 1)", "missing-feedthrough"),
        (Problem("propagate", A=[[-1]], x0=[1], t0=1, t1=3), "e^(-3)", "ignored-t0"),
        (ODE, "A = [0 1; -5 -4]; B = [0; 1]; C = [1 0]; D = 0", "reversed-coefficients"),
        (ODE, "A = [0 1; 4 5]; B = [0; 1]; C = [1 0]; D = 0", "sign"),
        (ODE, "A = [0 1; -4 -5]; B = [0; 1]; C = [0 1]; D = 0", "wrong-numerator"),
    ],
)
def test_diagnoses_most_specific_first(problem, answer, codes):
    result = grade(problem, answer)
    assert (result.verdict, result.diagnoses) == ("incorrect", tuple(codes.split()))


def test_precomputed_mistakes_are_wrong_and_are_diagnosed_as_listed():
    problem = Problem("state", A=[[1, 1], [-1, 3]], B=[0, 1], u=[4], x0=[1, 2], t0=1)
    mistakes = likely_mistakes(asked(problem))
    assert len(mistakes) > 8
    for code, wrong in mistakes:
        assert code in grade(problem, asked(problem).type.text(wrong)).diagnoses
