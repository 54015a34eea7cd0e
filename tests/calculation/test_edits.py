"""A student edits a worked notebook, and every result follows or the cause is named."""

import re
import subprocess
import sys
from math import hypot, pi
from pathlib import Path

import nbformat
import pytest
from editing import CURRENT, Session
from helpers import ROOT, VEHICLES, pdf_text, run

from axlelib.notebook import slider

ON_WHEELS = "    return on_wheels("
BOX = ON_WHEELS, f"    weights.append(PointLoad(30 * gravity_m_s2, at=300))\n{ON_WHEELS}"
STRESS = "return M_nmm * y_mm / I_mm4"
VERDICT = re.compile(r"\*\*(not )?safe\*\*")
MODULUS = pi * 10**3 / 32


@pytest.mark.exhaustive
@pytest.mark.parametrize("name", [*VEHICLES, "your_motorcycle"])
def test_the_notebooks_formulas_and_checks_equal_the_helper(name):
    session = Session(name)
    session.edit('language = "en"', 'language = "en"\npassenger_mass_kg = 93.7').run()
    tables = [
        cell["outputs"][0]["data"]["text/markdown"]
        for cell in session.cells
        if "steps.by_hand(" in cell["source"]
    ]
    assert len(tables) == 3 and "different" not in "".join(tables)
    own, helpers = session.names["work"].model, session.names["work"].as_given.model
    assert own.safety_factor == pytest.approx(helpers.safety_factor, rel=1e-12)
    assert own.peak_moment_nmm == pytest.approx(helpers.peak_moment_nmm, rel=1e-12)
    shown = session.export()
    assert not shown.warnings and "By hand" not in shown.page


def test_a_check_by_hand_takes_in_an_added_load():
    session = Session().edit(*BOX).run()
    table = session.cells[session.find("sum_W_n = 0")]["outputs"][0]["data"]["text/markdown"]
    front_n = 9.8 * (99.3 * 308 + 80 * 420 + 30 * 973) / 1273
    assert table.count(f"{front_n:.3f}") == 2 and "different" not in table


def test_a_change_to_a_check_by_hand_is_named_in_the_report():
    session = Session().edit("sum_W_n += load.force", "sum_W_n += 1.6 * load.force").run()
    shown = session.export()
    assert shown.names("R_ay_n") and "does not use that check" in shown.page
    assert f"cell {session.find('sum_W_n = 0') + 1}" in shown.warnings[0]


@pytest.mark.builds_reports
def test_the_notebooks_load_nothing_of_the_replay():
    code = "from editing import *; import sys; Session().run(); print(*sys.modules)"
    loaded = subprocess.check_output(
        [sys.executable, "-c", code], cwd=ROOT / "tests" / "support", text=True
    )
    assert "axlelib.calculation.calculation" in loaded and "calculation.released" not in loaded


def test_a_box_in_the_list_of_weights():
    session = Session().edit(*BOX).run()
    shown = session.export()
    for step in "summary", "worked(factor_of", "conclusion":
        assert "1.441" in shown[f"steps.{step}"]
    for step in "steps.heaviest_passenger", "steps.conclusion", "draw.passenger_sweep":
        assert "17.9 kg" in shown[step]
    assert not re.search("2.097|87.4|163.6", shown.page) and not shown.warnings
    control, view = slider(session.names["work"]).children
    control.value = 90
    front_n = 9.8 * (99.3 * 308 + 90 * 420 + 30 * 973) / 1273
    assert f"{343 * MODULUS / (front_n / 2 * 65):.3f}" in view.value


def test_a_helper_that_reads_the_passenger_from_outside():
    helper = "def add(to):\n    if passenger_mass_kg > 85:\n        to.append(PointLoad(300, 300))"
    session = Session().insert("steps.inputs(", helper)
    shown = session.edit(ON_WHEELS, f"    add(weights)\n{ON_WHEELS}").run().export()
    assert "1.371" in shown["steps.passengers"] and "85 kg" in shown["steps.heaviest_passenger"]
    assert not shown.warnings


