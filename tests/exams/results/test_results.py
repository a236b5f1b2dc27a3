from dataclasses import replace

import pytest
from small_class import LABELS, named_key, right, state, system, transition, transposed

from eigendrill.asks.problem import Problem
from eigendrill.exams.key import Key, Slot, Variant
from eigendrill.exams.people import Claim
from eigendrill.exams.responses.roll import call_roll
from eigendrill.exams.responses.submissions import Response, Submission
from eigendrill.exams.results import class_results as results_module
from eigendrill.exams.results.class_results import mark_class
from eigendrill.exams.results.marks import Override
from eigendrill.exams.results.review import review_list
from eigendrill.exams.results.summary import summarise
from eigendrill.grader.rubric import Rubric


def marked(rows, key=None, overrides=None, rule="last"):
    key = key or named_key()
    submissions = [
        Submission(
            Claim((student,)),
            f"row {number}",
            {
                label: text if isinstance(text, Response) else Response(text)
                for label, text in zip(LABELS, texts, strict=False)
            },
        )
        for number, (student, *texts) in enumerate(rows, 2)
    ]
    roll = call_roll(key, submissions, rule)
    return mark_class(key, roll, [Rubric()] * len(key.slots), overrides or {})


def test_totals_and_statuses():
    results = marked([["007", *right(0)], ["008", "", transition(6), "[0; 0]"]])
    assert [(s.total, s.status) for s in results.scripts] == [
        (10, "marked"),
        (2, "marked"),
        (0, "missing"),
    ]
    assert [m.verdict for m in results.scripts[1].marks] == ["blank", "correct", "incorrect"]
    assert [notice.message for notice in results.notices] == ["009 (Cy Park) handed in nothing."]


FOLLOWING = "[4e^(-5t) - 3e^(-6t); 3e^(-6t)]"  # the transposed Φ times x0


def test_a_part_follows_through_from_its_own_question_only():
    follows = marked([["007", "", transposed(5), FOLLOWING]]).scripts[0].marks[2]
    alone = marked([["007", transposed(5), "", FOLLOWING]]).scripts[0].marks[2]
    assert "follow-through" in follows.diagnoses
    assert "follow-through" not in alone.diagnoses
    assert follows.points > alone.points


def test_a_retyped_part_is_what_the_next_one_follows_from():
    overrides = {"007": {"q2a": Override(answer=transposed(5))}}
    script = marked([["007", "", transposed(5)[:-1], FOLLOWING]], overrides=overrides).scripts[0]
    assert "follow-through" in script.marks[2].diagnoses


def test_the_best_attempt_counts_and_the_others_are_kept():
    rows = [["007", transition(1), "", ""], ["007", "", transition(5), ""]]
    results = marked(rows, rule="best")
    assert (results.scripts[0].total, results.scripts[0].source) == (4, "row 2")
    assert [(student, each.source) for student, each in results.uncounted] == [("007", "row 3")]
    assert results.notices[0].message == (
        "007 (Ana Núñez) has 2 attempts: row 2 counts, not row 3. "
        "Only an attempt that does not count answers q2a."
    )


def test_a_damaged_cell_waits_for_a_person():
    rows = [["007", Response("#NAME?", damage="Damaged."), transition(5), state(5)]]
    results = marked(rows)
    assert (results.scripts[0].status, results.scripts[0].total) == ("provisional", 6)
    assert [item.reason for item in review_list(results)] == ["undecided"]
    commented = marked(rows, overrides={"007": {"q1": Override(comment="Seen")}})
    assert commented.scripts[0].status == "provisional"
    for decision, total in [(Override(points=1.5), 7.5), (Override(answer=transition(1)), 10)]:
        decided = marked(rows, overrides={"007": {"q1": decision}})
        assert (decided.scripts[0].status, decided.scripts[0].total) == ("marked", total)
        assert review_list(decided) == []


def test_an_answer_right_for_an_absent_classmate_is_listed_as_a_fact():
    copied = "[exp(-3t) 0; exp(-4t)*(exp(t)-1) exp(-4t)]"
    (item,) = review_list(marked([["007", copied], ["008", transposed(2)]]))
    assert (item.script.person.student, item.reason) == ("007", "other-variant")
    assert item.sentences[0] == "This answer is exactly right for the variant of 009 (Cy Park)."


