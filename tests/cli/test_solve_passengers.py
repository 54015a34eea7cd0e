"""solve for several passengers, and its limits on their safe side."""

import json
import re

import pytest


def vario_factor(mass_kg):
    """Half of the front wheel's load acts 65 mm beyond a support of the 10 mm axle."""
    load_n = 9.8 * (99.3 * (1273 - 965) + mass_kg * (1273 - 853)) / 1273
    return 343 / (32 * load_n / 2 * 65 / (3.14159265 * 10**3))


def values_in(out, label):
    lines = [line for line in out.splitlines() if line.strip().startswith(f"{label}  ")]
    return [value for line in lines for value in re.findall(r"\d[\d.]*", line)]


def test_json_has_an_object_for_each_mass_as_typed(axlelib):
    out = axlelib("solve", "vario_110", "--passenger", 90, "72,5 kg", 90, "--json")[1]
    factors = [results["safety_factor"] for results in json.loads(out)]
    assert factors == pytest.approx([vario_factor(mass_kg) for mass_kg in (90, 72.5, 90)])


def test_one_mass_gives_a_list_of_the_usual_object(axlelib):
    usual = json.loads(axlelib("solve", "vario_110", "--road", "--json")[1])
    listed = json.loads(axlelib("solve", "vario_110", "--road", "--passenger", 80, "--json")[1])
    assert listed == [usual]


def test_many_masses_fit_a_terminal(axlelib):
    masses_kg = range(40, 120, 5)
    status, out, _ = axlelib("solve", "vario_110", "--road", "--passenger", *masses_kg)
    assert status == 0
    assert max(map(len, out.splitlines())) <= 80
    assert values_in(out, "Passenger") == [*map(str, masses_kg)]
    factors = [*map(float, values_in(out, "Safety factor, parked"))]
    assert factors == pytest.approx([*map(vario_factor, masses_kg)], abs=5e-4)
    assert len(values_in(out, "Safety factor in braking")) == len(masses_kg)


def test_a_change_reaches_every_mass(axlelib):
    out = axlelib("solve", "vario_110", "--passenger", 60, 90, "--set", "diameter_mm=20")[1]
    factors = [*map(float, values_in(out, "Safety factor"))]
    assert factors == pytest.approx([8 * vario_factor(60), 8 * vario_factor(90)], abs=5e-3)


@pytest.mark.parametrize(
    "vehicle, flags, label, name, printed",
    [
        ("vario_110", [], "Diameter for the target", "diameter_mm", "9.844"),
        ("beat_110", ["--passenger", 70], "Diameter for the target", "diameter_mm", "10.37"),
        ("vario_110", [], "Heaviest passenger for the target", "passenger_mass_kg", "87.4"),
    ],
)
def test_a_limit_passes_when_it_is_typed_back(axlelib, vehicle, flags, label, name, printed):
    assert values_in(axlelib("solve", vehicle, *flags)[1], label) == [printed]
    again = axlelib("solve", vehicle, "--set", f"{name}={printed}", "--json")[1]
    assert json.loads(again)["safety_factor"] >= 2


def test_a_rear_wheel_says_what_is_left_out(axlelib):
    assert axlelib("solve", "jupiter_mx_135", "--passenger", 60, 90)[1].count("chain or belt") == 1
    assert "rear brake" in axlelib("solve", "vario_110", "--set", "wheel=rear")[1]
    assert "chain" not in axlelib("solve", "vario_110")[1]


@pytest.mark.parametrize(
    "flags, words",
    [
        (["--passenger", 60, "heavy"], "not a number"),
        (["--passenger", 60, "--set", "passenger_mass_kg=70"], "clash"),
        (["--passenger", 60, 900, "--set", "passenger_position_mm=1500"], "with --passenger 900"),
        (["--passenger", 60, 90, "--set", "wheel=middle"], "axlelib: vario_110: wheel"),
        (["--set", "course=Elemen Mesin 1"], "leave it out"),
    ],
)
def test_bad_input_is_named_in_one_line(refusal, flags, words):
    message = refusal("solve", "vario_110", *flags)
    assert words in message and message.count("\n") == 1