def von_mises(d):
    return hypot(32 * 16058.70 / (pi * d**3), 3**0.5 * 247.057 / (pi * d**2 / 4))


@pytest.mark.parametrize(
    "formula, stress_at",
    [
        ("1.5 * M_nmm * y_mm / I_mm4", lambda d: 1.5 * 163573 / d**3),
        (
            "__import__('axlelib').bending_stress(M_nmm, diameter_mm, 6)",
            lambda d: 163573 * d / (d**4 - 6**4),
        ),
        (
            "32 * moment_in(axle) * diameter_mm / (pi * (diameter_mm**4 - 6**4))",
            lambda d: 163573 * d / (d**4 - 6**4),
        ),
        (
            "((M_nmm * y_mm / I_mm4) ** 2"
            " + 3 * (axle.peak_shear.value / (pi * diameter_mm**2 / 4)) ** 2) ** 0.5",
            von_mises,
        ),
    ],
)
def test_a_formula_of_ones_own_gets_its_diameter(formula, stress_at):
    session = Session().edit(STRESS, f"return {formula}").run()
    shown, diameter = session.export(), session.names["work"].model.required_diameter_mm
    assert stress_at(diameter) == pytest.approx(343 / 2, rel=1e-5) and diameter > 6
    printed = float(re.search(r"diameter of \*\*([\d.]+) mm", shown["steps.required_diameter"])[1])
    assert diameter <= printed < diameter * 1.001 and not shown.warnings
    assert f"{stress_at(10):.1f} MPa" in shown["steps.summary"]


def test_a_formula_that_ignores_the_diameter_loses_only_the_diameter():
    shown = Session().edit(STRESS, "return moment_in(axle) / 98.17").run().export()
    assert shown.names("stress_in") and "gives no number" in shown["steps.required_diameter"]
    assert "2.097" in shown["steps.summary"] and "87.39" in shown["steps.conclusion"]


@pytest.mark.parametrize(
    "name, old, new, function",
    [
        ("your_motorcycle", "(wheel_load_n / 2, at", "(front.force / 2, at", "axle_under"),
        ("your_motorcycle", "bump_factor * wheel_load_n", "bump_factor * 805", "bump_load"),
        ("vario_110", STRESS, "return 163.28", "stress_in"),
        ("vario_110", STRESS, "return moment_nmm * y_mm / I_mm4", "stress_in"),
        ("vario_110", "PointLoad(passenger_mass_kg *", "PointLoad(95 *", "motorcycle_with"),
        ("vario_110", "return abs(axle.peak_moment.value)", "return 16022.5", "moment_in"),
        (
            "vario_110",
            "(wheel_load_n / 2, at",
            "(wheel_load_n / 4 + front.force / 4, at",
            "axle_under",
        ),
    ],
)
def test_a_function_that_ignores_its_load_gives_no_verdict(name, old, new, function):
    session = Session(name).edit(old, new).run()
    shown = session.export()
    assert shown.names(function) and not VERDICT.search(shown.page)
    assert not re.search("is the limit|heaviest", shown.page)
    assert shown.warnings[0].startswith(f"cell {session.find(new) + 1}: ")


def test_a_list_that_grows_with_each_call_is_named():
    session = Session().insert("steps.inputs(", "boxes = []")
    grow = f"    boxes.append(PointLoad(10, 300))\n    weights += boxes\n{ON_WHEELS}"
    shown = session.edit(ON_WHEELS, grow).run().export()
    assert shown.names("motorcycle_with") and not VERDICT.search(shown.page)


def test_a_function_that_fails_for_another_passenger_is_named():
    fails = f"    weights.append(PointLoad(80 / passenger_mass_kg, 300))\n{ON_WHEELS}"
    shown = Session().edit(ON_WHEELS, fails).run().export()
    assert shown.names("motorcycle_with(0)") and "ZeroDivisionError" in shown["steps.passengers"]


