"""Answers written in a hurry: after working, corrected, half in words, or drawn by hand.

The verdicts are model-labelled, by what a marker would give. "person" is either refusal.
"""

import pytest

from eigendrill import Problem, grade

A = [[0, 1], [-10, -7]]
Y, V, NOT_Y = "5e^(-2t) - 2e^(-5t)", "-10e^(-2t) + 10e^(-5t)", "5e^(-2t) + 7e^(-5t) + t"
OUTPUT = Problem("output", A=A, C=[1, 0], x0=[3, 0])
STATE = Problem("state", A=A, x0=[3, 0])
EIGENVALUES = Problem("eigenvalues", A=A)
COMPLEX = Problem("eigenvalues", A=[[-1, 4], [-4, -1]])
TRIPLE = Problem("eigenvalues", A=[[3, 1, 0], [0, 3, 0], [0, 0, -4]])
TRANSITION = Problem("transition", A=[[-3, 2], [0, -3]])
TRANSFER = Problem("transfer", A=A, B=[0, 1], C=[4, 1])
IMPULSE = Problem("impulse", A=[[-6]], B=[2], C=[4])
COEFFICIENTS = Problem("coefficients", A=[[0, 2], [-2, 0]])
STEADY = Problem("steady", A=[[-8, 0], [0, -3]], B=[-3, 2], u=[1])
SADDLE = Problem("steady", A=[[2, 0], [0, -1]], B=[4, 3], u=[1])
DELAYED = Problem("output", A=[[-1]], B=[3], C=[1], u="u(t - 2)")
ODE = Problem("realization", ode="y'' + 7y' + 10y = u")
GENERAL = Problem("general", A=A)

