"""A shaft's steps add up, say only what is true of that shaft, and follow a student's edits."""

import re
import shutil

import pytest
from calculator import sums_in
from editing import Session
from helpers import ROOT
from random_shafts import as_a_book_sets_it, random_shaft, through_a_file

from axlelib import Force, Notch, Shaft, Step
from axlelib.errors import InputError
from axlelib.language import use_language
from axlelib.notebook import steps

TORSION_ALONE = """
kind = "shaft"
method = "sularso"
power_kw = 10
speed_rpm = 1450
correction_factor = 1.3
tensile_strength_mpa = "53 kg/mm2"
sf1 = 6
sf2 = 2
kt = 1.5
cb = 2
"""
BENDING_ALONE = """
kind = "shaft"
length_mm = 200
supports_mm = [0, 200]
diameter_mm = 15
material = "S45C"
[[force]]
at_mm = 50
forward_n = 1000
"""
ONE_SECTION = 'kind = "shaft"\npeak_moment_nmm = 1798300\ntorque_nmm = 1080000\nkm = 1.5\n'
ONE_SECTION += "allowable_shear_mpa = 41\n"


def every_step(shaft):
    for name in steps.shaft.__all__:
        step = getattr(steps.shaft, name)
        if name in ("reactions", "moments"):
            yield from (str(step(shaft, plane)) for plane in ("vertical", "horizontal"))
        elif name != "functions":
            yield str(step(shaft))


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", range(80))
def test_every_line_gives_its_result_on_a_calculator(seed, tmp_path):
    use_language(["en", "id"][seed % 2])
    described = random_shaft(seed) if seed < 24 else as_a_book_sets_it(seed)
    if seed % 4 == 0:
        described["parts"] = [entry for entry in described["parts"] if entry[0] != "step"]
        del described["diameter_mm"]
    page = "\n\n".join(every_step(through_a_file(described, tmp_path)))
    sums = [*sums_in(page)]
    assert len(sums) >= 20
    for numbers, value, printed, decimals in sums:
        assert abs(value - printed) <= 1.000001 * 10.0**-decimals, (numbers, printed)
    assert not re.search(r"\b(nan|None|inf)\b|\{(check|value|size|unit|where)\}", page)


def opened(folder, text=None):
    """The notebook in a folder of its own, on the sample or on a file with this text."""
    for name in "your_shaft.ipynb", "pulley_shaft.toml":
        shutil.copy(ROOT / "notebooks" / name, folder)
    if text:
        (folder / "pulley_shaft.toml").write_text(text, encoding="utf-8")
    return Session("your_shaft", folder)


def without_drawings(session):
    session.cells = [cell for cell in session.cells if not cell["source"].startswith("draw.")]
    return session


def headings(report):
    return re.findall(r"(?m)^## (.*)", report.prose)


def test_a_torque_alone_gets_only_the_steps_for_torsion(tmp_path):
    session = opened(tmp_path, TORSION_ALONE).run()
    report = session.export()
    assert headings(report)[1:3] == ["The torque", "The diameter for strength"]
    assert not {"Fatigue", "Exercises"} & {*headings(report)}
    assert not re.search(r"(?i)reaction|bending moment|against fatigue|deflection", report.text)
    # The published exercise has 8732 kgf.mm and 31.2 mm.
    assert "8732.41" in report.page and "31.16 mm" in report.page and "31.5 mm" in report.page
    assert "safe**" not in report.page and "| 53 | kgf/mm² |" in report.page
    assert report.warnings == []


def test_no_torque_gets_none_of_the_steps_for_torsion(tmp_path):
    session = opened(tmp_path, BENDING_ALONE).run()
    report = session.export()
    assert not {"The torque", "Twist", "The vertical plane"} & {*headings(report)}
    text = re.sub(r"it carries no torque", "", report.text)
    assert not re.search(r"(?i)torque|torsion|twist|K_t|shear_modulus", text)
    assert "37500 N·mm" in report.page  # 750 N × 50 mm
    assert report.warnings == []


