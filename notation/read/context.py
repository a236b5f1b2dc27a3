"""What the prose round each statement says of it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import takewhile

from eigendrill.notation.read import words
from eigendrill.notation.read.statements import Statement
from eigendrill.notation.read.tokens import GAP, KIND, NEWLINE, TEXT, Token

_ENDS_CLAUSE = frozenset((".", ",", "(", ")", "fi", "condition", "output", *words.CONJUNCTIONS))
_BACK_TO_THE_ANSWER = frozenset(("so", "therefore", "thus", "hence", *words.THE_ANSWER))
_LONGEST_HEADING = 3  # words


@dataclass(frozen=True, slots=True)
class Context:
    clause: tuple[str, ...] = ()  # the words that lead up to it
    predicate: tuple[str, ...] = ()  # those after "… is"
    is_remark: bool = False  # it explains or checks, or is a command of a pasted session
    is_check: bool = False
    is_command: bool = False
    is_among_words: bool = False
    is_alternative: bool = False  # it follows "or", "sorry" or the like
    is_concluded: bool = False  # it follows "so", "I get" or the like
    line: int = 0


class _Sentence:
    """The state of the prose at one point."""

    def __init__(self) -> None:
        self.line = 0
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
        elif text in words.EXPLAINING and not self.is_explaining:
            self.is_explaining, self.is_leading = True, not self.has_statement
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
        clause, on_line = _clause(statement), list(takewhile(_is_on_line, statement.trail))
        said = [token[TEXT] for token in statement.lead]
        if previous and not statement.label and said and set(said) <= {",", "and"}:
            clause = contexts[previous].clause  # it is the next of a list
        # As in "… if k > 1, … if k < 1".
        is_case = "condition" in said and any(token[TEXT] == "condition" for token in on_line)
        said = said[len(said) - said[::-1].index(".") :] if "." in said[:-1] else said
        following = [token[TEXT] for token in takewhile(lambda t: t[KIND] == "word", on_line)]
        contexts[statement] = Context(
            clause,
            tuple(following[1:]) if following[:1] and following[0] in words.COPULAS else (),
            sentence.is_explaining or sentence.is_checking or sentence.is_command,
            sentence.is_checking,
            sentence.is_command,
            bool(clause)
            or any(token[KIND] == "word" for token in (*on_line, *statement.lead[-1:])),
            previous is not None and (is_case or _is_offered(said)) and not sentence.is_checking,
            _is_concluded(said),
            sentence.line,
        )
        previous = statement
    return contexts


def _is_on_line(token: Token) -> bool:
    return token[GAP] < NEWLINE


def _is_offered(said: list[str]) -> bool:
    return said[-1:] == ["also"] or not words.ALTERNATIVES.isdisjoint(said)


def _is_concluded(said: list[str]) -> bool:
    last = next((text for text in reversed(said) if text not in (",", "(", "that", "just")), "")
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
