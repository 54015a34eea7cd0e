"""The rules by which a row becomes a mark. A perfect sheet has 13 boxes, of one point each."""

import shutil
from pathlib import Path

import pytest
from helpers import files_in
from lecturer import THREE, inputs_in_the_key, marks, perfect, type_in, uploaded
from openpyxl import load_workbook
from students import BOXES, read_csv, work, write_csv
from xlsxwriter import Workbook

A, B, C = (student_id for student_id, _name in THREE)
NAMES = dict(THREE)
ALL_RIGHT = {A: 100, B: 100, C: 100}
ELEVEN_RIGHT, TWELVE_RIGHT = 84.6, 92.3
TWO_WRONG = {"6": "77.7", "7": "777.7"}


def row(student, *, sent_as=None, name=None, time="", changes=None, inputs=None):
    """A student's right answers, but for `changes`."""
    typed = work(inputs or inputs_in_the_key()[student]) | (changes or {})
    student_id = student if sent_as is None else sent_as
    return [time, student_id, NAMES[student] if name is None else name, *typed.values()]


def form(name, *rows):
    Path(name).parent.mkdir(exist_ok=True)
    return write_csv(name, [["Timestamp", "NIM", "Nama", *BOXES], *rows])


def strangers_inputs():
    return inputs_in_the_key()[A] | {"passenger_mass_kg": 140}


def doubts_in(said):
    assert said.startswith("What needs your decision")
    return said.partition("\n\n")[0]


@pytest.mark.parametrize("name", ["", NAMES[A]])
def test_a_corrected_id_takes_the_answers_from_the_wrong_student(set_class, run, name):
    run("mark", form("a.csv", row(B), row(A, sent_as=B, name=name), row(C)))
    run("mark", form("a.csv", row(B), row(A, name=name), row(C)))
    assert uploaded() == ALL_RIGHT


@pytest.mark.parametrize("place", ["late.csv", "elsewhere/late.csv"])
def test_a_corrected_id_in_a_file_of_one_row(set_class, run, place):
    run("mark", form("first.csv", row(B), row(C)))
    run("mark", form("late.csv", row(A, sent_as=B, name="")))
    run("mark", form(place, row(A, name="")))
    # From another folder, it may be a classmate's file with the same answers.
    assert uploaded() == (ALL_RIGHT if place == "late.csv" else {A: 100, C: 100})


def test_a_mistyped_id_holds_back_the_student_who_may_have_sent_it(set_class, run):
    run("mark", form("a.csv", row(A, changes=TWO_WRONG), row(B), row(A, sent_as=B, name="")))
    assert uploaded() == {}


@pytest.mark.parametrize(
    "sent_as, name", [("006201", ""), ("", "Studen 01"), ("006201", "Studen"), ("77", "X")]
)
def test_nobodys_row_with_a_silent_students_wheel_loads(set_class, run, sent_as, name):
    run("mark", form("a.csv", row(B), row(C), row(A, sent_as=sent_as, name=name)))
    assert A not in uploaded() and marks()[A] == 0


@pytest.mark.parametrize("boxes", [["7"], ["5a", "5b", "6"]])
def test_a_late_row_of_a_few_boxes_goes_to_its_own_round(set_class, run, boxes):
    run("mark", form("a.csv", row(A, changes=dict.fromkeys(boxes, "")), row(B), row(C)))
    late = row(A, changes={box: "" for box in BOXES if box not in boxes})
    set_class(THREE, "--seed", "retake")
    run("mark", form("b.csv", late, row(B, changes=TWO_WRONG)))
    assert uploaded() == {B: ELEVEN_RIGHT}
    run("mark", "b.csv", "--class", "class/earlier/round-1")
    assert uploaded("class/earlier/round-1") == ALL_RIGHT


def test_a_mark_that_rests_on_two_doubts_at_once_is_held_back(set_class, run):
    files = form("a.csv", row(B)), form("b.csv", row(C, sent_as=B, name="")), form("c.csv", row(B))
    assert B in doubts_in(run("mark", *files)) and B not in uploaded()


@pytest.mark.parametrize("times", [("", ""), ("2026-10-05 09:15:07", "2026-10-09 10:00:00")])
def test_a_row_that_is_deleted_stops_counting(set_class, run, times):
    in_time, late = row(A, time=times[0], changes=TWO_WRONG), row(A, time=times[1])
    run("mark", form("a.csv", in_time, late))
    assert "falls from 100 to 84.6" in run("mark", form("a.csv", in_time))
    assert uploaded()[A] == ELEVEN_RIGHT


