"""Anyone's paper as a vehicle file with a [printed] table, and inputs as papers give them."""

import json
import re
from math import pi
from pathlib import Path

import pytest
from helpers import ROOT, case_of, pdf_text, squeezed

from axlelib.errors import InputError
from axlelib.inputs import vehicles
from axlelib.inputs.units import size_in_our_units

SAMPLE = (ROOT / "notebooks" / "my_paper.toml").read_text(encoding="utf-8")
INPUTS = SAMPLE.partition("[printed]")[0]
# As the five papers print them.
PAPERS = {
    "vario_110": """front_wheel_load_n = "50,3 kg"
        rear_wheel_load_n = "129 kg"
        bending_stress_mpa = "163,28 MPa"
        safety_factor = 2.1
        meets_target = "aman" """,
    "beat_110": """front_wheel_load_n = "71,2 kg"
        rear_wheel_load_n = 99,8 kg
        peak_moment_nmm = "22678,5 Nmm"
        bending_stress_mpa = "164,51 N/mm²"
        safety_factor = 2,52""",
    "supra_x_125": """front_wheel_load_n = "71 kg"
        rear_wheel_load_n = "106 kg"
        bending_stress_mpa = "230,45 MPa"
        safety_factor = "1,488" """,
    "jupiter_mx_135": """side_load_n = "41 kg"
        support_reactions_n = [803.6]
        peak_shear_n = "-401,8 N"
        peak_moment_nmm = "18,081 N.m"
        bending_stress_mpa = "108,486 x 10^6 Pa"
        safety_factor = 4.52
        required_diameter_mm = "0,0391 m" """,
    "supra_x_100": """side_load_n = "355,975 N"
        left_reaction_n = "711,95 N"
        peak_moment_nmm = "139898,16 N.mm" """,
}
SCOOTER = {"wheel": '"rear"', "axle_length_mm": 160, "diameter_mm": 17}
SCOOTER |= {"left_load_mm": 140, "right_load_mm": 140, "left_support_mm": 5, "right_support_mm": 75}


def write(printed="", inputs=INPUTS, **changes):
    for name, value in changes.items():
        inputs = re.sub(rf"(?m)^{name} = .*\n", "", inputs) + f"\n{name} = {value}\n"
    table = f"\n[printed]\n{printed}\n" if printed else ""
    Path("paper.toml").write_text(inputs + table, encoding="utf-8")
    return "paper.toml"


def paper(vehicle):
    text = (ROOT / "data" / "vehicles" / f"{vehicle}.toml").read_text(encoding="utf-8")
    return write(PAPERS[vehicle], re.sub(r"(?m)^\w+_cut_mm.*", "", text.partition("[paper]")[0]))


@pytest.fixture
def rows(axlelib):
    return lambda file: {
        row["where"]: row for row in json.loads(axlelib("audit", file, "--json")[1])
    }


@pytest.fixture
def said(axlelib):
    return lambda file: " ".join(axlelib("audit", file)[1].split())


@pytest.mark.parametrize("vehicle", [*PAPERS][:3])
def test_three_papers_are_sound(rows, said, vehicle):
    assert {row["status"] for row in rows(paper(vehicle)).values()} <= {"agrees", "rounding"}
    assert "is sound" in said("paper.toml") and "does not change" in said("paper.toml")


def test_the_jupiters_first_departure_is_its_moment(axlelib, rows, said):
    found = rows(paper("jupiter_mx_135"))
    assert [row["status"] for row in found.values()] == ["agrees"] * 3 + ["differs"] * 4
    moment = found["peak_moment_nmm"]
    assert (moment["printed"], moment["unit"]) == (18.081, "N.m")
    assert moment["recomputed"] == pytest.approx(401.8 * 0.085)
    assert "wrong section" in moment["note"] and "65" in moment["note"]
    assert "rounded from 1017.9" in found["bending_stress_mpa"]["note"]
    assert "follows from an earlier printed value" in found["safety_factor"]["note"]
    assert "No slip that we know" in found["required_diameter_mm"]["note"]
    assert "is at Peak moment" in said("paper.toml") and "does not change" in said("paper.toml")
    assert [*moment] == [*json.loads(axlelib("audit", "vario_110", "--json")[1])[0]]


