"""A short seeded run of Schemathesis against the server's own description."""

import subprocess
import sys

import pytest
from web_server import environment

CHECKS = "not_a_server_error,status_code_conformance,response_schema_conformance"


def test_no_request_fails_or_strays_from_the_description(server, tmp_path):
    pytest.importorskip("schemathesis")
    command = [sys.executable, "-c", "from schemathesis.cli import schemathesis as run; run()"]
    command += ["run", str(server.base_url.join("/openapi.json")), "--checks", CHECKS]
    command += ["--header", f"Authorization: {server.headers['Authorization']}"]
    command += ["--seed", "1", "--max-examples", "15", "--phases", "examples,fuzzing"]
    variables = environment(no_proxy="127.0.0.1")
    run = subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert "Tested: 6" in run.stdout
