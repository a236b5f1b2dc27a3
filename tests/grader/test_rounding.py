"""A rounded number is judged by the digits that were typed, in whatever form."""

import pytest
import rounded_answers

from eigendrill import Problem, Rubric, grade

RINGING = Problem("output", A=[[0, 1], [-101, -2]], C=[1, 0], x0=[1, 0])
SWING = Problem("output", A=[[0, 2], [-2, 0]], C=[1, 0], x0=[-3, 4])
GOLDEN = Problem("eigenvalues", A=[[0, 1], [-1, -3]])
GOLDEN_STATE = Problem("state", A=[[0, 1], [-1, -3]], x0=[1, 0])
DECAY = Problem("state", A=[[-1]], x0=[1])
LAG = Problem("transfer", A=[[-3]], B=[3], C=[1])
LATE = Problem("state", A=[[-3]], B=[1], u="delta(t - 40/3)")
LATE_GROWTH = Problem("state", A=[[3]], B=[1], u="delta(t - 40/3)")
# Its eigenvectors are (1, 0.9001…) and (1, 0.9602…), so their rounding is much magnified.
NARROW = Problem("transition", A="[1, 1; 0.9001, 0.9602] diag(-1, -2) [1, 1; 0.9001, 0.9602]^-1")

CASES = [
    (RINGING, "1.00 e^(-t) sin(10t + 1.47)", "correct"),
    (RINGING, "e^(-t) sin(10t + 1.47)", "correct"),
    (RINGING, "1.0 e^(-t) sin(10t + 1.5)", "rounding"),
    (RINGING, "e^(-t) sin(10t + 1.5)", "rounding"),
    (RINGING, "1.00 e^(-t) sin(10t + 1.49)", "wrong"),
    (RINGING, "1.03 e^(-t) sin(10t + 1.47)", "wrong"),
    (SWING, "5cos(2t - 127°)", "correct"),
    (SWING, r"5\cos(2t - 127^\circ)", "correct"),
    (SWING, "5cos(2t - 127*pi/180)", "correct"),
    (SWING, "5sin(2t - 37°)", "correct"),
    (SWING, "5cos(2t - 130°)", "rounding"),
    (SWING, "5cos(2t - 124°)", "wrong"),
    (SWING, "5cos(2t - 135°)", "wrong-initial-state"),
    (GOLDEN, "(-3 ± 2.24)/2", "correct"),
    (GOLDEN, ["(-3 + 2.24)/2", "(-3 - 2.24)/2"], "correct"),
    (GOLDEN, "(-3 ± 2.2)/2", "rounding"),
    (GOLDEN, "(-3 ± 2.26)/2", "wrong"),
    (GOLDEN_STATE, "e^(-1.5t)[cosh(1.12t) + 1.34sinh(1.12t); -0.894sinh(1.12t)]", "correct"),
    (GOLDEN_STATE, "e^(-1.5t)[cosh(1.1t) + 1.3sinh(1.1t); -0.89sinh(1.1t)]", "rounding"),
    (GOLDEN_STATE, "e^(-1.5t)[cosh(1.1t) + 2.3sinh(1.1t); -0.89sinh(1.1t)]", "wrong"),
    (DECAY, "0.368^t", "correct"),
    (DECAY, "2.72^(-t)", "correct"),
    (DECAY, "2.7^(-t)", "rounding"),
    (LAG, "1/(0.333s + 1)", "correct"),
    (LAG, "1/(0.33s + 1)", "rounding"),
    (LAG, "1/(0.353s + 1)", "wrong"),
    (LATE, "e^(-3(t - 13.3))u(t - 13.3)", "correct"),
    (LATE, "e^(-3(t - 13.3))u(t - 13.5)", "wrong"),
    (LATE, "0.9e^(-3(t - 40/3))u(t - 40/3)", "wrong"),
    (LATE_GROWTH, "e^(3(t - 13.3))u(t - 13.3)", "correct"),
    (LATE_GROWTH, "0.9e^(3(t - 40/3))u(t - 40/3)", "wrong"),
    (NARROW, "P = [1, 1; 0.900, 0.960]; e^(At) = P diag(e^-t, e^(-2t)) P^-1", "correct"),
    (NARROW, "P = [1, 1; 0.900, 0.965]; e^(At) = P diag(e^-t, e^(-2t)) P^-1", "wrong"),
]


def outcome(result):
    if result.verdict != "incorrect":
        return result.verdict
    return " ".join(result.diagnoses) or "wrong"


@pytest.mark.parametrize(("problem", "answer", "wanted"), CASES)
def test_outcome(problem, answer, wanted):
    assert outcome(grade(problem, answer)) == wanted


@pytest.mark.parametrize("form", rounded_answers.FORMS)
def test_three_digits_pass_two_are_rounding_and_a_wrong_one_fails(form):
    for seed in range(4):
        problem, answers = rounded_answers.answers(form, seed)
        for kind, answer in answers.items():
            assert rounded_answers.is_as_promised(kind, grade(problem, answer)), (kind, answer)


def test_a_tighter_tolerance_asks_for_more_digits():
    tight = Rubric(tolerance=0.0001)
    assert outcome(grade(RINGING, "1.00 e^(-t) sin(10t + 1.47)", rubric=tight)) == "rounding"
    assert outcome(grade(RINGING, "1.0050 e^(-t) sin(10t + 1.4711)", rubric=tight)) == "correct"
    assert outcome(grade(SWING, "5cos(2t - 127°)", rubric=Rubric(tolerance=0))) == "rounding"


def test_a_rounded_entry_keeps_its_credit_beside_a_wrong_one():
    problem = Problem("state", A=[[0, 1], [-101, -2]], x0=[1, 0])
    result = grade(problem, "[1.00 e^(-t) sin(10t + 1.47); -11.1 e^(-t) sin(10t)]")
    assert result.entries == ((True,), (False,))


def test_rates_that_no_rounding_explains_are_still_named():
    assert outcome(grade(DECAY, "0.388^t")) == "wrong-rates"


def test_one_solution_rounded_in_two_ways_is_not_two():
    problem = Problem("general", A=[[0, 1], [-1, -3]])
    answer = "c1 e^(-0.382t)[1; -0.382] + c2 e^(-0.382t)[2.62; -1]"
    assert grade(problem, answer).verdict == "undecided"
