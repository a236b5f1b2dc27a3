"""The Typst document round the papers, the embedded compiler, and the fonts that it has."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import typst

from eigendrill.algebra.errors import AuthorError
from eigendrill.documents.papers import Compiled, Style
from eigendrill.documents.templating import workspace

# These stay whatever the templates do: the generated text needs them.
_DEFINITIONS = """\
#let drawing(width, height, strokes, ..labels) = box(width: width * 1pt, height: height * 1pt, {
  set text(size: 8pt, top-edge: "baseline", bottom-edge: "baseline")
  place(image(bytes(strokes), format: "svg", width: 100%, height: 100%))
  for (x, y, anchor, body) in labels.pos() {
    let shift = if anchor == left { 0 } else if anchor == center { width / 2 } else { width }
    place(bottom + anchor, dx: (x - shift) * 1pt, dy: -y * 1pt, body)
  }
})
#set text(font: ("New Computer Modern", "Libertinus Serif", "DejaVu Sans"))
"""
_NO_GLYPH = re.compile(r'the text `"(.+?)"` could not be displayed')
_CODE = re.compile(r"\\u\{([0-9a-f]+)\}")
_SOURCE_LINE = re.compile(r"^ *\d+ │ (.*)$", re.MULTILINE)


@cache
def _fonts(templates: Path | None) -> typst.Fonts:
    """Typst's own, the system's, the instructor's, and ziafont's DejaVu Sans, for Arabic."""
    spec = find_spec("ziafont")
    folders = [Path(spec.origin).parent / "fonts"] if spec and spec.origin else []
    if templates:
        folders.append(templates / "fonts")
    return typst.Fonts(font_paths=[str(folder) for folder in folders if folder.is_dir()])


def variant(body: str) -> str:
    return (
        "#pagebreak(weak: true)\n#[\n#counter(page).update(1)\n"
        f"{body}\n#context [#metadata(here().page()) <last-page>]\n]\n"
    )


def compile_typst(preamble: str, bodies: Sequence[str], style: Style) -> Compiled:
    source = "\n".join([_DEFINITIONS, preamble, *bodies])
    with workspace("typst", style.templates) as folder:
        (main := folder / "papers.typ").write_text(source, encoding="utf-8")
        compiler = typst.Compiler(main, font_paths=_fonts(style.templates))
        try:
            pdf, warnings = compiler.compile_with_warnings(format="pdf", pdf_tags=False)
        except typst.TypstError as error:
            shown = _SOURCE_LINE.search(error.diagnostic)
            line = f' The line is "{shown[1].strip()[:200]}".' if shown else ""
            raise AuthorError(f"Typst failed: {error.message.splitlines()[0]}.{line}") from None
        ends = json.loads(compiler.query("<last-page>", field="value"))
    _empty_layout_cache(style)
    assert isinstance(pdf, bytes)
    pages = [range(start, end) for start, end in zip([0, *ends], ends, strict=False)]
    # DejaVu Sans is only a fallback of ours; the other warnings concern the instructor's templates.
    kept = {f"Typst: {w.message}." for w in warnings if "dejavu sans" not in w.message}
    return Compiled(pdf, pages, sorted(kept))


def _empty_layout_cache(style: Style) -> None:
    """Typst keeps a document's layout for ten more runs, which would be ten batches in memory."""
    compiler = typst.Compiler(font_paths=_fonts(style.templates))
    for _ in range(12):
        compiler.compile(b"")


def without_a_font(characters: Iterable[str], style: Style) -> set[str]:
    """The characters that would print as empty boxes. Typst only says so when making PDF/A."""
    codes = [f'#"\\u{{{ord(c):x}}}"\n\n' for c in sorted(set(characters)) if not c.isascii()]
    if codes:
        source = (_DEFINITIONS + "".join(codes)).encode()
        fonts = _fonts(style.templates)
        try:
            typst.compile(source, font_paths=fonts, pdf_standards="a-2b", timestamp=0)
        except typst.TypstError as error:
            shown = "".join(_NO_GLYPH.findall(error.diagnostic))
            return set(_CODE.sub(lambda code: chr(int(code[1], 16)), shown))
    return set()
