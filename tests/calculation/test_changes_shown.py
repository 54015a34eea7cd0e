"""A report prints what a student changed, and says nothing that the change has made false."""

import re
from math import pi

import pytest
from editing import CURRENT, Session
from helpers import ROOT, VEHICLES, case_of, pdf_text

from axlelib.notebook import Exercises

RELEASES = ROOT / "tests" / "released"
LANGUAGE = 'language = "en"'
ON_WHEELS = "    return on_wheels("
STRESS = "return M_nmm * y_mm / I_mm4"
FACTOR = "return yield_strength_mpa / stress_mpa"
OWN_FACTOR = "return bike.yield_strength_mpa / stress_mpa"
SECTION = "What was changed"
BIKE_FRONT_N = 9.8 * (112 * 620 + 65 * 440 + 55 * 150 - 8 * 140) / 1280


def report(name, *edits, added="", folder=CURRENT):
    session = Session(name, folder).edit(LANGUAGE, f"{LANGUAGE}\n{added}")
    for edit in edits:
        session.edit(*edit)
    return session.run().export()


def headline(shown):
    return shown["steps.summary"] + shown["steps.road_summary"]


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "folder", [CURRENT, *(RELEASES / one / "notebooks" for one in ("7a34adc", "ba3adb4"))]
)
@pytest.mark.parametrize("name", [*VEHICLES, "your_motorcycle"])
def test_the_section_is_absent_when_only_an_input_or_a_comment_changed(name, folder):
    comment = "def moment_in(axle):", "def moment_in(axle):  # the peak"
    shown = report(name, comment, added="target_safety_factor = 1.5", folder=folder)
    assert SECTION not in shown.text and "†" not in shown.text and not shown.warnings


@pytest.mark.parametrize(
    "name, added, edit, factor",
    [
        (
            "vario_110",
            "pillion_mass_kg = 55",
            (ON_WHEELS, f"    weights += [PointLoad(pillion_mass_kg * 9.8, 1150)]\n{ON_WHEELS}"),
            "1.897",
        ),
        ("vario_110", "Kt = 1.5", (STRESS, f"{STRESS} * Kt"), "1.398"),
        (
            "vario_110",
            "tensile_strength_mpa = 569",
            (FACTOR, "return tensile_strength_mpa / stress_mpa"),
            "3.479",
        ),
        (
            "vario_110",
            "material = 'ST60'",
            (FACTOR, "return {'ST60': 569}[material] / stress_mpa"),
            "3.479",
        ),
        (
            "jupiter_mx_135",
            "inner_diameter_mm = 5",
            ("diameter_mm**4", "(diameter_mm**4 - inner_diameter_mm**4)"),
            "2.361",
        ),
    ],
    ids=lambda text: str(text)[:16],
)
def test_a_name_that_the_code_reads_is_the_students(name, added, edit, factor):
    shown, (parameter, value) = report(name, edit, added=added), added.split(" = ")
    top = headline(shown).replace("\\", "")
    assert f"**{factor}**" in top and not shown.warnings
    assert re.search(rf"\| `{parameter}` \| \W*{value.strip(chr(39))}\W* \| `\w+` \|", top)
    assert edit[1].strip().splitlines()[0] in top and top.count("def ") == 1


