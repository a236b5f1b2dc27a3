"""What is to be printed, in what style, and what comes back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from eigendrill.asks.problem import Problem

KINDS = ("sheets", "solutions", "answers")
ENGINE_NAMES = {"latex": "LaTeX", "typst": "Typst"}
ENGINES = ("auto", *ENGINE_NAMES)
# Width and height in millimetres.
PAPER_SIZES = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}


@dataclass(frozen=True, slots=True)
class Style:
    """Every text here is printed as it stands; none of it is read as LaTeX or Typst."""

    paper: str = "a4"
    title: str = ""
    course: str = ""
    date: str = ""
    instructions: str = ""
    state: str = "x"
    imaginary: str = "i"
    templates: Path | None = None
    wording: Mapping[str, str] = field(default_factory=dict)
    plots: bool = True
    duplex: bool = True

    @property
    def letters(self) -> dict[str, str]:
        """The names to respell, as the formula writers take them."""
        return {"x": self.state, "X": self.state.upper(), "i": self.imaginary}


@dataclass(frozen=True, slots=True)
class Part:
    """Points are not printed where they are None."""

    problem: Problem
    points: float | None = None
    method: str | None = None
    form: str | None = None


@dataclass(frozen=True, slots=True)
class Question:
    parts: tuple[Part, ...]


@dataclass(frozen=True, slots=True)
class Paper:
    """One variant. With no name, the sheet leaves the name and the id for the student to write."""

    student: str
    name: str
    code: str
    questions: tuple[Question, ...]


@dataclass(frozen=True, slots=True)
class Rendered:
    """`pages` holds each paper's pages in the PDF, counted from 0, without any blank back."""

    tex_bytes: bytes  # UTF-8: as a str, one Cyrillic name would double the size of a whole class
    pdf: bytes
    engine: str
    warnings: tuple[str, ...] = ()
    pages: tuple[range, ...] = ()

    @property
    def tex(self) -> str:
        return self.tex_bytes.decode()


@dataclass(frozen=True, slots=True)
class Compiled:
    """What one run of an engine gives. `pages` is empty where the papers share their pages."""

    pdf: bytes
    pages: list[range]
    warnings: list[str]