def test_an_edition_is_known_after_a_spreadsheet_has_saved_it(set_class, run):
    in_time = row(A, time="2026-10-05 14:15:07", changes={"6": "77.70", "7": "777.70"})
    run("mark", form("a.csv", in_time, row(A, time="2026-10-09 10:00:00")))
    numbers = [cell if cell.isalpha() else f"{float(cell):.12g}" for cell in in_time[3:]]
    run("mark", form("A.CSV", ["10/5/26 2:15 PM", A.lstrip("0"), NAMES[A], *numbers]))
    assert uploaded()[A] == ELEVEN_RIGHT


def test_a_row_that_is_edited_keeps_its_place_in_the_file(set_class, run):
    run("mark", form("a.csv", row(A, changes=TWO_WRONG), row(A)))
    run("mark", form("a.csv", row(A, changes={"7": "555"}), row(A)))
    assert uploaded()[A] == 100


def test_a_student_who_has_vanished_from_a_file_keeps_their_answers(set_class, run):
    run("mark", form("a.csv", row(A), row(B)))
    said = run("mark", form("a.csv", row(B), row(C)))
    assert (
        f"{A} Student 01 (row 2 of a.csv): a.csv no longer has" in said and uploaded() == ALL_RIGHT
    )
    run("mark", "--withdraw", "a.csv")
    run("mark", "a.csv")
    assert uploaded() == ALL_RIGHT | {A: 0}


def test_a_file_that_shares_no_row_is_new_whatever_its_name(set_class, run):
    run("mark", form("a.csv", row(A, changes={"7": ""})))
    run("mark", form("a.csv", row(A, changes=dict.fromkeys(BOXES[:-1], ""))))
    assert uploaded()[A] == 100


def test_shared_rows_under_another_name_are_a_doubt_where_it_matters(set_class, run):
    in_time = row(A, changes=TWO_WRONG)
    run("mark", form("a.csv", in_time, row(A), row(B), row(C)))
    doubts = doubts_in(run("mark", form("b.csv", row(B), row(A, changes={"7": ""}))))
    assert '--withdraw "a.csv"' in doubts and f"100, or else {TWELVE_RIGHT}" in doubts
    assert uploaded() == {B: 100, C: 100} and marks() == ALL_RIGHT
    run("mark", "--withdraw", "a.csv")
    assert uploaded() == {A: TWELVE_RIGHT, B: 100, C: 0}


@pytest.mark.parametrize("is_later", [False, True])
def test_a_namesake_of_another_section_replaces_nobodys_row(set_class, run, is_later):
    rows = [row(A), row(A, sent_as="778899", inputs=strangers_inputs())]
    said = run("mark", form("a.csv", *(rows if is_later else rows[::-1])))
    assert uploaded() == {A: 100} and "a stranger" in said


def test_an_unknown_id_counts_only_with_the_students_own_wheel_loads(set_class, run):
    rows = row(A, sent_as="778899", inputs=strangers_inputs()), row(B, sent_as="2692")
    assert A in doubts_in(run("mark", form("a.csv", *rows)))
    assert marks() == {A: 0, B: 100, C: 0} and uploaded() == {B: 100}
    run("mark", form("a.csv", rows[1]))
    assert uploaded() == {A: 0, B: 100, C: 0}


@pytest.mark.exhaustive
@pytest.mark.parametrize("new_id", ["002609", "778899"])
def test_a_namesake_who_took_a_students_place_has_their_own_mark(set_class, run, new_id):
    run("mark", form("a.csv", row(A), row(B), row(C)))
    type_in(A, "7", 0)
    set_class([[new_id, NAMES[A]], *THREE[1:]])
    run("mark")
    assert uploaded().get(new_id) == (TWELVE_RIGHT if new_id == "002609" else None)
    set_class([*THREE, [new_id, "Student 01"]], header=("NPM", "Name"))
    run("mark")
    assert uploaded() == ALL_RIGHT | {A: TWELVE_RIGHT, new_id: 0}


def test_namesakes_without_ids_are_told_apart_by_their_loads_or_held(set_class, run):
    set_class([*THREE, ["002677", NAMES[A]]])
    run("mark", form("a.csv", row(A, sent_as=""), row(B)))
    assert uploaded() == {A: 100, B: 100, C: 0, "002677": 0}
    run("mark", form("a.csv", row(A, sent_as="", inputs=strangers_inputs()), row(B)))
    assert uploaded() == {B: 100}


