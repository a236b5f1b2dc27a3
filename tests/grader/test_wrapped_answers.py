"""Answers as they are handed in: among remarks, in markup, under other names, or not at all.

The verdicts are model-labelled, by what a marker would give.
"""

import pytest

from eigendrill import Problem, grade

A = [[0, 1], [-3, -4]]
Y, NOT_Y = "3e^(-t) - e^(-3t)", "3e^(-t) + 5e^(-3t) + t"
V = "-3e^(-t) + 3e^(-3t)"
OUTPUT = Problem("output", A=A, C=[1, 0], x0=[2, 0])
STATE = Problem("state", A=A, x0=[2, 0])
CIRCUIT = Problem("state", A=A, x0=[2, 0], states=["v_C", "i_L"])
PENDULUM = Problem("state", A=A, x0=[2, 0], states=["θ", "ω"])
TRANSITION = Problem("transition", A=[[-1, 1], [0, -1]])
EIGENVALUES = Problem("eigenvalues", A=A)
DOUBLE = Problem("eigenvalues", A=[[-2, 1], [0, -2]])
GENERAL = Problem("general", A=A)
TRANSFER = Problem("transfer", A=A, B=[0, 1], C=[2, 1])
STEADY = Problem("steady", A=A, B=[0, 6], u=[1], x0=[5, 1])
LEVEL = Problem("steady", A=[[-4]], B=[1], u=[7], x0=[2])
UNSTABLE = Problem("steady", A=[[1, 0], [0, -2]], B=[1, 1], u=[2], x0=[1, 1])
CONSTANT = Problem("output", A=[[0]], C=[1], x0=[2])
ODE = Problem("realization", ode="y'' + 4y' + 3y = u")
DELAYED = Problem("state", A=[[-1, 0], [0, -2]], B=[1, 2], u="u(t - 2)")
LETTERS = Problem("state", A=[["-a"]], x0=[2], parameters=["a"])
COEFFICIENTS = Problem("coefficients", A=[[0, 1], [-1, 0]])
PROPAGATE = Problem("propagate", A=[[0, 1], [0, 0]], x0=[1, 3], t1=2)

# For each problem: its name, a right answer and a wrong one.
ANSWERS = {
    OUTPUT: ("y(t)", Y, NOT_Y),
    STATE: ("x(t)", f"[{Y}; {V}]", f"[{Y}; {NOT_Y}]"),
    TRANSITION: ("e^(At)", "[e^(-t), t e^(-t); 0, e^(-t)]", "[e^(-t), 0; t e^(-t), e^(-t)]"),
    EIGENVALUES: ("λ", "-1, -3", "1, 3"),
    GENERAL: ("x", "c1 e^(-t)[1; -1] + c2 e^(-3t)[1; -3]", "c1 e^(-t)[1; 1] + c2 e^(-3t)[1; 3]"),
    TRANSFER: ("G(s)", "(s + 2)/(s^2 + 4s + 3)", "(2s + 1)/(s^2 + 4s + 3)"),
    STEADY: ("x_ss", "[2; 0]", "[-2; 0]"),
    LEVEL: ("x(∞)", "7/4", "4/7"),
    CONSTANT: ("y", "2", "2e^(-t)"),
}
# None of these changes the mark. @ is the answer, and § its name.
WRAPPINGS = [
    "@\ncheck: y(0) = 2",
    "@, since A = [0 1; -3 -4]",
    "@ (using λ = -1, -3)",
    "@ = §",
    "§ = @ where x(0) = [2; 0]",
    "A = [0 1; -3 -4]\n§ = @",
    "A = [0 1; -3 -4]\n@",
    "det(sI - A) = s^2 + 4s + 3 = 0\n(s + 1)(s + 3) = 0\nso § = @",
    "I think the answer is @, thanks",
    "I got @ but I'm not sure",
    "Not sure, but it's @. Hope that's right!",
    "My answer: @ :)",
    "Using the Laplace transform we get § = @.",
    "§ is @",
    "§: @",
    "@ is my final answer",
    "@ (by Cayley-Hamilton)",
    "@\n\nSorry for the messy notation\n- Ada",
    "@ because the trace is -4 and det A = 3",
    "Q2) § = @",
    "(b) @",
    "1. § = @",
    "- § = @",
    "@ ✓",
    "@?",
    '"@"',
    "§ = @ % from MATLAB",
    "@  # my result",
    "∴ § = @",
    "La respuesta es @, gracias",
    "Lösung: @",
    "답: @ 입니다",
    "<p>@</p>",
    '<div><span style="font-size: 12pt">§&nbsp;= @</span><br></div><p>&nbsp;</p>',
    "&lt;p&gt;@&lt;/p&gt;",
    "<p><strong>Answer:</strong></p>\n<p>@</p>\n<p><img src='work.png'></p>",
    "<p><del>5t</del> @</p>",
    "**@**",
    "**Answer:** *@*",
    "```\n§ = @\n```",
    "## Part b\n`@`",
    "~~5t~~ @",
    "@\n\nAttachments: scan 1.pdf (80.1 KB)",
    "@Anhänge: a.png (3 KB)",
    "@ (see IMG_2034.jpg)",
    "§ = @\n-----\nChecked with MATLAB",
    "§ = @\n§ = @",
    "§ = @    (3)",
    "§ = @ ... (1)",
]


