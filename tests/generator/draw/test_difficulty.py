import pytest

from eigendrill.asks.drawing import generate, hand_work
from eigendrill.asks.problem import Problem
from eigendrill.generator.draw.options import DIFFICULTIES

QUESTIONS = [
    {"ask": "transition"},
    {"ask": "transition", "size": 3, "eigenvalues": "repeated"},
    {"ask": "state", "eigenvalues": "complex"},
    {"ask": "steady"},
    {"ask": "realization", "size": 3},
]


def works(question, difficulty):
    return [hand_work(generate(seed=s, difficulty=difficulty, **question)) for s in range(25)]


def test_the_measure_on_the_documented_example():
    A, polynomial, roots, answer = (
        3 + 4 + 4,
        3 + 4 + 4,
        3 + 4,
        (4 + 3) + (3 + 3) + (4 + 4) + (3 + 4),
    )
    assert hand_work(Problem("transition", A=[[0, 1], [-2, -3]])) == A + polynomial + roots + answer


def test_a_denominator_and_a_conjugate_pair_count_as_they_are_written():
    A, polynomial, roots = 3 + 5, 3 + 5, 4 + 4
    answer = 3 + (3 + 4) + 4 + 3  # cos 2t, (1/2) sin 2t, -2 sin 2t, cos 2t
    assert hand_work(Problem("transition", A=[[0, 1], [-4, 0]])) == A + polynomial + roots + answer


def test_an_instructors_own_problem_can_be_measured():
    small = hand_work(Problem("eigenvalues", A=[[0, 1], [-2, -3]]))
    cubic = Problem("transition", A=[[0, 1, 0], [0, 0, 1], [-1, -1, 0]])
    assert hand_work(cubic) > hand_work(generate(model="mass-spring", letters=True)) > small


@pytest.mark.parametrize("question", QUESTIONS, ids=str)
def test_the_levels_are_narrow_and_in_order(question):
    easy, medium, hard = (works(question, level) for level in DIFFICULTIES)
    assert max(easy) < min(medium)
    assert max(medium) < min(hard)
    for band in (easy, medium, hard, works(question, None)):
        assert max(band) * 90 <= min(band) * 110
