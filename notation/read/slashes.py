"""A transfer function typed without its brackets, as in s+3/s^2+4s+5."""

from __future__ import annotations

from eigendrill.notation.messages import said
from eigendrill.notation.read.choices import Choices
from eigendrill.notation.read.errors import NeedsReview
from eigendrill.notation.read.tokens import (
    ENDS_OPERAND,
    KIND,
    PLACE,
    SEPARATORS,
    TEXT,
    Token,
    top_level,
    turned_into,
)


def with_slash_judged(tokens: list[Token], choices: Choices) -> list[Token]:
    top = top_level(tokens)
    slashes = [k for k in top if tokens[k][KIND] == "/"]
    if len(slashes) != 1 or any(tokens[k][KIND] in SEPARATORS for k in top):
        return tokens
    slash = slashes[0]
    signs = [k for k in top[1:] if tokens[k][KIND] == "+" and tokens[k - 1][KIND] in ENDS_OPERAND]
    start = max((k for k in signs if k < slash), default=0)
    end = min((k for k in signs if k > slash), default=len(tokens))
    if any(tokens[k][TEXT] == "s" for k in top if not start <= k < end):
        # As it stands it would grow with s, which no system's does.
        raise NeedsReview(said("unread-brackets-lost"), tokens[slash][PLACE])
    is_open = end < len(tokens) and any(tokens[k][TEXT] == "s" for k in top if slash < k < end)
    if is_open and not choices.usual("denominator-ends", tokens[slash][PLACE]):
        return [*tokens[:slash], turned_into(tokens[slash], "over", "over"), *tokens[slash + 1 :]]
    return tokens