@pytest.mark.parametrize("wrapping", WRAPPINGS)
def test_what_stands_round_an_answer_does_not_change_its_mark(wrapping):
    for problem, (name, right, wrong) in ANSWERS.items():
        if problem is EIGENVALUES and "λ =" in wrapping:
            continue  # there it is no remark, but a second answer
        for answer, verdict in ((right, "correct"), (wrong, "incorrect")):
            text = wrapping.replace("@", answer).replace("§", name)
            wrapped, bare = grade(problem, text), grade(problem, answer)
            assert (wrapped.verdict, wrapped.score) == (verdict, bare.score), (
                text,
                wrapped.feedback,
            )
            assert wrapped.diagnoses == bare.diagnoses


# Each says something else than @, or more.
CHANGES = [
    "not @",
    "It isn't @",
    "minus @",
    "twice @",
    "the negative of @",
    "@ squared",
    "@ times 2",
    "@, all divided by 3",
    "@ plus a constant",
    "@ but negative",
    "@ is wrong",
    "@. Oops, ignore that",
    "@\nmultiply that by 2",
    "@ except with the signs flipped",
    "@ or ¤",
    "¤ or @",
    "§ = @\n§ = ¤",
    "@, no wait, ¤",
    "@\nActually I think it's ¤",
    "§ = @\n§ = (¤",
    "~~@~~",
]


@pytest.mark.parametrize("change", CHANGES)
def test_what_changes_an_answer_goes_to_a_person(change):
    for problem, (name, right, wrong) in ANSWERS.items():
        text = change.replace("@", right).replace("¤", wrong).replace("§", name)
        result = grade(problem, text)
        assert result.verdict in ("undecided", "unreadable"), (text, result.feedback)


