"""The half of the lexer that keeps the tokens, and reads LaTeX's commands, braces and lines."""

from __future__ import annotations

import re

from eigendrill.notation.messages import said
from eigendrill.notation.read.account import Account, Role
from eigendrill.notation.read.choices import Choices
from eigendrill.notation.read.lexemes import BRACED
from eigendrill.notation.read.tokens import (
    END,
    GAP,
    KIND,
    NEWLINE,
    NOTHING,
    PLACE,
    TEXT,
    TIGHT,
    Token,
)
from eigendrill.notation.read.vocabulary import COMMANDS, ENVIRONMENTS, STYLES

_COLUMN_SPECIFICATION = re.compile(r" *(?:\[[tbc]\])? *\{(?:[lcr|:*\d ]|[@p]?\{[^{}]*\})*\}")
_ALIGNMENT = re.compile(r"\[[lcr]\]")
_REST_OF_LINE = re.compile(r"(?:[^\n\\]|\\[^\\]){0,400}")
_ARGUMENT = re.compile(r" *(?:\{(?:[^{}]|" + BRACED + r")*\}|\w)")
_CAPTION = re.compile(rf" *[_^] *(?:\\text *)?{_ARGUMENT.pattern}")
_CROSSING_OUT = ("cancel", "bcancel", "xcancel", "sout")
_BOXES = ("boxed", "fbox", "framebox", "Aboxed")
_TAKES_AN_ARGUMENT = ("^", "frac")


class LatexLexer:
    def __init__(self, account: Account, choices: Choices, latex: bool) -> None:
        self.account, self.choices, self.latex = account, choices, latex
        self.text = account.text.chars
        self.tokens: list[Token] = []
        self.place = self.end = 0  # of the lexeme being read
        self.gap = TIGHT  # since the last token
        self.boxes: list[int] = []  # where a \boxed begins
        self._environments: list[str] = []
        self._braces: list[str] = []  # the command that each open brace follows
        self._command_before: tuple[str, int] = "", -1
        self._is_aligned = False

    def emit(self, kind: str, text: str) -> None:
        if kind in ("space", "skip"):
            self.gap = max(self.gap, len(text))
            self.skip()
        else:
            self.tokens.append((kind, text, self.place, self.gap, self.end))
            self.gap = TIGHT

    def skip(self, role: Role = "markup") -> None:
        self.account.enter(self.place, self.end, role)

    def last(self, back: int = 1) -> Token:
        return self.tokens[-back] if len(self.tokens) >= back else NOTHING

    def amend(self, back: int, kind: str, text: str) -> None:
        """The lexeme belongs to an earlier token, as a subscript does."""
        _, _, place, gap, _ = self.tokens[-back]
        self.tokens[-back] = kind, text, place, gap, self.end
        self.gap = TIGHT

    def _in_lines(self) -> bool:
        return self._environments[-1:] == ["lines"]

    def is_alignment(self) -> bool:
        """Whether this & lines up equations, where others divide a row into entries."""
        beside_equals = (
            self.last()[KIND] == "=" or self.text[self.end : self.end + 3].lstrip()[:1] == "="
        )
        is_free = not self._environments and (self.gap == NEWLINE or beside_equals)
        self._is_aligned |= is_free
        return is_free or self._in_lines()

    def continues_line(self) -> bool:
        """Whether a sign that begins an aligned line goes on with the formula above."""
        if not (self._in_lines() or self._is_aligned):
            return False
        rest = _REST_OF_LINE.match(self.text, self.place)
        return rest is None or "=" not in rest[0]

    def brace(self, found: str) -> None:
        if found == "{":
            command, end = self._command_before
            is_its_argument = end >= 0 and not self.text[end : self.place].strip()
            is_needed = self.last()[KIND] in _TAKES_AN_ARGUMENT or self.last()[KIND] == "function"
            if not is_its_argument or (
                command in STYLES and (is_needed or self.last(2)[KIND] == "frac")
            ):
                command = ""
            self._braces.append(command)
            self.emit(*(("skip", "") if command in STYLES else ("(", "{")))
            return
        command = self._braces.pop() if self._braces else ""
        if command in STYLES:
            self.skip()
        elif not (self.latex and self._drop_needless_braces()):
            self.emit(")", "}")
        if command.endswith("brace") and (caption := _CAPTION.match(self.text, self.end)):
            self.place, self.end = caption.span()
            self.skip("remark")

    def _drop_needless_braces(self) -> bool:
        """Editors write {}, {+} and {e}, whose braces group nothing."""
        if self.last()[TEXT] == "{":
            if self.last(2)[KIND] in _TAKES_AN_ARGUMENT or self.last(2)[TEXT] == "root":
                self.amend(1, "bad", said("unread-empty-braces"))
                return True
            if self.last(3)[KIND] == "frac":
                return False
            opener = self.tokens.pop()
            self.gap = max(self.gap, opener[GAP])
        else:
            (kind, text, place, _, end), opener = self.last(), self.last(2)
            single = kind != "number" or len(text) == 1
            if opener[TEXT] != "{" or not single or self.last(3)[KIND] == "^" or text == "}":
                return False
            self.tokens[-2:] = [(kind, text, place, opener[GAP], end)]
            self.gap = TIGHT
        self.account.enter(opener[PLACE], opener[END], "markup")
        self.skip()
        return True

    def _markup(self, found: str) -> None:
        self.skip()

    def _empty_box(self, found: str) -> None:
        self.emit("bad", said("unread-empty-box"))

    def _environment(self, found: str) -> None:
        name = found[found.index("{") + 1 : -1].strip().rstrip("*")
        role, opening = ENVIRONMENTS.get(name), found.startswith(r"\begin")
        if role is None:
            self.emit("bad", said("unread-environment", name=name[:20]))
            return
        if opening:
            self._environments.append(role)
            has_columns = name in ("array", "tabular", "alignat", "alignedat")
            options = _COLUMN_SPECIFICATION if has_columns else _ALIGNMENT
            if skipped := options.match(self.text, self.end):
                self.end = skipped.end()
        elif not self._environments or self._environments.pop() != role:
            self.emit("bad", said("unread-end-without-begin", name=name))
            return
        self.emit(*(("skip", "") if role == "lines" else ("(" if opening else ")", role)))

    def _sized(self, found: str) -> None:
        if found[-1] == "." and "left" in found and self.last()[:2] == (")", "."):
            closer = self.tokens.pop()  # one pair of brackets, broken over two lines
            self.account.enter(closer[PLACE], closer[END], "markup")
            self.skip()
        elif found[-1] in ".|":
            self.emit("(" if "left" in found else ")", found[-1])
        else:
            self.skip()

    def _row(self, found: str) -> None:
        if self._environments and not self._in_lines():
            self.emit(";", ";")
        else:
            self.gap = NEWLINE
            self.skip()

    def _command(self, found: str) -> None:
        name = found[1:]
        self._command_before = name, self.end
        if name in _BOXES:
            self.boxes.append(self.place)
        if name in _CROSSING_OUT and not self._still_counts():
            return
        self.emit(*COMMANDS.get(name) or ("bad", said("unread-command", name=found[:20])))

    def _still_counts(self) -> bool:
        """Things that cancel come in pairs, and leave the value alone. A lone one is struck out."""
        argument = _ARGUMENT.match(self.text, self.end)
        if self.text.count("cancel") > 1:
            counts = self.choices.usual("cancelled", self.place)
        else:
            counts = not self.choices.usual("crossed-out", self.place)
        if argument and not counts:
            self.end = argument.end()
            self.skip("crossed-out")
        return counts or not argument
