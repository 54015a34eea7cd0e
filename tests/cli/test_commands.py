"""solve, list and init, and the refusal of bad input."""

import json
import os
import tomllib

import pytest
from helpers import ROOT, VEHICLES, run


def test_solve_prints_one_flat_object(axlelib):
    status, out, _ = axlelib("solve", "vario_110", "--set", "passenger_mass_kg=90", "--json")
    results = json.loads(out)
    assert status == 0
    assert results["safety_factor"] == pytest.approx(1.9681, abs=5e-5)
    assert results["peak_shear_n"] == pytest.approx(results["axle_load_n"] / 2)


@pytest.mark.parametrize("typed", ["72.5", "72,5", "72,5 kg", " 72.50KG ", "7.25e1"])
def test_a_mass_as_people_type_it(axlelib, typed):
    out = axlelib("solve", "vario_110", "--set", f"passenger_mass_kg={typed}", "--json")[1]
    assert json.loads(out)["safety_factor"] == pytest.approx(2.2052, abs=5e-5)


@pytest.mark.parametrize("typed", ["1.273", "1,273", "1 273", "1.273,0"])
def test_a_wheelbase_with_a_thousands_mark(axlelib, typed):
    out = axlelib("solve", "vario_110", "--set", f"wheelbase_mm={typed}", "--json")[1]
    assert json.loads(out)["safety_factor"] == pytest.approx(2.0969, abs=5e-5)


def test_a_factor_below_one_is_a_result(axlelib):
    status, out, _ = axlelib("solve", "supra_x_125", "--set", "passenger_mass_kg=250")
    assert status == 0
    assert "yields" in out


@pytest.mark.parametrize("command", ["solve", "report"])
@pytest.mark.parametrize(
    "vehicle, change, words",
    [
        ("varoi_110", "passenger_mass_kg=80", "did you mean vario_110"),
        ("supra", "passenger_mass_kg=80", "supra_x_100 or supra_x_125"),
        ("vario_110", "pasenger_mass_kg=80", "did you mean passenger_mass_kg"),
        ("vario_110", "passenger_mass_kg=heavy", "not a number"),
        ("vario_110", "passenger_mass_kg=nan", "not a number"),
        ("vario_110", "passenger_mass_kg=inf", "not a number"),
        ("vario_110", "passenger_mass_kg=150 lb", "not a number in kg"),
        ("vario_110", "passenger_mass_kg=1.250", "could mean 1.25 or 1250"),
        ("vario_110", "passenger_mass_kg=-5", "negative"),
        ("vario_110", "passenger_mass_kg", "no value"),
        ("vario_110", "diameter_mm=0", "diameter_mm is 0"),
        ("vario_110", "wheel=middle", "front or rear"),
        ("vario_110", "right_support_mm=250", "off the axle"),
        ("vario_110", "left_support_mm=150", "to the right of"),
        ("vario_110", "passenger_position_mm=2500", "front wheel would lift off"),
        ("vario_110", "power_kw=5", "does not use power_kw"),
        ("jupiter_mx_135", "left_load_mm=10", "cannot balance on one support"),
    ],
)
def test_bad_input_is_named_in_one_line(refusal, command, vehicle, change, words):
    message = refusal(command, vehicle, "--set", change)
    assert words in message
    assert message.count("\n") == 1


@pytest.mark.parametrize(
    "arguments, words",
    [
        (["--passenger", "60", "heavy"], "not a number"),
        (["--passenger", "-5"], "negative"),
        (["--passenger", "60", "--set", "passenger_mass_kg=70"], "clash"),
        (["--set", "diameter_mm=10", "--set", "diameter_mm=12"], "twice"),
        (["--jobs", "0"], "whole number"),
        (["--format", "odt"], "invalid choice"),
        (["--out", ROOT / "LICENSE" / "inside"], "not a folder"),
        (["missing.ipynb"], "cannot read"),
    ],
)
def test_bad_flags_are_refused(refusal, arguments, words):
    assert words in refusal("report", *arguments)


@pytest.mark.builds_reports
def test_the_version(tmp_path):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"][
        "version"
    ]
    assert run("axlelib", "--version", cwd=tmp_path, check=True).stdout == f"axlelib {version}\n"


def test_list(axlelib):
    assert [line.split()[0] for line in axlelib("list")[1].splitlines()] == VEHICLES
    rows = [line.split()[:3] for line in axlelib("list", "beat_110")[1].splitlines()]
    assert ["diameter_mm", "11.2", "mm"] in rows


def test_init_keeps_what_is_already_there(axlelib, tmp_path):
    (tmp_path / "vario_110.ipynb").write_bytes(b"mine")
    assert axlelib("init", ".")[0] == 0
    assert (tmp_path / "vario_110.ipynb").read_bytes() == b"mine"
    assert all((tmp_path / f"{vehicle}.ipynb").is_file() for vehicle in VEHICLES)


@pytest.mark.builds_reports
@pytest.mark.parametrize("arguments", [["--help"], ["solve", "vario_110"], ["audit"]])
def test_printing_needs_no_heavy_import_and_no_locale(tmp_path, arguments):
    plain = {"PYTHONPROFILEIMPORTTIME": "1", "PYTHONIOENCODING": "ascii", "PYTHONUTF8": "0"}
    plain |= {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0"}
    result = run("axlelib", *arguments, cwd=tmp_path, env=os.environ | plain)
    imported = {line.split("|")[-1].strip().split(".")[0] for line in result.stderr.splitlines()}
    assert result.returncode == 0
    assert "numpy" in imported
    assert not imported & {"IPython", "jupyter_core", "matplotlib", "nbformat", "pandas"}


def test_a_torque_that_no_standard_shaft_carries(refusal):
    changes = "--set", "power_kw=900", "--set", "speed_rpm=100"
    assert "no standard shaft up to 120 mm" in refusal("solve", "supra_x_100", *changes)
