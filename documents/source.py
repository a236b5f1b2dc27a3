"""Papers as the source text of one engine: contents, through markup, into the templates."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Any

from eigendrill.documents.characters import cleaned
from eigendrill.documents.contents import PartContent, QuestionContent
from eigendrill.documents.markup import Markup
from eigendrill.documents.papers import PAPER_SIZES, Paper, Style
from eigendrill.documents.templating import Templates
from eigendrill.notation.messages import Catalogue, Phrase

MARGIN = 20  # millimetres
FONT_SIZES = {"sheets": 11, "solutions": 10, "answers": 9}  # points
_INDENT = 3.6  # ems: a display's own indent, and the labels of the answer key
_SLOT = "\ue000"
# A line is the end of a paragraph unless it looks as if an editor had wrapped it.
_PARAGRAPH_END = re.compile(r"\n\s*\n|(?<=[.:!?])[ \t]*\n|\n(?=\s*(?:[-*•]|\(?\w[.)]|\d+[.)])\s)")


def room_for_formulas(kind: str, style: Style) -> float:
    """The width of a displayed line, in ems."""
    points = (PAPER_SIZES[style.paper][0] - 2 * MARGIN) * 72 / 25.4
    # A 9-point font is wider for its size than the 10-point one that widths are taken from.
    return points / FONT_SIZES[kind] / (1.03 if FONT_SIZES[kind] < 10 else 1) - _INDENT


class Source:
    def __init__(self, kind: str, style: Style, markup_type: type[Markup]) -> None:
        markup = markup_type(Catalogue(style.wording), style.letters)
        self._kind, self._markup = kind, markup
        self._templates = Templates(markup.engine, style.templates)
        paragraphs = (cleaned(p).strip() for p in _PARAGRAPH_END.split(style.instructions))
        self._exam = {
            "kind": kind,
            "paper_size": style.paper,
            "margin": MARGIN,
            "font_size": FONT_SIZES[kind],
            "title": markup.text(style.title.strip()),
            "course": markup.text(style.course.strip()),
            "date": markup.text(style.date.strip()),
            "instructions": [markup.text(paragraph) for paragraph in paragraphs if paragraph],
            "say": self._say,
        }

    def preamble(self) -> str:
        return self._templates.fill("preamble", self._exam)

    def body(self, paper: Paper, questions: Sequence[QuestionContent]) -> str:
        text = self._markup.text
        values: dict[str, Any] = {
            "student": text(paper.student.strip()),
            "name": text(paper.name.strip()),
            "code": text(paper.code.strip()),
            "points": _total(part for question in questions for part in question.parts),
            "questions": [self._question(question) for question in questions],
        }
        if self._kind == "answers":
            values["rows"] = _in_rows(part for q in values["questions"] for part in q["parts"])
        return self._templates.fill(self._kind, self._exam | values)

    def _say(self, key: str, /, **values: object) -> str:
        """A sentence of the catalogue. The template's values are source already, and stay so."""
        catalogue, text = self._markup.catalogue, self._markup.text
        if key not in catalogue.keys():  # noqa: SIM118
            raise LookupError(f"the wording has no sentence called {key!r}")
        slots = {name: f"{_SLOT}{name}{_SLOT}" for name in values}
        pieces = catalogue.text(key, **slots).split(_SLOT)
        return "".join(str(values[p]) if i % 2 else text(p) for i, p in enumerate(pieces))

    def _question(self, question: QuestionContent) -> dict[str, Any]:
        markup = self._markup
        points = _total(question.parts)
        return {
            "number": question.number,
            "points": points,
            "worth": self._worth(points),
            "given": markup.blocks(question.given),
            "has_diagram": question.has_diagram,
            "parts": [self._part(question.number, part) for part in question.parts],
            "plots": [
                {"drawing": markup.drawing(plot), "caption": markup.content(plot.caption)}
                for plot in question.plots
            ],
        }

    def _part(self, number: int, part: PartContent) -> dict[str, Any]:
        blocks, points = self._markup.blocks, _total([part])
        return {
            "letter": part.letter,
            "label": f"{number}{part.letter}",
            "points": points,
            "worth": self._worth(points),
            "statement": blocks(part.statement, run_in=bool(part.letter)),
            "answer_rows": part.answer_rows,
            "steps": [{"title": blocks(title), "body": blocks(body)} for title, body in part.steps],
            "answer": blocks(part.answer),
            "narrow": part.narrow,
        }

    def _worth(self, points: str) -> str:
        phrase = Phrase("one_point" if points == "1" else "points", {"points": points})
        return self._markup.content(phrase) if points else ""


def _total(parts: Iterable[PartContent]) -> str:
    points = [part.points for part in parts if part.points is not None]
    return f"{round(sum(points), 6):.10g}" if points else ""


def _in_rows(parts: Iterable[dict[str, Any]]) -> list[list[dict[str, Any]]]:
    """Two narrow answers share a row."""
    rows: list[list[dict[str, Any]]] = []
    for part in parts:
        if rows and len(rows[-1]) == 1 and rows[-1][0]["narrow"] and part["narrow"]:
            rows[-1].append(part)
        else:
            rows.append([part])
    return rows
