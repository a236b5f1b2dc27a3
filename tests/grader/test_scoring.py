import pytest

from eigendrill import Problem, Rubric, grade

A = [[-1, 2], [0, -3]]
EIGENVALUES, TRANSITION = Problem("eigenvalues", A=A), Problem("transition", A=A)
STATE = Problem("state", A=A, x0=[1, 2])
CONSTANT_FIRST = Problem("state", A=[[0, 0], [1, -1]], x0=[2, 5])
WRONG_PHI = "[e^(-t), e^(-t) + 4e^(-3t); 0, e^(-3t)]"


@pytest.mark.parametrize(
    ("problem", "answer", "score"),
    [
        (TRANSITION, WRONG_PHI, 2 / 3),
        (TRANSITION, "[e^(-t), e^(-t) - e^(-3t); t, e^(-3t)]", 3 / 4),
        (TRANSITION, "[0 0; 0 0]", 0),
        (TRANSITION, "I", 0),
        (CONSTANT_FIRST, "[2; 5]", 0),
        (CONSTANT_FIRST, "[2; t]", 0),
        (Problem("state", A=A, B=[0, 1], u=[1]), "[0; 0]", 0),
        (EIGENVALUES, "-3, -3", 1 / 2),
    ],
)
def test_credit_by_entry_leaves_luck_out(problem, answer, score):
    assert grade(problem, answer).score == pytest.approx(score, abs=1e-6)


def test_the_rubric_changes_the_credit():
    negated = "-[3e^(-t) - 2e^(-3t); 2e^(-3t)]"
    assert grade(STATE, negated).score == 0.5
    assert grade(STATE, negated, rubric=Rubric(credit={"sign": 0.9})).score == 0.9
    assert grade(TRANSITION, WRONG_PHI, rubric=Rubric(entry_credit=0)).score == 0


def test_without_a_diagnosis_the_failed_check_is_named():
    result = grade(TRANSITION, WRONG_PHI)
    assert result.entries == ((True, False), (True, True))
    assert result.feedback[:2] == (
        "Entry (1, 2) is not right.",
        "At t = 0 your matrix is not the identity.",
    )
    fits_at_zero = grade(TRANSITION, "[e^(-t), 2e^(-t) - 2e^(-3t); 0, e^(-3t)]")
    assert fits_at_zero.feedback[1:] == ("Differentiate your answer: it does not satisfy Φ' = AΦ.",)


@pytest.mark.parametrize(
    ("problem", "answer", "earlier"),
    [
        (STATE, "[3e^(-t) + 8e^(-3t); 2e^(-3t)]", [(EIGENVALUES, "?"), (TRANSITION, WRONG_PHI)]),
        (TRANSITION, "(2e^(-t) - e^(-2t))I + (e^(-t) - e^(-2t))A", [(EIGENVALUES, "-1, -2")]),
        (
            TRANSITION,
            "[2e^(-t) - e^(-2t), 2e^(-t) - 2e^(-2t); 0, e^(-2t)]",
            [(EIGENVALUES, "-2, -1")],
        ),
        (Problem("output", A=A, x0=[1, 2], C=[1, 1]), "t + e^t", [(STATE, "[t; e^t]")]),
    ],
)
def test_follow_through_earns_its_credit_and_says_so(problem, answer, earlier):
    result = grade(problem, answer, earlier=earlier)
    assert (result.score, result.diagnoses[0]) == (1, "follow-through")
    assert "your own earlier answer" in result.feedback[0]
    assert grade(problem, answer).score < 1
    assert grade(problem, answer, earlier=earlier, rubric=Rubric(follow_through=0.8)).score == 0.8


@pytest.mark.parametrize(
    ("problem", "answer", "earlier"),
    [
        (STATE, "[0; 0]", (TRANSITION, "[0 0; 0 0]")),
        (STATE, "[1; 2]", (TRANSITION, "[1 0; 0 1]")),
        (STATE, "[e^t; 2e^t]", (TRANSITION, "e^t I")),
        (STATE, "[3; 2]", (TRANSITION, "[1 1; 0 1]")),
        (TRANSITION, "I + tA", (EIGENVALUES, "0, 0")),
    ],
)
def test_a_trivial_answer_carries_nothing_forward(problem, answer, earlier):
    assert grade(problem, answer, earlier=[earlier]).score == 0
