"""HTML as a tree of elements that knows where each tag stands.

The standard library's parser finds the tags. Text is what lies between them, taken from the source
itself, so that nothing which merely looks like a tag, as in "0 <t and t> 1", can vanish.
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from html.entities import html5
from html.parser import HTMLParser
from itertools import accumulate

from eigendrill.algebra.limits import TooLarge
from eigendrill.notation.read.account import Rewriting, Span

ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});")
_TAG = re.compile(r"""<[A-Za-z][\w:-]*(?:\s+[\w:-]+(?:=(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?)*\s*/?>""")
_EMPTY = frozenset("br img hr col meta link input wbr source embed".split())
_CLOSES = {"td": ("td", "th"), "th": ("td", "th"), "tr": ("td", "th", "tr"), "li": ("li",)}
_MOST_UNENDED_TAGS = 50  # the parser searches the rest of the text for the end of each


@dataclass(slots=True)
class Element:
    name: str
    attributes: dict[str, str]
    opening: Span
    closing: Span
    children: list[Element | Span] = field(default_factory=list)

    @property
    def elements(self) -> list[Element]:
        return [child for child in self.children if isinstance(child, Element)]

    def texts(self) -> Iterator[Span]:
        for child in self.children:
            yield from child.texts() if isinstance(child, Element) else [child]

    def text(self, source: str) -> str:
        return html.unescape("".join(source[start:end] for start, end in self.texts())).strip()


def parse_elements(source: str) -> Element:
    if len(re.findall("<[A-Za-z!?/]", source)) - len(re.findall("<[^<>]*>", source)) > (
        _MOST_UNENDED_TAGS
    ):
        raise TooLarge("cause-broken-markup")
    builder = _TreeBuilder(source)
    with suppress(AssertionError):  # its way of refusing "<![": the rest stays text
        builder.feed(source)
    builder.close_down_to(0, (len(source), len(source)))
    return builder.root


def write_text(out: Rewriting, start: int, end: int) -> None:
    """Text between tags, with its entities decoded."""
    for entity in ENTITY.finditer(out.source, start, end):
        if entity[0][1] == "#" or entity[0][1:] in html5:
            out.keep(start, entity.start())
            out.spell(*entity.span(), html.unescape(entity[0]) or " ")
            start = entity.end()
    out.keep(start, end)


class _TreeBuilder(HTMLParser):
    def __init__(self, source: str) -> None:
        super().__init__()
        self._source, self._taken = source, 0
        self._line_starts = [0, *accumulate(len(line) + 1 for line in source.split("\n"))]
        self.root = Element("", {}, (0, 0), (0, 0))
        self._open = [self.root]

    def _here(self) -> int:
        line, column = self.getpos()
        return self._line_starts[line - 1] + column

    def _take_text(self, tag: Span) -> None:
        if self._taken < tag[0]:
            self._open[-1].children.append((self._taken, tag[0]))
        self._taken = tag[1]

    def _add(self, name: str, attributes: dict[str, str], tag: Span) -> Element:
        self._take_text(tag)
        element = Element(name, attributes, tag, (tag[1], tag[1]))
        self._open[-1].children.append(element)
        return element

    def close_down_to(self, depth: int, tag: Span) -> None:
        self._take_text(tag)
        for element in self._open[depth + 1 :]:
            element.closing = tag[0], tag[0]
        self._open[depth].closing = tag
        del self._open[depth:]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        start, written = self._here(), self.get_starttag_text() or ""
        if not _TAG.fullmatch(written) or (attrs and all(value is None for _, value in attrs)):
            return
        while self._open[-1].name in _CLOSES.get(tag, ()):
            self.close_down_to(len(self._open) - 1, (start, start))
        attributes = {name: value or "" for name, value in attrs}
        element = self._add(tag.removeprefix("mml:"), attributes, (start, start + len(written)))
        if tag not in _EMPTY and not written.endswith("/>"):
            self._open.append(element)

    handle_startendtag = handle_starttag

    def handle_endtag(self, tag: str) -> None:
        start, names = self._here(), [element.name for element in self._open]
        span = start, self._source.index(">", start) + 1
        if (name := tag.removeprefix("mml:")) in names[1:]:
            self.close_down_to(len(names) - 1 - names[::-1].index(name), span)
        elif span[1] - start <= len(tag) + 3:
            self._add(name, {}, span)  # it closes what began before this answer did

    def handle_comment(self, data: str) -> None:
        start = self._here()
        self._add("comment", {}, (start, self._source.index(">", start + len(data)) + 1))

    def handle_decl(self, decl: str) -> None:
        self.handle_comment(decl)

    handle_pi = handle_comment
