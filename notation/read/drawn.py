"""Finding the formulas in a text that are drawn over several lines, and putting each on one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from eigendrill.algebra.limits import spend
from eigendrill.notation.messages import said
from eigendrill.notation.read.account import Account, Rewriting
from eigendrill.notation.read.choices import Choices
from eigendrill.notation.read.drawing import Drawing, NotADrawing, Piece
from eigendrill.notation.read.errors import NeedsReview
from eigendrill.notation.read.stacks import count_of_rows, stacked

DRAWN_SIGN = re.compile("[⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠⎧⎨⎩⎪╲╱↪]")
_BAR = re.compile(r"(?:[-─—_]{2,}|─)")
_ONLY_BAR = re.compile(rf"(?P<name>[^=]{{1,20}}=)?\s*(?P<bar>{_BAR.pattern}|-)\s*")
_TABLE_RULE = re.compile(r"\s*\|[\s|:-]*")
_BARE_E = re.compile(r"(?<![^\W\d_])[eℯ](?![\w^.])")
_CAPTION = re.compile(
    r"[=:]\s*$|^\s*(?:>>|\(%i|In ?\[)|\(sym "
    r"|\b(?!(?i:sinh|cosh|tanh|sqrt|atan|heaviside|dirac|omega|zeta|alpha|beta|lambda))"
    r"[A-Za-z]{4,}"
)
_MOST_LINES = 120
_MOST_LINES_TO_SHIFT = 8


class Line(NamedTuple):
    text: str
    places: Sequence[int]  # of each character in the whole text


def unwrap_drawings(account: Account, choices: Choices) -> None:
    out = Rewriting(account)
    text, kept = out.source, 0
    lines = [Line(m[0], range(*m.span())) for m in re.finditer(r"^[^\r\n]*", text, re.MULTILINE)]
    spend(2 * len(lines))
    for block, pieces in _drawings(lines, choices):
        places = sorted(place for line in block for place in line.places)
        out.keep(kept, places[0])
        kept = places[-1] + 1
        used = [block[p[0]].places[p[1]] if isinstance(p, tuple) else p for p in pieces]
        for place in set(range(places[0], kept)).difference(used):
            account.enter(place, place + 1, "markup")
        for piece in used:
            if isinstance(piece, str):
                out.insert(places[0], piece)
            else:
                out.keep(piece, piece + 1)
    if kept:
        out.keep(kept, len(text))
        out.finish()


def refuse_undrawn(text: str) -> None:
    """What is left of a drawing must not pass for a remark."""
    if found := DRAWN_SIGN.search(text):
        raise NeedsReview(said("unread-drawing"), found.start())


def _drawings(lines: list[Line], choices: Choices) -> Iterator[tuple[list[Line], list[Piece]]]:
    for block in _blocks(_rejoined(lines), _is_caption):
        if pieces := _read(block, choices):
            yield block, pieces
            continue
        if side_by_side := list(_stacks(block)):
            yield from side_by_side
            continue
        for part in _blocks(block, _is_equation):
            if len(part) < len(block) and (pieces := _read(part, choices)):
                yield part, pieces
            elif bars := [line for line in part[1:-1] if _has_bar(line.text)]:
                raise NeedsReview(said("unread-drawing"), bars[0].places[0])


def _stacks(block: list[Line]) -> Iterator[tuple[list[Line], list[Piece]]]:
    for count, run in groupby(block, lambda line: count_of_rows(line.text)):
        lines = list(run)
        if min(count, len(lines)) > 1 and (pieces := stacked([line.text for line in lines])):
            yield lines, pieces


def _has_bar(text: str) -> bool:
    return _BAR.search(text) is not None and not _TABLE_RULE.fullmatch(text)


def _is_caption(text: str) -> bool:
    return not text.strip() or (_CAPTION.search(text) is not None and not DRAWN_SIGN.search(text))


def _is_equation(text: str) -> bool:
    return "=" in text and not _BAR.search(text) and not DRAWN_SIGN.search(text)


def _blocks(lines: list[Line], divides: Callable[[str], bool]) -> Iterator[list[Line]]:
    for is_divider, run in groupby(lines, lambda line: divides(line.text)):
        if not is_divider and 1 < len(block := list(run)) <= _MOST_LINES:
            yield block


def _rejoined(lines: list[Line]) -> list[Line]:
    """SymPy breaks a wide drawing into strips, and marks both sides of each cut with an arrow."""
    joined: list[Line] = []
    cut: list[int] = []  # the lines that wait for their next strip
    for line in lines:
        text, places = line
        is_continued = text.rstrip().endswith("↪") and text.strip() != "↪"
        if is_continued:
            end = text.rindex("↪") - 1
            text, places = text[:end], places[:end]
        if text.startswith("↪") and cut:
            index = cut.pop(0)
            earlier = joined[index]
            joined[index] = Line(earlier.text + text[2:], [*earlier.places, *places[2:]])
        elif cut and not text.strip() and not is_continued:
            continue
        else:
            index = len(joined)
            joined.append(Line(text, places))
        if is_continued:
            cut.append(index)
    return joined


def _read(block: list[Line], choices: Choices) -> list[Piece] | None:
    texts = [line.text.replace("\xa0", " ") for line in block]
    place = block[0].places[0]
    if pieces := _plain_fraction(texts):
        if "-" not in texts[1] or _BAR.search(texts[1]):
            return pieces
        # One dash alone on its line: a bar between narrow things, and else a minus.
        if (
            max(len(texts[0].partition("=")[2].strip() or texts[0].strip()), len(texts[2].strip()))
            < 4
        ):
            return pieces if choices.usual("dash-as-bar", place) else None
        return None if choices.usual("dash-as-minus", place) else pieces
    try:
        drawing = Drawing(texts)
        pieces = drawing.on_one_line()
    except NotADrawing:
        is_flat = not any(_BAR.search(text) or DRAWN_SIGN.search(text) for text in texts)
        return _with_first_line_indented(texts) or (stacked(texts) if is_flat else None)
    whole = "".join(texts)
    is_certain = DRAWN_SIGN.search(whole) or _BAR.search(whole) or _BARE_E.search(whole)
    if is_certain or choices.usual("dash-as-bar" if drawing.has_one_dash_bar else "raised", place):
        return pieces
    return None


def _plain_fraction(texts: list[str]) -> list[Piece] | None:
    """A line over a line needs no alignment, which people and text boxes both spoil."""
    bar = _ONLY_BAR.fullmatch(texts[1]) if len(texts) == 3 else None
    if not bar or "=" in texts[2] or texts[0].count("=") + texts[1].count("=") > 1:
        return None
    start = texts[0].find("=") + 1
    if not texts[0][start:].strip():
        return None

    def cells(row: int, first: int, end: int) -> list[Piece]:
        return [(row, column) for column in range(first, end)]

    name = cells(0, 0, start) + cells(1, 0, len(bar["name"] or ""))
    return [*name, " (", *cells(0, start, len(texts[0])), ")/(", *cells(2, 0, len(texts[2])), ")"]


def _with_first_line_indented(texts: list[str]) -> list[Piece] | None:
    """Text boxes strip the first line's indentation. It is put back if only one way fits."""
    rest = "".join(texts[1:])
    has_sign = _BAR.search(rest) or _BARE_E.search(rest) or DRAWN_SIGN.search(rest)
    if texts[0][0] == " " or "^" in rest or len(texts) > _MOST_LINES_TO_SHIFT or not has_sign:
        return None
    found: dict[str, list[Piece]] = {}
    for shift in range(1, max(map(len, texts[1:])) + 1):
        lines = [" " * shift + texts[0], *texts[1:]]
        try:
            pieces = Drawing(lines).on_one_line()
        except NotADrawing:
            continue
        spelled = "".join(p if isinstance(p, str) else lines[p[0]][p[1]] for p in pieces)
        if not _BARE_E.search(spelled):
            found[spelled] = [
                p if isinstance(p, str) or p[0] else (0, p[1] - shift) for p in pieces
            ]
    return found.popitem()[1] if len(found) == 1 else None
