"""No change for the worse makes a shaft look better, and no tiny change drops a check."""

from copy import deepcopy
from math import cos, hypot, pi, radians, sin, tan
from random import Random

import pytest
from random_shafts import as_a_book_sets_it, random_shaft, through_a_file
from shaft_files import sample, saved, solved, tables

from axlelib import Gear, Notch, Shaft, Wheel

SEEDS = range(400, 460)
LOADS = ["torque_nmm", "power_kw", "down_n", "forward_n", "weight_n", "load_n"]
LOADS += ["tight_side_n", "slack_side_n", "tangential_force_n"]


def with_every_check(seed, folder):
    dice, shaft = Random(seed), as_a_book_sets_it(seed)
    at_mm = through_a_file(shaft, folder).peak_moment_position_mm
    shaft |= {"checks": ["strength", "notch", "fatigue", "deflection"], "max_deflection_mm": 0.5}
    for kind in "keyseat", "shoulder":
        fillet_mm = shaft["diameter_mm"] * 10 ** dice.uniform(-2.6, -0.7)
        shaft["parts"].append(("notch", {"at_mm": at_mm, "kind": kind, "fillet_mm": fillet_mm}))
    return shaft


def scaled(shaft, keys, scale, only=lambda part: True):
    shaft = deepcopy(shaft)
    for values in filter(only, [shaft, *(part for _table, part in shaft["parts"])]):
        for key in values.keys() & {*keys}:
            values[key] *= scale
    return shaft


def margins(shaft, folder):
    outcomes = through_a_file(shaft, folder).outcomes
    return {(outcome.name, outcome.is_normal): outcome.margin for outcome in outcomes}


def assert_is_no_better(worse, shaft, folder):
    before, after = margins(shaft, folder), margins(worse, folder)
    # Yield has a check of its own only while the allowable stress does not rule it out.
    for check in before.keys() - {("yield", False)}:
        assert after[check] <= before[check] * (1 + 1e-7), check
    assert min(after.values()) <= min(before.values()) * (1 + 1e-7)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_sharper_notch_never_raises_a_margin(seed, tmp_path):
    shaft = with_every_check(seed, tmp_path)
    for scale in 0.97, 0.3:  # A factor that was read from a chart goes with its own radius.
        sharper = scaled(shaft, ["fillet_mm"], scale, only=lambda part: "kind" in part)
        assert_is_no_better(sharper, shaft, tmp_path)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_weaker_steel_never_raises_a_margin(seed, tmp_path):
    shaft = with_every_check(seed, tmp_path)
    # Shigley's own fits give a rough surface, or a steel above 1400 MPa, nothing for its strength.
    shaft["tensile_strength_mpa"] = min(shaft["tensile_strength_mpa"], 1400)
    if shaft.get("surface") in ("hot-rolled", "forged"):
        del shaft["surface"]
    steel = "yield_strength_mpa", "tensile_strength_mpa", "endurance_limit_mpa"
    assert_is_no_better(scaled(shaft, steel, Random(seed).uniform(0.6, 0.99)), shaft, tmp_path)


@pytest.mark.parametrize("seed", SEEDS)
def test_greater_loads_never_raise_a_margin(seed, tmp_path):
    shaft = with_every_check(seed, tmp_path)
    assert_is_no_better(scaled(shaft, LOADS, Random(seed).uniform(1.001, 3)), shaft, tmp_path)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_tiny_change_drops_no_check(seed, tmp_path):
    shaft = with_every_check(seed, tmp_path)
    nudged = scaled(shaft, ["fillet_mm"], 0.9999)
    if len(shaft["supports_mm"]) == 2:
        nudged["parts"].append(("force", {"at_mm": shaft["length_mm"] / 3, "down_n": 1e-4}))
    after = margins(nudged, tmp_path)
    for check, margin in margins(shaft, tmp_path).items():
        assert after[check] == pytest.approx(margin, rel=2e-3) or margin > 1e3, check


@pytest.mark.parametrize("seed", SEEDS)
def test_the_torques_of_the_parts_balance_about_the_axis(seed, tmp_path):
    described = random_shaft(seed)
    for _table, part in described["parts"]:
        part.pop("radial_direction_deg", None)
    shaft = through_a_file(described, tmp_path)
    senses = set()
    for part in shaft.drive:
        if isinstance(part, Gear):  # The teeth meet on the side opposite to the radial force.
            arm, force = radians(part.radial_direction_deg + 180), radians(part.direction_deg)
            turning = cos(arm) * sin(force) - sin(arm) * cos(force)
            senses.add(round(turning * abs(part.fraction) / part.fraction))
        if isinstance(part, Wheel):  # The road pushes forward, below the axle.
            senses.add(round(abs(part.fraction) / part.fraction))
    # Each part's torque is then its share times one sense, and the shares sum to zero.
    assert senses in (set(), {1}, {-1})