def test_a_given_moment_gets_no_statics_and_no_fatigue_without_a_steel(tmp_path):
    session = opened(tmp_path, ONE_SECTION).run()
    report = session.export()
    assert not {"The forces of the parts", "Fatigue", "Slope and deflection"} & {*headings(report)}
    assert "71.2 mm" in report.page


def test_a_bore_that_is_a_share_of_the_diameter(tmp_path):
    session = opened(tmp_path, f"{ONE_SECTION}bore_ratio = 0.6").run()
    page = session.export().page
    assert "74.58 mm" in page  # 71.199 / (1 - 0.6⁴)^(1/3) is 74.571
    assert "d_i = 45" in page


def test_a_limit_of_twist_sizes_a_shaft_without_a_steel(tmp_path):
    limited = 'kind = "shaft"\npower_kw = 24\nspeed_rpm = 400\nlength_mm = 120\n'
    session = opened(tmp_path, f"{limited}max_twist_deg = 0.05\nshear_modulus_gpa = 84").run()
    report = session.export()
    assert r"\sqrt[4]{\frac{180" in report.page and "= 55.6" in report.page  # Jindal's answer
    assert "strength is not checked" in report["steps.shaft.summary"]
    assert "safe**" not in report.page and report.warnings == []


def test_a_part_that_a_cell_adds_reaches_every_result(tmp_path):
    session = opened(tmp_path).edit("# Force(at_mm=150,", "Force(at_mm=900,").run()
    report = session.export()
    assert "1343662 N·mm" in report["steps.shaft.conclusion"]  # (3978.87 + 500) N × 300 mm
    assert "1343662 (peak)" in report["draw.shaft.combined"]
    assert "| **Force 3** |" in report.page and "changes the parts" in report["steps.shaft.summary"]
    assert report.warnings == []


def test_a_changed_input_is_in_bold_beside_the_files_own(tmp_path):
    session = opened(tmp_path).edit('language = "en"', 'language = "en"\ndiameter_mm = 55,5')
    report = without_drawings(session).run().export()
    assert "| **55.5** | mm | was 50 |" in report.page
    assert "55.5 mm shaft is **safe**" in report.page and report.warnings == []


def test_a_cell_that_was_not_run_again_withholds_the_verdict(tmp_path):
    session = opened(tmp_path).run().edit("# Force(", "Force(")
    report = session.run("given.with_parts(parts)", "steps.shaft.summary").export()
    assert "gives no verdict" in report.page and "safe**" not in report.page
    assert "Run All Cells" in report.warnings[0]


def test_a_file_that_was_changed_after_the_run_withholds_the_verdict(tmp_path):
    session = without_drawings(opened(tmp_path)).run()
    (tmp_path / "pulley_shaft.toml").write_text(BENDING_ALONE, encoding="utf-8")
    assert "`pulley_shaft.toml` was changed" in session.export().warnings[0]


def test_a_what_if_below_the_steps_is_no_fault(tmp_path):
    what_if = "steps.shaft.stress(shaft.with_diameter(60))"
    session = without_drawings(opened(tmp_path)).insert("steps.shaft.conclusion", what_if)
    report = session.run().export()
    assert "44.50 MPa" in report[what_if] and report.warnings == []  # 76.897 × (50 / 60)³


def test_a_misspelt_parameter_is_named(tmp_path):
    session = opened(tmp_path).edit('language = "en"', 'language = "en"\ndiametre_mm = 55')
    assert without_drawings(session).run().export().names("diametre_mm")


def test_a_part_in_a_cell_is_checked_as_one_in_a_file_is(tmp_path):
    session = opened(tmp_path).edit("# Force(at_mm=150,", "Force(at_mm=950,")
    with pytest.raises(InputError, match="off the shaft: give 0 to 900 mm"):
        session.run()


