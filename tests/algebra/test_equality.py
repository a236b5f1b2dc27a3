import pytest

from eigendrill import read
from eigendrill.algebra.equality import equal


def outcome(first, second, start=0):
    return equal(read(first).value[0, 0], read(second).value[0, 0], start)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("tan(t)cos(t)", "sin(t)"),
        ("(e^(2t) - 1)/(e^t - 1)", "e^t + 1"),
        ("13cos(t - atan(12/5))", "5cos(t) + 12sin(t)"),
        ("sqrt(5)sin(t + acos(1/sqrt(5)))", "sin(t) + 2cos(t)"),
        ("sin(t + pi/3)", "sin(t)/2 + sqrt(3)cos(t)/2"),
        ("6^t", "2^t*3^t"),
        ("sqrt(t^2)", "t"),
        ("ln(e^t*2)", "t + ln(2)"),
        ("abs(t)", "t"),
        ("u(t)", "1"),
        ("1/(e - 1) + 1", "e/(e - 1)"),
    ],
)
def test_equal_forms_are_proved_equal(first, second):
    assert outcome(first, second) is True


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("cos(pi*t)", "cos(355t/113)"),
        ("ln(1 + t)", "t - t^2/2"),
        ("e^t + pi*e^(-60)", "e^t"),
        ("pi*u(t - 500)", "0"),
        ("pi*delta(t - 1)", "3delta(t - 1)"),
        ("sqrt(sin(t)^2)", "sin(t)"),
        ("u(t - 1)", "1"),
    ],
)
def test_different_forms_are_proved_different(first, second):
    assert outcome(first, second) is False


def test_only_times_from_the_start_count():
    assert outcome("u(t - 1)", "1", start=1) is True


def test_agreement_at_sample_points_proves_nothing():
    assert outcome("sqrt((t - 500)^2)", "500 - t") is not True
