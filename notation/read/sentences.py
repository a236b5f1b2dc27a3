"""From tokens to statements: the stages in between, each run only where it has something to do."""

from __future__ import annotations

from eigendrill.algebra.limits import spend
from eigendrill.notation.read import words
from eigendrill.notation.read.conditions import with_conditions_apart
from eigendrill.notation.read.cursor import Setting
from eigendrill.notation.read.halves import with_halves_joined
from eigendrill.notation.read.multiplicities import with_counts
from eigendrill.notation.read.pieces import with_pieces_joined
from eigendrill.notation.read.punctuation import (
    with_angle_brackets,
    with_eq_calls_written_out,
    with_naming_signs,
    with_sentences_opened,
    with_stops,
)
from eigendrill.notation.read.spoken import with_signs_for_words
from eigendrill.notation.read.statements import Statement, split_statements
from eigendrill.notation.read.tokens import GAP, KIND, SEPARATORS, TEXT, Token, at
from eigendrill.notation.read.trimmings import UNIT_LETTERS, without_numbering, without_units

_FORMULA_KINDS = frozenset("number name call function frac ( ) + * / ^ , ; & | over bad".split())
_UNITS = UNIT_LETTERS | words.UNITS
_NEED_A_LOOK = _UNITS | {"equation", "otherwise"}


def is_one_formula(tokens: list[Token], setting: Setting) -> bool:
    """Whether there is nothing to choose or to set aside, as in most answers."""
    if not tokens or setting.has_lines or setting.layout.lines == "apart":
        return False
    kinds, texts, *_ = zip(*tokens, strict=True)
    if not _FORMULA_KINDS.issuperset(kinds) or not _NEED_A_LOOK.isdisjoint(texts):
        return False
    may_be_numbered = kinds[0] not in ("call", "function", "frac") and texts[0] not in (
        "[",
        "{",
        "matrix",
    )
    may_end_in_number = kinds[-1] == ")" and any(t[GAP] and t[TEXT] == "(" for t in tokens[-4:-2])
    is_listed = setting.scope.form == "list" or setting.scope.may_be_none
    if may_end_in_number or is_listed or kinds[0] in SEPARATORS or kinds[-1] in SEPARATORS:
        return False
    return not may_be_numbered or (
        without_numbering(tokens[:8], setting.trial()) == tokens[:8] and not at(tokens, 1)[GAP]
    )


def statements_of(tokens: list[Token], setting: Setting) -> tuple[list[Statement], list[Token]]:
    """The statements, and all the prose round them."""
    spend(len(tokens))
    texts = {token[TEXT] for token in tokens}
    if "equation" in texts:
        tokens = with_eq_calls_written_out(tokens, setting)
    if setting.scope.has_prose:
        tokens = with_signs_for_words(tokens, setting)
    if "<" in texts:
        tokens = with_angle_brackets(tokens)
    if setting.scope.form == "list":
        tokens = with_counts(tokens, setting)
    if setting.scope.has_prose and (setting.scope.form == "list" or not _UNITS.isdisjoint(texts)):
        tokens = without_units(tokens, setting)
    for stage in (
        with_sentences_opened,
        with_stops,
        without_numbering,
        with_naming_signs,
        with_conditions_apart,
    ):
        tokens = stage(tokens, setting)
    statements, prose = split_statements(tokens, setting)
    setting.account.enter_tokens([token for token in prose if token[KIND] == "word"], "prose")
    setting.account.enter_tokens([token for token in prose if token[KIND] == "stop"], "punctuation")
    return with_pieces_joined(with_halves_joined(statements, setting), setting), prose
