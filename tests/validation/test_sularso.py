"""A published student exercise in Sularso's method, and readings of his two charts.

Tolerances are the last digit given, and 3 % for a fit against a chart.
"""

import pytest
from helpers import case_of

from axlelib.mechanics.sularso import keyway_factor, shoulder_factor
from axlelib.notebook import torsion_shaft


def test_student_exercise():
    shaft = torsion_shaft(10, 1450, 1.3, 53, 6, 2, 1.5, 2, 35, alpha_reading=2.8)
    trial = shaft.trial(31)
    assert shaft.torque_kgf_mm == pytest.approx(8732, abs=0.5)
    assert shaft.least_diameter_mm == pytest.approx(31.2, abs=0.05)
    assert (trial.capacity, trial.demand) == pytest.approx((3.155, 4.485), abs=5e-4)
    assert not trial.passes


@pytest.mark.parametrize("ratio, reading", [(0.014, 2.8), (0.015, 2.9)])
def test_keyway_fit(ratio, reading):
    assert keyway_factor(100, 100 * ratio) == pytest.approx(reading, rel=0.03)


def test_shoulder_fit():
    assert shoulder_factor(1.65, 1.1, 0.11) == pytest.approx(1.413, abs=5e-4)


def test_fits_stand_in_for_missing_readings():
    trial = case_of("supra_x_100", alpha_reading="none", beta_reading="none").torsion.trial(14)
    assert trial.alpha == pytest.approx(1.953 + 0.1434 * 5.6 - 0.0021 * 5.6**2)
    assert trial.beta == shoulder_factor(16, 14, 1)


def test_the_shoulder_governs_when_it_is_the_worse():
    trial = case_of("supra_x_100", beta_reading=4).torsion.trial(14)
    assert trial.capacity == pytest.approx(55 / 12 * 2 / 4)
