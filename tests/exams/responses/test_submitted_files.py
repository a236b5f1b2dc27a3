import zipfile

import pytest
from small_class import LABELS, STUDENTS, named_key, right

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files import limits
from eigendrill.exams.notices import Notices
from eigendrill.exams.responses.folder import folder_submissions, holds_submissions
from eigendrill.exams.responses.html_answers import html_answer, parse_html
from eigendrill.exams.responses.roll import call_roll

KEY = named_key()
EXPECTED = {STUDENTS[k]: dict(zip(LABELS, right(k), strict=True)) for k in range(3)}


@pytest.fixture(params=["folder", "zip"])
def collect(request, tmp_path):
    """Each student's answers that count, with None for a damaged one, and the kinds of notice."""

    def collecting(files):
        path, notices = tmp_path / "all", Notices()
        if request.param == "zip":
            with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
                for name, data in files.items():
                    archive.writestr(name, data)
        else:
            for name, data in files.items():
                (path / name).parent.mkdir(parents=True, exist_ok=True)
                (path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        assert holds_submissions(path)
        roll = call_roll(KEY, folder_submissions(path, KEY, None, notices))
        counted = {c.person.student: c.attempts[0].responses for c in roll.candidates if c.attempts}
        answers = {
            student: {label: None if r.damage else r.answer for label, r in responses.items()}
            for student, responses in counted.items()
        }
        return answers, [notice.kind for notice in notices + roll.notices]

    return collecting


def typed(k):
    return "".join(f"{label}: {text}\n" for label, text in zip(LABELS, right(k), strict=True))


def paragraphs(text):
    return "".join(f"<p>{line}</p>" for line in text.splitlines())


def test_files_are_matched_by_their_names_and_their_lines(collect):
    files = {
        "007.txt": typed(0).encode("utf-16"),
        "quiz_1_2027_b.txt": f"student: 8\ncode: CCC-DDD\n{typed(1)}q7: extra",
        "quiz_1_2027_c.txt": f"student: 9\n{typed(2)}",
        "scan.pdf": b"%PDF",
        ".DS_Store": b"\0",
        "__MACOSX/007.txt": b"\0",
    }
    assert collect(files) == (EXPECTED, ["stray-text", "unread-file"])


def test_a_file_named_for_one_student_and_signed_by_another_is_nobodys(collect):
    assert collect({"007.txt": f"student: 008\n{typed(1)}"}) == ({}, ["unknown-student"])


def receipt(login, text="There is no student submission text data for this assignment."):
    return (
        f"Name: Somebody ({login})\nAssignment: Quiz\n\nSubmission Field:\n{text}\n\nComments:\n"
        "There are no student comments for this assignment.\n\nFiles:\n\tFilename: mine.txt\n"
    )


DOWNLOADS = {
    "moodle": {
        "Quiz/Ana Núñez_51_assignsubmission_file/mine.txt": typed(0),
        "Bo Lee_52_assignsubmission_onlinetext_/texteenligne.html": paragraphs(typed(1)),
        "Cy Park_53_assignsubmission_file_first.txt": typed(2).splitlines()[0],
        "Cy Park_53_assignsubmission_onlinetext_x": paragraphs(typed(2).partition("\n")[2]),
    },
    "canvas": {
        "nunezana_8_901_mine.txt": typed(0),
        "leebo_LATE_9_902_my_answers.txt": typed(1),
        "parkcy_7_text.html": f"<title>Quiz: Cy</title><h1>Quiz: Cy</h1>{paragraphs(typed(2))}",
    },
    "blackboard": {
        "Quiz_1_ana_attempt_2027-03-02-09-00-00.txt": receipt("ana"),
        "Quiz_1_ana_attempt_2027-03-02-09-00-00_mine.txt": typed(0),
        "Quiz_1_bo_attempt_2027-03-02-09-00-00.txt": receipt("bo", paragraphs(typed(1))),
        "Quiz_1_cy_attempt_2027-03-01-10-00-00_old.txt": typed(0),
        "Quiz_1_cy_attempt_2027-03-02-09-00-00.txt": receipt("cy", typed(2)),
    },
    "brightspace": {
        "11-40 - Ana Núñez - Mar 2, 2027 1159 AM/mine.txt": typed(1),
        "11-40 - Ana Núñez - Mar 2, 2027 100 PM/mine.txt": typed(0),
        "12-40 - Bo Lee - Mar 2, 2027 900 AM - mine.txt": typed(1),
        "13-40 - Cy Park- Mar 2, 2027 900 AM/mine.txt": typed(2),
    },
}


@pytest.mark.parametrize("platform", DOWNLOADS)
def test_each_platforms_download(collect, platform):
    answers, kinds = collect(DOWNLOADS[platform])
    assert (answers, set(kinds)) == (EXPECTED, {"loose-match"})


def test_what_may_be_in_another_of_the_students_files_waits_for_a_person(collect):
    files = {
        "Ana Núñez_51_assignsubmission_file_/a.txt": "q1: 1\nq2a: 2\nq2b: 3",
        "Ana Núñez_51_assignsubmission_file_/b.txt": "q1: 1\nq2a: 4\nq2b:",
        "Bo Lee_52_assignsubmission_file_/a.txt": "q1: 1\nq2a:",
        "Bo Lee_52_assignsubmission_file_/photo.jpg": b"\xff\xd8\xff",
        "Cy Park_53_assignsubmission_file_/long.txt": b" " * (limits.ANSWER_FILE_BYTES + 1),
    }
    assert collect(files)[0] == {
        "007": {"q1": "1", "q2a": None, "q2b": "3"},
        "008": {"q1": "1", "q2a": None, "q2b": None},
        "009": dict.fromkeys(LABELS),
    }


def test_stray_text_may_be_the_answer_whose_label_is_missing(collect):
    files = {"007.txt": "First: 1\nq2a: 2\nq2b:", "008/a.txt": "q2a: 2", "008/b.txt": "Hi"}
    assert collect(files)[0] == {"007": {"q1": None, "q2a": "2", "q2b": ""}, "008": {"q2a": "2"}}


def test_there_must_be_some_text(collect):
    with pytest.raises(AuthorError, match="no text files"):
        collect({"007.pdf": b"%PDF"})


def test_a_zip_is_judged_by_the_unpacked_size_of_what_is_read(tmp_path):
    def zipped(big):
        with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
            archive.writestr("007.txt", typed(0))
            archive.writestr(big, "x")
            archive.getinfo(big).file_size = limits.FILE_BYTES
        return folder_submissions(tmp_path / "all.zip", KEY, None, Notices())

    assert len(zipped("scan.pdf")) == 1
    with pytest.raises(AuthorError, match="unpacks to more than 200 MB"):
        zipped("008.txt")


def test_a_zipped_table_is_no_zip_of_submissions(tmp_path):
    with zipfile.ZipFile(tmp_path / "form.zip", "w") as archive:
        archive.writestr("Quiz.csv", "a,b\n")
        archive.writestr("README.txt", "Exported today.")
    assert not holds_submissions(tmp_path / "form.zip")


TABLE = "<table><tr><td><p>1</p></td><td>e<sup>t</sup></td></tr></table>"
RAISED = '<span style="vertical-align: super">t</span>'


@pytest.mark.parametrize(
    ("html", "first"),
    [
        ("<p>q1: 3e<sup>-2t</sup></p><p>q2: 5</p>", "3e<sup>-2t</sup>"),
        ("q1:&nbsp;[1,\n2;<br>3 &amp; 4]<br/>q2: 5", "[1, 2;\n3 & 4]"),
        ("<div><b>Q1</b>: x<sub>1</sub> &lt; 2</div>Q2) 5", "<b></b> x<sub>1</sub> &lt; 2"),
        ('<p>q1:</p><p><img src="a.png"></p><p>q2: 5</p>', '<img src="a.png">'),
        (f"<p>q1:</p>{TABLE}<p><span>q2: 5</span></p>", TABLE),
        (f"<p>q1: e{RAISED}</p><p><i># A comment</i></p><p>q2: 5</p>", f"e{RAISED}"),
        (
            "<p>q1: q<sub>2</sub>: 1</p><p>e<sup>t</sup></p>q2: 5",
            "q<sub>2</sub>: 1<br>e<sup>t</sup>",
        ),
        ("<pre>q1: 1  2\n3  4\nq2: 5</pre>", "1  2\n3  4"),
        ("<table><tr><td>q1:<td>e<sup>t</sup><tr><td>q2:<td>5</table>", "e<sup>t</sup>"),
        ("<p><b>q1:</b></p><p>&nbsp;</p><script>q3: 1</script><p>q2: 5</p>", ""),
    ],
)
def test_html_is_split_at_its_labels_and_keeps_what_means_something(html, first):
    filled = parse_html(f"<html><head><title>T</title></head><body>{html}</body></html>")
    assert (filled.answers, filled.notes) == ({"q1": first, "q2": "5"}, ())


def test_a_pages_student_and_its_only_answer():
    assert parse_html("<p><b>student:</b> <i>007</i></p><p>q1: 1</p>").student == "007"
    assert html_answer("<html><body><p>e<sup>t</sup></p></body></html>") == "e<sup>t</sup>"
