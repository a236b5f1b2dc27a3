"""What the parts of an answer add up to: a matrix, a list, a general solution or a realization."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from eigendrill.algebra.matrix import Matrix, size_of
from eigendrill.algebra.tree import Call, Fraction, Grid, Name, Node, Product, Sum, children, walk
from eigendrill.algebra.writers import GREEK
from eigendrill.notation.cursor import UNWORKED, Setting
from eigendrill.notation.draft import Draft, gathered
from eigendrill.notation.errors import NeedsReview, UnreadableAnswer, WrongShape
from eigendrill.notation.evaluate import Definition, Evaluator
from eigendrill.notation.matrices import boxed, fitted
from eigendrill.notation.vocabulary import BUILT_IN_LETTERS

_MAX_CONSTANTS = 16


@dataclass(frozen=True, slots=True)
class Content:
    value: Matrix
    tree: Node | None  # None where the value shows the reading better than the text's own form
    constants: tuple[str, ...] = ()


class Misfit(WrongShape):
    """Keeps the matrix that did not fit, to judge whether another layout is believable."""

    def __init__(self, found: Matrix, shape: tuple[int, int]) -> None:
        super().__init__(_misfit_reason(found, shape))
        self.found = found


def _misfit_reason(found: Matrix, shape: tuple[int, int]) -> str:
    def described(height: int, width: int) -> str:
        if height == width == 1:
            return "a single expression"
        return (
            f"a vector of {height * width} entries"
            if 1 in (height, width)
            else f"a {height}×{width} matrix"
        )

    example = (
        "" if shape == (1, 1) else " Write [a; b] for a vector, and [a, b; c, d] for a matrix."
    )
    return f"The answer should be {described(*shape)}, but this reads as {described(*found.shape)}.{example}"


def in_shape(value: Matrix, shape: tuple[int, int] | None) -> Matrix:
    if shape is None or value.shape == shape:
        return value
    value = fitted(value, shape)
    if value.shape != shape:
        raise Misfit(value, shape)
    return value


def _matrix(draft: Draft, setting: Setting, evaluator: Evaluator) -> Content:
    tree = gathered(draft.parts, setting)
    value = boxed(evaluator.answer(tree))
    fitting = in_shape(value, setting.scope.shape)
    return Content(fitting, tree if fitting is value and not draft.definitions else None)


def _list(draft: Draft, setting: Setting, evaluator: Evaluator) -> Content:
    """Numbers in any order; a ± gives two, and λ_{1,2} = -1 gives one twice."""
    values = []
    for part in draft.parts:
        found = []
        for item in _items(part.tree):
            doubled = any(
                isinstance(n, Sum) and any(s in "±∓" for s, _ in n.terms) for n in walk(item)
            )
            for evaluator.plus_minus in (1, -1) if doubled else (1,):
                found.extend(boxed(evaluator.value(item)))
        named = part.label.count(",") + 1
        values.extend(found * named if len(found) == 1 else found)
    shape = setting.scope.shape
    if shape is not None and len(values) != shape[0]:
        reason = f"{shape[0]} values are needed, but this lists {len(values)}."
        raise WrongShape(f"{reason} Separate them by commas, and list a repeated one each time.")
    return Content(Matrix.column(values), None)


def _items(tree: Node) -> list[Node]:
    if not isinstance(tree, Grid):
        return [tree]
    return [item for row in tree.rows for cell in row for item in _items(cell)]


def _general(draft: Draft, setting: Setting, evaluator: Evaluator) -> Content:
    """Any unknown letter is a constant. Setting each to 1 in turn gives its column."""
    tree = gathered(draft.parts, setting)
    known = {*BUILT_IN_LETTERS, *setting.scope.letters, *draft.definitions, "oo"}
    sources = [tree, *(definition.body for definition in draft.definitions.values())]
    names = [node.name for source in sources for node in walk(source) if isinstance(node, Name)]
    constants = sorted({name for name in names if name not in known and _may_be_constant(name)})
    if len(constants) > _MAX_CONSTANTS:
        raise UnreadableAnswer("This has too many different letters to be a general solution.")
    if degree_in(tree, set(constants), draft.definitions, {}) > 1:
        if _restates(tree):
            raise UnreadableAnswer(UNWORKED)
        raise NeedsReview(
            "The constants do not enter as plain factors, so a person should check it."
        )

    def with_only(chosen: str) -> Matrix:
        evaluator.letters.update({name: int(name == chosen) for name in constants})
        return in_shape(boxed(evaluator.value(tree)), setting.scope.shape)

    rest = with_only("")
    columns = [with_only(name) - rest for name in constants]
    return Content(Matrix.side_by_side([*columns, rest]), None, tuple(constants))


def _restates(tree: Node) -> bool:
    """Whether A stands in an exponent or an argument, as in e^(At)c."""
    inner = [
        n.arguments[0] if isinstance(n, Call) else getattr(n, "exponent", None) for n in walk(tree)
    ]
    return any(isinstance(n, Name) and n.name == "A" for part in inner if part for n in walk(part))


def _may_be_constant(name: str) -> bool:
    stem = name.partition("_")[0]
    return (len(stem) == 1 or stem in GREEK) and "'" not in name and stem not in ("t", "e", "I")


def degree_in(
    node: Node, constants: set[str], definitions: Mapping[str, Definition], seen: dict[str, int]
) -> int:
    """0 without constants, 1 if they enter linearly, and more otherwise."""
    degrees = [degree_in(child, constants, definitions, seen) for child in children(node)]
    if isinstance(node, Name | Call) and node.name in definitions:
        if node.name not in seen:
            seen[node.name] = 0
            seen[node.name] = degree_in(definitions[node.name].body, constants, definitions, seen)
        return seen[node.name] + 2 * sum(degrees)
    if isinstance(node, Name):
        return int(node.name in constants)
    if isinstance(node, Product) or (isinstance(node, Call) and node.name == "times"):
        return sum(degrees)
    if isinstance(node, Fraction) or (isinstance(node, Call) and node.name == "over"):
        return degrees[0] + 2 * degrees[1]
    linear = isinstance(node, Sum | Grid) or (
        isinstance(node, Call) and node.name in ("transpose", "prime")
    )
    return max(degrees, default=0) * (1 if linear else 2)


def _realization(draft: Draft, setting: Setting, evaluator: Evaluator) -> Content:
    """A, B, C and D by name, or the block matrix [A B; C D]."""
    if len(draft.parts) == 1 and draft.parts[0].label.upper() != "A":
        packed = boxed(evaluator.value(draft.parts[0].tree))
        return Content(in_shape(packed, setting.scope.shape), None)
    named = {part.label.upper(): boxed(evaluator.value(part.tree)) for part in draft.parts}
    if "D" not in named:
        named["D"] = Matrix.zeros(1, 1)
        setting.choices.note("D is not given, and was taken as 0.")
    if sorted(named) != ["A", "B", "C", "D"] or len(named) < len(draft.parts):
        raise WrongShape(
            "Give A, B, C and D once each: A = [0 1; -2 -3]; B = [0; 1]; C = [1 0]; D = 0."
        )
    n = named["A"].shape[0]
    for name, shape in {"A": (n, n), "B": (n, 1), "C": (1, n), "D": (1, 1)}.items():
        named[name] = fitted(named[name], shape)
        if named[name].shape != shape:
            raise WrongShape(
                f"{name} is {size_of(named[name])}, but should be {shape[0]}×{shape[1]}."
            )
    top, bottom = (Matrix.side_by_side([named[name] for name in pair]) for pair in ("AB", "CD"))
    return Content(Matrix(top.rows + bottom.rows), None)


FORMS: dict[str, Callable[[Draft, Setting, Evaluator], Content]] = {
    "matrix": _matrix,
    "list": _list,
    "general": _general,
    "realization": _realization,
}
