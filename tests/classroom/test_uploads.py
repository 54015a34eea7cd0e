"""A mark is uploaded only if it is the one that the student's own work earns."""

import json
import shutil
from pathlib import Path
from random import Random

import pytest
from helpers import ROOT, pdf_text, squeezed
from lecturer import THREE, answer_file, inputs_in_the_key, perfect, type_in, uploaded
from openpyxl import load_workbook
from students import BOXES, read_csv, three_figures, work, write_csv

A, B, C = (student_id for student_id, _name in THREE)
HEADER = ["NIM", "Nama", *BOXES]


def mark_for(boxes_lost):
    return round(100 * (13 - boxes_lost) / 13, 1)


def a_class(run, size, vehicle="vario_110"):
    """The ids follow one another, and each name has a word of its own."""
    students = {f"22106311{50_000 + n}": f"Student{n:03} Family{n % 7}" for n in range(size)}
    roster = write_csv("roster.csv", [["NIM", "Nama"], *students.items()])
    run("class", roster, "--key-only", "--vehicle", vehicle)
    return students, inputs_in_the_key()


def own_work(dice, inputs):
    """A student's answers with one of the usual slips, and the mark that they earn."""
    decimals = dice.choice([1, 2, 2, 3])
    rounding = dice.choice([three_figures, *[lambda value: float(f"{value:.{decimals + 3}g}")] * 4])
    slips, lost = dice.choice(
        [
            *[({}, 0)] * 6,
            ({"box_2a": lambda n: 2 * n}, 1),
            ({"box_5a": lambda n: n / 2}, 1),
            ({"box_1a": lambda n: n * dice.uniform(1.1, 1.3)}, 1),
            ({"box_6": lambda n: n * 1.37}, 1),
        ]
    )
    gravity = (
        {"gravity_m_s2": 9.81} if inputs["gravity_m_s2"] == 9.8 and dice.random() < 0.3 else {}
    )
    typed = work(inputs | gravity, rounding, **slips)
    if dice.random() < 0.1:
        typed["7"], lost = dice.choice(["tidak tahu", "belum selesai pak", ""]), lost + 1
    return [typed[box] for box in BOXES], mark_for(lost)


def garbled(dice, student_id, name):
    first_name, next_id = name.split()[0], str(int(student_id) + dice.choice([-1, 1, 2]))
    ids = [
        student_id,
        next_id,
        student_id[:-1],
        "2,21063E+12",
        f"NIM: {student_id}",
        "",
        "3/4/2004",
    ]
    names = [name, first_name, name[1:], name.upper(), "", "Nickname", "Ketua kelas"]
    if dice.random() < 0.1:
        return name, student_id
    return dice.choice(ids), dice.choice(names)


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", range(40))
def test_each_uploaded_mark_is_what_the_students_own_work_earns(run, seed):
    dice = Random(seed)
    students, inputs = a_class(run, 16)
    earned, rows = dict.fromkeys(students, 0.0), []
    for student_id, name in students.items():
        fate = dice.choice(["sends"] * 6 + ["is absent"] * 2 + ["garbles", "copies"])
        if fate == "copies" and rows:
            rows.append([student_id, name, *dice.choice(rows)[2:]])
        elif fate != "is absent":
            typed, earned[student_id] = own_work(dice, inputs[student_id])
            who = student_id, name
            if fate == "garbles":  # Only the right wheel loads can show whose such a row is.
                typed, earned[student_id] = [*work(inputs[student_id]).values()], 100
                who = garbled(dice, student_id, name)
            rows.append([*who, *typed])
    if seed % 4 == 0:  # From some row on, the answers have slipped down against the names.
        sent = {row[0]: row[2:] for row in rows if students.get(row[0]) == row[1]}
        earned |= dict.fromkeys(students.keys() - sent.keys(), 0.0)
        answers = [sent.get(student_id, [""] * 13) for student_id in students]
        answers.insert(dice.randrange(12), [""] * 13)
        who = [*students.items(), ("", "")]
        rows = [[*one, *typed] for one, typed in zip(who, answers, strict=True)]
    said = run("mark", write_csv("a.csv", [HEADER, *rows]))
    assert uploaded().items() <= earned.items()
    held = students.keys() - uploaded().keys()
    assert all(student_id in said.partition("\n\n")[0] for student_id in held)


