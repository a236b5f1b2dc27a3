"""A position in a list of tokens, and the errors that any part of the parser can meet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NoReturn

from eigendrill.notation.messages import said
from eigendrill.notation.read.account import Account
from eigendrill.notation.read.choices import Choices
from eigendrill.notation.read.errors import UnreadableAnswer
from eigendrill.notation.read.layout import Layout
from eigendrill.notation.read.scope import Scope
from eigendrill.notation.read.tokens import END, KIND, PLACE, TEXT, Token

MAX_NESTING = 100
_MISPLACED = {")": "bracket", "=": "equals", ",": "comma", ";": "row", "&": "entry", "end": "end"}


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
        self.refuse("unread-unclosed")

    def deeper(self) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING:
            self.refuse("unread-nested", most=MAX_NESTING)

    def refuse(self, key: str, token: Token | None = None, **values: object) -> NoReturn:
        raise UnreadableAnswer(said(key, **values), (token or self.peek())[PLACE])

    def refuse_here(self) -> NoReturn:
        token = self.peek()
        self.refuse(f"unread-misplaced-{_MISPLACED.get(token[KIND], 'other')}", text=token[TEXT])
