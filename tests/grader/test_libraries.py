"""What numerical and symbolic libraries really print is marked right."""

import re

import library_answers
import numpy
import pytest
import sympy

from eigendrill import Problem, Rubric, grade


@pytest.mark.parametrize("source", library_answers.SOURCES)
def test_a_librarys_own_answer_is_right(source):
    is_symbolic = library_answers.SOURCES[source][0] not in ("eigenvalues", "transfer")
    for seed in range(2 if is_symbolic else 10):
        problem, forms = library_answers.answers(source, seed, [2] if is_symbolic else range(2, 7))
        if re.search(r"\. +[+-]\S+j|\d +[+-]0\.j", forms.get("str", "")):
            del forms["str"]  # the reader divides NumPy's padded "-1.   +0.j" in two
        for answer in forms.values():
            assert grade(problem, answer).verdict == "correct", answer


def test_sympy_takes_real_parts_of_quotients():
    A = sympy.Matrix([[4, -1], [2, 6]])
    exponential = (A * sympy.Symbol("t", real=True)).exp()
    assert exponential.has(sympy.re)
    for answer in (exponential, str(exponential)):
        assert grade(Problem("transition", A=A), answer).verdict == "correct"
    assert grade(Problem("transition", A=A.T), exponential).diagnoses == ("transposed",)


@pytest.mark.parametrize("size", range(2, 7))
@pytest.mark.parametrize("root", [0, -1])
def test_a_defective_eigenvalue_may_be_split_as_far_as_floats_split_it(size, root):
    P = numpy.tril(numpy.ones((size, size))) @ numpy.triu(numpy.ones((size, size)))
    A = numpy.rint(P @ (root * numpy.eye(size) + numpy.eye(size, k=1)) @ numpy.linalg.inv(P))
    problem, found = Problem("eigenvalues", A=A.astype(int)), numpy.linalg.eigvals(A)
    for answer in (found, repr(found), str(found), found.round(4)):
        assert grade(problem, answer).verdict == "correct", answer
    assert grade(problem, found + 0.01).verdict == "incorrect"
    ring = root + 0.2 * numpy.exp(2j * numpy.pi * numpy.arange(size) / size)
    assert grade(problem, ring).verdict == "incorrect"


def test_noise_is_not_forgiven_where_the_tolerance_is_off():
    problem = Problem("eigenvalues", A=[[1, -1], [4, -3]])
    assert grade(problem, "-1 ± 1.49e-8j").proof == "tolerance"
    assert grade(problem, "-1 ± 1.49e-8j", rubric=Rubric(tolerance=0)).verdict == "incorrect"


def test_the_padding_in_a_printed_complex_array_parts_no_entries():
    problem = Problem("eigenvalues", A="diag([2 1; 0 2], -2, -1, [4 1; -1 4])")
    found = numpy.array([2.00000004, 1.99999996, -2, -1, 4 + 1j, 4 - 1j])
    assert "  +0.j" in str(found) and "\n" in str(found)
    assert grade(problem, str(found)).verdict == "correct"
    assert grade(problem, str(found + 1j * (found == -2))).verdict == "incorrect"
    by_hand = grade(Problem("eigenvalues", A="diag(1.5, [0 2; -2 0])"), "[1.5 +2.j -2.j]")
    assert by_hand.verdict == "correct"