def test_a_step_with_no_notch_is_said_to_be_rounded():
    parts = [Force(at_mm=100, down_n=1000), Step(from_mm=80, diameter_mm=25)]
    inputs = {"length_mm": 200, "supports_mm": [0, 200], "diameter_mm": 20}
    bare = Shaft(**inputs, yield_strength_mpa=490, parts=parts)
    assert "take it to be well rounded" in str(steps.shaft.notches(bare))
    sharp = Notch(at_mm=80, kind="shoulder", fillet_mm=0.4)
    shown = str(steps.shaft.notches(Shaft(**inputs, yield_strength_mpa=490, parts=[*parts, sharp])))
    assert "well rounded" not in shown and r"K_\sigma = 2.7" in shown


def test_the_exercises_confirm_an_answer_and_name_a_slip(tmp_path):
    exercises = without_drawings(opened(tmp_path)).run().names["exercises"]
    stress_mpa = 76.897 * 16 / 15  # A bore of half the diameter takes a sixteenth of J.
    right = [2 * 397_887, 1.25 * 1_193_662, stress_mpa, 46.6799 / 0.8 ** (1 / 3)]
    assert [str(exercises.check(n, one)) for n, one in enumerate(right, 1)] == ["**Right.**"] * 4
    assert "16 in its formula, not 32" in str(exercises.check(3, 2 * stress_mpa))
    assert "factors on the load are left out" in str(exercises.check(3, stress_mpa / 1.5))
    assert "A hint" in str(exercises.check(3, 5))


def test_a_negative_reaction_that_cancels_its_load_passes_the_check():
    lifts = Force(at_mm=202.5, down_n=-1938.9792258042849), Force(at_mm=438.75, down_n=-439.578)
    shaft = Shaft(length_mm=450, supports_mm=[146.25, 438.75], parts=lifts)
    assert "-1566.10" in str(steps.shaft.reactions(shaft, "vertical"))  # 1938.98 × 236.25 / 292.5


def test_only_the_lesson_has_exercises_and_the_keys_of_the_file(tmp_path):
    lesson = without_drawings(opened(tmp_path)).run().export()
    assert "Exercises" in headings(lesson)
    own = without_drawings(opened(tmp_path, BENDING_ALONE)).run().export()
    assert "Exercises" not in headings(own) and "exercises" not in dict(own.outputs)
    assert not re.search(r"(?i)the file|length_mm|diameter_mm", own.text)


def test_a_name_in_a_scratch_cell_is_no_input_after_run_all(tmp_path):
    session = without_drawings(opened(tmp_path)).insert("steps.shaft.summary", "speed_rpm = 300")
    assert "397887" in session.run().run().export()["steps.shaft.torque"]


def test_a_part_that_is_added_in_one_cell_alone_withholds_the_verdict(tmp_path):
    session = without_drawings(opened(tmp_path)).run().edit("# Force(", "Force(")
    report = session.run("given.with_parts(parts)").export()
    assert "gives no verdict" in report.page and "safe**" not in report.page


def test_after_an_error_no_cell_judges_the_last_shaft(tmp_path):
    session = without_drawings(opened(tmp_path)).run().edit("# Force(at_mm=150", "Force(at_mm=950")
    with pytest.raises(InputError) as refused:
        session.run("given.with_parts(parts)")
    assert "pulley_shaft.toml" not in str(refused.value)
    with pytest.raises(InputError, match="shaft"):
        session.run("steps.shaft.summary")


def test_a_name_without_its_unit_is_named_on_screen(tmp_path):
    session = opened(tmp_path).edit('language = "en"', 'language = "en"\ndiameter = 55')
    session = without_drawings(session).run()
    on_screen = str([cell["outputs"] for cell in session.cells[: session.find("shaft.torque(")]])
    assert "Did you mean `diameter_mm`" in on_screen


def test_the_examples_of_parts_fit_the_sample(tmp_path):
    session = without_drawings(opened(tmp_path))
    for part in "Force", "Gear", "Coupling", "Notch":
        session.edit(f"# {part}(", f"{part}(")
    assert len(session.run().names["shaft"].parts) == 6


def test_the_lesson_shows_the_function_that_computes():
    shaft = Shaft(power_kw=25, speed_rpm=600, allowable_shear_mpa=40)
    assert "def torque_from_power" in str(steps.shaft.functions(shaft, steps.shaft.torque))
