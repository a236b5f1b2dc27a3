"""The command line. Bad input ends in one sentence and a non-zero status, never a traceback."""

from __future__ import annotations

import io
import signal
import sys
from concurrent.futures import BrokenExecutor
from importlib import import_module
from typing import Annotated

import typer

from eigendrill.algebra.errors import AuthorError

COMMANDS = ("init", "exam", "grade", "solve", "check", "practice", "serve", "export")

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
for _name in COMMANDS:
    _module = import_module(f"eigendrill.commands.{_name}")
    app.command(_name, context_settings=getattr(_module, "CONTEXT_SETTINGS", None))(_module.command)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"eigendrill {version('eigendrill')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Generate, print and grade exercises on linear state equations."""


def _stop(number: int, _: object) -> None:
    """Unwind as on Ctrl-C, so that workers are ended and nothing is left half written."""
    sys.exit(128 + number)


def run() -> None:
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a legacy code page has no λ
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        # One that is ignored, as under nohup, stays so.
        if (number := getattr(signal, name, None)) and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, _stop)
    try:
        # On Windows, Click would take a matrix such as "[1 2]" for a pattern of file names.
        app(prog_name="eigendrill", windows_expand_args=False)
    except AuthorError as error:
        sys.exit(f"Error: {error}")
    except BrokenExecutor:
        sys.exit("Error: A worker process was killed, perhaps for lack of memory; try again.")
    except OSError as error:
        place = f": {error.filename}" if error.filename else ""
        sys.exit(f"Error: {error.strerror or error}{place}")
