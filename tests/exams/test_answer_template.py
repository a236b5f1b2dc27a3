import pytest

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.answer_template import parse_template, write_template

BLANK = write_template("007", "Chloé\nq1: 5", "KTX-RWM", {"q1": "One", "q2a": "Two"}, ["T\nq2a: 1"])


def test_a_blank_template_has_no_answers_whatever_the_names():
    filled = parse_template(BLANK)
    assert (filled.student, filled.code, filled.notes) == ("007", "KTX-RWM", ())
    assert filled.answers == {"q1": "", "q2a": ""}


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_answers_survive_any_editor(encoding, ending):
    text = BLANK.replace("\nq1: ", "\nq1: [1 2\n 3 4]") + "-1 ± 2i"
    filled = parse_template(text.replace("\n", ending).encode(encoding))
    assert filled.answers == {"q1": "[1 2\n 3 4]", "q2a": "-1 ± 2i"}
    assert bool(filled.notes) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("Q1) t\nQuestion 2 (b): 3\nq3. 4", {"q1": "t", "q2b": "3", "q3": "4"}),
        ("q1:\nq1 = t\nq2 = 1\nq2: 5", {"q1": "q1 = t\nq2 = 1", "q2": "5"}),
        ("q1 = t\nq2\n5", {"q1": "t", "q2": "5"}),
        ("q1: t\nq1:", {"q1": "t"}),
    ],
)
def test_labels_as_people_write_them(text, answers):
    filled = parse_template(text)
    assert (filled.answers, filled.notes) == (answers, ())


def test_no_text_is_dropped_silently():
    filled = parse_template("e^t\nq1: first\nq1: second")
    assert filled.answers == {"q1": "second"}
    assert "e^t" in filled.notes[0] and "first" in filled.notes[1]


def test_rich_text_is_refused():
    with pytest.raises(AuthorError, match="rich text"):
        parse_template(b"{\\rtf1\\ansi q1: t}")
