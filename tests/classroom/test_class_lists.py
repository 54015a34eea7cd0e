"""Lists as campus systems export them: every row is a student, or is said to be skipped."""

import shutil
from pathlib import Path

import pytest
from helpers import ROOT, VEHICLES
from openpyxl import Workbook
from students import read_csv, work

from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.record.storage import open_record

TWO = [("0031", "Student 01"), ("0032", "Student 02")]
LISTS = {
    "moodle": "Surname,First name,ID number,Email address,Quiz: Mass (Real)\n"
    "01,Student,0031,a@example.org,-\n02,Student,0032,b@example.org,-\nOverall average,,,,-",
    "moodle's grading sheet": "Identifier,Full name,ID number,Status\n"
    "Participant 5,Student 01,0031,\nParticipant 6,Student 02,0032,",
    "canvas": "Student,ID,SIS User ID,SIS Login ID,Section,Axle diameter (77)\n"
    ",,,,,Manual Posting\n"
    '  Points Possible,,,,,5\n"01, Student",4,0031,a,A,\n"02, Student",5,0032,b,A,\n'
    '"Student, Test",6,,ab12,A,',
    "blackboard": "Last Name\tFirst Name\tUsername\tStudent ID\tWeight [Total Pts: 10] |9\n"
    "01\tStudent\ts1\t0031\t\n02\tStudent\ts2\t0032\t\nX_PreviewUser\tA\tx_previewuser\t\t",
    "blackboard without ids": "Last Name,First Name,Username,Student ID\n"
    "01,Student,0031,\n02,Student,0032,",
    "nbgrader": "id,first_name,last_name,email,lms_user_id\n0031,Student,01,,9\n0032,Student,02,,8",
    "a form": "ID,Start time,Completion time,Email,Name,1. Nama Lengkap Anda,2. NIM / NPM\n"
    "1,,,anonymous,,Student 01,0031\n2,,,anonymous,,Student 02,0032",
    "pages": "DAFTAR NILAI;;\nKelas;: A1;\nNo;NIM;Nama\n1;2;3\n1;0031;Student 01\n"
    ";Halaman 1 dari 2;\n"
    "DAFTAR NILAI;;\nKelas;: A1;\nNo;NIM;Nama\n1;2;3\n2;0032;Student 02\n3;;\n;20/12/2026 10:15;",
    "a second table in another order": "NIM;Nama\n0031;Student 01\n\nKelas B;\nNama;NIM\n"
    "Student 02;0032",
    "a signature": "No;NPM;Nama\n1;0031;Student 01\n2;0032;Student 02\n"
    ";;Karawang, 20 Desember 2026\n"
    ";Ketua Program Studi;Dosen\n;Lecturer 01;Lecturer 02\n;000000000000000001;",
    "a signature with no keyword": "No;NIM;Nama\n1;0031;Student 01\n2;0032;Student 02\n\n"
    ";;A Name, M.T.",
    "identity under a merged heading": "No;Mahasiswa;;Pertemuan;\n;NIM;Nama;1;2\n"
    "1;0031;Student 01;;\n2;0032;Student 02;;",
    "a name in two under one heading": "NIM;Nama;\n;Depan;Belakang\n0031;Student;01\n"
    "0032;Student;02",
    "a web page": "<table><tr><td><table><tr><th rowspan=2>NIM<th colspan=2>Data<tr>"
    "<th>Nama<th>Kelas"
    "<tr><td>&nbsp;0031<td>Student<br>01<td rowspan=2>A<tr><td>0032<td><b>Student"
    " 02</b></table></table>",
    "excel's xml": '<?xml version="1.0"?><Workbook><Worksheet><Table>'
    + "".join(
        f'<Row><Cell><Data>{a}</Data></Cell><Cell ss:Index="3"><Data>{b}</Data></Cell></Row>'
        for a, b in [("NIM", "Nama"), *TWO]
    )
    + "</Table></Worksheet></Workbook>",
}


@pytest.fixture
def key(axlelib):
    def rows(text, *flags, vehicle="vario_110", name="roster.xls"):
        if text:
            Path(name).write_text(text, encoding="utf-8")
        status, rows.said, error = axlelib(
            "class", name, "--key-only", "--vehicle", vehicle, *flags
        )
        assert (status, error) == (0, "")
        return read_csv("class/answer_key.csv")

    return rows


@pytest.mark.parametrize("kind", LISTS)
def test_the_students_and_no_one_else(key, kind):
    assert [(row["student_id"], row["name"]) for row in key(LISTS[kind])] == TWO


def test_each_skipped_row_and_column_is_named(key):
    key(LISTS["pages"].replace("Nama\n", "Nama;\n").replace("Student 02", "Student 02;x"))
    for words in (
        "rows 1, 2 ('DAFTAR NILAI'): above the header",
        "rows 4, 10 ('1'): the columns' numbers",
        "rows 6, 13 ('Halaman 1 dari 2'): a page's head or foot",
        "rows 7, 8 ('DAFTAR NILAI'): the title again",
        "row 9 ('No'): the header again",
        "row 12 ('3'): it has no name or id",
        "'No', column 4 (no heading)",
    ):
        assert words in key.said


