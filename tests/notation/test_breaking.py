"""Breaking a formula over lines must not change what it says."""

import pytest
import sympy

from eigendrill import Problem, generate
from eigendrill.notation.tree import Call, Fraction, Grid, Name, Product, Sum, Value, whole
from eigendrill.notation.write.breaking import Equation, displays, total_width, wrapping
from eigendrill.notation.write.plain_text import Writer
from eigendrill.notation.write.tokens import Mark
from eigendrill.notation.write.widths import width

SPELLING = {"": "*", "·": "*", "×": "*", "indent": ""}
AT = {"t": sympy.Rational(3, 7), "e": sympy.E}


class SympyWriter(Writer):
    def grid(self, rows):
        return f"Matrix([{', '.join('[' + ', '.join(row) + ']' for row in rows)}])"

    def product(self, factors):
        return "*".join(map(self.bracketed, factors))


def value_of(text, names=()):
    known = {**AT, "heaviside": sympy.Heaviside, **dict(names)}
    return sympy.Matrix([sympy.sympify(text, locals=known)]).evalf()


def printed_value(shown):
    """What a reader gets by joining the lines and putting the named parts back."""
    equations = []
    for line in (line for display in shown for line in display.lines):
        tokens = [*line.left, *line.right]
        if not isinstance(tokens[0], Mark):
            equations.append("")
        for token in tokens:
            mark = isinstance(token, Mark)
            equations[-1] += SPELLING.get(token, token[-1:]) if mark else written(token)
    names = {}
    for equation in reversed(equations):
        name, text = equation.split("=")
        names[name] = value_of(text, names)[0] if name != "L" else value_of(text, names)
    return names["L"]


def written(node):
    return SympyWriter().write(node)


PHI = generate(size=4, eigenvalues="complex", seed=1).system.transition
DELAYED = Problem("state", A=[[0, 1], [-5, -2]], B=[[0], [1]], x0=[1, 2], u=["t + step(t - 1/4)"])
LONG = Sum([("-+"[k % 2], Product([whole(k + 2), Call("cos", [whole(k)])])) for k in range(14)])
FORMULAS = {
    "matrix": Value(PHI),
    "negated matrix": Sum([("+", Value(PHI)), ("-", Value(PHI.transpose()))]),
    "product of matrices": Product([whole(3), Value(PHI), Value(PHI)]),
    "delayed response": Value(DELAYED.system.state),
    "nested sums": Sum([("-", LONG), ("+", Product([whole(2), LONG])), ("+", LONG)]),
    "fraction": Fraction(LONG, Sum([("+", whole(5)), ("-", LONG)])),
    "function": Call("sin", [LONG]),
    "entries": Grid([[LONG, whole(0)], [whole(1), Fraction(whole(1), LONG)]]),
}


def in_columns(token):
    return 1.5 if isinstance(token, Mark) else len(Writer().token(token)) / 2


@pytest.mark.parametrize(("room", "measure"), [(26, width), (41, width), (45, in_columns)])
@pytest.mark.parametrize("name", FORMULAS)
def test_a_broken_formula_fits_and_keeps_its_value(name, room, measure):
    shown = displays([Equation((Name("L"), FORMULAS[name]))], room, measure=measure)
    assert all(total_width(display.lines) <= room for display in shown)
    assert sum(len(display.lines) for display in shown) > 1 or room > 30
    expected = value_of(written(FORMULAS[name]))
    assert (printed_value(shown) - expected).norm() < 1e-9 * expected.norm()


@pytest.mark.parametrize("name", ["negated matrix", "nested sums"])
def test_the_pieces_for_a_browser_add_up_to_the_formula(name):
    (pieces,) = wrapping(Equation((FORMULAS[name],)))
    joined = " ".join(map(SympyWriter().piece, pieces))
    expected = value_of(written(FORMULAS[name]))
    assert len(pieces) > 1 and (value_of(joined) - expected).norm() < 1e-9 * expected.norm()


def test_a_wide_transition_matrix_is_one_constant_matrix_per_mode():
    problem = generate(size=4, seed=3)
    (display,) = displays([Equation((Name("L"), Value(problem.system.transition)))], 26)
    terms = [token for line in display.lines for token in line.right if not isinstance(token, Mark)]
    assert [written(term).count("Matrix") for term in terms] == [1, 1, 1, 1]


def test_a_matrix_of_many_narrow_columns_is_shown_in_blocks():
    rows = [[whole(1234567 * row + column) for column in range(8)] for row in (1, 2)]
    first, blocks = displays([Equation((Name("L"), Grid(rows)))], 30)
    assert written(first.lines[0].right[-1]) == "Matrix([[Z1, Z2]])"
    halves = [Grid([row[:4] for row in rows]), Grid([row[4:] for row in rows])]
    assert [line.right[-1] for line in blocks.lines] == halves


def test_a_short_chain_stays_on_one_line():
    (display,) = displays([Equation((Name("a"), Name("b"), whole(2)))], 41)
    assert len(display.lines) == 1


def test_a_named_part_takes_a_letter_that_is_not_in_use():
    shown = displays([Equation((Name("w"), Fraction(Name("z_1"), LONG)))], 30)
    assert shown[1].defines
    assert shown[1].lines[0].left == [Name("f")]
