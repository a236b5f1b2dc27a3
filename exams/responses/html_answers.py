"""Answers under labels such as "q1:", in text or in HTML. Each keeps its markup, for the reader."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from html import escape
from itertools import takewhile

from eigendrill.exams.answer_template import FilledTemplate, parse_template
from eigendrill.exams.files.markup import (
    BLOCKS,
    TABLE_PARTS,
    Piece,
    is_more_than_text,
    pieces_of,
    plain_text,
    text_piece,
)

_OPENING = re.compile(r"\s*(?:#|[\w\s()]{1,16}[:：]|\w{1,12}[.)](?=\s|$))")
_KEPT_WHOLE = ("table", "math")
_PAGE_TAGS = ("html", "head", "meta", "link", "body")


def label_at_start(line: str) -> str:
    """The label, "student:" or "#" with which this line starts something new, if it does."""
    found = _OPENING.match(line)
    return found[0] if found and not parse_template(f"{found[0]} x").notes else ""


def parse_html(html: str, source: str = "") -> FilledTemplate:
    pieces = pieces_of(html)
    if (filled := _parsed(pieces, source)).answers:
        return filled
    # The labels may stand in a table of their own.
    flat = _parsed([Piece("", tag="p") if p.tag in TABLE_PARTS else p for p in pieces], source)
    return flat if flat.answers else filled


def html_answer(html: str) -> str:
    """A whole page as one answer."""
    return _answer("\n".join(_markup(line) for line in _lines(pieces_of(html))))


def is_blank_html(html: str) -> bool:
    pieces = pieces_of(html)
    return not plain_text(pieces) and not is_more_than_text(
        piece for piece in pieces if piece.tag not in ("sup", "sub")
    )


def _parsed(pieces: list[Piece], source: str) -> FilledTemplate:
    filled = parse_template("\n".join(map(_label_first, _lines(pieces))), source)
    return replace(
        filled,
        student=plain_text(pieces_of(filled.student)),
        code=plain_text(pieces_of(filled.code)),
        answers={label: _answer(text) for label, text in filled.answers.items()},
    )


def _lines(pieces: list[Piece]) -> Iterator[list[Piece]]:
    """What a browser shows on one line. A table or a formula stays in one piece."""
    line: list[Piece] = []
    depth, preformatted = 0, False
    for piece in pieces:
        if piece.tag in _KEPT_WHOLE:
            depth = max(depth - 1, 0) if piece.closes else depth + 1
        if piece.tag in BLOCKS and not depth:
            preformatted = not piece.closes if piece.tag == "pre" else preformatted
            yield line
            line = []
        elif preformatted and not depth and "\n" in piece.text:
            *ended, last = piece.text.split("\n")
            for text in ended:
                yield [*line, text_piece(text)]
                line = []
            line.append(text_piece(last))
        elif piece.tag not in _PAGE_TAGS:
            line.append(piece)
    yield line


def _markup(line: list[Piece]) -> str:
    return "".join(piece.markup for piece in line).replace("\n", " ")


def _label_first(line: list[Piece]) -> str:
    """An editor may put a label in bold, or in a span with the answer; the tags go behind it."""
    lead = list(takewhile(lambda piece: not piece.tag or piece.is_dressing, line))
    label = label_at_start("".join(piece.text for piece in lead))
    rest, left = [], len(label)
    for piece in line:
        rest.append(piece if piece.tag else text_piece(piece.text[left:]))
        left = max(left - len(piece.text), 0)
    return escape(label, quote=False).replace("\n", " ") + _markup(rest)


def _answer(lines: str) -> str:
    """Plain text where the markup says nothing more."""
    html = "<br>".join(line for line in lines.split("\n") if not is_blank_html(line))
    pieces = pieces_of(html)
    return html.strip() if is_more_than_text(pieces) else plain_text(pieces)
