import io
import re
from html import unescape

import pytest
from pypdf import PdfReader

from eigendrill.asks.kinds import ASKS
from eigendrill.asks.problem import asked, reference
from eigendrill.asks.solving import methods_for
from eigendrill.web import views
from eigendrill.web.topics import Choice, own_problem


@pytest.mark.parametrize("ask", ASKS)
def test_every_topic_can_be_practised_to_the_end(ask):
    query = {"ask": ask, "eigenvalues": "complex", "seed": "4"}
    problem = Choice.from_query(query).problem
    status, page = views.practice_page(query, True)
    assert status == 200

    cells = [list(row) for row in reference(problem).cells]
    options = asked(problem).type.options
    assert page.count('<input id="box-') == (0 if options else len(cells) * len(cells[0]))
    assert re.findall(r'name="option" value="(.*?)">', page) == list(options)
    assert all(box["readable"] for box in views.preview(query, False, cells)["boxes"])
    assert views.check(query, False, cells)["verdict"] == "correct"

    for method in methods_for(problem):
        count = views.hint(query, False, method, 0)["count"]
        steps = [views.hint(query, False, method, index)["html"] for index in range(count)]
        assert len(set(steps)) == count > 1
        assert not any(step in page for step in steps)
    answer = re.search(r'<div class="formula">.*?</div>|<p>.*?</p>', steps[-1], re.DOTALL)[0]
    assert answer not in page
    assert options or str(reference(problem)) not in unescape(page)


def test_an_address_without_a_seed_gets_one_and_then_stays(server):
    first = server.get("/?ask=state&size=3&utm_source=mail", follow_redirects=True)
    assert first.url.params["seed"].isdigit()
    assert "State response</h1>" in first.text
    assert server.get(first.url).text == first.text
    assert server.get(first.url.copy_set_param("seed", "1000000")).text != first.text


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("/?seed=x", "The seed must be a whole number"),
        ("/?seed=1&size=9", "no practice at size 9"),
        ("/?seed=1&ask=stat", "did you mean 'state'"),
        ("/?seed=1&difficulty=<b>", "<b>"),
        ("/homework?ask=transition&A=[1 2 3; 4 5 6]", "A must be square"),
        ("/homework?ask=transition&A=[0 1; -k 0]", "list it under Letters"),
        ("/homework?ask=inverse&Phi=", "Phi is missing"),
        ("/homework?ask=transition&A=</textarea><b>", "A cannot be read"),
    ],
)
def test_a_bad_address_gets_a_page_that_names_the_cause(server, address, cause):
    reply = server.get(address)
    assert reply.status_code == 422
    assert cause in unescape(reply.text)
    assert "<b>" not in reply.text


def test_the_sheet_has_problems_and_then_solutions(server):
    reply = server.get("/sheet.pdf?ask=transition&eigenvalues=complex&seed=2")
    assert reply.headers["content-type"] == "application/pdf"
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(reply.content)).pages]
    assert "Practice: Transition matrix" in pages[0]
    problems, _, solutions = "".join(pages).partition("Solutions: Transition matrix")
    assert problems.count("Question") == solutions.count("Question") == views.SHEET_PROBLEMS
    assert "cos" in solutions
    assert "cos" not in problems


def test_a_row_of_homework_needs_no_brackets():
    typed = {"ask": "output", "A": "0 1\r\n-2 -3", "C": "1 -2", "x0": " 3  1/2 "}
    problem = own_problem(typed).to_dict()
    assert (problem["C"], problem["x0"]) == ([[1, -2]], [3, "1/2"])
    assert own_problem({"ask": "state", "A": "-1", "x0": "1 - 3"}).to_dict()["x0"] == ["1 - 3"]


def test_the_reading_of_a_realization_names_its_blocks():
    query = {"ask": "realization", "ode": "y' + 2y = 3u"}
    [box] = views.preview(query, True, "A = -2; B = 3; C = 1; D = 0")["boxes"]
    assert re.sub(r"<.*?>|\s", "", box["html"]) == "[ABCD]=[−2310]"


def test_the_page_says_how_to_name_the_constants():
    assert "Name the constants c1, c2" in views.practice_page({"ask": "general"}, True)[1]
