import csv
import io

import pytest
from small_class import EMAILS, LABELS, NAMES, STUDENTS, named_key, read_csv, right, write_csv

from eigendrill.algebra.errors import AuthorError
from eigendrill.commands.grade_summary import summary_lines
from eigendrill.exams.marking.run import Options, grade_class
from eigendrill.exams.setting.roster import read_roster

RESPONSES = [["007", *right(0)], ["008", "", *right(1)[1:]], ["009", "#NAME?", *right(2)[1:]]]
MOODLE = [
    *("Identifier", "Full name", "Email address", "Grade", "Maximum Grade"),
    *("Grade can be changed", "Online text", "Last modified (grade)", "Feedback comments"),
]
CANVAS = [
    ["Student", "ID", "SIS User ID", "Section", "Quiz 2 (70)", "Quiz (71)", "Current Score"],
    ["", "", "", "", "", "Manual Posting (scores hidden from instructors)", ""],
    ["    Points Possible", "", "", "", "5.00", "10.00", "(read only)"],
    ["Núñez, Ana", "8", "007", "A", "-1.00", "", "50"],
    ["Lee, Bo", "41", "008", "A", "3.00", "5.00", "60"],
    ["Student, Test", "99", "", "A", "", "", ""],
]


def worksheet(maximum="20.00"):
    rest = ["", maximum, "Yes", "", "-", ""]
    return [MOODLE, *([f"Participant {9 - k}", NAMES[k], EMAILS[k], *rest] for k in range(3))]


@pytest.fixture
def fill(tmp_path):
    def filling(rows, column=None, options=None, responses=RESPONSES, **dialect):
        (tmp_path / "key.json").write_text(named_key().to_json())
        responses = write_csv(tmp_path / "responses.csv", [["student", *LABELS], *responses])
        book = write_csv(tmp_path / "book.csv", rows, **dialect)
        options = Options(gradebook=book, gradebook_column=column, feedback=False, **options or {})
        filling.outcome = grade_class(tmp_path, responses, tmp_path / "out", options)
        text = (tmp_path / "out" / "gradebook.csv").read_bytes().decode("utf-8-sig")
        messages = [n.message for n in filling.outcome.notices if n.kind == "gradebook"]
        return list(csv.reader(io.StringIO(text))), messages

    return filling


@pytest.mark.parametrize("dialect", [{}, {"encoding": "cp1252", "delimiter": ";"}])
def test_moodle_gets_scaled_grades_and_all_else_as_it_was(fill, dialect):
    expected = worksheet()
    expected[1][3::5] = "20.00", "q1: 4/4, q2a: 2/2, q2b: 4/4"
    expected[2][3::5] = "12.00", "q1: 0/4, q2a: 2/2, q2b: 4/4"
    assert fill(worksheet(), **dialect) == (
        expected,
        [
            "Totals out of 10 were scaled to 20.",
            "No grade for 009 (Cy Park): an answer is still undecided.",
        ],
    )


def test_moodle_keeps_locked_grades_and_a_persons_comments_and_runs_no_formula(fill):
    rows = worksheet()
    rows[1][6], rows[1][8], rows[2][5] = "=1+1", "Well done", "No"
    filled, messages = fill(rows)
    assert filled[1][3:] == ["20.00", "20.00", "Yes", "'=1+1", "-", "Well done"]
    assert filled[2] == rows[2]
    assert "No grade for 008 (Bo Lee): the grade is locked." in messages


def test_only_text_that_would_run_and_is_not_imported_gains_an_apostrophe(fill):
    rows = worksheet()
    rows[1][6], rows[2][6], rows[3][6], rows[3][8] = "-exp(-t)", "-1, -2", "\t=A1", "=kept"
    filled, messages = fill(rows)
    assert [row[6] for row in filled[1:]] == ["'-exp(-t)", "-1, -2", "'\t=A1"]
    assert filled[3][8] == "=kept"
    assert any(message.startswith("Under “Online text”, text that") for message in messages)
    rows = [list(row) for row in CANVAS]
    rows[3][0] = "=HYPERLINK(1)"
    assert fill(rows)[0][3][:5] == ["'=HYPERLINK(1)", "8", "007", "A", "-1.00"]


