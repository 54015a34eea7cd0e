"""Every printed line gives its printed result on a calculator, within one in the last digit."""

import re

import pytest
from calculator import sums_in
from helpers import VEHICLES, case_of
from hypothesis import assume, given
from hypothesis import strategies as st
from random_beams import beams

from axlelib.errors import InputError
from axlelib.language import use_language
from axlelib.notebook import steps


def check(*shown, at_least=1):
    sums = [found for step in shown for found in sums_in(str(step))]
    assert len(sums) >= at_least
    for numbers, value, printed, decimals in sums:
        assert abs(value - printed) <= 1.000001 * 10.0**-decimals, (numbers, printed)
        if not re.search(r"\\(times|frac|sqrt|min)", numbers):  # a plain sum
            assert decimals <= max(len(d) for d in re.findall(r"\d\.?(\d*)\\,", numbers)), numbers


def hundredths(low, high):
    return st.integers(100 * low, 100 * high).map(lambda n: n / 100)


@pytest.mark.exhaustive
@given(
    st.sampled_from(VEHICLES),
    st.sampled_from(["en", "id"]),
    hundredths(0, 300),
    hundredths(60, 200),
    hundredths(6, 25),
)
def test_a_whole_report(vehicle, language, passenger, motorcycle, diameter):
    use_language(language)
    changes = {
        "passenger_mass_kg": passenger,
        "motorcycle_mass_kg": motorcycle,
        "diameter_mm": diameter,
    }
    case, road = case_of(vehicle, **changes), case_of(vehicle, road=True, **changes).road
    model, paper = case.model, case.notation
    check(
        steps.wheel_loads(model.motorcycle, model.gravity_m_s2, paper),
        steps.cuts(model.motorcycle, paper.motorcycle),
        steps.shared_load(model.axle_load_n, model.wheel, paper),
        *(step(model.axle, paper) for step in (steps.reactions, steps.cuts, steps.peak)),
        steps.cuts(model.axle, paper, at=[65, 150]),
        steps.stress(model.peak_moment_nmm, diameter, paper, inner_diameter_mm=diameter / 3),
        steps.safety_factor(model.yield_strength_mpa, model.bending_stress_mpa, paper),
        steps.diameter(model.peak_moment_nmm, model.yield_strength_mpa, model.safety_factor),
        *(step(case) for step in (steps.allowable, steps.heaviest_passenger)),
        *(step(road) for step in (steps.braking, steps.bump, steps.endurance_limit, steps.goodman)),
        steps.under_load(road, 1.7 * model.axle_load_n),
        steps.deflection(model.axle, road),
        at_least=30,
    )


@given(hundredths(1, 30), st.integers(2000, 9000), hundredths(1, 3))
def test_sularsos_method(power, speed, notch):
    try:
        shaft = case_of(
            "supra_x_100", power_kw=power, speed_rpm=speed, sf2=notch, alpha_reading=None
        ).torsion
    except InputError:
        assume(False)
    check(
        steps.torque(shaft),
        steps.shaft_diameter(shaft),
        steps.notch_check(shaft, shaft.trials[0]),
        at_least=6,
    )


@given(beams())
def test_any_beam(beam):
    check(
        steps.reactions(beam),
        steps.cuts(beam),
        steps.cuts(beam, at=[3.3, 17.1]),
        steps.peak(beam),
        at_least=0,
    )


def test_the_calculator_finds_a_sum_that_fails():
    with pytest.raises(AssertionError):
        check(
            "\\begin{aligned}\nV &= a - b = 347.9\\,\\text{N} - 304.41\\,\\text{N} ="
            " 43.4875\\end{aligned}"
        )
