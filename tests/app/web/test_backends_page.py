"""Each example of docs/backends.md prints what the page says it prints."""

import json
import os
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from web_server import environment

PAGE = (Path(__file__).parents[3] / "docs" / "backends.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```python\n(.*?)```\s*```text\n(.*?)```", PAGE, re.DOTALL)


@pytest.mark.parametrize("index", range(3), ids=["python", "check", "http"])
def test_example(index, server):
    code, printed = EXAMPLES[index]
    code = code.replace("127.0.0.1:8000", f"127.0.0.1:{server.base_url.port}")
    variables = environment(
        EIGENDRILL_TOKEN=server.headers["Authorization"].split()[1],
        PATH=os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]]),
        no_proxy="127.0.0.1",
    )
    run = subprocess.run(
        [sys.executable, "-c", code], env=variables, capture_output=True, text=True
    )
    assert run.stdout == printed, run.stderr


def test_the_refusal_shown_is_the_real_one(server):
    body = {"problem": {"ask": "transition", "A": [[1, 2]]}, "answer": "0"}
    shown = re.search(r"```json\n(.*?)\n```", PAGE)[1]
    assert server.post("/v1/grade", json=body).json() == json.loads(shown)