@pytest.mark.parametrize("heading", ["Email Address", "Username"])
def test_an_address_is_an_id(set_class, run, heading):
    listed = [[*who, f"student.{n}@example.org"] for n, who in enumerate(THREE)]
    set_class(listed, header=("NIM", "Nama", "Email"))
    rows = ["Student.1@example.org", *row(B)[3:]], ["student2@example.org", *row(C)[3:]]
    assert "student2@example.org (row 3" in run(
        "mark", write_csv("a.csv", [[heading, *BOXES], *rows])
    )
    assert uploaded() == {B: 100}


@pytest.mark.parametrize("has_addresses", [False, True])
def test_a_classmates_id_with_no_name_replaces_nobodys_row(set_class, run, has_addresses):
    set_class([[*who, f"{who[0]}@example.org"] for who in THREE], header=("NIM", "Nama", "Email"))
    rows = [[f"{one}@example.org" * has_addresses, B, *row(one)[3:]] for one in (B, A)]
    doubts = doubts_in(run("mark", write_csv("a.csv", [["Email", "NIM", *BOXES], *rows])))
    assert f"sheet of {A}" in doubts and uploaded() == {} and marks()[B] == 100


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "name, is_the_same",
    [("Student 02 Junior", True), ("Studant 02", True), ("02", True), ("Student 09", False)],
)
@pytest.mark.parametrize("has_ids", [False, True])
def test_a_name_is_corrected_on_a_roster_without_ids(run, name, is_the_same, has_ids):
    names = ["Student 01", "Student 02", "Student 03"]
    flags = "--key-only", "--vehicle", "vario"
    run("class", write_csv("roster.csv", [["Nama"], *([one] for one in names)]), *flags)
    key = read_csv("class/answer_key.csv")
    sent = [[one["name"], *map(one.get, BOXES)] for one in key]
    run("mark", write_csv("a.csv", [["Nama", *BOXES], *sent]))
    names[1] = name
    rows = ([one, f"2600{n}" * has_ids] for n, one in enumerate(names))
    run("class", write_csv("roster.csv", [["Nama", "NIM"], *rows]), *flags)
    run("mark")
    found = [float(one["Axle worksheet"]) for one in read_csv("class/upload.csv")]
    assert found == [100, 100 * is_the_same, 100]


def test_a_namesake_with_a_like_id_and_another_address_is_a_doubt(set_class, run):
    listed, header = [[*who, f"{who[0]}@example.org"] for who in THREE], ("NIM", "Nama", "Email")
    set_class(listed, header=header)
    run("mark", perfect("a.csv"))
    set_class([["002609", NAMES[A], "new@example.org"], *listed[1:]], header=header)
    assert "took the place of" in doubts_in(run("mark")) and uploaded() == {B: 100, C: 100}


@pytest.mark.parametrize("time", ["", "2026-10-05 09:15"])
def test_an_edit_of_another_box_does_not_undo_a_later_answer(set_class, run, time):
    wrong = row(A, time=time, changes={"7": "777.7"})
    run(
        "mark", form("a.csv", wrong, row(B)), write_csv("mail.csv", [["NIM", "7"], [A, row(A)[-1]]])
    )
    wrong[4] += " N"
    assert A in doubts_in(run("mark", form("a.csv", wrong, row(B))))
    assert A not in uploaded()


def test_a_fresh_download_does_not_undo_a_correction(set_class, run):
    wrong = row(A, time="2026-10-05 09:15", changes={"7": "777.7"})
    run("mark", form("a.csv", wrong, row(B)))
    run("mark", form("a.csv", row(A, time=wrong[0]), row(B)))
    assert "share rows" in doubts_in(run("mark", form("a (1).csv", wrong, row(B))))
    assert marks()[A] == 100 and A not in uploaded()


def test_a_timed_row_keeps_its_place_when_its_first_file_is_withdrawn(set_class, run):
    wrong = row(A, time="2026-10-05 09:15", changes={"7": "777.7"})
    run("mark", form("a.csv", wrong), form("mail.csv", row(A)), form("a (1).csv", wrong, row(B)))
    run("mark", "--withdraw", "a.csv")
    assert uploaded()[A] == 100


def test_an_older_download_without_times_is_a_doubt(set_class, run):
    first = row(A, changes=TWO_WRONG)
    assert A in doubts_in(run("mark", form("new.csv", first, row(A)), form("old.csv", first)))


