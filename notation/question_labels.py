"""The labels of questions and their parts: making them, showing them and recognising them.

A label is "q2", or "q2b" in a question with several parts. A key made by hand may have any others.
"""

from __future__ import annotations

import re
from collections.abc import Collection

from eigendrill.notation.decoding import folded

LABEL = r"q\d{1,4}[a-z]?"

# Among answers a label needs its "q", and ends in a colon where it can: `q1 = …` may be part of
# an answer, in a course that calls the state q.
_TYPED = r"\s*q(?:uestion)?\s*(?P<number>\d{1,4})\s*(?P<part>\([a-z]\)|[a-z])?\s*"
BEFORE_AN_ANSWER = re.compile(rf"{_TYPED}(?:[:：](?!=)|[.)](?=\s|$))", re.IGNORECASE)
BARE_BEFORE_AN_ANSWER = re.compile(rf"{_TYPED}(?::?=|$)", re.IGNORECASE)
# The title of a column holds no formula, so much less will do there.
_WORDS = "question|problem|answer|q"
_IN_A_TITLE = re.compile(
    rf"(?P<word>{_WORDS})?[\s_#]*(?P<number>\d{{1,3}})(?!\d)"
    r"(?:[\s._-]*\(?(?P<part>[a-z])(?![^\W_])\)?)?",
    re.IGNORECASE,
)
_ABOUT_AN_ANSWER = re.compile(r"[\W_](score|points?|pts|marks?|grade|feedback|comments?)\W*$", re.I)


def part_letter(index: int, parts: int) -> str:
    """Nothing for a question in one part.

    >>> part_letter(1, parts=3), part_letter(0, parts=1)
    ('b', '')
    """
    return chr(ord("a") + index % 26) * (index // 26 + 1) if parts > 1 else ""


def question_label(number: int, letter: str = "") -> str:
    """
    >>> question_label(2, "b")
    'q2b'
    """
    return f"q{number}{letter}"


def shown_number(label: str) -> str:
    """What follows the word "Question".

    >>> shown_number("q2b")
    '2b'
    """
    return label.removeprefix("q")


def label_matched(found: re.Match[str]) -> str:
    """
    >>> label_matched(BEFORE_AN_ANSWER.match("Question 2 (B): 3t"))
    'q2b'
    """
    return question_label(int(found["number"]), (found["part"] or "").strip("()").lower())


def label_named(text: str, labels: Collection[str]) -> str | None:
    """The label that is all of this text.

    >>> [label_named(text, ["q3a", "q11"]) for text in ("Q3 (a)", "3a", "1.1")]
    ['q3a', 'q3a', None]
    """
    if re.search(r"\d\W+\d", text):
        return None
    wanted, keys = folded(text), {folded(label): label for label in labels}
    return keys.get(wanted) or keys.get(re.sub(rf"^({_WORDS})?0*(?=\d)", "q", wanted))


def label_opening(title: str, labels: Collection[str]) -> str | None:
    """The label that a question's title starts with.

    >>> [label_opening(title, ["q2"]) for title in ("Q2: find x(t)", "Q2 score", "2 tanks")]
    ['q2', None, None]
    """
    found = _IN_A_TITLE.match(title)
    if not found or _ABOUT_AN_ANSWER.search(title):
        return None
    rest = title[found.end() :]
    if rest[:1].isalnum() or re.match(r"\S\d", rest):
        return None
    if not (found["word"] or found["part"] or re.match(r"[.):]", rest)):
        return None
    choices = (label_matched(found), question_label(int(found["number"])))
    return next((label for label in choices if label in labels), None)
