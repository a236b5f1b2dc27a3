"""Trees as MathML Core, the part of MathML that every current browser lays out.

Going through LaTeX would lose the spacing of `cos 2t`, hang an exponent on a closing bracket alone
and leave words unescaped, so this is one more set of spellings for the shared writer.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from html import escape

from eigendrill.notation.tree import Fraction, Integral, Name, Node, Power, Sum
from eigendrill.notation.write.plain_text import GREEK, expanded
from eigendrill.notation.write.writers import _Typesetter

_SIGNS = {"-": "−"}
_TALL = ("<mfrac", "<mtable", "∫")
_ACCENTS = {"dot": "˙", "ddot": "¨"}
_THIN = '<mspace width="0.17em"></mspace>'


def sign(symbol: str, form: str = "infix") -> str:
    return f'<mo form="{form}">{escape(_SIGNS.get(symbol, symbol))}</mo>'


def _tight(symbol: str) -> str:
    return f'<mo lspace="0" rspace="0" stretchy="false">{symbol}</mo>'


def _fenced(opening: str, body: str, closing: str) -> str:
    if not any(tag in body for tag in _TALL):
        return f"<mrow>{_tight(opening)}<mrow>{body}</mrow>{_tight(closing)}</mrow>"
    return f"<mrow>{sign(opening, 'prefix')}<mrow>{body}</mrow>{sign(closing, 'postfix')}</mrow>"


def _symbol(stem: str) -> str:
    if stem.isdigit():
        return f"<mn>{stem}</mn>"
    if stem not in GREEK:
        return "<mi>∞</mi>" if stem == "oo" else f"<mi>{escape(stem)}</mi>"
    spelled = stem.upper().replace("LAMBDA", "LAMDA")  # Unicode's own spelling
    if stem.islower():
        return f"<mi>{unicodedata.lookup(f'GREEK SMALL LETTER {spelled}')}</mi>"
    return f'<mi mathvariant="normal">{unicodedata.lookup(f"GREEK CAPITAL LETTER {spelled}")}</mi>'


class MathmlWriter(_Typesetter):
    times = "<mo>⋅</mo>"
    thin_space = _THIN

    def terms(self, node: Node, leading: bool = True) -> list[str]:
        """The terms of a sum, each with its sign: the places where a line may break."""
        node = expanded(node)
        written: list[str] = []
        for symbol, term in node.terms if isinstance(node, Sum) else [("+", node)]:
            term, first = expanded(term), leading and not written
            if symbol == "+" and isinstance(term, Sum):
                written += self.terms(term, first)
                continue
            body = self.bracketed(term) if isinstance(term, Sum) else self.write(term)
            before = "" if first and symbol == "+" else sign(symbol, "prefix" if first else "infix")
            written.append(before + body)
        return written

    def sum(self, terms: Sequence[tuple[str, Node]]) -> str:
        return "".join(self.terms(Sum(terms)))

    def bracketed(self, node: Node) -> str:
        return _fenced("(", self.write(node), ")")

    def numeral(self, text: str) -> str:
        mantissa, _, exponent = text.lower().partition("e")
        written = f"<mn>{escape(mantissa)}</mn>"
        return super().numeral(text).replace(mantissa, written, 1) if exponent else written

    def name(self, name: str) -> str:
        if name == "deg":
            return _tight("°")
        stem, subscript, primes = self.name_parts(name)
        written = _symbol(stem)
        if subscript:
            written = f"<msub>{written}{_symbol(subscript)}</msub>"
        # The font's prime is raised already.
        return written + _tight("′") * len(primes)

    def product(self, factors: Sequence[Node]) -> str:
        # An operator keeps its distance from the factor before it, but not from a bracket or sign.
        return super().product(factors).replace(' <mi class="op">', f'{_THIN}<mi class="op">')

    def fraction(self, numerator: Node, denominator: Node) -> str:
        if not self._in_exponent:
            return self.stacked(self.write(numerator), self.write(denominator))
        loose = isinstance(numerator, Sum | Fraction)
        above = self.bracketed(numerator) if loose else self.write(numerator)
        below = (
            self.write(denominator) if isinstance(denominator, Power) else self.atom(denominator)
        )
        return above + _tight("/") + below

    def call(self, name: str, arguments: Sequence[Node]) -> str:
        if name == "factorial":
            return self.atom(arguments[0]) + _tight("!")
        if len(arguments) != 1:
            listed = "<mo>,</mo>".join(f"<mrow>{self.write(each)}</mrow>" for each in arguments)
            return self.name(name) + _fenced("(", listed, ")")
        head, end, rest = super().call(name, arguments).partition("</mi>")
        if head.startswith('<mi class="op">') and rest.startswith(" "):
            rest = _THIN + rest[1:]
        return head + end + rest

    def stacked(self, above: str, below: str) -> str:
        return f"<mfrac><mrow>{above}</mrow><mrow>{below}</mrow></mfrac>"

    def raised(self, base: str, exponent: str) -> str:
        return f"<msup><mrow>{base}</mrow><mrow>{exponent}</mrow></msup>"

    def operator(self, name: str) -> str:
        return '<mi mathvariant="normal">T</mi>' if name == "T" else f'<mi class="op">{name}</mi>'

    def decorated(self, name: str, body: str) -> str:
        if name == "sqrt":
            return f"<msqrt><mrow>{body}</mrow></msqrt>"
        if name == "abs":
            return _fenced("|", body, "|")
        return f'<mover accent="true"><mrow>{body}</mrow>{_tight(_ACCENTS[name])}</mover>'

    def grid(self, rows: Sequence[Sequence[str]]) -> str:
        body = "".join(f"<mtr><mtd>{'</mtd><mtd>'.join(row)}</mtd></mtr>" for row in rows)
        return _fenced("[", f"<mtable>{body}</mtable>", "]")

    def integral(self, node: Integral) -> str:
        limits = "".join(f"<mrow>{self.write(end)}</mrow>" for end in (node.lower, node.upper))
        body = self.product([expanded(node.integrand)])
        differential = _THIN + "<mi>d</mi>" + self.write(Name(node.variable))
        return f"<msubsup><mo>∫</mo>{limits}</msubsup>{body}{differential}"

    def words(self, text: str) -> str:
        return "<mtext>" + escape(text).replace(" ", "\N{NO-BREAK SPACE}") + "</mtext>"
