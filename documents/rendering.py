"""A set of papers as one .tex file and one PDF."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from io import BytesIO
from pathlib import Path

from eigendrill.algebra.errors import AuthorError
from eigendrill.documents import latex
from eigendrill.documents.batches import Job, in_batches
from eigendrill.documents.binding import Binder
from eigendrill.documents.characters import BREAK, cleaned
from eigendrill.documents.engines import chosen_engine, shortcomings
from eigendrill.documents.latex_markup import LatexMarkup
from eigendrill.documents.papers import ENGINES, KINDS, PAPER_SIZES, Paper, Rendered, Style
from eigendrill.documents.source import Source
from eigendrill.documents.templating import overridden_engines
from eigendrill.notation.messages import Catalogue
from eigendrill.systems.errors import suggestion


def render(
    kind: str,
    papers: Iterable[Paper],
    style: Style,
    engine: str = "auto",
    progress: Callable[[int], object] | None = None,
) -> Rendered:
    """`progress` is called with the number of papers just finished. Raises `AuthorError`."""
    papers = list(papers)
    _check(kind, papers, style, engine)
    folder = style.templates and Path(style.templates).absolute()
    style = replace(style, wording=dict(style.wording), templates=folder)
    fresh_leaf = style.duplex and kind != "answers" and len(papers) > 1
    job = Job(kind, style, chosen_engine(engine, papers, style), fresh_leaf)
    reported = 0

    def advance(finished: int) -> None:
        nonlocal reported
        if progress and finished > reported:
            progress(finished - reported)
        reported = max(reported, finished)

    try:
        return _render(job, papers, advance)
    except latex.LatexFailed as failure:
        # A fault in the instructor's own LaTeX is theirs to see, not ours to paper over.
        if engine == "latex" or "latex" in overridden_engines(style.templates):
            raise AuthorError(str(failure)) from None
        rendered = _render(replace(job, engine="typst"), papers, advance)
        return replace(rendered, warnings=(f"Typst was used, as {failure}", *rendered.warnings))


def _check(kind: str, papers: Sequence[Paper], style: Style, engine: str) -> None:
    choices = (("document", kind, KINDS), ("engine", engine, ENGINES))
    for what, given, known in (*choices, ("paper size", style.paper, PAPER_SIZES)):
        if given not in known:
            raise AuthorError(f"There is no {what} {given!r}; {suggestion(given, known)}")
    for letter in (style.state, style.imaginary):
        if not re.fullmatch("[A-Za-z]", letter):
            raise AuthorError(f"{letter!r} cannot stand in a formula; give one Latin letter.")
    if not papers or not all(p.questions and all(q.parts for q in p.questions) for p in papers):
        raise AuthorError("There is nothing to print: every paper needs at least one question.")
    Catalogue(style.wording)


def _render(job: Job, papers: Sequence[Paper], advance: Callable[[int], None]) -> Rendered:
    preamble = Source(job.kind, job.style, LatexMarkup).preamble()
    warnings = shortcomings(job.engine, papers, job.style)
    binder = Binder(_bookmark_text(job.style.title), job.fresh_leaf)
    bodies: list[bytes] = []
    characters: set[str] = set()
    done = 0
    with closing(in_batches(job, papers)) as batches:
        for batch in batches:
            own = papers[done : done + batch.papers]
            binder.add(batch.compiled, [_bookmark_text(f"{p.student} {p.name}") for p in own])
            bodies.append(batch.tex)
            characters |= batch.characters
            warnings.extend(batch.compiled.warnings)
            advance(done := done + batch.papers)
    before, after = latex.frame(job.kind, job.style, preamble, characters)
    tex = BytesIO()
    tex.write(before.encode())
    while bodies:
        tex.write(bodies.pop(0))
    tex.write(after.encode())
    unique = tuple(dict.fromkeys(warnings))
    return Rendered(tex.getvalue(), binder.finish(), job.engine, unique, tuple(binder.pages))


def _bookmark_text(text: str) -> str:
    return cleaned(text).replace(BREAK, "").strip()