# Identifier, name, address, grade, maximum, can be changed; then participant, yes and no.
WORKSHEETS = {
    "es": "Identificador|Nombre completo|Dirección de correo|Calificación|Calificación máxima|"
    "La calificación puede ser cambiada|Participante|Sí|No",
    "de": "ID|Vollständiger Name|E-Mail-Adresse|Bewertung|Bestwertung|"
    "Bewertung kann geändert werden|Teilnehmer/in|Ja|Nein",
    "fr": "Identifiant|Nom complet|Adresse de courriel|Note|Note maximale|"
    "La note peut être modifiée|Participant|Oui|Non",
    "pt": "Identificador|Nome completo|Endereço de email|Nota|Nota máxima|"
    "Nota pode ser alterada|Participante|Sim|Não",
    "it": "Identificativo|Nome|Indirizzo email|Valutazione|Valutazione massima|"
    "La valutazione può essere cambiata|Partecipante|Sì|No",
    "ko": "식별자|전체 이름|이메일 주소|성적|최대 성적|Grade can be changed|참가자|예|아니오",
    "ar": "المُعرَّف|الاسم كاملا|عنوان البريد الإلكتروني|الدرجة|أعلى تقدير|يمكن تغيير الدرجة|"
    "المشارك|نعم|لا",
}
UNKNOWN = (
    "Tunnus|Koko nimi|Sähköposti|Arviointi|Enimmäisarvosana|Muutettavissa|Osallistuja|Kyllä|Ei"
)


def translated(words, locked=1):
    *header, participant, yes, no = words.split("|")
    people = ([f"{participant}{k}", NAMES[k], EMAILS[k], "", "12,50"] for k in range(3))
    rows = [[*row, no if k == locked else yes, "-", "-"] for k, row in enumerate(people)]
    return [[*header, "1", "2"], *rows]


@pytest.mark.parametrize("language", WORKSHEETS)
def test_a_worksheet_in_each_language_keeps_its_decimal_mark_and_its_locks(fill, language):
    expected = translated(WORKSHEETS[language])
    expected[1][3] = "12,50"
    filled, messages = fill(translated(WORKSHEETS[language]))
    assert filled == expected
    assert "No grade for 008 (Bo Lee): the grade is locked." in messages


@pytest.mark.parametrize("language", WORKSHEETS)
def test_a_worksheet_as_a_roster_gives_addresses_and_not_participants(tmp_path, language):
    path = write_csv(tmp_path / "book.csv", translated(WORKSHEETS[language]))
    students = read_roster(path, [].append)
    assert [(s.student, s.name) for s in students] == list(zip(EMAILS, NAMES, strict=True))


def test_a_worksheet_in_an_unknown_language_needs_its_column_named_and_no_locks(fill):
    with pytest.raises(AuthorError, match="are read in English, Spanish"):
        fill(translated(UNKNOWN, locked=None))
    with pytest.raises(AuthorError, match="locked, but it cannot be told which"):
        fill(translated(UNKNOWN), "Arviointi")
    with pytest.raises(AuthorError, match="is not a gradebook"):
        fill(translated(UNKNOWN, locked=None), "Sähköposti")
    filled, _ = fill(translated(UNKNOWN, locked=None), "Arviointi")
    assert [row[3] for row in filled[1:]] == ["12,50", "7,50", ""]


def test_a_moodle_scale_is_refused(fill):
    with pytest.raises(AuthorError, match="must be graded in points"):
        fill(worksheet("Fail\nPass"))


def test_canvas_fills_the_assignment_with_the_exams_title(fill):
    expected = [list(row) for row in CANVAS]
    expected[3][5], expected[4][5] = "10.00", "6.00"
    assert fill(CANVAS) == (
        expected,
        [
            "The grade of 008 (Bo Lee) was 5.00 and is now 6.00.",
            "009 (Cy Park) has 6 points but no row in the gradebook.",
        ],
    )


def test_canvas_takes_a_named_assignment_and_leaves_the_excused(fill):
    rows = [list(row) for row in CANVAS]
    rows[3][4] = "EX"
    assert [row[4] for row in fill(rows, "Quiz 2")[0][3:]] == ["EX", "3.00", ""]


def test_canvas_never_guesses_the_assignment(fill):
    with pytest.raises(AuthorError, match=r"with --gradebook-column; it has: Quiz 2 \(70\)"):
        fill([row[:5] for row in CANVAS])


