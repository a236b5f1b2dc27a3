import datetime

import openpyxl
import pytest
from small_class import CODES, EMAILS, LABELS, NAMES, STUDENTS, named_key, right, write_csv

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files.person_columns import IDS, LOGINS
from eigendrill.exams.notices import Notices
from eigendrill.exams.responses.cells import plain_response
from eigendrill.exams.responses.roll import call_roll
from eigendrill.exams.responses.table_rows import table_submissions
from eigendrill.exams.responses.times import instants

KEY = named_key()
HEADER = ["student", *LABELS]
PLAIN = [HEADER, *([STUDENTS[k], *right(k)] for k in range(3))]
EXPECTED = {STUDENTS[k]: dict(zip(LABELS, right(k), strict=True)) for k in range(3)}


def collected(path, rule="last", **columns):
    """Each student's answers that count, and the kinds of notice."""
    notices = Notices()
    submissions = table_submissions(path, KEY, columns, None, notices)
    roll = call_roll(KEY, submissions, rule)
    answers = {
        c.person.student: {label: r.answer for label, r in c.attempts[0].responses.items()}
        for c in roll.candidates
        if c.attempts
    }
    return answers, [notice.kind for notice in notices + roll.notices]


def rows_for(header, row):
    return [header, *map(row, range(3))]


MOODLE = ["Last name", "First name", "Email address", "Status", "Started", "Grade/10.00"]
CANVAS = ["name", "id", "sis_id", "section", "section_id", "submitted", "attempt"]


def moodle_person(k, status="Finished", started="2 March 2027  9:00 AM"):
    return [*NAMES[k].split()[::-1], EMAILS[k], status, started, "Not yet graded"]


def canvas_person(k, attempt=1):
    # Canvas's own id for the first student happens to be the second one's id in the class.
    return [NAMES[k], 8 + 40 * k, STUDENTS[k], "A", 3, "2027-03-02 09:00:00 UTC", attempt]


def canvas_table(titles, row):
    header = [*CANVAS, *(c for n, t in enumerate(titles) for c in (f"{41 + n}: {t}", "1.0"))]
    return rows_for(
        [*header, "n correct", "n incorrect", "score"],
        lambda k: [*canvas_person(k), *(c for text in row(k) for c in (text, "0")), 0, 3, "0.0"],
    )