def test_a_student_with_no_id_is_kept_and_named(key):
    assert len(key("NIM;Nama\n0031;Student 01\n;Student 02\n0033;Dosen Student\n;Student 04")) == 4
    assert "with no id: rows 3, 5" in key.said


def test_a_list_of_names_alone_ends_at_its_signature(key):
    assert len(key("Nama\nStudent 01\n\nStudent 02\nMengetahui,\nLecturer 01")) == 2


def test_a_merged_header_in_a_workbook(key):
    book = Workbook()
    for row in (
        ["NIM", "Pillion", None, "Penumpang"],
        [None, "Mass (kg)", "Position", "(kg)"],
        ["1", 50, 1273, 90],
    ):
        book.active.append(row)
    for cells in "A1:A2", "B1:C1":
        book.active.merge_cells(cells)
    book.save("roster.xlsx")
    (row,) = key("", name="roster.xlsx")
    assert float(row["1b"]) == pytest.approx(9.8 * (50 + (99.3 * 965 + 90 * 853) / 1273))


@pytest.mark.parametrize(
    "text, words",
    [
        ("NIM;NPM\n1;2", "two columns give the id"),
        ("NIM;Penumpang\n;lb\n1;150", "must be in kg"),
        ("NIM;Bobot\n1;70", "did you mean passenger_mass_kg"),
        ("NIM;berat_badan\n1;70", "did you mean passenger_mass_kg"),
        ("NIM;pembonceng\n1;50", "row 2: pillion_mass_kg needs a place"),
        ("NIM;motor\n1;lost.toml", "row 2: cannot read lost.toml"),
    ],
)
def test_what_is_in_doubt_is_refused(refusal, text, words):
    Path("roster.csv").write_text(text, encoding="utf-8")
    assert words in refusal("class", "roster.csv", "--vehicle", "beat")


def test_a_vehicle_file_beside_the_roster_and_a_papers_own_name(key):
    Path("lists").mkdir()
    shutil.copy(ROOT / "tests" / "released" / "8736d41" / "notebooks" / "my_bike.toml", "lists")
    text = "id;vehicle;passenger\n1;my_bike.toml;65\n2;Supra X 125 Helm In;70"
    own, paper = key(text, name="lists/roster.csv")
    assert float(own["1a"]) == pytest.approx(
        9.8 * (112 * 620 + 65 * 440 + 55 * 150 - 8 * 140) / 1280
    )
    assert float(paper["1a"]) == pytest.approx(695.8)


def test_a_mass_stays_when_a_better_column_of_ids_is_understood(key):
    before = key("name\nStudent 01")[0]["passenger_mass_kg"]
    assert key("name,ID number\nStudent 01,0031")[0]["passenger_mass_kg"] == before


FORTY = "\n".join(["id", *map(str, range(2601, 2641))])


@pytest.mark.exhaustive
@pytest.mark.parametrize("vehicle", VEHICLES)
@pytest.mark.parametrize(
    "vary",
    ["diameter_mm=11..16 axle_length_mm", "left_load_mm right_support_mm wheelbase_mm wheel"],
)
def test_varied_inputs_can_be_measured_and_give_a_valid_axle(key, vehicle, vary):
    masses = [row["passenger_mass_kg"] for row in key(FORTY, vehicle=vehicle)]
    assert "The whole class shares the answer to box 4b and " in key.said
    rows = key(FORTY, "--vary", *vary.split(), vehicle=vehicle)
    assert [row["passenger_mass_kg"] for row in rows] == masses
    assert len({row["7"] for row in rows}) > 5
    for row, student in zip(rows, open_record(Ledger(Path("class"))).present, strict=True):
        values = student.deal.issued[-1].values
        lengths = [v for name, v in values.items() if name.endswith("_mm") and v is not None]
        assert all(round(length, 1) == length for length in lengths if length != 0.25)
        assert float(row["4a"]) == pytest.approx(float(work(values)["4a"]))
    more = key(FORTY.replace("id", "id\n17"), "--vary", *vary.split(), vehicle=vehicle)
    assert [row["5b"] for row in more[1:]] == [row["5b"] for row in rows]


def test_the_rosters_own_value_is_not_varied(key):
    rows = key(
        "id;diameter_mm;passenger\n1;10;\n2;;70",
        "--vary",
        "diameter_mm=11,5..12",
        "passenger_mass_kg=50..55",
    )
    assert (rows[0]["diameter_mm"], rows[1]["passenger_mass_kg"]) == ("10.0", "70.0")
    assert (
        11.5 <= float(rows[1]["diameter_mm"]) <= 12
        and 50 <= float(rows[0]["passenger_mass_kg"]) <= 55
    )


@pytest.mark.parametrize(
    "vary, words",
    [
        ("diametr_mm", "did you mean diameter_mm"),
        ("diameter_mm=12", "diameter_mm=LOW..HIGH"),
        ("diameter_mm=12..9", "runs backward"),
        ("diameter_mm=0..9", "out of range"),
        ("power_kw", "would change no answer"),
        ("cargo_mass_kg", "no value to start from"),
        ("left_support_mm=300..400", "no valid axle"),
    ],
)
def test_a_range_that_cannot_be_dealt(refusal, vary, words):
    Path("roster.csv").write_text(FORTY, encoding="utf-8")
    assert words in refusal("class", "roster.csv", "--vehicle", "beat", "--vary", vary)
