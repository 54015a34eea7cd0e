"""What must hold for any shaft, and each check that can govern one."""

from copy import deepcopy
from math import cos, degrees, log, pi, radians, sin
from random import Random

import numpy as np
import pytest
from random_shafts import random_shaft, through_a_file
from shaft_files import saved, solved, tables

SEEDS = range(200, 225)


def sizes(shaft, folder):
    """The results that have no direction and no position."""
    ours = through_a_file(shaft, folder)
    strength = ours.most_bent.moment_nmm, ours.shear_stress_mpa, ours.required_diameter_mm
    stiffness = ours.twist.degrees, ours.peak_deflection.value, *sorted(ours.support_slopes_rad)
    return [*strength, ours.worst_fatigue.safety_factor, *stiffness]


def turned(shaft, angle_deg):
    shaft, c, s = deepcopy(shaft), cos(radians(angle_deg)), sin(radians(angle_deg))
    for table, part in shaft["parts"]:
        for name in {"direction_deg", "radial_direction_deg"} & part.keys():
            part[name] += angle_deg
        if table == "force":
            down, forward = part["down_n"], part["forward_n"]
            part |= {"down_n": c * down - s * forward, "forward_n": s * down + c * forward}
    return shaft


def mirrored(shaft):
    shaft, length = deepcopy(shaft), shaft["length_mm"]
    gears = [part for table, part in shaft["parts"] if table == "gear"]
    has_a_wheel = any(table == "wheel" for table, _ in shaft["parts"])
    if gears and not (has_a_wheel or any("radial_direction_deg" in gear for gear in gears)):
        first = min(gears, key=lambda gear: gear["at_mm"])  # It says which way the shaft turns.
        first["radial_direction_deg"] = first["direction_deg"] + 90
    for name in {"supports_mm", "hub_bearings_mm"} & shaft.keys():
        shaft[name] = sorted(length - x for x in shaft[name])
    steps = [part for table, part in shaft["parts"] if table == "step"]
    for step in sorted(steps, key=lambda step: step["from_mm"]):
        step["diameter_mm"], shaft["diameter_mm"] = shaft["diameter_mm"], step["diameter_mm"]
    for _, part in shaft["parts"]:
        for name in {"at_mm", "from_mm"} & part.keys():
            part[name] = length - part[name]
    return shaft


def scaled(shaft, diameter_mm):
    shaft, scale = deepcopy(shaft), diameter_mm / shaft["diameter_mm"]
    for one in shaft, *(part for table, part in shaft["parts"] if table == "step"):
        one["diameter_mm"] *= scale
    return shaft