LAYOUTS = {
    "plain": PLAIN,
    "title and gaps": [["Question 1 was hard"], [], HEADER, [], *PLAIN[1:], ["", "", "", ""]],
    "pasted together": [*PLAIN[:2], HEADER, *PLAIN[2:]],
    "other headings": rows_for(
        ["Q2 (b)", " Student ID ", "Question 1", "2a"],
        lambda k: [right(k)[2], int(STUDENTS[k]), *right(k)[:2]],
    ),
    "by code alone": rows_for(["variant", *LABELS], lambda k: [CODES[k], *right(k)]),
    "one row per answer": [
        ["Question", "Student", "Answer"],
        *(
            [label, STUDENTS[k].lstrip("0" * n), right(k)[n]]
            for n, label in enumerate(["1", "Q2a", "q2b"])
            for k in range(3)
        ),
    ],
    "moodle": [
        *rows_for(
            [
                *MOODLE,
                *(f"{w} {n}" for n in "123" for w in ("Question", "Response", "Right answer")),
            ],
            lambda k: [*moodle_person(k), *(c for text in right(k) for c in ("Find", text, "-"))],
        ),
        ["Overall average", "", "", "", "", "5.00"],
    ],
    "moodle in German": rows_for(
        ["Nachname", "Vorname", "E-Mail-Adresse", "Status", "Antwort 1", "Antwort 2", "Antwort 3"],
        lambda k: [*moodle_person(k)[:3], "Beendet", *right(k)],
    ),
    "moodle with parts in one cell": rows_for(
        [*MOODLE, "Response 1", "Response 2"],
        lambda k: [*moodle_person(k), right(k)[0], "part 1: {}; part 2: {}".format(*right(k)[1:])],
    ),
    "moodle with labelled parts": rows_for(
        [*MOODLE, "Response 1", "Response 2"],
        lambda k: [*moodle_person(k), right(k)[0], "q2a: {}\nq2b: {}".format(*right(k)[1:])],
    ),
    "canvas": canvas_table(["Q2b: x(t)", "Q2a: Φ(t)", "1. Φ(t)"], lambda k: right(k)[::-1]),
    "forms": rows_for(
        [
            *("Timestamp", "Username", "Total score"),
            *(f"{q}: find it{tail}" for q in LABELS for tail in ("", " [Score]", " [Feedback]")),
        ],
        lambda k: [
            *("2027/03/02 9:00:00 AM GMT+1", EMAILS[k], "0.00 / 3"),
            *(c for text in right(k) for c in (text, "-- / 1", "")),
        ],
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("encoding", "delimiter"), [("utf-8-sig", ","), ("utf-16", "\t"), ("utf-8", ";")]
)
def test_every_layout_gives_the_same_answers(tmp_path, layout, encoding, delimiter):
    path = write_csv(tmp_path / "r.csv", LAYOUTS[layout], encoding, delimiter)
    assert collected(path) == (EXPECTED, [])


@pytest.mark.parametrize(
    "rows",
    [
        canvas_table(["2x2 system", "Find Φ", "Find x"], right),
        rows_for(
            ["Timestamp", "Email Address", "Score", "Your answer", "Your answer", "Your answer"],
            lambda k: ["3/2/2027 9:00:00", EMAILS[k], "0 / 3", *right(k)],
        ),
    ],
)
def test_untitled_questions_are_taken_in_order_and_that_is_said(tmp_path, rows):
    assert collected(write_csv(tmp_path / "r.csv", rows)) == (EXPECTED, ["columns"])


def test_columns_can_be_named_by_heading_start_or_number(tmp_path):
    rows = rows_for(["Matrikel", "Erste Aufgabe", "X", "X"], lambda k: [STUDENTS[k], *right(k)])
    path = write_csv(tmp_path / "r.csv", rows)
    assert collected(path, student="matrikel", q1="Erste", q2a="3", q2b="4") == (EXPECTED, [])
    with pytest.raises(AuthorError, match="'X' fits columns 3 and 4"):
        collected(path, student="Matrikel", q2a="X")
    with pytest.raises(AuthorError, match="no column 'Matrikle'; did you mean 'Matrikel'"):
        collected(path, student="Matrikle")
    with pytest.raises(AuthorError, match="--column student= needs a heading"):
        collected(path, student="")
    with pytest.raises(AuthorError, match="cannot name 'studnet'; did you mean 'student'"):
        collected(path, studnet="Matrikel")


@pytest.mark.parametrize(
    ("header", "message"),
    [
        (["who", *LABELS], "no column that says whose"),
        (["student", "q1", "q2a", "last one"], "no column for q2b: name it with --column q2b="),
        (["student", "q1", "q2a", "Q1"], "columns 2 and 4 are both headed q1"),
        (["student", "q1", "q2a", "q2b score"], "no column for q2b"),
        (["ID number", "Response 1", "Response 2", "Response 3", "Response 4"], "no column for q1"),
    ],
)
def test_a_doubtful_header_is_refused(tmp_path, header, message):
    with pytest.raises(AuthorError, match=message):
        collected(write_csv(tmp_path / "r.csv", [header, ["x7", "a", "b", "c"]]))


def test_a_forms_own_numbering_is_not_taken_for_ours(tmp_path):
    header = ["Timestamp", "1. Your id", "2. Find Φ", "3. Find Φ", "4. Find x"]
    path = write_csv(tmp_path / "r.csv", rows_for(header, lambda k: ["", STUDENTS[k], *right(k)]))
    assert collected(path, student="2") == (EXPECTED, ["columns"])
    rows = rows_for([*header, "Email"], lambda k: ["", STUDENTS[k], *right(k), EMAILS[k]])
    with pytest.raises(AuthorError, match="no column for q1, q2a, q2b"):
        collected(write_csv(path, rows))


def test_a_question_may_have_no_column(tmp_path):
    path = write_csv(tmp_path / "r.csv", [row[:3] for row in PLAIN])
    assert collected(path)[1] == ["no-column"]
    assert collected(path, q2b="")[1] == []


def test_canvas_blanks_become_the_cells_of_a_matrix(tmp_path):
    rows = canvas_table(LABELS, lambda k: ["e^-t,0\\,5,,1", "[1,2],[3,4]", "x2 = 1, x1 = 2"])
    assert collected(write_csv(tmp_path / "r.csv", rows))[0]["007"] == {
        "q1": (("e^-t", "0,5"), ("", "1")),
        "q2a": "[1,2],[3,4]",
        "q2b": "x2 = 1, x1 = 2",
    }


@pytest.mark.parametrize(("rule", "counted"), [("last", "noon"), ("first", "morning")])
def test_moodle_attempts_are_ordered_by_time(tmp_path, rule, counted):
    rows = [
        [*MOODLE, "Response 1", "Response 2", "Response 3"],
        [*moodle_person(0, started="2 March 2027  12:30 PM"), "noon", "-", "-"],
        [*moodle_person(0, started="2 March 2027  9:00 AM"), "morning", "-", "-"],
        [*moodle_person(0, "In progress", "3 March 2027  9:00 AM"), "draft", "-", "-"],
    ]
    assert collected(write_csv(tmp_path / "r.csv", rows), rule)[0]["007"]["q1"] == counted


@pytest.mark.parametrize(("rule", "counted"), [("last", "b"), ("first", "a")])
def test_answering_one_question_again_keeps_the_others(tmp_path, rule, counted):
    rows = [["student", "question", "answer"], ["7", "q1", "a"], ["7", "q2a", "c"]]
    rows += [["007", "q1", "b"], ["007", "q9", "d"]]
    assert collected(write_csv(tmp_path / "r.csv", rows), rule) == (
        {"007": {"q1": counted, "q2a": "c"}},
        ["unknown-question"],
    )


@pytest.mark.parametrize(
    "texts",
    [
        ["3/31/2027 23:00:00", "4/1/2027 1:00:00"],
        ["31/3/2027 23:00:00", "1/4/2027 1:00:00"],
        ["2/3/2027 23:00", "3/3/2027 1:00"],
        ["01.02.2027 10:00", "02.01.2028 09:00"],
        ["2027/03/02 12:10:00 AM GMT+1", "2027/03/02 1:00:00 AM GMT+1"],
        ["2027-03-02T09:00:00Z", "2027-03-02T10:00:00Z"],
        ["Tuesday, 30 March 2027, 9:00 PM", "April 1 2027 8:00 AM"],
        ["martes, 30 de marzo de 2027, 9:00 a. m.", "martes, 30 de marzo de 2027, 1:00 p. m."],
        ["31. Dezember 2026  23:00", "1. März 2027  09:00"],
        ["30 juin 2027  23:00", "1 juillet 2027  09:00"],
        ["30 de setembro de 2027 às 23:00", "1 de outubro de 2027 às 09:00"],
        ["31 maggio 2027  23:00", "1 giugno 2027  09:00"],
        ["2 3월 2027  11:00 오후", "1 4월 2027  9:00 오전"],
        ["2027. 3. 2 오전 9:00:00", "2027. 3. 2 오후 1:00:00"],
        ["٢ مارس ٢٠٢٧، ٩:٠٠ ص", "٢ مارس ٢٠٢٧، ١:٠٠ م"],
        ["31 تشرين الأول 2027، 9:00 PM", "1 تشرين الثاني 2027، 9:00 AM"],
    ],
)
def test_times_are_put_in_order(texts):
    earlier, later = instants(texts)
    assert earlier < later


@pytest.mark.parametrize(
    "text", ["#NAME?", "#¿NOMBRE?", "#DIV/0!", "#N/A", "Err:509", "02-Jan", "1. Feb", "1/2/2027"]
)
def test_what_a_spreadsheet_leaves_is_not_taken_for_an_answer(text):
    assert "spreadsheet" in plain_response(text).damage


@pytest.mark.parametrize("text", ["1/2", "-1, -2", "1/2/3", "3-2", "2 sec t", "0.25", "-2"])
def test_answers_are_not_taken_for_dates(text):
    assert not plain_response(text).damage


def test_a_workbook_with_numeric_ids_and_a_date(tmp_path):
    book = openpyxl.Workbook()
    for row in [HEADER, [7, datetime.date(2027, 1, 2), *right(0)[1:]]]:
        book.active.append(row)
    book.save(tmp_path / "r.xlsx")
    (submission,) = table_submissions(tmp_path / "r.xlsx", KEY, {}, None, Notices())
    assert [bool(r.damage) for r in submission.responses.values()] == [True, False, False]
    assert list(collected(tmp_path / "r.xlsx")[0]) == ["007"]


def test_a_row_cut_at_unquoted_commas_is_not_marked_as_it_fell(tmp_path):
    path = write_csv(tmp_path / "r.csv", [*PLAIN[:3], ["009", "[1", "0; 0", "1]", "a", "b"]])
    *whole, cut = table_submissions(path, KEY, {}, None, Notices())
    assert all("more cells than the header" in r.damage for r in cut.responses.values())
    assert not any(r.damage for each in whole for r in each.responses.values())


def test_one_column_holds_all_the_parts_of_a_question(tmp_path):
    rows = rows_for(
        ["student", "q1", "q2"],
        lambda k: [STUDENTS[k], right(k)[0], f"q2a: {right(k)[1]}\nq2b: {right(k)[2]}"],
    )
    assert collected(write_csv(tmp_path / "responses.csv", rows)) == (EXPECTED, [])


@pytest.mark.parametrize("heading", [*IDS, *LOGINS, "Matricule"])
def test_every_heading_that_gives_a_roster_its_ids_is_accepted(tmp_path, heading):
    assert collected(write_csv(tmp_path / "r.csv", [[heading, *LABELS], *PLAIN[1:]]))[0] == EXPECTED


def test_a_column_that_counts_the_rows_is_not_taken_for_ids(tmp_path):
    rows = rows_for(["Line", *LABELS], lambda k: [k + 7, *right(k)])
    with pytest.raises(AuthorError, match="no column that says whose"):
        collected(write_csv(tmp_path / "r.csv", rows))


def test_one_row_per_answer_must_name_some_question(tmp_path):
    rows = [["student", "question", "answer"], ["007", "Find Φ", "1"]]
    with pytest.raises(AuthorError, match="names none of the exam's questions"):
        collected(write_csv(tmp_path / "r.csv", rows))


# Two names, address, state, start and response; then finished, in progress and a Cloze part.
REPORTS = {
    "es": "Apellido(s)|Nombre|Dirección de correo|Estado|Comenzado el|Respuesta|"
    "Finalizado|En curso|parte 1:",
    "de": "Nachname|Vorname|E-Mail-Adresse|Status|Begonnen|Antwort|Beendet|Nie abgegeben|Teil 1:",
    "fr": "Nom|Prénom|Adresse de courriel|État|Commencé le|Réponse|Terminée|En cours|partie 1 :",
    "pt": "Sobrenome|Nome|Endereço de email|Estado|Iniciado em|Resposta|"
    "Finalizada|Em progresso|parte 1:",
    "it": "Cognome|Nome|Indirizzo email|Stato|Iniziato|Risposta data|"
    "Completato|In svolgimento|parte 1:",
    "ko": "성|이름|이메일 주소|상태|시작|응답|종료됨|진행중|파트 1:",
    "ar": "الاسم الأخير|الاسم الأول|عنوان البريد الإلكتروني|الحالة|بدأ في|الاستجابة|"
    "منتهية|قيد التنفيذ|الجزء 1:",
}
FINNISH = "Sukunimi|Etunimi|Sähköposti|Tila|Aloitettu|Vastaus|Palautettu|Kesken|part 1:"


def report(words, graded=True):
    """Ana's finished attempt is second of three: the first is older and the last unfinished."""
    *header, response, finished, unfinished, part = words.split("|")

    def attempt(k, state, day, answers):
        cloze = f"{part} {answers[1]}; {part.replace('1', '2')} {answers[2]}"
        grade = ["-" if state == unfinished else "0,00"] * graded
        return [*moodle_person(k, state, f"{day}.3.2027 9:00")[:5], *grade, answers[0], cloze]

    return [
        [*header, *["Arvosana/10,00"] * graded, f"{response} 1", f"{response} 2"],
        *(attempt(k, finished, 2, right(k)) for k in range(3)),
        attempt(0, finished, 1, "000"),
        attempt(0, unfinished, 3, "000"),
    ]


@pytest.mark.parametrize("language", REPORTS)
def test_an_unfinished_attempt_yields_in_each_language(tmp_path, language):
    path = write_csv(tmp_path / "r.csv", report(REPORTS[language], graded=False))
    assert collected(path) == (EXPECTED, [])


def test_a_reworded_state_is_told_by_the_grade_or_else_refused(tmp_path):
    words = REPORTS["es"].replace("En curso", "Sin terminar")
    assert collected(write_csv(tmp_path / "r.csv", report(words))) == (EXPECTED, [])
    with pytest.raises(AuthorError, match="row 6 has the state “Sin terminar”"):
        collected(write_csv(tmp_path / "r.csv", report(words, graded=False)))


@pytest.mark.parametrize("response", ["Vastaus", "Resposta"])
def test_moodle_in_an_unknown_language_needs_every_column_named(tmp_path, response):
    path = write_csv(tmp_path / "r.csv", report(FINNISH.replace("Vastaus", response)))
    with pytest.raises(AuthorError, match=r"language that eigendrill does not know\. .* Arabic"):
        collected(path)
    assert collected(path, q1="7", q2a="8", q2b="8", time="5")[0] == EXPECTED


def test_a_time_that_is_not_understood_is_pointed_out(tmp_path):
    rows = [["time", *HEADER], ["noon", *PLAIN[1]], ["dawn", *PLAIN[1]]]
    assert collected(write_csv(tmp_path / "r.csv", rows))[1] == ["columns"]


def test_canvas_with_translated_headings_has_its_newest_attempt_first(tmp_path):
    header, *rows = canvas_table(LABELS, right)
    header[5:7] = "enviado", "intento"
    older = [*rows[0][:5], "2027-03-01 09:00:00 UTC", 1, *["0"] * 9]
    assert collected(write_csv(tmp_path / "r.csv", [header, *rows, older]))[0] == EXPECTED


def test_canvas_instructions_are_no_question(tmp_path):
    rows = canvas_table(["Read this", "Find Φ", "Find Φ", "Find x"], lambda k: ["", *right(k)])
    rows[0][8] = "0.0"
    assert collected(write_csv(tmp_path / "r.csv", rows)) == (EXPECTED, ["columns"])


PERSON = ["Username", "Last Name", "First Name", "Full Name"]
ASKED = ["Question ID", "Question", "Answer", "Possible Points", "Auto Score", "Manual Score"]


def by_user(attempts):
    count = max(len(pairs) for _, pairs in attempts)
    rows = [[*PERSON, *(f"{heading} {n + 1}" for n in range(count) for heading in ASKED)]]
    for k, pairs in attempts:
        asked = (row[4:] for row in by_question([(k, pairs)])[1:])
        rows.append([*blackboard_person(k), *(text for cells in asked for text in cells)])
    return rows


def by_question(attempts):
    return [PERSON + ASKED] + [
        [*blackboard_person(k), f"Question ID {n}", f"<p>{question}</p>", answer, "4", "", ""]
        for k, pairs in attempts
        for n, (question, answer) in enumerate(pairs, 1)
    ]


def blackboard_person(k):
    return [EMAILS[k].partition("@")[0], "", "", ""]


@pytest.mark.parametrize("layout", [by_user, by_question])
def test_blackboard_results_go_by_the_questions_text(tmp_path, layout):
    def results(titles, shuffled):
        attempts = [(k, list(zip(titles, right(k), strict=True))) for k in range(3)]
        if shuffled:
            attempts[1][1].reverse()
        earlier = (0, [(title, "0") for title in titles])
        return write_csv(tmp_path / "r.csv", layout([earlier, *attempts]))

    assert collected(results(["<b>Q1</b>: Φ", "2a", "q2b"], shuffled=True))[0] == EXPECTED
    assert collected(results(["Find it"] * 3, shuffled=False))[0] == EXPECTED
    path = results(["Find Φ", "Now Φ", "Last, x"], shuffled=True)
    with pytest.raises(AuthorError, match="had the questions in different orders"):
        collected(path)
    assert collected(path, q1="Find", q2a="Now", q2b="Last")[0] == EXPECTED


@pytest.mark.parametrize("layout", [by_user, by_question])
def test_blackboard_answers_keep_their_markup(tmp_path, layout):
    parts = "<p>q2a: e<sup>t</sup></p><p><b>q2b:</b> 1 &lt; 2</p>"
    attempts = [
        (0, [("Find Φ", "<p>e<sup>-t</sup></p>"), ("Find more", parts)]),
        (1, [("Find Φ", "<Unanswered>"), ("Find more", "<p>&nbsp;</p>")]),
    ]
    assert collected(write_csv(tmp_path / "r.csv", layout(attempts)))[0] == {
        "007": {"q1": "<p>e<sup>-t</sup></p>", "q2a": "e<sup>t</sup>", "q2b": "1 < 2"}
    }


@pytest.mark.parametrize("layout", [by_user, by_question])
def test_blackboard_questions_drawn_from_a_pool_are_refused(tmp_path, layout):
    attempts = [(0, [("Find Φ", "1")]), (1, [("Find x", "1")])]
    with pytest.raises(
        AuthorError, match="row 3 has a question that other students were not asked"
    ):
        collected(write_csv(tmp_path / "r.csv", layout(attempts)))


@pytest.mark.parametrize(
    "rows",
    [
        LAYOUTS["moodle"],
        by_user([(k, list(zip(["One", "Two", "Three"], right(k), strict=True))) for k in range(3)]),
    ],
)
def test_numbered_columns_go_by_their_numbers(tmp_path, rows):
    reversed_columns = [row[::-1] for row in rows[:4]]
    assert collected(write_csv(tmp_path / "r.csv", reversed_columns))[0] == EXPECTED
