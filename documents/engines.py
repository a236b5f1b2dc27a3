"""Which engine sets the papers, and what it will not be able to print."""

from __future__ import annotations

from collections.abc import Sequence

from eigendrill.algebra.errors import AuthorError
from eigendrill.documents.characters import beyond_latex, cleaned, described
from eigendrill.documents.latex import pdflatex
from eigendrill.documents.papers import ENGINE_NAMES, Paper, Style
from eigendrill.documents.templating import overridden_engines
from eigendrill.documents.typst import without_a_font


def chosen_engine(asked: str, papers: Sequence[Paper], style: Style) -> str:
    """The choice does not depend on the kind of document, so that an exam's documents match."""
    own = overridden_engines(style.templates)
    if asked == "latex" and not pdflatex():
        raise AuthorError(
            "pdflatex is not installed; install TeX, or use the engine typst or auto."
        )
    if asked != "auto":
        return asked
    settable = not beyond_latex("".join(_texts(papers, style).values()))
    return "latex" if pdflatex() and settable and own != {"typst"} else "typst"


def shortcomings(engine: str, papers: Sequence[Paper], style: Style) -> list[str]:
    """A sentence for each text that cannot be printed as it is, and for unused templates."""
    texts = _texts(papers, style)
    everything = "".join(texts.values())
    if engine == "latex":
        missing = beyond_latex(everything)
        message = "pdflatex cannot set {} in {}, and prints the code instead; the engine typst may."
    else:
        missing = without_a_font(everything, style)
        message = "No font has {} in {}, so a box is printed instead; install a font that has it."
    warnings = [
        message.format(described(missing & set(text)), place)
        for place, text in texts.items()
        if not missing.isdisjoint(text)
    ]
    own = overridden_engines(style.templates)
    if own and engine not in own:
        warnings.append(
            f"The PDF is set by {ENGINE_NAMES[engine]}, which {style.templates} has no templates "
            "for, so it has the standard layout."
        )
    return warnings


def _texts(papers: Sequence[Paper], style: Style) -> dict[str, str]:
    """Every text that a user wrote, by where it stands."""
    texts = {
        "the title": style.title,
        "the course": style.course,
        "the date": style.date,
        "the instructions": style.instructions,
    }
    texts |= {f"the wording '{key}'": text for key, text in style.wording.items()}
    for paper in papers:
        who = cleaned(" ".join(filter(None, (paper.name, paper.student))))
        texts[f'"{who}"'] = f"{paper.name} {paper.student} {paper.code}"
    return {place: cleaned(text) for place, text in texts.items()}
