import json
import subprocess
import sys

import pytest

PROBLEM = {"ask": "state", "A": [[-1]], "x0": ["1/3"]}


def check(data):
    done = subprocess.run(
        [sys.executable, "-m", "eigendrill", "check"], input=data, capture_output=True
    )
    assert done.stderr == b""
    return done.returncode, [json.loads(line) for line in done.stdout.splitlines()]


def line(**request):
    return json.dumps({"id": "a", "problem": PROBLEM, **request}, ensure_ascii=False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_each_line_gets_its_result(encoding):
    lines = [line(answer="e^(−t)/3"), "", line(answer="0.333e^-t", rubric={"tolerance": 0})]
    status, replies = check("\r\n".join(lines).encode(encoding))
    assert status == 0
    assert [(r["id"], r["verdict"]) for r in replies] == [("a", "correct"), ("a", "incorrect")]


def test_a_bad_line_gets_an_error_and_the_stream_goes_on():
    bad = [
        "{",
        "[1]",
        line(),
        line(answer="1", problem={"ask": "state"}),
        line(answer="1", dialect=[]),
        "[" * 10**5,
        '{"id": NaN}',
        '{"id": 1e999}',
    ]
    status, replies = check("\n".join([*bad, line(answer="e^-t/3")]).encode() + b'\n{"id": "\xff"}')
    assert status == 1
    assert [f"Line {k + 1}" in reply.get("error", "") for k, reply in enumerate(replies)] == [
        True
    ] * len(bad) + [False, True]
    assert "A is missing" in replies[3]["error"]
    assert replies[-2]["verdict"] == "correct"