def test_the_advice_on_a_file_of_one_row_replaces_it(set_class, run):
    run("mark", form("a.csv", row(A)))
    assert "move it away" in run("mark", form("a.csv", row(A, changes={"7": ""})))
    Path("a.csv").rename("away.csv")
    run("mark", "--withdraw", "a.csv")
    run("mark", Path("away.csv").rename("a.csv"))
    assert uploaded()[A] == TWELVE_RIGHT


def test_an_earlier_round_does_not_mark_the_answers_of_a_later_one(set_class, run):
    first, late = [row(A, changes=TWO_WRONG), row(B)], row(C)
    run("mark", form("a.csv", *first))
    set_class(THREE, "--seed", "retake")
    run("mark", form("a.csv", *first, row(A), late))
    said = run("mark", "a.csv", "--class", "class/earlier/round-1")
    assert uploaded("class/earlier/round-1") == ALL_RIGHT | {A: ELEVEN_RIGHT}
    assert "That round is in class." in said and uploaded() == {A: 100}


def test_an_older_record_gets_the_decisions_that_the_workbook_shows(set_class, run):
    run("mark", perfect("a.csv"))
    shutil.copy("class/record.json", "backup.json")
    for student, heading, value in (A, "Mark", 90), (B, "7", 0), (C, "Feedback", "Neat."):
        type_in(student, heading, value)
    run("mark")
    shutil.copy("backup.json", "class/record.json")
    run("mark")
    assert uploaded() == {A: 90, B: TWELVE_RIGHT, C: 100}
    assert read_csv("class/gradebook.csv")[2]["feedback"] == "Neat."


@pytest.mark.parametrize("cell", ["C2", "E2"])
def test_a_percentage_is_a_mark_but_not_points(set_class, run, refusal, cell):
    run("mark", perfect("a.csv"))
    book = load_workbook("class/marks.xlsx")
    book.active[cell].value, book.active[cell].number_format = 0.85, "0%"
    book.save("class/marks.xlsx")
    if cell == "C2":
        run("mark")
        assert uploaded()[A] == 85
    else:
        assert "'85%' under 1a" in refusal("mark")


def test_typing_the_mark_settles_a_doubt_until_the_answers_change(set_class, run):
    doubts = doubts_in(run("mark", form("a.csv", row(A, changes={"7": "see my paper"}))))
    assert "type the student" in doubts and A not in uploaded()
    type_in(A, "Mark", 95)
    run("mark")
    assert uploaded()[A] == 95
    for _again in range(2):
        assert "95, or else 100" in doubts_in(run("mark", form("b.csv", row(A))))
        type_in(B, "Mark", 10)  # the workbook is read, but the doubtful mark was not touched
    assert A not in uploaded() and marks()[A] == 95
    type_in(A, "Mark", 95)
    run("mark")
    assert uploaded()[A] == 95


def test_a_doubtful_mark_can_be_handed_back_to_the_rules(set_class, run):
    run("mark", form("a.csv", row(B)))
    type_in(A, "Mark", 50)
    run("mark", form("b.csv", row(A)))
    type_in(A, "Mark", None)
    run("mark")
    assert uploaded()[A] == 100


@pytest.mark.parametrize("by_the_roster", [False, True])
def test_another_vehicle_after_answers_is_a_new_round(set_class, run, by_the_roster):
    first = row(A), row(B, changes=dict.fromkeys(BOXES, "5")), row(C)
    run("mark", form("a.csv", *first))
    if by_the_roster:
        said = set_class([[*who, "beat"] for who in THREE], header=("NIM", "Nama", "Motor"))
    else:
        said = set_class(THREE, "--vehicle", "beat")
    assert "is a new round" in said and marks("class/earlier/round-1")[C] == 100
    said = run("mark", form("a.csv", *first, row(A, changes={"7": ""})))
    assert uploaded() == {A: TWELVE_RIGHT}
    assert f"(2): {B} Student 02; {C} Student 03" in said
    type_in(C, "Mark", 0)
    run("mark")
    assert uploaded() == {A: TWELVE_RIGHT, C: 0}


def test_another_vehicle_before_any_answers_is_the_same_round(set_class):
    assert "New inputs for 3" in set_class(THREE, "--vehicle", "beat")
    assert not Path("class/earlier").exists()


def test_answers_that_were_marked_by_the_wrong_vehicle_count_in_the_new_round(set_class, run):
    run("class", "roster.csv", "--key-only", "--vehicle", "beat", "--vary", "none", "--out", "beat")
    run("mark", perfect("a.csv", folder="beat"), "--class", "class")
    set_class(THREE, "--vehicle", "beat", "--vary", "none")
    run("mark", "a.csv")
    assert uploaded() == ALL_RIGHT


