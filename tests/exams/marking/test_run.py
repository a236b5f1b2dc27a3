import html.parser
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from small_class import (
    LABELS,
    named_key,
    read_csv,
    read_details,
    right,
    state,
    transition,
    transposed,
    write_csv,
)

from eigendrill.algebra.errors import AuthorError
from eigendrill.commands.grade_summary import summary_lines
from eigendrill.documents import processes
from eigendrill.exams.marking import run
from eigendrill.exams.marking.run import Options, grade_class
from eigendrill.exams.reports import feedback
from eigendrill.exams.results.review import review_list

HERE = Path(__file__).parent
ROWS = [["007", transposed(1), *right(0)[1:]], ["008", *right(1)[:2], state(6)[:-2]]]


@pytest.fixture
def out(tmp_path):
    (tmp_path / "out").mkdir()
    return tmp_path / "out"


@pytest.fixture
def mark(tmp_path, out):
    def marking(rows=ROWS, key=None, feedback=False, rubric=None, **options):
        (tmp_path / "key.json").write_text((key or named_key()).to_json())
        responses = write_csv(tmp_path / "responses.csv", [["student", *LABELS], *rows])
        if rubric:
            (tmp_path / "rubric.toml").write_text(rubric)
            options["rubric"] = tmp_path / "rubric.toml"
        return grade_class(tmp_path, responses, out, Options(feedback=feedback, **options))

    return marking


def moved(outcome):
    return [(c.student, c.label, c.before, c.after, c.reason) for c in outcome.changes]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_grades_and_details(mark, out):
    mark([["007", *right(0)], ROWS[1], ["070", "who", "", ""]])
    assert [list(row.values())[:-1] for row in read_csv(out / "grades.csv")] == [
        ["Ana Núñez", "007", "ana@example.edu", "4", "2", "4", "10", "10", "marked", ""],
        ["Bo Lee", "008", "bo@example.edu", "4", "2", "0", "6", "10", "marked", "q2b"],
        ["Cy Park", "009", "cy@example.edu", "0", "0", "0", "0", "10", "missing", ""],
    ]
    details = read_details(out)
    assert [line["answer"] for line in details[:6]] == [*right(0), *ROWS[1][1:]]
    assert details[-1] == {
        "format": 1,
        "student": None,
        "question": "q1",
        "counted": False,
        "source": "row 4",
        "answer": "who",
        "from": "070",
    }


def test_overrides_of_the_first_format_apply_and_are_never_rewritten(mark, out):
    mark()
    shutil.copy(HERE / "overrides-format-1.csv", out / "overrides.csv")
    for _ in range(2):
        results = mark().results
        assert [script.total for script in results.scripts] == [8.5, 10, 0]
        assert review_list(results) == []
    assert (out / "overrides.csv").read_bytes() == (HERE / "overrides-format-1.csv").read_bytes()


def test_overrides_as_a_spreadsheet_saves_them(mark, out):
    rows = [["Student", "Question", "Points"], ["7", "Q1", "2,5"], [], ["9", "2 b", "4"]]
    write_csv(out / "overrides.csv", rows, "utf-16", ";")
    scripts = mark().results.scripts
    assert [(s.total, s.status) for s in scripts] == [(8.5, "marked"), (6, "marked"), (4, "marked")]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("070,q1,1,,", "row 2: there is no student '070'"),
        ("007,q2,1,,", "row 2: there is no question 'q2'"),
        ("007,q1,5,,", "from 0 to 4, not '5'"),
        ("007,q1,-1,,", "from 0 to 4, not '-1'"),
        ("007,q1,nan,,", "from 0 to 4, not 'nan'"),
        ("007,q1,2,5", "write 2.5 if those are the points"),
        ("007,q1,,#NAME?,", "a spreadsheet has turned the answer into #NAME"),
        ("007,q1,,,", "it needs points, an answer or a comment"),
        ("007,q1,1,,good, but late", "more cells than the header"),
        ("007,q1,1,,\n7,1,2,,", "row 3: an earlier row decides q1 of 007 differently"),
    ],
)
def test_a_decision_that_cannot_be_applied_stops_the_marking(mark, out, row, message):
    (out / "overrides.csv").write_text(f"student,question,points,answer,comment\n{row}\n")
    with pytest.raises(AuthorError, match=message):
        mark()
    assert not (out / "grades.csv").exists()