CASES = {
    OUTPUT: {
        "correct": [
            f"zero state: 0\nzero input: {Y}\ny = {Y}",
            f"The slow mode is 5e^(-2t), so y = {Y}",
            f"y = {NOT_Y}\nEDIT: y = {Y}",
            f"y = {NOT_Y}\nsorry, y = {Y}",
            f"{NOT_Y} oops I meant {Y}",
            f"eigenvalues = -2, -5\ndet = 10\ny = {Y}",
            f"eig(A) = [-2; -5], sum = -7\n{Y}",
            "5e^(-2t) minus 2e^(-5t)",
            "y is about 5.00e^(-2t) - 2.00e^(-5t) (2 dp)",
        ],
        "person": [
            f"y = {Y}\nwait, y = {NOT_Y}",
            f"y = {NOT_Y} or maybe actually y = {Y}",
            f"with Laplace I get {Y}, with the series I get {NOT_Y}",
            f"{Y} if the input is off, {NOT_Y} if it is on",
            f"{Y} by hand, whereas my calculator shows {NOT_Y}",
            f"I got {Y} with Laplace but Octave says {NOT_Y}",
            f"Do we need to show how {Y} is derived?",
        ],
    },
    STATE: {
        "correct": [
            f"⟨{Y}, {V}⟩",
            "e^(-2t)<5, -10> + e^(-5t)<-2, 10>",
            f"x1 = {NOT_Y}, x2 = {V}\noops, x1 = {Y}",
            f"| state | value |\n|---|---|\n| x1 | {Y} |\n| x2 | {V} |",
            f"| x1 | x2 |\n|---|---|\n| {Y} | {V} |",
            f"<table><tr><th>x2<th>x1<tr><td>{V}<td>{Y}</table>",
            f"<table><tr><th>State<th>Response<tr><td>x2<td>{V}<tr><td>x1<td>{Y}</table>",
        ],
        "person": [f"x1 = {Y} (or + 1?), x2 = {V}"],
        "incorrect": [f"| x2 | x1 |\n|---|---|\n| {Y} | {V} |"],
    },
    EIGENVALUES: {
        "correct": [
            "Diagonal is 0, -7 but it is not triangular. The eigenvalues are -2 and -5",
            "sum = -7, product = 10, so -2 and -5",
            "one is -2 and the other is -5",
            "λ1 = -2 (slow)\nλ2 = -5 (fast)",
            "-2 y -5",
            "-2 and -5, both on the left",
            "-2, -5, double checked",
            "autovalores: -2 e -5",
            "-2 s⁻¹, -5 s⁻¹",
        ],
    },
    COMPLEX: {
        "correct": [
            "-1 plus or minus 4i",
            "-1 + 4j and its conjugate",
            "real part -1, imaginary part ±4",
            "λ = -1 ± 4i, the real part is -1 so it is stable",
        ],
        "person": ["real part -1", "real part -1, imaginary part 4"],
    },
    TRIPLE: {"correct": ["3 (doble), -4", "3 (doppelt) und -4", "3 (multiplicité 2), -4"]},
    TRANSITION: {
        "correct": [
            "first row: e^(-3t), 2t e^(-3t)\nsecond row: 0, e^(-3t)",
            "no need to swap t with -t\n[e^(-3t) 2te^(-3t)]\n[0 e^(-3t)]",
            "( e^(-3t)   2te^(-3t) )\n( 0   e^(-3t) )",
            "top line e^(-3t), 2te^(-3t) bottom line 0, e^(-3t)",
            "column 1: e^(-3t), 0; column 2: 2t e^(-3t), e^(-3t)",
            "      | e^(-3t)  2te^(-3t) |\nPhi = | 0        e^(-3t)   |",
        ],
        "incorrect": ["first column: e^(-3t), 2t e^(-3t)\nsecond column: 0, e^(-3t)"],
    },
    TRANSFER: {
        "correct": [
            "TF = (s + 4)/(s^2 + 7s + 10)",
            "det = s^2 + 7s + 10\nH(s) = (s + 4)/(s^2 + 7s + 10)",
            "G(S) = (S + 4)/(S^2 + 7S + 10)",
            "det(sI - A) = s^2 + 7s + 10\nF(s) = (s + 4)/(s^2 + 7s + 10)",
            "H(s) = (s + 4)/(s^2 + 7s + 10)\nh(t) = (2e^(-2t) + e^(-5t))/3",
            "G(p) = (p + 4)/(p^2 + 7p + 10)",
            "s + 4 over s^2 + 7s + 10",
            "numerator s + 4, denominator s^2 + 7s + 10",
            "den = (s + 2)(s + 5)\nnum = s + 4",
            "numerator: s + 4\ndenominator: s^2 + 7s + 10\nG = (s + 4)/(s^2 + 7s + 10)",
        ],
        "incorrect": ["denominator: s + 4, numerator: s^2 + 7s + 10", "1/s + 2"],
        "person": ["s+4/s^2+7s+10", "s + 4/(s^2 + 7s + 10)", "(s+1)/s^2+7s+10"],
    },
    IMPULSE: {
        "correct": [
            "g(t) = 8e^(-6t)",
            "y = 8e^(-6t), no delta as D = 0",
            "y = 8e^(-6t), since foo bar = 0",
            "G(s) = 8/(s + 6), g(t) = 8e^(-6t)",
        ]
    },
    COEFFICIENTS: {
        "correct": [
            "{a0: cos(2*t), a1: sin(2*t)/2}",
            "e^(At) = (cos 2t)I + (sin(2t)/2)A",
            "a1(t) = sin(2t)/2 and a0(t) = cos(2t), check a0(0) = 1",
        ],
        "incorrect": ["(sin(2t)/2)I + (cos 2t)A"],
    },
    STEADY: {
        "correct": [
            "x = (-0,375; 0,667)",
            "x1=-0,375 ; x2=0,667",
            "x1 = -0,375\nx2 = 0,667",
            "x is about [-0.375; 0.667] (3 sf)",
        ],
    },
    SADDLE: {
        "correct": ["The equilibrium is [-2; 3], but it is a saddle so there is no limit"],
        "incorrect": ["The equilibrium is [-2; 3]"],
    },
    DELAYED: {
        "correct": ["0 until t = 2, after that 3 - 3e^(2-t)", "y = 3 - 3e^(2-t) after t = 2"],
    },
    GENERAL: {
        "correct": ["v = (1, -2), then v = (1, -5)\nx = a e^(-2t)(1, -2) + b e^(-5t)(1, -5)"]
    },
    Problem("system-matrix", A=A): {"correct": ["A = Φ'(t) at t = 0 = [0 1; -10 -7]"]},
    Problem("impulse", A=[[-6]], B=[2], C=[4], D=[5]): {
        "correct": ["8e^(-6t) + 5d(t), with d(t) the Dirac impulse"],
        "person": ["8e^(-6t) + 5d(t)", "8e^(-6t) plus delta"],
    },
    Problem("steady", A=[[-1, 0], [0, -2]], B=[3, 6], u=[1]): {
        "correct": ["they both settle at 3", "about [3; 3]"],
        "incorrect": ["Both states tend to 0"],
    },
    ODE: {
        "correct": [
            "    |  0   1 |      | 0 |\nA = | -10 -7 |  B = | 1 |\n\nC = [1 0], D = 0",
            "CCF A = [0 1; -10 -7] B = [0; 1] C = [1 0]",
            "A = (0 1; -10 -7) B = (0; 1) C = (1 0) D = 0",
            "A =\n0 1\n-10 -7\nB =\n0\n1\nC = 1 0",
            "A = [  0   1 ]  B = [ 0 ]\n    [ -10 -7 ]      [ 1 ]\nC = [1 0]  D = 0",
        ],
    },
}


@pytest.mark.parametrize(
    ("problem", "answer", "verdict"),
    [
        pytest.param(problem, answer, verdict, id=f"{problem.ask} {answer[:40]}")
        for problem, groups in CASES.items()
        for verdict, answers in groups.items()
        for answer in answers
    ],
)
def test_verdict(problem, answer, verdict):
    result = grade(problem, answer)
    allowed = ("undecided", "unreadable") if verdict == "person" else (verdict,)
    assert result.verdict in allowed, (answer, result.feedback)
