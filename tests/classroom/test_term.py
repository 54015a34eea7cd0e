"""A class over a term: each second run that a lecturer makes."""

import csv
import os
import shutil
from pathlib import Path

import pytest
from helpers import ROOT, case_of, files_in
from lecturer import THREE, VARY, answer_file, inputs_in_the_key, marks, perfect, type_in, uploaded
from openpyxl import Workbook, load_workbook
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill
from students import BOXES, read_csv, work, write_csv

A, B, C = (student_id for student_id, _name in THREE)
ALL_RIGHT = {A: 100, B: 100, C: 100}
FIRST, SECOND = (ROOT / "tests" / "released" / name for name in ("8736d41", "6e1ef86"))


def test_a_late_comer_costs_no_one_their_mark(set_class, run):
    run("mark", perfect("first.csv", A, B))
    Path("first.csv").unlink()
    run("mark", perfect("late.csv", C))
    assert marks() == ALL_RIGHT


def test_a_rerun_uses_the_recorded_flags_until_one_is_cleared(set_class, run):
    before, answers = inputs_in_the_key(), perfect("answers.csv")
    said = set_class([*THREE, ["002604", "Student 04"]])
    assert "--vehicle vario_110 --vary diameter_mm=10..14 axle_length_mm" in said
    assert before.items() < inputs_in_the_key().items()
    assert inputs_in_the_key()["002604"]["axle_length_mm"] != 200
    assert "New inputs for 3 students" in set_class(THREE, "--vary", "none")
    assert {one["axle_length_mm"] for one in inputs_in_the_key().values()} == {200}
    run("mark", answers)
    assert marks() == ALL_RIGHT


def test_a_column_of_masses_changes_only_the_students_that_it_names(set_class):
    before = inputs_in_the_key()
    set_class([[*THREE[0], 77], *THREE[1:]], header=["NIM", "Nama", "passenger"])
    wanted = before | {A: before[A] | {"passenger_mass_kg": 77}}
    assert inputs_in_the_key() == wanted
    set_class(THREE)
    assert inputs_in_the_key() == wanted


def test_a_corrected_id_is_the_same_student(set_class, run):
    before, late = inputs_in_the_key(), perfect("late.csv", B)
    run("mark", perfect("answers.csv", A, C))
    type_in(A, "Mark", 90)
    said = set_class([["992601", "Student 01"], ["992602", "Student 02"], THREE[2]])
    assert f"{A} Student 01 is now 992601 Student 01" in said
    assert [*inputs_in_the_key().values()] == [*before.values()]
    run("mark", late)
    assert marks() == {"992601": 90, "992602": 100, C: 100}


def test_two_ids_that_were_swapped(set_class, run):
    inputs = inputs_in_the_key()
    set_class([[B, "Student 01"], [A, "Student 02"], THREE[2]])
    rows = (
        [A, "Student 01", *work(inputs[A]).values()],
        [A, "Student 02", *work(inputs[B]).values()],
    )
    run("mark", write_csv("answers.csv", [["NIM", "Nama", *BOXES], *rows]))
    assert marks() == {A: 100, B: 100, C: 0}


@pytest.mark.parametrize("names", [(11, 12, 13), (1, 2, 3)])
def test_another_section_moves_the_first_aside_whole(set_class, run, refusal, names):
    run("mark", perfect("first.csv", A, B), "--feedback")
    type_in(A, "Mark", 70)
    run("mark")
    late, before = perfect("late.csv", C), files_in(Path("class"))
    assert "another class" in set_class([[f"77{n}", f"Student {n:02}"] for n in names])
    del before["earlier/gradebook (1).csv"]  # a copy stays where the summary said that it is
    assert files_in(Path("class/earlier/round-1")) == before
    assert not Path("class/gradebook.csv").exists() and "--class" in refusal("mark", late)
    run("mark", late, "--class", "class/earlier/round-1")
    assert marks("class/earlier/round-1") == ALL_RIGHT | {A: 70}


