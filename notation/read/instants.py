"""Values at one time, such as y(0) = 1, which are not the answer unless that time was asked for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from eigendrill.notation.read import words
from eigendrill.notation.read.context import Context
from eigendrill.notation.read.cursor import Setting
from eigendrill.notation.read.draft import parse
from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.notation.read.evaluate import Evaluator
from eigendrill.notation.read.statements import Statement
from eigendrill.notation.read.tokens import TEXT, Token, spelled

_INTRODUCES_A_TIME = ("at", "as", "when", "for")


def is_at_another_time(
    statement: Statement, contexts: Mapping[Statement, Context], setting: Setting
) -> bool:
    """For a statement without t in its value."""
    scope, label = setting.scope, statement.label
    if scope.asked is None or not scope.asked.changes_with_time:
        return False
    if label and label.key in ("x0", "y0") and not label.argument:
        return True
    if label and "," in label.argument_text:
        return False
    own = label.argument if label and {"t", "s"}.isdisjoint(t[TEXT] for t in label.argument) else ()
    if not (time := own or _time_in_words(statement, contexts)):
        return False
    if any(token[TEXT] in ("oo", "unworked") for token in time):
        return not scope.may_be_none
    try:
        trial = setting.trial()
        value = Evaluator(scope, trial.choices, {}).value(parse(list(time), trial))
    except (UnreadableAnswer, ArithmeticError):
        return spelled(time) == "t_0 "
    return bool(value != scope.asked.instant)


def _time_in_words(statement: Statement, contexts: Mapping[Statement, Context]) -> Sequence[Token]:
    """From "… at t = 0", or else from "At t = 0, …"."""
    line = [s for s, context in contexts.items() if context.line == contexts[statement].line]
    index = line.index(statement)
    for time in line[index + 1 : index + 2]:
        if time.gives_time and _closes_a_clause(time):
            return time.members[-1]
    for time in line[max(index - 1, 0) : index]:
        is_own = index == 1 or not _closes_a_clause(time)
        if time.gives_time and is_own and not contexts[statement].is_concluded:
            return time.members[-1]
    return ()


def _closes_a_clause(time: Statement) -> bool:
    said = [token[TEXT] for token in time.lead]
    opens_another = not {".", "which", *words.CONJUNCTIONS, *words.CHECKING}.isdisjoint(said)
    return bool(said) and said[-1] in _INTRODUCES_A_TIME and not opens_another
