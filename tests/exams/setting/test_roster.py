import pytest

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.setting.roster import read_roster

CLASS = [("007", "Ada Example"), ("008", "Bo Sample")]
ROSTERS = {
    "plain": "student,name\n007,Ada Example\n008,Bo Sample\n",
    "untidy": "Class list\n\n NAME ;Student\n Ada  Example;007\n;\nBo Sample;008;\n",
    "repeated": "student,name\n007,Ada Example\nstudent,name\n008,Bo Sample\n007,Ada Example\n",
    "pasted": "```\nstudent,name\n---,---\n007,Ada Example\n008,Bo Sample\n```\n",
    "moodle": (
        "First name,Last name,ID number,Email address\n"
        "Ada,Example,007,a@example.edu\nBo,Sample,008,b@example.edu\n"
    ),
    "name and surname": "ID,Surname,Name\n007,Example,Ada\n008,Sample,Bo\n",
    "canvas in Spanish, with split names": (
        "LastName,FirstName,ID,SIS User ID,SIS Login ID,Section\n    Points Possible,,,,,\n"
        f"Example,Ada,51,007,a,A\nSample,Bo,52,008,b,A\nde prueba,Estudiante,99,,{'0a' * 20},A\n"
    ),
    "moodle in Spanish": "Nombre,Apellido(s),Número de ID\nAda,Example,007\nBo,Sample,008\n",
    "moodle in Korean": "이름,성,id 번호\nExample,Ada,007\nSample,Bo,008\n",
    "brightspace without ids": "OrgDefinedId,Username,Name\n#,#007,Ada Example\n#,#008,Bo Sample\n",
    "web page": (
        "<html><body><table><tr><td><h1>Class</h1><tr><td><table><tr><th>Student&nbsp;ID<th>Name"
        '<tr><td>007<td><img src="a.png"><a href="#">Ada\n Example</a><tr><td>008<td>Bo Sample'
        "</table></table>"
    ),
    "canvas": (
        "Student,ID,SIS User ID,Section,Quiz (1)\n,,,,Manual Posting\n    Points Possible,,,,10\n"
        'Ada Example,51,007,A,\nBo Sample,52,008,A,\n"Student, Test",99,,A,\n'
    ),
}


def read(tmp_path, text, **options):
    (tmp_path / "roster.csv").write_text(text, encoding="utf-8")
    notes = []
    students = read_roster(tmp_path / "roster.csv", notes.append, **options)
    return [(student.student, student.name) for student in students], " ".join(notes)


@pytest.mark.parametrize("kind", ROSTERS)
def test_every_layout_gives_the_same_class(tmp_path, kind):
    assert read(tmp_path, ROSTERS[kind])[0] == CLASS


def test_an_empty_id_column_gives_way_to_the_next_and_the_choice_is_told(tmp_path):
    students, notes = read(tmp_path, "Full name,ID number,Email address\nAda,,a@example.edu\n")
    assert students == [("a@example.edu", "Ada")]
    assert '"Email address"' in notes


def test_a_row_without_a_name_is_pointed_out(tmp_path):
    assert "no name for 008" in read(tmp_path, "student,name\n007,Ada\n008\n")[1]


@pytest.mark.parametrize(
    "last", ["Total", "TOTAL:,2", ",Total: 2", "2 students", "Count,2\nSum,15"]
)
def test_a_row_of_totals_gets_no_sheet(tmp_path, last):
    students, notes = read(tmp_path, ROSTERS["plain"] + last)
    assert students == CLASS
    assert "row 4" in notes


@pytest.mark.parametrize("last", [("sum", "Su M"), ("009", "Sum")])
def test_a_student_is_not_taken_for_a_row_of_totals(tmp_path, last):
    assert read(tmp_path, ROSTERS["plain"] + ",".join(last)) == ([*CLASS, last], "")


@pytest.mark.parametrize(
    "text", ["netid\nab1\nsum12", "netid\nbo\nsuma", "name,student\nBo,1001\nSuma,1002"]
)
def test_a_login_or_a_name_that_also_means_a_sum_gets_a_sheet(tmp_path, text):
    assert len(read(tmp_path, text)[0]) == 2


def test_ids_that_were_saved_as_decimals_are_whole_again(tmp_path):
    students, notes = read(tmp_path, "student;name\n1001.0;Ada\n1002,00;Bo\nx7;Cy\n")
    assert [id_ for id_, _ in students] == ["1001", "1002", "x7"]
    assert "1001.0 are read as 1001" in notes
    students, _ = read(tmp_path, "student,name\n1.0,Ada\n1.1,Bo\n")
    assert [id_ for id_, _ in students] == ["1.0", "1.1"]


def test_columns_can_be_named(tmp_path):
    text = "Nom,Matricule\nAda Example,007\nBo Sample,008\n"
    assert read(tmp_path, text, id_column="matricule", name_column="Nom") == (CLASS, "")
    with pytest.raises(AuthorError, match="did you mean 'Matricule'"):
        read(tmp_path, text, id_column="matricul", name_column="Nom")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("007,Ada\n008,Bo\n", "has no header"),
        ("student,name\n", "no students"),
        ("name,group\nAda,1\n", "no column of student ids"),
        ("student,name\n007,Ada\n\n,Bo\n", r"row 4 \(Bo\) has no id"),
        ("student,name\n007,Ada\n7,Bo\n", "rows 2 and 3 have the same id"),
        ("student,name\n007,Example, Ada\n", "more cells than the header"),
        ("student,name\n2.02601E+11,Ada\n", "a spreadsheet has altered"),
        ('student,name\n"1,001",Ada\n', "a spreadsheet has altered"),
    ],
)
def test_a_faulty_roster_is_refused_with_the_cause(tmp_path, text, cause):
    with pytest.raises(AuthorError, match=cause):
        read(tmp_path, text)


def test_staff_get_no_sheet_and_are_listed_and_so_are_unknown_roles(tmp_path):
    students, notes = read(
        tmp_path,
        'Name,Student ID,Roles\nAda Example,007,"Non-editing teacher, Student"\n'
        "Bo Sample,008,Auditor\nCy Madeup,,TA\nDee Invented,1,Trainer/in\n",
    )
    assert students == CLASS
    assert "get no sheet: Cy Madeup (TA), Dee Invented (Trainer/in)." in notes
    assert "get a sheet, as students do: Auditor." in notes


def test_moodle_in_an_unknown_language_is_named(tmp_path):
    with pytest.raises(AuthorError, match="Moodle's files are read in English, Spanish"):
        read(tmp_path, "Etunimi,Sukunimi,Tunnistenumero\nAda,Example,007\n")


def test_a_million_rows_are_refused(tmp_path):
    with pytest.raises(AuthorError, match="has more than 100,000 rows, which is the limit"):
        read(tmp_path, "student,name\n" + "7,Ada\n" * 1_000_000)
