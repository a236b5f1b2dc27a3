"""Trees as plain text, LaTeX and Typst.

`Writer` decides where brackets go, once for all formats; each subclass supplies only spellings.
Plain text is written so that the reader takes it back with one meaning.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from eigendrill.algebra.tree import (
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
from eigendrill.algebra.typeset import typeset

GREEK = frozenset(
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi "
    "psi omega Gamma Delta Theta Lambda Phi Psi Omega".split()
)
LAPLACE, INVERSE_LAPLACE = "ℒ", "ℒ⁻¹"
_OPERATORS = frozenset(
    "sin cos tan cot sec csc sinh cosh tanh coth sech exp ln det adj tr rank sign atan2 "
    "arctan arcsin arccos acot asinh acosh atanh Re Im".split()
)
_BOOK_NAMES = {
    "log": "ln",
    "atan": "arctan",
    "asin": "arcsin",
    "acos": "arccos",
    "re": "Re",
    "im": "Im",
    "step": "H",
}
_NAME = re.compile(r"([^_']*)_?([^']*)('*)", re.DOTALL)


def expanded(node: Node) -> Node:
    """The node itself, or the textbook form of the value that it holds."""
    return typeset(node.value, node.variable) if isinstance(node, Value) else node


class Writer:
    """Plain text. `letters` respells names, as in {"i": "j", "x": "q"}."""

    plus_minus = {"±": "±", "∓": "∓"}  # noqa: RUF012

    def __init__(self, letters: Mapping[str, str] | None = None) -> None:
        self.letters = letters or {}

    def write(self, node: Node) -> str:
        match node := expanded(node):
            case Numeral():
                return self.numeral(node.text)
            case Name():
                return self.name(node.name)
            case Sum():
                return self.sum(node.terms)
            case Product():
                return self.product([expanded(factor) for factor in node.factors])
            case Fraction():
                return self.fraction(expanded(node.numerator), expanded(node.denominator))
            case Power():
                return self.power(expanded(node.base), expanded(node.exponent))
            case Call():
                return self.call(node.name, [expanded(argument) for argument in node.arguments])
            case Grid():
                return self.grid([[self.write(cell) for cell in row] for row in node.rows])
            case Integral():
                return self.integral(node)
        assert isinstance(node, Words)
        return self.words(node.text)

    def sum(self, terms: Sequence[tuple[str, Node]]) -> str:
        written: list[str] = []
        for sign, term in terms:
            term = expanded(term)
            if sign == "+" and isinstance(term, Sum):
                inner = self.sum(term.terms)
                if written and term.terms[0][0] != "+":
                    symbol = self.plus_minus.get(term.terms[0][0], term.terms[0][0])
                    written.append(f"{symbol} {inner.removeprefix(symbol)}")
                    continue
                body = inner
            else:
                body = self.bracketed(term) if isinstance(term, Sum) else self.write(term)
            symbol = self.plus_minus.get(sign, sign)
            written.append(f"{symbol} {body}" if written else symbol.strip("+") + body)
        return " ".join(written)

    def bracketed(self, node: Node) -> str:
        return f"({self.write(node)})"

    def atom(self, node: Node) -> str:
        """The node as the base of a power."""
        plain = isinstance(node, Name | Grid) or _is_plain_numeral(node)
        named = isinstance(node, Call) and node.name not in (
            *_OPERATORS,
            "log",
            "sqrt",
            "transpose",
        )
        return self.write(node) if plain or named else self.bracketed(node)

    def numeral(self, text: str) -> str:
        return text

    def name(self, name: str) -> str:
        stem, subscript, primes = self.name_parts(name)
        return stem + (subscript if subscript.isdigit() else subscript and f"_{subscript}") + primes

    def name_parts(self, name: str) -> tuple[str, str, str]:
        match = _NAME.match(name)
        assert match is not None
        stem, subscript, primes = match.groups()
        if stem == "i" and subscript:  # a current, not the imaginary unit
            return stem, subscript, primes
        return self.letters.get(stem, stem), subscript, primes

    def product(self, factors: Sequence[Node]) -> str:
        text = ""
        for index, factor in enumerate(factors):
            followed = index + 1 < len(factors)
            loose = isinstance(factor, Sum | Fraction) or (
                followed and isinstance(factor, Integral)
            )
            body = self.bracketed(factor) if loose else self.write(factor)
            tight = index == 1 and _is_plain_numeral(factors[0]) and body[0].isalpha()
            if tight and isinstance(factor, Name) and factor.name == "e":
                tight = False  # "2e - 3" is too close to "2e-3"
            tight = tight or isinstance(factor, Words) or isinstance(factors[index - 1], Words)
            text += body if not text or tight else f"*{body}"
        return text

    def fraction(self, numerator: Node, denominator: Node) -> str:
        powered = any(isinstance(f, Power) for f in getattr(numerator, "factors", [numerator])[-1:])
        loose = isinstance(numerator, Sum | Fraction) or powered
        above = self.bracketed(numerator) if loose else self.write(numerator)
        simple = isinstance(denominator, Numeral | Name | Call | Power)
        return f"{above}/{self.write(denominator) if simple else self.bracketed(denominator)}"

    def power(self, base: Node, exponent: Node) -> str:
        bare = _is_plain_numeral(exponent) and not (isinstance(base, Name) and base.name == "e")
        bare = bare or isinstance(exponent, Words)
        return f"{self.atom(base)}^{self.write(exponent) if bare else self.bracketed(exponent)}"

    def call(self, name: str, arguments: Sequence[Node]) -> str:
        if name == "transpose":
            return f"{self.atom(arguments[0])}^T"
        if name == "factorial":
            return f"{self.atom(arguments[0])}!"
        if name in ("dot", "ddot") and isinstance(arguments[0], Name):
            return self.name(arguments[0].name + "'" * (len(name) - 2))
        shown = "heaviside" if name == "step" else self.name(name)
        return f"{shown}({', '.join(map(self.write, arguments))})"

    def grid(self, rows: Sequence[Sequence[str]]) -> str:
        return f"[{'; '.join(', '.join(row) for row in rows)}]"

    def integral(self, node: Integral) -> str:
        parts = (node.integrand, Name(node.variable), node.lower, node.upper)
        return f"integral({', '.join(map(self.write, parts))})"

    def words(self, text: str) -> str:
        return text


class _Typesetter(Writer):
    """What LaTeX and Typst share: products without a sign, and `cos 3t` without brackets."""

    times = ""
    thin_space = ""
    _in_exponent = False

    def product(self, factors: Sequence[Node]) -> str:
        text = ""
        for index, factor in enumerate(factors):
            following = factors[index + 1] if index + 1 < len(factors) else None
            slashed = self._in_exponent and isinstance(factor, Fraction)
            if isinstance(factor, Sum) or slashed or (following and isinstance(factor, Integral)):
                body = self.bracketed(factor)
            elif following and _is_bare_wave(factor) and not _is_bare_wave(following):
                assert isinstance(factor, Call)
                body = self.operator(factor.name) + self.bracketed(factor.arguments[0])
            else:
                body = self.write(factor)
            text += self._joint(factors[index - 1], factor) + body if index else body
        return text

    def _joint(self, left: Node, right: Node) -> str:
        if isinstance(left, Words) or isinstance(right, Words):
            return ""  # words bring their own spaces
        while isinstance(right, Power | Product):
            right = expanded(right.base if isinstance(right, Power) else right.factors[0])
        if isinstance(right, Numeral) or (
            isinstance(right, Fraction) and isinstance(left, Numeral | Fraction)
        ):
            return self.times
        spaced = isinstance(left, Call) and left.name == "sqrt" and isinstance(right, Name)
        gated = isinstance(right, Call) and right.name == "step"
        return self.thin_space if spaced or gated else " "

    def fraction(self, numerator: Node, denominator: Node) -> str:
        if self._in_exponent:
            return super().fraction(numerator, denominator)
        return self.stacked(self.write(numerator), self.write(denominator))

    def power(self, base: Node, exponent: Node) -> str:
        below, outer = self.atom(base), self._in_exponent
        self._in_exponent = True
        try:
            return self.raised(below, self.write(exponent))
        finally:
            self._in_exponent = outer

    def numeral(self, text: str) -> str:
        mantissa, _, exponent = text.lower().partition("e")
        if not exponent:
            return text
        return mantissa + self.times + self.power(whole(10), whole(int(exponent)))

    def call(self, name: str, arguments: Sequence[Node]) -> str:
        if name == "transpose":
            return self.raised(self.atom(arguments[0]), self.operator("T"))
        if name == "factorial":
            return super().call(name, arguments)
        if name == "exp":
            return self.power(Name("e"), arguments[0])
        if name in ("dot", "ddot") and isinstance(arguments[0], Name):
            # The dot goes over the letter, not over the letter with its subscript.
            stem = Name(arguments[0].name.partition("_")[0])
            letter, written = self.write(stem), self.write(arguments[0])
            if letter in written:
                return written.replace(letter, self.decorated(name, letter), 1)
        if name in ("sqrt", "abs", "dot", "ddot"):
            return self.decorated(name, self.write(arguments[0]))
        name = _BOOK_NAMES.get(name, name)
        head = self.operator(name) if name in _OPERATORS else self.name(name)
        if name == INVERSE_LAPLACE:
            head = self.power(Name(LAPLACE), whole(-1))
        if _is_bare_wave(Call(name, arguments)) or (
            name in _OPERATORS and isinstance(arguments[0], Grid)
        ):
            return f"{head} {self.write(arguments[0])}"
        if len(arguments) == 1:
            return head + self.bracketed(arguments[0])
        return f"{head}({', '.join(map(self.write, arguments))})"

    def stacked(self, above: str, below: str) -> str:
        raise NotImplementedError

    def raised(self, base: str, exponent: str) -> str:
        raise NotImplementedError

    def operator(self, name: str) -> str:
        raise NotImplementedError

    def decorated(self, name: str, body: str) -> str:
        raise NotImplementedError


class LatexWriter(_Typesetter):
    plus_minus = {"±": r"\pm ", "∓": r"\mp "}  # noqa: RUF012
    times = r" \cdot "
    thin_space = r"\,"
    _NEEDLESS_SPACE = re.compile(r"(\\[a-zA-Z]+) +| +(?![-+ ]|\\[pm]|\\cdot|&|\\\\)(?<![-+&,\\] )")

    def product(self, factors: Sequence[Node]) -> str:
        text = super().product(factors)
        if r"\text" in text or r"\begin" in text:
            return text
        return self._NEEDLESS_SPACE.sub(lambda match: match[1] + " " if match[1] else "", text)

    def bracketed(self, node: Node) -> str:
        body = self.write(node)
        tall = any(command in body for command in (r"\frac", r"\begin", r"\int"))
        return rf"\left({body}\right)" if tall else f"({body})"

    def name(self, name: str) -> str:
        stem, subscript, primes = self.name_parts(name)
        below = subscript if len(subscript) == 1 else f"{{{self._letters(subscript)}}}"
        return self._letters(stem) + (f"_{below}" if subscript else "") + primes

    def _letters(self, stem: str) -> str:
        if stem == "oo":
            return r"\infty"
        if stem == LAPLACE:
            return r"\mathcal{L}"
        if stem in GREEK:
            return f"\\{stem}"
        return stem if len(stem) == 1 or not stem.isalpha() else rf"\mathrm{{{stem}}}"

    def stacked(self, above: str, below: str) -> str:
        return rf"\frac{{{above}}}{{{below}}}"

    def raised(self, base: str, exponent: str) -> str:
        return f"{base}^{{{exponent}}}"

    def operator(self, name: str) -> str:
        if name == "T":
            return r"\mathsf{T}"
        native = "sin cos tan cot sec csc sinh cosh tanh coth ln det arctan arcsin arccos".split()
        return f"\\{name}" if name in native else rf"\operatorname{{{name}}}"

    def decorated(self, name: str, body: str) -> str:
        return rf"\left|{body}\right|" if name == "abs" else f"\\{name}{{{body}}}"

    def grid(self, rows: Sequence[Sequence[str]]) -> str:
        crowded = any(r"\frac" in cell for row in rows for cell in row)
        body = (r" \\[3pt] " if crowded else r" \\ ").join(" & ".join(row) for row in rows)
        return rf"\begin{{bmatrix}} {body} \end{{bmatrix}}"

    def integral(self, node: Integral) -> str:
        limits = f"_{{{self.write(node.lower)}}}^{{{self.write(node.upper)}}}"
        body = self.product([expanded(node.integrand)])
        return rf"\int{limits} {body} \,d{self.name(node.variable)}"

    def words(self, text: str) -> str:
        special = {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}"}
        safe = re.sub(r"[\\^~#$%&_{}]", lambda m: special.get(m[0], f"\\{m[0]}"), text)
        # pdfLaTeX has no Greek in its text fonts.
        return r"\Omega ".join(part and rf"\text{{{part}}}" for part in safe.split("Ω")).rstrip()


class TypstWriter(_Typesetter):
    plus_minus = {"±": "plus.minus ", "∓": "minus.plus "}  # noqa: RUF012
    times = " dot "
    thin_space = " thin "

    def fraction(self, numerator: Node, denominator: Node) -> str:
        # A bare slash would build a stacked fraction.
        return re.sub(r"(?<!\\)/", r"\\/", super().fraction(numerator, denominator))

    def name(self, name: str) -> str:
        stem, subscript, primes = self.name_parts(name)
        below = f"_({self._letters(subscript)}) " if subscript else ""
        return self._letters(stem) + primes + below

    def _letters(self, stem: str) -> str:
        if stem in ("phi", "epsilon"):
            return f"{stem}.alt"
        plain = len(stem) == 1 or stem in GREEK or stem == "oo" or stem.isdigit()
        return stem if plain else self.words(stem)

    def stacked(self, above: str, below: str) -> str:
        return f"frac({above}, {below})"

    def raised(self, base: str, exponent: str) -> str:
        return f"{base.rstrip()}^({exponent})"

    def operator(self, name: str) -> str:
        return "sans(upright(T))" if name == "T" else f'op("{name}")'

    def decorated(self, name: str, body: str) -> str:
        return f"{'dot.double' if name == 'ddot' else name}({body})"

    def grid(self, rows: Sequence[Sequence[str]]) -> str:
        return f'mat(delim: "[", {"; ".join(", ".join(row) for row in rows)})'

    def integral(self, node: Integral) -> str:
        limits = f"_({self.write(node.lower)})^({self.write(node.upper)})"
        body = self.product([expanded(node.integrand)])
        return f"integral{limits} {body} thin d {self.name(node.variable)}"

    def words(self, text: str) -> str:
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _is_plain_numeral(node: Node) -> bool:
    return isinstance(node, Numeral) and "e" not in node.text.lower()


def _is_bare_wave(node: Node) -> bool:
    """sin t and cos 3t need no brackets."""
    if not isinstance(node, Call) or node.name not in ("sin", "cos", "sinh", "cosh"):
        return False
    argument = expanded(node.arguments[0])
    factors = argument.factors if isinstance(argument, Product) else [argument]
    *leading, last = map(expanded, factors)
    simple_end = isinstance(last, Name) or (not leading and _is_plain_numeral(last))
    return simple_end and len(leading) < 2 and all(map(_is_plain_numeral, leading))


def to_text(node: Node) -> str:
    return Writer().write(node)


def to_latex(node: Node, letters: Mapping[str, str] | None = None) -> str:
    return LatexWriter(letters).write(node)


def to_typst(node: Node, letters: Mapping[str, str] | None = None) -> str:
    return TypstWriter(letters).write(node)
