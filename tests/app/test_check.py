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


def test_a_misplaced_rubric_is_refused_and_other_keys_are_passed_over():
    strict, rounded = {"tolerance": 0}, "0.333e^-t"
    extras = [{"rubrik": strict}, {"Rubric": strict}, strict, {"student": "Ada", "rubric": strict}]
    _, replies = check("\n".join(line(answer=rounded, **extra) for extra in extras).encode())
    assert [reply.get("error") or reply["verdict"] for reply in replies] == [
        'Line 1: there is no key "rubrik"; did you mean "rubric"?',
        'Line 2: there is no key "Rubric"; did you mean "rubric"?',
        'Line 3: "tolerance" belongs inside "rubric".',
        "incorrect",
    ]


def test_an_id_that_json_cannot_carry_is_not_sent_back():
    _, [reply] = check(line(answer="1").replace('"a"', "1e999").encode())
    assert reply == {"id": None, "error": "Line 1: 1e999 is not a finite number."}


def test_a_replacement_character_is_the_students_and_a_stray_byte_is_the_callers():
    data = line(answer="1\ufffd").encode() + b"\n" + line(id="é", answer="1").encode("cp1252")
    _, [pasted, legacy] = check(data)
    assert pasted["verdict"] == "unreadable"
    assert legacy == {"id": "\ufffd", "error": "Line 2: it is not UTF-8 text."}


def test_indented_json_is_told_to_keep_to_one_line():
    _, replies = check(json.dumps({"problem": PROBLEM, "answer": "1"}, indent=1).encode())
    assert replies[0]["error"].endswith("Write one whole object on each line.")
