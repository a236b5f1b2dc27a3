"""Random problems that an instructor would set for pencil and paper."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from eigendrill.generator.draw.bands import draw
from eigendrill.generator.draw.models import MODELS
from eigendrill.generator.draw.options import DIFFICULTIES, make_recipe
from eigendrill.generator.draw.signals import INPUTS
from eigendrill.generator.draw.spectra import STRUCTURES
from eigendrill.generator.draw.stream import Seed, Stream
from eigendrill.generator.draw.work import hand_work
from eigendrill.systems.problem import Problem

__all__ = [
    "DIFFICULTIES",
    "INPUTS",
    "MODELS",
    "STRUCTURES",
    "generate",
    "generate_parts",
    "hand_work",
]


def generate(
    ask: str = "transition",
    size: int | None = None,
    eigenvalues: str | Sequence[Any] | None = None,
    seed: Seed = None,
    *,
    difficulty: str | None = None,
    stable: bool = False,
    eigenvalue_range: Sequence[int] | None = None,
    max_entry: int | None = None,
    allow_simple: bool = False,
    input: str | Sequence[str] | None = None,
    inputs: int = 1,
    outputs: int = 1,
    feedthrough: bool = False,
    t0: float | str | None = None,
    at_rest: bool = False,
    input_derivatives: int = 0,
    model: str | None = None,
    letters: bool = False,
) -> Problem:
    """A random problem. The same options and seed give the same problem on any machine.

    `eigenvalues` is one of `STRUCTURES` ("distinct" by default) or a list of Jordan blocks, such
    as `[-1, (-2, 2), "-1+2i"]`. `size` is 2 unless that list says otherwise. Options that cannot
    be met raise `InvalidProblem` with the reason.
    """
    options = dict(locals())
    return generate_parts([options.pop("ask")], **options)[0]


def generate_parts(
    asks: Sequence[str],
    size: int | None = None,
    eigenvalues: str | Sequence[Any] | None = None,
    seed: Seed = None,
    **options: Any,
) -> tuple[Problem, ...]:
    """One problem for each ask, all on the same system. The options are those of `generate`."""
    recipe = make_recipe(asks, {"size": size, "eigenvalues": eigenvalues, **options})
    return draw(recipe, Stream(seed))
