"""Whether a run of letters is a word of prose or part of a formula.

When in doubt it stays in the formula. There it is refused as an unknown name, whereas prose is set
aside, and a mistyped "cso t" must never be.
"""

from __future__ import annotations

import re

from eigendrill.notation.read import words
from eigendrill.notation.read.tokens import ENDS_OPERAND, KIND, NEWLINE, PROSE, TEXT, Token
from eigendrill.notation.read.vocabulary import BUILT_IN_LETTERS, split_word
from eigendrill.notation.write.plain_text import GREEK

_NEXT_WORD = re.compile(r"[ ,]{1,3}([^\W\d_]+(?:'[a-z]{1,2})?)(?![\w^(\[*/])")
_AS_A_NAME = re.compile(r"[_^*]|\([ts]\)|\s*(?:&? ?=|:=)|/(?![A-Za-z]{3})|\+\w")
_BEFORE_OPERAND = re.compile(r" *[\w(\[\\]")
_BEFORE_A_NAME = re.compile(r" +[A-Za-z]\d?'? *=")
_LEADS_ON = re.compile(r",? +(?:[\w(\[$]|-\S)")  # as "ie" does for i.e., and not for i·e
_INSTANT = re.compile(r" \$?t ?(?:=|->|\\to)")
_CONTAINERS = frozenset("matrix vector array list complex eigenvalues roots limit laplace".split())
_WANT_AN_OPERAND = ("+", "*", "/", "^", "frac", "function")
_CONNECTING = words.COPULAS | words.CONJUNCTIONS | words.EXPLAINING | words.PREPOSITIONS | {"or"}


def is_prose(word: str, following: str, previous: Token, gap: int, letters: frozenset[str]) -> bool:
    """`following` is the text after the word, and `letters` the names that a formula may use."""
    lowered = word.lower()
    if not word.isascii() or "'" in word:
        return True
    if len(word) == 1:
        return lowered in "ai" and _is_article_or_pronoun(lowered, following, previous, gap)
    if word in letters or (_AS_A_NAME.match(following) and lowered != "is"):
        return False
    if lowered in words.IMPULSES and previous[KIND] == "word":
        return _is_before_a_word(following) or not following.strip(" .)")[:1].strip()
    if word.isupper() and previous[KIND] in ("", *PROSE) and _BEFORE_A_NAME.match(following):
        return len(word) > 2  # an abbreviation, such as CCF
    pieces = split_word(word, letters)
    is_listed = lowered in words.LEXICON
    if previous[KIND] in _WANT_AN_OPERAND:
        is_signature = gap and word.istitle() and not following.strip() and len(word) > 2
        is_after_dash = previous[TEXT] == "-" and gap and (lowered in words.OPENERS or is_signature)
        if not (is_after_dash or (is_listed and _is_before_a_word(following))):
            return False
    if is_listed:
        return _is_listed_word_prose(word, following, previous, gap, letters)
    if len(pieces) > 1 or pieces[0][1:] != ("name", word) or word in GREEK:
        is_gibberish = len(pieces) > 2 and all(kind == "name" for _, kind, _ in pieces)
        is_among_words = previous[KIND] == "word" and _is_before_a_word(following)
        return is_gibberish and is_among_words and not _is_product(word, letters)
    return _is_stranger_prose(word, following, previous, gap)


def _next_word(following: str) -> str:
    found = _NEXT_WORD.match(following)
    word = found[1].lower() if found else ""
    return word if word in words.LEXICON or len(word) > 4 else ""


def _is_before_a_word(following: str) -> bool:
    return len(_next_word(following)) > 1


def _is_product(word: str, letters: frozenset[str]) -> bool:
    """Whether it can be made of letters that have a value here, as "it" and "at" may."""
    if "*" in letters:
        return len(word) == 2 and word[1] in "te"
    known = {*letters, "e", "i", "j", "A"}
    names = [text if kind == "name" else "" for _, kind, text in split_word(word, letters)]
    return known.issuperset(names) and (len(word) == 2 or not BUILT_IN_LETTERS.issuperset(names))


def _is_article_or_pronoun(letter: str, following: str, previous: Token, gap: int) -> bool:
    if following[:1] != " ":
        return False
    upcoming = _next_word(following)
    if letter == "i" and upcoming in words.FIRST_PERSON:
        return True
    begins_clause = previous[KIND] in ("", ",", ";", ".", ":", "(", *PROSE) or gap == NEWLINE
    return begins_clause and len(upcoming) > 1 and upcoming not in _CONNECTING


def _is_listed_word_prose(
    word: str, following: str, previous: Token, gap: int, letters: frozenset[str]
) -> bool:
    lowered, kind = word.lower(), split_word(word, letters)[0][1]
    if kind == "function" and len(split_word(word, letters)) == 1:
        opens = following[:1] if lowered in _CONTAINERS else following.lstrip(" ")[:1]
        return opens not in ("(", "[", "{") and not following.startswith((r"\left", "_"))
    touches = (not gap and previous[KIND] in ENDS_OPERAND) or following[:1].isdigit()
    is_connective = lowered in ("is", "es") or (lowered == "ie" and _LEADS_ON.match(following))
    if not is_connective and _is_product(word, letters):
        ends_sentence = previous[KIND] == "word" and not _BEFORE_OPERAND.match(following)
        is_last = ends_sentence and previous[TEXT] not in words.COPULAS and "+" not in following[:3]
        return not touches and bool(
            _is_before_a_word(following) or _INSTANT.match(following) or is_last
        )
    if following[:1].isdigit():
        return lowered in words.COPULAS or lowered in words.NUMBERED
    return len(word) > 2 or not (touches or following[:1] in ("(", "["))


def _is_stranger_prose(word: str, following: str, previous: Token, gap: int) -> bool:
    """A word that is in no list: prose if it stands among words, or is too long for a slip."""
    is_code = re.search("[a-z][A-Z]", word) is not None
    if is_code or len(word) < 3 or following[:1].isdigit() or following[:1] in ("(", "["):
        return False
    follows_formula = previous[KIND] in ENDS_OPERAND and gap < NEWLINE
    if follows_formula and not gap:
        return False
    if _is_before_a_word(following):
        return True
    if _BEFORE_OPERAND.match(following):
        return not follows_formula and len(word) > (3 if previous[KIND] == "word" else 6)
    return not follows_formula or (len(word) > 4 and "cos" not in word and "exp" not in word)
