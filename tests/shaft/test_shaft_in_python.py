"""`Shaft(...)` refuses what a shaft file is refused for."""

from dataclasses import replace
from math import inf, nan, pi

import pytest
from shaft_files import saved

from axlelib import Force, Gear, Notch, Shaft, Step
from axlelib.shaft.quantities import PAIRS, SHAFT_KEYS

SOUND = {"torque_nmm": 50_000, "diameter_mm": 30, "yield_strength_mpa": 400}
SULARSO = {"method": "sularso", "tensile_strength_mpa": 500, "sf1": 6, "sf2": 2}
NUMBERS = [name for name, key in SHAFT_KEYS.items() if not key.choices and name not in PAIRS]


@pytest.mark.parametrize(
    "changes",
    [
        {"yield_strength_mpa": -400},
        {"km": 0.5},
        {"target_safety_factor": 0.5},
        {"cb": 2},
        {"sf1": 6},
        {"tensile_strength_mpa": 300},
        {"bore_ratio": 0.5, "inner_diameter_mm": 10},
        {"max_twist_deg": 1},
        {"max_deflection_mm": 1, "peak_moment_nmm": 9000},
        {"length_mm": 2},
        SULARSO | {"cb": 2, "peak_moment_nmm": 9000},
    ],
    ids=str,
)
def test_the_message_is_that_for_a_file(refusal, changes):
    inputs = SOUND | changes
    with pytest.raises(ValueError) as refused:
        Shaft(**inputs)
    text = "\n".join(f"{name} = {value!r}" for name, value in inputs.items())
    assert str(refused.value) in refusal("solve", saved(text))


@pytest.mark.parametrize("name", NUMBERS)
@pytest.mark.parametrize("value", [-2, nan, inf, 1e30, "thick"])
def test_each_number_has_its_range(name, value):
    with pytest.raises(ValueError, match=f"^{name} is"):
        Shaft(**SOUND | {name: value})


@pytest.mark.parametrize(
    "part, words",
    [
        (Notch(at_mm=50, k_bending=0.5, k_torsion=2), "k_bending is 0.5"),
        (Notch(at_mm=50, kind="shoulder", fillet_mm=-1), "fillet_mm is -1"),
        (Gear(at_mm=50, share=0, diameter_mm=-80, direction_deg=0), "diameter_mm is -80"),
        (Force(at_mm=50, down_n=nan), "down_n is nan"),
        (Step(from_mm=50, diameter_mm=0), "diameter_mm is 0"),
        ((50, 100), "each must be one of"),
    ],
)
def test_each_part_is_checked(part, words):
    with pytest.raises(ValueError, match=words):
        Shaft(**SOUND, length_mm=100, supports_mm=[0, 100], parts=[part])


def test_a_shaft_without_a_steel_still_has_its_stress_but_no_verdict():
    shaft = Shaft(torque_nmm=50_000, diameter_mm=20)
    assert shaft.shear_stress_mpa == pytest.approx(16 * 50_000 / (pi * 20**3))
    assert (shaft.safety_factor, shaft.is_safe) == (None, None)


def test_a_bore_that_is_a_share_follows_a_replaced_diameter():
    shaft = Shaft(**SOUND, bore_ratio=0.5)
    assert replace(shaft, diameter_mm=40).inner_diameter_mm == 20
    assert shaft.with_diameter(50).inner_diameter_mm == 25


def test_a_size_is_found_below_the_least_that_may_be_given():
    shaft = Shaft(torque_nmm=1, allowable_shear_mpa=40)
    assert shaft.diameter_for_all_checks_mm == pytest.approx((16 / (40 * pi)) ** (1 / 3))
