"""What the prose round each statement says of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

from eigendrill.notation.read import words
from eigendrill.notation.read.statements import Statement
from eigendrill.notation.read.tokens import GAP, KIND, NEWLINE, TEXT, Token

_ENDS_CLAUSE = frozenset((".", ",", "(", ")", "fi", "condition", "output", *words.CONJUNCTIONS))
_BACK_TO_THE_ANSWER = frozenset(("so", "therefore", "thus", "hence", *words.THE_ANSWER))
_BEFORE_A_RESULT = frozenset(", ( that just about approximately roughly around to simply".split())
_CONTRASTS = frozenset(("but", "however", "whereas", "while"))
_OPENS_A_CASE = (("stop", "condition"), ("word", "if"), ("word", "assuming"))
_LONGEST_HEADING = 3  # words


@dataclass(frozen=True, slots=True)
class Context:
    line: int
    clause: tuple[str, ...]  # the words that lead up to it
    predicate: tuple[str, ...]  # those after "… is"
    is_remark: bool  # it explains or checks, or is a command
    is_check: bool
    is_command: bool  # in a pasted session
    is_among_words: bool
    is_inside_clause: bool  # the clause goes on after it
    is_concluded: bool  # it follows "so", "I get" or the like
    is_alternative: bool  # it follows "or", "sorry" or the like
    is_correction: bool  # and that leaves no doubt which is meant

    @property
    def subject(self) -> tuple[str, ...]:
        """The clause, from after any verb that only reports a result."""
        verbs = [
            k for k, word in enumerate(self.clause) if word in words.CONCLUDING - words.COPULAS
        ]
        return self.clause[verbs[-1] + 1 :] if verbs else self.clause

    @property
    def has_subject(self) -> bool:
        """Whether words name it, as in "the diagonal is …"."""
        is_named = bool(self.subject) and self.subject[-1] in (":", *words.COPULAS)
        return is_named and not (words.NEUTRAL | words.COPULAS | words.CORRECTING).issuperset(
            self.subject
        )


class _Sentence:
    """The state of the prose at one point."""

    def __init__(self) -> None:
        self.line, self.opener = 0, ""
        self.has_statement = self.is_explaining = self.is_leading = False
        self.is_checking = self.is_command = self.is_heading = False
        self._outer: list[tuple[bool, bool]] = []

    def pass_gap(self, token: Token) -> None:
        if token[GAP] == NEWLINE:
            self.line += 1
            self.has_statement = self.is_explaining = self.is_command = False
            # What stands under the heading "Check:" is the check.
            self.is_checking &= self.is_heading

    def pass_prose(self, token: Token) -> None:
        self.pass_gap(token)
        kind, text = token[:2]
        if text == ".":
            self.has_statement = self.is_explaining = self.is_heading = False
        elif text == "(":
            self._outer.append((self.is_explaining, self.is_checking))
        elif text == ")" and self._outer:
            self.is_explaining, self.is_checking = self._outer.pop()
        elif (kind, text) == ("stop", "prompt"):
            self.is_command = True
        elif text in words.CHECKING:
            self.is_checking, self.is_heading = True, not self.has_statement
        elif text in _BACK_TO_THE_ANSWER and not (
            self.is_checking and self.is_heading and text != "final"
        ):
            self.is_explaining = self.is_checking = False
        elif text in _CONTRASTS and self.has_statement:
            self.is_explaining = False
        elif text in words.EXPLAINING and not self.is_explaining:
            # "Using this I get …, using that I get …" leads up to two answers.
            self.is_explaining, self.is_leading = (
                True,
                not self.has_statement or text == self.opener,
            )
            self.opener = text if self.is_leading else self.opener
        elif self.is_leading and (text in words.CONCLUDING or text in (",", ":")):
            self.is_explaining = False

    def pass_statement(self, statement: Statement) -> None:
        self.is_heading &= statement.tokens[0][GAP] == NEWLINE
        self.pass_gap(statement.tokens[0])
        self.has_statement |= not self.is_explaining


def contexts_of(statements: list[Statement]) -> dict[Statement, Context]:
    contexts: dict[Statement, Context] = {}
    sentence, previous = _Sentence(), None
    for statement in statements:
        if previous and statement.tokens is previous.tokens:
            contexts[statement] = contexts[previous]
            continue
        for token in statement.lead:
            sentence.pass_prose(token)
        sentence.pass_statement(statement)
        contexts[statement] = _context(
            statement, sentence, contexts[previous] if previous else None
        )
        previous = statement
    return contexts


def _context(statement: Statement, sentence: _Sentence, previous: Context | None) -> Context:
    clause, said = _clause(statement), [token[TEXT] for token in statement.lead]
    on_line = list(takewhile(_is_on_line, statement.trail))
    following = [token[TEXT] for token in takewhile(lambda token: token[KIND] == "word", on_line)]
    is_next_of_a_list = previous is not None and bool(said) and set(said) <= {",", "and"}
    if previous and not statement.label and previous.line == sentence.line:
        if is_next_of_a_list:
            clause = previous.clause
        elif said and said[0] in words.COPULAS and len(clause) == len(said):
            clause = (*previous.clause, *clause)  # "the roots of s² + 4 are …"
    # As in "… if k > 1, … if k < 1".
    is_case = any(
        t[:2] in _OPENS_A_CASE and t[:2] in (own[:2] for own in statement.lead) for t in on_line
    )
    may_replace = previous is not None and not sentence.is_checking
    is_correction = may_replace and _corrects(said)
    return Context(
        line=sentence.line,
        clause=clause,
        predicate=tuple(following[1:]) if following and following[0] in words.COPULAS else (),
        is_remark=sentence.is_explaining or sentence.is_checking or sentence.is_command,
        is_check=sentence.is_checking,
        is_command=sentence.is_command,
        is_among_words=bool(clause)
        or any(t[KIND] == "word" for t in (*on_line, *statement.lead[-1:])),
        is_inside_clause=bool(following) and following[0] not in words.OPENERS | words.UNITS,
        is_concluded=_is_concluded(clause or said),
        is_alternative=is_correction or (may_replace and (is_case or _is_offered(said))),
        is_correction=is_correction
        or (is_next_of_a_list and previous is not None and previous.is_correction),
    )


def _corrects(said: list[str]) -> bool:
    is_apology = any(pair in (("sorry", "for"), ("sorry", "if")) for pair in pairwise(said))
    corrections = words.CORRECTING - {"sorry"} if is_apology else words.CORRECTING
    is_unsure = not (words.WAVERING | {"think", "sure"}).isdisjoint(said)
    return not corrections.isdisjoint(said) and not is_unsure


def _is_on_line(token: Token) -> bool:
    return token[GAP] < NEWLINE


def _is_offered(said: list[str]) -> bool:
    last_sentence = takewhile(lambda text: text != ".", reversed(said[:-1]))
    return said[-1:] == ["also"] or not words.ALTERNATIVES.isdisjoint([*said[-1:], *last_sentence])


def _is_concluded(said: Sequence[str]) -> bool:
    last = next((text for text in reversed(said) if text not in _BEFORE_A_RESULT), "")
    if list(said) == ["about"]:
        return True
    return last in words.CONCLUDING or last in words.THE_ANSWER or last in (":", "think", "guess")


def _clause(statement: Statement) -> tuple[str, ...]:
    """Back to the last comma or line break, or a short heading on the line above."""
    found: list[str] = []
    is_heading = statement.tokens[0][GAP] == NEWLINE
    for token in reversed(statement.lead):
        if token[TEXT] in (*_ENDS_CLAUSE, "numbering") and (found or token[TEXT] != "("):
            break
        if token[TEXT] not in ("(", "'"):
            found.insert(0, token[TEXT])
        if token[GAP] == NEWLINE and found:
            break
    is_open = found and (found[-1] in (":", *words.CONCLUDING) or len(found) <= _LONGEST_HEADING)
    return tuple(found) if is_open or not is_heading else ()
