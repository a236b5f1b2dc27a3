import pytest

from eigendrill.files.atomic import write_atomically, write_together
from eigendrill.files.names import file_stems
from eigendrill.systems.errors import UserError


def test_an_interrupted_run_leaves_every_earlier_file_and_no_litter(tmp_path):
    first = tmp_path / "first.txt"
    first.write_text("earlier")

    def files():
        yield first, "later"
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_together(files())
    assert first.read_text() == "earlier"
    assert list(tmp_path.iterdir()) == [first]


def test_folders_are_made_and_a_private_file_stays_private(tmp_path):
    path = tmp_path / "new folder é" / "key.json"
    write_atomically(path, b"1")
    path.chmod(0o600)
    mode = path.stat().st_mode
    write_atomically(path, "é\n")
    assert (path.read_bytes(), path.stat().st_mode) == ("é\n".encode(), mode)


def test_an_obstacle_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(UserError, match="it is a folder"):
        write_atomically(tmp_path, "")
    with pytest.raises(UserError, match="a file stands where its folder should be"):
        write_atomically(tmp_path / "file" / "inner", "")


def test_file_names_are_safe_and_never_collide():
    unsafe = ["../up", "a/b", "a\\b", "a b", "CON", "nul.x", "..", "Иван", "Пётр", "x" * 300, "ADA"]
    stems = file_stems(["007", "ada@example.edu", "ada", *unsafe])
    assert list(stems.values())[:3] == ["007", "ada@example.edu", "ada"]
    assert len({stem.lower() for stem in stems.values()}) == len(stems)
    for stem in stems.values():
        assert stem.isascii() and len(stem) < 100 and not set(stem) & set("/\\ ")
        assert stem.split(".")[0].upper() not in ("", "CON", "NUL")
