"""`eigendrill solve`"""

from __future__ import annotations

import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from eigendrill.algebra.errors import AuthorError
from eigendrill.commands.exam import Engine, EngineOption, optional
from eigendrill.systems.errors import suggestion

if TYPE_CHECKING:
    from eigendrill.systems.problem import Problem

# So that a matrix such as "-2 1; 0 -1" is not taken for an option.
CONTEXT_SETTINGS = {"ignore_unknown_options": True}
# With no --ask, the first of these that is given decides.
_IMPLIED_ASKS = (
    (("t1",), "propagate"),
    (("C", "x0"), "output"),
    (("C", "u"), "output"),
    (("ode", "x0"), "output"),
    (("ode", "u"), "output"),
    (("x0",), "state"),
    (("u",), "state"),
    (("B",), "transfer"),
    (("C",), "transfer"),
    (("D",), "transfer"),
    (("ode",), "realization"),
    (("Phi",), "system-matrix"),
)
_WIDEST = 120


def command(
    context: typer.Context,
    matrix: Annotated[
        list[str] | None,
        typer.Argument(metavar="A", help='The matrix, in quotes: "[-2 1; 0 -1]".'),
    ] = None,
    x0: Annotated[str | None, optional('The initial state: "[1; 0]".', "VECTOR")] = None,
    b: Annotated[str | None, optional("The input matrix.", "MATRIX", "--B")] = None,
    c: Annotated[str | None, optional("The output matrix.", "MATRIX", "--C")] = None,
    d: Annotated[str | None, optional("The feedthrough.", "MATRIX", "--D")] = None,
    u: Annotated[str | None, optional('The input: "2", "exp(-t)", "[1; t]".', "VECTOR")] = None,
    t0: Annotated[str | None, optional("The time of x0, if not 0.", "TIME")] = None,
    t1: Annotated[str | None, optional("The time to propagate to.", "TIME")] = None,
    ode: Annotated[str | None, optional("In place of A: \"y'' + 3y' = u\".", "TEXT")] = None,
    phi: Annotated[str | None, optional("In place of A: e^(At).", "MATRIX", "--Phi")] = None,
    parameters: Annotated[str | None, optional('Positive letters: "m, k".', "NAMES")] = None,
    ask: Annotated[str | None, optional("What to find, if not what is implied.", "KIND")] = None,
    method: Annotated[
        str | None, optional("cayley-hamilton, eigenvectors or laplace.", "NAME")
    ] = None,
    pdf: Annotated[Path | None, optional("Also typeset the solution.", "FILE")] = None,
    engine: EngineOption = Engine.auto,
) -> None:
    """Print a worked solution for a system of your own."""
    from eigendrill.exams.setting.idle import idle_data, idle_demands
    from eigendrill.systems.problem import Problem

    options = [name for parameter in context.command.params for name in parameter.opts]
    fields = {"A": _one_matrix(matrix or [], options), "B": b, "C": c, "D": d, "x0": x0, "u": u}
    fields |= {"t0": t0, "t1": t1, "ode": ode, "Phi": phi, "parameters": parameters}
    given = {name: text for name, text in fields.items() if text is not None}
    if not given.keys() & {"A", "ode", "Phi"}:
        raise AuthorError('Give the matrix, as in: eigendrill solve "[-2 1; 0 -1]".')
    problem = Problem.from_dict({"ask": ask or _implied_ask(given), **given})
    typer.echo(_worked(problem, method))
    notes = [*idle_data([problem]), *idle_demands([problem.ask], method, None)]
    if pdf:
        _typeset(problem, method, pdf, engine.value)
    elif engine is not Engine.auto:
        notes.append("--engine has no bearing without --pdf.")
    for note in notes:
        typer.echo(f"Note: {note}", err=True)


def _one_matrix(words: list[str], options: list[str]) -> str | None:
    for word in words:
        if word.startswith("--"):
            name = word.partition("=")[0]
            known = [option for option in options if option.startswith("--")]
            raise AuthorError(f"There is no option {name}; {suggestion(name, known)}")
    if len(words) > 1:
        raise AuthorError('Put each matrix in quotes, as in "[-2 1; 0 -1]" --x0 "[1; 0]".')
    return words[0] if words else None


def _implied_ask(given: Mapping[str, str]) -> str:
    return next((ask for needs, ask in _IMPLIED_ASKS if given.keys() >= {*needs}), "transition")


def _worked(problem: Problem, method: str | None) -> str:
    from eigendrill.documents.terminal import sentence, solution_text
    from eigendrill.generator.worked import answer_line, solve, statement
    from eigendrill.notation.messages import Catalogue

    catalogue, solution = Catalogue(), solve(problem, method)
    steps = [
        (f"{number}. {sentence(step.title, catalogue)}", step.items)
        for number, step in enumerate(solution.steps, 1)
    ]
    sections = [("Problem", statement(problem, method)), *steps, ("Answer", answer_line(problem))]
    width = min(max(shutil.get_terminal_size((100, 24)).columns, 40), _WIDEST)
    return f"{solution_text(sections, catalogue, width)}\n\nAs text: {solution.answer}"


def _typeset(problem: Problem, method: str | None, pdf: Path, engine: str) -> None:
    from eigendrill.commands.exam import ENGINE_NAMES, warn
    from eigendrill.documents.papers import Paper, Part, Question, Style
    from eigendrill.documents.rendering import render
    from eigendrill.exams.files.atomic import write_atomically

    paper = Paper("", "", "", (Question((Part(problem, None, method),)),))
    rendered = render("solutions", [paper], Style(duplex=False), engine)
    write_atomically(pdf, rendered.pdf)
    for warning in rendered.warnings:
        warn(warning)
    typer.echo(f"Wrote {pdf}, typeset with {ENGINE_NAMES[rendered.engine]}.", err=True)
