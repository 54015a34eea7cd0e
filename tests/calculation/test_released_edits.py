"""A student edits a released notebook, and every result follows or says that it cannot."""

import re
from math import pi
from pathlib import Path

import nbformat
import pytest
from editing import RELEASED, Session
from helpers import pdf_text

from axlelib.notebook import slider

BOX = (
    "motorcycle = on_wheels(",
    "weights.append(PointLoad(30 * gravity_m_s2, at=300))\nmotorcycle = on_wheels(",
)
CANNOT = "cannot follow"
CHANGED = "cells change the calculation"
MODULUS = pi * 10**3 / 32


def released(name="vario_110"):
    return Session(name, RELEASED)


def test_a_box_in_the_list_of_weights():
    session = released().edit(*BOX).run()
    shown = session.export()
    for step in "summary", "safety_factor", "conclusion":
        assert "1.441" in shown[f"steps.{step}"]
    for step in "steps.heaviest_passenger", "steps.conclusion", "draw.passenger_sweep":
        assert "17.9 kg" in shown[step]
    assert "**not safe**" in shown["steps.summary"] and CHANGED in shown["steps.summary"]
    assert not re.search("2.097|87.4|163.6", shown.page) and not shown.warnings
    assert "2.097" in shown["steps.slips"] and "2.097" in shown["steps.doubts"]

    front_n = 9.8 * (99.3 * 308 + 90 * 420 + 30 * 973) / 1273
    factor = 343 * MODULUS / (front_n / 2 * 65)
    table = session.names["passengers"].set_index("passenger_mass_kg")
    assert table.safety_factor[90] == pytest.approx(factor)
    control, view = slider(session.names["work"]).children
    control.value = 90
    assert f"{factor:.3f}" in view.value


@pytest.mark.builds_reports
def test_magics_are_followed_and_only_visible_lines_write(axlelib):
    notebook = nbformat.read(RELEASED / "vario_110.ipynb", as_version=4)
    stress = "stress_mpa = bending_stress(moment_nmm, diameter_mm)"
    logged = f'with open("log.txt", "a") as log:\n    {stress}\n    print(stress_mpa, file=log)'
    for cell in notebook.cells:
        source = cell.source.replace(*BOX).replace(stress, logged)
        cell.source = source.replace("\nmotorcycle = on", "\n%time motorcycle = on")
    nbformat.write(notebook, "mine.ipynb")
    assert axlelib("report", "mine.ipynb", "--format", "pdf")[::2] == (0, "")
    text = pdf_text("reports/mine.pdf")
    assert "1.441" in text.partition("Theproblem")[0] and "17.9kg" in text
    assert len(Path("log.txt").read_text(encoding="utf-8").splitlines()) == 1


@pytest.mark.parametrize(
    "old, new, stress, heaviest, where",
    [
        ("Pin(right_support_mm)", "Pin(150)", 247.057 * 55 / MODULUS, 116.542, CHANGED),
        ("_n / 2,", "_n / 2 + 20,", 267.057 * 65 / MODULUS, 75.035, CHANGED),
        (
            "= bending_stress(moment_nmm, diameter_mm)",
            "= 10 + 32 * moment_nmm / (3.14 * 1000)",
            173.656,
            77.987,
            CHANGED,
        ),
        (
            "= safety_factor(yield_strength_mpa, stress_mpa)",
            "= 300 / stress_mpa",
            163.573,
            67.319,
            CHANGED,
        ),
        (
            "= abs(axle.peak_moment.value)",
            "= abs(axle.moment(55))",
            138.408,
            116.542,
            CHANGED,
        ),
        ("weights = [", "passenger_mass_kg = 90\nweights = [", 174.277, 87.406, "90 kg"),
    ],
)
def test_a_changed_support_load_or_formula(old, new, stress, heaviest, where):
    session = released().edit(old, new).run()
    shown = session.export()
    assert session.names["work"].model.max_passenger_mass_kg == pytest.approx(heaviest, abs=0.01)
    for step in "summary", "stress", "conclusion":
        assert f"{stress:.1f}" in shown[f"steps.{step}"]
    assert where in shown["steps.summary"] and "2.097" not in shown.page


def test_clamps_that_leave_nothing_to_bend():
    session = released().edit("import Beam,", "import Beam, Clamp,")
    session.edit("[Pin(left_support_mm), Pin(right_support_mm)]", "[Clamp(0), Clamp(200)]")
    shown = session.run().export()
    assert "Nothing bends" in shown["steps.summary"] and CANNOT in shown["draw.passenger_sweep"]
    assert "statically indeterminate" in shown["steps.reactions"]


@pytest.mark.parametrize(
    "old, new",
    [
        ("PointLoad(passenger_mass_kg *", "PointLoad(95 *"),
        (BOX[0], f"globals()['weights'] += [PointLoad(294, 300)]\n{BOX[0]}"),
    ],
)
def test_what_cannot_follow_says_so(old, new):
    shown = released().edit(old, new).run().export()
    for step in "steps.passengers", "steps.heaviest_passenger", "draw.passenger_sweep":
        assert CANNOT in shown[step]
    assert not re.search("2.097|87.4|With a passenger", shown.page) and shown.warnings


