"""TOML as people type it, in an editor that may have curled the quotes.

A line is mended only if the parser stops at it, so curly quotes inside a title stay as they are.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from eigendrill.algebra.errors import AuthorError

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_DOUBLE = "“”„‟″«»"
_SINGLE = "‘’‚‛"
_PLAIN = str.maketrans(
    {
        **dict.fromkeys(_DOUBLE, '"'),
        **dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " "),
        **dict.fromkeys("\u200b\u2060", ""),
        **dict.fromkeys("−–", "-"),
    }
)
_STRAIGHT_SINGLE = str.maketrans(dict.fromkeys(_SINGLE, "'"))
_QUOTED = re.compile(f'["{_DOUBLE}]([^"{_DOUBLE}]*)["{_DOUBLE}]')
_QUOTED_VALUE = re.compile(rf'([^=]*=\s*)["{_DOUBLE}](.*)["{_DOUBLE}]\s*(#.*)?')
_HINTS = (
    (r"\s*\[\[?(question|question\.part)\]\]?", r"write every such heading as [[\1]]"),
    (r'.*=\s*".*\\', "put text that has a backslash in single quotes"),
    (r"\s*\w+\s*:", "write = after a key, not a colon"),
    (r".*=\s*(True|False|TRUE|FALSE|yes|no)\s*(#|$)", "write true or false"),
    (r".*=\s*\d+,\d+\s*(#|$)", "write decimals with a point"),
    (r".*=\s*\[[^\"']*;", "put a matrix written with semicolons in quotes"),
    (r".*=\s*\[[^\"']*[/a-z]", 'put entries such as "1/2" in quotes'),
    (r"[^=]*=\s*[^\s\"'\[{]", "put text in quotes"),
)


def parse_toml(text: str, source: str) -> dict[str, Any]:
    lines = text.split("\n")
    while True:
        try:
            return tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as error:
            index = _line_of(error, len(lines))
            better = (each for each in _mended(lines, index) if _lines_parsed(each) > index)
            mended = next(better, None)
            if mended is None:
                raise AuthorError(_explained(error, source, lines, index)) from None
            lines = mended
        except RecursionError:
            raise AuthorError(f"{source} has brackets nested too deeply.") from None


def _line_of(error: Exception, count: int) -> int:
    found = re.search(r"\(at line (\d+)", str(error))
    return int(found[1]) - 1 if found else count - 1


def _lines_parsed(lines: list[str]) -> int:
    """How many lines the parser gets through."""
    try:
        tomllib.loads("\n".join(lines))
    except tomllib.TOMLDecodeError as error:
        return _line_of(error, len(lines))
    return len(lines)


def _mended(lines: list[str], index: int) -> Iterator[list[str]]:
    before, line, after = lines[:index], lines[index], lines[index + 1 :]
    pieces = enumerate(_QUOTED.split(line))
    plain = "".join(f'"{text}"' if i % 2 else text.translate(_PLAIN) for i, text in pieces)
    if plain.count('"""') == 1:
        closing = re.compile(f'["{_DOUBLE}]{{3}}')
        yield [*before, plain, *closing.sub('"""', "\n".join(after), count=1).split("\n")]
        return
    yield [*before, plain, *after]
    if quoted := _QUOTED_VALUE.fullmatch(line):
        yield [*before, f'{quoted[1].translate(_PLAIN)}"{quoted[2]}"', *after]
    yield [*before, plain.translate(_STRAIGHT_SINGLE), *after]


def _explained(error: Exception, source: str, lines: list[str], index: int) -> str:
    reason, line = str(error).partition(" (at ")[0], lines[index].strip()
    if not line:
        return f"{source} ends before a quotation mark or a bracket is closed."
    hints = (found.expand(hint) for pattern, hint in _HINTS if (found := re.match(pattern, line)))
    if reason.startswith("Cannot overwrite") and not line.startswith("["):
        advice = "this key is given twice; is a [[question]] heading missing?"
    else:
        advice = f"{next(hints, f'this is not valid TOML ({reason})')}."
    return f"{source}, line {index + 1}: in `{line[:80]}`, {advice}"


def merged(tables: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    """Later tables change earlier ones, and so do the tables within them."""
    result: dict[str, Any] = {}
    for table in tables:
        for key, value in table.items():
            both_tables = isinstance(value, dict) and isinstance(result.get(key), dict)
            result[key] = result[key] | value if both_tables else value
    return result
