import os
from pathlib import Path

import pytest

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.atomic import sweep, write_atomically, write_together
from eigendrill.exams.files.locks import _lock_by_marker, locked
from eigendrill.exams.files.names import file_stems


def test_an_interrupted_run_leaves_every_earlier_file_and_no_litter(tmp_path):
    first = tmp_path / "first.txt"
    first.write_text("earlier")

    def files():
        yield first, "later"
        assert list(tmp_path.iterdir()) == [first]  # so even a kill would leave nothing
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_together(files())
    assert first.read_text() == "earlier"
    assert list(tmp_path.iterdir()) == [first]


@pytest.fixture
def pair(tmp_path):
    paths = [tmp_path / "key.json", tmp_path / "sheets.pdf"]
    write_together((path, "earlier") for path in paths)
    return paths


def failing_renames(monkeypatch, fault):
    """`fault(source, target)` gives the error, if any, that stands in for that rename."""

    def replace(source, target):
        if error := fault(source, target):
            raise error
        os.replace(source, target)  # noqa: PTH105

    monkeypatch.setattr(Path, "replace", replace)
    monkeypatch.setattr("eigendrill.exams.files.atomic._PAUSES", (0, 0))


def test_an_interrupt_among_the_renames_completes_them(pair, tmp_path, monkeypatch):
    once = [KeyboardInterrupt]
    failing_renames(monkeypatch, lambda old, new: old != new == pair[1] and once and once.pop())
    with pytest.raises(KeyboardInterrupt):
        write_together((path, "later") for path in pair)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["later", "later"]


def test_a_file_held_open_as_on_windows_lets_none_be_replaced(pair, tmp_path, monkeypatch):
    failing_renames(monkeypatch, lambda _, new: new == pair[1] and PermissionError(13, "In use"))
    with pytest.raises(AuthorError, match=r"sheets\.pdf: In use; if another program has it open"):
        write_together((path, "later") for path in pair)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier", "earlier"]


def test_a_file_held_for_a_moment_is_waited_for(pair, monkeypatch):
    twice = [PermissionError, PermissionError]
    failing_renames(monkeypatch, lambda old, new: old != new and twice and twice.pop())
    write_atomically(pair[0], "later")
    assert pair[0].read_text() == "later"


def test_files_too_large_for_the_memory_come_out_whole(tmp_path):
    files = {tmp_path / str(n): bytes([n]) * 3_000_000 * n for n in range(4)}
    write_together(files.items())
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == files


def test_only_our_own_litter_is_swept(tmp_path):
    for name in (".0123456789ab.part", "lecture.part", ".notes.part"):
        (tmp_path / name).touch()
    sweep([tmp_path, tmp_path / "absent"])
    assert sorted(path.name for path in tmp_path.iterdir()) == [".notes.part", "lecture.part"]


def test_a_run_may_write_the_folder_that_it_reads(tmp_path):
    with locked(tmp_path, reading=tmp_path), pytest.raises(AuthorError, match="Another"):
        locked(reading=tmp_path).__enter__()


def test_the_lock_for_windows_excludes_while_its_marker_cannot_be_deleted(tmp_path, monkeypatch):
    def in_use(*_, **__):
        raise PermissionError

    (tmp_path / ".eigendrill-lock").touch()  # of a run that was killed
    with _lock_by_marker(tmp_path, exclusive=True), monkeypatch.context() as windows:
        windows.setattr(Path, "unlink", in_use)
        for exclusive in (True, False):
            with pytest.raises(AuthorError, match="Another eigendrill command"):
                _lock_by_marker(tmp_path, exclusive).__enter__()
    assert list(tmp_path.iterdir()) == []


def test_folders_are_made_and_a_private_file_stays_private(tmp_path):
    path = tmp_path / "new folder é" / "key.json"
    write_atomically(path, b"1")
    path.chmod(0o600)
    mode = path.stat().st_mode
    write_atomically(path, "é\n")
    assert (path.read_bytes(), path.stat().st_mode) == ("é\n".encode(), mode)


def test_an_obstacle_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(AuthorError, match="it is a folder"):
        write_atomically(tmp_path, "")
    with pytest.raises(AuthorError, match="a file stands where its folder should be"):
        write_atomically(tmp_path / "file" / "inner", "")


def test_file_names_are_safe_and_never_collide():
    unsafe = ["../up", "a/b", "a\\b", "a b", "CON", "nul.x", "..", "Иван", "Пётр", "x" * 300, "ADA"]
    stems = file_stems(["007", "ada@example.edu", "ada", *unsafe])
    assert list(stems.values())[:3] == ["007", "ada@example.edu", "ada"]
    assert len({stem.lower() for stem in stems.values()}) == len(stems)
    for stem in stems.values():
        assert stem.isascii() and len(stem) < 100 and not set(stem) & set("/\\ ")
        assert stem.split(".")[0].upper() not in ("", "CON", "NUL")