def test_a_retake_is_a_new_round(set_class, run):
    before = inputs_in_the_key()
    run("mark", perfect("first.csv"))
    type_in(A, "Mark", 40)
    old_workbook = Path("class/marks.xlsx").read_bytes()
    set_class(THREE, "--seed", "retake")
    after = inputs_in_the_key()
    assert all(
        abs(before[n]["passenger_mass_kg"] - after[n]["passenger_mass_kg"]) >= 5 for n in after
    )
    assert "--seed retake" in set_class(THREE) and inputs_in_the_key() == after
    Path("class/marks.xlsx").write_bytes(old_workbook)
    said = run("mark", perfect("retake.csv", A), "first.csv")
    assert marks() == {A: 100, B: 0, C: 0}
    assert "another class or round" in said and said.count("of first.csv)") == 3
    assert "That round is in earlier/round-1" in said


def test_each_box_takes_its_latest_answer_that_is_not_blank(set_class, run):
    right = work(inputs_in_the_key()[A])
    run("mark", answer_file("first.csv", {A: right | {"7": ""}}))
    assert "more than once" in run("mark", answer_file("second.csv", {A: {"7": right["7"]}}))
    assert marks()[A] == 100
    assert "falls from 100 to 92.3" in run("mark", answer_file("third.csv", {A: {"7": "5"}}))
    assert read_csv("class/earlier/gradebook (1).csv")[0]["mark"] == "100.0"
    run("mark", "first.csv", "second.csv")
    assert marks()[A] == 92.3
    run("mark", "--withdraw", "third.csv")
    assert marks()[A] == 100 and '"7": "5"' in Path("class/record.json").read_text("utf-8")


@pytest.mark.parametrize(
    "heading, later, earlier",
    [
        ("Cap waktu", "02/11/2026 8.00.00", "05/10/2026 9.00.00"),
        ("Selesai", "Senin, 2 November 2026, 08:00", "5 Oktober 2026 09.15"),
        ("Timestamp", "2026/11/02 8:00:00 AM GMT+7", "2026/10/05 9:00:00 PM GMT+7"),
    ],
)
def test_times_order_the_responses_of_several_files(set_class, run, heading, later, earlier):
    right = work(inputs_in_the_key()[A])["7"]
    for name, time, typed in ("new", later, right), ("old", earlier, 5):
        run("mark", write_csv(f"{name}.csv", [[heading, "NIM", "7"], [time, A, typed]]))
    assert marks()[A] == 7.7


def test_times_that_could_be_read_two_ways_are_named(set_class, run):
    right = work(inputs_in_the_key()[A])["7"]
    rows = ["Timestamp", "NIM", "7"], ["02/11/2026 08:00", A, 1], ["05/10/2026 09:15", A, right]
    assert "cannot be read with certainty" in run("mark", write_csv("answers.csv", rows))
    assert uploaded() == {B: 0, C: 0}


def test_a_form_that_is_downloaded_again_undoes_no_correction(set_class, run):
    rows = ["Timestamp", "NIM", "7"], ["2026-11-02 08:00", A, 5]
    on_paper = answer_file("paper.csv", {A: work(inputs_in_the_key()[A])})
    run("mark", write_csv("form.csv", rows), on_paper, write_csv("form (1).csv", rows))
    assert marks()[A] == 100


def test_a_return_to_an_earlier_section_says_where_its_marks_are(set_class, run):
    run("mark", perfect("answers.csv"))
    set_class([["771", "Student 11"], ["772", "Student 12"]])
    assert "They are in class/earlier/round-1".replace("/", os.sep) in set_class(THREE)


def test_the_tenth_round_is_later_than_the_ninth(set_class, run):
    run("mark", perfect("answers.csv"))
    set_class([["771", "Student 11"], ["772", "Student 12"]])
    for number in 9, 10:
        shutil.copytree("class/earlier/round-1", f"class/earlier/round-{number}")
    assert "They are in class/earlier/round-10".replace("/", os.sep) in set_class(THREE)


@pytest.mark.parametrize(
    "heading, value, words",
    [("Verdict", "wrong", "verdict that you typed"), ("Name", "Student 09", "in the roster")],
)
def test_typing_that_has_no_effect_is_named(set_class, run, heading, value, words):
    run("mark", perfect("answers.csv"))
    type_in(A, "Mark", 75)
    assert "is not read" not in run("mark")
    type_in(A, heading, value)
    type_in(A, "3", 0)
    said = run("mark")
    assert words in said and "stands in place of the points" in said