@pytest.mark.parametrize("has_a_ledger", [True, False])
def test_a_new_round_reads_the_workbook_and_moves_everything(set_class, run, has_a_ledger):
    run("mark", perfect("a.csv"), "--feedback")
    type_in(A, "7", 0)
    names = {*files_in(Path("class"))}
    if not has_a_ledger:
        Path("class/.axlelib-ledger").unlink()
    assert "read first" in set_class(THREE, "--seed", "retake")
    aside = "class/earlier/round-1"
    assert uploaded(aside) == marks(aside) == ALL_RIGHT | {A: TWELVE_RIGHT}
    assert names <= {*files_in(Path(aside))}
    left = {name for name in files_in(Path("class")) if not name.startswith("earlier/")}
    keys = {"answer_key.csv", "answer_key.xlsx", "answer_sheet.xlsx"}
    assert left == {*keys, "points.csv", "record.json", ".axlelib-ledger"}
    before = files_in(Path(aside))
    run("mark", "--class", aside)
    assert files_in(Path(aside)) == before


@pytest.mark.parametrize("gradebook", ["kept", "deleted", "alone is new"])
def test_an_older_record_loses_no_mark_in_silence(set_class, run, gradebook):
    run("mark", perfect("first.csv", A))
    shutil.copytree("class", "backup")
    run("mark", perfect("late.csv", B))
    later = Path("class/gradebook.csv").read_bytes()
    Path("class/record.json").rename("class/record (conflicted copy).json")
    shutil.copy("backup/record.json", "class")
    if gradebook == "deleted":
        Path("class/gradebook.csv").unlink()
    elif gradebook == "alone is new":
        shutil.copytree("backup", "class", dirs_exist_ok=True)
        Path("class/gradebook.csv").write_bytes(later)
    assert "conflicted copy" in set_class(THREE)
    said = run("mark")
    assert f"{B} Student 02: the mark falls from 100 to 0" in said and "conflicted copy" in said
    kept = [name for name, content in files_in(Path("class")).items() if content == later]
    assert any(name.endswith(".csv") for name in kept)
    assert gradebook == "alone is new" or uploaded() == {A: 100, C: 0}
    run("mark", "late.csv")
    assert uploaded() == ALL_RIGHT | {C: 0}


def test_a_workbook_of_a_later_record_is_read_by_its_names(set_class, run):
    run("mark", perfect("a.csv"))
    shutil.copy("class/record.json", "backup.json")
    set_class([*THREE, ["002704", "Student 04"]])
    run("mark")
    type_in("002704", "Mark", 44)
    shutil.copy("backup.json", "class/record.json")
    set_class([*THREE, ["002905", "Student 05"], ["002704", "Student 04"]])
    run("mark")
    assert marks() == ALL_RIGHT | {"002704": 44, "002905": 0}


def test_files_are_found_after_the_folders_have_moved(set_class, run):
    rows = row(A, changes=TWO_WRONG), row(A)
    run("mark", form("monday/a.csv", *rows), form("tuesday/a.csv", row(B)), form("b.csv", row(C)))
    Path("term").mkdir()
    Path("class").rename("term/class")
    Path("tuesday/a.csv").unlink()
    flags = "--class", "term/class"
    run("mark", form("elsewhere/a.csv", rows[0]), *flags)
    assert uploaded("term/class") == ALL_RIGHT | {A: ELEVEN_RIGHT}
    for _again in range(2):
        said = run("mark", "--withdraw", Path("tuesday/a.csv"), *flags)
        assert "Another file of that name" in said
        assert uploaded("term/class") == {A: ELEVEN_RIGHT, B: 0, C: 100}
    run("mark", "--withdraw", Path("monday/a.csv"), *flags)
    assert uploaded("term/class") == {A: 0, B: 0, C: 100}


def test_a_name_that_several_files_have_is_not_withdrawn_by_guess(set_class, run, refusal):
    run("mark", form("monday/a.csv", row(A)), form("tuesday/a.csv", row(B)))
    assert "monday/a.csv, tuesday/a.csv" in refusal("mark", "--withdraw", "a.csv")


def test_a_student_who_sent_nothing_is_shown_no_right_value(set_class, run):
    run("mark", perfect("a.csv", A), "--feedback")
    for student, is_shown in (A, True), (B, False):
        (page,) = Path("class/feedback").glob(f"{student}*")
        right = f"{float(work(inputs_in_the_key()[student])['1a']):.2f}"
        assert (right in page.read_text("utf-8")) == is_shown


