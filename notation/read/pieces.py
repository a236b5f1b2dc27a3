"""Statements and their conditions on t, joined into functions that are given in pieces."""

from __future__ import annotations

from eigendrill.notation.messages import said
from eigendrill.notation.read import words
from eigendrill.notation.read.conditions import holds_for_all_time
from eigendrill.notation.read.cursor import Setting
from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.notation.read.statements import Statement
from eigendrill.notation.read.tokens import END, GAP, KIND, NEWLINE, PLACE, TEXT, Token

_JOINING = words.LINKS | {
    "all",
    "valid",
    "only",
    "while",
    "(",
    ")",
    ",",
    ":",
    "if",
    "fi",
    "numbering",
}


def with_pieces_joined(statements: list[Statement], setting: Setting) -> list[Statement]:
    values = [statement for statement in statements if not _is_condition(statement)]
    if len(values) == len(statements):
        return statements
    conditions: dict[Statement, list[list[Token]]] = {}
    for index, statement in enumerate(statements):
        if _is_condition(statement):
            setting.account.enter_tokens(statement.tokens, "condition")
            if owner := _owner(statements, index, conditions, setting):
                conditions.setdefault(owner, []).append(statement.tokens)
    for before, after in zip(values, [*values[1:], None], strict=False):
        between = [
            s
            for s in statements
            if before.place < s.place < (after.place if after else s.place + 1)
        ]
        before.trail = [*before.trail, *(token for s in between for token in s.trail)]
        if after:
            after.lead = before.trail
    _share(values, conditions, setting)
    joined: list[Statement] = []
    for statement in values:
        previous = joined[-1] if joined else None
        if previous in conditions and statement in conditions and _goes_on(previous, statement):
            previous.members[-1] = _attached(previous, conditions[previous], setting)
            if not (piece := _attached(statement, conditions[statement], setting)):
                raise UnreadableAnswer(said("unread-nothing-after-equals"), statement.end - 1)
            previous.members[-1] += [_sign(",", ",", piece[0][PLACE]), *piece]
            previous.tokens, previous.trail = previous.tokens + statement.tokens, statement.trail
            conditions[previous] = []
        else:
            joined.append(statement)
    for statement in joined:
        if not all(map(holds_for_all_time, conditions.get(statement, ()))):
            statement.members[-1] = _attached(statement, conditions[statement], setting)
    return joined


def _is_condition(statement: Statement) -> bool:
    return bool(statement.lead) and statement.lead[-1][:2] == ("stop", "if")


def _is_joined(prose: list[Token]) -> bool:
    return all(token[TEXT] in _JOINING for token in prose)


def _owner(
    statements: list[Statement],
    index: int,
    taken: dict[Statement, list[list[Token]]],
    setting: Setting,
) -> Statement | None:
    """The statement that a condition follows, or else the one that it introduces."""
    condition = statements[index]
    before = next((s for s in reversed(statements[:index]) if not _is_condition(s)), None)
    after = next((s for s in statements[index + 1 :] if not _is_condition(s)), None)
    lead = [token[TEXT] for token in condition.lead]
    begins_clause = not before or "." in lead or any(t[GAP] == NEWLINE for t in condition.lead)
    begins_clause |= before in taken and "and" not in lead
    if (
        after
        and begins_clause
        and all(token[GAP] < NEWLINE or ":" in token[TEXT] for token in after.lead)
    ):
        if after.tokens[0][GAP] < NEWLINE or any(token[TEXT] == ":" for token in after.lead):
            return after
    if before and (_is_joined(condition.lead) or holds_for_all_time(condition.tokens)):
        return before
    is_loose = not before or setting.choices.usual("loose-condition", condition.place)
    return None if is_loose else before


def _share(
    values: list[Statement], conditions: dict[Statement, list[list[Token]]], setting: Setting
) -> None:
    """In "x1 = …, x2 = … for t ≥ 2" the condition is for both."""
    size = setting.scope.size or 1
    if size == 1 or len(conditions) != 1:
        return
    ((owner, own),) = conditions.items()
    index = values.index(owner)
    group = values[max(index + 1 - size, 0) : index + 1]
    if len(group) < size or all(map(holds_for_all_time, own)):
        group = values[index : index + size] if own[0][0][PLACE] < owner.place else []
    are_siblings = all(s.label for s in group) and all(_is_joined(s.lead) for s in group[1:])
    if group and are_siblings and not all(map(holds_for_all_time, own)):
        if setting.choices.usual("shared-condition", own[0][0][PLACE]):
            conditions.update(dict.fromkeys(group, own))


def _goes_on(first: Statement, second: Statement) -> bool:
    is_same = not second.label or (first.label and first.label.key == second.label.key)
    return bool(is_same) and _is_joined([t for t in second.lead if t[TEXT] != "."])


def _attached(statement: Statement, conditions: list[list[Token]], setting: Setting) -> list[Token]:
    value = statement.members[-1]
    if not value or not conditions:
        return value
    start, end = value[0][PLACE], value[-1][END]
    if setting.scope.size != 1 and any(token[KIND] in (",", ";") for token in value):
        value = [_sign("(", "(", start), *value, _sign(")", ")", end)]
    return [*value, *(token for own in conditions for token in (_sign(",", ",", end), *own))]


def _sign(kind: str, text: str, place: int) -> Token:
    return kind, text, place, 0, place
