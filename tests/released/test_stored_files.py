"""exam/ is an exam of every kind of question, as version 0.1.0 set and marked it."""

import json
import shutil

import pytest
from released.observations import EXAM, build, load, run, table


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(EXAM, tmp_path / "exam")


def marks(results):
    lines = (results / "details.jsonl").read_text(encoding="utf-8").splitlines()
    kept = ("student", "question", "verdict", "score", "points", "diagnoses", "override")
    return [
        {name: record[name] for name in kept if name in record}
        for record in map(json.loads, lines)
        if "student" in record
    ]


def test_the_class_is_marked_as_before_with_its_overrides(folder):
    said = run(folder, "grade", ".", "responses.csv", "--out", "results", "--no-feedback")
    before, after = EXAM / "results", folder / "results"
    assert "moved" not in said
    assert len(marks(before)) == 2 * 13
    assert marks(after) == marks(before)
    for name in ("grades.csv", "overrides.csv"):
        for old, new in zip(table(before / name), table(after / name), strict=True):
            assert old.items() <= new.items()


def test_the_exam_file_gives_the_same_key_again(folder):
    (folder / "key.json").unlink()
    build(folder, "--roster", "roster.csv")
    old, new = load(EXAM / "key.json"), load(folder / "key.json")
    assert new["variants"] == old["variants"]
    assert old["settings"].items() <= new["settings"].items()
    for member in ("slots", "recipes"):
        for before, after in zip(old[member], new[member], strict=True):
            assert before.items() <= after.items()
