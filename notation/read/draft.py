"""Statements parsed and sorted into the answer itself and the helpers that it defines."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import pairwise

from eigendrill.algebra.limits import spend
from eigendrill.algebra.tree import Call, Grid, Name, Node, Numeral, children, names_in, walk, whole
from eigendrill.notation.read.cursor import Setting
from eigendrill.notation.read.errors import UnreadableAnswer, WrongShape
from eigendrill.notation.read.evaluate import Definition
from eigendrill.notation.read.parser import Parser
from eigendrill.notation.read.statements import Statement
from eigendrill.notation.read.tokens import KIND, TEXT, Token

_ORDERED_LETTERS = ("xyzw", "xva", "yva", "uvw", "qi", "abcd")
_NEVER_HELPERS = ("i", "j", "I")
_NOT_A_LABEL = "Only a name, such as x(t) or e^(At), can stand before the first equals sign."


@dataclass(slots=True)
class Part:
    """One statement's final expression, and those before it in a chain of equals signs."""

    label: str
    argument: str
    place: int
    tree: Node
    earlier: list[Node] = field(default_factory=list)


@dataclass(slots=True)
class Draft:
    parts: list[Part]
    definitions: dict[str, Definition]


def parse(tokens: list[Token], setting: Setting) -> Node:
    spend(len(tokens) // 2)
    return Parser(tokens, setting).whole_text()


def draft_of(statements: list[Statement], setting: Setting) -> Draft:
    statements = [s for s in statements if not _is_aside(s, statements, setting)]
    setting.functions |= {s.label for s in statements if s.argument.isalpha()}
    for this, following in reversed(list(pairwise(statements))):
        this.members = this.members or following.members[-1:]
    parts = [_part(statement, setting) for statement in statements]
    uses = [names_in(part.tree) - {part.label} for part in parts]
    helpers = {
        part.label: Definition(part.argument, part.tree)
        for part in parts
        if part.label not in _NEVER_HELPERS and any(part.label in used for used in uses)
    }
    labels = [(part.label, part.argument) for part in parts]
    if setting.scope.form != "list" or helpers:
        for index, part in enumerate(parts):
            if labels[index] in labels[:index]:
                raise UnreadableAnswer(
                    f"{_shown(part.label)} is given twice. Keep one.", part.place
                )
    results = [part for part in parts if part.label not in helpers]
    if not results:
        raise UnreadableAnswer("These definitions go round in a circle.")
    # A component is no mere helper for being used in another, as x1 is in x2 = 2*x1.
    if len(results) < max(setting.scope.shape or (0,)):
        results = [p for p in parts if p.label not in helpers or _is_sibling(p, results, setting)]
    return Draft(results, helpers)


def _is_aside(statement: Statement, statements: list[Statement], setting: Setting) -> bool:
    """x(0) = … and X(s) = … beside x(t) = … are not the answer."""
    if statement.argument not in ("0", "s") or setting.scope.variable != "t":
        return False
    name = statement.label.lower()
    return any(s.label.lower() == name and s.argument in ("t", "") for s in statements)


def _is_sibling(part: Part, results: list[Part], setting: Setting) -> bool:
    stem, _, index = part.label.partition("_")
    groups = [*map(tuple, _ORDERED_LETTERS[:-1]), tuple("ABCD"), setting.scope.components]
    return any(
        (index and "_" in other.label and other.label.partition("_")[0] == stem)
        or any(part.label in group and other.label in group for group in groups)
        for other in results
        if not isinstance(other.tree, Grid) or setting.scope.form == "realization"
    )


def _part(statement: Statement, setting: Setting) -> Part:
    members = statement.members
    if not statement.label and len(members) > 1:
        _check_heading(members[0])
    trees = [tree for tokens in members[:-1] if (tree := _try_parse(tokens, setting))]
    last = parse(members[-1], setting)
    if statement.rounded_from is not None and trees:
        # In "exact ≈ rounded", the exact form is the answer, if it is written out.
        exact = _try_parse(members[statement.rounded_from - 1], setting)
        if exact is not None and not _mentions_unknowns(exact, setting):
            return Part(statement.label, statement.argument, statement.place, exact)
    worked_out = [tree for tree in trees if not _mentions_unknowns(tree, setting)]
    if not statement.label and trees and isinstance(heading := _untransposed(trees[0]), Grid):
        if _mentions_unknowns(heading, setting) and (ordered := _in_order(heading, last, setting)):
            last, worked_out = ordered, []
    return Part(statement.label, statement.argument, statement.place, last, worked_out)


def _untransposed(tree: Node) -> Node:
    is_turned = isinstance(tree, Call) and tree.name in ("transpose", "prime")
    return children(tree)[0] if is_turned else tree


def _in_order(heading: Grid, tree: Node, setting: Setting) -> Node | None:
    """(y, x) = (a, b) gives x = b. None if the heading changes nothing."""
    tree = _untransposed(tree)
    cells = [cell for row in heading.rows for cell in row]
    names = [next((n.name for n in walk(cell) if isinstance(n, Name | Call)), "") for cell in cells]
    if len(set(names)) < len(names) or not all(names):
        return None
    numbered = gathered([Part(name, "", -1, whole(k)) for k, name in enumerate(names)], setting)
    order = [node.value for node in walk(numbered) if isinstance(node, Numeral)]
    if order == list(range(len(names))):
        return None
    entries = [cell for row in tree.rows for cell in row] if isinstance(tree, Grid) else []
    if len(entries) != len(names):
        raise UnreadableAnswer("List the components in their order, the first one first.")
    return Grid([[dict(enumerate(entries))[k]] for k in order if isinstance(k, int)])


def _check_heading(tokens: list[Token]) -> None:
    """x(t) - e^t = 0, 2x = … and x' = … are equations to solve, not answers with a label."""
    texts = [token[TEXT] for token in tokens]
    unknowns = [
        index
        for index, token in enumerate(tokens)
        if token[KIND] == "name" and token[TEXT][0] in "xyzv" and not token[TEXT].endswith("_0")
    ]
    if all(texts[index + 1 : index + 3] == ["(", "0"] for index in unknowns):
        return
    for index, (kind, text, place, _) in enumerate(tokens):
        before, after = texts[index - 1 : index], texts[index + 1 : index + 3]
        is_plain = kind in ("name", "(", ")", ",", ";", "&", "<", ">") or text == "unworked"
        is_transpose = (kind == "^" and "T" in after) or (kind == "'" and before in (["]"], [")"]))
        is_argument = kind == "number" and before in (["("], ["["]) and index > 1
        if not (is_plain or is_transpose or is_argument):
            raise UnreadableAnswer(_NOT_A_LABEL, place)


def _try_parse(tokens: list[Token], setting: Setting) -> Node | None:
    """A member before the last may restate the question, in notation that we do not read."""
    choices = setting.choices
    sites, notes = dict(choices.sites), dict(choices.notes)
    try:
        return parse(tokens, setting) if tokens else None
    except UnreadableAnswer:
        return None
    finally:
        choices.sites, choices.notes = sites, notes


def _mentions_unknowns(tree: Node, setting: Setting) -> bool:
    known = {"t", "s", "e", "E", "i", "j", "I", "pi", *setting.scope.letters}
    return any(isinstance(node, Name) and node.name not in known for node in walk(tree)) or bool(
        names_in(tree) & setting.functions
    )


def _shown(label: str) -> str:
    return label.replace("_", "") or "The answer"


def gathered(parts: list[Part], setting: Setting) -> Node:
    """Named components as one vector or matrix, in the order that their names give."""
    if len(parts) == 1:
        return parts[0].tree
    if not all(part.label for part in parts):
        reason = "Part of the answer has no name. Name every component, or write [a; b]."
        raise UnreadableAnswer(reason, parts[1].place)
    indices = [_index(part) for part in parts]
    stems = {part.label.partition("_")[0] for part in parts}
    if all(indices) and len(stems) == 1:
        return _by_index(parts, indices)
    names = [part.label for part in parts]
    initials = [name[0].lower() for name in names]
    for order, keys in (
        (setting.scope.components, names),
        *((o, initials) for o in _ORDERED_LETTERS),
    ):
        if sorted(keys) == sorted(order[: len(keys)]):
            return Grid([[parts[keys.index(key)].tree] for key in order[: len(keys)]])
    shown = ", ".join(map(_shown, names[:8]))
    setting.choices.note(f"The components were taken in the order written: {shown}.")
    return Grid([[part.tree] for part in parts])


def _index(part: Part) -> str:
    index = part.label.partition("_")[2] or part.argument
    return index.replace(",", "") if re.fullmatch(r"\d{1,2}|\d,\d", index) else ""


def _by_index(parts: list[Part], indices: list[str]) -> Node:
    trees = {index: part.tree for index, part in zip(indices, parts, strict=True)}
    if len(trees) < len(parts):
        raise UnreadableAnswer("A component is given twice. Keep one.", parts[-1].place)
    if all(len(index) == 2 for index in indices):
        rows, columns = (range(1, int(max(index[k] for index in indices)) + 1) for k in (0, 1))
        wanted = [[f"{i}{j}" for j in columns] for i in rows]
    else:
        first = 0 if "0" in trees else 1
        wanted = [[str(k)] for k in range(first, first + len(parts))]
    missing = [index for row in wanted for index in row if index not in trees]
    if missing or sum(map(len, wanted)) != len(trees):
        stem = parts[0].label.partition("_")[0]
        raise WrongShape(f"The component {stem}{(missing or ['1'])[0]} is missing.")
    return Grid([[trees[index] for index in row] for row in wanted])