def test_an_id_that_is_corrected_in_the_file_of_answers(set_class, run):
    inputs = inputs_in_the_key()
    run("mark", answer_file("answers.csv", {A: work(inputs[A]), B: work(inputs[C])}))
    run("mark", answer_file("answers.csv", {A: work(inputs[A]), C: work(inputs[C])}))
    assert marks() == ALL_RIGHT | {B: 0}


def test_a_student_who_leaves_and_returns(set_class, run):
    run("mark", perfect("answers.csv"))
    type_in(C, "4a", 0)
    assert f"No longer on the roster, 1 student: {C}" in set_class(THREE[:2])
    assert "leaves the gradebook" in run("mark") and C not in marks()
    set_class(THREE)
    run("mark")
    assert marks()[C] == 92.3


@pytest.mark.parametrize("place", [0, 1])
@pytest.mark.parametrize("typed", [[*range(1, 14)], ["tes"] * 13])
def test_a_trial_of_the_form_is_a_strangers_row(set_class, run, place, typed):
    rows = [["", id_, *work(inputs).values()] for id_, inputs in inputs_in_the_key().items()]
    rows.insert(place, ["Nama", "NIM", *typed])
    said = run("mark", write_csv("answers.csv", [["Nama", "NIM", *BOXES], *rows]))
    assert marks() == ALL_RIGHT and "NIM Nama (row" in said


def test_an_item_that_is_marked_by_hand(set_class, run):
    run("mark", perfect("answers.csv"))
    type_in(A, "Diagram", 4)
    assert "not in the total" in run("mark") and marks() == ALL_RIGHT
    with Path("class/points.csv").open("a", encoding="utf-8") as file:
        file.write("diagram,5\n3 neatness,2\nTotal,20\n")
    said = run("mark")
    assert f"{B} Student 02 (diagram)" in said and f"{A} Student 01 (diagram)" not in said
    assert uploaded() == {}
    type_in(B, "diagram", 5)
    type_in(B, "3 neatness", 2)
    run("mark")
    assert marks() == {A: 85, B: 100, C: 65}
    book = load_workbook("class/marks.xlsx")
    assert (
        book.active["C2"].value == "=ROUND(100*SUM(E2:AF2)/D2,1)" and book.active["D2"].value == 20
    )
    assert [row[3] for row in book["To check"].values][1:] == [
        "3 neatness",
        "diagram",
        "3 neatness",
    ]


def test_what_else_is_added_to_the_workbook_is_kept_or_named(set_class, run):
    run("mark", perfect("answers.csv", A))
    type_in(B, "Notes", "=ill, with a letter")
    book = load_workbook("class/marks.xlsx")
    book.active["AF3"].data_type = "s"
    book.active["C2"].comment = Comment("Well done", "Lecturer")
    book.create_sheet("Attendance")
    book.save("class/marks.xlsx")
    saved, said = Path("class/marks.xlsx").read_bytes(), run("mark")
    assert "the sheet 'Attendance', the comments" in said and "marks (yours 1).xlsx" in said
    assert Path("class/marks (yours 1).xlsx").read_bytes() == saved
    Path("class/marks.xlsx").unlink()
    run("mark")
    cell = load_workbook("class/marks.xlsx").active["AF3"]
    assert (cell.value, cell.data_type) == ("=ill, with a letter", "s")


def test_a_typed_mark_is_checked_and_can_be_taken_back(set_class, run, refusal):
    run("mark", perfect("answers.csv"))
    for heading, value in ("Mark", 850), ("Mark", -1), ("3", 5):
        type_in(A, "Mark", 0)
        type_in(A, heading, value)
        assert "type a number from 0 to" in refusal("mark")
    type_in(A, "3", 0)
    run("mark")
    assert marks()[A] == 0 and "by hand" in read_csv("class/gradebook.csv")[0]["feedback"]
    type_in(A, "Mark", None)
    type_in(A, "3", None)
    assert "taken back" in run("mark") and marks() == ALL_RIGHT


@pytest.mark.parametrize(
    "changes, words",
    [({"passenger_mass_kg": 80}, "paper's example"), ({"motorcycle_mass_kg": 60}, "own masses")],
)
def test_wheel_loads_that_are_not_the_students_own_are_flagged(set_class, run, changes, words):
    said = run("mark", answer_file("answers.csv", {A: work(inputs_in_the_key()[A] | changes)}))
    assert words.replace("'", "’") in said


