"""How much of PHP's memory STACK needs to compile a question.

Its parsers remember each rule that they try at each place of a field, so the need grows with the
field, and far faster with Maxima code than with text. The rates are fitted to STACK 4.11.1.
"""

from __future__ import annotations

import re

PHP_MEGABYTES = 128  # PHP's default limit
MOODLE_MEGABYTES = 40  # of those, what is left to Moodle itself

_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
_TOKEN = re.compile(r'"[^"]*"|[\w%]+|\S')


def megabytes(variables: str, text: str) -> float:
    tokens = len(_TOKEN.findall(_COMMENT.sub("", variables)))
    return 14 + tokens / 128 + len(text) / 6000
