"""The forms in which people type a file give the results of the clean one."""

import json
from math import pi
from pathlib import Path

import pytest
from helpers import ROOT

from axlelib.errors import InputError
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.values import read_value
from axlelib.shaft.file.values import read_shaft_value
from axlelib.shaft.quantities import SHAFT_KEYS

TYPED = [
    *(("power_kw", text, 0.7457 / 2) for text in ("1/2 HP", "½ HP", "½HP", "0,5 hp")),
    *(("diameter_mm", text, 31.75) for text in ("1 1/4 in", "1¼ in", "1-1/4 inchi", '1 1/4"')),
    *(("diameter_mm", text, 50.8) for text in ('2"', "2”", "2″", "2 inchi", "“2 in”")),
    ("diameter_mm", "1 1/8 in", 28.575),
    *(("speed_rpm", f"1450 {unit}", 1450) for unit in ("r/min", "rev/min", "put/menit")),
    ("speed_rpm", "100 rad/s", 3000 / pi),
]


@pytest.mark.parametrize("name, typed, right", TYPED)
def test_a_value_is_read_alike_for_a_vehicle_and_a_shaft(name, typed, right):
    assert read_value(PARAMETERS[name], typed) == pytest.approx(right)
    assert read_shaft_value(SHAFT_KEYS[name], typed, 9.8) == pytest.approx(right)


@pytest.mark.parametrize("name, typed, right", [one for one in TYPED if one[0] == "diameter_mm"])
@pytest.mark.parametrize("command, sample", [("solve", "my_bike"), ("solve", "chain_axle")])
def test_a_file_and_a_flag_take_it_without_quotes(axlelib, command, sample, name, typed, right):
    clean = ROOT / "notebooks" / f"{sample}.toml"
    text = clean.read_text(encoding="utf-8").replace(f"\n{name} =", f"\n{name} = {typed} #", 1)
    Path("typed.toml").write_text(text, encoding="utf-8")
    runs = (
        ["typed.toml"],
        [clean, "--set", f"{name}={typed}"],
        [clean, "--set", f"{name}={right}e0"],
    )
    in_a_file, by_a_flag, plain = (axlelib(command, *one, "--json")[:2] for one in runs)
    assert in_a_file == by_a_flag == plain and plain[0] == 0


@pytest.mark.parametrize("typed", ["70/80", "1/2", "3/2 kg", "1/2/2004"])
def test_what_only_looks_like_a_fraction_is_refused(typed):
    with pytest.raises(InputError, match="not a number"):
        read_value(PARAMETERS["passenger_mass_kg"], typed)


@pytest.mark.parametrize("typed", ["3 furlongs", "3/4 furlongs", "3*4 furlongs"])
def test_an_unknown_unit_is_named(typed):
    with pytest.raises(InputError, match="no such unit as 'furlongs'"):
        read_shaft_value(SHAFT_KEYS["diameter_mm"], typed, 9.8)


@pytest.mark.parametrize(
    "command, sample", [("solve", "my_bike"), ("solve", "chain_axle"), ("audit", "my_thesis")]
)
@pytest.mark.parametrize("left, right", [("“", "”"), ("‘", "’"), ("", "")])
def test_other_quotes_and_notepads_name(axlelib, refusal, command, sample, left, right):
    clean = ROOT / "notebooks" / f"{sample}.toml"
    first, *rest = clean.read_text(encoding="utf-8").split('"')
    text = first + "".join((right if n % 2 else left) + piece for n, piece in enumerate(rest))
    Path(f"{sample}.toml.txt").write_text(text, encoding="utf-8")
    ours, theirs = (axlelib(command, one, "--json")[1] for one in (clean, f"{sample}.toml.txt"))
    assert json.loads(theirs) == json.loads(ours)
    assert f"there is {sample}.toml.txt" in refusal(command, f"{sample}.toml")


@pytest.mark.builds_reports
@pytest.mark.parametrize("sample", ["my_bike", "chain_axle", "my_thesis"])
def test_notepads_name_makes_a_report(axlelib, sample):
    Path("mine.toml.txt").write_bytes((ROOT / "notebooks" / f"{sample}.toml").read_bytes())
    assert axlelib("report", "mine.toml.txt", "--format", "html")[0] == 0
    assert Path("reports/mine.html").is_file()


@pytest.mark.parametrize("command", ["solve", "audit", "report"])
@pytest.mark.parametrize("text", ["", "\n# Nothing yet\n"])
def test_an_empty_file_is_called_empty(refusal, command, text):
    Path("mine.toml").write_text(text, encoding="utf-8")
    assert "mine.toml is empty" in refusal(command, "mine.toml")


@pytest.mark.parametrize(
    "typed, in_mm",
    [("left_load_mm=0.01", 10), ("left_support_mm=0,055", 55), ("right_load_mm=0.19", 190)],
)
def test_a_place_on_the_axle_in_metres_is_refused(refusal, typed, in_mm):
    assert f"write it in mm, as {in_mm}." in refusal("solve", "vario_110", "--set", typed)


def test_a_product_is_not_taken_for_a_unit(refusal):
    said = refusal("solve", "vario_110", "--passenger", "2 x 65")
    assert "not a number" in said and "no such unit" not in said