def test_the_overrides_may_have_a_column_of_private_notes(mark, out):
    (out / "overrides.csv").write_text("student,question,points,answer,comment,me\n7,1,1E0,,,hm\n")
    outcome = mark()
    assert outcome.results.scripts[0].total == 7
    assert outcome.notices[0].message == "The column 'me' of overrides.csv is not used."


def test_a_misspelt_heading_of_the_overrides_is_not_skipped(mark, out):
    (out / "overrides.csv").write_text("student,question,pionts,comment\n007,q1,1,ok\n")
    with pytest.raises(AuthorError, match="did you mean 'points'"):
        mark()


def test_a_decision_about_an_answer_that_has_changed_stays_on_the_list(mark, out):
    (out / "overrides.csv").write_text("student,question,points,comment\n007,q1,1,\n")
    assert review_list(mark([ROWS[0]]).results) == []
    for _ in range(2):
        (item,) = review_list(mark([["007", *right(0)]]).results)
        assert (item.reason, item.mark.points) == ("changed", 1)
    (out / "overrides.csv").write_text("student,question,points,comment\n007,q1,1,Late.\n")
    assert review_list(mark([["007", *right(0)]]).results) == []


def test_regrading_lists_whose_marks_moved_and_why(mark, out):
    assert moved(mark(rubric="[credit]\ntransposed = 0.75")) == []
    assert moved(mark(rubric="[credit]\ntransposed = 0.75")) == []
    rubric = "[credit]\ntransposed = 0.75\n[q1.credit]\ntransposed = 0.9"
    assert moved(mark(rubric=rubric)) == [("007", "q1", 3, 3.6, "rubric changed")]
    assert [list(row.values()) for row in read_csv(out / "changes.csv")] == [
        ["Ana Núñez", "007", "q1", "3", "3.6", "rubric changed"]
    ]
    mended = mark([ROWS[0], ["008", *right(1)]], rubric=rubric)
    assert moved(mended) == [("008", "q2b", 0, 4, "answer changed")]


def test_details_of_the_first_format_are_still_compared_with(mark, out):
    shutil.copy(HERE / "details-format-1.jsonl", out / "details.jsonl")
    assert [change[:4] for change in moved(mark([["007", transition(1)]]))] == [("007", "q1", 1, 4)]


def test_details_of_a_newer_format_are_not_overwritten(mark, out):
    (out / "details.jsonl").write_text('{"format": 2}\n')
    with pytest.raises(AuthorError, match="has format 2"):
        mark()


@pytest.mark.parametrize(
    ("rubric", "message"),
    [
        ("tolerance = ", "line 1: in `tolerance =`"),
        ("[q7]\n", r"table \[q7\]"),
        ("tolerence = 0", "tolerance"),
    ],
)
def test_a_bad_rubric_is_named(mark, rubric, message):
    with pytest.raises(AuthorError, match=message):
        mark(rubric=rubric)


def test_responses_to_another_exam_replace_nothing(mark):
    with pytest.raises(AuthorError, match="row 2 is from 555, and the key's ids look like 007"):
        mark([["555", *right(0)]])


def test_the_responses_are_never_overwritten(tmp_path, out):
    with pytest.raises(AuthorError, match="would be overwritten"):
        grade_class(tmp_path, out / "grades.csv", out, Options())


