import csv
import datetime
import io
import zipfile

import openpyxl
import pytest

from eigendrill.algebra.errors import AuthorError
from eigendrill.exams.files import limits
from eigendrill.exams.files.tables import csv_bytes, find_column, find_header, read_rows

TABLE = [
    ["student", "name", "q1", "q2"],
    ["007", "Exemple, Chloé", "[1, 2; 3, 4]", "-1 ± 2i"],
    ["008", 'Jürgen "JB" Beispiel', "[t², 0;\n0, 1]", ""],
]


def written(tmp_path, data):
    path = tmp_path / "table.csv"
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return path


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_separator_and_encoding_gives_the_same_rows(tmp_path, separator, encoding):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator).writerows(TABLE)
    notes = []
    rows = read_rows(written(tmp_path, buffer.getvalue().encode(encoding)), warn=notes.append)
    assert rows == TABLE
    assert bool(notes) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("id\tq1\n1\t[1, 2; 3, 4]\n", [["id", "q1"], ["1", "[1, 2; 3, 4]"]]),
        ("id,q1\n1,[1 2; 3 4]\n", [["id", "q1"], ["1", "[1 2; 3 4]"]]),
        ("Class, May\nid;name\n1;Lee, A\n", [["Class, May"], ["id", "name"], ["1", "Lee, A"]]),
        ("sep=;\na;b,c,d\n", [[], ["a", "b,c,d"]]),
        ('a , "b, c" \r\r1,="007"\r', [["a", "b, c"], [], ["1", "007"]]),
        ("id\n1\n", [["id"], ["1"]]),
    ],
)
def test_awkward_text(tmp_path, text, rows):
    assert read_rows(written(tmp_path, text)) == rows


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", ["Иван Примеров", "Мария Образцова", "Пётр Тестов"]),
        ("cp1250", ["Łucja Przykładowa", "Paweł Żółty", "Małgorzata Wzorcówna"]),
        ("cp932", ["見本 たろう", "試験 はなこ", "例題 じろう"]),
    ],
)
def test_a_guessed_code_page_is_reported_and_a_named_one_obeyed(tmp_path, encoding, names):
    path = written(tmp_path, "".join(f"1,{name}\n" for name in names).encode(encoding))
    notes = []
    assert [row[1] for row in read_rows(path, encoding, notes.append)] == names
    assert notes == []
    assert [row[1] for row in read_rows(path, warn=notes.append)] == names
    assert encoding in notes[0]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b'a,b\n1,"open\n2,x\n', "line 2 has a quotation mark"),
        (b"%PDF-1.7", "is a PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save it as xlsx or CSV"),
        (b"PK\x03\x04broken", "cannot be unpacked"),
        (b"\xff\xfea", "damaged"),
        (b"<html><frameset></frameset></html>", "no table that can be read"),
        (b'<?xml version="1.0"?><Workbook><Table><Row><Cell>1', "save it as xlsx or CSV"),
    ],
)
def test_what_is_no_table_is_refused_with_the_cause(tmp_path, data, cause):
    with pytest.raises(AuthorError, match=cause):
        read_rows(written(tmp_path, data))


def test_workbook_cells_come_as_a_person_sees_them(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet["A2"], sheet["B2"], sheet["C2"] = 42, 3.0, 0.1 + 0.2
    sheet["A2"].number_format = "00000"
    sheet["D2"], sheet["E2"], sheet["F2"] = datetime.date(2026, 1, 2), "#NAME?", "=-exp(-t)"
    book.create_sheet("Notes")["A1"] = "more"
    book.save(tmp_path / "book.xlsx")
    notes = []
    rows = read_rows(tmp_path / "book.xlsx", warn=notes.append)
    assert rows == [[], ["00042", "3", "0.3", "2026-01-02", "#NAME?", "=-exp(-t)"]]
    assert "has 2 sheets" in notes[0]


def test_a_zipped_table(tmp_path):
    with zipfile.ZipFile(tmp_path / "form.zip", "w") as archive:
        archive.writestr("Quiz.csv", "a,b\n1,2\n")
    assert read_rows(tmp_path / "form.zip") == [["a", "b"], ["1", "2"]]


def test_headers_are_found_below_a_title_in_any_case():
    rows = [["Name", "Midterm"], [], ["STUDENT-ID", " name "], ["1", "A"]]
    assert find_header(rows, ["student id", "name"]) == 2
    assert find_header(rows, ["email"]) is None
    assert find_column(rows[2], ["email", "Name", "student id"]) == 1


def test_written_text_is_no_formula_and_reads_back(tmp_path):
    data = csv_bytes([["=1+1", "-e^t", "@é", -2]], mark=True)
    assert data == "\ufeff'=1+1,'-e^t,'@é,-2\r\n".encode()
    assert read_rows(written(tmp_path, data)) == [["=1+1", "-e^t", "@é", "-2"]]


def test_a_web_page_in_the_code_page_that_it_names(tmp_path):
    page = (
        '<!DOCTYPE html><meta charset="windows-1250"><style>td {}</style><![if x]><![odd]>'
        "<TABLE><tr><th colspan=2>Title<th>x</tr><tr><td rowspan='2'>Paweł<td>a &lt; b<br>c"
        "<td>e<sup>t</sup><tr><td><span>1</span><td><table><tr><td>2</table></TABLE>"
    )
    path, notes = written(tmp_path, page.encode("cp1250")), []
    assert read_rows(path, warn=notes.append, keep_markup=True) == [
        ["Title", "", "x"],
        ["Paweł", "a < b\nc", "e<sup>t</sup>"],
        ["Paweł", "1", "<table><tr><td>2</table>"],
    ]
    assert notes == []


@pytest.mark.parametrize("kind", ["csv", "html", "xlsx"])
def test_the_limit_on_rows_holds_for_every_kind_of_table(tmp_path, kind):
    path = written(tmp_path, {"csv": "1\n2\n,\n3\n"}.get(kind, "<table>" + "<tr><td>1" * 3))
    if kind == "xlsx":
        book = openpyxl.Workbook()
        book.active["A1"], book.active["A2"], book.active["B9"] = 1, "2", 3
        book.save(path)
    assert sum(map(any, read_rows(path, most_rows=3))) == 3
    with pytest.raises(AuthorError, match="more than 2 rows"):
        read_rows(path, most_rows=2)


@pytest.mark.parametrize("name", ["big.csv", "xl/workbook.xml"])
def test_a_zip_that_unpacks_to_too_much_is_refused(tmp_path, name):
    with zipfile.ZipFile(tmp_path / "big.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, "a,b\n")
        archive.getinfo(name).file_size = limits.FILE_BYTES + 1
    with pytest.raises(AuthorError, match="unpacks to more than 200 MB"):
        read_rows(tmp_path / "big.zip")


def test_a_file_that_is_too_large_is_refused(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(AuthorError, match="holds more than 200 MB"):
        read_rows(tmp_path / "big.csv")
