"""A student's own motorcycle."""

import json
from pathlib import Path

import pytest
from helpers import pdf_text, squeezed

from axlelib.cli.plan import plan_reports

# Format 1, as users have stored it. This text must always open and give the Vario's results.
FORMAT_1 = """format = 1
name = "Motor *saya* é"
wheelbase_mm = 1273
motorcycle_mass_kg = 99.3  # with fuel
motorcycle_position_mm = 965
passenger_mass_kg = 80
passenger_position_mm = 853
wheel = "front"
axle_length_mm = 200
left_load_mm = 0
right_load_mm = 200
left_support_mm = 55
right_support_mm = 135
diameter_mm = 10
yield_strength_mpa = 343
tensile_strength_mpa = 569
"""


def save(old="", new="", encoding="utf-8", name="bike.toml"):
    Path(name).write_bytes(FORMAT_1.replace(old, new).encode(encoding))
    return name


@pytest.mark.parametrize(
    "old, new, encoding",
    [
        ("", "", "utf-8"),
        ("\n", "\r\n", "utf-8-sig"),
        ("", "", "utf-16"),
        ("", "", "cp1252"),
        ("99.3", "99,3 kg", "utf-8"),
        (" = ", "\u00a0=\u00a0", "utf-8"),
        ("1273", "1.273", "utf-8"),
        ('"front"', '"Depan"', "utf-8"),
        ("format = 1\n", "", "utf-8"),
    ],
)
def test_a_file_however_it_was_saved(axlelib, old, new, encoding):
    results = json.loads(axlelib("solve", save(old, new, encoding), "--road", "--json")[1])
    assert results["safety_factor"] == pytest.approx(2.0969, abs=5e-5)
    assert results["fatigue_safety_factor"] == pytest.approx(0.886, abs=5e-4)


def test_a_material_by_name(axlelib):
    file = save("yield_strength_mpa = 343\ntensile_strength_mpa = 569", 'material = "s45c qt"')
    for flags, strength in ([], 490), (["--set", "material=SCM440"], 835):
        results = json.loads(axlelib("solve", file, "--json", *flags)[1])
        assert results["safety_factor"] == pytest.approx(strength / 163.573, rel=1e-5)


@pytest.mark.parametrize("command", ["solve", "report"])
@pytest.mark.parametrize(
    "old, new, words",
    [
        ("diameter_mm = 10\n", "", "missing diameter_mm"),
        ("wheelbase_mm", "wheelbse_mm", "did you mean wheelbase_mm"),
        ("= 135", "= 235", "off the axle"),
        ('"front"', '"front', "line 8"),
        ("format = 1", "format = 2", "upgrade axlelib"),
    ],
)
def test_a_fault_is_named_with_its_file(refusal, command, old, new, words):
    message = refusal(command, save(old, new))
    assert "bike.toml" in message and words in message


@pytest.mark.builds_reports
def test_from_a_file_to_a_pdf(axlelib):
    assert axlelib("report", save(), "--format", "pdf")[0] == 0
    text = pdf_text("reports/bike.pdf")
    shown = ["Motor *saya* é", "2.097", "923.26 N", "402.0 MPa", "12.95", "194.4 MPa", "10602"]
    shown += ["worst case is braking", "a diameter of 11.36 mm", "0.451", "0.618"]
    assert [words for words in shown if squeezed(words) not in text] == []


@pytest.mark.builds_reports
def test_a_papers_id_a_rear_axle_and_a_bore(axlelib):
    changes = "--set", "vehicle=jupiter_mx_135", "--set", "inner_diameter_mm=6"
    assert axlelib("report", "your_motorcycle", *changes, "--out", "x", "--format", "pdf")[0] == 0
    stress = 201.319 / (1 - 0.5**4)
    assert f"{stress:.1f}MPa" in pdf_text("x/your_motorcycle.pdf")


def test_a_file_named_like_a_paper_does_not_overwrite_its_report(axlelib):
    (job,) = plan_reports([save(name="Vario_110.toml")], {}, [], ["pdf"], Path("reports"))
    assert job.stem.parent != Path("reports")
