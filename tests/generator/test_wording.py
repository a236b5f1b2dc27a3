import re
from collections import Counter
from importlib.resources import files

import pytest

from eigendrill.algebra.tree import Name
from eigendrill.generator.wording import Catalogue, Phrase
from eigendrill.systems.errors import UserError

PUT_ROOT = Phrase("put-root", {"s": Name("s"), "value": "-1"})


def test_a_sentence_comes_as_texts_and_formulas():
    assert Catalogue().pieces(PUT_ROOT) == ["Put ", Name("s"), " = -1:"]
    assert str(PUT_ROOT) == "Put s = -1:"


def test_a_translation_may_reorder_the_blanks_and_changes_no_other_catalogue():
    german = Catalogue({"put-root": "{value} für {s} einsetzen:"})
    assert german.text("put-root", s=Name("s"), value=-1) == "-1 für s einsetzen:"
    assert Catalogue().text("put-root", s="s", value=-1) == "Put s = -1:"
    assert german.keys() == Catalogue().keys()


def test_braces_that_are_no_blank_stay_text():
    text = "{s.__class__} {s!r} { } {"
    assert Catalogue({"put-root": text}).pieces(PUT_ROOT) == [text]


def test_a_value_is_not_searched_for_blanks():
    assert Catalogue().text("put-root", s="{value}", value=1) == "Put {value} = 1:"


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"put-rot": "x"}, "did you mean 'put-root'"),
        ({"put-root": "{z}"}, r"blank \{z\}, but its blanks are: \{s\}, \{value\}"),
        ({"step-check": "{t}"}, "its blanks are: none"),
        ({"put-root": 3}, "must be a text"),
    ],
)
def test_a_faulty_translation_is_refused_with_its_key(overrides, message):
    with pytest.raises(UserError, match=message):
        Catalogue(overrides)


def test_no_two_files_define_one_key():
    texts = [f.read_text("utf-8") for f in (files("eigendrill.templates") / "wording").iterdir()]
    keys = Counter(key for text in texts for key in re.findall(r"(?m)^([\w-]+) = ", text))
    assert keys.keys() == Catalogue().keys()
    assert [key for key, count in keys.items() if count > 1] == []