def test_an_interrupted_run_leaves_the_earlier_results_whole(mark, out, monkeypatch):
    mark(feedback=True)
    before = contents(out)

    def interrupted(sheet):
        if sheet[0].person.student == "008":
            raise KeyboardInterrupt
        return "new"

    monkeypatch.setattr(feedback, "feedback_page", interrupted)
    with pytest.raises(KeyboardInterrupt):
        mark([["007", *right(0)], ["008", *right(1)]], feedback=True)
    assert contents(out) == before


def test_sheets_that_were_not_rewritten_are_pointed_out(mark):
    mark(feedback=True)
    assert "out of date: feedback/007.html, feedback/008.html" in mark().notices[-1].message


def test_processes_give_the_same_files(mark, out, monkeypatch):
    mark(feedback=True)
    alone = contents(out)
    monkeypatch.setattr(processes, "usable_cores", lambda: 2)
    monkeypatch.setattr(run, "Workers", lambda: processes.Workers(seconds_alone=0, chunk=1))
    mark(feedback=True)
    assert contents(out) == alone


class Page(html.parser.HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


def test_a_feedback_sheet_tells_one_student_everything_and_names_no_other(mark, out):
    outcome = mark([["007", transposed(1), transition(6), ""]], feedback=True)
    assert [path.name for path in (out / "feedback").iterdir()] == ["007.html"]
    page, marks = Page(out / "feedback" / "007.html"), outcome.results.scripts[0].marks
    for expected in (transposed(1), marks[0].feedback[0], "It was read as", "Not answered"):
        assert expected in page.text
    assert {"math", "details"} <= page.tags
    assert page.links == []
    assert marks[1].right_for == (1,)
    assert "Bo Lee" not in page.text
    assert "exactly right for the variant of 008 (Bo Lee)" in Page(out / "report.html").text


def test_students_text_stays_text(mark, out):
    markup, formula = "</pre><img src=x><script>1</script>{{ 7*7 }}", "=SUM(1, 2)"
    key = named_key()
    first = replace(key.variants[0], student="../x", name=formula + markup)
    key = replace(key, variants=(first, *key.variants[1:]), settings={"title": markup})
    write_csv(out / "overrides.csv", [["student", "question", "comment"], ["../x", "q2a", markup]])
    rows = [["../x", markup, "", ""], [f"\x1b[2J{markup}", markup, "", ""]]
    outcome = mark(rows, key, feedback=True)
    (sheet,) = (out / "feedback").iterdir()
    for page in (Page(sheet), Page(out / "report.html")):
        assert markup in page.text
        assert not {"img", "script"} & page.tags
        assert all(link.startswith("#") for link in page.links)
    assert read_csv(out / "grades.csv")[0]["name"] == f"'{formula}{markup}"
    assert "\x1b" not in "".join(summary_lines(outcome, out))


def test_the_wrong_first_argument_is_named(mark, tmp_path, out):
    mark()
    responses = tmp_path / "responses.csv"
    with pytest.raises(AuthorError, match="folder comes first"):
        grade_class(responses, tmp_path, out, Options())
    with pytest.raises(AuthorError, match="folder that `eigendrill exam` wrote"):
        grade_class(tmp_path / "exam.toml", responses, out, Options())


def test_a_sheet_made_in_another_process_has_the_exams_wording(mark, out, monkeypatch):
    monkeypatch.setattr(processes, "usable_cores", lambda: 2)
    monkeypatch.setattr(run, "Workers", lambda: processes.Workers(seconds_alone=-1, chunk=1))
    key = replace(named_key(), settings={"wording": {"damage-error": "Ein <Fehler>."}})
    mark([["007", "#NAME?", *right(0)[1:]]], key, feedback=True)
    sheet = (out / "feedback" / "007.html").read_text("utf-8")
    assert "Ein &lt;Fehler&gt;." in sheet and "spreadsheet" not in sheet
    assert "A spreadsheet has turned" in (out / "report.html").read_text("utf-8")
