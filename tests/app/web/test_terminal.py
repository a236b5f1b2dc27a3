import io
from collections import Counter

import pytest

from eigendrill.asks.problem import reference
from eigendrill.commands.practice import command
from eigendrill.systems.errors import InvalidProblem
from eigendrill.web.topics import Choice

ANSWER = reference(Choice(seed=5).problem)


@pytest.fixture
def practise(monkeypatch, capsys):
    def run(*lines, **options):
        monkeypatch.setattr("sys.stdin", io.StringIO("".join(f"{line}\n" for line in lines)))
        command(seed=5, **options)
        return capsys.readouterr().out

    return run


def test_a_wrong_answer_a_hint_then_a_right_one(practise):
    printed = practise("[1, 0; 0, 1]", "1 + @", "hint", str(ANSWER), "quit")
    expected = [
        "Not yet",
        "Φ11(t) WRONG",
        "No attempt was used",
        "Step 1 of",
        "Correct",
        "--seed 6",
    ]
    places = [printed.index(text) for text in expected]
    assert places == sorted(places)
    assert "Step 2 of" not in printed
    assert printed.endswith("Solved 1 of 1; 0 at the first try with no hint.\n")


@pytest.mark.parametrize(
    "lines",
    [
        ["1 + @", str(ANSWER)],
        ["boxes", *sum(ANSWER.cells, ())],
        str(ANSWER).replace(";", ";\n").splitlines(),
    ],
    ids=["after unreadable text", "box by box", "pasted over lines"],
)
def test_ways_to_be_right_at_the_first_try(practise, lines):
    assert practise(*lines).endswith("Solved 1 of 1; 1 at the first try with no hint.\n")


def test_problems_lean_toward_what_was_missed(practise):
    lines = practise("[1, 0; 0, 1]", *["next"] * 30).splitlines()
    drawn = Counter(line.split()[-3] for line in lines if "--eigenvalues" in line)
    [(commonest, times), *_] = drawn.most_common()
    assert (commonest, len(drawn) > 1, times > 15) == ("distinct", True, True)


def test_a_bad_option_is_refused_before_anything_is_asked(practise):
    with pytest.raises(InvalidProblem, match="laplace"):
        practise(method="laplase")


@pytest.mark.parametrize("begun", [["boxes", "1"], ["[1, 0; 0"]], ids=["boxes", "open bracket"])
def test_a_command_is_obeyed_in_the_middle_of_an_answer(practise, begun):
    assert "Step 1 of" in practise(*begun, "hint")
    assert practise(*begun, "q", str(ANSWER)).endswith("0 of 0; 0 at the first try with no hint.\n")


def test_a_realization_is_explained_before_and_after(practise):
    printed = practise("x1' = x2, x2' = -x1 + u, y = x1", ask="realization")
    assert "type A = […]; B = […]" in printed
    assert "Read as: [A, B; C, D] = [0, 1, 0; -1, 0, 1; 1, 0, 0]" in printed