def test_the_supra_x_100s_first_departure_is_its_moment(rows):
    statuses = [row["status"] for row in rows(paper("supra_x_100")).values()]
    assert [status == "differs" for status in statuses] == [False, False, True]


def test_wheel_loads_from_a_wrong_mass(rows):
    masses = {"passenger_mass_kg": 70, "pillion_mass_kg": 80, "motorcycle_mass_kg": 106}
    places = {"pillion_position_mm": 1200, "motorcycle_position_mm": 615, "wheelbase_mm": 1230}
    printed = 'rear_wheel_load_n = "189,6 kgf"\nfront_wheel_load_n = "76,4 kgf"'
    found = rows(write(printed, **masses, **places))
    rear = found["rear_wheel_load_n"]
    assert rear["recomputed"] == pytest.approx((70 * 900 + 80 * 1200 + 106 * 615) / 1230)
    for row in found.values():
        assert "passenger” is 80 kg instead of 70 kg" in " ".join(row["note"].split())


@pytest.mark.parametrize(
    "line, status, note",
    [
        ('peak_moment_nmm = "280 kg.cm"', "agrees", ""),
        ('peak_moment_nmm = "-27.440 Nmm"', "agrees", ""),
        ('peak_moment_nmm = "2,74e4"', "agrees", ""),
        ('bending_stress_mpa = "21,43 kg/mm2"', "agrees", ""),
        ('front_wheel_load_n = "0,784 kN"', "agrees", ""),
        ("safety_factor = 1.630", "rounding", ""),
        ("front_wheel_load_n = 80", "differs", "kg for N"),
        ("side_load_n = 784", "differs", "the whole load on each side"),
        ("bending_stress_mpa = 105", "differs", "16 for 32"),
        ("safety_factor = 0.612", "differs", "upside down"),
        ("peak_moment_position_mm = 60", "differs", "wrong section"),
        ('max_passenger_mass_kg = "none"', "differs", "No slip"),
        ("meets_target = true", "differs", "No slip"),
        ("safety_factor = 1.633\nrequired_diameter_mm = 11.0", "differs", "its own safety factor"),
        ("bump_safety_factor = 0.817", "agrees", ""),
        ("safety_factor = 0", "differs", "No slip"),
        ("safety_factor = 2", "differs", "too few figures"),
        ("safety_factor = 1.6", "agrees", ""),
        ('peak_moment_nmm = "27 N.m"\nbending_stress_mpa = 206.6', "rounding", "follows"),
        ('peak_moment_nmm = "27,44 N.m"\nrequired_diameter_mm = 14', "differs", "standard size"),
        ('front_wheel_load_n = "92,5 kg"', "differs", "half of the whole weight"),
        ("bending_stress_mpa = 206.16", "differs", "0.1 d³"),
        ('peak_moment_nmm = "2800 kg.cm"', "differs", "Check the unit"),
        ('left_reaction_n = "-294 N"', "agrees", ""),
        ('meets_target = "tidak aman digunakan"', "agrees", ""),
    ],
)
def test_a_value_of_the_sample(rows, line, status, note):
    row = [*rows(write(line)).values()][-1]
    assert row["status"] == status and note in row["note"]


@pytest.mark.parametrize("command", ["audit", "report"])
@pytest.mark.parametrize(
    "line, words",
    [
        ("peak_momen_nmm = 1", "did you mean peak_moment_nmm"),
        ('peak_moment_nmm = "1 N.mtr"', "did you mean N.m"),
        ('bending_stress_mpa = "1 Mpaa"', "did you mean MPa"),
        ('safety_factor = "2 mm"', "has no unit"),
        ("safety_factor = \"__import__('os').mkdir('ran')\"", "not a number"),
        ("diameter_mm = 12", "move its line above"),
        ("support_reactions_n = [294,5, 490,5]", "give the reactions once"),
    ],
)
def test_a_fault_in_the_table_is_named(refusal, command, line, words):
    message = refusal(command, write(line))
    assert "paper.toml" in message and words in message and not Path("ran").exists()


@pytest.mark.parametrize(
    "printed, words",
    [
        ('required_diameter_mm = "11 mm"', "axle changes"),
        ('front_wheel_load_n = "80 kg"', "give no verdict"),
        ('safety_factor = 1.63\nmeets_target = "aman"', "do not support its verdict"),
    ],
)
def test_where_the_papers_verdict_comes_from(said, printed, words):
    assert words in said(write(printed))


