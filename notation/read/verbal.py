"""An answer in words, such as "No, since the rank is 1", read as the options that it leaves open.

A clause counts only if every word in it is known, so that no "hardly" or "only if" is overlooked.
The other clauses are remarks. They cannot decide the answer, but they can put it in doubt.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from eigendrill.notation.messages import said
from eigendrill.notation.read import words
from eigendrill.notation.read.account import Account, Text
from eigendrill.notation.read.choices import Choices
from eigendrill.notation.read.errors import NeedsReview, UnreadableAnswer
from eigendrill.notation.read.scope import Options, Vocabulary
from eigendrill.notation.read.unwrap import unwrap

_STYLING = re.compile(
    r"\\(?:text\w*|math\w+|boxed|emph|quad|[ ,;()\[\]])|[${}\"“”*_`✓✔]|(?<=[a-z])-(?=[a-z])"
)
_MATRICES = re.compile(r"\( ?[a-d](?: ?, ?[a-d])+ ?\)")
_TOKEN = re.compile(r"[-=]+>|[\\!]?[^\W\d]+(?:'[a-z]+)?|\d+|\n|\S")
_LABEL_ENDS = frozenset(":?-=")
_REASON_ENDS = {*".,;\n⇒⟹∴", *r"so therefore thus hence but -> => \therefore \rightarrow".split()}
_GIVING_REASONS = frozenset("because since as bc cause cuz".split())
_BREAKS = {*"!()[]", *_LABEL_ENDS, *_REASON_ENDS, *_GIVING_REASONS}
_SUBJECTS = frozenset("it it's its the this system i".split())
_NEGATIONS = words.NEGATIONS | {"non", "un"}
_FILLERS = {*"a an is be do think believe my also then and pair completely fully state".split()}
_FILLERS |= _SUBJECTS | _NEGATIONS | words.THE_ANSWER
_YES, _NO = frozenset(("yes", "yeah", "yep", "true")), frozenset(("no", "nope", "false"))
_DOUBTS = words.WAVERING | words.RETRACTING | words.CORRECTING | {"if", "unless", "depends"}


class _Clause(NamedTuple):
    words: list[str]
    claim: Options | None  # None where it speaks of no option
    is_known: bool  # word for word
    is_reason: bool
    end: str

    @property
    def is_question(self) -> bool:
        return self.end == "?" or (self.words[0] == "is" and bool(_SUBJECTS & {*self.words[1:2]}))


def options_meant(text: str, vocabulary: Vocabulary) -> tuple[Options, bool]:
    """And whether there were remarks. Raises NeedsReview where the words could mean more."""
    account = Account(Text(text))
    unwrap(account, Choices(text), drawings=False)
    plain = _MATRICES.sub(" system ", _STYLING.sub(" ", account.text.chars.lower()))
    plain = {"y": "yes", "n": "no"}.get(plain.strip(" .\n"), plain)
    clauses = list(_clauses(_TOKEN.findall(plain), vocabulary))
    claims = list(_claims(clauses, vocabulary))
    certain = [options for options, is_certain in claims if is_certain]
    if not certain and account.has("attachment"):
        raise NeedsReview(said("unread-picture"))
    if not claims:
        offered = ", ".join(said(f"choice-{option}") for option in vocabulary.options)
        raise UnreadableAnswer(said("unread-no-choice" if clauses else "unread-empty", of=offered))
    left = vocabulary.everything.intersection(*certain)
    if not certain or not all(left & options for options, _ in claims):
        raise NeedsReview(said("unread-choice-unclear"))
    return left, not all(clause.is_known for clause in clauses)


def _clauses(tokens: list[str], vocabulary: Vocabulary) -> Iterator[_Clause]:
    spoken: list[str] = []
    is_first, is_reason = True, False
    for token, following in zip([*tokens, "."], [*tokens[1:], "", ""], strict=False):
        if token not in _BREAKS:
            spoken.append(token)
            if not (following in _SUBJECTS and (token.isdigit() or token in ("and", "rank"))):
                continue
        if spoken:
            yield _Clause(spoken, *_claim(spoken, vocabulary, is_first), is_reason, token)
            spoken, is_first = [], False
        is_reason = token in _GIVING_REASONS or (is_reason and token not in _REASON_ENDS)


def _claims(clauses: list[_Clause], vocabulary: Vocabulary) -> Iterator[tuple[Options, bool]]:
    """Each with whether it is certain. One that is not must at least agree with the answer."""
    for before, clause, after in zip([None, *clauses], clauses, [*clauses[1:], None], strict=False):
        is_label = after and clause.end in _LABEL_ENDS and _is_reply(after)
        is_asked = clause.is_known and clause.claim is not None and not _is_reply(clause)
        is_rule = "if" in clause.words and not words.QUANTITIES.isdisjoint(clause.words)
        if is_asked and after and (is_label or clause.is_question):
            # "Controllable? No" is plain, and "Uncontrollable? No" is not.
            yield vocabulary.everything if clause.claim == vocabulary.yes else frozenset(), False
        elif clause.claim is not None and not clause.is_known and (clause.is_reason or is_rule):
            yield vocabulary.everything, False
        elif not clause.is_reason and not _DOUBTS.isdisjoint(clause.words):
            yield frozenset(), False
        elif clause.claim is not None:
            is_plain = clause.is_known and not clause.is_question
            yield clause.claim, is_plain and not (_is_reply(clause) and _asks_another(before))


def _is_reply(clause: _Clause) -> bool:
    return clause.words[0] in _YES | _NO


def _asks_another(label: _Clause | None) -> bool:
    """As in "Observable: yes", where that was not the question. "(b):" asks nothing."""
    if label is None or label.is_known or label.end not in _LABEL_ENDS:
        return False
    return any(len(word) > 2 and word not in words.NUMBERED for word in label.words)


def _claim(rest: list[str], vocabulary: Vocabulary, is_first: bool) -> tuple[Options | None, bool]:
    meanings = {tuple(map(_loosely, p.split())): m for p, m in vocabulary.meanings.items()}
    sizes = range(max(map(len, meanings)), 0, -1)
    stated: list[Options] = []
    denied: list[Options] = []
    negations, is_known = 0, True
    while rest:
        phrase = next((p for k in sizes if (p := tuple(map(_loosely, rest[:k]))) in meanings), ())
        word, rest = rest[0], rest[len(phrase) or 1 :]
        if word == "no" and rest and rest[0] not in _SUBJECTS | _NEGATIONS:
            is_known &= (_loosely(rest[0]),) in meanings  # "no zero row", "no idea"
            if not (is_known or is_first):
                continue
        if phrase or word in _YES | _NO:
            reply = vocabulary.yes if word in _YES else vocabulary.no
            (denied if negations else stated).append(meanings.get(phrase, reply))
        else:
            negations += word in _NEGATIONS
            is_known &= word in _FILLERS and negations < 2
    if denied:
        stated.append(vocabulary.everything - vocabulary.everything.intersection(*denied))
    elif negations and (is_known or stated):  # "it is not"
        stated.append(vocabulary.no)
    return (vocabulary.everything.intersection(*stated) if stated else None), is_known


def _loosely(word: str) -> str:
    """So that "controlable" and "stabilisable" are known."""
    return re.sub(r"(.)\1", r"\1", word).replace("z", "s")
