"""What Moodle and Canvas do to the layout of an answer costs no marks."""

import pytest
from small_class import EMAILS, named_key, right, write_csv

from eigendrill.exams.marking.run import Options, grade_class

A, B, C, D = "exp(-t)", "0", "exp(-t) - exp(-2*t)", "exp(-2*t)"
MOODLE = ["Email address", "Response 1", "Response 2"]
CANVAS = ["email", "41: q1", "4.0", "42: q2", "6.0"]


@pytest.fixture
def marks(tmp_path):
    def marking(header, *cells):
        (tmp_path / "key.json").write_text(named_key().to_json())
        path = write_csv(tmp_path / "r.csv", [header, [EMAILS[0], *cells]])
        outcome = grade_class(tmp_path, path, tmp_path / "out", Options(feedback=False))
        return outcome.results.scripts[0].marks

    return marking


@pytest.mark.parametrize("line_break", ["   ", "      "])
@pytest.mark.parametrize(
    "typed",
    [
        f"{A}, {B}\n{C}, {D}",
        f"[{A} {B}\n({C}) {D}]",
        f"[{A},   {B};   {C},   {D}]",
        f"[{A}    {B}\n({C})    {D}]",
        f"ans =\n\n[            {A},         {B}]\n[{C}, {D}]",
        f"ans =\n\n   {A}         {B}\n   {C}   {D}",
        f"\t\t{A}\n\t\t{B}\n\n\t\t{C}\n\t\t{D}",
    ],
)
def test_moodles_three_spaces(marks, typed, line_break):
    cell = typed.replace("\n", line_break)
    mark = marks(MOODLE, cell, "-")[0]
    assert (mark.verdict, mark.response.typed) == ("correct", cell.strip())


def test_a_wrong_answer_gets_the_credit_that_it_would_have_had(marks):
    typed = f"{A}, {C}\n{B}, {D}"
    flat, whole = (marks(MOODLE, text, "-")[0] for text in (typed.replace("\n", "   "), typed))
    assert (flat.diagnoses, flat.points) == (("transposed",), whole.points)


def test_labels_and_lines_in_one_moodle_cell(marks):
    lines = f"# Question 2\nq2a: {right(0)[1]}\n\nq2b:\n{right(0)[2]}".replace("; ", "\n")
    assert [m.points for m in marks(MOODLE, "-", lines.replace("\n", "   "))] == [0, 2, 4]


@pytest.mark.parametrize(
    "cell",
    [
        f"[{A}\\, {B}; {C}\\, {D}]",
        f"{A}\n\n{B}\n\n{C}\n\n{D}",
        r"\begin{bmatrix} 1\,e^{-t} & 0 \\ e^{-t} - e^{-2t} & e^{-2t} \end{bmatrix}",
        r"[LaTeX: \begin{bmatrix}e^{-t}&0\\(1-e^{-t})e^{-t}&e^{-2t}\end{bmatrix}] "
        "(https://canvas.example/equation_images/%255Cbegin(1-e)e?scale=1)",
    ],
)
def test_canvas_commas_tables_and_equations(marks, cell):
    assert marks(CANVAS, cell, "0", "", "0")[0].verdict == "correct"