def test_a_file_without_the_table(refusal):
    assert "[printed]" in refusal("audit", write())


@pytest.mark.builds_reports
@pytest.mark.parametrize(
    "language, words",
    [("en", ["**changes**", "27.44", "wrong section"]), ("id", ["**berubah**", "27,44"])],
)
def test_the_report_of_the_sample_has_its_audit(axlelib, language, words):
    axlelib("init", ".")
    flags = "--format", "pdf", "--lang", language, "--out", "out"
    assert axlelib("report", "my_paper.toml", *flags)[::2] == (0, "")
    text = pdf_text("out/my_paper.pdf")
    assert [one for one in words if squeezed(one.strip("*")) not in text] == []


def test_an_older_notebook_does_not_drop_the_audit_in_silence(refusal):
    older = ROOT / "tests" / "released" / "6e1ef86" / "notebooks" / "your_motorcycle.ipynb"
    Path(older.name).write_bytes(older.read_bytes())
    assert "steps.audit(case)" in refusal("report", write("safety_factor = 2"))


@pytest.mark.builds_reports
def test_a_shaft_held_on_one_side_gets_no_verdict_on_the_road(axlelib):
    assert axlelib("report", write(**SCOOTER), "--format", "pdf")[::2] == (0, "")
    text = pdf_text("reports/paper.pdf")
    assert squeezed("outside the model") in text.partition("Theproblem")[0]
    assert f"{32 * 105 * 9.8 * 65 / (pi * 17**3):.1f}" in text
    assert not re.search("fork|Goodman|braking|is(not)?safe", text)
    _status, out, error = axlelib("solve", "paper.toml", "--road", "--json")
    assert json.loads(out)["fatigue_safety_factor"] is None and "outside the model" in error


@pytest.mark.parametrize(
    "name, typed, value",
    [
        ("wheelbase_mm", "1,273 m", 1273),
        ("diameter_mm", "1.2 cm", 12),
        ("diameter_mm", "Ø12 mm", 12),
        ("passenger_position_mm", "1.130 mm", 1130),
        ("yield_strength_mpa", "343 x 10^6 N/m2", 343),
        ("yield_strength_mpa", "343×10⁶ Pa", 343),
        ("passenger_mass_kg", "0,8 kN", 80),
        ("passenger_mass_kg", "80 kgf", 80),
        ("yield_strength_mpa", "35 kg/mm²", 350),  # this paper's gravity is 10
        ("tensile_strength_kgf_mm2", "550 MPa", 55),
        ("power_kw", "109 PS", 109 * 0.7355),
    ],
)
def test_an_input_in_another_unit(name, typed, value):
    assert case_of("supra_x_100", **{name: typed}).values[name] == pytest.approx(value)


@pytest.mark.parametrize(
    "steel, strength", [("ST 37", 235), ("St60", 335), ("s30c", 285), ("AISI 1045", 310)]
)
def test_a_common_steel(steel, strength):
    assert case_of("vario_110", road=True, material=steel).model.yield_strength_mpa == strength


def test_an_unknown_unit_in_our_own_tables_is_not_taken_as_one():
    assert size_in_our_units("kg/mm2", 9.8) == 9.8
    with pytest.raises(InputError, match="unknown unit"):
        size_in_our_units("psi", 9.8)


def test_a_papers_pillion_is_kept(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    own = vehicles.find_vehicle(write(pillion_mass_kg=80, pillion_position_mm=1200))
    assert vehicles._as_in_its_paper(own).values["pillion_mass_kg"] == 80


def test_sularsos_steps_above_48_mm():
    changes = {"power_kw": 120, "speed_rpm": 600, "keyway_fillet_mm": None, "alpha_reading": None}
    shaft = case_of("supra_x_100", **changes).torsion
    least = (5.1 * 1.5 * 1.5 * 9.74e5 * 120 / 600 / (55 / 12)) ** (1 / 3)
    assert shaft.least_diameter_mm == pytest.approx(least)
    assert shaft.trials[0].diameter_mm == 80 and shaft.trials[-1].passes