def test_a_size_worked_out_outside_the_function_is_named():
    session = Session().insert("steps.inputs(", "hole_mm = diameter_mm / 2")
    shown = session.edit("diameter_mm**4", "(diameter_mm**4 - hole_mm**4)").run().export()
    assert shown.names("hole_mm") and f"{163.573 / (1 - 0.5**4):.1f}" in shown["steps.summary"]


@pytest.mark.parametrize("after", ["steps.inputs(", "steps.bands("])
def test_a_parameter_set_again_is_named_and_leaves_the_exercises(after):
    session = Session("beat_110").insert(after, "passenger_mass_kg = 100").run()
    shown = session.export()
    side_n = 9.8 * (101 * 636.5 + 70 * 376 + 20 * 953) / 1273 / 2
    assert shown.names("passenger_mass_kg") and f"{side_n:.2f} N" in shown["exercises.answers"]
    assert shown.warnings[0].startswith(f"cell {session.find('mass_kg = 100') + 1}: ")
    assert bool(VERDICT.search(shown.page)) == (after == "steps.bands(")


def test_a_what_if_that_reuses_the_results_changes_nothing():
    loop = "for d in [10, 14]:\n    stress_mpa = stress_in(axle, d)\n    factor = 415 / stress_mpa"
    edited = Session("beat_110").insert("steps.bands(", loop).run().export()
    assert edited == Session("beat_110").run().export()


def test_a_what_if_after_the_conclusion_may_use_any_name_and_any_step():
    what_if = "wheelbase_mm = 1400\naxle = axle_under(900)\ndraw.diagrams(axle, paper)"
    shown = Session().insert("steps.conclusion(", what_if).run().export()
    assert "2.097" in shown["steps.summary"] and not shown.warnings


def test_a_result_that_was_renamed_in_a_live_kernel():
    session = Session("beat_110").run().edit("stress_mpa = stress_in(", "sigma = stress_in(")
    session.edit("diameter_mm, stress_mpa)", "diameter_mm, sigma)")
    with pytest.raises(NameError, match="stress_mpa"):  # as in a new kernel
        session.edit("mass_kg = 70", "mass_kg = 150").run()
    session.edit("(factor_of, stress_mpa)", "(factor_of, sigma)")
    shown = session.run().export()
    assert "**not safe**" in shown["steps.summary"] and "1.896" in shown["steps.summary"]
    assert not shown.warnings


@pytest.mark.exhaustive
def test_a_check_that_was_run_too_early_is_forgotten():
    session = Session("your_motorcycle").run("import pandas")
    with pytest.raises(NameError):
        session.run("case = check_parameters")
    assert session.run().export() == Session("your_motorcycle").run().export()


