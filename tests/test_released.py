"""What was written against a release, or stored with one, keeps working. See tests/released/."""

import copy
import csv
import inspect
import json
import pkgutil
import re
import shutil
from math import pi
from pathlib import Path

import pytest
from helpers import ROOT, VEHICLES, case_of, pdf_text
from lecturer import inputs_in_the_key, marks
from nbconvert import get_exporter
from openpyxl import load_workbook
from shaft_files import sample, saved
from students import read_csv, work, write_csv

from axlelib import Beam, Pin, PointLoad, bending_stress, on_wheels, safety_factor
from axlelib.classroom.tables.column_names import field_called
from axlelib.language import catalogue, read_translations, typographic
from axlelib.notebook import (
    Calculation,
    Exercises,
    check_parameters,
    draw,
    read_shaft,
    torsion_shaft,
)
from axlelib.publish.translation import COMMENT, translated
from axlelib.records import as_recorded

FIRST, SECOND, THIRD, FOURTH = RELEASES = [
    ROOT / "tests" / "released" / name for name in ("8736d41", "6e1ef86", "7a34adc", "ba3adb4")
]
INTERFACES = [json.loads((release / "interface.json").read_bytes()) for release in RELEASES]
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
# The papers' safety factors with a passenger of 90 kg, from closed-form statics.
FACTORS = {
    "vario_110": "1,968",
    "beat_110": "2,33",
    "supra_x_125": "1,391",
    "jupiter_mx_135": "2,006",
    "supra_x_100": "2,613",
    "overview": "1,968",
}


def promised(part):
    """The entries of one part of the interfaces, from each release that recorded it."""
    return [item for interface in INTERFACES for item in interface.get(part, {}).items()]


