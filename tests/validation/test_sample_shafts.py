"""The three sample shafts, against figures that were worked out before the model was written.

The pulley shaft's inputs are second-hand, from a worked example in Sadhu Singh's Machine Design.
Tolerance: half a unit of the last digit given.
"""

import numpy as np
import pytest
from shaft_files import printed, sample, solved

RIGHT = {
    "pulley_shaft": {
        "torque_nmm": "397887",
        "support_reactions_n": "-1506.71 1326.29 6451.04 1326.29",
        "peak_moment_nmm": "1193662",
        "safety_factor": "2.99100",
        "required_diameter_mm": "46.6799",
        "support_slopes_rad": "0.00181958 0.00357856",
        "twist_deg": "0.278653",
        "shear_stress_mpa": "76.897",
        "allowable_shear_mpa": "94.500",
        "endurance_limit_mpa": "185.14",
        "fatigue_safety_factor": "1.7684",
    },
    "chain_axle": {
        "torque_nmm": "120000",
        "support_reactions_n": "-401.800 1489.20 -401.800 430.378",
        "peak_moment_nmm": "61698.2",
        "safety_factor": "1.34731",
        "required_diameter_mm": "13.6889",
        "support_slopes_rad": "0.0150171 0.0109694",
        "twist_deg": "0.000000",
    },
    "scooter_shaft": {
        "torque_nmm": "110000",
        "support_reactions_n": "2257.14 26.190 -1057.14 1205.92",
        "peak_moment_nmm": "76235.2",
        "safety_factor": "4.60670",
        "required_diameter_mm": "15.1441",
        "support_slopes_rad": "0.000938749 0.00143560",
        "twist_deg": "0.551694",
    },
}


@pytest.mark.parametrize("name", RIGHT)
def test_sample(axlelib, name):
    # The scooter's figures were worked with the gear's radial force forward.
    forward = "direction_deg = 0", "direction_deg = 0\nradial_direction_deg = 90"
    results = solved(axlelib, sample(name, *[forward] * (name == "scooter_shaft")))
    for key, figures in RIGHT[name].items():
        assert [*np.ravel(results[key])] == [*map(printed, figures.split())], key


def test_the_chain_axle_without_its_drive(axlelib):
    results = solved(axlelib, sample("chain_axle"), torque_nmm=0)
    assert results["peak_moment_nmm"] == printed("16072")


def test_the_scooters_gear_turns_its_wheel_forward(axlelib):
    radial_n, drive_n = -2200 * np.tan(np.radians(20)), 110_000 / 255
    results = solved(axlelib, sample("scooter_shaft"))
    backward_n = [reaction[1] for reaction in results["support_reactions_n"]]
    assert backward_n == pytest.approx([radial_n * 4 / 7 - drive_n, radial_n * 3 / 7 + 2 * drive_n])
    assert results["peak_moment_nmm"] == printed("76235.2")
