import re
from dataclasses import replace
from functools import cache

import pytest
from small_class import EMAILS, NAMES, named_key, problems, right, unnamed_key, write_csv

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.marking.run import Options, grade_class
from eigendrill.exports.stack import moodle_xml

HEADER = ["First name", "Last name", "Email address", "State", "Response 1", "Response 2"]


def other_exam():
    variants = (replace(v, problems=problems(k + 9)) for k, v in enumerate(named_key().variants))
    return replace(named_key(), variants=tuple(variants))


@cache
def trees(make_key):
    names = re.findall(r"<prt>\s*<name>(\w+)</name>", moodle_xml(make_key()).xml)
    return {name.split("_")[1]: name for name in names}


def summary(seed, labels, exported=named_key):
    """A cell as STACK writes it, with the right answers. With no export, as the first release's."""
    answers = dict(zip(["q1", "q2a", "q2b"], right((seed - 1) % 3), strict=True))
    inputs = (f"{label}: {answers[label]} [score]" for label in labels)
    names = (trees(exported)[label] if exported else f"prt_{label}" for label in labels)
    return "; ".join([f"Seed: {seed}", *inputs, *(f"{name}: # = 1 | x-correct" for name in names)])


def both(first, second, exported=named_key):
    return [summary(first, ["q1"], exported), summary(second, ["q2a", "q2b"], exported)]


@pytest.fixture
def mark(tmp_path):
    def marking(*rows, key=None):
        (tmp_path / "key.json").write_text((key or named_key()).to_json())
        table = [[*NAMES[k].split(), EMAILS[k], "Finished", *row] for k, row in enumerate(rows)]
        path = write_csv(tmp_path / "r.csv", [HEADER, *table])
        return grade_class(tmp_path, path, tmp_path / "out", Options(feedback=False))

    return marking


def totals(outcome):
    return [(script.total, script.status) for script in outcome.results.scripts]


def warnings(outcome):
    return [notice.message for notice in outcome.notices if notice.kind == "stack"]


def test_each_question_is_marked_against_its_seed_in_whatever_order(mark):
    blank = f"Seed: 1; {trees(named_key)['q1']}: !"
    outcome = mark(both(3, 2)[::-1], ["-", blank])
    assert [(m.variant, m.verdict) for m in outcome.results.scripts[0].marks] == [
        (2, "correct"),
        (1, "correct"),
        (1, "correct"),
    ]
    assert (totals(outcome)[1], warnings(outcome)) == ((0, "missing"), [])


def test_responses_to_another_exams_export_stop_the_marking(mark, tmp_path):
    with pytest.raises(AuthorError, match=r"responses to q1 are to questions .* from another exam"):
        mark(both(1, 2, other_exam))
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "cells",
    [
        lambda: both(1, 1, other_exam),
        lambda: both(1, 1, None),
        lambda: both(4, 4),
        lambda: ["Seed: 2; ans1: 3 [score]; prt1: !"] * 2,
    ],
)
def test_a_stray_response_waits_for_a_person(mark, cells):
    assert totals(mark(both(2, 3), cells()))[:2] == [(10, "marked"), (0, "provisional")]


def test_a_late_enrolment_leaves_the_fingerprint_valid(mark):
    key = named_key()
    late = replace(key.variants[0], student="010", name="", email="", code="", problems=problems(3))
    assert totals(mark(both(3, 1), key=replace(key, variants=(*key.variants, late))))[0][0] == 10


def test_the_first_releases_export_is_marked_with_a_warning(mark):
    outcome = mark(both(2, 3, None))
    assert totals(outcome)[0] == (10, "marked")
    assert "no fingerprint" in warnings(outcome)[0]


@pytest.mark.parametrize(
    "essay",
    [
        lambda: f"Seed: 2; {right(1)[0]}",
        lambda: f"Seed: 2; q1: {right(1)[0]} [score]",
        lambda: summary(2, ["q1"], None),
        lambda: summary(2, ["q1"]),
    ],
)
def test_a_seed_typed_into_an_essay_chooses_no_variant(mark, essay):
    typed, honest = (
        s.marks[0] for s in mark([essay(), "-"], [right(1)[0], "-"]).results.scripts[:2]
    )
    assert (typed.variant, typed.points, honest.points) == (0, 0, 4)


def test_nor_does_it_for_the_only_essay_beside_real_stack_responses(mark):
    outcome = mark([summary(2, ["q1"], None), summary(2, ["q2a", "q2b"])])
    assert totals(outcome)[0] == (6, "provisional")


def test_nor_for_the_only_answer_to_one_of_several_essays(mark):
    outcome = mark([summary(2, ["q1"], None), "q2a: {}\nq2b: {}".format(*right(0)[1:])])
    assert totals(outcome)[0] == (6, "provisional")


def test_the_seed_is_enough_for_an_exam_of_unnamed_variants(mark):
    outcome = mark(both(1, 2), both(1, 3), ["-", "-"], key=unnamed_key())
    assert [script.person.student for script in outcome.results.scripts] == EMAILS
    assert totals(outcome) == [(10, "marked"), (10, "marked"), (0, "missing")]


def test_an_essay_of_an_unnamed_variant_is_not_marked_against_a_guess(mark):
    outcome = mark([right(0)[0], summary(1, ["q2a", "q2b"])], key=unnamed_key())
    assert totals(outcome) == [(6, "provisional")]
