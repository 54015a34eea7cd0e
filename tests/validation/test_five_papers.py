"""The five papers' inputs, worked by closed-form statics and confirmed with SymPy's Beam.

The papers are cited in data/vehicles. Tolerance: half a unit of the last digit given.
"""

import pytest
from helpers import VEHICLES, case_of

RIGHT = {
    "front_wheel_load_n": ("494.114", "697.521", "695.800", "803.600", "711.948"),
    "rear_wheel_load_n": ("1263.026", "978.279", "1038.800", "803.600", "1238.052"),
    "peak_moment_nmm": ("16058.70", "22669.42", "22613.50", "34153.00", "34707.45"),
    "peak_moment_position_mm": ("135.0", "65.0", "135.0", "105.0", "97.5"),
    "bending_stress_mpa": ("163.573", "164.356", "230.339", "201.319", "128.836"),
    "safety_factor": ("2.0969", "2.5250", "1.4891", "2.4339", "2.5226"),
    "required_diameter_mm": ("9.843", "10.363", "11.033", "11.240", "12.958"),
    "max_passenger_mass_kg": ("87.41", "133.26", None, "90.58", "175.77"),
}
REACTIONS = [216.175, 277.939], [372.011, 325.510], [304.413, 391.388], [803.6], [711.948]
FACTORS_AT_90_KG = 1.9681, 2.3315, 1.3911, 2.0059, 2.6127


@pytest.mark.parametrize("name", RIGHT)
@pytest.mark.parametrize("column, vehicle", list(enumerate(VEHICLES)))
def test_result(name, column, vehicle):
    right, ours = RIGHT[name][column], case_of(vehicle).model.results()[name]
    if right is None:
        assert ours is None
    else:
        assert ours == pytest.approx(float(right), abs=0.501 / 10 ** len(right.partition(".")[2]))


@pytest.mark.parametrize("vehicle, right", list(zip(VEHICLES, REACTIONS, strict=True)))
def test_reactions(vehicle, right):
    ours = case_of(vehicle).model.results()["support_reactions_n"]
    assert ours == pytest.approx(right, abs=0.000501)


@pytest.mark.parametrize("vehicle, right", list(zip(VEHICLES, FACTORS_AT_90_KG, strict=True)))
def test_another_passenger(vehicle, right):
    right = pytest.approx(right, abs=5e-5)
    assert case_of(vehicle, passenger_mass_kg=90).model.safety_factor == right
    assert case_of(vehicle).model.factor_with(90) == right


def test_the_empty_supra_x_125_is_already_below_two():
    assert case_of("supra_x_125").model.factor_with(0) == pytest.approx(1.976, abs=5e-4)


def test_the_supra_x_100_as_a_beam():
    moments = case_of("supra_x_100").model.motorcycle.moment([0, 622, 922, 1222])
    assert moments == pytest.approx([0, 442831, 371416, 0], abs=0.5)


def test_the_supra_x_100_steps_up_to_16_mm():
    shaft = case_of("supra_x_100").torsion
    assert shaft.torque_kgf_mm == pytest.approx(1090.88, abs=0.005)
    assert shaft.least_diameter_mm == pytest.approx(13.98, abs=0.005)
    assert [(t.diameter_mm, t.passes) for t in shaft.trials] == [
        (14, False),
        (15, False),
        (16, True),
    ]
    assert [t.capacity for t in shaft.trials] == pytest.approx([3.161] * 3, abs=5e-4)
    assert [t.demand for t in shaft.trials] == pytest.approx([4.562, 3.709, 3.056], abs=5e-4)