def test_canvas_with_split_names_leaves_a_student_who_was_not_assigned(fill):
    rows = [
        ["LastName", "FirstName", "ID", "SIS Login ID", "Section", "Notes", "Quiz (71)"],
        ["    Points Possible", "", "", "", "", "", "1,000.00"],
        ["Núñez", "Ana", "8", EMAILS[0], "A", "- extra time", ""],
        ["Lee", "Bo", "41", EMAILS[1], "A", "", "N/A"],
        ["de prueba", "Estudiante", "99", "0a" * 20, "A", "", ""],
    ]
    filled, messages = fill(rows)
    assert filled == [*rows[:2], [*rows[2][:-1], "1000.00"], *rows[3:]]
    assert not any("prueba" in message for message in messages)


def book(header, row):
    return [header, *([*NAMES[k].split(), *row(k)] for k in range(3))]


def blackboard(item="Quiz [Total Pts: 20 Score] |71", cells=("Needs Grading", "", "")):
    header = ["First Name", "Last Name", "Username", "Student ID", "Availability", item]
    header += ["Quiz 10 [Total Pts: 50 Score] |72", "Total [Total Pts: up to 70 Score] |1"]
    return book(header, lambda k: [f"u{k}", STUDENTS[k], "Yes", cells[k], "45.00", "45.00"])


def brightspace(item="Quiz Points Grade <Numeric MaxPoints:20 Weight:5 Category:Tests 2>"):
    header = ["First Name", "Last Name", "OrgDefinedId", "Username", "Email", item]
    header += ["Lab Points Grade <Numeric MaxPoints:50>", "End-of-Line Indicator"]
    return book(header, lambda k: [f"#{STUDENTS[k]}", f"#u{k}", "", "", "45", "#"])


def export(item="Assignment: Quiz (Real)", person=("First name", "Last name", "ID number")):
    header = [*person, "Institution", "Department", item, "Course total (Real)"]
    return book(header, lambda k: [STUDENTS[k], "", " Maths ", "-", "45.00"])


BOOKS = {
    "blackboard": (blackboard(), None),
    "brightspace": (brightspace(), None),
    "brightspace retyped": (brightspace("QUIZ POINTS GRADE <NUMERIC MAX POINTS:20>"), None),
    "export": (export(), 20),
    "German export": (export("Test: Quiz (Punkte)", ["Vorname", "Nachname", "ID-Nummer"]), 20),
    "French export": (export("Test\xa0: Quiz (Brut)", ["Prénom", "Nom", "Nom d’utilisateur"]), 20),
}


@pytest.mark.parametrize("name", BOOKS)
@pytest.mark.parametrize("dialect", [{}, {"encoding": "utf-16", "delimiter": "\t"}])
def test_only_the_grades_of_the_item_with_the_exams_title_change(fill, name, dialect):
    rows, maximum = BOOKS[name]
    expected = [list(row) for row in rows]
    expected[1][5], expected[2][5] = "20.00", "12.00"
    assert fill(rows, options={"gradebook_maximum": maximum}, **dialect) == (
        expected,
        [
            "Totals out of 10 were scaled to 20.",
            "No grade for 009 (Cy Park): an answer is still undecided.",
        ],
    )


@pytest.mark.parametrize("name", BOOKS)
def test_each_gradebook_serves_as_a_roster(tmp_path, name):
    students = read_roster(write_csv(tmp_path / "book.csv", BOOKS[name][0]), [].append)
    assert [(s.student, s.name) for s in students] == list(zip(STUDENTS, NAMES, strict=True))


def test_blackboard_gets_every_cell_quoted_and_keeps_an_exemption(fill, tmp_path):
    filled, _ = fill(blackboard("Quiz [Total Pts: 1,000 Score] |71", ["", "Exempt", ""]))
    assert [row[5] for row in filled[1:]] == ["1000.00", "Exempt", ""]
    assert '"Ana","Núñez","u0","007"' in (tmp_path / "out" / "gradebook.csv").read_text("utf-8")


def test_a_file_without_a_maximum_gets_the_points_and_says_so(fill):
    filled, messages = fill(export())
    assert [row[5] for row in filled[1:]] == ["10.00", "6.00", "-"]
    assert "written as they are, out of 10; to scale them, give --gradebook-maximum" in messages[0]


def test_full_marks_never_exceed_an_odd_maximum(fill):
    assert fill(blackboard("Quiz [Total Pts: 6.666 Score] |71"))[0][1][5] == "6.666"


