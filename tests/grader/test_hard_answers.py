"""Answers on which a grader is likely to give a wrong mark, and unusual forms of right ones."""

import pytest
import sympy

from eigendrill import Problem, grade

A = [[0, 1], [-2, -3]]
DAMPED = {"A": [[0, 1], ["-k", "-b"]], "parameters": ["k", "b"]}
t = sympy.Symbol("t", real=True)
x, y = sympy.Function("x"), sympy.Function("y")

# problem: (right answers, wrong answers)
ANSWERS = {
    Problem("output", C=[1, 0], x0=[0, 1], **DAMPED): (
        ["e^(-bt/2) sin(sqrt(4k-b^2)t/2)*2/sqrt(4k-b^2)"],
        ["e^(-bt/2) sin(sqrt(k-b^2)t)/sqrt(k-b^2)"],
    ),
    Problem("eigenvalues", **DAMPED): (["-b/2 ± i sqrt(k - b^2/4)"], ["-b ± i sqrt(k - b^2/4)"]),
    Problem("state", A=[["-1/(R*C)"]], B=["1/(R*C)"], u="V", parameters=["R", "C", "V"]): (
        ["V(1 - e^{-t/RC})"],
        ["V(1 - e^{-RCt})"],
    ),
    Problem("eigenvalues", A=[[0, 1], [-1, -1]]): (
        [
            "{-(-1)^(1/3), (-1)^(2/3)}",
            "λ₁,₂ = −1/2 ± j√3/2",
            sympy.Matrix([[0, 1], [-1, -1]]).eigenvals(),
        ],
        ["(-1)^(1/3), (-1)^(2/3)"],
    ),
    Problem("eigenvalues", A="diag(-1, 2, 2)"): (
        [
            "-1 and 2 (double)",
            "λ1,2 = 2, λ3 = -1",
            "[[2,-1],[2,1]]",
            r"\lambda_1=-1,\ \lambda_2=2\ (\text{multiplicity } 2)",
            "2 (repeated 2 times), -1",
            "-1 (simple) or 2 (2x)",
            r"\lambda \in \{-1, 2, 2\}",
            "{{λ -> 2}, {λ -> 2}, {λ -> -1}}",
            r"\left\{ -1 : 1, \  2 : 2\right\}",
        ],
        ["2 and -1 (double)"],
    ),
    Problem("transfer", A=[[-100]], B=[500], C=[1]): (
        ["500/(s + 100.1), Re(s) > -100"],
        ["(2s + 500)/(s + 100.0)"],
    ),
    Problem("transfer", A=[[0, 1, 0], [0, 0, 1], [0, -3, -4]], B=[0, 0, 1], C=[1, 0, 0]): (
        ["0.333/s - 0.5/(s + 1) + 0.1667/(s + 3)"],
        ["0.333/s - 0.5/(s + 1) + 0.18/(s + 3)"],
    ),
    Problem("realization", ode="y'' + 3y' + 2y = u' + 500u"): (
        [
            "x' = [0 1; -2 -3]x + [0; 1]u, y = [500 1]x",
            "x1' = x2, x2' = -2x1 - 3x2 + u, y = 500x1 + x2",
            r"\dot{x}_2 = u(t) - 2x_1 - 3x_2 \\ \dot x_1 = x_2 \\ y(t) = 500x_1 + x_2",
            "[ẋ1; ẋ2] = [0 1; -2 -3][x1; x2] + [0; 1]u; y = 500x1 + x2",
            "A_c = [0 1; -2 -3], b = [0; 1], c^T = [500 1]",
            "A = [0 1; -2 -3] b = [0; 1] c = [500 1] d = 0",
            "ss([0 1; -2 -3], [0; 1], [500 1], 0)",
        ],
        [
            "A = [0 1; -2 -3], B = [0; 1], C = [500 2], D = 0.0",
            "dx1/dt = x2, dx2/dt = u - 3x1 - 2x2, y = 500x1 + x2",
        ],
    ),
    Problem("general", A=A): (
        [
            "x1(0)e^(-t)[1; -1] + x2(0)e^(-2t)[1; -2]",
            "D e^-t [1; -1] + E e^-2t [1; -2], where D and E are arbitrary constants",
            r"c_1 e^{-t}\binom{1}{-1} + c_2 e^{-2t}\binom{1}{-2}, \quad c_1, c_2 \in \mathbb{R}",
            "[e^-t e^-2t; -e^-t -2e^-2t]c",
            "a e^-t [0.707; -0.707] + b e^-2t [0.447; -0.894]",
            sympy.dsolve([x(t).diff() - y(t), y(t).diff() + 2 * x(t) + 3 * y(t)]),
        ],
        ["c1 e^-t [1; -1] + c2 e^-2t [1; -2] + 0.001 c1 t^9 e^(5t)[1; 1]"],
    ),
    Problem("general", A=A, B=[0, 1], u=[1000]): (
        ["c1 e^-t [1; -1] + c2 e^-2t [1; -2] + [500.1; 0]"],
        ["c1 e^-t [1; -1] + c2 e^-2t [1; -2] + [500.0 + 2t; 0]"],
    ),
    Problem("general", A=[[0, 1], [-300, -301]]): (
        ["c1 e^-t [1; -1] + c2 e^(-300t) [-0.00333; 1]"],
        ["c1 e^-t [1; -1] + c2 e^(-300t) [-0.5; 300]", "c1 e^-t [1; -1] + c2 e^(-300t) [0.0; 1]"],
    ),
    Problem("general", A=[[-1, 1], [0, -1]]): (
        ["[x(t) = y(0)*t*%e^-t+x(0)*%e^-t,y(t) = y(0)*%e^-t]"],
        [],
    ),
    Problem("state", A=[[-1]], B=[1], u="u(t - 2)"): (
        [
            "(1 - e^(2-t))(t >= 2)",
            "(1 - exp(2-t)).*(t > 2)",
            "1 - e^(2-t), t ≥ 2",
            r"1 - e^{2-t} \quad (t \ge 2)",
            "0 for t < 2, 1 - e^(2-t) for t >= 2",
            "1 - e^(2-t) for t ≥ 2, 0 otherwise",
            r"(1 - e^{2-t})\mathcal{U}(t - 2)",
            r"(1 - e^{2-t})u_{-1}(t - 2)",
            "(1 - e^(2-t))u[t - 2]",
            "Piecewise((0, (t >= 0) & (t < 2)), (1 - exp(2 - t), True))",
        ],
        ["1 - e^(2-t), t ≥ 0", "(1 - e^(2-t))(t > 5)", "(1 - e^(2-t))u_π(t)"],
    ),
    Problem("state", A=[[0, 1], [-4, 0]], x0=[1, 2]): (
        [
            "(y, x) = (2cos2t - 2sin2t, cos2t + sin2t)",
            "∴ x(t) = cos2t + sin2t, x'(t) = 2cos2t - 2sin2t, 0 ≤ t < ∞",
            "[√2 cos(2t - 45°); -2√2 sin(2t - 45 deg)]",
            r"x_1 = \sqrt2\cos(2t - 45^\circ), x_2 = -2.83\sin(2t - 44.9^{\circ})",
            "  x1: cos(2*t) + sin(2*t)\n  x2: 2*cos(2*t) - 2*sin(2*t)",
            "{{x[1][t] -> Cos[2 t] + Sin[2 t], x[2][t] -> 2 Cos[2 t] - 2 Sin[2 t]}}",
            "{{x -> Function[{t}, Cos[2 t] + Sin[2 t]], "
            "y -> Function[{t}, 2 Cos[2 t] - 2 Sin[2 t]]}}",
            "(x2, x1)^T = (2cos2t - 2sin2t, cos2t + sin2t)^t",
            "[y; x] = 2[cos2t - sin2t; (cos2t + sin2t)/2] = [2cos2t - 2sin2t; cos2t + sin2t]",
            "x = cos2t + sin2t   (1)\nẋ = 2cos2t - 2sin2t   (2)",
            "@(t) real([1 - 1i; 2 + 2i]*exp(2i*t))",
        ],
        ["(y, x) = (cos2t + sin2t, 2cos2t - 2sin2t)"],
    ),
    Problem("transition", A=A): (
        [
            "Let a = e^-t and b = e^-2t. Then e^(At) = [2a-b, a-b; -2a+2b, -a+2b]",
            "P = [1 1; -1 -2], D = diag(exp([-t -2*t])), e^(At) = PDP^-1",
            r"a_0 = 2e^{-t} - e^{-2t}, a_1 = e^{-t} - e^{-2t}, e^{At} = a_0 I_{2\times 2} + a_1 A",
            "Matrix([[1, 1], [-1, -2]])*diag(exp(-t), exp(-2*t))*Matrix([[1, 1], [-1, -2]]).inv()",
            "matrix(SR, 2, 2, [2*e^(-t) - e^(-2*t), e^(-t) - e^(-2*t), "
            "2*e^(-2*t) - 2*e^(-t), 2*e^(-2*t) - e^(-t)])",
            r"$$\ifx\endpmatrix\undefined\pmatrix{\else\begin{pmatrix}\fi "
            r"2\,e^ {- t }-e^ {- 2\,t }&e^ {- t }-e^ {- 2\,t }\cr "
            r"2\,e^ {- 2\,t }-2\,e^ {- t }&2\,e^ {- 2\,t }-e^ {- t }\cr "
            r"\ifx\endpmatrix\undefined}\else\end{pmatrix}\fi $$",
        ],
        [],
    ),
    Problem("transition", A=[[0, 1], [-1, -1]]): (
        [sympy.ImmutableMatrix((sympy.Matrix([[0, 1], [-1, -1]]) * t).exp().evalf(4))],
        [],
    ),
    Problem("state", A=[[-1, 1], [1, -1]], x0=[1, 0]): (
        ["0.5e^((-9.76e-16)t)[1; 1] + 0.5e^(-2t)[1; -1]"],
        ["0.5e^(-0.001t)[1; 1] + 0.5e^(-2t)[1; -1]"],
    ),
    Problem("output", A=[[-1, 1], [-1, -1]], C=[1, 0], x0=[1, 1]): (
        [
            r"\begin{aligned}y&=e^{-t}\left(\cos t\right.\\&\left.+\sin t\right)\end{aligned}",
            r"e^{-t}\cos t{\color{red}+e^{-t}\sin t}",
            r"e^{-t}(\cos t + \sin t) \qquad (4.12)",
            r"\begin{aligned}y&=e^{-t}(\cos t + 2\sin t)-\\&-e^{-t}\sin t\end{aligned}",
            "y(t) = e^-t(cos t + sin t), y(0) = 1",
            "Y(s) = (s + 2)/((s + 1)^2 + 1) => y(t) = exp^(-t)(cos t + sin t)",
            r"e^{-t}(\cos t + \sin t), \quad -\infty < t < \infty",
            "e⁻⁰.⁵ᵗ e^(-0·5t)(cos t + sin t)",
        ],
        [
            "e^-t(cos t + sin t) + 1.0e^(9t) - 0.996e^(9t)",
            "e^-t(cos t + sin t) + 2.5t^3 - 2.496t^3",
            "(e^-t + 1000(e^(-1.004t) - e^(-0.996t)))(cos t + sin t)",
        ],
    ),
    Problem("state", A=[["ln(2)"]], x0=[1]): (
        ["e^(ln2 t)", r"e^{\ln 2\,t}", "e^(0.693t)"],
        ["3^t"],
    ),
    Problem("steady", A=A, B=[0, 1], u=[1]): (
        ["[0.5; 1e-17]", "[1/2; 0] as t → ∞"],
        ["[0.5; 0.001]"],
    ),
    Problem("steady", A=[[1]], B=[1], u=[1]): (
        [
            "The system is unstable, so there is no steady state.",
            "It diverges",
            "DNE: λ = 1",
            "x → ∞",
            "No steady state (eigenvalue 1 > 0)",
        ],
        ["-1"],
    ),
}
CASES = [
    pytest.param(problem, answer, verdict, id=f"{problem.ask} {str(answer)[:40]}")
    for problem, groups in ANSWERS.items()
    for verdict, answers in zip(("correct", "incorrect"), groups, strict=True)
    for answer in answers
]


