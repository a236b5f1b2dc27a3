"""An instructor's own templates, and what they are told when one is at fault."""

import re
from io import BytesIO
from pathlib import Path

import pytest
from pypdf import PdfReader

from eigendrill import Problem
from eigendrill.algebra.errors import AuthorError
from eigendrill.documents import latex
from eigendrill.documents.papers import Paper, Part, Question, Style
from eigendrill.documents.rendering import render

PAPERS = [Paper("7", "Lee & Park", "ABC", (Question((Part(Problem("transition", A=[[2]]), 1),)),))]
SHEETS = {"latex": "latex/sheets.tex.j2", "typst": "typst/sheets.typ.j2"}
GUIDE = Path(__file__).parents[2] / "docs" / "templates.md"


def sheet(folder, engine="auto"):
    return render("sheets", PAPERS, Style(title="Midterm", templates=folder), engine)


def text_of(rendered):
    return " ".join(PdfReader(BytesIO(rendered.pdf)).pages[0].extract_text().split())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_template_replaces_ours_and_may_use_files_beside_it(engine, own_templates, encoding):
    include = {"latex": r"\input{motto}", "typst": '#include "motto.typ"'}[engine]
    files = {SHEETS[engine]: f"Élève << name >>\r\n{include}\r\n".encode(encoding)}
    files |= {"latex/motto.tex": "Per aspera", "typst/motto.typ": "Per aspera"}
    rendered = sheet(own_templates(files))
    assert (rendered.engine, rendered.warnings) == (engine, ())
    assert text_of(rendered) == "Élève Lee & Park Per aspera"


def test_the_examples_in_the_guide_change_one_block(engine, own_templates):
    examples = re.findall(r"```jinja\n(.*?)```", GUIDE.read_text(encoding="utf-8"), re.DOTALL)
    files = dict(zip(SHEETS.values(), examples, strict=True))
    text = text_of(sheet(own_templates(files), engine))
    assert text.startswith("Example University Midterm")
    assert "Question 1" in text


def test_spaces_after_a_statement_start_no_paragraph(own_templates):
    rendered = sheet(own_templates({SHEETS["latex"]: "a\n<% if 1 %>  \nb\n<% endif %>"}), "typst")
    assert "\na\nb\n" in rendered.tex


def test_templates_that_go_unused_are_reported(own_templates):
    (warning,) = sheet(own_templates({SHEETS["latex"]: "x"}), "typst").warnings
    assert "standard layout" in warning


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"typst/sheet.typ.j2": ""}, "did you mean 'typst/sheets.typ.j2'"),
        ({"sheets.typ.j2": ""}, "did you mean 'typst/sheets.typ.j2'"),
        ({"typst/sheets.typ": ""}, "did you mean 'typst/sheets.typ.j2'"),
        ({SHEETS["typst"]: "a\n<% if %>"}, r"sheets.typ.j2, line 2: Expected an expression"),
        ({SHEETS["typst"]: "a\n\n<< nmae >>"}, "line 3: 'nmae' is undefined"),
        ({SHEETS["typst"]: '<< say("nothing") >>'}, "line 1: the wording has no sentence"),
        ({SHEETS["typst"]: '<% include "x.j2" %>'}, "line 1: there is no template x.j2"),
        ({SHEETS["typst"]: "<< say.__self__.x >>"}, "unsafe"),
        ({SHEETS["typst"]: "é".encode("cp1252")}, "save it as UTF-8"),
        (
            {SHEETS["typst"]: "a #nothing b"},
            'unknown variable: nothing. The line is "a #nothing b"',
        ),
    ],
)
def test_a_faulty_template_gets_one_sentence(own_templates, files, message):
    with pytest.raises(AuthorError, match=message):
        sheet(own_templates(files))


def test_a_missing_folder_is_refused(tmp_path):
    with pytest.raises(AuthorError, match="does not exist"):
        sheet(tmp_path / "nowhere")


def test_a_tex_error_shows_the_line_that_matters(needs_latex, own_templates):
    with pytest.raises(AuthorError) as caught:
        sheet(own_templates({SHEETS["latex"]: "Fine.\nDear \\nonsense{} reader\n"}))
    expected = r'Undefined control sequence. The line is "Dear \nonsense{} reader".'
    assert str(caught.value) == f"pdflatex failed: {expected}"


def test_tex_has_no_shell_escape(needs_latex, own_templates):
    rendered = sheet(own_templates({SHEETS["latex"]: r"Shell escape: \the\pdfshellescape"}))
    assert text_of(rendered) == "Shell escape: 0"


def test_tex_reads_nothing_outside_its_folder(needs_latex, own_templates, tmp_path):
    (tmp_path / "outside.tex").write_text("private")
    template = rf"\input{{{tmp_path.as_posix()}/outside.tex}}"
    with pytest.raises(AuthorError, match="not found"):
        sheet(own_templates({SHEETS["latex"]: template}))


def test_tex_is_stopped_if_it_loops(needs_latex, own_templates, monkeypatch):
    monkeypatch.setattr(latex, "SECONDS_A_RUN", 1)
    with pytest.raises(AuthorError, match="stopped after 1 seconds"):
        sheet(own_templates({SHEETS["latex"]: r"\def\again{\again}\again"}))
