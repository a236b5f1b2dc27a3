"""`eigendrill check`: JSON lines in, one result a line out."""

from __future__ import annotations

import codecs
import errno
import json
import math
import os
import re
import sys
from collections.abc import Iterator
from difflib import get_close_matches
from io import BufferedReader, TextIOWrapper
from typing import Any, cast

from eigendrill.asks.grading import grade
from eigendrill.asks.problem import Problem
from eigendrill.grader.rubric import Rubric

_KEYS = ("id", "problem", "answer", "rubric", "dialect")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")  # what "surrogateescape" makes of one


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
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is Windows's broken pipe
            raise
        # The reader has gone; without this, Python reports the pipe again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        sys.exit(130)
    if failed:
        sys.exit(1)


def _lines(stream: BufferedReader) -> Iterator[str]:
    """JSON is UTF-8, but PowerShell redirects as UTF-16 with a mark."""
    is_wide = stream.peek(2)[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    decoding = ("utf-16", "replace") if is_wide else ("utf-8", "surrogateescape")
    return (line.removeprefix("\ufeff") for line in TextIOWrapper(stream, *decoding))


def _reply(line: str, number: int) -> dict[str, Any]:
    identifier = None
    try:
        request = json.loads(line, parse_constant=_finite, parse_float=_finite)
        if not isinstance(request, dict):
            raise ValueError('it must be an object with "problem" and "answer".')
        identifier = request.get("id")
        if _STRAY_BYTE.search(line):
            identifier = json.loads(_STRAY_BYTE.sub("\ufffd", line)).get("id")
            raise ValueError("it is not UTF-8 text.")
        _check_keys(request)
        problem = Problem.from_dict(request["problem"])
        rubric = Rubric.from_dict(request.get("rubric") or {})
        result = grade(problem, request["answer"], rubric=rubric, dialect=request.get("dialect"))
    except json.JSONDecodeError as error:
        fault = f"{error.msg.removesuffix(' at')} at column {error.colno}"
        advice = "Write one whole object on each line."
        return {"id": None, "error": f"Line {number} is not JSON: {fault}. {advice}"}
    except RecursionError:
        return {"id": None, "error": f"Line {number} is nested too deeply."}
    except ValueError as error:
        return {"id": identifier, "error": f"Line {number}: {error}"}
    return {"id": identifier, **result.to_dict()}


def _check_keys(request: dict[str, Any]) -> None:
    """A caller's own keys are passed over, but a lost rubric would change marks in silence."""
    absent = [key for key in _KEYS[1:] if key not in request]
    for key in request:
        if key == "tolerance":
            raise ValueError('"tolerance" belongs inside "rubric".')
        if key not in _KEYS and (meant := get_close_matches(key.lower(), absent, 1, cutoff=0.8)):
            raise ValueError(f'there is no key "{key}"; did you mean "{meant[0]}"?')
    for key in ("problem", "answer"):
        if key in absent:
            raise ValueError(f'"{key}" is missing.')


def _finite(text: str) -> float:
    """An id such as 1e999 would go back as Infinity, which no other JSON reader takes."""
    if not math.isfinite(number := float(text)):
        raise ValueError(f"{text} is not a finite number.")
    return number
