"""Time responses: of a solution, and of a student's answer beside the right one."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from eigendrill.algebra.expsum import ExpSum, as_sum
from eigendrill.algebra.matrix import Matrix
from eigendrill.asks.problem import Problem, asked
from eigendrill.documents.plots.axes import Axes, padded
from eigendrill.documents.plots.drawing import Drawing, Pen, Points
from eigendrill.documents.plots.sampling import finite, sample, times_for
from eigendrill.notation.messages import Phrase
from eigendrill.notation.tree import Name, Node

PENS = (
    Pen(1.1, colour="#2b7bd6"),
    Pen(1.1, (4.5, 2), colour="#d9640a"),
    Pen(1.1, (1.1, 1.5), colour="#1a9870"),
    Pen(1.1, (5.5, 1.5, 1.1, 1.5), colour="#b45cc4"),
)


def time_responses(problem: Problem) -> list[Drawing]:
    """One plot, or two where there are more curves than dash patterns."""
    if (signals := asked(problem).curves()) is None:
        return []
    curves = list(zip(signals.names, map(as_sum, signals.values), strict=True))
    if len(curves) > 2 * len(PENS):
        curves = curves[:: signals.values.shape[1]]  # the first column
    functions = [function for _, function in curves]
    has_impulse = any(gate.order for f in functions for gate in f.gates)
    caption = Phrase("plot_without_impulse" if has_impulse else signals.caption)
    times = times_for(functions, signals.start)
    groups = (curves[k : k + len(PENS)] for k in range(0, len(curves), len(PENS)))
    return [_plot(caption, group, times) for group in groups if any(f for _, f in group)]


def _plot(caption: Phrase, curves: Sequence[tuple[Node, ExpSum]], times: Points) -> Drawing:
    values = finite(sample((function for _, function in curves), times))
    axes = Axes(caption, (times[0], times[-1]), padded(values), [Name("t")])
    # Equal entries share a pen: drawn over one another, one of them would seem to be missing.
    pens: dict[ExpSum, Pen] = {}
    for (_, function), row in zip(curves, values, strict=True):
        if function not in pens:
            axes.curve(np.column_stack([times, row]), pens.setdefault(function, PENS[len(pens)]))
    axes.legend([(name, pens[function]) for name, function in curves])
    return axes.drawing


def comparison(problem: Problem, answer: Matrix) -> Drawing | None:
    """The entry in which the answer is furthest from the right one, with both curves."""
    signals = asked(problem).curves() if asked(problem).plots_answer else None
    if signals is None or answer.shape != signals.values.shape:
        return None
    times = times_for([as_sum(entry) for entry in signals.values], signals.start)
    right, given = finite(sample(signals.values, times)), sample(answer, times)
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
    axes.legend([(Phrase("plot_right_answer"), PENS[0]), (Phrase("plot_your_answer"), PENS[1])])
    return axes.drawing