@pytest.mark.builds_reports
def test_the_command_takes_a_students_names_and_prints_their_code(axlelib, tmp_path):
    text = (CURRENT / "vario_110.ipynb").read_text(encoding="utf-8")
    text = text.replace("target_safety_factor = 2\\n", "target_safety_factor = 2\\nKt = 1.2\\n")
    (tmp_path / "mine.ipynb").write_text(text.replace(STRESS, f"{STRESS} * Kt"), encoding="utf-8")
    flags = "--set", "Kt=1,5", "--set", "wheel=rear", "--format", "pdf", "--out", "."
    assert axlelib("report", "mine.ipynb", *flags)[::2] == (0, "")
    page = pdf_text("mine.pdf")
    assert page.startswith("TherearaxleoftheHondaVario110") and "<!--" not in page
    assert "Kt1.5stress_in" in page and "I_mm4*Kt" in page
    assert f"{343 / (1.5 * 32 * 1263.026 / 2 * 65 / (pi * 1000)):.4f}" in page
    assert "Thecross-section" not in page and not re.search("(figure|table)below", page)


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "edit, false",
    [
        (
            ("wheel_load_n / 2, at=left_load_mm", "0.6 * wheel_load_n, at=left_load_mm"),
            "shared equally|each is half|real part",
        ),
        (
            (
                "supports, side_loads)",
                "supports, [__import__('axlelib').DistributedLoad(wheel_load_n / 200, 0, 200)])",
            ),
            "are straight|at a single point|own weight",
        ),
        (
            ("[Pin(left_support_mm),", "[__import__('axlelib').Clamp(left_support_mm),"),
            "free to tilt|real part",
        ),
        ((STRESS, f"{STRESS} + 40"), "cross-section|round bar|Putting|flexure formula"),
        (("return R_ay_n if", "return 1.5 * R_ay_n if"), "stands still|at rest and"),
        ((FACTOR, "return 569 / stress_mpa"), "is the yield strength divided|allowable stress\\*"),
    ],
    ids=lambda text: str(text)[-24:],
)
def test_what_assumes_the_shipped_form_is_left_out(edit, false):
    untouched, shown = report("vario_110"), report("vario_110", edit)
    for phrase in false.split("|"):
        assert re.search(phrase, untouched.text) and not re.search(phrase, shown.text), phrase
    assert SECTION in headline(shown) and not shown.warnings


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "name, edit, false",
    [
        (
            "jupiter_mx_135",
            ("return abs(axle", "return 1.8 * abs(axle"),
            r"> \*\*The pull|Peak moment \(",
        ),
        (
            "vario_110",
            ("PointLoad(passenger_mass_kg *", "PointLoad(0.9 * passenger_mass_kg *"),
            "level ground|It leaves out braking",
        ),
        ("vario_110", (FACTOR, "return 160 / stress_mpa"), "yields(?! at| in shear)|enough for"),
        (
            "supra_x_100",
            (STRESS, f"{STRESS} + pi"),
            "Bending stress \\(|in bending needs",
        ),
        (
            "your_motorcycle",
            (STRESS, "return 6 * moment_in(axle) / diameter_mm**3"),
            "A round axle is",
        ),
    ],
    ids=lambda text: str(text)[-24:],
)
def test_a_result_is_not_called_what_it_may_not_be(name, edit, false):
    untouched, shown = report(name), report(name, edit)
    for phrase in re.split(r"\|(?! )", false):
        assert re.search(phrase, untouched.text) and not re.search(phrase, shown.text), phrase
    assert "`pi`" not in shown.page and "inner_diameter_mm`, which" not in shown.page


def test_the_tensile_strength_can_be_read_like_any_input():
    edit = "return bike.yield_", "return bike.tensile_"
    factor = 690 / (BIKE_FRONT_N / 2 * 60 * 32 / (pi * 12**3))
    assert f"{factor:.3f}" in report("your_motorcycle", edit)["steps.worked(factor_of"]


@pytest.mark.exhaustive
@pytest.mark.parametrize("ratio", [-1, 1])
def test_a_cycle_with_no_mean_or_no_amplitude_prints_no_noise(ratio):
    step = report("your_motorcycle", added=f"fatigue_stress_ratio = {ratio}")["steps.goodman"]
    assert "= 0\\,\\text{MPa}" in step and not re.search(r"\.\d{6}", step)


@pytest.mark.exhaustive
def test_a_notch_is_not_denied():
    assert "no notch" in report("your_motorcycle").text
    assert "no notch" not in report("your_motorcycle", (STRESS, f"{STRESS} * 1.5")).text


def test_the_conclusion_keeps_the_wheels_own_load():
    shown = report("vario_110", ("return R_ay_n if", "return 1.5 * R_ay_n if"))
    assert re.search("494.11 N on the wheel.*741.17 N for the load", shown["steps.conclusion"])


def test_a_stress_in_another_unit_is_not_called_mpa():
    shown = report("vario_110", (STRESS, f"{STRESS} / 9.8"), (FACTOR, "return 35 / stress_mpa"))
    assert "**16.69**" in headline(shown) and "**2.097**" in headline(shown)
    assert not re.search(r"16\.69\W*(text\W)?MPa|\(MPa\)|is in MPa", shown.page)


def test_fatigue_is_not_judged_on_a_stress_in_an_unknown_unit():
    factor = OWN_FACTOR, "return 50 / stress_mpa"
    shown = report("your_motorcycle", (STRESS, f"{STRESS} / 9.8"), factor)
    assert shown.names("factor_of") and "safe**" not in shown.page


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "name, edit, unread",
    [
        ("vario_110", ("Pin(left_support_mm)", "Pin(40)"), ["left_support_mm"]),
        ("your_motorcycle", ("case.road.bump_factor *", "3 *"), ["bump_factor"]),
        (
            "your_motorcycle",
            ("Pin(bike.left_support_mm), Pin(bike.right_support_mm)", "Pin(60), Pin(160)"),
            ["left_support_mm", "right_support_mm"],
        ),
    ],
)
def test_an_input_that_was_typed_over_is_marked(name, edit, unread):
    shown = report(name, edit)
    assert re.findall(r"`(\w+)` \| [\d.]+ †", shown.page) == unread and "a dagger" in shown.page