@pytest.mark.parametrize(
    ("mine", "theirs", "answer"),
    [
        ({"ask": "eigenvalues", "A": system(1)}, {"A": system(4)}, "-4, -5"),
        ({"ask": "eigenvalues", "A": system(1)}, {"A": system(4)}, "-5, -4"),
        (
            {"ask": "general", "A": system(1)},
            {"A": system(4)},
            "c1*[0; 7]*e^(-5t) + c2*[2; 2]*e^(-4t)",
        ),
        (
            {"ask": "transfer", "A": system(1), "B": [[1], [0]], "C": [[0, 1]]},
            {"A": system(4)},
            "1/(s+4) - 1/(s+5)",
        ),
        (
            {"ask": "state", "A": system(1), "x0": [1, 3]},
            {"A": system(4)},
            f"{state(4)}*heaviside(t)",
        ),
        (
            {"ask": "realization", "ode": "y'' + 3y' + 2y = u"},
            {"ode": "y'' + 9y' + 20y = u"},
            "A = [-4, 0; 0, -5]; B = [1; 1]; C = [1, -1]; D = 0",
        ),
    ],
)
def test_other_variants_are_found_in_any_right_form(mine, theirs, answer):
    problems = [Problem(**mine), Problem(**mine | theirs)]
    variants = (Variant(f"s{k}", problems=(problem,)) for k, problem in enumerate(problems))
    results = marked([["s0", answer]], Key(tuple(variants), (Slot("q1", 1),)))
    assert results.scripts[0].marks[0].right_for == (1,)


def test_other_variants_are_looked_up_and_not_tried_in_turn(monkeypatch):
    tried, grade = [], results_module.grade
    monkeypatch.setattr(results_module, "grade", lambda *a: tried.append(a) or grade(*a))
    problems = [Problem(ask="transition", A=system(k + 1)) for k in range(30)]
    variants = tuple(Variant(f"s{k}", problems=(p,)) for k, p in enumerate(problems))
    rows = [[f"s{k}", transition(k + 2)] for k in range(30)]
    results = marked(rows, Key(variants, (Slot("q1", 1),)))
    assert [s.marks[0].right_for for s in results.scripts] == [(k,) for k in range(1, 30)] + [()]
    assert len(tried) == 29


def test_of_many_variants_with_one_answer_a_few_are_named():
    problems = [Problem(ask="eigenvalues", A=system(k)) for k in (1, 4, 4, 4, 4)]
    variants = tuple(Variant(f"s{k}", problems=(p,)) for k, p in enumerate(problems))
    (item,) = review_list(marked([["s0", "-4, -5"]], Key(variants, (Slot("q1", 1),))))
    assert item.sentences[0].endswith("of s1 and of s2 and of s3, and perhaps of others.")


def test_a_response_is_marked_against_the_variant_that_the_platform_dealt():
    dealt = replace(Response(transition(3)), variant=2)
    mark = marked([["007", dealt]]).scripts[0].marks[0]
    assert (mark.verdict, mark.variant) == ("correct", 2)


def test_the_summary_leaves_out_the_missing():
    summary = summarise(marked([["007", *right(0)], ["008", "[1, 2", "", state(6)]]))
    assert (summary.totals, summary.mean, summary.median) == ([4, 10], 7, 7)
    assert summary.bands == [0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    assert [dict(question.outcomes) for question in summary.questions] == [
        {"full": 1, "unreadable": 1},
        {"full": 1, "blank": 1},
        {"full": 2},
    ]


def test_the_commonest_mistake_comes_first():
    rows = [["007", transposed(1), transposed(5)], ["008", f"-{transition(2)}", transposed(6)]]
    mistakes = summarise(marked(rows)).mistakes
    assert [(m.code, dict(m.by_label)) for m in mistakes] == [
        ("transposed", {"q1": 1, "q2a": 2}),
        ("sign", {"q1": 1}),
    ]
