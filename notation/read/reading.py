"""Reading one text, from its characters to its value."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

from eigendrill.algebra.calculus import value_at
from eigendrill.algebra.expsum import ExpSum
from eigendrill.algebra.limits import Budget, OutsideClass, TooLarge, Undefined, spend
from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.tree import Node, Words
from eigendrill.algebra.typeset import typeset
from eigendrill.algebra.writers import to_latex, to_text
from eigendrill.notation.read.characters import Cleaned, clean
from eigendrill.notation.read.choices import Choices, Site, other_turnings
from eigendrill.notation.read.constants import combination, combination_in_sympy
from eigendrill.notation.read.cursor import Setting
from eigendrill.notation.read.draft import Draft, Part, draft_of, parse
from eigendrill.notation.read.errors import NeedsReview, UnreadableAnswer
from eigendrill.notation.read.evaluate import Evaluator
from eigendrill.notation.read.forms import FORMS, Misfit
from eigendrill.notation.read.layout import (
    USUAL,
    Layout,
    other_layouts,
    with_decimal_commas,
    with_row_breaks,
)
from eigendrill.notation.read.matrices import boxed, fitted
from eigendrill.notation.read.phrases import REWORDINGS, says_none
from eigendrill.notation.read.scope import Scope
from eigendrill.notation.read.shaking import ShakenEvaluator
from eigendrill.notation.read.statements import split_statements, trimmed
from eigendrill.notation.read.tokens import Lexer, Token

MAX_LENGTH = 20_000
DIALECTS = ("text", "latex")
_PRINTING_OPERATIONS = 50_000
_PRINTING_SECONDS = 0.2
_LATEX = re.compile(r"\\(?!\[[A-Z])[A-Za-z(\[,;]|[\^_] ?\{|^\s*\$")
_DEFINED_LETTER = re.compile(r"\b[A-DF-HJ-Z](?= ?=)")  # so that PDP^-1 is a product
_BARE_E = re.compile(r"(?<![A-Za-z\d.])e(?![A-Za-z])")


@dataclass(frozen=True)
class Reading:
    """How an answer was read. `notes` says where another reading was possible."""

    value: Matrix | None  # None for "does not exist"
    notes: tuple[str, ...] = ()
    variable: str = "t"
    constants: tuple[str, ...] = ()  # `value` has a column for each, and one for the rest
    has_decimals: bool = False
    has_imaginary_unit: bool = False
    has_matrix_product: bool = False
    written: Node | None = field(default=None, compare=False, repr=False)
    source: Any = field(default=None, compare=False, repr=False)  # can read the answer again

    @cached_property
    def tree(self) -> Node:
        if self.value is None:
            return Words("does not exist")
        if self.written is not None:
            return self.written
        try:
            # Tidying a value can cost more than reading it did.
            with Budget(_PRINTING_OPERATIONS, _PRINTING_SECONDS):
                if self.constants:
                    return combination(self.value, self.constants)
                single = self.value.shape == (1, 1)
                return typeset(self.value[0, 0] if single else self.value, self.variable)
        except (TooLarge, OutsideClass, ArithmeticError, ValueError, RecursionError):
            return Words("too intricate to show")

    @property
    def latex(self) -> str:
        return to_latex(self.tree)

    def __str__(self) -> str:
        return to_text(self.tree)

    def to_sympy(self) -> Any:
        """A SymPy Matrix, 1×1 for a scalar."""
        from eigendrill.algebra.opaque import public_matrix

        if self.constants and self.value is not None:
            return combination_in_sympy(self.value, self.constants)
        return public_matrix(self.value, self.variable)


@dataclass(frozen=True, slots=True)
class TextSource:
    """A text with everything settled about it but the choices."""

    cleaned: Cleaned
    scope: Scope
    latex: bool
    layout: Layout = USUAL
    sites: tuple[Site, ...] = ()

    def read(
        self, turned: frozenset[Site] = frozenset(), rules: Callable[..., Evaluator] = Evaluator
    ) -> Reading:
        scope, choices = self.scope, Choices(self.cleaned.text, turned)
        setting = Setting(scope, choices, self.layout, self.latex)
        draft = self._draft(self.tokens(choices), setting)
        evaluator = rules(scope, choices, draft.definitions)
        try:
            _compare_chains(draft, evaluator)
            content = FORMS[scope.form](draft, setting, evaluator)
        except Undefined as error:
            raise UnreadableAnswer(f"The answer has no value: {error}.") from None
        except OutsideClass as error:
            raise NeedsReview(f"The answer cannot be worked out: {error}.") from None
        notes = (*filter(None, [self.layout.note]), *choices.notes.values())
        return Reading(
            content.value,
            notes,
            scope.variable or "t",
            content.constants,
            evaluator.has_decimals,
            evaluator.has_imaginary_unit,
            evaluator.has_matrix_product,
            None if evaluator.has_matlab_operator else content.tree,
            replace(self, sites=tuple(choices.sites)) if choices.sites else self,
        )

    def tokens(self, choices: Choices) -> list[Token]:
        text, letters = self.cleaned.text, {self.scope.variable, *self.scope.letters}
        letters.update(name.partition("_")[0] for name in self.scope.letters)
        letters.update("*" if self.scope.form == "general" else "")
        letters.update(_DEFINED_LETTER.findall(text) if "=" in text else ())
        tokens = Lexer(choices, frozenset(letters), self.latex).run()
        spend(len(tokens) // 2)
        if self.layout.decimal_commas:
            tokens = with_decimal_commas(tokens)
        if "\n" in text or "\r" in text or r"\\" in text:
            tokens = with_row_breaks(tokens, self.layout, self.latex)
        return tokens

    def _draft(self, tokens: list[Token], setting: Setting) -> Draft:
        if not trimmed(tokens):
            raise UnreadableAnswer("The answer is empty.")
        text = self.cleaned.text
        if "=" in text or any(sign in text for sign in ("≈", "->", "\\", "Eq")):
            return draft_of(split_statements(tokens), setting)
        return Draft([Part("", "", 0, parse(trimmed(tokens), setting))], {})

    def others(self) -> Iterator[Reading]:
        """The other readings of the text, the likeliest first."""
        for turned in other_turnings(self.sites):
            try:
                yield self.read(turned)
            except UnreadableAnswer:
                continue

    def shaken(self, trial: int) -> Reading:
        return self.read(rules=partial(ShakenEvaluator, trial=trial))


def _compare_chains(draft: Draft, evaluator: Evaluator) -> None:
    """In a = b the last member is the answer; say so where the one before it differs."""
    for part in draft.parts:
        if not part.earlier:
            continue
        checker = Evaluator(evaluator.scope, Choices(""), draft.definitions)
        try:
            before, last = (boxed(checker.value(tree)) for tree in (part.earlier[-1], part.tree))
        except (UnreadableAnswer, Undefined):
            continue
        if fitted(before, last.shape) != last and not evaluator.choices.usual("chain", part.place):
            part.tree = part.earlier[-1]


def read_in_scope(text: str, scope: Scope, dialect: str | None = None) -> Reading:
    """Raises UnreadableAnswer. The caller sets the budget, and so handles TooLarge."""
    if len(text) > MAX_LENGTH:
        raise UnreadableAnswer(f"The answer is longer than {MAX_LENGTH:,} characters.")
    if scope.may_be_none and says_none(text):
        return Reading(None)
    try:
        cleaned = clean(text)
    except UnreadableAnswer as error:
        raise error.locate(text) from None
    reworded = REWORDINGS.get(scope.form, str)(cleaned.text)
    is_in_place = reworded == cleaned.text
    cleaned = cleaned if is_in_place else Cleaned(reworded, None)
    latex = dialect == "latex" if dialect else _looks_like_latex(text)
    try:
        _refuse_lost_exponents(cleaned.text)
        return _in_some_layout(TextSource(cleaned, scope, latex))
    except UnreadableAnswer as error:
        error.place = cleaned.origin(error.place) if is_in_place else None
        raise error.locate(text) from None
    except RecursionError:
        raise UnreadableAnswer("The answer is nested too deeply. Write it more simply.") from None


def _looks_like_latex(text: str) -> bool:
    return ("\\" in text or "{" in text or "$" in text) and _LATEX.search(text) is not None


def _refuse_lost_exponents(text: str) -> None:
    """Maxima, Maple and PDFs can put an exponent on a line of its own."""
    if "\n" in text.strip() and "^" not in text and "**" not in text and "exp" not in text:
        if found := _BARE_E.search(text):
            reason = "This e has no exponent. Paste the one-line form, or write e^(…)."
            raise UnreadableAnswer(reason, found.start())


def _in_some_layout(source: TextSource) -> Reading:
    try:
        return _with_layout_notes(source.read(), source)
    except NeedsReview:
        raise
    except UnreadableAnswer as error:
        first_error = error
    found = first_error.found if isinstance(first_error, Misfit) else None
    for layout in other_layouts(source.cleaned.text, source.latex):
        if found is None or _may_be_misdivided(found, layout, source.cleaned.text):
            try:
                return replace(source, layout=layout).read()
            except UnreadableAnswer:
                continue
    raise first_error


def _may_be_misdivided(found: Matrix, layout: Layout, text: str) -> bool:
    """Whether text that reads well as a matrix of another size may yet mean the right one."""
    height, width = found.shape
    if height == width > 1 and all(isinstance(entry, int | ExpSum) for entry in found):
        start = found.map(lambda entry: entry if isinstance(entry, int) else value_at(entry, 0))
        if start == Matrix.identity(height):
            return False  # a transition matrix, given in answer to another question
    if not layout.decimal_commas:
        return True
    only_numbers = all(isinstance(entry, int) for entry in found)
    is_bare_list = height == 1 and "[" in text
    return not is_bare_list and (
        not only_numbers or re.search(r"(?<!\d)0,\d*[1-9]", text) is not None
    )


def _with_layout_notes(reading: Reading, source: TextSource) -> Reading:
    """With no shape to go by, say where the text could have been divided another way."""
    if source.scope.shape is not None or reading.value is None or reading.value.shape == (1, 1):
        return reading
    text = source.cleaned.text
    if source.scope.form == "list" or not re.search(r"\d,\d|\n\s*-|[\w)] +[-+]?[A-Za-z(]", text):
        return reading
    for layout in other_layouts(text, source.latex):
        try:
            other = replace(source, layout=layout).read()
        except UnreadableAnswer:
            continue
        if other.value != reading.value:
            height, width = reading.value.shape
            note = f"This was read as {height}×{width} entries; commas and * make it certain."
            return replace(reading, notes=(*reading.notes, note))
    return reading
