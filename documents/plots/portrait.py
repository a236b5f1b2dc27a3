"""The phase portrait of a 2×2 system: its flow, its eigendirections and the trajectory."""

from __future__ import annotations

import numpy as np

from eigendrill.algebra.expsum import as_sum
from eigendrill.asks.problem import Problem
from eigendrill.documents.plots.axes import Axes, Span, padded
from eigendrill.documents.plots.drawing import Drawing, Pen, Points, arc
from eigendrill.documents.plots.response import PENS
from eigendrill.documents.plots.sampling import NotPlottable, as_complex, finite, sample, times_for
from eigendrill.generator.curves import state_symbols
from eigendrill.notation.messages import Phrase

_FLOW = Pen(0.45, ink=0.45)
_EIGENDIRECTION = Pen(0.8, (4.5, 2), colour=PENS[1].colour)
_TRAJECTORY = Pen(1.4, colour=PENS[0].colour)


def phase_portrait(problem: Problem) -> Drawing | None:
    system = problem.system
    if system.size != 2 or not any(system.A):
        return None
    A = np.array([as_complex(entry).real for entry in system.A]).reshape(2, 2)
    if not 1e-50 < np.abs(A).max() < 1e50:
        raise NotPlottable
    roots = [as_complex(root) for root, _ in system.roots]
    path = _trajectory(problem)
    centre = _equilibrium(problem, A)
    caption = "plot_portrait" if centre is not None else "plot_portrait_unforced"
    centre = np.zeros(2) if centre is None else centre
    across, up = _window(path, centre)
    axes = Axes(Phrase(caption), across, up, state_symbols(problem))
    middle, reach = np.mean([across, up], axis=1), np.ptp([across, up], axis=1) / 2

    directions = _eigendirections(A, roots)
    for line in _flow_lines(A, roots, middle - centre, reach):
        axes.curve(centre + line, _FLOW, arrow_at=0.5)
    for direction in directions:
        far = 3 * direction / np.abs(direction / reach).max()
        axes.curve(centre + np.outer([-1, 0, 1], far), _EIGENDIRECTION)
    legend = [("plot_eigendirections", _EIGENDIRECTION)] if directions else []
    if path is not None:
        axes.curve(path, _TRAJECTORY, arrow_at=0.4)
        x, y = axes.place(path[0])
        axes.drawing.fill(arc(x, y, radius=2.2), _TRAJECTORY)
        legend.insert(0, ("plot_trajectory", _TRAJECTORY))
    axes.legend([(Phrase(key), pen) for key, pen in legend])
    return axes.drawing


def _trajectory(problem: Problem) -> Points | None:
    state = [as_sum(entry) for entry in problem.system.state]
    if not any(state):
        return None
    return finite(sample(state, times_for(state, problem.system.t0))).T


def _equilibrium(problem: Problem, A: Points) -> Points | None:
    """The point that the flow is centred on; None if the input leaves no fixed flow to draw."""
    system = problem.system
    drive = [as_sum(entry) for entry in system.B @ system.u]
    if not any(drive):
        return np.zeros(2)
    if not all(entry.is_constant for entry in drive) or not system.A.determinant():
        return None
    force = sample(drive, np.zeros(1))[:, 0]
    return np.linalg.lstsq(A, -force, rcond=None)[0].astype(float)


def _window(path: Points | None, centre: Points) -> tuple[Span, Span]:
    if path is None:
        return (-3.3, 3.3), (-2.2, 2.2)
    offsets = np.vstack([path - centre, np.zeros(2)])
    # The centre stays clear of the frame, so that the flow is seen on every side of it.
    extent = np.abs(offsets).max(axis=0)
    extent = np.where(extent > 1e-9 * extent.max(), extent, extent.max() or 1)
    points = np.vstack([offsets, 0.4 * extent, -0.4 * extent])
    (left, right), (bottom, top) = padded(points[:, 0], 0.1), padded(points[:, 1], 0.1)
    return (centre[0] + left, centre[0] + right), (centre[1] + bottom, centre[1] + top)


def _eigendirections(A: Points, roots: list[complex]) -> list[Points]:
    directions = []
    for root in roots:
        row = max(A - root.real * np.eye(2), key=lambda row: float(np.abs(row).sum()))
        if not root.imag and row.any():
            directions.append(np.array([-row[1], row[0]]))
    return directions


def _flow_lines(A: Points, roots: list[complex], middle: Points, reach: Points) -> list[Points]:
    """Solutions of x' = Ax through points spread over the window, followed both ways in time."""
    mean, gap = (roots[0] + roots[-1]).real / 2, (roots[0] - roots[-1]) / 2
    if gap.imag and abs(mean) < 0.15 * abs(gap):
        # Closed or slowly winding orbits: one turn of each, at several sizes.
        starts = np.outer([0.2, 0.4, 0.6, 0.85, 1.15], middle + np.copysign(reach, middle) * 0.8)
        length = np.pi / abs(gap)
    else:
        count = 4 if gap.imag else 10
        angles = 2 * np.pi * (np.arange(count) + 0.3) / count
        starts = middle + 0.72 * reach * np.column_stack([np.cos(angles), np.sin(angles)])
        rates = [abs(root.real) for root in roots if root.real] or [np.abs(A).max() / 4]
        length = min(3.5 / min(rates), 60 / max(rates))
    even = np.linspace(-1, 1, 241)
    times = length * (even if gap.imag else np.sinh(2.5 * even) / np.sinh(2.5))
    # e^(At) = e^(mean·t)·(cosh(gap·t)·I + sinh(gap·t)/gap·(A - mean·I)) for any 2×2 matrix.
    growth = np.exp(mean * times)
    first = growth * np.cosh(gap * times).real
    second = growth * ((np.sinh(gap * times) / gap).real if gap else times)
    turn = A - mean * np.eye(2)
    return [np.outer(first, start) + np.outer(second, turn @ start) for start in starts]