@pytest.mark.parametrize(("problem", "answer", "verdict"), CASES)
def test_verdict(problem, answer, verdict):
    result = grade(problem, answer)
    assert result.verdict == verdict, result.feedback


@pytest.mark.parametrize(
    "text",
    ["none or -1", "It is not unstable", "-1, unstable", "not divergent", "no steady-state error"],
)
def test_a_hedge_is_not_a_claim_that_there_is_no_limit(text):
    assert grade(Problem("steady", A=[[1]], B=[1], u=[1]), text).verdict == "unreadable"


@pytest.mark.parametrize(
    "text", ["e^(-3/2)t*cos(√2t)", "e^(-1·5t)cos(√2t)", "e^(-3t/2)cos(√2)t", "e^(-3t/2)cos t√2"]
)
def test_a_likely_slip_of_the_brackets_goes_to_a_person(text):
    problem = Problem("output", A=[["-3/2", "√2"], ["-√2", "-3/2"]], C=[1, 0], x0=[1, 0])
    assert grade(problem, text).verdict == "undecided"


@pytest.mark.parametrize(
    "text",
    [
        "1/(s^2+s-6) [s+2 2; 2 s-1]",
        "1/(s+3)(s-2)[s+2, 2; 2, s-1]",
        "1/(s+3)[s-2] (s+2, 2; 2, s-1)",
        "1/(s^2+s-6) Matrix([[s+2, 2], [2, s-1]])",
        r"1/(s^2+s-6)\begin{pmatrix} s+2 & 2 \\ 2 & s-1 \end{pmatrix}",
        "sI-A = [s-1 -2; -2 s+2]\ndet = s^2+s-6\ninverse = 1/(s^2+s-6) [s+2 2; 2 s-1]",
        "sI - A = [s-1, -2; -2, s+2]\n(sI-A)^-1 = [s+2, 2; 2, s-1]/(s^2+s-6)",
    ],
)
def test_a_matrix_after_a_fraction_is_no_part_of_the_denominator(text):
    assert grade(Problem("resolvent", A=[[1, 2], [2, -2]]), text).verdict == "correct"
