"""A realization as people write it: four matrices, one block matrix, or the state equations."""

from __future__ import annotations

from eigendrill.algebra.matrix import Matrix, size_of
from eigendrill.notation.messages import said
from eigendrill.notation.read.candidates import matrix_letter
from eigendrill.notation.read.cursor import Setting
from eigendrill.notation.read.draft import Draft, Part
from eigendrill.notation.read.errors import UnreadableAnswer, WrongShape
from eigendrill.notation.read.evaluate import Evaluator
from eigendrill.notation.read.linear import degree_in
from eigendrill.notation.read.matrices import boxed, fitted
from eigendrill.notation.tree import Grid, Node, names_in


def packed_system(draft: Draft, setting: Setting, evaluator: Evaluator) -> Matrix:
    """[A B; C D], of whatever order the answer has."""
    parts = draft.parts
    letters = [matrix_letter(part.label) if part.label else "" for part in parts]
    if len(parts) > 1 and not letters[0]:
        return _from_equations(parts, setting, evaluator)
    if len(parts) == 1 and letters != ["A"]:
        tree = parts[0].tree
        listed = [cell for row in tree.rows for cell in row] if isinstance(tree, Grid) else []
        if len(listed) == 4 and isinstance(listed[0], Grid):
            return _from_matrices(dict(zip("ABCD", listed, strict=True)), evaluator)
        packed = boxed(evaluator.value(tree))
        if packed.shape != setting.scope.shape:
            raise WrongShape(said("unread-system"))
        return packed
    named = {letter: part.tree for letter, part in zip(letters, parts, strict=True)}
    if set(named) | {"D"} != set("ABCD"):
        raise WrongShape(said("unread-system-matrices"))
    return _from_matrices(named, evaluator)


def _from_matrices(trees: dict[str, Node], evaluator: Evaluator) -> Matrix:
    named = {name: boxed(evaluator.value(tree)) for name, tree in trees.items()}
    if "D" not in named:
        named["D"] = Matrix.zeros(1, 1)
        evaluator.choices.note(said("note-no-feedthrough"))
    n = named["A"].shape[0]
    for name, (height, width) in {"A": (n, n), "B": (n, 1), "C": (1, n), "D": (1, 1)}.items():
        named[name] = fitted(named[name], (height, width))
        if named[name].shape != (height, width):
            raise WrongShape(
                said(
                    "unread-system-size",
                    name=name,
                    given=size_of(named[name]),
                    height=height,
                    width=width,
                )
            )
    top, bottom = (Matrix.side_by_side([named[name] for name in pair]) for pair in ("AB", "CD"))
    return Matrix(top.rows + bottom.rows)


def _from_equations(parts: list[Part], setting: Setting, evaluator: Evaluator) -> Matrix:
    """Column k of [A B; C D] is what the right-hand sides give when only the k-th of x, u is 1."""
    *rates, last = parts
    indices = [part.label.index if part.label else "" for part in rates]
    if not last.label or last.label.key != "y":
        raise WrongShape(said("unread-system-output"))
    if indices not in ([""], [str(k + 1) for k in range(len(rates))]):
        raise WrongShape(said("unread-system-equations"))
    rate, weights = Draft(rates).tree, last.tree
    n = len(rates) if len(rates) > 1 else (setting.scope.shape or (2, 2))[0] - 1
    letters = {*"xqz", "u", *(f"{stem}_{k + 1}" for stem in "xqz" for k in range(n))}
    unknowns = (names_in(rate) | names_in(weights)) & letters

    def column(chosen: int) -> Matrix:
        state = Matrix.column(int(k == chosen) for k in range(n))
        for name in unknowns:
            index = n if name == "u" else int(name[2:] or 0) - 1
            is_vector = index < 0 and n > 1
            evaluator.letters[name] = state if is_vector else int(chosen == max(index, 0))
        change = fitted(boxed(evaluator.value(rate)), (n, 1))
        output = boxed(evaluator.value(weights))
        if change.shape != (n, 1) or output.shape != (1, 1):
            raise WrongShape(said("unread-system-entries", count=n))
        return Matrix(change.rows + output.rows)

    degree = max(degree_in(tree, unknowns, evaluator.definitions, {}) for tree in (rate, weights))
    if degree > 1 or any(column(-1)):
        raise UnreadableAnswer(said("unread-system-not-linear"))
    return Matrix.side_by_side([column(k) for k in range(n + 1)])
