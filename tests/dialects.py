"""Formulas as nested tuples, written in each dialect and evaluated without the product's help."""

from dataclasses import dataclass, field

import mpmath

T, UNIT = ("name", "t"), ("name", "i")


def number(n):
    return ("number", n) if n >= 0 else ("neg", ("number", -n))


def value(formula, names):
    kind, *parts = formula
    if kind in ("number", "name"):
        return mpmath.mpf(parts[0]) if kind == "number" else {"i": mpmath.j, **names}[parts[0]]
    values = [value(part, names) for part in parts]
    return _OPERATIONS[kind](*values)


def impulse_stand_in(since):
    """Any smooth function serves to give an impulse a weight that can be compared."""
    return 2 + mpmath.atan(since)


_OPERATIONS = {
    "add": lambda *terms: mpmath.fsum(terms),
    "mul": lambda *factors: mpmath.fprod(factors),
    "div": lambda a, b: a / b,
    "neg": lambda a: -a,
    "pow": lambda a, b: a**b,
    "step": lambda a: int(a >= 0),
    "delta": impulse_stand_in,
    **{name: getattr(mpmath, name) for name in ("exp", "cos", "sin", "cosh", "sinh", "sqrt")},
}


@dataclass(frozen=True)
class Dialect:
    times: str = "*"
    unit: str = "i"
    power: str = "{}^{}"
    fraction: str = ""
    group: str = "({})"
    call: str = "{name}({})"
    minus: str = "-"
    special: dict = field(default_factory=dict)
    matrix: tuple = ("[", ", ", "; ", "]")  # start, between entries, between rows, end

    def write(self, formula):
        kind, *parts = formula
        if kind in ("number", "name"):
            return self.unit if formula == UNIT else str(parts[0])
        if kind == "add":
            rest = (
                f" {self.minus} {self.operand(p[1])}" if p[0] == "neg" else f" + {self.write(p)}"
                for p in parts[1:]
            )
            return self.write(parts[0]) + "".join(rest)
        if kind == "neg":
            return self.minus + self.operand(parts[0])
        if kind == "mul":
            return self.product(parts)
        if kind == "div" and self.fraction:
            return self.fraction.format(*map(self.write, parts))
        if kind == "div":
            return f"{self.operand(parts[0], 'div')}/{self.operand(parts[1], 'div', 'mul')}"
        if kind == "pow":
            base = self.write(parts[0])
            base = base if parts[0][0] == "name" else self.group.format(base)
            return self.power.format(base, self.write(parts[1]))
        return self.special.get(kind, self.call).format(
            self.write(parts[0]), name=kind, Name=kind.title()
        )

    def operand(self, formula, *also):
        text = self.write(formula)
        return self.group.format(text) if formula[0] in ("add", "neg", *also) else text

    def product(self, factors):
        text = ""
        for factor in factors:
            loose = ("div",) if not self.fraction or text else ()
            body = self.operand(factor, *loose)
            if text and self.times != "*" and (body[0].isdigit() or text == "1"):
                text += r"\cdot " if self.fraction else "*"
            elif text:
                text += self.times
            text += body
        return text

    def grid(self, rows):
        start, between, new_row, end = self.matrix
        return start + new_row.join(between.join(map(self.write, row)) for row in rows) + end


_LATEX = {
    "exp": "e^{{{}}}",
    "sqrt": r"\sqrt{{{}}}",
    "step": r"\theta\left({}\right)",
}
DIALECTS = {
    "calculator": Dialect(
        times="",
        unit="j",
        special={"exp": "e^({})", "step": "u({})"},
        matrix=("[[", ", ", "], [", "]]"),
    ),
    "matlab": Dialect(
        unit="1i",
        special={"step": "heaviside({})", "delta": "dirac({})"},
        matrix=("ans =\n \n[", ", ", "]\n[", "]\n"),
    ),
    "sympy": Dialect(
        unit="I",
        power="{}**{}",
        special={"step": "Heaviside({})", "delta": "DiracDelta({})"},
        matrix=("Matrix([[", ", ", "], [", "]])"),
    ),
    "mathematica": Dialect(
        times=" ",
        unit="I",
        call="{Name}[{}]",
        special={"exp": "E^({})", "step": "UnitStep[{}]", "delta": "DiracDelta[{}]"},
        matrix=("Out[2]= {{", ", ", "}, {", "}}"),
    ),
    "maple": Dialect(
        unit="I",
        special={"step": "Heaviside({})", "delta": "Dirac({})"},
        matrix=("<<", " | ", ">, <", ">>"),
    ),
    "maxima": Dialect(
        unit="%i",
        special={"exp": "%e^({})", "step": "unit_step({})"},
        matrix=("(%o3) matrix([", ",", "],\n  [", "])"),
    ),
    "latex": Dialect(
        times=" ",
        power="{}^{{{}}}",
        fraction=r"\frac{{{}}}{{{}}}",
        group=r"\left({}\right)",
        call=r"\{name}\left({}\right)",
        special=_LATEX,
        matrix=(r"\begin{bmatrix} ", " & ", r" \\ ", r" \end{bmatrix}"),
    ),
    "unicode": Dialect(
        times="·",
        minus="−",
        unit="𝑖",
        special={"exp": "𝑒^({})", "sqrt": "√({})", "step": "θ({})", "delta": "δ({})"},
        matrix=("［", "， ", "； ", "］"),
    ),
    "word": Dialect(
        times=" ",
        special={"exp": "e^({})", "step": "H({})"},
        call="{name}\u2061({})",
        matrix=("[■(", "&", "@", ")]"),
    ),
}
