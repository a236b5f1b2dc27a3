"""HTML as a flat list of tags and texts, for the little that files need of it. Nothing is run."""

from __future__ import annotations

import re
from collections.abc import Iterable
from html import escape
from html.parser import HTMLParser
from typing import NamedTuple

BLOCKS = frozenset("p div br li ul ol h1 h2 h3 h4 h5 h6 pre blockquote hr section".split())
TABLE_PARTS = frozenset("table thead tbody tfoot caption colgroup col tr th td".split())
_UNSEEN = ("script", "style", "title")
_DRESSING = frozenset("html head meta link body span b strong i em u font code a o:p".split())
_MEANINGFUL_STYLE = re.compile(
    r"vertical-align:\s*(?!baseline)\S|position:\s*relative|text-raise|line-through|display:\s*none"
    r"|class=[^=]*\bsu[bp]",
    re.IGNORECASE,
)
_TAG = re.compile(
    r"</(p|div|span|sup|sub|b|strong|i|em|li|pre|td|table|math|body|html)>|<(br|img)\b[^<>]*>",
    re.IGNORECASE,
)


class Piece(NamedTuple):
    """A tag, or with no `tag` a text. `markup` is the piece as HTML."""

    markup: str
    text: str = ""
    tag: str = ""
    closes: bool = False

    @property
    def is_dressing(self) -> bool:
        """A tag without which the text means the same, unlike a superscript or a picture."""
        return self.tag in _DRESSING and not _MEANINGFUL_STYLE.search(self.markup)


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[Piece] = []
        self._unseen = False

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._unseen = tag in _UNSEEN
        if not self._unseen:
            self.pieces.append(Piece(self.get_starttag_text() or "", tag=tag))

    handle_startendtag = handle_starttag

    def handle_endtag(self, tag: str) -> None:
        self._unseen = False
        if tag not in _UNSEEN:
            self.pieces.append(Piece(f"</{tag}>", tag=tag, closes=True))

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self.pieces.append(text_piece(data))

    def parse_marked_section(self, i: int, report: int = 1) -> int:
        # Word writes sections such as <![if …]>, and the library raises on those it does not know.
        return self.parse_bogus_comment(i)


def text_piece(text: str) -> Piece:
    return Piece(escape(text, quote=False), text)


def pieces_of(html: str) -> list[Piece]:
    parser = _Parser()
    parser.feed(html)
    parser.close()
    return parser.pieces


def is_html(text: str) -> bool:
    """A "<" alone is not enough: answers hold inequalities."""
    return bool(_TAG.search(text))


def plain_text(pieces: Iterable[Piece]) -> str:
    """Loses superscripts and pictures, so it is for names and headings, not for answers."""
    texts = ("\n" if piece.tag in BLOCKS else piece.text for piece in pieces)
    return re.sub(r"\n\s*\n", "\n", "".join(texts)).strip()


def is_more_than_text(pieces: Iterable[Piece]) -> bool:
    return any(p.tag and p.tag not in BLOCKS and not p.is_dressing for p in pieces)
