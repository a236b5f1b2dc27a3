import subprocess

import pytest
from web_server import COMMAND, environment, serving

from eigendrill import generate
from eigendrill.algebra.errors import AuthorError
from eigendrill.web.server import create_app
from eigendrill.web.settings import Settings
from eigendrill.web.topics import Choice

OWN = {"address": "ask=transition&A=[0 1; -2 -3]", "own": True}


def test_no_solve_takes_no_problem_from_a_visitor_in_any_worker():
    with serving("--no-solve", "--workers", "2") as client:
        for path in ("solve", "grade", "grade/batch", "read", "generate"):
            assert client.post(f"/v1/{path}", json={}).status_code == 404
        assert client.get("/homework?ask=transition&A=1").status_code == 404
        assert client.post("/page/check", json=OWN | {"answer": "0"}).status_code == 404
        assert client.post("/page/hint", json=OWN | {"method": None, "index": 0}).status_code == 404
        assert 'href="homework"' not in client.get("/?seed=1").text

        def hint(address):
            body = {"address": address, "own": False, "method": None, "index": 0}
            return client.post("/page/hint", json=body).json()["html"]

        assert hint("seed=1&A=[7 8; 9 10]") == hint("seed=1")


def test_no_solve_keeps_grading_for_the_holder_of_the_token():
    paths = create_app(Settings(token="made-up", solving=False)).openapi()["paths"]
    assert "/v1/grade" in paths
    assert "/v1/solve" not in paths


def test_practice_has_seeds_of_its_own():
    drawn = generate(size=3, seed=5, difficulty="medium")
    assert Choice(size=3, difficulty="medium", seed=5).problem != drawn


@pytest.mark.parametrize("token", ["", " ", "two words", "clé"])
def test_a_token_that_cannot_be_sent_does_not_open_the_api(token):
    with pytest.raises(AuthorError, match="EIGENDRILL_TOKEN"):
        Settings.from_environment({"EIGENDRILL_TOKEN": token})


def test_a_port_in_use_gets_one_sentence(server):
    command = [*COMMAND, "serve", "--port", str(server.base_url.port)]
    run = subprocess.run(command, env=environment(), capture_output=True, text=True, timeout=60)
    assert run.returncode == 1
    assert "choose another --host or --port" in run.stderr
    assert "Traceback" not in run.stderr
