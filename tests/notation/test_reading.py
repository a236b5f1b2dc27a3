"""Named tables of what people type. The expected values are SymPy text."""

import pytest
import sympy

from eigendrill import UnreadableAnswer, read

SCALARS = {
    "4te^(-3t) + t(t - 1)": "4*t*exp(-3*t) + t*(t - 1)",
    "tcost - sin 3t cos 2t": "t*cos(t) - sin(3*t)*cos(2*t)",
    "e^-tcos(t)": "exp(-t)*cos(t)",
    "e^-t^2": "exp(-t**2)",
    "cos 2(t-1)": "cos(2*t - 2)",
    "cos t (1+t)": "cos(t)*(1 + t)",
    "sin²t + sin^-1(1/2)": "sin(t)**2 + pi/6",
    "3𝑒⁻²ᵗ": "3*exp(-2*t)",
    "e\u200b^(–t)\u00a0+ ½t": "exp(-t) + t/2",
    "1e3 + 2.5*^-1 t": "1000 + t/4",
    "np.exp(-t)*np.cos(2*t)": "exp(-t)*cos(2*t)",
    "In[1]:= f[t]\nOut[1]= 3 E^-t - E^(-4 t) Sqrt[3]": "3*exp(-t) - sqrt(3)*exp(-4*t)",
    "〖e〗^(-t) sin\u2061〖2t〗": "exp(-t)*sin(2*t)",
    r"\sqrt3t + \sqrt[3]{8} + e^\frac t2": "sqrt(3)*t + 2 + exp(t/2)",
    r"\cos\frac{\sqrt3}{2}t + \cos{2}t": "cos(sqrt(3)*t/2) + cos(2*t)",
    r"\operatorname{e}^{-t}\operatorname{sin}\mleft(t\mright)": "exp(-t)*sin(t)",
    r"$$x(t) = \boxed{{e^{-t} \over 2}}$$": "exp(-t)/2",
    r"e^{-t}, \quad t \ge 0": "exp(-t)",
    "Answer: e^(-t) for t >= 0.": "exp(-t)",
    "x = 1/3 ≈ 0.33": "1/3",
    "θ(t-1) + ε(t-1) + H(t-3) + UnitStep[t-3]": "2*Heaviside(t-1) + 2*Heaviside(t-3)",
    "δ(t) + δ'(t-1) + dirac(1, t-1)": "DiracDelta(t) + 2*DiracDelta(t - 1, 1)",
    r"\begin{cases} t, & \text{if } t<1 \\ 1, & \text{otherwise}\end{cases}": (
        "t + (1 - t)*Heaviside(t - 1)"
    ),
    "Piecewise((0, t < 1), (exp(-t), True))": "exp(-t)*Heaviside(t - 1)",
}
TWO_READINGS = {
    "e^3t(1+t)": "exp(3*t)*(1 + t)",
    "e^-2(t-1)": "exp(2 - 2*t)",
    "e^-0.5t + e^√2t": "exp(-t/2) + exp(sqrt(2)*t)",
    "E^2 t": "exp(2)*t",
    "e^-t/3": "exp(-t)/3",
    "1/4t": "t/4",
    "sin t/2": "sin(t)/2",
    "sin 2*t": "sin(2*t)",
    "√3t": "sqrt(3)*t",
    "2e-3": "1/500",
    "1½ t": "3*t/2",
    "1,5e^t": "3*exp(t)/2",
    "t*1(t - 2)": "t*Heaviside(t - 2)",
    r"e^2t\cdot 3": "3*exp(2)*t",
    "y = 2e^t = e^t": "exp(t)",
}
VECTORS = [
    "(t, 2t)", "<t, 2*t>", "t[1 2]'", "[1 t; 2 t]", "[[t][2t]]", r"t\binom{1}{2}", "t\n2t",
    "Vector[column](2, {(1) = t, (2) = 2*t})", "[1 0; 2 0].{t, 5}", "x2 = 2t, x1 = t",
    "x1 = t x2 = 2x1", "v = 2t and x = t", "x(1) = t; x(2) = 2t", "[x1; x2] = [t; 2t]",
    "[Eq(x(t), t), Eq(y(t), 2*t)]", ">> x = expm(A*t)*x0\nx =\n t\n 2*t", "[a; 2a] where a = t",
    r"\left\{\begin{array}{l} x_1 = t \\ x_2 = 2t\end{array}\right.", "[0,5*2t; 0,4*5t]",
    r"\begin{aligned} x_1 &= 3t \\ &- 2t \\ x_2 &= 2t\end{aligned}",
]  # fmt: skip
MATRICES = [
    "{{1 + 0 t, t 1}, {0, 1}}",
    "1 t\n0 1", "[1 t]\n[0 1]", "[[1 t]\n [0 1]]", "(1 t; 0 1)", "1, t; 0, 1", "[1  1 t; 0  1]",
    "array([[1., t],\n  [0., 1.]], dtype=object)", "Matrix(2,2,[1,t,0,1])", "<<1|t>,<0|1>>",
    "I + t[0 1; 0 0]", "eye(2) + t*[0 0; 1 0]^T", "inv([1 -t; 0 1])", "[■8(1&t@0&1)]",
    r"\pmatrix{1 & t \cr 0 & 1}", "Φ22 = 1, Φ12 = t, Φ21 = 0, Φ11 = 1", "[1 1; 0 1].*[1 t; 5 1]",
    r"\Phi(t) = \mathcal{L}^{-1}\{(sI-A)^{-1}\} = \begin{bmatrix}1&t\\[2pt]0&1\\\end{bmatrix}",
    "P = diag(t, 1); J = [1 1; 0 1]; P*J*inv(P)",
]  # fmt: skip
REFUSED = {
    "": "empty",
    "3e−t": "lost its \\^",
    "e3t": "unclear",
    "e −2t": "lost its",
    "ln y = t": "Only a name",
    "y(t-1) = t": "Only a name",
    "y != t": "empty",
    r"\placeholder{}e^{t}": "still empty",
    "e^{-2}{}^{t}": "Two exponents",
    "t2": "t\\^2 or 2t",
    "4e-2t": "e\\^\\(-2t\\)",
    "2 3": "operator",
    "t.2": "point",
    "(1 + t": "never closed",
    "(1 + t]": "does not match",
    "1 + t)": "closes nothing",
    "t +": "missing",
    "e^(2x)": '"x" is not known',
    "x' = e^t": "Only a name",
    "2x = e^t": "Only a name",
    "x = t, x = 1": "twice",
    "1/(sin(t)^2 + cos(t)^2 - 1)": "divides by zero",
    r"\int_0^t e^{\tau}d\tau": "restates",
    "exp([1 0; 0 2]t)": "restates",
    "[1, 2; 3]": "different lengths",
    "[1; 2] + 1": "adds a number to a matrix",
    "[x2; x1] = t[1; t]": "order",
    "1 ± t": "two answers",
    "log10(t)": "natural",
    "-t\n2e + 1": "no exponent",
    "1.0e+03 *\n1 2\n3 4": "scale factor",
    "\x08egin{bmatrix}": "backslash",
    r"\foo{t}": "not known",
    "f(t) = f(t) + g(t), g(t) = f(t)": "circle",
}


