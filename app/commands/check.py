"""`eigendrill check`: JSON lines in, one result a line out."""

from __future__ import annotations

import codecs
import json
import os
import sys
from collections.abc import Iterable, Iterator
from io import BufferedReader, TextIOWrapper
from typing import Any, cast

from eigendrill.grader.grading import grade
from eigendrill.grader.rubric import Rubric
from eigendrill.systems.problem import Problem


def command() -> None:
    """Grade JSON lines {"id", "problem", "answer"} from standard input, one result a line.

    A bad line gets {"id", "error"} and the stream goes on; the exit status is then 1.
    """
    failed = False
    try:
        for number, line in enumerate(_lines(cast(BufferedReader, sys.stdin.buffer)), start=1):
            if line.strip():
                reply = _reply(line, number)
                failed |= "error" in reply
                print(json.dumps(reply), flush=True)
    except BrokenPipeError:
        # The reader has gone; without this, Python reports the pipe again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        sys.exit(130)
    if failed:
        sys.exit(1)


def _lines(stream: BufferedReader) -> Iterator[str]:
    """JSON is UTF-8, but PowerShell redirects as UTF-16 with a mark."""
    is_wide = stream.peek(2)[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    lines: Iterable[str] = TextIOWrapper(stream, "utf-16" if is_wide else "utf-8", "replace")
    return (line.removeprefix("\ufeff") for line in lines)


def _reply(line: str, number: int) -> dict[str, Any]:
    identifier = None
    try:
        request = json.loads(line, parse_constant=_refuse_constant)
        if not isinstance(request, dict):
            raise ValueError('it must be an object with "problem" and "answer".')
        identifier = request.get("id")
        if "\ufffd" in line:
            raise ValueError("it is not UTF-8 text.")
        for key in ("problem", "answer"):
            if key not in request:
                raise ValueError(f'"{key}" is missing.')
        problem = Problem.from_dict(request["problem"])
        rubric = Rubric.from_dict(request.get("rubric") or {})
        result = grade(problem, request["answer"], rubric=rubric, dialect=request.get("dialect"))
    except json.JSONDecodeError as error:
        return {
            "id": None,
            "error": f"Line {number} is not JSON: {error.msg} at column {error.colno}.",
        }
    except RecursionError:
        return {"id": None, "error": f"Line {number} is nested too deeply."}
    except ValueError as error:
        return {"id": identifier, "error": f"Line {number}: {error}"}
    return {"id": identifier, **result.to_dict()}


def _refuse_constant(name: str) -> None:
    raise ValueError(f"{name} is not a JSON number.")
