"""Seeds draw and deal the problems that they did in version 0.1.0."""

import pytest
from released.observations import dealt_class, drawn, recorded


@pytest.mark.parametrize(
    ("ask", "options", "expected"),
    [pytest.param(*draw, id=f"{draw[0]} {draw[1]}") for draw in recorded("draws")],
)
def test_a_seed_keeps_its_problem_and_hand_work(ask, options, expected):
    assert drawn(ask, options) == expected


def test_a_class_is_dealt_the_same_problems_and_codes(tmp_path):
    assert dealt_class(tmp_path) == recorded("class")
