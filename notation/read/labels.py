"""What an answer calls a value: x, x1(t), y[t], v_C, Φ(1,2), uSol(t), x'(0)."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from eigendrill.algebra.limits import spend
from eigendrill.notation.read.tokens import (
    END,
    GAP,
    KIND,
    PLACE,
    SEPARATORS,
    TEXT,
    Token,
    at,
    is_one_bracket,
    top_level,
)

LONGEST_LABEL = 14  # tokens
_DOTS = {"dot": 1, "ddot": 2}
_SPELLED = re.compile(r"([a-z]+?)(\d(?:,?\d)*)?([a-z]*)")
_SUFFIXES = ("sol", "ss", "inf", "oo", "eq")


@dataclass(frozen=True, slots=True)
class Label:
    name: str  # as a formula would use it: "x_1"
    primes: int = 0
    argument: tuple[Token, ...] = ()

    @property
    def key(self) -> str:
        """The same for every spelling: v_C, vC and V_c."""
        return key_of(self.name)

    @property
    def stem(self) -> str:
        """Without its index, and without the ending of xSol or x_ss."""
        parts = _SPELLED.fullmatch(self.key.replace(",", ""))
        stem = parts[1] + parts[3] if parts else self.key
        return next((stem[: -len(s)] for s in _SUFFIXES if stem[1:].endswith(s)), stem)

    @property
    def index(self) -> str:
        return "".join(re.findall(r"\d", self.name))

    @property
    def argument_text(self) -> str:
        return "".join(token[TEXT] for token in self.argument)

    def __str__(self) -> str:
        return self.name.replace("_", "") + "'" * self.primes


def key_of(name: str) -> str:
    return name.replace("_", "").lower()


def label_of(tokens: Sequence[Token]) -> Label | None:
    if len(tokens) > LONGEST_LABEL:
        return None
    spend(2)
    tokens = [token for token in tokens if token[TEXT] not in ("{", "}")]
    primes = _DOTS.get(at(tokens, 0)[TEXT], 0) if at(tokens, 0)[KIND] == "function" else 0
    start = end = int(bool(primes))
    if at(tokens, start)[KIND] != "name":
        return None
    while end == start or _continues_name(at(tokens, end - 1), at(tokens, end)):
        end += 1
    name = "".join(token[TEXT] for token in tokens[start:end])
    if name in ("e", "pi", "oo") or name.startswith(("te", "it", "jt")):
        return None
    if (at(tokens, end)[KIND], at(tokens, end + 1)[KIND]) == ("^", "'"):
        end += 1
    while at(tokens, end)[TEXT] == "'":
        primes, end = primes + 1, end + 1
    rest = tokens[end:]
    if [token[TEXT] for token in rest] in (["^", "T"], ["*"], ["^", "*"]) or not rest:
        return Label(name, primes)
    if len(rest) == 6 and rest[1][KIND] == "number" and rest[4][TEXT] == "t":
        return Label(f"{name}_{rest[1][TEXT]}", primes, (rest[4],))  # x[1][t]
    if name == "t" or rest[0][TEXT] not in ("(", "[") or not is_one_bracket(rest) or len(rest) < 3:
        return None
    inside = tuple(rest[1:-1])
    is_listed = all(token[KIND] in ("name", "number", ",") for token in inside)
    is_time = not any(token[KIND] == "call" or token[TEXT] in ("t", "s") for token in inside)
    is_scaled = any(a[KIND] != "," != b[KIND] and b[TEXT] in "ts" for a, b in pairwise(inside))
    return Label(name, primes, inside) if (is_listed and not is_scaled) or is_time else None


def _continues_name(before: Token, token: Token) -> bool:
    is_part = token[KIND] in ("name", "number") or token[:2] == ("function", "unworked")
    return is_part and not token[GAP] and token[PLACE] <= before[END]


def labels_in(tokens: Sequence[Token]) -> list[Label]:
    """The names in a list that holds nothing else, such as [x1; x2] or (y, x)^T."""
    if not any(token[KIND] in SEPARATORS or token[GAP] for token in tokens[1:]):
        return []
    texts = [token[TEXT] for token in tokens[-4:]]
    for ending in (["^", "{", "T", "}"], ["^", "T"], ["'"], [".'"]):
        if (
            texts[-len(ending) :] == ending
            and at(tokens, len(tokens) - len(ending) - 1)[KIND] == ")"
        ):
            tokens = tokens[: -len(ending)]
    is_bracketed = is_one_bracket(tokens)
    while len(tokens) > 2 and is_one_bracket(tokens):
        tokens = tokens[1:-1]
    items: list[list[Token]] = [[]]
    top = top_level(tokens)
    for index, following in pairwise([*top, len(tokens)]):
        token = tokens[index]
        if token[KIND] in SEPARATORS:
            items.append([])
        elif (
            is_bracketed
            and token[GAP]
            and items[-1]
            and token[KIND] == "name"
            and items[-1][-1][KIND] != "function"
        ):
            items.append([token])
        else:
            items[-1].extend(tokens[index:following])
    labels = [label_of(item) for item in items if item]
    return [label for label in labels if label] if len(labels) > 1 and all(labels) else []
