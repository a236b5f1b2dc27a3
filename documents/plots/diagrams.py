"""Diagrams of the physical problems. They carry letters; the statement gives the numbers."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from eigendrill.asks.problem import Problem
from eigendrill.documents.plots.drawing import Drawing, Pen, arc, rectangle
from eigendrill.generator.curves import state_symbols
from eigendrill.notation.messages import Phrase
from eigendrill.notation.tree import Name, Node, Product

Point = tuple[float, float]
_LINE, _FINE, _SHADE = Pen(0.8), Pen(0.4), Pen(ink=0.1)


def diagram(problem: Problem) -> Drawing | None:
    story = problem.story or {}
    draw = _DIAGRAMS.get(story.get("model", ""))
    return draw(story, state_symbols(problem)) if draw and problem.system.size == 2 else None


def _letter(story: Mapping[str, str], *choices: str) -> Node:
    return Name(next((letter for letter in choices if letter in story), choices[0]))


def _mass_and_spring(story: Mapping[str, str], states: Sequence[Node]) -> Drawing:
    drawing = Drawing(200, 78, Phrase("diagram_mass_spring"))
    _wall(drawing, (8, 62), (8, 8))
    _wall(drawing, (8, 8), (190, 8))
    _zigzag(drawing, (8, 33), (100, 33), turns=6, length=60)
    drawing.label(54, 47, Name("k"))
    _mass(drawing, 100, 16, 144, 50)
    for x in (110, 134):
        drawing.line(arc(x, 12, 4), _LINE)
    drawing.arrow((144, 33), (180, 33), _LINE)
    drawing.label(184, 33, _letter(story, "F", "f"), "left")
    drawing.line([(122, 54), (122, 70)], _FINE)
    drawing.arrow((122, 63), (150, 63), _FINE)
    drawing.label(154, 63, states[0], "left")
    return drawing


def _hanging_mass(story: Mapping[str, str], states: Sequence[Node]) -> Drawing:
    drawing = Drawing(150, 116, Phrase("diagram_mass_spring_damper"))
    _wall(drawing, (120, 108), (30, 108))
    _zigzag(drawing, (58, 108), (58, 50), turns=5, length=40)
    drawing.label(47, 79, Name("k"), "right")
    drawing.line([(92, 108), (92, 79)], _LINE)
    drawing.line([(87, 79), (97, 79)], Pen(1.6))
    drawing.line([(85, 88), (85, 70), (99, 70), (99, 88)], _LINE)
    drawing.line([(92, 70), (92, 50)], _LINE)
    drawing.label(104, 79, _letter(story, "c", "b", "d"), "left")
    _mass(drawing, 48, 24, 102, 50)
    drawing.arrow((75, 24), (75, 1), _LINE)
    drawing.label(80, 9, Product([Name("m"), Name("g")]), "left")
    drawing.line([(107, 37), (125, 37)], _FINE)
    drawing.arrow((118, 37), (118, 12), _FINE)
    drawing.label(123, 19, states[0], "left")
    return drawing


def _series_circuit(story: Mapping[str, str], states: Sequence[Node]) -> Drawing:
    drawing = Drawing(236, 88, Phrase("diagram_rlc"))
    drawing.line(arc(36, 36, 12), _LINE)
    drawing.label(36, 41.5, "+")
    drawing.label(36, 30.5, "−")
    drawing.label(20, 36, _letter(story, "V", "E", "u"), "right")
    drawing.line([(36, 48), (36, 68), (46, 68)], _LINE)
    _zigzag(drawing, (46, 68), (110, 68), turns=3, length=30, swing=4.5)
    drawing.label(78, 81, Name("R"))
    coils = [arc(124.5 + 9 * k, 68, 4.5, 180, 0) for k in range(4)]
    drawing.line(np.vstack([(110, 68), *coils, (196, 68), (196, 39)]), _LINE)
    drawing.label(138, 81, Name("L"))
    for y in (39, 33):
        drawing.line([(185, y), (207, y)], Pen(1.2))
    drawing.label(180, 36, Name("C"), "right")
    drawing.line([(196, 33), (196, 4), (36, 4), (36, 24)], _LINE)
    drawing.arrowhead((170, 68), (181, 68), _LINE, 6)
    drawing.label(178, 79, states[1])
    drawing.label(215, 48, "+")
    drawing.label(211, 36, states[0], "left")
    drawing.label(215, 24, "−")
    return drawing


def _mass(drawing: Drawing, left: float, bottom: float, right: float, top: float) -> None:
    drawing.fill(rectangle(left, bottom, right, top), _SHADE)
    drawing.line(rectangle(left, bottom, right, top), _LINE)
    drawing.label((left + right) / 2, (bottom + top) / 2, Name("m"))


def _wall(drawing: Drawing, start: Point, end: Point) -> None:
    """A line with hatching on its right, as seen from `start`."""
    a, b = complex(*start), complex(*end)
    hatch = (b - a) / abs(b - a) * (-4 - 5j)
    drawing.line([start, end], _LINE)
    for foot in np.linspace(a, b, round(abs(b - a) / 6) + 1)[1:]:
        drawing.line([(z.real, z.imag) for z in (foot, foot + hatch)], _FINE)


def _zigzag(
    drawing: Drawing, start: Point, end: Point, turns: int, length: float, swing: float = 6
) -> None:
    """A spring or a resistor of this length, midway between two points and joined to both."""
    a, b = complex(*start), complex(*end)
    along = (b - a) / abs(b - a)
    first = (a + b - length * along) / 2
    corners = [
        first + along * complex((k + 0.5) * length / (2 * turns), swing * (-1) ** k)
        for k in range(2 * turns)
    ]
    path = [a, first, *corners, first + length * along, b]
    drawing.line([(z.real, z.imag) for z in path], _LINE)


_DIAGRAMS: dict[str, Callable[[Mapping[str, str], Sequence[Node]], Drawing]] = {
    "mass-spring": _mass_and_spring,
    "mass-spring-damper": _hanging_mass,
    "rlc": _series_circuit,
}
