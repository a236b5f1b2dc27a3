import pytest
from small_class import SLOTS, named_key, problems, unnamed_key

from eigendrill.exams.key import Key, Person, Variant
from eigendrill.exams.people import Claim, Directory
from eigendrill.exams.responses.roll import call_roll
from eigendrill.exams.responses.submissions import Response, Submission


def attempt(claim, source="row 2", text="1", **options):
    return Submission(claim, source, {"q1": Response(text)}, **options)


def sources(roll):
    return {c.person.student: [a.source for a in c.attempts] for c in roll.candidates if c.attempts}


def kinds(roll):
    return [notice.kind for notice in roll.notices]


@pytest.mark.parametrize(
    ("claim", "notices"),
    [
        (Claim(("007",)), []),
        (Claim(("7",)), []),
        (Claim(("7.0",)), []),
        (Claim(("ANA@example.edu",)), []),
        (Claim(email="Ana@Example.edu"), []),
        (Claim(("51234",), email="ana@example.edu"), []),
        (Claim(code="aaa bbb"), []),
        (Claim(("007",), name="Anita"), []),
        (Claim(name="NUNEZ, Ana"), ["loose-match"]),
        (Claim(("Ana Núñez",)), ["loose-match"]),
        (Claim(email="007@students.example.edu"), ["loose-match"]),
        (Claim(("#007",)), []),
        (Claim(("ana",)), ["loose-match"]),
        (Claim(name="nunezana"), ["loose-match"]),
        (Claim(("070",), code="AAA-BBB"), ["loose-match"]),
        (Claim(("007",), code="CCC-DDD"), ["other-code"]),
    ],
)
def test_a_student_is_recognised(claim, notices):
    roll = call_roll(named_key(), [attempt(claim)])
    assert sources(roll) == {"007": ["row 2"]}
    assert kinds(roll) == notices


@pytest.mark.parametrize(
    "claim",
    [
        Claim(("070",)),
        Claim(),
        Claim(("007",), name="Bo Lee"),
        Claim(("007",), email="bo@example.edu", code="AAA-BBB"),
        Claim(("007", "008")),
        Claim(("ana",), name="Bo Lee"),
        Claim(email="ana@elsewhere.example"),
    ],
)
def test_an_unknown_or_contradictory_claim_is_kept_but_given_to_nobody(claim):
    roll = call_roll(named_key(), [attempt(claim)])
    assert sources(roll) == {}
    assert roll.unmatched == [attempt(claim)]
    assert kinds(roll) == ["unknown-student"]


def test_a_loose_match_must_be_unique():
    people = Directory([Person("07", "Kim Lee"), Person("007", "Lee Kim")])
    assert people.by_id("007").name == "Lee Kim"
    assert people.by_id("7") is None
    assert people.find(Claim(name="Kim Lee")).person is None


def test_unnamed_variants_go_to_whoever_gives_their_code():
    handed_in = [
        attempt(Claim(("s1",), code="CCC-DDD"), "row 2"),
        attempt(Claim(("s2",), code="v002"), "row 3"),
        attempt(Claim(("v001",), name="Di Ng"), "row 4"),
        attempt(Claim(("s1",), code="EEE-FFF"), "row 5"),
    ]
    roll = call_roll(unnamed_key(), handed_in)
    seats = [(c.person.student, c.variant) for c in roll.candidates]
    assert seats == [("v001", 0), ("v003", 2), ("s1", 1), ("s2", 1)]
    assert [each.source for each in roll.unmatched] == ["row 5"]
    assert roll.candidates[0].person.name == "Di Ng"


@pytest.mark.parametrize(
    ("rule", "counted"), [("last", ["late"]), ("first", ["early"]), ("best", ["early", "late"])]
)
def test_attempts_count_by_time_and_blank_unfinished_or_doubtful_ones_yield(rule, counted):
    ana = Claim(("007",))
    handed_in = [
        attempt(ana, "late", order=20),
        attempt(ana, "early", order=10),
        attempt(ana, "blank", text="", order=30),
        attempt(ana, "unfinished", order=40, finished=False),
        attempt(Claim(("1234",), name="Ana Núñez"), "namesake", order=50),
        attempt(Claim(("007",), code="CCC-DDD"), "mistyped id", order=60),
    ]
    assert sources(call_roll(named_key(), handed_in, rule)) == {"007": counted}


@pytest.mark.parametrize(
    ("ids", "claim", "notices"),
    [
        (("007", "008"), Claim(("007",), code="008"), ["other-code"]),
        (("007", "008"), Claim(("007",), code="007"), []),
        (("v001", "v002"), Claim(("s1",), code="v002"), []),
    ],
)
def test_another_variant_is_noticed_in_a_key_without_codes(ids, claim, notices):
    key = Key(tuple(Variant(id_, problems=problems(k)) for k, id_ in enumerate(ids)), SLOTS)
    assert kinds(call_roll(key, [attempt(claim)])) == notices


def test_an_unfinished_attempt_counts_where_there_is_no_other():
    roll = call_roll(named_key(), [attempt(Claim(("007",)), finished=False)])
    assert sources(roll) == {"007": ["row 2"]}