def test_a_preload_does_not_cycle():
    preload = f"{STRESS} + 8000 / (pi * diameter_mm**2 / 4)"
    swing, steady = BIKE_FRONT_N * 60 * 32 / (pi * 12**3), 8000 / (pi * 36)
    endurance = 345 * 4.51 * 690**-0.265 * 0.814
    factor = 1 / (swing / 2 / endurance + (steady + swing / 2) / 690)
    assert f"{factor:.3f}" == "1.059"
    assert "= 1.059" in report("your_motorcycle", (STRESS, preload))["steps.goodman"]


@pytest.mark.exhaustive
def test_an_added_load_is_in_all_three_models():
    added = "supports, side_loads)", "supports, [*side_loads, PointLoad(2500, at=40)])"
    table = report("your_motorcycle", added)["steps.three_models"]
    bare, _clamped, spread = map(float, re.findall(r"(?m)^\| \D+ \| ([\d.]+)", table))
    # Left of the bearing there is half of the wheel's load, and the new one.
    assert bare == pytest.approx(BIKE_FRONT_N / 2 * 55 + 2500 * 25, abs=1)
    assert 0.9 * bare < spread < bare


@pytest.mark.exhaustive
def test_the_other_wheel_typed_in_a_function_is_followed_on_the_road():
    typed = 'R_A_n if bike.wheel == "front" else R_B_n', "R_B_n"
    shown, as_input = (
        report("your_motorcycle", typed),
        report("your_motorcycle", added="wheel='rear'"),
    )
    assert shown["steps.governing_case"] == as_input["steps.governing_case"]
    assert "rear axle" in headline(shown) and "chain" in headline(shown) and not shown.warnings


def test_a_typed_gravity_prints_no_odd_mass():
    shown = report("vario_110", ("motorcycle_mass_kg * gravity_m_s2,", "motorcycle_mass_kg * 10,"))
    assert re.findall(r"([\d.]+)\\,\\text\{kg", shown["steps.wheel_loads"]) == ["80"]


def test_a_box_is_carried_as_well_as_the_cargo():
    bike = case_of(str(CURRENT / "my_bike.toml"))
    side_n = (BIKE_FRONT_N + 25 * 9.8 * 3 / 4) / 2
    assert f"{side_n:.2f}" in str(Exercises(bike, 25, ask=["side_load"]).answers())


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "name, edits",
    [
        ("vario_110", [("def stress_in(axle,", "def stress_in(beam,")]),
        ("vario_110", [("def wheel_load(motorcycle)", "def wheel_load(beam)")]),
        ("vario_110", [("def factor_of(stress_mpa)", "def factor_of(sigma)")]),
        ("your_motorcycle", [("def axle_under(wheel_load_n)", "def axle_under(load)")]),
        ("your_motorcycle", [(STRESS, f"return round({STRESS[7:]}, 1)")]),
        (
            "your_motorcycle",
            [
                (STRESS, f"return round({STRESS[7:]}, 2)"),
                (
                    OWN_FACTOR,
                    "return round(490 / stress_mpa, 2)",
                ),
            ],
        ),
    ],
)
def test_a_renamed_argument_or_a_rounding_raises_no_alarm(name, edits):
    shown = report(name, *edits)
    assert re.search(r"\*\*(2\.097|1\.13\d?)\*\*", headline(shown)) and not shown.warnings


@pytest.mark.parametrize(
    "edit",
    [
        ("PointLoad(passenger_mass_kg *", "PointLoad(case.model.passenger_mass_kg *"),
        ("PointLoad(passenger_mass_kg *", "PointLoad(case.values['passenger_mass_kg'] *"),
        ("motorcycle_with(passenger_mass_kg):", "motorcycle_with(_, kg=passenger_mass_kg):"),
    ],
)
def test_the_passenger_is_followed_wherever_a_function_reads_it(edit):
    session = Session().edit(*edit)
    if "kg=" in edit[1]:
        session.edit("PointLoad(passenger_mass_kg *", "PointLoad(kg *")
    shown = session.run().export()
    assert "| 1.968 |" in shown["steps.passengers"] and not shown.warnings


def test_a_stop_needs_grip():
    pressing_n = BIKE_FRONT_N + 7 * (112 * 485 + 65 * 950 + 55 * 1000 + 8 * 900) / 1280
    hard = report("your_motorcycle")["steps.braking"]
    assert f"{7 * 240 / pressing_n:.4f}" in hard
    skid = float(re.search(r"skid first\*\*, at a deceleration of ([\d.]+)", hard)[1])
    assert skid * 240 / (BIKE_FRONT_N + skid * 178270 / 1280) == pytest.approx(0.9, abs=1e-4)
    assert "skid" not in report("your_motorcycle", added="deceleration_m_s2 = 6")["steps.braking"]
