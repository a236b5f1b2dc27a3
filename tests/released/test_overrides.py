"""Wording and templates that were written for version 0.1.0 still take effect."""

import shutil

from released.observations import EXAM, HERE, build, load, printed_wording, recorded, template_marks


def lost(before, now):
    return {name: gone for name in before if (gone := set(before[name]) - set(now[name]))}


def test_every_key_and_blank_is_accepted_and_printed_where_it_was(tmp_path):
    printed = printed_wording(tmp_path, recorded("wording"))
    assert lost(recorded("printed-wording"), printed) == {}
    assert load(tmp_path / "key.json")["variants"] == load(EXAM / "key.json")["variants"]


def test_every_template_block_and_documented_value_is_printed(tmp_path):
    assert lost(recorded("template-marks"), template_marks(tmp_path)) == {}


def test_copies_of_the_built_in_templates_still_print(tmp_path):
    """The usual way to write a template is to copy ours, with whatever values it uses."""
    shutil.copytree(HERE / "templates", tmp_path, dirs_exist_ok=True)
    build(tmp_path, "--variants", 1)
    (variant,) = load(tmp_path / "key.json")["variants"]
    assert variant["code"] in (tmp_path / "sheets.tex").read_text(encoding="utf-8")
