"""The caller's options, checked one by one and against each other."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields
from numbers import Integral
from typing import Any

from eigendrill.algebra.constant import Number
from eigendrill.algebra.surd import as_ratio
from eigendrill.generator.draw.bearing import check_bearing
from eigendrill.generator.draw.kinds import KINDS, Kind
from eigendrill.generator.draw.listed import LARGEST_EIGENVALUE, LARGEST_SIZE, listed_pattern
from eigendrill.generator.draw.models import DAMPING, MODELS, PHYSICAL
from eigendrill.generator.draw.recipe import Recipe
from eigendrill.generator.draw.signals import INPUTS
from eigendrill.generator.draw.spectra import STRUCTURES, Palette, Pattern, dimension, named_pattern
from eigendrill.notation.read.scope import scope_with_parameters
from eigendrill.systems.entries import read_given, real_number
from eigendrill.systems.errors import InvalidProblem, suggestion

DIFFICULTIES = ("easy", "medium", "hard")
_MOST_CHANNELS = 4
_MOST_PARTS = 26
_LATEST_START = 100
# By size: the largest real part, the same when stable, and the largest imaginary part.
_DEFAULT_EXTENTS = {2: (5, 6, 6), 3: (4, 5, 3), 4: (3, 5, 3), 5: (4, 6, 3), 6: (4, 7, 4)}
_FLAT_LIST = re.compile(r"\[?([-−+±*/.,;ij\d\s]+)\]?")  # such as "-1, -2 ± i"


@dataclass(frozen=True, slots=True)
class Options:
    """As given, so any of them may be of any type."""

    size: Any = None
    eigenvalues: Any = None
    difficulty: Any = None
    stable: Any = False
    eigenvalue_range: Any = None
    max_entry: Any = None
    allow_simple: Any = False
    input: Any = None
    inputs: Any = 1
    outputs: Any = 1
    feedthrough: Any = False
    t0: Any = None
    at_rest: Any = False
    input_derivatives: Any = 0
    model: Any = None
    letters: Any = False


def make_recipe(asks: Any, given: Mapping[str, Any]) -> Recipe:
    known = [field.name for field in fields(Options)]
    for name in given:
        if name not in known:
            raise InvalidProblem(
                f"There is no option {name!r:.40}; {suggestion(name, known)}", name
            )
    options = Options(**{name: value for name, value in given.items() if value is not None})
    for flag in ("stable", "allow_simple", "feedthrough", "at_rest", "letters"):
        if not isinstance(getattr(options, flag), bool):
            raise InvalidProblem(f"{flag} must be true or false.", flag)
    asks = _asks(asks)
    kinds = [KINDS[ask] for ask in asks]
    model = _optional_word("model", options.model, MODELS)
    inputs = _whole("inputs", options.inputs, 1, _MOST_CHANNELS)
    signals = _signals(options.input, inputs, asks)
    pattern = _pattern(options, kinds, model, bool(signals))
    size = dimension(pattern)
    derivatives = _whole("input_derivatives", options.input_derivatives, 0, size)
    recipe = Recipe(
        asks=asks,
        size=size,
        pattern=pattern,
        difficulty=_optional_word("difficulty", options.difficulty, DIFFICULTIES),
        max_entry=None
        if options.max_entry is None
        else _whole("max_entry", options.max_entry, 1, 99),
        allow_simple=options.allow_simple,
        signals=signals,
        inputs=len(signals) or inputs,
        outputs=_whole("outputs", options.outputs, 1, _MOST_CHANNELS),
        feedthrough=options.feedthrough,
        t0=_start(options.t0),
        at_rest=options.at_rest,
        input_derivatives=derivatives or size * (options.feedthrough and "ode" in kinds[0].fields),
        model=model,
        letters=options.letters,
    )
    check_bearing(recipe, _stated(options))
    _check_input(recipe)
    _check_blocks(recipe)
    _check_model(recipe)
    return recipe


def _stated(options: Options) -> set[str]:
    values = ((field, getattr(options, field.name)) for field in fields(Options))
    return {
        field.name
        for field, value in values
        if value is not None and (field.default is None or value != field.default)
    }


def _word(field: str, given: Any, choices: Collection[str]) -> str:
    if not isinstance(given, str) or given not in choices:
        raise InvalidProblem(
            f"{field} cannot be {given!r:.40}; {suggestion(given, choices)}", field
        )
    return given


def _optional_word(field: str, given: Any, choices: Collection[str]) -> str | None:
    return None if given is None else _word(field, given, choices)


def _whole(field: str, given: Any, low: int, high: int) -> int:
    if isinstance(given, bool) or not isinstance(given, Integral) or not low <= int(given) <= high:
        raise InvalidProblem(f"{field} must be a whole number from {low} to {high}.", field)
    return int(given)


def _asks(given: Any) -> tuple[str, ...]:
    if not isinstance(given, list | tuple) or not 0 < len(given) <= _MOST_PARTS:
        raise InvalidProblem(f"The parts must be a list of 1 to {_MOST_PARTS} asks.", "ask")
    first, *rest = asks = tuple(_word("ask", ask, KINDS) for ask in given)
    for ask in rest:
        if KINDS[ask].shows != KINDS[first].shows:
            raise InvalidProblem(
                f"{first} shows {KINDS[first].shows} and {ask} shows {KINDS[ask].shows}, so one "
                "would give the other away; make them separate questions.",
                "ask",
            )
    return asks


def _signals(given: Any, inputs: int, asks: tuple[str, ...]) -> tuple[str, ...]:
    driven = {ask: KINDS[ask].inputs for ask in asks if KINDS[ask].inputs}
    if given is None:
        given = next((taken[0] for taken in driven.values() if taken[0] != "none"), "none")
    names = given if isinstance(given, list | tuple) else [given] * inputs
    if not 0 < len(names) <= _MOST_CHANNELS or inputs not in (1, len(names)):
        wanted = inputs if inputs > 1 else f"1 to {_MOST_CHANNELS}"
        raise InvalidProblem(f"input must list {wanted} signals, one for each input.", "input")
    signals = tuple(_word("input", name, INPUTS) for name in names)
    for ask, taken in driven.items():
        if refused := [name for name in signals if name not in taken]:
            message = f"{ask} takes no input {refused[0]!r}; choose from {', '.join(taken)}."
            raise InvalidProblem(message, "input")
    if set(signals) == {"none"}:
        return ()
    if "none" in signals:
        raise InvalidProblem("input cannot list 'none' beside a signal; leave it out.", "input")
    return signals


def _start(given: Any) -> Number | None:
    if given is None:
        return None
    values = read_given("t0", given, scope_with_parameters(()), real_number, True).values
    start: Number = values[0, 0]
    fraction = as_ratio(start) if values.shape == (1, 1) else None
    if not fraction or max(abs(fraction[0]) // fraction[1], fraction[1]) > _LATEST_START:
        raise InvalidProblem(f"t0 must be a plain number within ±{_LATEST_START}.", "t0")
    return start


def _pattern(options: Options, kinds: list[Kind], model: str | None, driven: bool) -> Pattern:
    size = None if options.size is None else _whole("size", options.size, 2, LARGEST_SIZE)
    undamped = model is not None and not PHYSICAL[model].damped
    stable = options.stable or any(kind.stable for kind in kinds) or bool(model and not undamped)
    given = _structure_or_list(options.eigenvalues, undamped)
    if given == "imaginary" and model and not undamped:
        message = f"The {model} model is damped; choose from {', '.join(DAMPING)}."
        raise InvalidProblem(message, "eigenvalues")
    if given == "imaginary" and stable:
        cause = "A mass and spring with no damper" if undamped else "A system with imaginary poles"
        raise InvalidProblem(
            f"{cause} oscillates for ever, so it is not stable and has no steady state.",
            "model" if undamped else "eigenvalues",
        )
    bounds = _range(options.eigenvalue_range)
    if isinstance(given, str):
        # A zero eigenvalue would make a constant input resonant in some variants only.
        zero_welcome = not driven and all(kind.shows != "an equation" for kind in kinds)
        three_bands = options.difficulty is not None and model is None
        palette = _palette(size or 2, bounds, stable, zero_welcome, three_bands)
        return named_pattern(given, size or 2, palette)
    pattern = listed_pattern(given)
    _check_listed(pattern, size, bounds, stable)
    return pattern


def _structure_or_list(given: Any, undamped: bool) -> str | list[Any]:
    if given is None:
        return "imaginary" if undamped else "distinct"
    if isinstance(given, str):
        if flat := _FLAT_LIST.fullmatch(given):
            return re.split("[,;]", flat[1])
        return DAMPING.get(given) or _word("eigenvalues", given, (*STRUCTURES, *DAMPING))
    given = given.tolist() if hasattr(given, "tolist") else given
    if not isinstance(given, list | tuple):
        message = f"eigenvalues must be a list, or one of {', '.join(STRUCTURES)}."
        raise InvalidProblem(message, "eigenvalues")
    return list(given)


def _range(given: Any) -> range | None:
    if given is None:
        return None
    field = "eigenvalue_range"
    if not isinstance(given, list | tuple) or len(given) != 2:
        raise InvalidProblem(f"{field} must be two whole numbers, such as [-4, -1].", field)
    low, high = sorted(_whole(field, end, -LARGEST_EIGENVALUE, LARGEST_EIGENVALUE) for end in given)
    return range(low, high + 1)


def _palette(
    size: int, bounds: range | None, stable: bool, zero_welcome: bool, three_bands: bool
) -> Palette:
    """By default the numbers are as small as they can be while leaving a class enough choice."""
    reach, depth, fastest = _DEFAULT_EXTENTS[size]
    if bounds is not None:
        fastest = min(fastest, max(-bounds[0], bounds[-1], size // 2))
    elif stable:
        bounds = range(-depth - 2 * (three_bands and size == 2), 0)
    else:
        bounds = range(-reach, reach + 1)
    if stable and bounds[0] >= 0:
        message = "The system must be stable, so eigenvalue_range must reach below 0."
        raise InvalidProblem(message, "eigenvalue_range")
    reals = range(bounds.start, min(bounds.stop, 0)) if stable else bounds
    return Palette(reals, range(1, fastest + 1), zero_welcome)


def _check_listed(pattern: Pattern, size: int | None, bounds: range | None, stable: bool) -> None:
    count = dimension(pattern)
    if count != (size or count) or not 2 <= count <= LARGEST_SIZE:
        needed = f"size is {size}" if size else f"the size must be from 2 to {LARGEST_SIZE}"
        message = f"The list makes {count} eigenvalues, with repeats and conjugates, but {needed}."
        raise InvalidProblem(message, "eigenvalues")
    for real, _ in (slot.choices[0] for slot in pattern):
        if stable and real >= 0:
            message = f"The system must be stable, but an eigenvalue has the real part {real}."
            raise InvalidProblem(message, "eigenvalues")
        if bounds is not None and real not in bounds:
            message = f"An eigenvalue has the real part {real}, outside eigenvalue_range."
            raise InvalidProblem(message, "eigenvalue_range")


def _check_input(recipe: Recipe) -> None:
    if recipe.at_rest and not recipe.signals:
        raise InvalidProblem("A system at rest with no input stays at zero.", "at_rest")
    if recipe.feedthrough and recipe.fields.isdisjoint(("B", "ode")):
        raise InvalidProblem("feedthrough needs an input to feed through.", "feedthrough")
    if recipe.feedthrough and "ode" in recipe.fields and recipe.input_derivatives < recipe.size:
        message = f"feedthrough needs input_derivatives to equal the order, {recipe.size}."
        raise InvalidProblem(message, "input_derivatives")


def _check_blocks(recipe: Recipe) -> None:
    split = any(len(slot.blocks) > 1 for slot in recipe.pattern)
    if split and (recipe.model or "ode" in recipe.fields):
        raise InvalidProblem(
            "A repeated root of one differential equation is always a single Jordan block; use "
            "repeated, or [eigenvalue, block size].",
            "eigenvalues",
        )
    (first, *rest) = recipe.pattern
    scalar = not rest and max(first.blocks) == 1 and not first.choices[0][1]
    if scalar and not recipe.allow_simple:
        raise InvalidProblem(
            f"A diagonalizable {recipe.size}×{recipe.size} matrix with one eigenvalue is a "
            "multiple of the identity; use a larger size, a Jordan block (repeated, or "
            "[eigenvalue, block size]) or allow_simple.",
            "eigenvalues",
        )


def _check_model(recipe: Recipe) -> None:
    name = recipe.model
    if name is None:
        if recipe.letters:
            raise InvalidProblem(f"letters needs a model: {', '.join(MODELS)}.", "letters")
        return
    damped = PHYSICAL[name].damped
    faults = [
        (recipe.size != 2, "size", "has two states, so size must be 2"),
        (recipe.kinds[0].shows != "A", "ask", f"shows A, which would give {recipe.asks[0]} away"),
        (recipe.inputs > 1, "inputs", "has one input"),
        (recipe.outputs > 1, "outputs", "has one output"),
        (recipe.feedthrough, "feedthrough", "has no feedthrough"),
        (recipe.signals not in ((), ("step",)), "input", "has a constant input"),
        (
            not damped and any(a or not b for s in recipe.pattern for a, b in s.choices),
            "eigenvalues",
            "has no damper, so its eigenvalues are imaginary",
        ),
        (
            damped and recipe.letters and any(kind.needs_roots for kind in recipe.kinds),
            "letters",
            "may be under- or overdamped when given in letters, so ask for steady or transfer",
        ),
    ]
    for fault, field, reason in faults:
        if fault:
            raise InvalidProblem(f"The {name} model {reason}.", field)
