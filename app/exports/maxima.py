"""Exact values in Maxima's syntax, for those that the exported comparisons can handle."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Any

from eigendrill.algebra.errors import InternalError
from eigendrill.notation.tree import Fraction, Node, Sum, Value
from eigendrill.notation.write.plain_text import Writer

_CONSTANTS = {"e": "%e", "i": "%i", "pi": "%pi"}
_FUNCTIONS = {"step": "unit_step"} | {
    name: name for name in "delta sqrt exp log sin cos tan sinh cosh atan asin acos".split()
}
# Any longer name may be one of Maxima's own, and j is a second name for the imaginary unit.
_FREE_NAME = re.compile(r"(?!j$)[A-Za-z]\d{0,2}|alpha|omega|zeta|tau|mu|sigma|rho|theta|kappa")


class Unfaithful(InternalError):
    """STACK would not mark this as eigendrill does. The message says why, after "because"."""


class _MaximaWriter(Writer):
    def numeral(self, text: str) -> str:
        if not text.isdigit():
            raise Unfaithful("its answer has no exact form")
        return text

    def name(self, name: str) -> str:
        plain = super().name(name)
        if plain not in _CONSTANTS and not _FREE_NAME.fullmatch(plain):
            raise Unfaithful(f"the name {plain} is not safe to use in Maxima")
        return _CONSTANTS.get(plain, plain)

    def product(self, factors: Sequence[Node]) -> str:
        return "*".join(
            self.bracketed(factor) if isinstance(factor, Sum | Fraction) else self.write(factor)
            for factor in factors
        )

    def call(self, name: str, arguments: Sequence[Node]) -> str:
        if name not in _FUNCTIONS:
            raise Unfaithful(f"its answer has {name}(…), which the export cannot compare")
        return f"{_FUNCTIONS[name]}({', '.join(map(self.write, arguments))})"

    def grid(self, rows: Sequence[Sequence[str]]) -> str:
        return f"matrix({', '.join(map(listed, rows))})"


class Shorthand(_MaximaWriter):
    """Writes each power and each call once, under a name, as STACK needs memory for every token."""

    def __init__(self) -> None:
        super().__init__()
        self._names: dict[str, str] = {}

    def power(self, base: Node, exponent: Node) -> str:
        return self._named(super().power(base, exponent))

    def call(self, name: str, arguments: Sequence[Node]) -> str:
        return self._named(super().call(name, arguments))

    def defining(self, code: str) -> str:
        """Code that uses what was written here, behind the names that it needs."""
        definitions = "".join(f"{name}: {text}, " for text, name in self._names.items())
        return f"({definitions}{code})"

    def _named(self, text: str) -> str:
        return self._names.setdefault(text, f"ed_f{len(self._names) + 1}")


def to_maxima(value: Any, variable: str = "t") -> str:
    return _MaximaWriter().write(Value(value, variable))


def letter(name: str) -> str:
    return _MaximaWriter().name(name)


def listed(items: Iterable[str]) -> str:
    return f"[{', '.join(items)}]"


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
