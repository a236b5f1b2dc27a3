"""Another exam's results, a wrong column or key, and sums that do not come out.

The files in first-release/ are an exam and its results as version 0.1.0 wrote them.
"""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from small_class import LABELS, SLOTS, named_key, problems, read_csv, right, transposed, write_csv

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.key import Key, Variant, load_key
from eigendrill.exams.marking.run import Options, grade_class
from eigendrill.exams.points import in_hundredths
from eigendrill.exams.setting.exam_file import load_exam

FIRST = Path(__file__).parent / "first-release"


def class_of(size, shift=0):
    return Key(tuple(Variant(f"s{k}", problems=problems(k + shift)) for k in range(size)), SLOTS)


@pytest.fixture
def mark(tmp_path):
    def marking(key, answers=right, **options):
        (tmp_path / "key.json").write_text(key.to_json())
        rows = [[variant.student, *answers(k)] for k, variant in enumerate(key.variants)]
        path = write_csv(tmp_path / "r.csv", [["student", *LABELS], *rows])
        return grade_class(tmp_path, path, tmp_path / "out", Options(feedback=False, **options))

    return marking


@pytest.fixture
def regrade(tmp_path):
    shutil.copytree(FIRST, tmp_path / "out")

    def regrading(key):
        (tmp_path / "key.json").write_text(key.to_json())
        responses = FIRST / "responses.csv"
        return grade_class(tmp_path, responses, tmp_path / "out", Options(feedback=False))

    return regrading


@pytest.mark.parametrize(
    ("other", "cause"),
    [(class_of(2, shift=1), "q1 of s0 was another problem"), (named_key(), "for other students")],
)
def test_another_exams_results_are_not_replaced(mark, tmp_path, other, cause):
    mark(class_of(2))
    before = (tmp_path / "out" / "grades.csv").read_bytes()
    with pytest.raises(AuthorError, match=f"results of another exam.*{cause}"):
        mark(other)
    assert (tmp_path / "out" / "grades.csv").read_bytes() == before


def test_after_a_redraw_the_refusal_names_the_key_that_regrades(mark, tmp_path):
    mark(class_of(2))
    texts = {9: class_of(2).to_json(), 10: class_of(3).to_json(), 11: class_of(2, 2).to_json()}
    for number, text in {**texts, 12: "{"}.items():
        (tmp_path / f"key.replaced-{number}.json").write_text(text)
    with pytest.raises(AuthorError, match=r"give .*key\.replaced-10\.json in place of"):
        mark(class_of(2, shift=1))
    paths = (tmp_path / name for name in ("key.replaced-10.json", "r.csv", "out"))
    assert grade_class(*paths, Options(feedback=False)).changes == []


def test_a_new_student_title_or_points_leave_it_the_same_exam(mark):
    mark(class_of(2))
    slots = (replace(SLOTS[0], points=5), *SLOTS[1:])
    outcome = mark(replace(class_of(3), slots=slots, settings={"title": "New"}))
    assert [script.total for script in outcome.results.scripts] == [11, 11, 11]


def test_the_first_releases_results_regrade_and_now_add_up(regrade, tmp_path):
    regrade(load_key(FIRST))
    for row in read_csv(tmp_path / "out" / "grades.csv"):
        points = [row[name] for name in ("q1a", "q1b", "q1c", "total", "out_of")]
        assert points == ["6.67", "6.66", "6.67", "20", "20"]


def test_the_first_releases_results_are_told_from_another_exams_by_their_answers(regrade):
    key = load_key(FIRST)
    one, two = key.variants
    swapped = (replace(one, problems=two.problems), replace(two, problems=one.problems))
    with pytest.raises(AuthorError, match="answers that were right for q1a are wrong for this key"):
        regrade(replace(key, variants=swapped))


def test_or_else_by_the_title_of_their_report(mark, tmp_path):
    (out := tmp_path / "out").mkdir()
    shutil.copy(FIRST.parent / "details-format-1.jsonl", out / "details.jsonl")
    (out / "report.html").write_text("<title>Final: class report</title>")
    with pytest.raises(AuthorError, match="its title is 'Final'"):
        mark(named_key())


def test_parts_share_their_questions_points_in_hundredths():
    exam = load_exam(FIRST / "exam.toml")
    assert [slot.points for slot in exam.slots] == [6.67, 6.66, 6.67]


@pytest.mark.parametrize("parts", range(1, 14))
def test_hundredths_keep_the_sum_and_leave_round_points_alone(parts):
    *shares, last = in_hundredths([10 / parts] * parts + [2.35])
    assert (sum(round(100 * share) for share in shares), last) == (1000, 2.35)
    assert max(shares) - min(shares) < 0.011


@pytest.mark.parametrize(
    ("size", "answers", "cause"),
    [
        (5, lambda k: ["a name" if k else right(k)[0], *right(k)[1:]], "q1, 4 of 5 answers cannot"),
        (5, lambda k: [right(k)[1], *right(k)[1:]], "In q1, none of 5 answers is right"),
        (2, lambda k: right(k + 9), "give --accept q1 --accept q2a"),
    ],
)
def test_a_wrong_column_or_key_stops_the_marking(mark, tmp_path, size, answers, cause):
    with pytest.raises(
        AuthorError, match=f"column or the key is probably not the right one.*{cause}"
    ):
        mark(class_of(size), answers, unreadable_is_zero=True)
    assert not (tmp_path / "out").exists()


def test_a_question_that_everybody_got_wrong_can_be_accepted(mark):
    def answers(k):
        return [transposed(k + 1), *right(k)[1:]]

    outcome = mark(class_of(5), answers, accepted=["Q1"])
    assert {script.marks[0].diagnoses for script in outcome.results.scripts} == {("transposed",)}
    with pytest.raises(AuthorError, match="--accept cannot name 'q7'"):
        mark(class_of(5), answers, accepted=["q7"])


@pytest.mark.parametrize(("size", "right_ones", "kinds"), [(5, 1, []), (3, 0, ["doubtful-column"])])
def test_a_hard_question_does_not_stop_it(mark, size, right_ones, kinds):
    def answers(k):
        return right(k) if k < right_ones else [transposed(k + 1), *right(k)[1:]]

    assert [notice.kind for notice in mark(class_of(size), answers).notices] == kinds