@pytest.mark.exhaustive
@pytest.mark.parametrize("vehicle", ["vario_110", "beat_110"])
def test_few_are_held_in_a_class_that_sends_its_own_work(run, vehicle):
    dice = Random(1)
    students, inputs = a_class(run, 400, vehicle)
    rows = [[*who, *own_work(dice, inputs[who[0]])[0]] for who in students.items()]
    run("mark", write_csv("a.csv", [HEADER, *dice.sample(rows, 394)]))
    assert len(uploaded()) > 392


def test_a_copy_is_held_though_the_two_sheets_are_nearly_alike(set_class, run):
    masses = [[*who, mass] for who, mass in zip(THREE, (70, 70.2, 90), strict=True)]
    set_class(masses, "--vary", "none", header=("NIM", "Nama", "passenger"))
    copied = work(inputs_in_the_key()[B], lambda value: round(value, 2))
    run("mark", answer_file("a.csv", {A: copied, B: copied}))
    assert uploaded() == {B: 100}
    type_in(A, "Mark", 0)
    run("mark")
    assert uploaded() == {A: 0, B: 100, C: 0}


@pytest.mark.parametrize("has_a_row", [False, True])
def test_the_rest_of_ones_work_under_a_classmates_name_holds_both(set_class, run, has_a_row):
    right = {one: [*work(inputs).values()] for one, inputs in inputs_in_the_key().items()}
    start, rest = right[A][:8] + [""] * 5, [""] * 8 + right[A][8:]
    rows = [[*THREE[0], *start], *[[*THREE[1], *right[B]]] * has_a_row, [*THREE[1], *rest]]
    run("mark", write_csv("a.csv", [HEADER, *rows]))
    assert uploaded() == {}


def test_a_stranger_keeps_every_zero_back_until_it_is_typed_or_the_row_goes(set_class, run):
    right = work(inputs_in_the_key()[A])
    said = run("mark", answer_file("a.csv", {A: right, "999": dict.fromkeys(BOXES, "5")}))
    assert uploaded() == {A: 100} and "not yet placed: row 3 of a.csv" in said
    type_in(B, "Mark", 0)
    run("mark")
    assert uploaded() == {A: 100, B: 0}
    run("mark", answer_file("a.csv", {A: right}))
    assert uploaded() == {A: 100, B: 0, C: 0}


def test_another_name_with_unknown_loads_is_held(set_class, run):
    rows = [
        HEADER,
        [A, "Nickname", *work(inputs_in_the_key()[A] | {"passenger_mass_kg": 160}).values()],
    ]
    run("mark", write_csv("a.csv", rows))
    assert uploaded() == {}


def test_answers_after_the_feedback_are_held_if_they_raise_the_mark(set_class, run):
    right = {one: work(inputs) for one, inputs in inputs_in_the_key().items()}
    run("mark", answer_file("a.csv", {A: right[A] | {"6": "77"}, B: right[B]}), "--feedback")
    later = {A: right[A], B: right[B] | {"6": "77"}, C: right[C]}  # C was shown no values.
    assert "after the feedback page" in run("mark", answer_file("b.csv", later))
    assert uploaded() == {B: mark_for(1), C: 100}


@pytest.mark.parametrize(
    "flags",
    [["--vary", "diameter_mm=11..14"], ["--seed", "second"], ["--set", "assignment=Tugas 2"]],
)
def test_answers_to_the_sheets_of_another_folder_are_not_marked_by_default(run, refusal, flags):
    roster = write_csv("roster.csv", [["NIM", "Nama"], *THREE])
    setting = "class", roster, "--key-only", "--vehicle", "vario_110"
    run(*setting, *flags)
    answers = perfect("second.csv")
    Path("class").rename("second")
    run(*setting)
    assert "may be for the sheets in second" in refusal("mark", answers)
    assert not Path("class/upload.csv").exists()
    assert 'needs --class "second"' in run("mark", answers, "--class", "second")


def test_a_backup_or_other_sheets_beside_a_class_do_not_stop_its_marking(set_class, run):
    shutil.copytree("class", "a copy")
    other = "--vehicle", "beat", "--set", "assignment=Tugas 2", "--out", "second"
    run("class", "roster.csv", "--key-only", *other)
    run("mark", perfect("first.csv"))
    assert uploaded() == {A: 100, B: 100, C: 100}