@pytest.mark.parametrize("name, released", promised("python"))
def test_a_python_name_takes_the_same_arguments(name, released):
    parameters = inspect.signature(pkgutil.resolve_name(name)).parameters.values()
    named = [p for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
    assert [p.name for p in named[: len(released)]] == [one.rstrip("=") for one in released]
    needed = {p.name for p in named if p.default is p.empty}
    assert needed <= {one for one in released if not one.endswith("=")}


@pytest.mark.parametrize("name, released", promised("keywords"))
def test_a_python_name_takes_the_same_keywords(name, released):
    signature = inspect.signature(pkgutil.resolve_name(name))
    signature.bind_partial(**{keyword.rstrip("="): None for keyword in released})


@pytest.fixture(scope="module")
def notebook_names():
    """An object of each kind that the notebooks read, under the name that they give it."""
    case = check_parameters("vario_110", {}, road=True)
    calculation = Calculation(
        case,
        lambda kg: on_wheels(1273, [PointLoad(99.3 * 9.8, 965), PointLoad(kg * 9.8, 853)]),
        lambda motorcycle: motorcycle.reactions[0].force,
        lambda load: Beam(200, [Pin(55), Pin(135)], [PointLoad(load / 2, x) for x in (0, 200)]),
        lambda axle: abs(axle.peak_moment.value),
        lambda axle, diameter_mm: bending_stress(axle.peak_moment.value, diameter_mm),
        lambda stress_mpa: safety_factor(343, stress_mpa),
    )
    given = read_shaft(str(FOURTH / "notebooks" / "pulley_shaft.toml"), {})
    return {
        "case": case,
        "work": calculation,
        "shaft": torsion_shaft(5.6, 5000, 1, 55, 6, 2, 1.5, 1.5, 16, 0.25, 2.9, 1.7),
        "given": given,
        "whole_shaft": given.with_parts(given.parts),
        "exercises": Exercises(case_of("vario_110"), box_kg=20, ask=["side_load"]),
        "drawing": draw.diagrams(case.model.axle),
    }


@pytest.mark.parametrize("expression, released", promised("attributes"))
def test_an_object_has_the_attributes_that_the_notebooks_use(notebook_names, expression, released):
    owner = eval(expression, {}, notebook_names)
    assert [name for name in released if not hasattr(owner, name)] == []


@pytest.mark.parametrize("command, released", promised("flags"))
def test_a_command_takes_the_same_flags(axlelib, capsys, command, released):
    with pytest.raises(SystemExit):
        axlelib(*command.split(), "--help")
    assert {*released} <= {*re.findall(r"--[\w-]+", capsys.readouterr().out)}


@pytest.mark.parametrize("interface", INTERFACES)
def test_the_json_has_the_same_names(axlelib, interface):
    assert {*interface["solve"]} <= {
        *json.loads(axlelib("solve", "vario_110", "--road", "--json")[1])
    }
    shaft = axlelib("solve", FOURTH / "notebooks" / "pulley_shaft.toml", "--json")[1]
    assert {*interface.get("solve_shaft", ())} <= {*json.loads(shaft)}
    assert {*interface["audit"]} <= {*json.loads(axlelib("audit", "--json")[1])[0]}


@pytest.mark.parametrize("interface", INTERFACES)
def test_a_rosters_headings_mean_the_same(interface):
    assert {heading: field_called(heading) for heading in interface["headings"]} == interface[
        "headings"
    ]


def test_the_make_targets_are_there():
    targets = re.findall(r"(?m)^([\w-]+):", (ROOT / "Makefile").read_text(encoding="utf-8"))
    released = "reports class mark lab test test-browser lint notebooks catalogue pins bench clean"
    released += " colab"
    assert {*released.split()} <= {*targets}


@each_release
def test_the_vehicle_file_gives_the_same_answer(axlelib, release):
    front_n = 9.8 * (112 * 620 + 65 * 440 + 55 * 150 - 8 * 140) / 1280
    results = json.loads(axlelib("solve", release / "notebooks" / "my_bike.toml", "--json")[1])
    assert results["peak_moment_nmm"] == pytest.approx(front_n / 2 * 60)


def test_the_sample_paper_gets_the_same_findings(axlelib):
    status, out, _error = axlelib("audit", THIRD / "notebooks" / "my_paper.toml", "--json")
    rows = json.loads(out)
    assert (status, [row["status"] for row in rows]) == (0, ["agrees"] * 5 + ["differs"] * 4)
    moment, stress, factor, verdict = rows[5:]
    # The paper takes 392 N times the left overhang of 50 mm, but the right overhang is 70 mm.
    stress_mpa = 32 * 392 * 70 / (pi * 11**3)
    assert [row["recomputed"] for row in (moment, stress, factor)] == pytest.approx(
        [392 * 0.070, stress_mpa, 35 * 9.8 / stress_mpa]
    )
    assert "wrong section" in moment["note"]
    assert all("follows from" in row["note"] for row in (stress, factor, verdict))
    assert (verdict["printed"], verdict["recomputed"]) == ("yes", "no")


SAMPLE_RESULTS = json.loads((FOURTH / "results.json").read_bytes())


@pytest.mark.parametrize("name, released", SAMPLE_RESULTS.items(), ids=[*SAMPLE_RESULTS])
def test_a_shaft_or_a_thesis_gives_what_the_release_gave(axlelib, name, released):
    is_a_thesis = isinstance(released, list)
    command = "audit" if is_a_thesis else "solve"
    path = FOURTH / "notebooks" / name
    if name == "scooter_shaft.toml":  # The release took this direction, which is now corrected.
        typed = "direction_deg = 0", "direction_deg = 0\nradial_direction_deg = 90"
        path = saved(sample("scooter_shaft", typed))
    status, out, _error = axlelib(command, path, "--json")
    assert status == 0
    rows = (
        zip(released, json.loads(out), strict=True)
        if is_a_thesis
        else [(released, json.loads(out))]
    )
    for was, now in rows:
        for key in was.keys() - {"note", "quantity"}:  # Wording may change.
            assert as_recorded(now[key]) == as_recorded(was[key]), key


@pytest.mark.builds_reports
@pytest.mark.parametrize("name", [*VEHICLES, "your_motorcycle", "your_shaft"])
def test_the_results_that_a_notebook_saved_are_exported(name, capsys):
    path = FOURTH / "notebooks" / f"{name}.ipynb"
    page = get_exporter("axlelib_html")().from_filename(str(path))[0].decode()
    headline_then = json.loads(path.read_bytes())["cells"][-1]["outputs"][0]["data"][
        "text/markdown"
    ]
    in_bold = re.findall(r"\*\*(\d[\d.]*|not safe|safe)\*\*", "".join(headline_then))
    headline = page.partition("<main>")[2].partition("The problem</h2>")[0]
    assert in_bold and all(f"<strong>{words}</strong>" in headline for words in in_bold)
    assert not re.search("(figure|table) below|<!-- if", page.partition("</main>")[0])
    assert capsys.readouterr().err == ""


@pytest.mark.builds_reports
def test_a_saved_notebook_of_a_one_sided_axle_is_exported_without_the_road():
    path = THIRD / "saved" / "your_motorcycle.ipynb"
    road = "On the road", "Goodman", "The case that governs", "How much the model matters"
    assert all(words in path.read_text(encoding="utf-8") for words in road)
    page = get_exporter("axlelib_html")().from_filename(str(path))[0].decode()
    assert [words for words in road if words in page] == []
    # The rear wheel carries 60 + 45 kg, and overhangs the nearer bearing by 65 mm.
    headline = page.partition("<main>")[2].partition("The problem")[0]
    assert "outside the model" in headline
    assert f"{32 * 105 * 9.8 * 65 / (pi * 17**3):.1f}" in headline
    assert "Stress and safety factor" in page and "is left out" not in page


@pytest.mark.builds_reports
@each_release
def test_the_notebooks_run_unchanged_and_are_translated(axlelib, release):
    shutil.copytree(release / "notebooks", ".", dirs_exist_ok=True)
    names = [*FACTORS, "your_motorcycle", "worksheet"]
    flags = "--passenger", 90, "--lang", "id", "--format", "pdf"
    assert axlelib("report", *names, *flags)[::2] == (0, "")
    for name in names:
        text = pdf_text(f"reports/id/passenger-90kg/{name}.pdf")
        assert FACTORS.get(name, "90kg") in text
        assert not re.search("themotorcycle|thepaper|Theshear", text), name


@pytest.mark.builds_reports
def test_the_notebooks_of_a_shaft_and_a_thesis_run_unchanged(axlelib):
    shutil.copytree(FOURTH / "notebooks", ".", dirs_exist_ok=True)
    assert axlelib("report", "your_shaft", "my_thesis.toml", "--format", "pdf")[::2] == (0, "")
    assert f"{60e6 * 25 / (2 * pi * 600):.0f}N·mm" in pdf_text("reports/your_shaft.pdf")
    assert "8732" in pdf_text("reports/my_thesis.pdf")


def laid_out(notebook, wordings):
    """An English notebook as `init --lang id` lays it out with this catalogue."""
    wordings = {typographic(english): wording for english, wording in wordings}
    notebook = copy.deepcopy(notebook)
    for cell in notebook["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            cell["source"] = wordings[typographic(source)]
        else:
            cell["source"] = COMMENT.sub(lambda words: wordings[typographic(words[0])], source)
    return notebook


@pytest.mark.exhaustive
@each_release
def test_a_notebook_that_was_laid_out_in_indonesian_is_still_translated(release):
    then, now = read_translations(release / "id.po"), catalogue("id").items()
    for path in (release / "notebooks").glob("*.ipynb"):
        released = json.loads(path.read_bytes())
        english = translated(laid_out(released, then), "en")
        # Two English texts may share a translation, and then either will do. A cell or a comment
        # that was left in Indonesian is not in the catalogue, and so raises a KeyError.
        assert laid_out(english, now) == laid_out(released, now), path.name


@pytest.mark.parametrize(
    "headings",
    [
        ["Massa pengendara (kg)", "Jok, dari poros depan", "Faktor keamanan target"],
        ["Massa penumpang (kg)", "Jarak penumpang dari poros depan", "Target faktor keamanan"],
        ["Massa pengendara", "Jarak pengendara dari poros depan", "Target faktor keamanan"],
    ],
    ids=[SECOND.name, THIRD.name, "now"],
)
def test_an_indonesian_roster_is_read(axlelib, headings):
    write_csv("kelas.csv", [["Nama", *headings], ["Student 01", 72, 900, 3]])
    assert axlelib("class", "kelas.csv", "--vehicle", "vario_110", "--key-only")[0] == 0
    [row] = read_csv("class/answer_key.csv")
    assert float(row["rear_wheel_load_n"]) == pytest.approx(9.8 * (99.3 * 965 + 72 * 900) / 1273)
    assert float(row["target_safety_factor"]) == 3


def test_an_indonesian_answer_sheet_is_read(axlelib):
    shutil.copytree(THIRD / "class", "class")
    book = load_workbook("class/answer_sheet.xlsx")
    headings, _first, second, *_others = book.active.rows
    assert "Penumpang terberat" in headings[-1].value
    answers = work(inputs_in_the_key()["0026002"])
    for cell, answer in zip(second[2:], answers.values(), strict=True):
        cell.value = answer
    book.save("class/answer_sheet.xlsx")
    assert axlelib("mark", "class/answer_sheet.xlsx")[0] == 0
    assert marks()["0026002"] == 100
    assert read_csv("class/marks.csv")[25]["typed"] == answers["7"]


def test_a_class_folder_keeps_its_masses(axlelib):
    def key(folder):
        with Path(folder, "answer_key.csv").open(encoding="utf-8", newline="") as file:
            return [*csv.DictReader(file)]

    shutil.copytree(FIRST / "class", "class")
    assert axlelib("class", FIRST / "roster.csv", "--key-only")[0] == 0
    assert not [*Path("class").glob("*yours*")]
    for was, now in zip(key(FIRST / "class"), key("class"), strict=True):
        assert was.items() <= now.items()


def test_a_marked_class_keeps_its_marks_and_the_lecturers_changes(axlelib):
    shutil.copytree(SECOND / "class", "class")
    assert axlelib("mark", SECOND / "answers.csv")[0] == 0
    gradebook = read_csv("class/gradebook.csv")
    # Of 14 points, Student 02 loses one for a slip, and Student 03 was given 1.5 of 2 for box 7.
    expected = [100, round(100 * 13 / 14, 1), round(100 * 13.5 / 14, 1), 40]
    assert [float(row["mark"]) for row in gradebook] == expected
    assert gradebook[1]["feedback"] == "Come and see me about question 2."


@pytest.mark.parametrize("release", [THIRD, FOURTH], ids=lambda release: release.name)
def test_a_class_with_a_record_keeps_its_marks_and_the_lecturers_changes(axlelib, release):
    shutil.copytree(release / "class", "class")
    # Of 16 points, Student 01 earns the last two in a second file, Student 02 loses one for a slip,
    # and Student 03 was given 1.5 of 2 for box 7. Student 04's mark was typed.
    expected = [100, round(100 * 15 / 16, 1), round(100 * 15.5 / 16, 1), 40]
    for answers in [], [release / "answers.csv", release / "late.csv"]:
        assert axlelib("mark", *answers)[0] == 0
        gradebook = read_csv("class/gradebook.csv")
        assert [float(row["mark"]) for row in gradebook] == expected
        assert gradebook[1]["feedback"] == "Come and see me about question 2."

    assert axlelib("class", release / "roster.csv", "--key-only")[0] == 0
    released_key = read_csv(release / "class" / "answer_key.csv")
    for was, now in zip(released_key, read_csv("class/answer_key.csv"), strict=True):
        inputs = "student_id", "passenger_mass_kg", "diameter_mm"
        assert [now[name] for name in inputs] == [was[name] for name in inputs]
