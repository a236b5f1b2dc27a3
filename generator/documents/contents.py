"""What goes on a paper, laid out for a line width but not yet in either engine's language.

A sheet is built from statements alone: nothing that solves a problem is called for it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from eigendrill.algebra.tree import Node
from eigendrill.generator.documents.breaking import Display, displays, total_width
from eigendrill.generator.documents.markup import Block, Sentence
from eigendrill.generator.documents.papers import Part, Question, Style
from eigendrill.generator.documents.splitting import resolved
from eigendrill.generator.documents.widths import text_width, width
from eigendrill.generator.plots import diagram, solution_drawings
from eigendrill.generator.plots.drawing import Drawing
from eigendrill.generator.wording import Catalogue, Phrase
from eigendrill.generator.worked import answer_line, solve, statement
from eigendrill.generator.worked.steps import Equation, Item
from eigendrill.systems.asks import ASKS

_WIDEST_INLINE = 0.6  # of a line; a wider formula in a sentence is displayed


@dataclass(slots=True)
class PartContent:
    letter: str
    points: float | None
    answer_rows: int
    statement: list[Block] = field(default_factory=list)
    steps: list[tuple[list[Block], list[Block]]] = field(default_factory=list)
    answer: list[Block] = field(default_factory=list)
    narrow: bool = False  # whether the answer fits half a line


@dataclass(slots=True)
class QuestionContent:
    number: int
    parts: list[PartContent]
    given: list[Block] = field(default_factory=list)
    plots: list[Drawing] = field(default_factory=list)


class Composer:
    """`room` is the width of a displayed line, in ems."""

    def __init__(self, style: Style, catalogue: Catalogue, room: float) -> None:
        self.style, self.catalogue, self.room = style, catalogue, room

    def sheets(self, number: int, question: Question) -> QuestionContent:
        content = _outline(number, question)
        statements = [statement(part.problem, part.method) for part in question.parts]
        given = _shared_opening(statements)
        content.given = self._blocks(given, pack=True)
        printed = list(given)
        for part, items in zip(content.parts, statements, strict=True):
            *data, task = items[len(given) :]
            new = _not_yet_printed(data, printed)
            part.statement = self._blocks([*new, task], pack=True)
            printed.extend(new)
        if drawing := diagram(question.parts[0].problem):
            (content.given or content.parts[0].statement).append(drawing)
        return content

    def solutions(self, number: int, question: Question) -> QuestionContent:
        content = self.sheets(number, question)
        for part, laid_out in zip(question.parts, content.parts, strict=True):
            steps = solve(part.problem, part.method).steps
            laid_out.steps = [(self._blocks([s.title]), self._blocks(s.items)) for s in steps]
            laid_out.answer = self._blocks(answer_line(part.problem), pack=True)
        if self.style.plots:
            content.plots = _plots(question.parts)
        return content

    def answers(self, number: int, question: Question) -> QuestionContent:
        content = _outline(number, question)
        for part, laid_out in zip(question.parts, content.parts, strict=True):
            laid_out.answer = self._blocks(answer_line(part.problem), pack=True)
            laid_out.narrow = all(_width(block) < self.room / 2 - 3 for block in laid_out.answer)
        return content

    def _blocks(self, items: Sequence[Item], pack: bool = False) -> list[Block]:
        blocks: list[Block] = []
        for _, group in groupby(items, type):
            run = list(group)
            if equations := [item for item in run if isinstance(item, Equation)]:
                blocks.extend(self._displays(equations, pack))
            for phrase in (item for item in run if isinstance(item, Phrase)):
                blocks.extend(self._sentence(phrase))
        return blocks

    def _displays(self, equations: Sequence[Equation], pack: bool = False) -> Iterator[Block]:
        for display in displays(equations, self.room, pack):
            if display.defines:
                yield Sentence([self.catalogue.text("where")])
            yield display

    def _sentence(self, phrase: Phrase) -> Iterator[Block]:
        pieces: list[str | Node] = []
        for piece in self.catalogue.pieces(phrase):
            if isinstance(piece, str):
                # A full stop that followed a displayed formula would open the next line.
                pieces.append(piece if pieces else piece.lstrip("., "))
            elif width(shown := resolved(piece)) <= _WIDEST_INLINE * self.room:
                pieces.append(shown)
            else:
                yield Sentence(pieces)
                yield from self._displays([Equation((piece,))])
                pieces = []
        if any(pieces):
            yield Sentence(pieces)


def _outline(number: int, question: Question) -> QuestionContent:
    parts = [
        PartContent(
            _letter(index) if len(question.parts) > 1 else "",
            part.points,
            ASKS[part.problem.ask].shape(part.problem)[0],
        )
        for index, part in enumerate(question.parts)
    ]
    return QuestionContent(number, parts)


def _letter(index: int) -> str:
    return chr(ord("a") + index % 26) * (index // 26 + 1)


def _shared_opening(statements: Sequence[Sequence[Item]]) -> Sequence[Item]:
    """What every part's statement starts with. Each part keeps at least its last item."""
    first, *others = statements
    length = 0
    while others and all(length < len(s) - 1 and s[length] == first[length] for s in statements):
        length += 1
    # A sentence that leads into formulas stays with them.
    if length and isinstance(first[length - 1], Phrase):
        length -= any(isinstance(items[length], Equation) for items in statements)
    return first[:length]


def _not_yet_printed(items: Sequence[Item], printed: Sequence[Item]) -> list[Item]:
    """Drop what earlier parts gave. A sentence goes only if the formulas it leads into go too."""
    kept: list[Item] = []
    needed = False
    for item in reversed(items):
        if new := item not in printed or (needed and isinstance(item, Phrase)):
            kept.append(item)
        needed = isinstance(item, Equation) and (new or needed)
    return kept[::-1]


def _plots(parts: Sequence[Part]) -> list[Drawing]:
    """The parts share one system, so the last that has both plots stands for all of them."""
    best: list[Drawing] = []
    for part in reversed(parts):
        best = max(best, solution_drawings(part.problem), key=len)
        if len(best) >= (2 if part.problem.system.size == 2 else 1):
            break
    return best


def _width(block: Block) -> float:
    if isinstance(block, Display):
        return total_width(block.lines)
    assert isinstance(block, Sentence)
    return sum(text_width(p) if isinstance(p, str) else width(p) for p in block.pieces)