def add_points(*lines):
    with Path("class/points.csv").open("a", encoding="utf-8") as file:
        file.write("".join(f"{line}\n" for line in lines))


def replace_in_points(old, new):
    path = Path("class/points.csv")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


def test_points_that_were_deleted_are_written_again(set_class, run):
    replace_in_points("\n7,1", "\n7,8")
    add_points("late,-2.5")
    run("mark", form("a.csv", row(A, changes={"7": ""})))
    Path("class/points.csv").unlink()
    assert "written again from the record" in run("mark") and uploaded()[A] == 60
    assert [*read_csv("class/points.csv")[-1].values()] == ["late", "-2.5"]


@pytest.mark.parametrize("worth", [0, -3])
def test_a_penalty_takes_negative_points_and_holds_nobody_up(set_class, run, refusal, worth):
    add_points(f"late,{worth}")
    run("mark", perfect("a.csv", A, B))
    type_in(A, "late", 1)
    assert "to 0" in refusal("mark")
    type_in(A, "late", -1)
    type_in(C, "late", -1)
    run("mark")
    assert uploaded() == {A: TWELVE_RIGHT, B: 100, C: 0}
    type_in(B, "7", 0)  # the formula that allows for a penalty is not taken for a typed mark
    run("mark")
    assert uploaded() == {A: TWELVE_RIGHT, B: TWELVE_RIGHT, C: 0}
    replace_in_points(f"late,{worth}", "late,-6")
    assert "scaled" not in run("mark") and uploaded()[A] == TWELVE_RIGHT


@pytest.mark.parametrize("is_read_first", [True, False])
def test_an_item_that_is_renamed_keeps_its_points(set_class, run, is_read_first):
    add_points("diagram,7")
    run("mark", perfect("a.csv"))
    type_in(A, "diagram", 5)
    if is_read_first:
        run("mark")
    replace_in_points("diagram,", "drawings,")
    assert "took its place" in run("mark") and uploaded() == {A: 90}
    replace_in_points("drawings,7", "oral,3")
    assert "no longer in points.csv" in run("mark") and uploaded() == {}


def test_an_inserted_row_is_read(set_class, run):
    run("mark", perfect("a.csv"))
    set_class([*THREE, ["002704", "Student 04"]])
    book = load_workbook("class/marks.xlsx")
    for cells in ["2704", None, 66], ["009999", "Student 99", 70], [B, NAMES[B], None, None, 0]:
        book.active.insert_rows(2)
        for x, cell in enumerate(cells, start=1):
            book.active.cell(2, x, cell)
    book.save("class/marks.xlsx")
    assert "The row of 009999 in marks.xlsx is no student" in run("mark")
    assert uploaded() == ALL_RIGHT | {B: TWELVE_RIGHT, "002704": 66}


def test_two_rows_that_give_a_student_different_marks_are_refused(set_class, run, refusal):
    run("mark", perfect("a.csv"))
    type_in(A, "Mark", 60)
    book = load_workbook("class/marks.xlsx")
    book.active.append([A, NAMES[A], 70])
    book.save("class/marks.xlsx")
    assert f"two rows for {A} Student 01" in refusal("mark")


def test_a_formula_is_read_as_its_value_and_named(set_class, run):
    run("mark", perfect("a.csv"))
    book = load_workbook("class/marks.xlsx")
    with Workbook("class/marks.xlsx") as saved:  # openpyxl cannot store a formula's value
        for sheet in book:
            copy = saved.add_worksheet(sheet.title)
            for y, cells in enumerate(sheet.values):
                copy.write_row(y, 0, cells)
        saved.worksheets()[0].write_formula("C2", "=80+5", None, 85)
    assert "=80+5 for the mark was read as its value, 85" in run("mark")
    assert uploaded() == ALL_RIGHT | {A: 85}


def test_the_upload_begins_with_its_first_heading(run):
    roster = "LastName,FirstName,ID,SIS User ID,Section\n01,Étudiant,4,0031,A"
    Path("roster.csv").write_text(roster, "utf-8-sig")
    run("class", "roster.csv", "--vehicle", "vario", "--key-only")
    run("mark", perfect("a.csv"))
    upload = Path("class/upload.csv").read_bytes()
    assert upload.startswith(b"LastName,") and "Étudiant".encode() in upload
