"""Presentation MathML, written out as the LaTeX that looks the same."""

from __future__ import annotations

from eigendrill.notation.messages import said
from eigendrill.notation.read.account import Rewriting
from eigendrill.notation.read.elements import Element, write_text
from eigendrill.notation.read.errors import NeedsReview

_LEAVES = frozenset(("mi", "mn", "mo", "mtext"))
_UNSEEN = frozenset(("annotation", "annotation-xml", "mphantom", "comment"))
# What stands before, between and after the children.
_LISTS = {
    **dict.fromkeys("mrow mstyle mpadded semantics mtd".split(), ("", "", "")),
    "math": ("$", "", "$"),
    "mspace": (" ", "", ""),
    "msqrt": (r"\sqrt{", "", "}"),
    "menclose": (r"\boxed{", "", "}"),
    "mtable": (r"\begin{matrix}", r"\\", r"\end{matrix}"),
    "mtr": ("", "&", ""),
}
_FIXED = {
    "mfrac": (r"\frac{", "}{", "}"),
    "msup": ("", "^{", "}"),
    "msub": ("", "_{", "}"),
    "msubsup": ("", "_{", "}^{", "}"),
    "munder": ("", "_{", "}"),
    "munderover": ("", "_{", "}^{", "}"),
    "mroot": ("(", ")^{1/(", ")}"),
}
_ACCENTS = {"˙": "'", ".": "'", "\u0307": "'", "¨": "''", "→": "", "\u20d7": "", "⇀": "", "¯": ""}
_BRACES = {"{": r"\{", "}": r"\}"}


def write_mathml(out: Rewriting, element: Element) -> None:
    name, children = element.name, element.elements
    whole = element.opening[0], element.closing[1]
    if name in _UNSEEN:
        out.set_aside(*whole, "markup")
    elif name in _LEAVES and not children:
        _write_leaf(out, element)
    elif name == "mover" and len(children) == 2 and children[1].text(out.source) in _ACCENTS:
        out.set_aside(whole[0], children[0].opening[0], "markup")
        write_mathml(out, children[0])
        accent = _ACCENTS[children[1].text(out.source)]
        out.set_aside(children[0].closing[1], whole[1], "markup", accent)
    else:
        joints = iter(_joints(element))
        out.set_aside(*element.opening, "markup", next(joints))
        for child in element.children:
            if isinstance(child, Element):
                write_mathml(out, child)
                out.insert(child.closing[1], next(joints))
            elif out.source[slice(*child)].isspace():
                out.set_aside(*child, "space")
            else:
                write_text(out, *child)
        out.set_aside(*element.closing, "markup", "".join(joints))


def _write_leaf(out: Rewriting, leaf: Element) -> None:
    text = leaf.text(out.source)
    if text in _BRACES:
        out.spell(leaf.opening[0], leaf.closing[1], _BRACES[text])
        return
    # Single letters join up, since Word spells sin as s, i, n. A whole word stands apart.
    edge = " " if leaf.name == "mtext" else r"\!" if len(text) > 1 and text.isalpha() else ""
    out.set_aside(*leaf.opening, "markup", edge if leaf.name == "mtext" else "")
    for span in leaf.texts():
        write_text(out, *span)
    out.set_aside(*leaf.closing, "markup", edge)


def _joints(element: Element) -> tuple[str, ...]:
    name, attributes, count = element.name, element.attributes, len(element.elements)
    if name == "mfrac" and attributes.get("linethickness", "1").rstrip("ptxem") in ("0", "0.0"):
        return r"\begin{matrix}", r"\\", r"\end{matrix}"
    if name in _FIXED and len(_FIXED[name]) == count + 1:
        is_unbracketed_base = name == "msup" and element.elements[0].name == "mfrac"
        return ("(", ")^{", "}") if is_unbracketed_base else _FIXED[name]
    if name == "mfenced":
        opening, closing = attributes.get("open", "("), attributes.get("close", ")")
        before = _BRACES.get(opening, opening or r"\left.")
        after = _BRACES.get(closing, closing or r"\right.")
        between = attributes.get("separators", ",")[:1]
    elif name in _LISTS and "strike" not in attributes.get("notation", ""):
        before, between, after = _LISTS[name]
    else:
        raise NeedsReview(said("unread-mathml", name=name[:20]), element.opening[0])
    return before, *[between] * (count - 1), after
