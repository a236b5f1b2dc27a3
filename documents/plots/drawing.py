"""A drawing as plain strokes and labels, which LaTeX, Typst and a browser can all show.

A plotting library would take longer over each figure than the rest of a solution does, and would
leave image files that the .tex cannot do without. Lengths are in points, and y runs upwards.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from eigendrill.notation.messages import Phrase
from eigendrill.notation.tree import Node

Points: TypeAlias = NDArray[np.float64]  # one row for each point
Anchor: TypeAlias = Literal["left", "center", "right"]
Content: TypeAlias = Node | Phrase | str
LABEL_SIZE = 8


@dataclass(frozen=True, slots=True)
class Pen:
    """`colour` is for screens. Paper is black and grey, so the dashes must tell curves apart."""

    width: float = 0.6
    dashes: tuple[float, ...] = ()
    ink: float = 1.0
    colour: str = "currentColor"


@dataclass(frozen=True, slots=True)
class Stroke:
    points: Points
    pen: Pen
    filled: bool = False

    def in_tenths(self) -> list[list[int]]:
        """Each x and y in whole tenths of a point, which is finer than print and short to write."""
        tenths: list[list[int]] = np.rint(10 * self.points).astype(int).tolist()
        return tenths


@dataclass(frozen=True, slots=True)
class Label:
    """A formula, words or a number, with the start, middle or end of its baseline at (x, y)."""

    x: float
    y: float
    content: Content
    anchor: Anchor


@dataclass(slots=True)
class Drawing:
    width: float
    height: float
    caption: Phrase
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def in_layers(self) -> list[list[Stroke]]:
        """The strokes grouped by pen, so that a file names each pen once."""
        layers: dict[tuple[Pen, bool], list[Stroke]] = {}
        for stroke in self.strokes:
            layers.setdefault((stroke.pen, stroke.filled), []).append(stroke)
        return list(layers.values())

    def line(self, points: ArrayLike, pen: Pen) -> None:
        self.strokes.append(Stroke(np.asarray(points, dtype=float), pen))

    def fill(self, points: ArrayLike, pen: Pen) -> None:
        self.strokes.append(Stroke(np.asarray(points, dtype=float), pen, filled=True))

    def label(self, x: float, y: float, content: Content, anchor: Anchor = "center") -> None:
        """Write `content` with the middle of its height at y."""
        self.labels.append(Label(x, y - 0.3 * LABEL_SIZE, content, anchor))

    def arrowhead(self, tail: ArrayLike, tip: ArrayLike, pen: Pen, length: float = 5) -> None:
        end = np.asarray(tip, dtype=float)
        along = end - np.asarray(tail, dtype=float)
        if size := float(np.hypot(*along)):
            along *= length / size
            across = 0.36 * np.array([-along[1], along[0]])
            self.fill([end, end - along + across, end - along - across], pen)

    def arrow(self, tail: ArrayLike, tip: ArrayLike, pen: Pen) -> None:
        start, end = np.asarray(tail, dtype=float), np.asarray(tip, dtype=float)
        # The shaft stops inside the head, or its end would blunt the point.
        self.line([start, end - 3 * (end - start) / np.hypot(*(end - start))], pen)
        self.arrowhead(start, end, pen)


def arc(x: float, y: float, radius: float, start: float = 0, end: float = 360) -> Points:
    """Points on a circle between two angles in degrees."""
    angles = np.radians(np.linspace(start, end, 9 if radius < 3 else 25))
    return np.column_stack([x + radius * np.cos(angles), y + radius * np.sin(angles)])


def rectangle(left: float, bottom: float, right: float, top: float) -> Points:
    corners = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
    return np.array(corners, dtype=float)