@pytest.mark.parametrize("seed", SEEDS)
def test_turning_every_direction_changes_nothing(seed, tmp_path):
    shaft = random_shaft(seed, gravity=False)
    other = turned(shaft, Random(seed).choice([90, 37.5, 180, 311.2]))
    assert sizes(other, tmp_path) == pytest.approx(sizes(shaft, tmp_path), rel=1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_neither_the_end_that_is_left_nor_the_order_of_the_parts_matters(seed, tmp_path):
    shaft = random_shaft(seed)
    right = pytest.approx(sizes(shaft, tmp_path), rel=1e-9)
    assert sizes(mirrored(shaft), tmp_path) == right
    assert sizes(shaft | {"parts": shaft["parts"][::-1]}, tmp_path) == right


@pytest.mark.parametrize("seed", SEEDS)
def test_the_required_diameter_is_just_strong_enough(seed, tmp_path):
    shaft = random_shaft(seed, steps=False)
    unsized = {name: value for name, value in shaft.items() if name != "diameter_mm"}
    required_mm = through_a_file(unsized, tmp_path).required_diameter_mm
    for scale, passes in (1, True), (1 - 1e-6, False):
        strength = through_a_file(scaled(shaft, scale * required_mm), tmp_path).outcomes[0]
        assert (strength.name, strength.passes) == ("strength", passes)


@pytest.mark.parametrize("seed", SEEDS[:15])
def test_the_diameter_for_all_checks_is_just_enough(seed, tmp_path):
    limits = [{}, {"max_twist_deg": 0.1}, {"max_twist_deg_per_m": 0.25}]
    limits += [{"max_slope_rad": 0.0005}, {"max_deflection_mm": 0.05}]
    shaft = random_shaft(seed) | limits[seed % 5]
    least_mm = through_a_file(shaft, tmp_path).diameter_for_all_checks_mm
    for scale, passes in (1, True), (1.02, True), (1 - 1e-6, False):
        assert through_a_file(scaled(shaft, scale * least_mm), tmp_path).is_safe == passes


# The load of 1000 N is midway, so M there is 100,000 N.mm. The torque runs from 100 to 400 mm.
BEAM = """
length_mm = 400
supports_mm = [0, 400]
diameter_mm = 30
torque_nmm = 75000
yield_strength_mpa = 400
tensile_strength_mpa = 600
"""
PARTS = tables("coupling", "at_mm share", (100, 1), (400, -1))
PARTS += tables("force", "at_mm down_n", (200, 1000))
EI, GJ = 205_000 * pi * 30**4 / 64, 80_000 * pi * 30**4 / 32
SHEAR_MPA = 16 * 125_000 / (pi * 30**3)
SE_MPA = 4.51 * 600**-0.265 * (30 / 7.62) ** -0.107 * 0.814 * 300


def goodman(kf=1, kfs=1):
    return pi * 30**3 / 16 / (2 * kf * 100_000 / SE_MPA + 3**0.5 * kfs * 75_000 / 600)


@pytest.mark.parametrize(
    "key, just_enough, check, at_mm, words",
    [
        ("allowable_shear_mpa", SHEAR_MPA, "strength", 200, "strength, at x = 200 mm"),
        ("target_safety_factor", goodman(), "fatigue", 200, "fatigue, at x = 200 mm"),
        ("max_twist_deg", degrees(75_000 * 300 / GJ), "twist", None, "twist"),
        ("max_twist_deg_per_m", degrees(75e6 / GJ), "twist_per_metre", 100, "right of x = 100"),
        ("max_slope_rad", 1000 * 400**2 / (16 * EI), "slope", 0, "at x = 0 mm"),
        ("max_deflection_mm", 1000 * 400**3 / (48 * EI), "deflection", 200, "at x = 200 mm"),
    ],
)
@pytest.mark.usefixtures("without_the_search")
def test_each_check_can_govern(axlelib, key, just_enough, check, at_mm, words):
    for spare in 1.0001, 0.9999:
        limit = just_enough / spare if check == "fatigue" else just_enough * spare
        text = f"{BEAM}{key} = {limit:.12f}{PARTS}"
        results = solved(axlelib, text)
        assert (results["governing_check"], results["governing_section_mm"]) == (check, at_mm)
        assert results["is_safe"] == (spare > 1)
    verdict = " ".join(axlelib("solve", saved(text))[1].split())
    assert "is not safe" in verdict and words in verdict.partition("governs is")[2]


def test_an_allowable_stress_does_not_excuse_yielding(axlelib):
    text = "diameter_mm = 10\ntorque_nmm = 30000\nyield_strength_mpa = 300"  # τ is 152.8 MPa
    results = solved(axlelib, text, allowable_shear_mpa=200)
    assert (results["governing_check"], results["is_safe"]) == ("yield", False)


def test_the_slope_is_checked_at_the_steeper_support(axlelib):
    text = BEAM + "max_slope_rad = 0.0001" + tables("force", "at_mm down_n", (300, 1000))
    assert solved(axlelib, text)["governing_section_mm"] == 400


def test_the_worst_section_need_not_be_the_most_bent(axlelib):
    results = solved(axlelib, BEAM + PARTS + tables("step", "from_mm diameter_mm", (300, 20)))
    assert (results["peak_moment_position_mm"], results["worst_section_mm"]) == (200, 300)
    assert results["shear_stress_mpa"] == pytest.approx(16 * np.hypot(50e3, 75e3) / (pi * 20**3))


@pytest.mark.parametrize("fillet_mm, share", [(0.6, 1), (3, 0), (9, 0), (1.5, log(2) / log(5))])
@pytest.mark.usefixtures("without_the_search")
def test_a_shoulder_lies_between_the_sharp_and_the_rounded_estimate(axlelib, fillet_mm, share):
    notch = tables("notch", "at_mm kind fillet_mm", (200, '"shoulder"', fillet_mm))
    # For 600 MPa, or 87.02 kpsi, the roots of Neuber's length are 0.07473 and 0.05621.
    held_mm = min(fillet_mm, 3)  # The estimates end at r/d = 0.1.
    q, qs = (1 / (1 + root / (held_mm / 25.4) ** 0.5) for root in (0.07473, 0.05621))
    k, ks = 1.7 * (2.7 / 1.7) ** share, 1.5 * (2.2 / 1.5) ** share
    results = solved(axlelib, BEAM + PARTS + notch)
    right = goodman(1 + q * (k - 1), 1 + qs * (ks - 1))
    assert results["fatigue_safety_factor"] == pytest.approx(right, rel=1e-4)
    assert results["shear_stress_mpa"] == pytest.approx(SHEAR_MPA)


def test_a_load_on_a_support_bends_nothing(axlelib):
    results = solved(axlelib, BEAM + tables("force", "at_mm down_n", (400, 1000)))
    assert results["support_reactions_n"] == [[0, 0], [1000, 0]]
    assert (results["peak_moment_nmm"], results["peak_deflection_mm"]) == (0, 0)
    assert results["fatigue_safety_factor"] is None
