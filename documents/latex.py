"""The LaTeX document round the papers, and pdflatex run on it in a folder of its own."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from pylatex import Document, NoEscape, Package

from eigendrill.algebra.errors import AuthorError
from eigendrill.documents.characters import declarations
from eigendrill.documents.papers import Compiled, Style
from eigendrill.documents.source import FONT_SIZES, MARGIN
from eigendrill.documents.templating import workspace

SECONDS_A_RUN = 120
_MOST_RUNS = 3
_BODY = "% The papers."
# These stay whatever the templates do: the generated text needs them, and so does the page count.
_DEFINITIONS = r"""
% One student's pages, numbered from 1.
\newcounter{variant}
\newenvironment{variant}{\stepcounter{variant}\setcounter{page}{1}}{%
  \clearpage\typeout{Pages of this variant: \the\numexpr\value{page}-1\relax}}
% For printing on both sides: the next variant starts on a fresh leaf.
\newcommand{\finishleaf}{\ifodd\value{page}\else\null\thispagestyle{empty}\clearpage\fi}

% A drawing, in points. Its lines are PDF path operators, in tenths of a point.
\newenvironment{drawing}[2]{%
  \setlength{\unitlength}{1bp}\fontsize{8}{10}\selectfont\begin{picture}(#1,#2)}{\end{picture}}
\newcommand{\strokes}[1]{\put(0,0){\pdfliteral{q .1 0 0 .1 0 0 cm 1 j #1 Q}}}
\def\atl(#1)#2{\put(#1){\makebox[0pt][l]{#2}}}
\def\atc(#1)#2{\put(#1){\makebox[0pt][c]{#2}}}
\def\atr(#1)#2{\put(#1){\makebox[0pt][r]{#2}}}
"""
_PAGES = re.compile(r"^Pages of this variant: (\d+)", re.MULTILINE)
_OVERFULL = re.compile(r"^Overfull \\hbox \(([\d.]+)pt", re.MULTILINE)
_NO_GLYPH = re.compile(r"^Missing character: There is no (.+?) in font (?!nullfont)", re.MULTILINE)
_ERROR = re.compile(r"^! ?(.+)$", re.MULTILINE)
_CONTEXT = re.compile(r"^l\.\d+ (.*)\n(.*)$", re.MULTILINE)


class LatexFailed(AuthorError):
    """pdflatex stopped. Another engine may still be able to set the same papers."""


def pdflatex() -> str | None:
    return shutil.which("pdflatex")


def frame(kind: str, style: Style, preamble: str, characters: set[str]) -> tuple[str, str]:
    """The text before and after the papers. `characters` are those that the papers hold."""
    size = FONT_SIZES[kind]
    document = Document(
        document_options=[f"{max(size, 10)}pt", f"{style.paper}paper", "fleqn"],
        font_size="small" if size < 10 else "normalsize",
        indent=True,
    )
    # PyLaTeX's page numbers need a package that a small installation lacks.
    document.packages.discard(Package("lastpage"))
    document.packages.append(Package("geometry", options=f"margin={MARGIN}mm"))
    document.packages.append(Package("amsmath"))
    taught = "\n".join(declarations(characters | set(preamble)))
    document.preamble.append(NoEscape("\n".join([_DEFINITIONS, taught, preamble])))
    document.append(NoEscape(f"\n{_BODY}"))
    before, _, after = document.dumps().rpartition(_BODY)
    return before, after.lstrip("%") + "\n"


def variant(body: str, fresh_leaf: bool) -> str:
    ending = "\\finishleaf\n" if fresh_leaf else ""
    return f"\\begin{{variant}}\n{body.rstrip()}\n\\end{{variant}}\n{ending}\n"


def compile_latex(tex: str, style: Style, fresh_leaf: bool) -> Compiled:
    with workspace("latex", style.templates) as folder:
        (folder / "papers.tex").write_text(tex, encoding="utf-8")
        for _ in range(_MOST_RUNS):
            log = _run(folder)
            if "Rerun to get" not in log:
                break
        if not (folder / "papers.pdf").is_file():
            raise LatexFailed("pdflatex made no pages; a template may be empty.")
        pdf = (folder / "papers.pdf").read_bytes()
    return Compiled(pdf, _ranges(list(map(int, _PAGES.findall(log))), fresh_leaf), _warnings(log))


def _run(folder: Path) -> str:
    options = ["-no-shell-escape", "-interaction=batchmode", "-halt-on-error"]
    settings = {"openin_any": "p", "openout_any": "p", "max_print_line": "1000"}
    try:
        finished = subprocess.run(
            [pdflatex() or "pdflatex", *options, "papers.tex"],
            cwd=folder,
            env=os.environ | settings,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=SECONDS_A_RUN,
            check=False,
        )
    except subprocess.TimeoutExpired:
        message = f"pdflatex was stopped after {SECONDS_A_RUN} seconds; a template may loop."
        raise LatexFailed(message) from None
    except OSError as error:
        raise LatexFailed(f"pdflatex cannot be started: {error.strerror}.") from None
    written = folder / "papers.log"
    output = written.read_bytes() if written.is_file() else finished.stdout + finished.stderr
    log = output.decode(errors="replace").replace("\r\n", "\n")
    if finished.returncode:
        raise LatexFailed(f"pdflatex failed: {_cause(log)}")
    return log


def _cause(log: str) -> str:
    if not (error := _ERROR.search(log)):
        return (log.strip().splitlines() or ["it gave no reason."])[-1]
    context = _CONTEXT.search(log, error.end())
    line = f' The line is "{(context[1] + context[2].strip()).strip()}".' if context else ""
    return f"{error[1].rstrip('. ')}.{line}"


def _ranges(counts: Sequence[int], fresh_leaf: bool) -> list[range]:
    ranges, start = [], 0
    for count in counts:
        ranges.append(range(start, start + count))
        start += count + (count % 2 if fresh_leaf else 0)
    return ranges


def _warnings(log: str) -> list[str]:
    warnings = [f"A font of pdflatex has no character {c}." for c in set(_NO_GLYPH.findall(log))]
    if overfull := [float(points) for points in _OVERFULL.findall(log)]:
        warnings.append(f"A line runs {max(overfull) * 0.3515:.1f} mm past the margin.")
    return sorted(warnings)
