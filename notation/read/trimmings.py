"""What hangs on a formula without being part of it: numbering, bullets and units."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

from eigendrill.notation.read import words
from eigendrill.notation.read.account import Role
from eigendrill.notation.read.cursor import Setting
from eigendrill.notation.read.labels import LONGEST_LABEL, label_of
from eigendrill.notation.read.tokens import (
    END,
    ENDS_OPERAND,
    GAP,
    KIND,
    NEWLINE,
    PLACE,
    PROSE,
    SEPARATORS,
    TEXT,
    WIDE,
    Token,
    at,
    spelled,
    top_level,
)

UNIT_LETTERS = frozenset("VAmN")
_UNIT = re.compile(
    rf"(?P<open>[(\[] )?(?:(?P<letter>[VAmN])|{'|'.join(sorted(words.UNITS))}) "
    r"(?:/ (?:s|sec) (?:\^ (?:[{⁽(] 2 [}⁾)]|2) )?)?(?(open)[)\]] )"
    r"|(?P<rate>s \^ (?:[{⁽(] - 1 [}⁾)]|- 1) )"
)
_ITEM = r"(?:(?:\d{1,2}|[Qq]_\d+) (?:[a-h] |\( [a-h] \) )?|[a-h] |(?:i ){1,3})"
_CERTAIN_ITEM = re.compile(
    rf"{_ITEM}\) |(?![a-hi]|[Qq]_\d+ :){_ITEM}: |[Qq]_\d+ (?:[a-h] )?(?![=(:'])"
)
_BRACKETED_ITEM = re.compile(rf"(?:\d{{1,2}} )?\( {_ITEM}\) ")
_REFERENCE = re.compile(rf"\( {_ITEM}\) |{_ITEM}(?:\) )?")
_EQUATION_NUMBER = re.compile(r"\( (?:\d{1,3}(?:\.\d{1,3})? (?:[a-h] )?|(?:\* )+)\) ")


def without_units(tokens: list[Token], setting: Setting) -> list[Token]:
    kept: list[Token] = []
    openers: list[str] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        may_be_unit = (token[GAP] or at(tokens, index - 1)[KIND] == "number") and token[
            GAP
        ] < NEWLINE
        if may_be_unit and at(tokens, index - 1)[KIND] in ENDS_OPERAND:
            if length := _unit_length(tokens, index, openers[-1:], setting):
                setting.account.enter_tokens(tokens[index : index + length], "unit")
                index += length
                continue
        if token[KIND] == "(":
            openers.append(token[TEXT])
        elif token[KIND] == ")" and openers:
            openers.pop()
        kept.append(token)
        index += 1
    return kept


def _unit_length(tokens: list[Token], index: int, opener: list[str], setting: Setting) -> int:
    unit = _UNIT.match(spelled(tokens[index : index + 10]))
    if not unit:
        return 0
    length, scope = unit[0].count(" "), setting.scope
    after = at(tokens, index + length)
    if after[KIND] not in ("", ")", ".", "!", *SEPARATORS, *PROSE) and after[GAP] < NEWLINE:
        return 0
    if not (letter := unit["letter"]):
        return 0 if unit["rate"] and scope.variable == "s" else length
    A = scope.system_matrix
    is_square = A is not None and scope.shape == A.shape != (1, 1)
    is_matrix = letter == "A" and (is_square or any(t[:2] == ("name", "I") for t in tokens[:index]))
    is_free = letter not in setting.letters and scope.form == "matrix" and scope.asked is not None
    if is_matrix or not is_free or opener not in ([], ["["], ["matrix"]):
        return 0
    return length if setting.choices.usual("unit", tokens[index][PLACE]) else 0


def without_numbering(tokens: list[Token], setting: Setting) -> list[Token]:
    """Of items, at the start of a line, and of equations, at its end."""
    kept: list[Token] = []
    taken = 0
    top = top_level(tokens)
    for index in top:
        if index < taken:
            continue
        token, before = tokens[index], at(tokens, index - 1)
        starts_line = not index or token[GAP] == NEWLINE or (index == taken and bool(kept))
        if starts_line and before[KIND] not in ("+", "*", "/", "^", "="):
            length = _item_length(tokens, index, setting) or _bullet_length(tokens, index, setting)
        elif before[TEXT] in words.NUMBERED and token[GAP] < NEWLINE:
            length = _reference_length(tokens, index)
        elif before[TEXT] in words.THE_ANSWER and token[TEXT] == "-" and at(tokens, index + 1)[GAP]:
            length = int(not setting.choices.usual("leading-minus", token[PLACE]))
        else:
            length = token[KIND] == "(" and _equation_number_length(tokens, index, setting)
        if length:
            kept += [
                *tokens[taken:index],
                _set_aside(tokens[index : index + length], "numbering", setting),
            ]
            taken = index + length
    return kept + tokens[taken:]


def _set_aside(tokens: Sequence[Token], role: Role, setting: Setting) -> Token:
    """A stop in their place, which ends no statement that a new line would not."""
    setting.account.enter_tokens(tokens, role)
    return "stop", role, tokens[0][PLACE], tokens[0][GAP], tokens[0][PLACE]


def _begins_statement(tokens: list[Token], start: int) -> bool:
    ends = range(start + 1, min(start + LONGEST_LABEL, len(tokens)))
    return at(tokens, start)[KIND] in PROSE or any(
        tokens[end][KIND] in ("=", ":") and label_of(tokens[start:end]) for end in ends
    )


def _item_length(tokens: list[Token], index: int, setting: Setting) -> int:
    text, first = spelled(tokens[index : index + 8]), tokens[index]
    if item := _CERTAIN_ITEM.match(text):
        length = item[0].count(" ")
        after = at(tokens, index + length)
        is_apart = item[0].endswith(": ") or (after[GAP] and after[KIND] not in ("+", "*", "/"))
        return length if after[KIND] and (is_apart or item[0].endswith(") ")) else 0
    is_dotted = first[KIND] == "number" and setting.choices.text[first[END] - 1] == "."
    item = _BRACKETED_ITEM.match(text)
    length = item[0].count(" ") if item else int(is_dotted and len(first[TEXT]) < 3)
    after = at(tokens, index + length)
    if not length or not after[GAP] or after[KIND] in ("*", "/", "^", "=", *SEPARATORS):
        return 0
    letters = {token[TEXT] for token in tokens[index : index + length] if token[KIND] == "name"}
    is_no_factor = letters and not letters & {*setting.letters, "i"}
    if is_no_factor and "*" in setting.letters:
        is_no_factor = setting.choices.usual("item-number", first[PLACE])  # or it is a constant
    if is_no_factor or (_begins_statement(tokens, index + length) and after[KIND] not in PROSE):
        return length
    if after[KIND] in PROSE:
        return (
            length
            if _has_formula(tokens[index + length :])
            and setting.choices.usual("item-number", first[PLACE])
            else 0
        )
    if (
        after[KIND] == "number"
        and setting.choices.text[after[END] - 1] != "."
        and after[GAP] < NEWLINE
    ):
        return length if setting.choices.usual("item-number", first[PLACE]) else 0
    return 0 if setting.choices.usual("leading-factor", first[PLACE]) else length


def _reference_length(tokens: list[Token], index: int) -> int:
    """The "2b" of "Question 2b", up to the end of its line."""
    line = [tokens[index], *takewhile(lambda t: t[GAP] < NEWLINE, tokens[index + 1 : index + 7])]
    item = _REFERENCE.match(spelled(line))
    length = item[0].count(" ") if item else 0
    after = at(line, length)
    is_complete = after[KIND] in ("", ",", ":", ")", *PROSE) or _begins_statement(
        tokens, index + length
    )
    return length if is_complete else 0


def _has_formula(tokens: Sequence[Token]) -> bool:
    return any(token[KIND] in ("number", "call") for token in tokens)


def _bullet_length(tokens: list[Token], index: int, setting: Setting) -> int:
    token, after = tokens[index], at(tokens, index + 1)
    if token[TEXT] not in ("*", "-") or not after[GAP]:
        return 0
    if _begins_statement(tokens, index + 1):
        return 1
    if token[TEXT] == "*":
        return int(
            at(tokens, index - 1)[KIND] not in ENDS_OPERAND or tokens[0][TEXT] == "numbering"
        )
    return int(after[TEXT] == "-" and setting.choices.usual("bullet", token[PLACE]))


def _equation_number_length(tokens: list[Token], index: int, setting: Setting) -> int:
    token, before = tokens[index], at(tokens, index - 1)
    number = _EQUATION_NUMBER.match(spelled(tokens[index : index + 5]))
    if not number:
        return 0
    length = number[0].count(" ")
    after = at(tokens, index + length)
    if after[KIND] not in ("", ".", ",", ";", *PROSE) and after[GAP] < NEWLINE:
        return 0
    if "*" in number[0] or (
        before[KIND] in ("stop", "&") and before[TEXT] != ":" and _has_formula(tokens[:index])
    ):
        return length
    if before[KIND] not in ENDS_OPERAND or not token[GAP]:
        return 0
    if token[GAP] == WIDE:
        return length if setting.choices.usual("equation-number", token[PLACE]) else 0
    return 0 if setting.choices.usual("bracketed-factor", token[PLACE]) else length
