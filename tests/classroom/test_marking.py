"""From a class folder and a form's export to the marks and the gradebook."""

import shutil
from pathlib import Path

import pytest
from helpers import ROOT, case_of, files_in
from openpyxl import load_workbook
from students import BOXES, read_csv, work, write_csv

MASSES = {"007": 60, "008": 75, "009": 110}
ONE_BOX_LOST = f"{100 * 12 / 13:.1f}"


def answers(student, **slips):
    return [*work(case_of("vario_110", passenger_mass_kg=MASSES[student]).values, **slips).values()]


@pytest.fixture
def mark(axlelib):
    rows = ([id_, f"Student 0{id_[-1]}", mass] for id_, mass in MASSES.items())
    write_csv("roster.csv", [["id", "name", "passenger"], *rows])
    assert axlelib("class", "roster.csv", "--vehicle", "vario", "--key-only")[0] == 0

    def marks(*rows, header=("id", *BOXES), flags=()):
        path = write_csv("answers.csv", [header, *rows]) if rows else "answers.csv"
        status, marks.said, error = axlelib("mark", path, *flags)
        assert (status, error) == (0, "")
        return [row["mark"] for row in read_csv("class/gradebook.csv")]

    return marks


def change(student, heading, value):
    book = load_workbook("class/marks.xlsx")
    sheet = book.worksheets[0]
    row = next(row for row in sheet.iter_rows() if row[0].value == student)
    row[[cell.value for cell in sheet[1]].index(heading)].value = value
    book.save("class/marks.xlsx")


def test_the_three_files(mark):
    slipped = answers("008", box_2a=lambda n: 2 * n)
    assert mark(["7", *answers("007")], ["008", *slipped], ["55", *slipped]) == [
        "100.0",
        ONE_BOX_LOST,
        "0.0",
    ]
    assert (
        "009 Student 09: No answers were found" in mark.said
        and "55 (row 4 of answers.csv): Not on" in mark.said
    )
    grades, details = read_csv("class/gradebook.csv"), read_csv("class/marks.csv")
    assert [*grades[1]] == ["student_id", "name", "mark", "feedback"]
    assert "2a" in grades[1]["feedback"] and "the whole load on each side" in grades[1]["feedback"]
    assert ",".join(details[0]) == "student_id,name,box,typed,read,expected,verdict,slip,points"
    assert [row["verdict"] for row in details[13:17]] == ["right", "right", "slip", "follows"]
    formulas, values = (load_workbook("class/marks.xlsx", data_only=only) for only in (False, True))
    assert formulas.active["C3"].value.startswith("=") and values.active["C3"].value == 92.3
    assert [cell.value for cell in values["Slips"][2]] == ["the whole load on each side", 1]
    assert values["Boxes"]["C4"].value == 0.5 and formulas["Boxes"]._charts


def test_a_rerun_changes_nothing_and_the_csv_words_are_the_same_in_indonesian(mark):
    mark(["007", *answers("007", box_5a=lambda n: 8 * n)])
    first = files_in(Path("class"))
    mark()
    assert files_in(Path("class")) == first
    mark(flags=["--lang", "id"])
    assert Path("class/marks.csv").read_bytes() == first["marks.csv"]
    assert read_csv("class/gradebook.csv")[0]["feedback"].startswith(
        "Kesalahan pertama ada pada 5a"
    )
    assert "carried over" not in mark.said


def test_a_google_quiz_and_its_later_submission(mark):
    asked = ["Nama lengkap", "Masukkan NIM Anda", *(f"{box.upper()}) Hitung" for box in BOXES)]
    header = [q + end for q in asked for end in ("", " [Skor]", " [Masukan]")]

    def sent(time, *typed):
        return [time, "0 / 13", *(cell for text in typed for cell in (text, "0 / 1", ""))]

    right, wrong = (
        ["Student 07", "7", *answers("007", **s)]
        for s in ({}, {"box_3": abs, "box_6": lambda n: 5})
    )
    rows = sent("01/12/2026 8.00.00", *right), sent("30/11/2026 21.15.00", *wrong)
    assert mark(*rows, header=["Cap waktu", "Total skor", *header])[0] == "100.0"
    assert "first to latest: row 3 of answers.csv, row 2 of answers.csv." in mark.said


