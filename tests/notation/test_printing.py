import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tree_values import Evaluator, close, mp

from eigendrill import read
from eigendrill.algebra.calculus import shift
from eigendrill.algebra.expsum import ZERO, ExpSum, as_sum, exponential, impulse, step
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.polynomial import Polynomial
from eigendrill.algebra.roots import roots
from eigendrill.algebra.surd import IMAGINARY_UNIT, ratio
from eigendrill.notation.tree import Call, Name, Product, Value, Words, whole
from eigendrill.notation.write.plain_text import INVERSE_LAPLACE
from eigendrill.notation.write.typeset import by_modes
from eigendrill.notation.write.writers import TypstWriter, to_latex, to_text


def value_of(text):
    return read(text, (1, 1)).value[0, 0]


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("2e^(-t)cos(3t) - e^(-t)sin(3t)", r"e^{-t}(2\cos 3t - \sin 3t)"),
        ("e^(-t)/2 - e^(-3t)/2", r"\frac{1}{2}(e^{-t} - e^{-3t})"),
        ("1/2 - cos(2t)/2", r"\frac{1}{2}(1 - \cos 2t)"),
        ("2t e^(-t) - e^(-t)", r"(2t - 1)e^{-t}"),
        ("-t e^t", r"-te^{t}"),
        ("e^(-t/2)", r"e^{-t/2}"),
        ("e^(1 - 2t)", r"e^{-2t + 1}"),
        ("(t - 1)e^(1 - t)", r"(t - 1)e^{-(t - 1)}"),
        ("t e^(1 - t)", r"te^{-(t - 1)}"),
        ("e^(1 - 2t) heaviside(t - 1/2)", r"e^{-2(t - 1/2)}\,H\left(t - \frac{1}{2}\right)"),
        ("cos(t) heaviside(t - 1)", r"\cos(t)\,H(t - 1)"),
        ("2delta(t) + e^(-t)", r"e^{-t} + 2\delta(t)"),
        ("e^((sqrt(2) - 1)t)", r"e^{(-1 + \sqrt{2})t}"),
        ("-1/2 - sqrt(5)/2", r"-\frac{1 + \sqrt{5}}{2}"),
        ("0", "0"),
    ],
)
def test_textbook_form(text, latex):
    assert to_latex(Value(value_of(text))) == latex


def test_polynomials_in_s_run_downward():
    assert to_text(Value(Polynomial((2, -1, 1)), "s")) == "s^2 - s + 2"


def test_a_rounded_number_has_five_digits_unless_it_is_whole():
    root = roots(Polynomial((1, 1, 0, 1)))[0][0]
    assert to_text(Value(root)) == "-0.68233"
    assert to_text(Value(exponential(root) * (root * root.inverse()))) == "e^(-0.68233t)"


@pytest.mark.parametrize(
    ("node", "text", "latex", "typst"),
    [
        (Call("dot", [Name("x_1")]), "x1'", r"\dot{x}_1", "dot(x)_(1) "),
        (
            Call(INVERSE_LAPLACE, [Name("s")]),
            "ℒ⁻¹(s)",
            r"\mathcal{L}^{-1}(s)",
            "ℒ^(-1)(s)",
        ),
        (Product([whole(2), Words(" Ω")]), "2 Ω", r"2\text{ }\Omega", '2" Ω"'),
        (
            Words('5% "a_b"\\'),
            '5% "a_b"\\',
            r'\text{5\% "a\_b"\textbackslash{}}',
            r'"5% \"a_b\"\\"',
        ),
    ],
)
def test_spellings(node, text, latex, typst):
    assert (to_text(node), to_latex(node), TypstWriter().write(node)) == (text, latex, typst)


def test_the_imaginary_unit_is_respelled_but_a_current_is_not():
    node = Product([Name("i"), Name("i_L"), Name("x_1")])
    assert to_latex(node, {"i": "j", "x": "q"}) == "ji_Lq_1"


rationals = st.builds(ratio, st.integers(-4, 4), st.integers(1, 3))
reals = rationals | st.builds(lambda a, b: a + b * ratio(1, 1, 2), rationals, rationals)
numbers = reals | st.builds(lambda a, b: a + b * IMAGINARY_UNIT, reals, rationals)


@st.composite
def terms(draw):
    mode = ExpSum({(draw(numbers), draw(st.integers(0, 2)), 0, None): 1}) * draw(numbers)
    if draw(st.booleans()):
        mode += ExpSum(
            {(r.conjugate(), *rest): c.conjugate() for (r, *rest), c in mode.terms.items()}
        )
    delay = draw(st.sampled_from([1, 2, ratio(1, 2)]))
    gate = draw(st.sampled_from([1, step(delay), impulse(delay)]))
    return shift(mode, draw(st.sampled_from([0, delay]))) * gate


sums = st.lists(terms(), max_size=3).map(lambda parts: sum(parts, ZERO))
quick = settings(max_examples=150, derandomize=True, deadline=None, database=None)


@quick
@given(sums)
def test_plain_text_reads_back_with_one_meaning(function):
    reading = read(to_text(Value(function)), (1, 1))
    assert as_sum(reading.value[0, 0]) == function
    assert not reading.notes


@quick
@given(sums)
def test_latex_reads_back_and_is_tidy(function):
    latex = to_latex(Value(function))
    assert as_sum(value_of(latex)) == function
    assert not re.search(r"[-+] *[-+]|(?<![\d/])1 ?(\\cdot|[et(])", latex)


@settings(quick, max_examples=40)
@given(st.lists(sums, min_size=2, max_size=2))
def test_a_matrix_by_modes_is_the_same_matrix(entries):
    matrix, at = Matrix.column(entries), {"t": mp.mpf("2.3")}
    assert close(Evaluator().value(by_modes(matrix), at), Evaluator().value(Value(matrix), at))


def test_a_number_and_the_equal_constant_function_do_not_confuse_the_cache():
    draw = random.Random(0)
    for _ in range(20_000):
        k = 7 * draw.randrange(1500) + 1
        value = draw.choice([ratio(k, 7), as_sum(ratio(k, 7))])
        assert to_text(Value(value)) == f"{k}/7"