QUIZ = [text for n in range(1, 14) for text in (f"Question {n}", f"Response {n}")]


@pytest.mark.parametrize(
    "header, row_of",
    [
        ([f"Jawaban no. {box}" for box in BOXES], lambda typed: typed),
        (["3. Kelas", *BOXES], lambda typed: ["2", *typed]),
        (["3. Dosen wali", *BOXES], lambda typed: ["Lecturer", *typed]),
        (QUIZ, lambda typed: [text for one in typed for text in ("Find it", one)]),
        ([*BOXES, "Comments"], lambda typed: [*typed, "(" * 200_000]),
    ],
    ids=range(5),
)
def test_headings_as_forms_write_them(set_class, run, header, row_of):
    row = row_of([*work(inputs_in_the_key()[A]).values()])
    run("mark", write_csv("answers.csv", [["NIM", *header], [A, *row]]))
    assert marks()[A] == 100


def test_a_web_page_and_a_workbook_that_is_styled_to_its_edge(set_class, run):
    inputs = inputs_in_the_key()
    rows = ["NIM", *BOXES], [A, *work(inputs[A]).values()]
    Path("a.xls").write_text(
        "<table>" + "".join("<tr><td>" + "<td>".join(r) for r in rows), "utf-8"
    )
    book = Workbook()
    for row in rows[0], [B, *work(inputs[B]).values()], [C, "(" * 30_000, "._" * 15_000]:
        book.active.append(row)
    for y in range(1, 3000):
        book.active.cell(y, 16384).fill = PatternFill("solid", "FFFF00")
    book.save("b.xlsx")
    run("mark", "a.xls", "b.xlsx")
    assert marks() == ALL_RIGHT | {C: 0}


def test_no_list_separator_makes_a_formula(set_class, run):
    typed = "x;=1+1;", 'x;"=1+1"', "x\t@A1", "x\n+1", "x,=1+1", "x; -1+1"
    run("mark", answer_file("answers.csv", {A: dict(zip(BOXES, typed, strict=False))}))
    lines = Path("class/marks.csv").read_text("utf-8-sig").splitlines(keepends=True)
    for separator in ",;\t":
        cells = [cell.strip() for row in csv.reader(lines, delimiter=separator) for cell in row]
        assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]


@pytest.mark.parametrize(
    "roster, upload",
    [
        (
            "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)\nPoints Possible,,,,,5\n"
            '"01, Student",4,0031,a,A,\n"02, Student",5,,b,A,',
            "Student,ID,SIS User ID,SIS Login ID,Section,Axle worksheet\nPoints Possible,,,,,100\n"
            '"01, Student",4,0031,a,A,100.0\n"02, Student",5,,b,A,0.0',
        ),
        (
            "First name,Surname,ID number,Department,Email address\n"
            "Student,01,0031,M,a@example.org",
            "First name,Surname,ID number,Email address,Axle worksheet\n"
            "Student,01,0031,a@example.org,100.0",
        ),
        (
            "Name,ID number,Email address\nStudent 01,0031,a@example.org\n"
            "Student 02,,b@example.org",
            "Name,Email address,Axle worksheet\nStudent 01,a@example.org,100.0\n"
            "Student 02,b@example.org,0.0",
        ),
        (
            "No;NIM;Nama\n1;0031;Student 01\n2;;Student 02",
            "NIM,Nama,Axle worksheet\n0031,Student 01,100.0",
        ),
    ],
    ids=["canvas", "moodle", "a missing id", "no other id"],
)
def test_the_upload_has_the_rosters_own_columns(run, roster, upload):
    Path("roster.csv").write_text(roster, "utf-8")
    run("class", "roster.csv", "--vehicle", "vario", "--key-only")
    run("mark", perfect("answers.csv", "0031"))
    assert Path("class/upload.csv").read_text("utf-8").strip() == upload


