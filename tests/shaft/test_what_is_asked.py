"""`checks` says what is worked, and a value may be typed as the problem builds it."""

import pytest
from helpers import ROOT
from shaft_files import sample, saved, solved, tables

from axlelib import Shaft
from axlelib.notebook import steps

BOTH = "peak_moment_nmm = 300000\ntorque_nmm = 400000\ndiameter_mm = 40\n"
BEAM = "length_mm = 400\nsupports_mm = [0, 400]\nallowable_shear_mpa = 40\n"
PULLEY = "[[pulley]]\nat_mm = 200\ndiameter_mm = 200\ndirection_deg = 0\n"


@pytest.mark.parametrize("name", ["pulley_shaft", "chain_axle", "scooter_shaft"])
def test_a_newcomers_first_shaft_is_safe(axlelib, name):
    text = (ROOT / "notebooks" / f"{name}.toml").read_text(encoding="utf-8")
    assert solved(axlelib, text)["is_safe"] is True
    assert axlelib("solve", saved(text))[2] == ""


def test_only_what_is_asked_is_worked_and_the_rest_is_named(axlelib):
    every_check = sample("pulley_shaft")
    assert solved(axlelib, every_check)["governing_check"] == "fatigue"
    results = solved(axlelib, every_check, checks="strength")
    assert (results["governing_check"], results["is_safe"]) == ("strength", True)
    assert {
        results[key] for key in ("fatigue_safety_factor", "twist_deg", "peak_deflection_mm")
    } == {None}
    out = " ".join(axlelib("solve", saved(every_check), "--set", "checks=strength")[1].split())
    assert "Not checked: notches, fatigue, twist and deflection." in out


@pytest.mark.parametrize(
    "text, words",
    [
        (BOTH + 'checks = ["strength"]', "strength"),
        (BOTH + 'checks = ["fatigue"]\nallowable_shear_mpa = 40', "fatigue"),
        (BOTH + 'checks = ["fatigue"]\nendurance_limit_mpa = 200', "tensile_strength_mpa"),
        (BOTH + 'checks = ["strenght"]\nallowable_shear_mpa = 40', "strength"),
        (BOTH + 'allowable_rule = "asme"\nyield_strength_mpa = 400', "tensile_strength_mpa"),
        (BOTH + 'allowable_shear_mpa = "500/0"', "does not work out"),
        (BOTH + 'allowable_shear_mpa = "2**5"', "allowable_shear_mpa"),
        (BOTH + 'allowable_shear_mpa = "abs(40)"', "allowable_shear_mpa"),
        (BEAM + "torque_nmm = 9000\n" + PULLEY + "friction = 0.3", "wrap_deg"),
        (BEAM + PULLEY + "tight_side_n = 500\nslack_side_n = 900", "tensions of the pulley"),
    ],
)
def test_a_check_that_cannot_be_made_is_refused(refusal, text, words):
    assert words in refusal("solve", saved(text))


@pytest.mark.parametrize(
    "typed, value_mpa",
    [
        ("500/6", 500 / 6),
        ("350*0.9*0.85", 267.75),
        ("58/6/2 kg/mm2", 58 / 12 * 9.8),
        ("0,5*80", 40),
        ("58/(6x2) kg/mm2", 58 / 12 * 9.8),
        ("(0.75 × 580) / ( 6 × 2 )", 36.25),
        ("(580/6)*2", 580 / 3),
        ("580/(6*2)*0.75", 36.25),
        ("0,75*(58/12) kg/mm2", 3.625 * 9.8),
        ("160/(12/3)", 40),
        ("580÷(6·2)", 580 / 12),
        ("9,74x10^5*10/(1450*100)", 974 / 14.5),
        ("2 × 10⁵/4000", 50),
        ("41/8 kg/mm2", 5.125 * 9.8),
        ("1/2*550", 275),  # 1/1100 MPa is no allowable stress.
    ],
)
def test_a_value_may_be_a_product_or_a_quotient(axlelib, typed, value_mpa):
    results = solved(axlelib, f'{BOTH}allowable_shear_mpa = "{typed}"')
    assert results["allowable_shear_mpa"] == pytest.approx(value_mpa)


@pytest.mark.parametrize(
    "line, both",
    [
        ('allowable_shear_mpa = "580/6x2"', "193.333 or 48.3333 MPa"),
        ('allowable_shear_mpa = "58/6*2 kg/mm2"', "189.467 or 47.3667 MPa"),
        ('allowable_shear_mpa = "(580/6x2) MPa"', "193.333 or 48.3333 MPa"),
        ('allowable_shear_mpa = "0,5x102"', "51 or 50 MPa"),
        ('inner_diameter_mm = "11/2 in"', "139.7 or 38.1 mm"),
        ('inner_diameter_mm = "115/16 in"', "182.562 or 49.2125 mm"),
        ('inner_diameter_mm = "1.1/4 in"', "6.985 or 31.75 mm"),
        ('inner_diameter_mm = "1,1/4 in"', "6.985 or 31.75 mm"),
    ],
)
def test_arithmetic_that_reads_two_ways_is_refused(refusal, line, both):
    assert f"could mean {both}" in refusal("solve", saved(BOTH + line))


@pytest.mark.parametrize("typed", ["580/(6.2)", "580/(6*2", "580/6)*(2", "580/(6*0)", "2*5²"])
def test_arithmetic_that_cannot_be_worked_is_refused(refusal, typed):
    assert "a number" in refusal("solve", saved(f'{BOTH}allowable_shear_mpa = "{typed}"'))


def test_a_v_belt_grips_by_its_groove(axlelib):
    belt = "friction = 0.25\nwrap_deg = 180\ngroove_deg = 60\ntight_side_n = 1000"
    slack_n = 1000 / 4.810477  # e to the power of π/2
    results = solved(axlelib, BEAM + PULLEY + belt)
    assert results["torque_nmm"] == pytest.approx((1000 - slack_n) * 100)
    assert results["peak_moment_nmm"] == pytest.approx((1000 + slack_n) * 100)


def test_a_bore_in_a_step_is_said_to_run_the_whole_length(refusal):
    step = tables("step", "from_mm diameter_mm inner_diameter_mm", (100, 45, 10))
    assert "whole length" in refusal("solve", saved(sample("pulley_shaft") + step))


@pytest.mark.parametrize(
    "line", ["goodman", "soderberg", "gerber", "elliptic", "equivalent_steady"]
)
def test_fatigue_shows_the_formula_for_the_diameter(line):
    steel = {"yield_strength_mpa": 400, "tensile_strength_mpa": 600, "endurance_limit_mpa": 200}
    shaft = Shaft(
        checks=["fatigue"], fatigue_line=line, peak_moment_nmm=3e5, torque_nmm=4e5, **steel
    )
    assert r"\sqrt[3]" in str(steps.shaft.goodman(shaft))
