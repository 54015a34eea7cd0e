"""A published student exercise in Sularso's method, and readings of his two charts.

The Supra X 100 paper's torsion is here too, as a shaft. The book's figures are second-hand.
Tolerances are the last digit given, and 3 % for a fit against a chart.
"""

from pathlib import Path

import pytest
from helpers import case_of
from shaft_files import printed, solved, tables

from axlelib.mechanics.sularso import keyway_factor, shoulder_factor
from axlelib.notebook import torsion_shaft
from axlelib.shaft.file.reading import read_shaft_file

EXERCISE = """
method = "sularso"
power_kw = 10
speed_rpm = 1.450
correction_factor = 1,3
tensile_strength_mpa = 53 kg/mm2
sf1 = 6
sf2 = 2
kt = 1,5
cb = 2
diameter_mm = 31

[[notch]]
kind = "keyseat"
k_torsion = 2,8
"""
SUPRA = """
method = "sularso"
gravity_m_s2 = 10
power_kw = 5.6
speed_rpm = 5000
tensile_strength_mpa = 55 kgf/mm2
sf1 = 6
sf2 = 2
kt = 1.5
cb = 1.5
"""
READINGS = tables("notch", "kind k_torsion", ('"keyseat"', 2.9), ('"shoulder"', 1.7))


def notch_check(gravity_m_s2, **changes):
    """The two sides of the check of the file that was last solved, in kgf/mm2."""
    file = read_shaft_file(Path("shaft.toml"), changes)
    (check,) = (one for one in file.with_parts(file.parts).outcomes if one.name == "notch")
    return check.limit / gravity_m_s2, check.value / gravity_m_s2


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


def test_student_exercise_as_a_shaft(axlelib):
    results = solved(axlelib, EXERCISE)
    assert results["torque_nmm"] / 9.8 == printed("8732")
    assert results["required_diameter_mm"] == printed("31.2")
    assert notch_check(9.8) == (printed("3.155"), printed("4.485"))
    assert (results["governing_check"], results["is_safe"]) == ("notch", False)


@pytest.mark.parametrize("size_mm, demand", [(14, "4.562"), (15, "3.709"), (16, "3.056")])
def test_the_supra_x_100_as_a_shaft(axlelib, size_mm, demand):
    results = solved(axlelib, SUPRA + READINGS, diameter_mm=size_mm)
    assert results["torque_nmm"] / 10 == printed("1090.88")
    assert results["required_diameter_mm"] == printed("13.98")
    assert results["standard_diameter_mm"] == 14
    assert notch_check(10, diameter_mm=size_mm) == (printed("3.161"), printed(demand))
    assert results["is_safe"] == (size_mm == 16)
    assert 15 < results["diameter_for_all_checks_mm"] < 16


@pytest.mark.parametrize(
    "notch, factor",
    [
        ('kind = "keyseat"', 1.953 + 0.1434 * 5.6 - 0.0021 * 5.6**2),  # Peterson, r = 0.25 mm
        ('kind = "shoulder"\nbearing_seat_mm = 21\nfillet_mm = 1.4', 1.413),  # as the chart above
    ],
)
def test_fits_stand_in_for_a_shafts_missing_readings(axlelib, notch, factor):
    solved(axlelib, f"{SUPRA}diameter_mm = 14\n[[notch]]\n{notch}")
    assert 55 / 6 / notch_check(10)[0] == pytest.approx(factor, abs=5e-4)


def test_twist(axlelib):
    results = solved(axlelib, SUPRA, diameter_mm=16, length_mm=200, shear_modulus_gpa="8300 kg/mm2")
    assert results["twist_deg"] == pytest.approx(584 * 1090.88 * 200 / (8300 * 16**4))
