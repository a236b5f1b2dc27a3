"""Prose that changes the formula beside it: "not …", "… times 2", "ignore that"."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import dropwhile, pairwise, takewhile

from eigendrill.notation.messages import said
from eigendrill.notation.read import words
from eigendrill.notation.read.context import Context
from eigendrill.notation.read.errors import NeedsReview
from eigendrill.notation.read.statements import Statement
from eigendrill.notation.read.tokens import GAP, KIND, NEWLINE, PLACE, TEXT, Token

_FILLERS = frozenset(
    ", ( ) all but and then with each everything the that this it is which both".split()
)
_THESE = ("them", "these", "those", "it", "that", "this", ")", ".", "")
_ENDS_SENTENCE = (".", "output")


def refuse_if_changed_in_words(
    chosen: Sequence[Statement],
    unplaced: Sequence[Statement],
    contexts: Mapping[Statement, Context],
) -> None:
    """`unplaced` are the statements that were set aside although nothing else names them."""
    last = max(chosen, key=lambda statement: statement.place)
    found = [word for s in chosen for word in (_denial(s, contexts[s]), _modifier_after(s))]
    later = [s for s, context in contexts.items() if s.place > last.place and not context.is_check]
    first = min(statement.place for statement in chosen)
    asides = [s for s in unplaced if s.place > first and s not in chosen]
    found += [_correction(s, contexts[s]) for s in asides if not contexts[s].is_check]
    for prose in (last.trail, *(s.trail for s in later)):
        found.append(_retraction(prose))
    if word := next(filter(None, found), None):
        raise NeedsReview(said("unread-word-may-amend", word=word[TEXT]), word[PLACE])


def _denial(statement: Statement, context: Context) -> Token | None:
    """As in "it is not …" and "twice …"."""
    clause = [token for token in statement.lead if token[TEXT] not in ("(", "'")]
    clause = clause[len(clause) - len(context.clause) :]
    for token, following in pairwise([*clause, statement.tokens[0]]):
        if token[TEXT] in words.NEGATIONS and following[TEXT] not in words.SELF_DOUBTS:
            return token
    touching = takewhile(lambda t: t[TEXT] not in (":", *words.CONCLUDING), reversed(clause))
    is_named_after = statement.label and all(token[PLACE] < statement.place for token in clause)
    is_heading = statement.tokens[0][GAP] == NEWLINE
    if is_named_after or is_heading:
        return None
    return next((t for t, after in _with_next(list(touching)[::-1]) if _modifies(t, after)), None)


def _with_next(tokens: Sequence[Token]) -> list[tuple[Token, str]]:
    return list(zip(tokens, [*(token[TEXT] for token in tokens[1:]), ""], strict=False))


def _modifies(word: Token, following: str) -> bool:
    is_other_sense = following in ("laplace", "transform", "check", "checked", "time", "hint")
    return word[TEXT] in words.MODIFIERS and not is_other_sense


def _modifier_after(statement: Statement) -> Token | None:
    """As in "… squared" and "…, all divided by"."""
    line = list(
        takewhile(lambda t: t[GAP] < NEWLINE and t[TEXT] not in _ENDS_SENTENCE, statement.trail)
    )
    rest = _with_next(list(dropwhile(lambda token: token[TEXT] in _FILLERS, line)))
    if not rest:
        return None
    word, following = rest[0]
    describes = word[TEXT] in ("negative", "conjugate", "root") and all(
        t[TEXT] != "but" for t in line
    )
    is_denied = word[TEXT] in ("wrong", "incorrect", "false")
    return word if is_denied or (_modifies(word, following) and not describes) else None


def _correction(statement: Statement, context: Context) -> Token | None:
    """As in "times 2" and "the second should be 3e^t": words with a value that has no place."""
    if statement.label or not any(token[KIND] in ("number", "call") for token in statement.tokens):
        return None
    if any(
        token[KIND] == "name" and token[TEXT] not in ("t", "s", "e", "i", "j")
        for token in statement.tokens
    ):
        return None
    said = [
        token
        for token in statement.lead
        if token[TEXT] not in ("by", "it", "that", "this", "everything", "all")
    ]
    if said and said[-1][TEXT] in words.OPERATIONS:
        return said[-1]
    offered = (
        token for token in statement.lead if token[TEXT] in words.ALTERNATIVES - {"no", "sorry"}
    )
    return next(offered, None) if context.is_alternative else None


def _retraction(prose: Sequence[Token]) -> Token | None:
    is_wavering = False
    for token, following in _with_next(prose):
        if token[TEXT] in words.CHECKING:
            break
        is_wavering = token[TEXT] != "." and (is_wavering or token[TEXT] in words.ALTERNATIVES)
        changes = _modifies(token, following) or token[TEXT] in ("sign", "signs", "order", "way")
        is_order = token[TEXT] in words.REARRANGING and (is_wavering or following in _THESE)
        if token[TEXT] in words.RETRACTING or is_order or (is_wavering and changes):
            return token
    return None