@pytest.mark.parametrize(
    "header, who",
    [
        (
            ["ID", "Start time", "Completion time", "Email", "Name"],
            [7, "", "", "a@b.c", "student 08"],
        ),
        (["ID", "Start time", "Completion time", "Name", "NIM"], [7, "", "", "", "8.0"]),
        (["First name", "Surname", "ID number"], ["Student", "08", ""]),
        (
            ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"],
            ["08, Student", 7, "", "s8", "A"],
        ),
        (["NIM", "Nama"], ["2.10631E+12", "Student 08"]),
    ],
)
def test_who_answered(mark, header, who):
    assert mark([*who, *answers("008")], header=[*header, *BOXES]) == ["0.0", "100.0", "0.0"]


def test_a_mistyped_id_does_not_replace_its_owners_answers(mark):
    rows = ["007", "Student 07", *answers("007")], ["007", "Student 08", *answers("008")]
    assert mark(*rows, header=["id", "name", *BOXES])[0] == "100.0"
    assert "row 3 of answers.csv fit the sheet of 008" in mark.said


def test_a_unit_in_a_heading_is_heeded(mark):
    moment_nm = float(answers("007")[6]) / 1000
    mark(["007", moment_nm], header=["id", "4a. Momen (N·m)"])
    assert read_csv("class/marks.csv")[6]["verdict"] == "right"


def test_a_classmates_answers_are_flagged_and_not_penalised(mark):
    copied = answers("009")
    marks = mark(["007", *copied], ["008", *answers("008", box_1a=lambda n: n * 1.2316)])
    assert mark.said.count("fit the key of") == 1 and "fit the key of 009" in mark.said
    assert marks[:2] == [f"{100 * 11 / 13:.1f}", ONE_BOX_LOST]  # only the wheel loads are lost


def test_typed_answers_stay_text(mark):
    typed = [
        "=1+1",
        "@SUM(A1)",
        "+1-2",
        "<r>&1</r>",
        "#DIV/0!",
        "a\x07b1",
        "http://example.org/1",
        "{=A1}",
    ]
    mark(["007", *typed], header=["id", *BOXES[: len(typed)]])
    assert [row["typed"] for row in read_csv("class/marks.csv")[:3]] == [f"'{t}" for t in typed[:3]]
    book = load_workbook("class/marks.xlsx")
    for name, column in ("Answers", "D"), ("To check", "E"):
        cells = book[name][column][1 : len(typed) + 1]
        assert [(c.value.replace("_x0007_", "\x07"), c.data_type) for c in cells] == [
            (t, "s") for t in typed
        ]


def test_the_lecturers_changes_reach_the_gradebook_and_outlive_reruns(mark, axlelib):
    prose = [*answers("007")[:-1], "see my paper"]
    assert mark(["007", *prose], ["008", *answers("008")]) == [ONE_BOX_LOST, "100.0", "0.0"]
    assert "007 Student 07 (7): It cannot be read" in mark.said
    change("007", "7", 1)
    change("008", "3", "0,5")
    change("009", "Mark", 50)
    change("009", "Feedback", "On paper.")
    wanted = ["100.0", f"{100 * 12.5 / 13:.1f}", "50.0"]
    assert mark() == wanted and Path("class/marks (yours 1).xlsx").exists()
    assert axlelib("class", "roster.csv", "--vehicle", "vario", "--key-only")[0] == 0
    assert mark(flags=["--lang", "id"]) == wanted
    assert mark(["007", *prose[:-1], "5"], ["008", *answers("008")]) == wanted
    assert "new since you typed its points" in mark.said
    assert read_csv("class/gradebook.csv")[2]["feedback"] == "On paper."
    assert len([*Path("class").glob("*yours*")]) == 1


