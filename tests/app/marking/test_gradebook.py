import csv
import io

import pytest
from small_class import EMAILS, LABELS, NAMES, named_key, right, write_csv

from eigendrill.marking.run import Options, grade_class
from eigendrill.systems.errors import UserError

RESPONSES = [["007", *right(0)], ["008", "", *right(1)[1:]], ["009", "#NAME?", *right(2)[1:]]]
MOODLE = [
    *("Identifier", "Full name", "Email address", "Grade", "Maximum Grade"),
    *("Grade can be changed", "Online text", "Last modified (grade)", "Feedback comments"),
]
CANVAS = [
    ["Student", "ID", "SIS User ID", "Section", "Quiz 2 (70)", "Quiz (71)", "Current Score"],
    ["", "", "", "", "", "Manual Posting", ""],
    ["Points Possible", "", "", "", "5.00", "10.00", "(read only)"],
    ["Núñez, Ana", "8", "007", "A", "-1.00", "", "50"],
    ["Lee, Bo", "41", "008", "A", "3.00", "5.00", "60"],
    ["Student, Test", "99", "", "A", "", "", ""],
]


def worksheet(maximum="20.00"):
    rest = ["", maximum, "Yes", "", "-", ""]
    return [MOODLE, *([f"Participant {9 - k}", NAMES[k], EMAILS[k], *rest] for k in range(3))]


@pytest.fixture
def fill(tmp_path):
    def filling(rows, column=None, **dialect):
        (tmp_path / "key.json").write_text(named_key().to_json())
        responses = write_csv(tmp_path / "responses.csv", [["student", *LABELS], *RESPONSES])
        book = write_csv(tmp_path / "book.csv", rows, **dialect)
        options = Options(gradebook=book, gradebook_column=column, feedback=False)
        notices = grade_class(tmp_path, responses, tmp_path / "out", options).notices
        text = (tmp_path / "out" / "gradebook.csv").read_bytes().decode()
        messages = [notice.message for notice in notices if notice.kind == "gradebook"]
        return list(csv.reader(io.StringIO(text))), messages

    return filling


@pytest.mark.parametrize("dialect", [{}, {"encoding": "cp1252", "delimiter": ";"}])
def test_moodle_gets_scaled_grades_and_all_else_as_it_was(fill, dialect):
    expected = worksheet()
    expected[1][3::5] = "20.00", "q1: 4/4, q2a: 2/2, q2b: 4/4"
    expected[2][3::5] = "12.00", "q1: 0/4, q2a: 2/2, q2b: 4/4"
    assert fill(worksheet(), **dialect) == (
        expected,
        [
            "Totals out of 10 were scaled to 20.",
            "No grade for 009 (Cy Park): an answer is still undecided.",
        ],
    )


def test_moodle_keeps_locked_grades_and_a_persons_comments_and_runs_no_formula(fill):
    rows = worksheet()
    rows[1][6], rows[1][8], rows[2][5] = "=1+1", "Well done", "No"
    filled, messages = fill(rows)
    assert filled[1][3:] == ["20.00", "20.00", "Yes", "'=1+1", "-", "Well done"]
    assert filled[2] == rows[2]
    assert "No grade for 008 (Bo Lee): the grade is locked." in messages


def test_moodle_in_another_language(fill):
    header = ["ID", "Vollständiger Name", "E-Mail-Adresse", "Bewertung", "Bestwertung"]
    rows = [header, *(row[:5] for row in worksheet("12,50")[1:])]
    with pytest.raises(UserError, match="name its grade column with --gradebook-column"):
        fill(rows)
    assert [row[3] for row in fill(rows, "Bewertung")[0][1:]] == ["12,50", "7,50", ""]


def test_a_moodle_scale_is_refused(fill):
    with pytest.raises(UserError, match="must be graded in points"):
        fill(worksheet("Fail\nPass"))


def test_canvas_fills_the_assignment_with_the_exams_title(fill):
    expected = [list(row) for row in CANVAS]
    expected[3][5], expected[4][5] = "10.00", "6.00"
    assert fill(CANVAS) == (
        expected,
        [
            "The grade of 008 (Bo Lee) was 5.00 and is now 6.00.",
            "No grade for Student, Test: no such student is in the key.",
            "009 (Cy Park) has 6 points but no row in the gradebook.",
        ],
    )


def test_canvas_takes_a_named_assignment_and_leaves_the_excused(fill):
    rows = [list(row) for row in CANVAS]
    rows[3][4] = "EX"
    assert [row[4] for row in fill(rows, "Quiz 2")[0][3:]] == ["EX", "3.00", ""]


def test_canvas_never_guesses_the_assignment(fill):
    with pytest.raises(UserError, match=r"with --gradebook-column; it has: Quiz 2 \(70\)"):
        fill([row[:5] for row in CANVAS])
