"""A thesis as it is written: any part of a vehicle's or a shaft's problem, from any start."""

import json
import re
from math import hypot, pi
from pathlib import Path
from random import Random

import pytest
from calculator import sums_in
from helpers import ROOT, pdf_pages, pdf_text, squeezed
from random_shafts import random_shaft, through_a_file

from axlelib.errors import InputError
from axlelib.inputs.results import PRINTABLE
from axlelib.notebook import draw, steps
from axlelib.shaft.quantities import SHAFT_PRINTABLE
from axlelib.shaft.results import shaft_results
from axlelib.thesis.file import read_thesis_file

WHEELS = """wheelbase_mm = 1200
motorcycle_mass_kg = 60
motorcycle_position_mm = 600
passenger_mass_kg = 75
passenger_position_mm = 800
"""
SULARSO = """power_kw = 10
speed_rpm = 1450
correction_factor = 1.3
sf1 = 6
sf2 = 2
kt = 1.5
cb = 2
"""
TORSION = f'kind = "shaft"\nmethod = "sularso"\ntensile_strength_mpa = "53 kg/mm2"\n{SULARSO}'
BOTH = """kind = "shaft"
peak_moment_nmm = 300000
torque_nmm = 400000
diameter_mm = 40
yield_strength_mpa = 400
"""
TAU_MPA = 16 * 500_000 / (pi * 40**3)
AXLE = "left_load_mm = 0\nright_load_mm = 200\nleft_support_mm = 50\nright_support_mm = 140\n"


def sample(name):
    return (
        (ROOT / "notebooks" / f"{name}.toml").read_text(encoding="utf-8").partition("[printed]")[0]
    )


def saved(inputs, **printed):
    lines = [f"{key} = {json.dumps(value)}" for key, value in printed.items()]
    Path("thesis.toml").write_text("\n".join([inputs, "[printed]", *lines]), encoding="utf-8")
    return "thesis.toml"


@pytest.fixture
def audited(axlelib):
    """The rows of an audit by their keys, and all that the command says."""

    def audit(inputs, **printed):
        status, out, _error = axlelib("audit", saved(inputs, **printed), "--json")
        assert status == 0
        said = " ".join(axlelib("audit", "thesis.toml")[1].split())
        return {row["where"]: row for row in json.loads(out)}, said

    return audit


def statuses(rows):
    return [row["status"] for row in rows.values()]


def test_only_the_wheel_loads(audited):
    rows, said = audited(WHEELS, front_wheel_load_n="55 kg", rear_wheel_load_n="80 kg")
    assert statuses(rows) == ["agrees"] * 2
    assert "there is no verdict" in said and "safety factor" not in said
    assert "No printed value depends" not in said


def test_only_sularsos_torsion(audited):
    printed = {"torque_nmm": "8732 kg.mm", "allowable_shear_mpa": "4,42 kg/mm2"}
    rows, said = audited(TORSION, **printed, required_diameter_mm="31,2 mm")
    assert statuses(rows) == ["agrees"] * 3
    assert "there is no verdict" in said and "No printed value depends" not in said


def test_sularsos_shear_stress_is_known_with_or_without_its_factors(audited):
    for printed in "1,039 kg/mm2", "3,116 kg/mm2":  # 5.1 × 8732.4 / 35³, and three times that
        rows, _said = audited(f"{TORSION}diameter_mm = 35", shear_stress_mpa=printed)
        assert statuses(rows) == ["agrees"]


def test_the_units_of_theses(audited):
    inputs = TORSION.replace("power_kw = 10", 'power_kw = "13,596 PS"')
    rows, _said = audited(inputs, design_power_kw="17,7 PS", torque_nmm="873,2 kg.cm")
    assert statuses(rows) == ["agrees"] * 2