def test_points_that_cannot_be_read_stop_the_run(mark, refusal):
    mark(["007", *answers("007")])
    change("007", "4a", "half")
    assert "'half' under 4a" in refusal("mark", "answers.csv")


def test_the_boxes_worth_is_set_in_one_place(mark, refusal):
    points = Path("class/points.csv")
    points.write_text(
        points.read_text("utf-8").replace("4a,1", "4a,2,5").replace("7,1", "7,0"), "utf-8"
    )
    assert mark(["007", *answers("007", box_4a=lambda n: n / 1000)])[0] == f"{100 * 11 / 13.5:.1f}"
    points.write_text("box;points\n1a;1", "utf-8")
    assert "no row for 1b" in refusal("mark", "answers.csv")


def test_the_answer_sheet_is_filled_in_place_and_kept(mark, axlelib, refusal):
    assert "holds no answers yet" in refusal("mark", "class/answer_sheet.xlsx")
    book = load_workbook("class/answer_sheet.xlsx")
    for cell, typed in zip(book.active[3][2:], answers("008"), strict=True):
        cell.value = typed
    book.save("class/answer_sheet.xlsx")
    assert "so it stays" in axlelib("class", "roster.csv", "--vehicle", "vario", "--key-only")[1]
    assert axlelib("mark", "class/answer_sheet.xlsx")[0] == 0
    assert [row["mark"] for row in read_csv("class/gradebook.csv")] == ["0.0", "100.0", "0.0"]


def test_inputs_that_were_issued_count_after_the_key_has_changed(mark, axlelib):
    write_csv("roster.csv", [["id", "name", "passenger"], ["007", "Student 07", 75]])
    axlelib("class", "roster.csv", "--vehicle", "vario", "--key-only")
    assert mark(["007", *answers("008")]) == mark(["007", *answers("007")]) == ["100.0"]
    assert "issued earlier" in mark.said


def test_a_folder_of_the_first_release_is_marked(axlelib):
    shutil.copytree(ROOT / "tests" / "released" / "8736d41" / "class", "old")
    dealt = [
        ("007", "vario_110", 69.49),
        ("008", "beat_110", 115.84),
        ("009", "jupiter_mx_135", 87.2),
    ]
    worked = {id_: work(case_of(v, passenger_mass_kg=kg).values) for id_, v, kg in dealt}
    rows = ([id_, *(typed.get(box, "") for box in BOXES)] for id_, typed in worked.items())
    assert (
        axlelib("mark", write_csv("answers.csv", [["id", *BOXES], *rows]), "--class", "old")[0] == 0
    )
    assert [row["mark"] for row in read_csv("old/gradebook.csv")] == ["100.0"] * 3


def test_the_example_answers(axlelib):
    axlelib("class", ROOT / "data" / "example_roster.csv", "--key-only")
    assert axlelib("mark", ROOT / "data" / "example_answers.csv")[0] == 0
    marks = [row["mark"] for row in read_csv("class/gradebook.csv")]
    assert marks == ["100.0", "100.0", ONE_BOX_LOST, f"{100 * 11 / 12:.1f}", f"{100 * 10 / 12:.1f}"]


@pytest.mark.parametrize(
    "rows, words",
    [
        ([["id", "answer"], ["007", "1"]], "no column of answers"),
        ([["id", "4a", "4A. again"], ["007", "1", "2"]], "two columns give 4a"),
        ([["id", "1a"], ["007", "494", "1"]], "more cells than headings"),
        ([["id", "1a"], *([n + 10, 9] for n in range(5001))], "5,000 rows"),
    ],
    ids=range(4),
)
def test_a_fault_is_named(mark, refusal, rows, words):
    assert words in refusal("mark", write_csv("answers.csv", rows))


def test_there_must_be_a_class(refusal):
    assert "holds no class" in refusal("mark", write_csv("answers.csv", [["id", "1a"], [1, 1]]))
