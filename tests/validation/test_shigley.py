"""Shigley's Mechanical Engineering Design, 9th edition, examples 6-3, 6-9 and 7-1 to 7-3.

The book's figures are second-hand. Tolerance: the last digit given, unless a test says otherwise.
"""

from pathlib import Path

import pytest
from shaft_files import printed, saved, solved, tables

from axlelib.mechanics.road import endurance
from axlelib.shaft.file.reading import read_shaft_file

INCH_MM, POUND_N, KPSI_MPA = 25.4, 4.448222, 6.894757
SHOULDER = """
diameter_mm = 1.1 in
peak_moment_nmm = 1260 lbf.in
torque_nmm = 1100 lbf.in
tensile_strength_mpa = 105 kpsi
yield_strength_mpa = 82 kpsi

[[notch]]
fillet_mm = 0.11 in
k_bending = 1.68
k_torsion = 1.42
"""
# The steel is our own choice, and none of the figures depends on it.
COUNTERSHAFT = """
length_mm = 11.5 in
supports_mm = ["0.75 in", "10.75 in"]
diameter_mm = 1 in
elastic_modulus_gpa = 30 Mpsi
material = "AISI 1045 CD"
""" + tables(
    "force",
    "at_mm down_n forward_n",
    ("2.75 in", "197 lbf", "540 lbf"),
    ("8.5 in", "885 lbf", "-2431 lbf"),
)
STEPS_IN = (1.25, 1.4), (1.75, 1.625), (3.5, 2), (7.5, 1.625), (9.75, 1.4), (10.25, 1)
STEPS = tables("step", "from_mm diameter_mm", *((f"{x} in", f"{d} in") for x, d in STEPS_IN))


def model_of(text):
    file = read_shaft_file(Path(saved(text)))
    return file.with_parts(file.parts)


def test_surface_factor():
    assert endurance(520, 10, reliability=1).surface == pytest.approx(0.860, abs=5e-4)


def test_endurance_limit_of_a_rotating_shaft():
    assert endurance(690, 32, reliability=1).limit_mpa == pytest.approx(236, abs=0.5)


def test_fatigue_at_a_shoulder(axlelib):
    """The book's surface factor has 2.70 for kpsi and 4.51 for MPa, which differ by 0.14 %.

    The example uses the first and we use the second, so that ratio is taken out of our limit.
    """
    results, cycle = solved(axlelib, SHOULDER), model_of(SHOULDER).worst_fatigue
    ours_mpa = results["endurance_limit_mpa"]
    books_mpa = ours_mpa * 2.70 * KPSI_MPA**0.265 / 4.51
    assert books_mpa / KPSI_MPA == printed("29.25")
    used = 1 / results["fatigue_safety_factor"] + cycle.amplitude_mpa * (
        1 / books_mpa - 1 / ours_mpa
    )
    assert 1 / used == printed("1.625")
    (notch,) = model_of(SHOULDER).sections[0].notches
    for load, sensitivity in ("bending", "0.85"), ("torsion", "0.88"):
        in_fatigue = notch.fatigue_factor(load, 105 * KPSI_MPA)
        assert (in_fatigue - 1) / (notch.factors[load] - 1) == printed(sensitivity)


def test_reactions_and_moment_of_a_countershaft(axlelib):
    results = solved(axlelib, COUNTERSHAFT)
    reactions = [force_n / POUND_N for pair in results["support_reactions_n"] for force_n in pair]
    # The book gives their sizes. The larger horizontal load is backward, so both of those are not.
    assert reactions == [*map(printed, ["356.7", "-115.0", "725.3", "-1776.0"])]
    assert results["peak_moment_nmm"] / POUND_N / INCH_MM == printed("4316")


def test_slopes_and_deflections_of_the_stepped_countershaft(axlelib):
    slopes_rad = solved(axlelib, COUNTERSHAFT + STEPS)["support_slopes_rad"]
    assert slopes_rad == [printed("0.000501"), printed("0.001094")]
    lines = model_of(COUNTERSHAFT + STEPS).elastic_lines.values()
    found = [abs(line.deflection_mm(x * INCH_MM)) / INCH_MM for line in lines for x in (2.75, 8.5)]
    assert found == [*map(printed, ["0.0005153", "0.0007535", "0.0007568", "0.0015870"])]
