"""What prose can claim: that there is no answer, or that the formula beside it is not all."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import dropwhile, pairwise, takewhile

from eigendrill.notation.read import words
from eigendrill.notation.read.context import Context
from eigendrill.notation.read.errors import NeedsReview, UnreadableAnswer
from eigendrill.notation.read.statements import Statement
from eigendrill.notation.read.tokens import GAP, KIND, NEWLINE, PLACE, TEXT, Token, spelled

_NO_LIMIT = re.compile(
    r"\b(?:dne|unbounded|unstable|diverg\w+|oscillat\w+|not (?:asymptotically )?stable|infinite"
    r"|without bound|blows up|grows forever|nonexistent"
    r"|(?:no|isn't an?y?|not have an?y?) (?:finite )?(?:steady|limit|equilibrium|final value)"
    r"|(?:does ?not|doesn'?t|do not|don'?t|never|won'?t|will not|cannot|can'?t) "
    r"(?:exist|converge|settle|have a|reach))"
)
# These can as well mean that the writer has nothing to say.
_TERSE = re.compile(r"\b(?:none(?! of)|undefined|no solution)\b|^no (?:\. )?$")
_GIVING_UP = re.compile(
    r"\b(?:found|find|idk|idea|clue|know|unable|couldn'?t|skip\w*|blank|ran out|no time|n/a"
    r"|give up|gave up|calculated|computed|attempt\w*)(?!\w)"
)
_APOLOGY = re.compile(r"\b(?:sorry|apolog\w+|yet|i|my|me)\b")
_HEDGE = re.compile(
    r"(?:\bnot|n't|\bnever|\bno) (?:be |get |go )?(?:un|diver|osc|inf|grow)"
    r"|(?<!not )(?<!marginally )(?<!neutrally )(?<!not asymptotically )"
    r"\b(?:stable|converges|settles)\b"
    r"|\b(?:or|if|unless|error|decay\w*)\b"
)
_NEVER_SETTLES = re.compile(r"\b(?:never|nor|nothing) (?:converges|settles)")
_INFINITE = re.compile(r"(?:[-+±] )?oo ")
_FILLERS = frozenset(
    ", ( ) all but and then with each everything the that this it is which both".split()
)
_ENDS_SENTENCE = (".", "output")


def is_infinite(statement: Statement) -> bool:
    is_time = statement.label is not None and statement.label.name == "t"
    return not is_time and _INFINITE.fullmatch(spelled(statement.members[-1])) is not None


def says_there_is_none(prose: Sequence[Token], goes_to_infinity: bool) -> bool:
    """Raises where the text both says so and takes it back, or may only be giving up."""
    said = spelled(prose)
    said = " ".join(word for word in said.split() if word not in ("numbering", "'")) + " "
    is_stated = goes_to_infinity or _NO_LIMIT.search(said) is not None
    if not (is_stated or _TERSE.search(said) or said.strip(" .") == "n/a"):
        return False
    if _HEDGE.search(_NEVER_SETTLES.sub("", said)):
        raise UnreadableAnswer(
            'It is not clear whether there is a limit. Give it, or write "none".'
        )
    if _GIVING_UP.search(said) or (not is_stated and _APOLOGY.search(said)):
        reason = 'This may only mean that no limit was found. If there is none, write "none".'
        raise NeedsReview(reason)
    return True


def main_clauses(prose: Sequence[Token]) -> list[Token]:
    """Without what only explains, as "because …" and remarks in brackets do."""
    kept, is_explaining = [], False
    for token in prose:
        if token[TEXT] in (".", ")", "so", "but") or token[GAP] == NEWLINE:
            is_explaining = False
        is_explaining |= token[TEXT] in words.EXPLAINING or token[TEXT] in words.CHECKING
        if not is_explaining:
            kept.append(token)
    return kept


def refuse_if_changed_in_words(
    chosen: Sequence[Statement],
    statements: Sequence[Statement],
    contexts: Mapping[Statement, Context],
) -> None:
    """Words that we set aside must not be words that change the answer."""
    last = max(chosen, key=lambda statement: statement.place)
    found = [word for s in chosen for word in (_denial(s, contexts[s]), _modifier_after(s))]
    later = [s for s in statements if s.place > last.place and not contexts[s].is_check]
    found += [_correction(s, contexts[s]) for s in later]
    for prose in (last.trail, *(s.trail for s in later)):
        found.append(_retraction(prose))
    if word := next(filter(None, found), None):
        reason = f'"{word[TEXT]}" may change the answer. Write the answer itself as one formula.'
        raise NeedsReview(reason, word[PLACE])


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
        if token[TEXT] in words.RETRACTING or (is_wavering and changes):
            return token
    return None