def test_with_no_history_nothing_is_repeated():
    session = released().edit(*BOX).edit("work = follow(", "In.clear()\nwork = follow(")
    shown = session.run().export()
    assert CANNOT in shown["steps.passengers"] and "1.441" in shown["steps.summary"]


@pytest.mark.parametrize(
    "helper",
    [
        "def add():\n    if passenger_mass_kg > 85:\n"
        "        weights.append(PointLoad(300, 300))\nadd()",
        "def add(to, kg):\n    if kg > 85:\n        to += [PointLoad(300, 300)]\n"
        "add(weights, passenger_mass_kg)",
    ],
)
def test_a_load_that_a_helper_adds(helper):
    shown = released().edit(BOX[0], f"{helper}\n{BOX[0]}").run().export()
    assert "1.371" in shown["steps.passengers"] and "1.968" not in shown.page


@pytest.mark.parametrize(
    "old, new, name",
    [
        ("= bending_stress(moment_nmm, diameter_mm)", "= 163.28", "stress_mpa"),
        ('front.force if wheel == "front" else rear.force', "493", "wheel_load_n"),
        ("= safety_factor(yield_strength_mpa, stress_mpa)", "= 2.1", "factor"),
    ],
)
def test_a_typed_result_gives_no_verdict(old, new, name):
    session = released().edit(old, new).run()
    shown = session.export()
    assert shown.names(name) and not re.search(r"\*\*safe|no mass is the limit", shown.page)
    assert shown.warnings[0].startswith(f"cell {session.find(new) + 1}: ")


@pytest.mark.parametrize("after", ["steps.inputs(", "steps.bands("])
def test_a_passenger_set_again_is_named_and_leaves_the_exercises(after):
    shown = released("beat_110").insert(after, "passenger_mass_kg = 100").run().export()
    assert shown.names("passenger_mass_kg") and "199.0 MPa" in shown["exercises.answers"]


def test_a_loop_over_the_diameter_leaves_the_results():
    loop = "for diameter_mm in [10, 12, 14]:\n    print(bending_stress(moment_nmm, diameter_mm))"
    shown = released("beat_110").insert("steps.bands(", loop).run().export()
    assert shown.names("diameter_mm") and "199.0 MPa" in shown["exercises.answers"]
    assert "164.4" in shown["steps.summary"]


def test_a_loop_that_reuses_the_results_gives_no_verdict():
    loop = (
        "for d in [10, 14]:\n    stress_mpa = bending_stress(moment_nmm, d)\n    factor = 415 / d"
    )
    shown = released("beat_110").insert("steps.bands(", loop).run().export()
    assert shown.names("stress_mpa") and "84.15" not in shown.page and CANNOT in shown.page


def test_a_result_that_was_renamed_in_a_live_kernel():
    session = released("beat_110").run()
    session.edit("factor = safety_factor(", "FS = safety_factor(")
    session.edit("paper, factor)", "paper, FS)").edit("mass_kg = 70", "mass_kg = 150")
    shown = session.run().export()
    assert shown.names("factor") and "2.525" not in shown.page and "1.896" in shown.page


def test_a_check_that_was_run_too_early_is_forgotten():
    session = released("your_motorcycle").run("import pandas")
    with pytest.raises(NameError):
        session.run("case = check_parameters")
    shown = session.run().export()
    assert CANNOT not in shown.page and not shown.warnings


def test_a_diameter_is_not_designed_by_a_formula_that_the_cells_gave_up():
    session = released("jupiter_mx_135").edit("= bending_stress(", "= 2 * bending_stress(")
    assert CANNOT in session.run().export()["steps.diameter"]


def test_the_road_follows_too():
    session = released("your_motorcycle").edit("Pin(bike.right_support_mm)", "Pin(190)").run()
    shown, front_n = session.export(), 9.8 * (112 * 620 + 65 * 440 + 55 * 150 - 8 * 140) / 1280
    bump = 490 / (front_n * 55 / (pi * 12**3 / 32))
    assert session.names["road"].cases["bump"].safety_factor == pytest.approx(bump)
    assert f"{bump:.3f}" in shown["steps.load_cases"]
    assert CHANGED in shown["steps.road_summary"] and "band" not in shown["steps.under_load"]


@pytest.mark.parametrize(
    "old, new, name",
    [
        ("wheel_load_n / 2", "front.force / 2", "axle"),
        ("wheel_load_n / 2", "wheel_load_n / 4 + front.force / 4", "axle"),
        ("road.bump_factor * wheel_load_n", "3 * wheel_load_n", "bump_factor"),
    ],
)
def test_no_verdict_on_the_road_rests_on_a_load_that_was_ignored(old, new, name):
    session = released("your_motorcycle").edit(old, new).run()
    shown = session.export()
    assert shown.names(name) and CANNOT in shown["steps.load_cases"]
    assert not re.search("On the road it is|2.375|1.721|1.188", shown.page)
    assert shown.warnings[0].startswith(f"cell {session.find(new) + 1}: ")


def test_a_bore_reaches_the_deflection():
    session = released("your_motorcycle").edit("= bike.inner_diameter_mm", "= 6")
    assert "0.4543" in session.run().export()["steps.deflection"]
