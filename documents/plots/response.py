"""Time responses: of a solution, and of a student's answer beside the right one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from eigendrill.algebra.expsum import ExpSum, as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.documents.plots.axes import Axes, padded
from eigendrill.documents.plots.drawing import Drawing, Pen, Points
from eigendrill.documents.plots.sampling import (
    NotPlottable,
    as_complex,
    has_impulse,
    sample,
    times_for,
)
from eigendrill.notation.messages import Phrase
from eigendrill.notation.tree import Name, Node, Words
from eigendrill.systems.answer import grid_labels, state_names
from eigendrill.systems.asks import reference
from eigendrill.systems.asks.impulse import impulse_response
from eigendrill.systems.problem import Problem

PENS = (
    Pen(1.1, colour="#2b7bd6"),
    Pen(1.1, (4.5, 2), colour="#d9640a"),
    Pen(1.1, (1.1, 1.5), colour="#1a9870"),
    Pen(1.1, (5.5, 1.5, 1.1, 1.5), colour="#b45cc4"),
)


@dataclass(frozen=True, slots=True)
class Signals:
    """The functions of t that show what a problem is about."""

    caption: str
    values: Matrix
    names: Sequence[Node]
    start: float = 0


def state_symbols(problem: Problem) -> list[Node]:
    numbered = (f"x_{k + 1}" for k in range(problem.system.size))
    return [Name(name) for name in state_names(problem) or numbered]


def _entries(stem: str, matrix: Matrix) -> list[Node]:
    labels = grid_labels(f"{stem}_", matrix.shape)
    return [Name(label.rstrip("_")) for row in labels for label in row]


def _start(problem: Problem) -> float:
    return as_complex(problem.system.t0).real


def _state(problem: Problem) -> Signals:
    return Signals("plot_state", problem.system.state, state_symbols(problem), _start(problem))


def _output(problem: Problem) -> Signals:
    y = problem.system.output
    return Signals("plot_output", y, _entries("y", y), _start(problem))


def _transition(problem: Problem) -> Signals:
    phi = problem.system.transition
    return Signals("plot_transition", phi, _entries("Phi", phi))


def _inverse(problem: Problem) -> Signals:
    inverse = reference(problem).matrix
    places = range(1, problem.system.size + 1)
    return Signals("plot_inverse", inverse, [Words(f"({i},{j})") for i in places for j in places])


def _impulse(problem: Problem) -> Signals:
    h = impulse_response(problem.system, problem.system.transition)
    return Signals("plot_impulse", h, _entries("h", h))


def _coefficients(problem: Problem) -> Signals:
    names = [Name(f"a_{k}") for k in range(problem.system.size)]
    return Signals("plot_coefficients", reference(problem).matrix, names)


# The kinds whose answer is itself a set of curves, and the kinds that are shown by other curves.
_ANSWERS: dict[str, Callable[[Problem], Signals]] = {
    "transition": _transition,
    "state": _state,
    "output": _output,
    "impulse": _impulse,
    "coefficients": _coefficients,
    "inverse": _inverse,
}
_SIGNALS = _ANSWERS | {
    "steady": _state,
    "propagate": _state,
    "transfer": _impulse,
    "realization": _impulse,
    "general": _transition,
    "system-matrix": _transition,
}


def time_responses(problem: Problem) -> list[Drawing]:
    """One plot, or two where there are more curves than dash patterns."""
    if problem.ask not in _SIGNALS:
        return []
    signals = _SIGNALS[problem.ask](problem)
    curves = list(zip(signals.names, map(as_sum, signals.values), strict=True))
    if len(curves) > 2 * len(PENS):
        curves = curves[:: signals.values.shape[1]]  # the first column
    functions = [function for _, function in curves]
    caption = Phrase("plot_without_impulse" if has_impulse(functions) else signals.caption)
    times = times_for(functions, signals.start)
    groups = (curves[k : k + len(PENS)] for k in range(0, len(curves), len(PENS)))
    return [_plot(caption, group, times) for group in groups if any(f for _, f in group)]


def _plot(caption: Phrase, curves: Sequence[tuple[Node, ExpSum]], times: Points) -> Drawing:
    values = _finite(np.array([sample(function, times) for _, function in curves]))
    axes = Axes(caption, (times[0], times[-1]), padded(values), [Name("t")])
    # Equal entries share a pen: drawn over one another, one of them would seem to be missing.
    pens: dict[ExpSum, Pen] = {}
    for (_, function), row in zip(curves, values, strict=True):
        if function not in pens:
            axes.curve(np.column_stack([times, row]), pens.setdefault(function, PENS[len(pens)]))
    axes.legend([(name, pens[function]) for name, function in curves])
    return axes.drawing


def _finite(values: Points) -> Points:
    if not (np.abs(values) < 1e100).all():
        raise NotPlottable
    return values


def comparison(problem: Problem, answer: Matrix) -> Drawing | None:
    """The entry in which the answer is furthest from the right one, with both curves."""
    if problem.ask not in _ANSWERS:
        return None
    signals = _ANSWERS[problem.ask](problem)
    if answer.shape != signals.values.shape:
        return None
    times = times_for([as_sum(entry) for entry in signals.values], signals.start)
    right = _finite(np.array([sample(entry, times) for entry in signals.values]))
    given = np.array([sample(entry, times) for entry in answer])
    with np.errstate(all="ignore"):
        worst = int(np.argmax(np.nan_to_num(np.abs(given - right), nan=np.inf).max(axis=1)))
    # An answer that blows up leaves the frame, and does not flatten the right curve.
    low, high = padded(right[worst], share=4)
    shown = np.concatenate([right[worst], np.clip(np.nan_to_num(given[worst]), low, high)])
    name = signals.names[worst]
    caption = Phrase("plot_comparison", {"entry": name})
    axes = Axes(caption, (times[0], times[-1]), padded(shown), [Name("t"), name])
    axes.curve(np.column_stack([times, right[worst]]), PENS[0])
    axes.curve(np.column_stack([times, np.clip(given[worst], -1e100, 1e100)]), PENS[1])
    keys = ("plot_right_answer", "plot_your_answer")
    axes.legend([(Phrase(key), pen) for key, pen in zip(keys, PENS, strict=False)])
    return axes.drawing