@pytest.mark.parametrize(
    ("inputs", "printed"),
    [
        (f'axle_load_n = "100 kg"\n{AXLE}', {"peak_moment_nmm": 490 * 60}),
        ("peak_moment_nmm = 20000\ndiameter_mm = 12", {"bending_stress_mpa": 117.9}),
        ("bending_stress_mpa = 100\nmaterial = 'S45C'", {"safety_factor": 3.45}),
        ("peak_moment_nmm = 20000\nallowable_stress_mpa = 60", {"required_diameter_mm": 15.03}),
        ('kind = "shaft"\ntorque_nmm = "100 N.m"\ndiameter_mm = 20', {"shear_stress_mpa": 63.66}),
        (f"{BOTH}allowable_stress_mpa = 110", {"required_diameter_mm": 35.91}),
        (BOTH, {"equivalent_torque_nmm": "500 N.m", "equivalent_moment_nmm": "400 N.m"}),
        (
            'kind = "shaft"\nbending_stress_mpa = 60\ntorsional_stress_mpa = 40',
            {"shear_stress_mpa": 50, "von_mises_stress_mpa": 91.65},
        ),
    ],
)
def test_a_start_in_the_middle(audited, inputs, printed):
    assert {*statuses(audited(inputs, **printed)[0])} == {"agrees"}


@pytest.mark.parametrize(
    ("inputs", "key", "missing"),
    [
        (WHEELS, "axle_load_n", "wheel,"),
        ("peak_moment_nmm = 9000", "safety_factor", "yield_strength_mpa and diameter_mm,"),
        (TORSION, "torsional_stress_mpa", "diameter_mm,"),
        (TORSION.replace("speed_rpm = 1450", ""), "torque_nmm", "speed_rpm,"),
        (TORSION.replace("sf2 = 2", ""), "required_diameter_mm", "sf2,"),
        (TORSION + "diameter_mm = 35", "twist_deg", "length_mm,"),
        (TORSION + "diameter_mm = 35", "alpha", 'a [[notch]] with kind = "keyseat"'),
    ],
)
@pytest.mark.parametrize("command", ["audit", "report"])
def test_a_missing_input_is_named_with_the_value_that_needs_it(
    refusal, command, inputs, key, missing
):
    assert f"{key} in [printed] needs {missing}" in refusal(command, saved(inputs, **{key: 1}))


def test_inputs_for_a_torque_are_not_ignored(audited, axlelib):
    inputs = f"{sample('my_paper')}{SULARSO}tensile_strength_kgf_mm2 = 53\nbearing_seat_mm = 35\n"
    rows, said = audited(inputs, required_diameter_mm="31,2 mm")
    assert statuses(rows) == ["agrees"] and "Sularso’s diameter for the torque" in said
    assert re.search("No printed value depends on .*wheelbase_mm.* and bearing_seat_mm", said)
    assert "misses the target" not in said
    rows, said = audited(inputs, required_diameter_mm="47 mm")
    assert re.search("No printed value depends on .*power_kw", said)
    assert "misses the target" not in said
    assert "power_kw" in axlelib("audit", "thesis.toml", "--json")[2]


def test_a_key_or_a_part_that_nothing_uses_is_named(audited):
    inputs = f'{TORSION}km = 2\nshear_modulus_gpa = 83\n[[notch]]\nkind = "keyseat"\n'
    _rows, said = audited(inputs, required_diameter_mm=31.2)
    assert "No printed value depends on km, shear_modulus_gpa and [[notch]]." in said


def test_what_a_given_value_stands_in_for_is_not_used(audited):
    _rows, said = audited(f"{BOTH}allowable_shear_mpa = 55", required_diameter_mm=35.91)
    assert "No printed value depends on yield_strength_mpa." in said