def test_a_page_of_the_fourth_format_holds_a_later_answer_too(run):
    shutil.copytree(ROOT / "tests/released/ba3adb4/class", "class")
    record = json.loads(Path("class/record.json").read_bytes())
    assert record["format"] == 4
    Path("class/record.json").write_text(json.dumps(record | {"writes_feedback": True}), "utf-8")
    assert "after the feedback page" in run("mark", perfect("again.csv"))


@pytest.mark.parametrize("language", ["en", "id"])
@pytest.mark.parametrize(
    "name, words",
    [
        ("answer_key.xlsx", "answer key"),
        ("answer_key.csv", "answer key"),
        ("marks.xlsx", "colleague"),
    ],
)
def test_our_own_files_are_not_answers(set_class, run, refusal, language, name, words):
    set_class(THREE, "--lang", language)
    run("mark", perfect("a.csv", A))
    copy = shutil.copy(Path("class", name), f"from a friend{Path(name).suffix}")
    assert words in refusal("mark", copy)
    assert uploaded() == {A: 100, B: 0, C: 0}


@pytest.mark.parametrize(
    "words", ["tidak tahu", "belum selesai pak", "-", "–", "?", "sama", "gak tau ya pak"]
)
def test_an_answer_with_no_number_is_a_blank(set_class, run, words):
    right = {one: work(inputs) for one, inputs in inputs_in_the_key().items()}
    assert right[A]["7"] != "none"
    first = {A: right[A] | dict.fromkeys(["3", "5c", "7"], words), B: right[B] | {"6": "77"}}
    run("mark", answer_file("a.csv", first))
    run("mark", answer_file("b.csv", {B: dict.fromkeys(BOXES, words) | {"6": right[B]["6"]}}))
    assert uploaded() == {A: mark_for(3), B: 100, C: 0}


def test_words_that_may_be_a_verdict_still_wait_for_the_lecturer(set_class, run):
    run("mark", answer_file("a.csv", {A: work(inputs_in_the_key()[A]) | {"5c": "porosnya amn"}}))
    assert uploaded() == {B: 0, C: 0}


TITLES = "--set", "course=Elemen & Mesin", "--set", "assignment=Tugas 2"


def test_the_course_and_the_assignment_are_remembered(set_class, run, refusal):
    set_class(THREE, *TITLES)
    assert "assignment=Tugas 2" in set_class(THREE, "--lang", "id")
    assert "under Nilai" in run("mark", answer_file("a.csv", {A: {"3": "1 or 2"}}))
    assert [*read_csv("class/upload.csv")[0]][-1] == "Elemen & Mesin: Tugas 2"
    head = load_workbook("class/marks.xlsx").active.oddHeader.center.text
    assert "Tugas 2" in head and "Elemen && Mesin" in head
    assert "not diameter_mm" in refusal("class", "roster.csv", "--set", "diameter_mm=12")


@pytest.mark.builds_reports
def test_the_course_and_the_assignment_are_on_the_sheets(axlelib):
    roster = write_csv("roster.csv", [["NIM", "Nama"], THREE[0]])
    assert axlelib("class", roster, "--vehicle", "vario_110", *TITLES)[0] == 0
    sheets = [*Path("class").glob("*/*.pdf")]
    assert len(sheets) == 2
    assert all(squeezed("Elemen & Mesin · Tugas 2") in pdf_text(sheet) for sheet in sheets)


def test_an_input_that_no_box_uses_is_named(run):
    roster = write_csv("roster.csv", [["NIM", "power_kw", "speed_rpm"], [A, 6, 7000]])
    said = run("class", roster, "--key-only", "--vehicle", "supra_x_100")
    assert "depends on power_kw, speed_rpm" in said


def test_routine_notes_come_after_those_that_matter(set_class, run):
    rows = [[*HEADER, "Remarks"], [A, "", *work(inputs_in_the_key()[A]).values(), "none"]]
    said = run("mark", write_csv("a.csv", rows))
    assert said.index("Sent nothing") < said.index("Routine:") < said.index("Columns not used")
