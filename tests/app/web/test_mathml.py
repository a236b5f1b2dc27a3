import io
from xml.etree.ElementTree import fromstring, tostring

import pytest
from fontTools.ttLib import TTFont

from eigendrill.documents.html import equation_html, math_font, to_mathml
from eigendrill.generator.worked.steps import Equation
from eigendrill.notation.tree import (
    Call,
    Fraction,
    Grid,
    Name,
    Numeral,
    Power,
    Product,
    Sum,
    Words,
    whole,
)
from eigendrill.notation.write.plain_text import GREEK

t, a, b = Name("t"), Name("a"), Name("b")
DIFFERENCE = Sum([("+", a), ("-", b)])


def shown(markup):
    """The visible characters, with ^{…} for an exponent. Text outside a token would not show."""

    def text(element):
        if element.tag in ("mi", "mn", "mo", "mtext"):
            return element.text
        assert not "".join([element.text or "", *(c.tail or "" for c in element)]).strip()
        parts = [text(child) for child in element]
        return "{}^{{{}}}".format(*parts) if element.tag == "msup" else "".join(parts)

    return text(fromstring(markup))


@pytest.mark.parametrize(
    ("node", "expected"),
    [
        (Sum([("+", t), ("-", DIFFERENCE)]), "t−(a−b)"),
        (Sum([("+", t), ("+", Sum([("-", a), ("±", b)]))]), "t−a±b"),
        (Power(DIFFERENCE, whole(2)), "(a−b)^{2}"),
        (Call("exp", [Fraction(DIFFERENCE, Product([whole(2), t]))]), "e^{(a−b)/(2t)}"),
        (Product([whole(2), whole(3)]), "2⋅3"),
        (Product([whole(30), Name("deg")]), "30°"),
        (Product([Call("cos", [t]), t]), "cos(t)t"),
        (Numeral(0, "1e-10"), "1⋅10^{−10}"),
        (Call("factorial", [DIFFERENCE]), "(a−b)!"),
        (Call("Phi", [t, whole(0)]), "Φ(t,0)"),
        (Name("lambda_1''"), "λ1′′"),
        (Grid([[a], [Call("abs", [b])]]), "[a|b|]"),
    ],
)
def test_what_is_shown(node, expected):
    assert shown(to_mathml(node)) == expected


def test_every_greek_name_is_one_letter():
    assert len({shown(to_mathml(Name(name))) for name in GREEK}) == len(GREEK)
    assert {len(shown(to_mathml(Name(name)))) for name in GREEK} == {1}


@pytest.mark.parametrize("formula", [Words("<b>&"), Name("<b>&")])
def test_markup_stays_text(formula):
    assert shown(to_mathml(formula)) == "<b>&"


def test_a_chain_can_wrap_before_each_relation_and_term():
    block = fromstring(equation_html(Equation((Name("x"), DIFFERENCE)), {"x": "q"}))
    assert [shown(tostring(piece)) for piece in block.iter("math")] == ["q", "=a", "−b"]


def test_the_cut_font_still_stretches_brackets():
    font = TTFont(io.BytesIO(math_font()))
    stretching = font["MATH"].table.MathVariants.VertGlyphCoverage.glyphs
    assert {font.getBestCmap()[ord(sign)] for sign in "[]()|√"} <= set(stretching)
