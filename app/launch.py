"""The `eigendrill` program."""

import sys


def main() -> None:
    # A backend may start `check` once per answer, and loading Typer would double its time.
    if sys.argv[1:] == ["check"]:
        from eigendrill.commands.check import command

        command()
    else:
        from eigendrill.cli import run

        run()