def on_the_road(passenger=65, diameter=12, bore=0, bump=2):
    """The sample's four factors, worked here by hand."""
    front = 9.8 * (112 * 620 + passenger * 440 + 55 * 150 - 8 * 140) / 1280
    transfer = 7 * (112 * 485 + passenger * 950 + 55 * 1000 + 8 * 900) / 1280
    braking = hypot(front + transfer, 7 * (175 + passenger))
    per_n = 30 * 32 * diameter / (pi * (diameter**4 - bore**4))
    endurance = 345 * 4.51 * 690**-0.265 * 0.814  # the size factor is 1 up to 20 mm
    fatigue = 2 / (bump * front * per_n * (1 / endurance + 1 / 690))
    return [490 / (load * per_n) for load in (front, braking, bump * front)] + [fatigue]


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "old, new, changes, targets, governs",
    [
        ("def bump_load", "def bump_load", {}, (2, 1.25), "braking"),
        ("case.road.bump_factor *", "3 *", {"bump": 3}, (2, 1.25), "fatigue"),
        ('language = "en"', "inner_diameter_mm = 6", {"bore": 6}, (2, 1.25), "braking"),
        ('language = "en"', "target_safety_factor = 4", {}, (4, 1.25), "parked"),
        ('language = "en"', "road_target_safety_factor = 1.1", {}, (2, 1.1), "braking"),
    ],
)
def test_one_verdict_from_the_case_that_governs(old, new, changes, targets, governs):
    def margin(**more):
        parked, *road = on_the_road(**changes | more)
        return min(parked / targets[0], min(road) / targets[1])

    session = Session("your_motorcycle").edit(old, new).run()
    shown, road = session.export(), session.names["work"].road
    factors = [case.safety_factor for case in road.cases.values()]
    assert factors == pytest.approx(on_the_road(**changes)) and not shown.warnings
    assert {*VERDICT.findall(shown.page)} == {"" if margin() >= 1 else "not "}
    assert {*re.findall(r"(?:worst case|to its limit) is \*\*(\w+)", shown.page)} == {governs}
    (diameter,) = {*re.findall(r"diameter of \*\*([\d.]+)", shown.page)}
    assert margin(diameter=float(diameter) - 0.01) < 1 <= margin(diameter=float(diameter))
    if margin(passenger=0) < 1:
        assert shown.page.count("**no passenger**") == 3
    else:
        (mass,) = {*re.findall(r"heaviest passenger .*?([\d.]+) kg", shown.page)}
        assert margin(passenger=float(mass) + 0.01) < 1 <= margin(passenger=float(mass))
    assert ("0.4543" in shown["steps.deflection"]) == ("bore" in changes)


def test_a_load_typed_into_a_step_on_the_road_is_named():
    session = Session("your_motorcycle").edit('case="bump"', "3 * wheel_load_n")
    shown = session.run().export()
    assert shown.names("load_n") and not VERDICT.search(shown.page)


@pytest.mark.builds_reports
def test_the_command_follows_magics_and_names_faults_on_standard_error(axlelib):
    def save(name, *edits):
        notebook = nbformat.read(CURRENT / "vario_110.ipynb", as_version=4)
        for old, new in edits:
            for cell in notebook.cells:
                cell.source = cell.source.replace(old, new)
        nbformat.write(notebook, f"{name}.ipynb")

    logged = f'with open("log.txt", "a") as log:\n        print(1, file=log)\n    {STRESS}'
    save("good", BOX, ("\nmotorcycle = ", "\n%time motorcycle = "), (STRESS, logged))
    save("bad", (STRESS, "return 163.28"))
    status, _out, error = axlelib("report", "good.ipynb", "bad.ipynb", "--format", "pdf")
    assert status == 0 and re.fullmatch(r".*bad.ipynb: cell \d+: `stress_in` gives .*\n", error)
    good, bad = (pdf_text(f"reports/{name}.pdf") for name in ("good", "bad"))
    assert "1.441" in good.partition("Theproblem")[0] and "17.9kg" in good
    assert "stress_ingivesthesameresult" in bad.partition("Theproblem")[0]
    assert Path("log.txt").read_text(encoding="utf-8") == "1\n1\n"  # The cell calls it twice.


@pytest.mark.builds_reports
def test_an_export_from_a_live_kernel_names_a_cell_that_was_not_run_again(axlelib, tmp_path):
    assert axlelib("report", "vario_110", "--passenger", 150, "--format", "ipynb")[0] == 0
    heavy = nbformat.read("reports/passenger-150kg/vario_110.ipynb", as_version=4)
    stored = nbformat.read(CURRENT / "vario_110.ipynb", as_version=4)
    assert heavy.cells[-1].source == stored.cells[-2].source == "steps.summary(work)"
    heavy.cells[-1] = stored.cells[-2]
    nbformat.write(heavy, "stale.ipynb")
    ran = run("nbconvert", "--to", "axlelib_pdf", "stale.ipynb", cwd=tmp_path, check=True)
    assert "`passenger_mass_kg = 150`" in ran.stderr
    top = pdf_text("stale.pdf").partition("Theproblem")[0]
    assert "passenger_mass_kg=150" in top and "2.097" not in top