def test_an_input_and_an_output_gear_push_the_same_way(axlelib):
    text = "length_mm = 900\nsupports_mm = [0, 900]\ntorque_nmm = 300000\nallowable_shear_mpa = 40"
    keys = "at_mm share diameter_mm direction_deg"
    text += tables("gear", keys, (300, 1, 200, 0), (600, -1, 200, 180))
    results = solved(axlelib, text, diameter_mm=40)
    # The tangential forces of 3000 N oppose each other, and the radial ones add.
    right_nmm = 300 * hypot(3000 / 3, 3000 * tan(radians(20)))
    assert (results["peak_moment_nmm"], results["is_safe"]) == (pytest.approx(right_nmm), False)


def test_a_negative_load_with_three_decimals_is_ambiguous(refusal):
    text = sample("pulley_shaft") + tables("force", "at_mm down_n", (450, '"-2.500 N"'))
    assert "could mean" in refusal("solve", saved(text))


def test_a_sharp_keyseat_follows_petersons_fits(axlelib):
    text = 'material = "S45C"\ndiameter_mm = 30\npeak_moment_nmm = 114000\ntorque_nmm = 60000\n'
    text += '[[notch]]\nkind = "keyseat"\n'
    factors = [
        solved(axlelib, text + line)["fatigue_safety_factor"] for line in ("", "fillet_mm = 0.25")
    ]
    assert factors == pytest.approx([1.88, 1.56], abs=0.005)


def by_sularso(diameter_mm, fillet_mm=None, **changes):
    notch = Notch(kind="keyseat", fillet_mm=fillet_mm)
    steel = {"tensile_strength_mpa": 570, "sf1": 6, "sf2": 2}
    inputs = {"diameter_mm": diameter_mm, "torque_nmm": 180_000, "parts": [notch]}
    return Shaft(method="sularso", **steel, **inputs, **changes)


def test_a_fit_is_held_at_the_edge_of_its_range():
    (notch,) = by_sularso(31, fillet_mm=0.15).sections[0].notches
    assert notch.factors["torsion"] == pytest.approx(1.953 + 0.1434 * 20 - 0.0021 * 20**2)


def test_a_little_bending_keeps_sularsos_check_of_the_notches():
    sizes_mm = [by_sularso(30, peak_moment_nmm=m).diameter_for_all_checks_mm for m in (None, 1)]
    assert sizes_mm == pytest.approx([30.45, 30.45], abs=0.005)


@pytest.mark.parametrize("shear_mpa, is_safe", [(41.9, True), (42.1, False)])
def test_an_allowable_shear_stress_limits_the_shear_by_von_mises_too(shear_mpa, is_safe):
    inputs = {"diameter_mm": 30, "torque_nmm": shear_mpa * pi * 30**3 / 16}
    assert Shaft(method="von_mises", allowable_shear_mpa=42, **inputs).is_safe == is_safe


def test_a_bearing_seat_is_never_thinner_than_its_shaft():
    steel = {"method": "sularso", "tensile_strength_mpa": 570, "sf1": 6, "sf2": 2}
    shoulder = Notch(kind="shoulder", bearing_seat_mm=25)
    shaft = Shaft(**steel, diameter_mm=30, torque_nmm=180_000, parts=[shoulder])
    assert shaft.sections[0].notches[0].seat_mm == 31.5  # the next size of JIS B 0901


def test_fatigue_beyond_any_size_is_said(axlelib):
    text = "peak_moment_nmm = 5e9\nyield_strength_mpa = 400\nendurance_limit_mpa = 20"
    assert solved(axlelib, text)["diameter_for_all_checks_mm"] is None
    assert "No size" in " ".join(axlelib("solve", saved(text))[1].split())


def test_a_shaft_that_passes_in_fatigue_but_yields_is_not_called_safe(axlelib):
    text = 'checks = ["fatigue"]\nfatigue_line = "gerber"\ntarget_safety_factor = 1.5\n'
    text += "peak_moment_nmm = 20000\ntorque_nmm = 300000\nendurance_limit_mpa = 200\n"
    text += "yield_strength_mpa = 300\ntensile_strength_mpa = 620\n"
    assert solved(axlelib, text, diameter_mm=20)["is_safe"] is None
    assert solved(axlelib, text, diameter_mm=22)["is_safe"] is True
    # (32 × 20,000 + 16 √3 × 300,000) / (π × 20³) is 356.3 MPa.
    for flags in [], ["--set", "diameter_mm=20"]:
        said = " ".join(axlelib("solve", saved(text), *flags)[1].split())
        assert "the steel yields" in said and "356.3" in said and "is safe" not in said
    said = " ".join(axlelib("solve", saved(text), "--set", "diameter_mm=40")[1].split())
    assert "At 20 mm the steel yields" in said
