"""What a rich-text editor or an LMS wraps an answer in, turned into the text that it shows."""

from __future__ import annotations

import re
from urllib.parse import unquote

from eigendrill.notation.read.account import Account, Rewriting, Role, Span
from eigendrill.notation.read.elements import Element, parse_elements, write_text
from eigendrill.notation.read.mathml import write_mathml
from eigendrill.notation.read.tables import joints_of_table

_BLOCKS = frozenset(
    "p div li ul ol pre blockquote h1 h2 h3 h4 h5 h6 hr figure figcaption tr caption".split()
)
_HIDDEN = frozenset(("head", "style", "script", "comment"))
_STRUCK = frozenset(("s", "del", "strike"))
_MEDIA = frozenset("img svg video audio object embed iframe canvas".split())
# Renderers keep a formula twice over: once to be seen, and once to be read out.
_SECOND_COPIES = frozenset(
    "katex-html hidden-readable MathJax MathJax_Preview MathJax_CHTML MathJax_Display".split()
)
_SCRIPTS = {"sup": ("^(", ")"), "sub": ("_(", ")")}
_SHIFTED = re.compile(r"vertical-align: ?(sup|sub)")
_SOURCE_ATTRIBUTES = ("data-equation-content", "data-latex", "data-tex", "data-mathml")
_FORMULA_IMAGE = re.compile(r"equation|(?<![a-z])(?:la)?tex|math|formula", re.IGNORECASE)


def unwrap_html(account: Account) -> None:
    out = Rewriting(account)
    _Writer(out).element(parse_elements(out.source))
    out.finish()


class _Writer:
    def __init__(self, out: Rewriting) -> None:
        self.out = out
        self.in_cell = False
        self.script = ""  # its brackets are written late, so that neighbours join up

    def element(self, element: Element, script: str = "") -> None:
        name, style = element.name, element.attributes.get("style", "")
        if name == "math":
            self._shift(script, element.opening[0])
            write_mathml(self.out, element)
        elif name == "table":
            self._table(element)
        elif name == "img" and (latex := _source_of_image(element)):
            self._shift(script, element.opening[0])
            self.out.spell(*element.opening, latex if latex.startswith("<") else f"${latex}$")
        elif role := _role_if_left_out(element):
            self.out.set_aside(element.opening[0], element.closing[1], role)
        else:
            shifted = _SHIFTED.search(style)
            script = name if name in _SCRIPTS else shifted[1] if shifted else script
            self._tag(name, element.opening)
            self._children(element, script)
            self._tag(name, element.closing)

    def _children(self, element: Element, script: str) -> None:
        # An exponent within an exponent needs brackets of its own.
        is_nested = element.name in _SCRIPTS and any(e.name in _SCRIPTS for e in element.elements)
        for child in element.children:
            if isinstance(child, Element) and is_nested and child.name in _SCRIPTS:
                opening, closing = _SCRIPTS[child.name]
                self.out.set_aside(*child.opening, "markup", opening)
                self._children(child, script)
                self.out.set_aside(*child.closing, "markup", closing)
            elif isinstance(child, Element):
                self.element(child, script)
            elif self.out.source[slice(*child)].isspace() and self.out.chars[-1:] in ([], ["\n"]):
                self.out.set_aside(*child, "space")
            else:
                is_blank = not self.out.source[slice(*child)].replace("&nbsp;", "").strip()
                self._shift("" if is_blank and script != self.script else script, child[0])
                write_text(self.out, *child)
        if not element.name:
            self._shift("", element.closing[0])

    def _shift(self, script: str, place: int) -> None:
        if script != self.script:
            self.out.insert(place, _SCRIPTS[self.script][1] if self.script else "")
            self.out.insert(place, _SCRIPTS[script][0] if script else "")
            self.script = script

    def _tag(self, name: str, tag: Span) -> None:
        at_line_start = self.out.chars[-1:] in ([], ["\n"])
        breaks = (name == "br" and tag[0] < tag[1]) or (name in _BLOCKS and not at_line_start)
        if breaks:
            self._shift("", tag[0])
        self.out.set_aside(*tag, "markup", (" " if self.in_cell else "\n") if breaks else "")

    def _table(self, table: Element) -> None:
        rows = _rows(table)
        joints = joints_of_table([[cell.text(self.out.source) for cell in row] for row in rows])
        self._shift("", table.opening[0])
        outer, self.in_cell = self.in_cell, joints[0] != "\n"
        place = table.opening[0]
        for cell, joint in zip((cell for row in rows for cell in row), joints, strict=False):
            self._between_cells(place, cell.opening[0], joint)
            self.element(cell)
            self._shift("", cell.closing[0])
            place = cell.closing[1]
        self._between_cells(place, table.closing[1], joints[-1])
        self.in_cell = outer

    def _between_cells(self, start: int, end: int, joint: str) -> None:
        """Tags, as a rule. A caption or stray text stays."""
        for piece in re.compile(r"<[^<>]*>|\s+|[^<]+|<").finditer(self.out.source, start, end):
            if piece[0].isspace() or (piece[0][0] == "<" and piece[0][-1] == ">"):
                self.out.set_aside(*piece.span(), "markup")
            else:
                write_text(self.out, *piece.span())
        self.out.insert(end, joint)


def _rows(element: Element) -> list[list[Element]]:
    if element.name == "tr":
        cells = [cell for cell in element.elements if cell.name in ("td", "th")]
        return [cells] if cells else []
    return [row for child in element.elements for row in _rows(child)]


def _role_if_left_out(element: Element) -> Role | None:
    attributes = element.attributes
    classes = attributes.get("class", "").split()
    if element.name == "script" and "math/tex" in attributes.get("type", ""):
        return None
    if element.name in _HIDDEN or element.name == "mjx-math" or _SECOND_COPIES & set(classes):
        return "markup"
    if element.name in _STRUCK or "line-through" in attributes.get("style", ""):
        return "crossed-out"
    is_file = element.name == "a" and any("file" in name for name in classes)
    return "attachment" if element.name in _MEDIA or is_file else None


def _source_of_image(image: Element) -> str:
    """The LaTeX or MathML that an equation editor keeps with the picture it makes."""
    attributes = image.attributes
    if source := next(filter(None, map(attributes.get, _SOURCE_ATTRIBUTES)), ""):
        return source.translate(str.maketrans("«»¨§", '<>"&'))  # as MathType escapes it
    described = attributes.get("alt") or attributes.get("title", "")
    address = attributes.get("src", "")
    if described.startswith("LaTeX:") or _FORMULA_IMAGE.search(attributes.get("class", "")):
        return described.removeprefix("LaTeX:").strip()
    if "/equation_images/" in address:
        return unquote(unquote(address.partition("/equation_images/")[2].partition("?")[0]))
    return described if "/filter/tex/" in address else ""