def test_the_supra_x_100_uses_the_milder_notch(axlelib):
    file = ROOT / "notebooks" / "supra_x_100_torsion.toml"
    rows = json.loads(axlelib("audit", file, "--json")[1])
    first, verdict = (row for row in rows if row["status"] == "differs")
    assert (first["printed"], round(first["recomputed"], 3)) == (5.41, 3.161)  # 55 / 12 × 2 / 2.9
    assert "the milder notch" in first["note"] and "follows from" in verdict["note"]
    assert "The verdict changes" in axlelib("audit", file)[1]


T_KGF_MM, D_MM = 9.74e5 * 13 / 1450, (5.1 * 3 * 9.74e5 * 13 / 1450 / (53 / 12)) ** (1 / 3)
BELT_N, GEAR_N = 3978.87, 2652.58
BETWEEN = (
    sample("pulley_shaft").replace("[0, 600]", "[0, 900]").replace("at_mm = 900", "at_mm = 300")
)
UP_NMM, ACROSS_NMM = (BELT_N + 965.46) * 200, GEAR_N * 200


@pytest.mark.parametrize(
    ("inputs", "key", "printed", "slip"),
    [
        (
            'kind = "shaft"\nyield_strength_mpa = 622.46\nshear_stress_mpa = 26.65',
            "safety_factor",
            23.35,
            "the whole yield strength",
        ),
        (
            "motorcycle_mass_kg = 104\npassenger_mass_kg = 64",
            "total_mass_kg",
            164,
            "104 + 64 = 168",
        ),
        (TORSION.replace("= 10", '= "10 PS"'), "torque_nmm", "8732 kg.mm", "PS taken as kW"),
        (TORSION, "torque_nmm", f"{T_KGF_MM / 1.3:.0f} kg.mm", "factor left out"),
        (TORSION, "torque_nmm", f"{T_KGF_MM * 1.3:.0f} kg.mm", "used twice"),
        (TORSION, "required_diameter_mm", round(D_MM / 1.3 ** (1 / 3), 2), "factor left out"),
        (TORSION, "torque_nmm", "8732 N.mm", "kgf taken as N"),
        (TORSION, "required_diameter_mm", round(D_MM / 9.8 ** (1 / 3), 2), "kgf taken as N"),
        (TORSION, "required_diameter_mm", round(D_MM / 2, 2), "the radius for the diameter"),
        (TORSION, "allowable_shear_mpa", "6,625 kg/mm2", "Sf1 and Sf2 added"),
        (BOTH, "equivalent_torque_nmm", 700_000, "M and T added"),
        (BOTH, "shear_stress_mpa", round(TAU_MPA * 1.4, 2), "M and T added"),
        (BOTH, "shear_stress_mpa", round(TAU_MPA * 2, 2), "32 for 16"),
        (BOTH, "shear_stress_mpa", round(TAU_MPA * 8, 1), "the radius for the diameter"),
        (BETWEEN, "peak_moment_nmm", round(UP_NMM + ACROSS_NMM), "the two planes added"),
        (BETWEEN, "peak_moment_nmm", round(UP_NMM), "only one plane"),
        (BETWEEN, "belt_pull_n", round(BELT_N / 2), "difference of the belt’s tensions"),
        (
            BETWEEN,
            "peak_moment_nmm",
            round(hypot(UP_NMM - BELT_N * 100, ACROSS_NMM)),
            "difference of the belt’s tensions",
        ),
        (BETWEEN, "tangential_force_n", round(GEAR_N / 2), "the radius for the diameter"),
        (BOTH, "shear_stress_mpa", 57.1, "No slip that we know"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_a_slip_is_named(audited, inputs, key, printed, slip):
    row = audited(inputs, **{key: printed})[0][key]
    assert row["status"] == "differs" and slip in row["note"].replace("\u00a0", " ")


def test_wheel_loads_from_a_wrong_sum(audited):
    inputs = WHEELS.replace("= 60\n", "= 104\n").replace("= 75", "= 64")
    rear_kg = (104 * 600 + 64 * 800) / 1200
    printed = {"front_wheel_load_n": f"{164 - rear_kg:.2f} kg", "rear_wheel_load_n": "94,67 kg"}
    rows, said = audited(inputs, **printed)
    assert statuses(rows) == ["differs", "agrees"] and "104 + 64 = 168" in said


def test_what_follows_from_a_slip_and_a_verdict_that_changes(audited):
    tau_mpa = TAU_MPA * 0.8  # from the torque alone
    printed = {"equivalent_torque_nmm": 400_000, "shear_stress_mpa": round(tau_mpa, 2)}
    inputs = BOTH.replace("= 400\n", "= 150\n")
    rows, said = audited(inputs, **printed, safety_factor=round(75 / tau_mpa, 2))
    assert "the bending left out" in rows["equivalent_torque_nmm"]["note"]
    assert "follows from an earlier printed value, “Equiv" in rows["shear_stress_mpa"]["note"]
    assert "follows from an earlier printed value, “Design shear" in rows["safety_factor"]["note"]
    assert "is at Equivalent torque" in said and "from its numbers changes" in said
    assert "target_safety_factor = 2" in said  # which the file does not give


@pytest.mark.parametrize(
    "loads",
    [
        f"bending_stress_mpa = 320\ntorque_nmm = {30 * pi * 20**3 / 16:.1f}",
        f"torsional_stress_mpa = 30\npeak_moment_nmm = {320 * pi * 20**3 / 32:.1f}",
    ],
)
def test_a_given_stress_counts_beside_the_other_load(audited, loads):
    inputs = f'kind = "shaft"\ndiameter_mm = 20\nyield_strength_mpa = 300\n{loads}'
    rows, said = audited(inputs, safety_factor=0.921, meets_target="aman")  # 150 / hypot(160, 30)
    assert (
        statuses(rows) == ["agrees", "differs"] and "passes by the paper, but fails by us" in said
    )


@pytest.mark.parametrize("stress", ["bending_stress_mpa = 100", "torsional_stress_mpa = 50"])
def test_one_stress_alone(audited, stress):
    rows, said = audited(f'kind = "shaft"\nyield_strength_mpa = 300\n{stress}', safety_factor=3)
    assert statuses(rows) == ["agrees"] and "gives no verdict of the paper" in said


def test_a_start_that_the_other_inputs_determine_is_refused(refusal):
    file = saved(f"left_reaction_n = 500\n{sample('pulley_shaft')}", peak_moment_nmm=1)
    assert "left_reaction_n is a result of the other inputs" in refusal("audit", file)


def test_von_mises_without_its_method_is_not_blamed_on_a_right_value(audited):
    stress_mpa = 2 * 16 * hypot(300_000, 0.75**0.5 * 400_000) / (pi * 40**3)
    printed = {
        "von_mises_stress_mpa": round(stress_mpa, 2),
        "safety_factor": round(400 / stress_mpa, 3),
    }
    assert 'method = "von_mises"' in audited(BOTH, **printed)[0]["safety_factor"]["note"]


def test_the_von_mises_stress_has_the_shock_factors_that_the_safety_factor_has(audited):
    inputs = f'{BOTH}method = "von_mises"\nkm = 1.5\nkt = 1.2'
    stress_mpa = 32 * hypot(1.5 * 300_000, 0.75**0.5 * 1.2 * 400_000) / (pi * 40**3)
    printed = {
        "von_mises_stress_mpa": round(stress_mpa, 2),
        "safety_factor": round(400 / stress_mpa, 3),
    }
    rows, _said = audited(inputs, **printed)
    assert [(row["status"], row["note"]) for row in rows.values()] == [("agrees", "")] * 2
    assert f"{stress_mpa:.2f}" in str(
        steps.thesis.calculation(read_thesis_file(Path("thesis.toml")))
    )

    bare_mpa = 32 * hypot(300_000, 0.75**0.5 * 400_000) / (pi * 40**3)
    printed = {
        "von_mises_stress_mpa": round(bare_mpa, 2),
        "safety_factor": round(400 / bare_mpa, 3),
    }
    rows, _said = audited(inputs, **printed)
    assert statuses(rows) == ["agrees", "differs"]
    assert "without its shock factors" in rows["von_mises_stress_mpa"]["note"]
    assert "km, kt left out" in rows["safety_factor"]["note"]


@pytest.mark.parametrize(
    ("inputs", "printed", "note"),
    [
        (BOTH, 400 / 2, ""),
        (f"{BOTH}allowable_shear_mpa = 60", 2 * 60, ""),
        (f"{BOTH}allowable_shear_mpa = 60", 400 / 2, "the yield strength over the target"),
        ('kind = "shaft"\ntorque_nmm = 9000\nallowable_shear_mpa = 60', 2 * 60, ""),
        (TORSION, "8,833 kg/mm2", ""),  # 2 × 53 / (6 × 2)
    ],
)
def test_the_allowable_stress_is_twice_the_allowable_shear(audited, inputs, printed, note):
    (row,) = audited(inputs, allowable_stress_mpa=printed)[0].values()
    assert row["status"] == "agrees" and note in row["note"] and bool(note) == bool(row["note"])
    assert steps.thesis.calculation(read_thesis_file(Path("thesis.toml")))


def test_the_remedy_for_a_number_with_two_readings_names_its_unit(refusal, audited):
    inputs = 'peak_moment_nmm = "{}"\ndiameter_mm = 12'
    error = refusal("audit", saved(inputs.format("18,081 N.m"), bending_stress_mpa=106.6))
    small, _large = re.search(r"write (.*) or (.*)\.", error).groups()
    assert small.endswith(" N.mm")
    assert statuses(audited(inputs.format(small), bending_stress_mpa=106.6)[0]) == ["agrees"]


def test_a_value_may_follow_from_two_slips_together(audited):
    diameter_mm = (5.1 * 3 * 7000 / 6) ** (1 / 3)
    printed = {"torque_nmm": "7000 kg.mm", "allowable_shear_mpa": "6 kg/mm2"}
    rows, _said = audited(TORSION, **printed, required_diameter_mm=round(diameter_mm, 2))
    assert "It follows from" in rows["required_diameter_mm"]["note"]


def test_a_paper_is_not_failed_for_a_check_that_it_does_not_make(audited):
    rows, said = audited(sample("pulley_shaft"), shear_stress_mpa=76.9, meets_target="aman")
    assert statuses(rows) == ["agrees"] * 2 and "does not change" in said
    assert "leaves out fatigue" in said and "1.768" in said


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", range(12))
def test_every_result_of_solve_agrees_with_its_audit(audited, seed, tmp_path):
    shaft = through_a_file(random_shaft(seed), tmp_path)
    results = {key: value for key, value in shaft_results(shaft).items() if value is not None}
    typed = json.loads(json.dumps(results), parse_float=lambda text: f"{float(text):.8f}")
    rows, said = audited(Path("random.toml").read_text(encoding="utf-8"), **typed)
    assert len(rows) > 20 and {*statuses(rows)} == {"agrees"}, said


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", range(80))
def test_any_part_of_a_problem_is_worked_or_refused(seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    dice = Random(seed)
    whole = dice.choice(["my_paper", "pulley_shaft", "chain_axle", "supra_x_100_torsion"])
    top, bracket, parts = sample(whole).partition("[[")
    kept = [line for line in top.splitlines() if dice.random() < 0.9 or line.startswith("kind")]
    keys = [*(PRINTABLE if whole == "my_paper" else SHAFT_PRINTABLE)]
    starts = [f"{key} = 90" for key in dice.sample(keys, 2) if key.endswith(("_n", "_stress_mpa"))]
    inputs = "\n".join([*kept, *starts, bracket + parts])
    for key in dice.sample(keys, 6):
        value = "aman" if key in ("meets_target", "is_safe") else dice.choice([0, 1.7, 35, 42_000])
        try:
            thesis = read_thesis_file(Path(saved(inputs, **{key: value})))
            assert thesis.audit.rows
        except InputError as error:
            assert "thesis.toml" in str(error)
            continue
        each = steps.thesis.given, steps.thesis.calculation, steps.thesis.summary, steps.audit
        page = "\n\n".join(str(step(thesis)) for step in each)
        for numbers, found, printed, decimals in sums_in(page):
            assert abs(found - printed) <= 1.000001 * 10.0**-decimals, numbers
        if seed % 10 == 0:
            draw.thesis(thesis)


@pytest.mark.builds_reports
@pytest.mark.parametrize("language", ["en", "id"])
def test_the_short_report_of_the_wheel_loads(axlelib, language):
    file = saved(
        f'name = "<i>$x$"\n{WHEELS}', front_wheel_load_n="55 kg", rear_wheel_load_n="70 kg"
    )
    assert axlelib("report", file, "--out", "out", "--lang", language)[::2] == (0, "")
    text = pdf_text("out/thesis.pdf")
    assert len(pdf_pages("out/thesis.pdf")) <= 3 and "539N" in text and "<i>$x$" in text
    assert not re.search("(?i)safetyfactor|faktorkeamanan|stress|tegangan", text)


@pytest.mark.builds_reports
def test_a_whole_shaft_gets_its_full_report_with_the_audit(axlelib):
    axlelib("init", ".")
    assert axlelib("report", "supra_x_100_torsion.toml", "--format", "pdf")[::2] == (0, "")
    text = pdf_text("reports/supra_x_100_torsion.pdf")
    for words in "The verdict changes", "Checking the paper", "the milder notch", "16 mm":
        assert squeezed(words) in text


def test_a_go_karts_axle(audited):
    places = 'axle_length_mm = "113 cm"\nleft_load_mm = 0\nright_load_mm = "1.130"\n'
    inputs = f"side_load_n = 500\n{places}left_support_mm = 200\nright_support_mm = 930\n"
    assert statuses(audited(inputs, peak_moment_nmm="100 N.m")[0]) == ["agrees"]


def test_a_position_with_three_decimals_on_a_short_axle_is_read_as_it_was(axlelib):
    Path("bike.toml").write_text(sample("my_paper").replace("= 10\n", "= 2.500\n"), "utf-8")
    assert re.search(r"left_load_mm +2\.5 ", axlelib("list", "bike.toml")[1])


@pytest.mark.parametrize(
    ("steel", "yield_mpa"),
    [("St 42", 250), ("SS 400", 235), ("s20c", 245), ("AISI 1020", 210), ("SUS 304", 205)],
)
def test_a_common_steel(audited, steel, yield_mpa):
    inputs = f'bending_stress_mpa = 100\nmaterial = "{steel}"'
    assert statuses(audited(inputs, safety_factor=yield_mpa / 100)[0]) == ["agrees"]


@pytest.mark.builds_reports
@pytest.mark.parametrize("name", ["my_bike", "chain_axle"])
def test_another_steel_is_a_label_once_its_strengths_are_typed(axlelib, refusal, name):
    file = Path(f"{name}.toml")
    text = sample(name).replace("S45C QT", "VCN *150* <b>")
    file.write_text(text, encoding="utf-8")
    assert "its name is then just a label" in refusal("solve", file)
    strengths = "yield_strength_mpa = 800\ntensile_strength_mpa = 1000\nmaterial ="
    file.write_text(text.replace("material =", strengths), encoding="utf-8")
    assert axlelib("report", file, "--format", "pdf", "--set", "diameter_mm=13")[::2] == (0, "")
    (report,) = Path("reports").rglob("*.pdf")
    assert squeezed("The steel is called VCN *150* <b>") in pdf_text(report)