def assert_reads_as(reading, wanted):
    difference = reading.to_sympy() - sympy.Matrix(wanted)
    assert difference.applyfunc(
        lambda x: sympy.expand(x.rewrite(sympy.cos, sympy.exp).rewrite(sympy.sin, sympy.exp))
    ).is_zero_matrix
    assert read(str(reading), reading.value.shape).value == reading.value
    assert read(reading.latex, reading.value.shape, dialect="latex").value == reading.value


@pytest.mark.parametrize("text", SCALARS)
def test_one_reading_has_no_note(text):
    reading = read(text, (1, 1))
    assert_reads_as(reading, [SCALARS[text]])
    assert not reading.notes


@pytest.mark.parametrize("text", TWO_READINGS)
def test_two_readings_take_the_usual_one_with_a_note(text):
    reading = read(text, (1, 1))
    assert_reads_as(reading, [TWO_READINGS[text]])
    assert reading.notes


@pytest.mark.parametrize("text", VECTORS)
def test_vectors(text):
    assert_reads_as(read(text, (2, 1)), ["t", "2*t"])


@pytest.mark.parametrize("text", MATRICES)
def test_matrices(text):
    assert_reads_as(read(text, (2, 2)), [[1, "t"], [0, 1]])


@pytest.mark.parametrize("text", REFUSED)
def test_refusals_say_why(text):
    with pytest.raises(UnreadableAnswer, match=REFUSED[text]):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "[e^t 0; 0 e^t]",
        "[1,0;0,1]",
        "[1,2;3,4]",
        "[1,2,3]",
        "2 e^t",
        "[cos(t) -sin(t); sin(t) cos(t)]",
        "x1 = t, x3 = 1",
    ],
)
def test_a_wrong_shape_is_not_forced_into_the_right_one(text):
    with pytest.raises(UnreadableAnswer):
        read(text, (2, 1))


def test_the_place_points_into_the_original_text():
    text = "𝑒⁻²ᵗ + ½ + q"
    with pytest.raises(UnreadableAnswer, match="character 12") as caught:
        read(text)
    assert text[caught.value.place] == "q"


def test_a_caller_can_name_the_dialect():
    assert read("t^23", dialect="latex").value == read("3t^2").value
    assert read(r"t^23\cdot 1", dialect="text").value == read("t^(23)").value
    with pytest.raises(ValueError, match="dialect"):
        read("t", dialect="klingon")


def test_an_unreadable_cell_is_named():
    with pytest.raises(UnreadableAnswer, match="row 2, column 1"):
        read([["1", "t"], ["", "1"]])