CASES = {
    OUTPUT: {
        "correct": [
            f"x1 = {Y}\nx2 = {V}\ny = {Y}",
            f"x(t) = [{Y}; {V}]\ny = Cx = {Y}",
            f"y = Cx + Du\ny = {Y}",
            f"Y(s) = (2s + 8)/((s + 1)(s + 3)) -> y(t) = {Y}",
            f"y = c1 e^(-t) + c2 e^(-3t)\nc1 + c2 = 2\n-c1 - 3c2 = 0\nc1 = 3, c2 = -1\ny = {Y}",
            "y = c1 e^(-t) + c2 e^(-3t) with c1 = 3 and c2 = -1",
            f"The modes are e^(-t) and e^(-3t), so the output is {Y}",
            f"free response: {Y}\nforced response: 0\ntotal: {Y}",
            f"y = {Y} → 0 as t → ∞",
            f"y = {Y}, and y = 2 at t = 0",
            f"y = {Y}\nAt t = 0, y = 2 as required",
            f"y = {Y} = x1(t)",
            f"y = {Y} for t >= 0 and 0 for t < 0",
            f"y = {NOT_Y}\nFinal answer: {Y}",
            f"{Y} V",
            f"{Y} m/s",
            rf"{Y}\,\mathrm{{V}}",
            f"{Y} (metres)",
            "٣e^(-t) - e^(-۳t)",
            "3e<sup>-</sup><sup>t</sup> &minus; e<sup><em>-3t</em></sup>",
            '3e<span style="vertical-align: super">-t</span> - e^(-3t)',
            '<img class="equation_image" alt="LaTeX: 3e^{-t}-e^{-3t}" src="x">',
            '<img src="/equation_images/3e%255E%257B-t%257D-e%255E%257B-3t%257D?scale=1">',
            "<math><mfrac><mn>3</mn><msup><mi>e</mi><mi>t</mi></msup></mfrac><mo>&#x2212;</mo>"
            "<mi>exp</mi><mo>&ApplyFunction;</mo><mfenced><mrow><mo>-</mo><mn>3</mn><mi>t</mi>"
            "</mrow></mfenced></math>",
            r"\huge\displaylines{y=3e^{-t}\\ -e^{-3t}}",
            r"\underbrace{3e^{-t}}_{\text{slow mode}} - \overbrace{e^{-3t}}^{\lambda = -3}",
            r"\frac{\cancel{2}\cdot 3}{\cancel{2}}e^{-t} - e^{-3t}",
            r"3e^{-t} - e^{-3t} \cancel{+ 4}",
            r"y &= 3e^{-t} \\ &\qquad - e^{-3t}",
            r"\begin{align} y &= Ce^{At}x_0 \\ &= 3e^{-t} \\ &- e^{-3t} \end{align}",
            r"\text{Therefore } \boxed{y(t) = 3e^{-t} - e^{-3t}} \text{ for } t \geq 0",
            "    - t     - 3 t\n3 %e    - %e",
            "-t    -3⋅t\n3⋅ℯ   - ℯ",
        ],
        "incorrect": [f"x1 = {Y}\ny = {NOT_Y}", f"{NOT_Y}\ncheck: y(0) = 2", f"<s>{Y}</s> {NOT_Y}"],
        "undecided": [
            f"{Y} (3)",
            f"{Y} millivolts",
            '<p><img src="data:image/png;base64,' + "A" * 30_000 + '"></p>',
            "<p>see <img src='a.jpg'></p>",
            "Attachments: work.pdf (1 MB)",
            "working.pdf",
            "see attached",
            rf"\cancel{{{Y}}}",
        ],
        "unreadable": ["I don't know", "3e^(-t) - cso t", "3e^(-t) foo e^(-3t)", "y = Cx + Du"],
    },
    CONSTANT: {
        "correct": ["y = 2 for all t", "y(t) = 2e^(0t)\ny(t) = 2"],
        "incorrect": ["e^(-t)\ncheck: y(0) = 2", "y = t\ny(0) = 2", "y = t + 2, so y = 2 at t = 0"],
        "undecided": ["y(0) = 2", "give me 2 points"],
        "unreadable": ["I ran out of time on question 2"],
    },
    STATE: {
        "correct": [
            f"x2 = {V} and x1 = {Y}",
            f"x1 is {Y} and x2 is {V}",
            f"x0 = [2; 0], X_2(t) = {V}, X_1(t) = {Y}",
            f"x = {Y}, dx/dt = {V}",
            f"second component: {V}\nfirst component: {Y}",
            f"sol = \n  struct with fields:\n\n    x2: {V}\n    x1: {Y}",
            f"p = {Y}, q = {V}",
            "v1 = [1; -1], v2 = [1; -3]\nc1 = 3, c2 = -1\nx = c1 e^(-t) v1 + c2 e^(-3t) v2",
            f"x1 = {Y}\nx2 = x1'\nx2 = {V}",
            f"x = [{Y}; {V}], so x1 = {Y}",
            f"<table><tr><td>x<sub>2</sub></td><td>{V}</td><tr><td>x1<td>{Y}</table>",
            f"<table><tbody><tr><td><p>{Y}</p></td></tr>\n<tr><td>{V}</td></tr></tbody></table>",
            f"| {Y} |\n|---|\n| {V} |",
            f"<ul><li>x1 = {Y}</li><li>x2 = {V}</li></ul>",
            f"* x2 = {V}\n* x1 = {Y}",
        ],
        "incorrect": [f"x2 = {Y}, x1 = {V}"],
        "undecided": [
            f"p = {V}, q = {Y}",
            f"x = [{Y}; {V}]\nx2 = {NOT_Y}",
            f"x1 = {NOT_Y}, x2 = {V}, x1 = {Y}",
            f"[{Y}; {V}], the second should be 3e^(-t)",
        ],
    },
    CIRCUIT: {
        "correct": [
            f"iL = {V}, vC = {Y}",
            f"I_L(t) = {V}\nV_c(t) = {Y}",
            f"i = {V} A, v = {Y} V",
            f"iL = {V} uC = {Y}",
            f"the current is {V} and the voltage is {Y}",
            f"x1 = {Y}, x2 = {V}",
            f"[iL; vC] = [{V}; {Y}]",
            f"x = [i_L; v_C] = [{V}; {Y}]",
            f"  struct with fields:\n\n    iL: {V}\n    vC: {Y}",
            rf"i_{{L}}(t) = {V} \\ v_{{\mathrm{{C}}}}(t) = {Y}",
        ],
        "incorrect": [f"iL = {Y}, vC = {V}", f"I = {Y}, V = {V}", f"current: {Y}\nvoltage: {V}"],
        "undecided": [f"p = {Y}, q = {V}", f"iC = {Y}, vL = {V}", f"[{Y}; {V}] where x = [iL; vC]"],
    },
    PENDULUM: {
        "correct": [
            f"omega = {V}, theta = {Y}",
            rf"\omega = {V}, \Theta = {Y}",
            f"w = {V}, θ = {Y}",
        ],
        "incorrect": [f"ω = {Y}, θ = {V}"],
    },
    TRANSITION: {
        "correct": [
            "e^(Jt) = [1 t; 0 1]\ne^(At) = e^(-t)[1 t; 0 1]",
            "(sI - A)^-1 = [1/(s+1), 1/(s+1)^2; 0, 1/(s+1)]\nΦ(t) = e^(-t)[1 t; 0 1]\nΦ(0) = I",
            "<table><tr><td>e<sup>-t</sup></td><td>t e<sup>-t</sup></td></tr>"
            "<tr><td>0</td><td>e<sup>-t</sup></td></tr></table>",
            "| e^(-t)  te^(-t) |\n| 0  e^(-t) |",
            "⎡e^(-t)  te^(-t)⎤\n⎣0       e^(-t) ⎦",
            "[e^(-t), te^(-t)]\n[0, e^(-t)]\nA is a Jordan block",
        ],
    },
    EIGENVALUES: {
        "correct": [
            "λ^2 + 4λ + 3 = 0 => λ = -1 or λ = -3",
            "s1 = -1, s2 = -3",
            "λ1, λ2 = -1, -3",
            "λ1 = -1 with v1 = [1; -1]\nλ2 = -3 with v2 = [1; -3]",
            "λ = -1, -3. For λ = -1, v = [1; -1]",
            "trace = -4, det = 3, so the eigenvalues are -1 and -3",
            "-1 and -3 are the eigenvalues of A",
            "The eigenvalues of A are -1 and -3 (both negative, so it is stable)",
            "eig(A) = [-1; -3]",
            "1) -1\n2) -3",
            "- -1\n- -3",
        ],
        "undecided": ["λ = -1, -3, also 2"],
        "unreadable": ["-1 (double), -3"],
    },
    DOUBLE: {
        "correct": [
            "a double root at -2",
            "-2, -2 (repeated)",
            "λ = -2 is a repeated eigenvalue",
            "repeated eigenvalue λ = -2",
            "both are -2",
            "-2 x2",
            "λ = -2 with algebraic multiplicity 2 and geometric multiplicity 1",
        ],
    },
    GENERAL: {
        "correct": [
            "c1 e^(-t)[1; -1] + c2 e^(-3t)[1; -3], c1 and c2 are any constants",
            "x = c1 e^(-t)[1; -1] + c2 e^(-3t)[1; -3] (c1 = 3, c2 = -1 if x0 is [2; 0])",
            "x1 = e^(-t)[1; -1], x2 = e^(-3t)[1; -3], x = a x1 + b x2",
        ],
    },
    TRANSFER: {
        "correct": [
            "G =\n \n      s + 2\n  -------------\n  s^2 + 4 s + 3\n \n"
            "Continuous-time transfer function.\nModel Properties",
            "s + 2\n  -------------\n  s^2 + 4 s + 3",
            "G(s) = s + 2\n       ------------\n       s^2 + 4s + 3",
            "            s + 2\nG(s) = --------------\n       (s + 1)(s + 3)",
            "<p>s + 2</p><p>----------</p><p>s<sup>2</sup> + 4s + 3</p>",
            "Y(s)/U(s) = (s + 2)/(s^2 + 4s + 3), with poles at -1 and -3",
        ],
    },
    LEVEL: {
        "correct": ["7\n-\n4", "    7\nx = -\n    4", "x → 7/4 as t → ∞", "1.75 V", "1.75!"],
        "incorrect": ["5\nbecause x(0) = 7/4", "x = 7/4 at t = 0, and x → 2"],
        "undecided": ["x(0) = 7/4", "u = 7/4"],
    },
    STEADY: {
        "correct": ["x1ss = 2, x2ss = 0", "[2; 0], since it is not unstable", "x2 → 0, x1 → 2"],
        "incorrect": ["It diverges"],
    },
    UNSTABLE: {
        "correct": [
            "No steady state, because one eigenvalue is 1",
            "<p>none</p>",
            "Since λ = 1 > 0 the system is unstable, so the limit does not exist. Sorry it's late",
            "x1 → ∞",
        ],
        "undecided": [
            "no solution found, sorry",
            "n/a",
            "none, sorry",
            "I couldn't find one, none",
        ],
        "unreadable": ["no idea", "skip", "unstable, [-2; 1]"],
    },
    ODE: {
        "correct": [
            "Let x1 = y and x2 = y'. Then A = [0 1; -3 -4], B = [0; 1], C = [1 0] and D = 0.",
            "y'' + 4y' + 3y = u\nx1 = y, x2 = y'\nx1' = x2\nx2' = -3x1 - 4x2 + u\ny = x1",
            "x' = Ax + Bu, y = Cx with A = [0 1; -3 -4], B = [0; 1], C = [1 0]",
            "sys =\n \n  A = \n       x1  x2\n   x1   0   1\n   x2  -3  -4\n \n  B = \n       u1\n"
            "   x1   0\n   x2   1\n \n  C = \n       x1  x2\n   y1   1   0\n \n  D = \n       u1\n"
            "   y1   0\n \nContinuous-time state-space model.",
        ],
    },
    DELAYED: {
        "correct": [
            "x1 = 1 - e^(2-t), x2 = 1 - e^(4-2t) for t >= 2",
            "For t ≥ 2: x = [1 - e^(2-t); 1 - e^(4-2t)]",
            "x = [0; 0] for t < 2\nx = [1 - e^(2-t); 1 - e^(4-2t)] for t ≥ 2",
        ],
    },
    LETTERS: {
        "correct": ["2e^(-at), a > 1", "2e^(-a t) (a > 0)", "x = 2e^(-at) for a ≠ 0, t ≥ 0"],
        "incorrect": ["2at e^(-at)", "2 at e^(-at)"],
        "undecided": ["2e^(-at) if a > 1, 2 if a < 1"],
    },
    COEFFICIENTS: {"correct": ["α1 = sin t, α0 = cos t", "λ = ±i, so a0 = cos t and a1 = sin t"]},
    PROPAGATE: {
        "correct": ["x(0) = [1; 3], so x(2) = [7; 3]", "x(t) = [1 + 3t; 3]\nx(2) = [7; 3]"],
        "undecided": ["x(1) = [7; 3]"],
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
    assert result.verdict == verdict, result.feedback
