"""Papers are set in batches, on all cores. Time then grows with the class, and memory does not."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from functools import partial

from eigendrill.documents import latex, typst
from eigendrill.documents.contents import Composer
from eigendrill.documents.latex_markup import LatexMarkup
from eigendrill.documents.papers import Compiled, Paper, Style
from eigendrill.documents.processes import Workers
from eigendrill.documents.source import Source, room_for_formulas
from eigendrill.documents.typst_markup import TypstMarkup

# Questions in a batch. It does not depend on the machine, so neither do the pages.
# Typst takes half as many: it starts at once, but needs about 3 MB for each worked solution.
BATCH_SIZES = {"sheets": 250, "solutions": 100, "answers": 750}


@dataclass(frozen=True, slots=True)
class Job:
    kind: str
    style: Style
    engine: str
    fresh_leaf: bool


@dataclass(frozen=True, slots=True)
class Batch:
    papers: int
    tex: bytes  # the papers alone, without a preamble
    characters: set[str]
    compiled: Compiled


def in_batches(job: Job, papers: Sequence[Paper]) -> Generator[Batch, None, None]:
    """The batches in order, each as soon as it is done."""
    questions = BATCH_SIZES[job.kind] // (2 if job.engine == "typst" else 1)
    size = max(1, questions // len(papers[0].questions))
    groups = [papers[start : start + size] for start in range(0, len(papers), size)]
    with Workers(seconds_alone=0, chunk=1) as workers:
        yield from workers.map(partial(set_batch, job), groups)


def set_batch(job: Job, papers: Sequence[Paper]) -> Batch:
    kind, style = job.kind, job.style
    compose = getattr(Composer(style, room_for_formulas(kind, style)), kind)
    contents = [
        (paper, [compose(number, question) for number, question in enumerate(paper.questions, 1)])
        for paper in papers
    ]
    own_pages = kind != "answers"

    source = Source(kind, style, LatexMarkup)
    bodies = [source.body(*content) for content in contents]
    tex = "".join(latex.variant(body, job.fresh_leaf) if own_pages else body for body in bodies)
    characters = set() if tex.isascii() else set(tex)
    if job.engine == "latex":
        before, after = latex.frame(kind, style, source.preamble(), characters)
        compiled = latex.compile_latex(before + tex + after, style, job.fresh_leaf)
    else:
        source = Source(kind, style, TypstMarkup)
        bodies = [source.body(*content) for content in contents]
        bodies = [typst.variant(body) if own_pages else body for body in bodies]
        compiled = typst.compile_typst(source.preamble(), bodies, style)
    return Batch(len(papers), tex.encode(), characters, compiled)
