"""Text, displays and drawings as Typst. Text goes in as string literals, which hold no markup."""

from __future__ import annotations

import unicodedata

from eigendrill.documents.breaking import Display
from eigendrill.documents.characters import cleaned
from eigendrill.documents.markup import Markup
from eigendrill.documents.plots.drawing import Drawing
from eigendrill.documents.plots.svg import print_svg
from eigendrill.notation.write.writers import TypstWriter


class TypstMarkup(Markup):
    engine, suffix, writer_type = "typst", "typ", TypstWriter
    marks = {  # noqa: RUF012
        "·": "dot",
        ",": ", wide",
        # The empty box gives a leading sign the spacing that it has between terms.
        "indent": "#h(1.5em) #box()",
        "(0": r"\(",
        ")0": r"\)",
        "(1": r"stretch(\(, size: #1.8em)",
        ")1": r"stretch(\), size: #1.8em)",
        "(2": r"stretch(\(, size: #3em)",
        ")2": r"stretch(\), size: #3em)",
        "integral": "integral_(%s)^(%s)",
    }

    def text(self, text: str) -> str:
        text = cleaned(text)
        if not text.isascii() and any(unicodedata.bidirectional(c) in ("R", "AL") for c in text):
            # Isolated, so that a right-to-left name does not pull in the number beside it.
            text = f"\u2068{text}\u2069"
        literal = text.replace("\\", "\\\\").replace('"', '\\"')
        return f'#"{literal}";' if text else ""

    def display(self, display: Display) -> str:
        rows = (f"{self.tokens(line.left)} & {self.tokens(line.right)}" for line in display.lines)
        return "$ " + " \\\n  ".join(rows) + " $"

    def lead_in(self, words: str) -> str:
        return f"#block(sticky: true, below: 0.9em)[{words}]"

    def figure(self, drawing: Drawing) -> str:
        return f"#align(center)[{self.drawing(drawing)}]"

    def drawing(self, drawing: Drawing) -> str:
        labels = "".join(
            f"({label.x:.1f}, {label.y:.1f}, {label.anchor}, [{self.content(label.content)}]), "
            for label in drawing.labels
        )
        return f'#drawing({drawing.width:g}, {drawing.height:g}, "{print_svg(drawing)}", {labels})'
