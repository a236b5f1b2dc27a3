"""A position in a list of tokens, and the errors that any part of the parser can meet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NoReturn

from eigendrill.notation.read.account import Account
from eigendrill.notation.read.choices import Choices
from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.notation.read.layout import Layout
from eigendrill.notation.read.scope import Scope
from eigendrill.notation.read.tokens import END, KIND, PLACE, TEXT, Token

MAX_NESTING = 100
UNWORKED = "This restates the question instead of working it out. Give the result itself."
_MATRIX_HINT = "Write a matrix as [a, b; c, d]."
_MISPLACED = {
    ")": "This bracket closes nothing, or something is missing before it.",
    "=": "An equals sign cannot stand here. Write a name on its left only, as in x1 = ….",
    ",": f"A comma cannot stand here. {_MATRIX_HINT}",
    ";": f"A new row cannot begin here. {_MATRIX_HINT}",
    "&": f"An entry is missing here. {_MATRIX_HINT}",
    "end": "The formula stops short. Something is missing at its end.",
}


@dataclass(slots=True)
class Setting:
    """What stays the same while one text is read."""

    scope: Scope
    choices: Choices
    layout: Layout
    latex: bool  # TeX's rule holds: an argument without braces is one character
    account: Account
    letters: frozenset[str] = frozenset()  # the problem's, and those that the text defines
    boxes: Sequence[int] = ()  # where a \boxed begins
    has_lines: bool = False
    functions: frozenset[str] = frozenset()  # the names that a bracket makes a call of

    def trial(self) -> Setting:
        """For a reading that may be thrown away, with its notes and its account."""
        return replace(self, choices=self.choices.trial(), account=Account(self.account.text))


class Cursor:
    def __init__(self, tokens: list[Token], setting: Setting) -> None:
        last = tokens[-1][END] if tokens else 0
        self.tokens = [*tokens, *[("end", "", last, 0, last)] * 4]
        self.index = 0
        self.setting = setting
        self.usual = setting.choices.usual
        self.latex = setting.latex
        self.depth = 0
        self.dividing_gap = 9  # a gap this wide ends an entry; none is, outside a row of entries
        self.may_divide = False  # whether a space here could have been meant to end an entry
        self.closer = ""  # "|" or ">" while one of them would close the innermost bracket

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[self.index + ahead]

    def take(self) -> Token:
        self.index += 1
        return self.tokens[self.index - 1]

    def drop_braces(self) -> None:
        """Remove the opening brace at the cursor, and its partner."""
        depth = 0
        for index in range(self.index, len(self.tokens)):
            depth += {"{": 1, "}": -1}.get(self.tokens[index][TEXT], 0)
            if not depth:
                del self.tokens[index], self.tokens[self.index]
                return
        self.refuse("This bracket is never closed. Add its partner.")

    def deeper(self) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING:
            self.refuse(f"This is nested more than {MAX_NESTING} deep. Write it more simply.")

    def refuse(self, reason: str, token: Token | None = None) -> NoReturn:
        raise UnreadableAnswer(reason, (token or self.peek())[PLACE])

    def refuse_here(self) -> NoReturn:
        token = self.peek()
        fallback = f'"{token[TEXT]}" cannot stand here. Check for a missing number or bracket.'
        self.refuse(_MISPLACED.get(token[KIND], fallback))
