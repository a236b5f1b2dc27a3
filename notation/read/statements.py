"""A text cut at its equals signs: labels, chains, named components and helper definitions."""

from __future__ import annotations

from dataclasses import dataclass, field

from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.notation.read.layout import ENDS_OPERAND
from eigendrill.notation.read.tokens import GAP, KIND, NEWLINE, PLACE, TEXT, WIDE, Token

_SEPARATORS = (",", ";", "&", ".")
_LONGEST_LABEL = 12  # tokens
_MAX_STATEMENTS = 100
_LETTER_RUNS = ("xyzw", "xv", "uvw", "ABCD", "abcd", "Abcd", "FGHJ")


@dataclass(slots=True)
class Statement:
    """label(argument) = member = member …, where the label may be missing."""

    label: str = ""
    argument: str = ""
    place: int = 0
    members: list[list[Token]] = field(default_factory=list)
    rounded_from: int | None = None  # the first member that follows a ≈


def split_statements(tokens: list[Token]) -> list[Statement]:
    tokens = _unwrapped(trimmed(_without_eq_calls(tokens)))
    statements, start = [Statement()], 0
    for sign in _top_level(tokens, "="):
        current = statements[-1]
        label_start, label = _label_before(tokens, start, sign, current)
        if label is None:
            current.members.append(trimmed(tokens[start:sign]))
            if tokens[sign][TEXT] == "≈" and current.rounded_from is None:
                current.rounded_from = len(current.members)
        else:
            if before := trimmed(tokens[start:label_start]):
                current.members.append(before)
            statements.append(label)
        start = sign + 1
    statements[-1].members.append(trimmed(tokens[start:]))
    statements.extend(_closing_formula(statements))
    if len(statements) > _MAX_STATEMENTS:
        raise UnreadableAnswer(f"An answer may name at most {_MAX_STATEMENTS} things.")
    for statement in statements:
        if statement.members and not statement.members[-1]:
            place = tokens[-1][PLACE] if tokens else None
            raise UnreadableAnswer("The answer is missing after the equals sign.", place)
    return [statement for statement in statements if statement.members or statement.label]


def _closing_formula(statements: list[Statement]) -> list[Statement]:
    """In "P = …; D = …; P*D*inv(P)" the last formula is the answer, not another row of D."""
    last = statements[-1]
    tokens = last.members[-1]
    breaks = _top_level(tokens, ";") or _top_level(tokens, ",")
    if not breaks or not last.label:
        return []
    formula = tokens[breaks[0] + 1 :]
    if not any(token[:2] == ("name", last.label) for token in formula):
        return []
    last.members[-1] = tokens[: breaks[0]]
    return [Statement(members=[formula])]


def trimmed(tokens: list[Token]) -> list[Token]:
    start, end = 0, len(tokens)
    while start < end and tokens[start][KIND] in (",", ";", "&"):
        start += 1
    while start < end and tokens[end - 1][KIND] in (*_SEPARATORS, ":"):
        end -= 1
    return tokens[start:end]


def _top_level(tokens: list[Token], kind: str) -> list[int]:
    found, depth = [], 0
    for index, token in enumerate(tokens):
        depth += (token[KIND] == "(") - (token[KIND] == ")")
        if not depth and token[KIND] == kind:
            found.append(index)
    return found


def _unwrapped(tokens: list[Token]) -> list[Token]:
    """Equations come wrapped in lists, braces, cases and \\boxed."""
    inner = tokens
    for _ in range(6):
        if (
            len(inner) < 3
            or inner[0][KIND] != "("
            or _top_level(inner, ")")[:1] != [len(inner) - 1]
        ):
            break
        inner = trimmed(inner[1:-1])
        if _top_level(inner, "="):
            return inner
    return tokens


def _without_eq_calls(tokens: list[Token]) -> list[Token]:
    """SymPy's Eq(a, b) as a = b."""
    plain: list[Token] = []
    depth, opened_at = 0, -1
    for token in tokens:
        kind = token[KIND]
        depth += (kind == "(") - (kind == ")")
        if kind == "(" and plain and plain[-1][:2] == ("function", "equation") and opened_at < 0:
            plain.pop()
            opened_at = depth
        elif kind == "," and depth == opened_at:
            plain.append(("=", "=", token[PLACE], token[GAP]))
        elif kind == ")" and depth == opened_at - 1 >= 0:
            opened_at = -1
        else:
            plain.append(token)
    return plain


def _label_before(
    tokens: list[Token], start: int, sign: int, current: Statement
) -> tuple[int, Statement | None]:
    """The label that ends at this equals sign, if a new statement begins with one."""
    end = sign - (sign > start and tokens[sign - 1][KIND] == "&")
    for begin in range(max(start, end - _LONGEST_LABEL), end):
        label = _as_label(tokens[begin:end]) or _as_velocity(tokens[begin:end], current)
        if label is None:
            continue
        if begin == start:
            # λ1 = λ2 = -1 names two things, where x = y = … only repeats a label.
            if not begin or ("_" in label.label and _same_family(current.label, label.label)):
                return begin, label
        elif tokens[begin - 1][KIND] in _SEPARATORS:
            return begin, label
        elif tokens[begin - 1][KIND] in ENDS_OPERAND and tokens[begin][GAP]:
            if tokens[begin][GAP] in (WIDE, NEWLINE) or _same_family(current.label, label.label):
                return begin, label
    return sign, None


def _same_family(previous: str, name: str) -> bool:
    stem, _, index = name.partition("_")
    if index:
        return previous.partition("_")[0] == stem and "_" in previous and previous != name
    return any(
        previous != name and previous in run and name in run for run in _LETTER_RUNS if previous
    )


def _as_velocity(tokens: list[Token], position: Statement) -> Statement | None:
    """After x(t) = …, the label x'(t) names the second component."""
    rest = [token for token in tokens if token[KIND] != "'" and token[TEXT] != "dot"]
    label = _as_label(rest) if len(rest) == len(tokens) - 1 else None
    if label is None or label.label != position.label or label.label not in ("x", "y"):
        return None
    return Statement("v", label.argument, tokens[0][PLACE])


def _as_label(tokens: list[Token]) -> Statement | None:
    """x, x1(t), y[t], x(2), Φ(1,2), uSol(t)."""
    length = 0
    while length < len(tokens) and tokens[length][KIND] == "name":
        if length and tokens[length][PLACE] != tokens[length - 1][PLACE] + len(
            tokens[length - 1][TEXT]
        ):
            break
        length += 1
    name = "".join(token[TEXT] for token in tokens[:length])
    rest = [token for token in tokens[length:] if token[TEXT] not in "{}"]
    if not name or name in ("t", "e", "pi") or name.startswith("te"):
        return None
    if not rest:
        return Statement(name, "", tokens[0][PLACE])
    if len(rest) == 6 and rest[1][KIND] == "number" and rest[4][TEXT] == "t":
        return Statement(f"{name}_{rest[1][TEXT]}", "t", tokens[0][PLACE])  # x[1][t]
    inside = rest[1:-1]
    if rest[0][TEXT] not in ("(", "[") or rest[-1][KIND] != ")" or not inside:
        return None
    if any(token[KIND] not in ("name", "number", ",") for token in inside):
        return None
    return Statement(name, "".join(token[TEXT] for token in inside), tokens[0][PLACE])
