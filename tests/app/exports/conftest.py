import pytest

from eigendrill.asks.problem import Problem
from eigendrill.exams.key import Key, Slot, Variant

AWKWARD_TITLE = "R&D </text> ]]> {{params.x}} {@t@} [[debug/]] $(touch x) `y` \\(z\\) $5 é\x0b"


def paper(student, name, email, code, A, triangular):
    problems = (
        Problem("transition", A=A),
        Problem("transition", A=triangular),
        Problem("state", A=triangular, x0=[1, 1]),
    )
    return Variant(student, name, email, code, problems)


@pytest.fixture(scope="session")
def key():
    """Ada's answers: [cos t, sin t; -sin t, cos t], then e^(-t) and e^(-2t) on a diagonal."""
    variants = (
        paper(
            "001",
            "Ada Example",
            "ada@example.edu",
            "AAA-AAA",
            [[0, 1], [-1, 0]],
            [[-1, 1], [0, -2]],
        ),
        paper(
            "002", "Bo Sample", "bo@example.edu", "BBB-BBB", [[0, 2], [-2, 0]], [[-1, 2], [0, -3]]
        ),
    )
    slots = (Slot("q1", 1, 10), Slot("q2a", 2, 4), Slot("q2b", 2, 2.5))
    return Key(variants, slots, {"title": AWKWARD_TITLE})


@pytest.fixture(scope="session")
def export(tmp_path_factory):
    """Runs the command on a key, and gives its result and what it was told to write."""
    import typer
    from typer.testing import CliRunner

    from eigendrill.commands.export import command

    app = typer.Typer()
    app.command()(command)

    def run(platform, key, out, *options):
        folder = tmp_path_factory.mktemp("exam é")
        (folder / "key.json").write_text(key.to_json())
        arguments = [platform, str(folder), "--out", str(folder / out), *options]
        return CliRunner().invoke(app, arguments, catch_exceptions=False), folder / out

    return run
