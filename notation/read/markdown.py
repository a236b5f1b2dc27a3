"""Markdown's emphasis, code marks, headings and tables. A star within a formula is left alone."""

from __future__ import annotations

import re

from eigendrill.algebra.limits import spend
from eigendrill.notation.read.account import Account, Rewriting
from eigendrill.notation.read.tables import joints_of_table

_SIGNS = ("`", "~~", "# ", " *", "\n*", "(*", ":*", "=*", " _", "\n_")
_MARK = re.compile(
    r"(?P<code>^[ \t]*```[a-z]*[ \t]*$|`+|^#{1,6}(?= ))"
    r"|(?P<struck>~~(?=\S)[^\n~]{1,2000}(?<=\S)~~)"
    r"|(?<![^\s(:=])(?P<stars>\*{1,3}|_{1,2})(?=[^\s*_])",
    re.MULTILINE,
)
_TABLE = re.compile(r"(?:^[ \t]*\|.*\|[ \t]*(?:\r?\n|\Z)){2,}", re.MULTILINE)
_RULE = re.compile(r"[\s|:-]*")
_CELL = re.compile(r"(?<=\|)[^|\n]+(?=\|)")
_LONGEST_EMPHASIS = 2000


def has_signs(text: str) -> bool:
    return text.startswith(("*", "_")) or any(sign in text for sign in _SIGNS)


def unwrap_marks(account: Account) -> None:
    out = Rewriting(account)
    text, kept = out.source, 0
    while mark := _MARK.search(text, kept):
        out.keep(kept, mark.start())
        kept = mark.end()
        if not mark["stars"]:
            out.set_aside(*mark.span(), "crossed-out" if mark["struck"] else "markup")
        elif end := _end_of_emphasis(mark):
            out.set_aside(*mark.span(), "markup")
            out.keep(kept, end.start())
            out.set_aside(*end.span(), "markup")
            kept = end.end()
        else:
            out.keep(*mark.span())
    out.keep(kept, len(text))
    out.finish()


def _end_of_emphasis(mark: re.Match[str]) -> re.Match[str] | None:
    spend(_LONGEST_EMPHASIS // 20)
    text, start = mark.string, mark.start()
    line = text[text.rfind("\n", 0, start) + 1 : start].rstrip().rstrip("*")
    if mark[0] == "*" and line and not re.search(r"(?:[:=,]|[A-Za-z]{2})$", line):
        return None  # a *b* c is a product
    closing = re.compile(rf"(?<=[^\s*]){re.escape(mark[0])}(?![^\s,.;:!?)])")
    end = closing.search(text, mark.end(), start + _LONGEST_EMPHASIS)
    return None if end and mark[0] == "*" and "\n" in text[start : end.start()] else end


def unwrap_tables(account: Account) -> None:
    """Also the matrix that people draw with a bar at each end of each row."""
    out = Rewriting(account)
    text, kept = out.source, 0
    for table in _TABLE.finditer(text):
        lines = re.compile(".+").finditer(text, *table.span())
        spans = [line.span() for line in lines if not _RULE.fullmatch(line[0])]
        rows = [list(_CELL.finditer(text, *span)) for span in spans]
        cells = [cell for row in rows for cell in row]
        if not all(rows) or not cells:
            continue
        joints = joints_of_table([[cell[0].strip() for cell in row] for row in rows])
        if len(cells) == len(rows) and joints[0] != "\n":
            joints = ["[", *[";"] * (len(rows) - 1), "]"]  # spaces or commas divide its rows
        out.keep(kept, table.start())
        kept = table.start()
        for cell, joint in zip(cells, joints, strict=False):
            out.set_aside(kept, cell.start(), "markup", joint)
            out.keep(*cell.span())
            kept = cell.end()
        out.set_aside(kept, table.end(), "markup", joints[-1] + "\n")
        kept = table.end()
    out.keep(kept, len(text))
    out.finish()
