"""Exam sheets, worked solutions and answer keys, as LaTeX and as PDF."""

from eigendrill.generator.documents.binding import split
from eigendrill.generator.documents.papers import Paper, Part, Question, Rendered, Style
from eigendrill.generator.documents.rendering import render

__all__ = ["Paper", "Part", "Question", "Rendered", "Style", "render", "split"]
