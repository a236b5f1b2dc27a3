"""Drawing from options that were stored before those with no bearing were refused."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from eigendrill.generator.draw import generate_parts
from eigendrill.generator.draw.bearing import NoBearing
from eigendrill.generator.draw.stream import Seed
from eigendrill.systems.problem import Problem


def draw_despite_idle(
    asks: Sequence[str], options: Mapping[str, Any], seed: Seed
) -> tuple[tuple[Problem, ...], dict[str, str]]:
    """The problems, and for each option that was passed over, why it has no bearing."""
    idle: dict[str, str] = {}
    while True:
        bearing = {name: value for name, value in options.items() if name not in idle}
        try:
            return generate_parts(asks, seed=seed, **bearing), idle
        except NoBearing as refusal:
            idle[str(refusal.field)] = str(refusal)