@pytest.mark.parametrize(
    ("rows", "column", "cause"),
    [
        (
            book(["First name", "Last name", "ID", "Quiz", "Lab"], lambda k: [k, "", 45]),
            "Quiz",
            "is not a gradebook",
        ),
        (blackboard(), "Total", "is calculated by the platform"),
        (blackboard(), "Availability", "is not an item with points"),
        (blackboard("Exam [Total Pts: 20 Score] |71"), "Quiz 1", "has no column 'Quiz 1'"),
        (blackboard("Quiz [Total Pts: 20 Text] |71"), None, "must be graded in points"),
        (blackboard("Quiz [Total Pts: 20 Percentage] |71"), None, "shown as Score"),
        (blackboard("Quiz [Total Pts: 0 Score] |71"), None, "is '0'; it must be graded in points"),
        (blackboard("Quiz [Puntos totales: 20 Puntuación] |71"), None, "set to English"),
        (brightspace("Quiz Points Grade <PassFail MaxPoints:20>"), None, "graded in points"),
        (brightspace("Quiz Weighted Grade <Numeric MaxPoints:20>"), "Quiz", "not an item"),
        (brightspace("Quiz Points Grade <Numeric Max:20>"), None, "the maximum of .* is ''"),
        (export("Quiz (Percentage)"), None, "display type Real"),
        (export(), "Course total", "is calculated by the platform"),
        (CANVAS, "Current Score", "Canvas would not import it"),
        (CANVAS[:2] + CANVAS[3:], None, 'no row "Points Possible"'),
        (worksheet(), "Maximum Grade", "is not an item with points"),
        ([MOODLE, ["Participant 1", "Di", "di@example.edu", "", "9.00"]], None, "Nobody in"),
    ],
)
def test_what_cannot_take_the_grades_is_refused_with_the_cause(fill, tmp_path, rows, column, cause):
    with pytest.raises(AuthorError, match=cause):
        fill(rows, column)
    assert not (tmp_path / "out").exists()


def test_a_maximum_that_contradicts_the_file_is_refused(fill):
    with pytest.raises(AuthorError, match="is 20, so leave out --gradebook-maximum"):
        fill(blackboard(), options={"gradebook_maximum": 25})


def test_an_unreadable_answer_waits_for_a_decision(fill, tmp_path):
    responses = [["007", *right(0)], ["008", "[1, 2", *right(1)[1:]]]

    def grade(decision="", **options):
        if decision:
            overrides = f"student,question,points,answer,comment\n008,q1,{decision}\n"
            (tmp_path / "out" / "overrides.csv").write_text(overrides)
        filled, messages = fill(worksheet(), options=options, responses=responses)
        return filled[2][3], any("008 (Bo Lee): q1 could not be read" in m for m in messages)

    assert grade() == ("", True)
    assert grade(unreadable_is_zero=True) == ("12.00", False)
    assert [n.message for n in fill.outcome.notices if n.kind == "written-off"] == [
        "q1 of 008 (Bo Lee)"
    ]
    assert grade("1,,") == ("14.00", False)
    assert grade(",[1 2,") == ("", True)
    assert grade(",,No answer.") == ("12.00", False)
    responses[1][1] = "[1, 3"
    assert grade() == ("", True)


def test_the_command_shows_some_filled_rows(fill, tmp_path):
    fill(blackboard())
    assert (
        "gradebook.csv has 2 grades under “Quiz [Total Pts: 20 Score] |71” of Blackboard's Grade "
        "Center\n  007 (Ana Núñez): 10 of 10 -> 20.00 of 20\n  008 (Bo Lee): 6 of 10 -> 12.00 of 20"
    ) in "\n".join(summary_lines(fill.outcome, tmp_path))


@pytest.mark.parametrize("is_zero", [False, True])
def test_grades_csv_has_a_note_exactly_where_the_gradebook_has_no_grade(fill, tmp_path, is_zero):
    responses = [["007", *right(0)], ["008", "[e^(", *right(1)[1:]]]
    filled, _ = fill(worksheet(), options={"unreadable_is_zero": is_zero}, responses=responses)
    grades = read_csv(tmp_path / "out" / "grades.csv")
    assert [row["status"] for row in grades] == ["marked", "marked", "missing"]
    assert [not row["note"] for row in grades] == [bool(row[3]) for row in filled[1:]]
    assert grades[1]["note"].startswith("Not final: q1 could not be read") != is_zero
