"""The names of version 0.1.0 beyond the signatures, flags and routes in app/test_pins.py."""

import inspect
import json
from importlib import import_module

import pytest
import sympy
from released.observations import prairielearn_variant, recorded

import eigendrill
from eigendrill import InvalidProblem, Problem, Rubric, UnreadableAnswer, grade, read, solve
from eigendrill.generator.draw import generate_parts, hand_work

PROBLEM = Problem(ask="state", A=[[-2]], x0=[3])


def test_the_target_of_the_installed_script():
    assert callable(import_module("eigendrill.launch").main)


def test_the_module_that_gradescopes_scripts_run():
    module = import_module("eigendrill.exports.gradescope_runtime")
    assert "__main__" in inspect.getsource(module)


def test_an_exported_server_py_draws_and_grades():
    hooks, data = prairielearn_variant()
    assert json.loads(data["correct_answers"]["problems"]) == recorded("prairielearn")
    hooks["test"](data | {"test_type": "correct"})  # fills the boxes
    data["submitted_answers"] = dict(data["raw_submitted_answers"])
    hooks["parse"](data)
    hooks["grade"](data)
    assert (data["format_errors"], data["score"]) == ({}, 1)


def test_drawing_takes_its_arguments_by_name():
    (part,) = generate_parts(asks=["state"], size=2, eigenvalues="complex", seed=7)
    assert part == eigendrill.generate("state", 2, "complex", 7)
    assert hand_work(problem=Problem(ask="transition", A=[[0, 1], [-2, -3]])) == 57


def test_a_problem_shows_what_it_was_given():
    problem = Problem(ask="output", A=[[-2]], B=[1], C=[[4]], D=[[5]], x0=[3], t0=1, u="t")
    assert [getattr(problem, name) for name in "ABCD"] == [((k,),) for k in (-2, 1, 4, 5)]
    assert (problem.ask, problem.x0, problem.t0, problem.u) == ("output", (3,), 1, ("t",))
    assert (problem.ode, problem.t1, problem.story) == (None, None, None)
    assert (problem.parameters, problem.states) == ((), ())


def test_a_result_holds_plain_values():
    result = grade(PROBLEM, "-3e^(-2t)", rubric=Rubric(credit={"sign": 0.8}))
    assert (result.verdict, result.score, result.proof) == ("incorrect", 0.8, "exact")
    assert (result.entries, result.diagnoses[0]) == (((False,),), "sign")
    assert result.feedback
    assert all(isinstance(sentence, str) for sentence in result.feedback)
    assert str(result.reading) == str(read("-3e^(-2t)"))


def test_a_reading():
    reading = read("[1/2, 3]")
    assert reading.to_sympy() == sympy.Matrix([[sympy.Rational(1, 2), 3]])
    assert r"\frac{1}{2}" in reading.latex
    assert read(str(reading)).to_sympy() == reading.to_sympy()
    notes = read("1/2t").notes
    assert notes
    assert all(isinstance(note, str) for note in notes)


def test_a_solution():
    solution = solve(PROBLEM, method="laplace")
    assert (solution.problem, solution.method) == (PROBLEM, "laplace")
    assert all(str(step) in str(solution) for step in solution.steps)
    answer = solution.answer
    for form in (str(answer), answer.latex, answer.cells, answer.to_sympy()):
        assert grade(PROBLEM, form).verdict == "correct"
    assert answer.approximate is False


def test_the_errors_say_where():
    with pytest.raises(InvalidProblem, match="square") as invalid:
        Problem(ask="transition", A=[[1, 2]])
    with pytest.raises(UnreadableAnswer) as unreadable:
        read("1 + §")
    assert (invalid.value.field, unreadable.value.place) == ("A", 4)
    assert unreadable.value.reason in str(unreadable.value)
    assert isinstance(invalid.value, ValueError)
    assert isinstance(unreadable.value, ValueError)
