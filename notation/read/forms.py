"""What the parts of an answer add up to: a matrix, a list, a general solution or a realization."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from eigendrill.algebra.matrix import Matrix
from eigendrill.algebra.scalars import Scalar
from eigendrill.algebra.tree import Grid, Node, Sum, walk
from eigendrill.notation.read.constructors import small_whole
from eigendrill.notation.read.cursor import Setting
from eigendrill.notation.read.draft import Draft, gathered
from eigendrill.notation.read.errors import WrongShape
from eigendrill.notation.read.evaluate import Evaluator
from eigendrill.notation.read.linear import columns_by_constant, with_vectors_of_constants
from eigendrill.notation.read.matrices import boxed, fitted
from eigendrill.notation.read.realization import packed_system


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
    wanted, given = _described(*shape), _described(*found.shape)
    example = " Write [a; b] for a vector, and [a, b; c, d] for a matrix." * (shape != (1, 1))
    return f"The answer should be {wanted}, but this reads as {given}.{example}"


def _described(height: int, width: int) -> str:
    if height == width == 1:
        return "a single expression"
    if 1 in (height, width):
        return f"a vector of {height * width} entries"
    return f"a {height}×{width} matrix"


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
        found: list[Scalar] = []
        for item in _counted(part.tree, setting) or _items(part.tree):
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


def _counted(tree: Node, setting: Setting) -> list[Node]:
    """Maxima lists the values, and then their multiplicities: [[-1, 2], [2, 1]]."""
    if not isinstance(tree, Grid) or len(tree.rows) != 2 or "[[" not in setting.choices.text:
        return []
    counts = [small_whole(cell) or 0 for cell in tree.rows[1]]
    if not all(counts) or (sum(counts), 1) != setting.scope.shape:
        return []
    if counts == [2] and setting.choices.usual("two-rows", 0):
        return []
    return [item for item, count in zip(tree.rows[0], counts, strict=False) for _ in range(count)]


def _items(tree: Node) -> list[Node]:
    if not isinstance(tree, Grid):
        return [tree]
    return [item for row in tree.rows for cell in row for item in _items(cell)]


def _general(draft: Draft, setting: Setting, evaluator: Evaluator) -> Content:
    tree = with_vectors_of_constants(gathered(draft.parts, setting))
    constants, columns = columns_by_constant(
        tree, evaluator, lambda: in_shape(boxed(evaluator.value(tree)), setting.scope.shape)
    )
    return Content(Matrix.side_by_side(columns), None if draft.definitions else tree, constants)


def _realization(draft: Draft, setting: Setting, evaluator: Evaluator) -> Content:
    return Content(packed_system(draft, setting, evaluator), None)


FORMS: dict[str, Callable[[Draft, Setting, Evaluator], Content]] = {
    "matrix": _matrix,
    "list": _list,
    "general": _general,
    "realization": _realization,
}
