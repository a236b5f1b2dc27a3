"""Short ways to build the trees of a solution, and to tell whether one fits a line."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from eigendrill.algebra.constant import Number
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.scalars import Scalar
from eigendrill.notation.tree import (
    Call,
    Fraction,
    Grid,
    Integral,
    Name,
    Node,
    Numeral,
    Power,
    Product,
    Sum,
    Value,
    Words,
    whole,
)
from eigendrill.notation.write.plain_text import INVERSE_LAPLACE, LAPLACE, expanded
from eigendrill.notation.write.typeset import by_modes, product, scaled, signed, total, typeset

T = Name("t")
S = Name("s")
INFINITY = Name("oo")
ZERO = whole(0)
ONE = whole(1)
LINE = 66  # in digits: an A4 line, less a short left-hand side


def call(name: Name | str, argument: Node = T) -> Call:
    return Call(name if isinstance(name, str) else name.name, [argument])


def transition(time: Node = T) -> Call:
    return call("Phi", time)


def times(*factors: Node) -> Node:
    return product(factors)


def plus(*terms: Node) -> Node:
    return total([("+", term) for term in terms])


def minus(left: Node, right: Node) -> Node:
    return Sum([("+", left), ("-", right)])


def negative(node: Node) -> Node:
    return Sum([("-", node)])


def over(numerator: Node, denominator: Node) -> Node:
    return Fraction(numerator, denominator)


def raised(base: Node, power: int) -> Node:
    return base if power == 1 else Power(base, whole(power))


def exp(*factors: Node) -> Node:
    return Power(Name("e"), product(factors))


def combination(terms: Iterable[tuple[Number, Node]]) -> Node:
    """Σ c·node, without the zero terms and without a written 1."""
    return total([term for c, node in terms for term in scaled(c, [node])])


def weighted(terms: Iterable[tuple[Scalar, Node]], variable: str = "t") -> Node:
    """Σ f·node for functions f, in the same tidy form."""
    kept = []
    for function, node in terms:
        if function:
            sign, size = signed(typeset(function, variable))
            kept.append((sign, node if size == whole(1) else times(size, node)))
    return total(kept)


def less(node: Node, number: Number) -> Node:
    """node - number, as in t - 2, s + 1, or t alone."""
    return total([("+", node), *scaled(-number, [])])


def column(nodes: Iterable[Node]) -> Grid:
    return Grid([[node] for node in nodes])


def dot(node: Node) -> Node:
    return Call("dot", [node])


def listed(nodes: Sequence[Node]) -> Node:
    return product([part for node in nodes for part in (Words(", "), node)][1:])


def measured(value: Scalar, unit: str) -> Node:
    sign, size = signed(typeset(value))
    return total([(sign, times(size, Words(f" {unit}")))])


def transform(function: Node) -> Node:
    return Call(LAPLACE, [function])


def inverse_transform(function: Node) -> Node:
    return Call(INVERSE_LAPLACE, [function])


def shown(matrix: Matrix, variable: str = "t") -> Node:
    """The matrix entry by entry if that fits a line, and otherwise one constant matrix a mode."""
    node = Value(matrix, variable)
    return node if fits(node) else by_modes(matrix, variable)


def shown_bare(matrix: Matrix, variable: str = "t") -> Node:
    """The same, without brackets around a single entry."""
    return Value(matrix[0, 0], variable) if matrix.shape == (1, 1) else shown(matrix, variable)


def at(node: Node, time: Node) -> Node:
    """The formula with `time` written in place of t."""
    match node := expanded(node):
        case Name(name="t"):
            return time
        case Sum():
            return Sum([(sign, at(term, time)) for sign, term in node.terms])
        case Product():
            return Product([at(factor, time) for factor in node.factors])
        case Fraction():
            return Fraction(at(node.numerator, time), at(node.denominator, time))
        case Power():
            return Power(at(node.base, time), at(node.exponent, time))
        case Call():
            return Call(node.name, [at(argument, time) for argument in node.arguments])
        case Grid():
            return Grid([[at(cell, time) for cell in row] for row in node.rows])
    return node


def fits(node: Node) -> bool:
    return width(node) <= LINE


def if_it_fits(node: Node) -> Sequence[Node]:
    """An intermediate form, left out where it would be too wide to help."""
    return [node] if fits(node) else []


def width(node: Node) -> float:
    """Roughly how many digits wide the formula is in print."""
    match node := expanded(node):
        case Numeral() | Words():
            return len(node.text)
        case Name():
            return 1.1 + 0.8 * len(node.name.partition("_")[2])
        case Sum():
            signs = 2.3 * (len(node.terms) - 1) + 1.5 * (node.terms[0][0] != "+")
            return signs + sum(width(term) for _, term in node.terms)
        case Product():
            factors = [expanded(factor) for factor in node.factors]
            return sum(width(factor) + 1.6 * isinstance(factor, Sum) for factor in factors)
        case Fraction():
            return 0.5 + max(width(node.numerator), width(node.denominator))
        case Power():
            return width(node.base) + 0.75 * width(node.exponent)
        case Call():
            return 3.2 + sum(map(width, node.arguments))
        case Grid():
            return 0.8 + sum(1.8 + max(map(width, cells)) for cells in zip(*node.rows, strict=True))
    assert isinstance(node, Integral)
    return 6 + width(node.integrand)