def test_feedback_is_in_the_classs_language_and_stays_up_to_date(set_class, run):
    set_class([[A, "<b>Student</b> 01"], *THREE[1:]], "--lang", "id")
    inputs = inputs_in_the_key()[A]
    typed = work(inputs, box_2a=lambda n: 2 * n) | {"7": "<script>"}
    run("mark", answer_file("answers.csv", {A: typed}), "--feedback")
    type_in(A, "7", 0)
    run("mark")
    (path,) = Path("class/feedback").glob(f"{A}*")
    page, right = path.read_text("utf-8"), f"{float(work(inputs)['2a']):.2f}".replace(".", ",")
    assert "&lt;b&gt;Student" in page and "&lt;script" in page and "<script" not in page
    assert typed["2a"] in page and right in page and "84,6" in page and "separuh" in page
    type_in(A, "7", None)
    run("mark", perfect("again.csv", A))
    assert "84,6" not in path.read_text("utf-8") and " 100 dari" not in path.read_text("utf-8")
    type_in(A, "Nilai", 100)
    run("mark")
    assert "84,6" not in path.read_text("utf-8") and " 100 dari" in path.read_text("utf-8")


@pytest.mark.parametrize("damage", [None, b"{", b"[]", b'{"format": 4}', b'{"format": 6}'])
def test_a_lost_record_is_never_guessed_at(set_class, refusal, damage):
    record = Path("class/record.json")
    record.unlink() if damage is None else record.write_bytes(damage)
    assert "record.json" in refusal("class", "roster.csv", "--key-only")
    assert "record.json" in refusal("mark", perfect("answers.csv"))


@pytest.mark.exhaustive
@pytest.mark.skipif(not hasattr(os, "fork"), reason="kills a forked process")
@pytest.mark.parametrize(
    "command", [["mark", "late.csv"], ["class", "roster.csv", "--key-only", "--seed", "2"]]
)
def test_a_command_that_is_killed_at_any_step_loses_nothing(
    set_class, run, axlelib, command, folder_in_memory, monkeypatch
):
    monkeypatch.chdir(shutil.copytree(".", folder_in_memory / "term"))
    run("mark", perfect("first.csv", A, B))
    type_in(A, "3", 0)
    perfect("late.csv", C)
    shutil.copytree("class", "before")
    for step in range(100):
        shutil.rmtree("class")
        shutil.copytree("before", "class")
        if not os.fork():
            die_at(step)
            os._exit(axlelib(*command)[0])
        was_killed = os.wait()[1]
        run(*command)
        moved = [record.parent for record in sorted(Path("class").glob("earlier/*/record.json"))]
        folder = moved[-1] if moved else "class"
        run("mark", "late.csv", "--class", folder)
        assert marks(folder) == ALL_RIGHT | {A: 92.3}
        if not was_killed:
            break
    assert 5 < step < 99


def die_at(step):
    steps = iter(range(step, -1, -1))

    def dying(act):
        return lambda *given, **options: act(*given, **options) if next(steps) else os._exit(9)

    Path.replace, Path.unlink = dying(Path.replace), dying(Path.unlink)


@pytest.mark.parametrize("lost", [None, "marks.csv"])
@pytest.mark.parametrize("flags", [None, [], ["--vehicle", "vario_110", *VARY]])
def test_a_folder_of_the_second_release_takes_a_late_comer(run, flags, lost):
    shutil.copytree(SECOND / "class", "class")
    Path("class", lost or "nothing").unlink(missing_ok=True)
    before = inputs_in_the_key()
    if flags is not None:
        run("class", SECOND / "roster.csv", "--key-only", *flags)
    said = run("mark", perfect("late.csv", "0026004"))
    assert inputs_in_the_key() == before and "new since you typed the mark" in said
    assert [*marks().values()] == [100, round(100 * 13 / 14, 1), round(100 * 13.5 / 14, 1), 40]
    assert read_csv("class/gradebook.csv")[1]["feedback"] == "Come and see me about question 2."


def test_a_seedless_deal_is_as_released(run):
    run("class", SECOND / "roster.csv", "--key-only", "--vehicle", "vario_110", *VARY)
    assert inputs_in_the_key() == inputs_in_the_key(SECOND / "class")


def test_a_folder_of_the_first_release_is_moved_aside_whole(run):
    shutil.copytree(FIRST / "class", "class")
    run("class", SECOND / "roster.csv", "--key-only", "--vehicle", "beat")
    typed = work(case_of("vario_110", passenger_mass_kg=69.49).values)
    run("mark", answer_file("answers.csv", {"007": typed}), "--class", "class/earlier/round-1")
    assert marks("class/earlier/round-1")["007"] == 100
