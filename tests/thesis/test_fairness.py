"""An audit blames an author only for what they did, and its notes are true."""

import json
from math import pi

import pytest
from shaft_files import saved, tables

SULARSO = 'method = "sularso"\n'


@pytest.fixture
def audited(axlelib):
    """The status and the note of each printed value, and all that the command says."""

    def run(inputs, **printed):
        lines = [f"{key} = {json.dumps(value)}" for key, value in printed.items()]
        file = saved("\n".join([inputs, "[printed]", *lines]))
        status, out, error = axlelib("audit", file, "--json")
        assert status == 0, error
        rows = [(row["status"], row["note"]) for row in json.loads(out)]
        return rows, " ".join(axlelib("audit", file)[1].split())

    return run


def beam(length_mm, at_mm, down_n):
    supports = f"length_mm = {length_mm}\nsupports_mm = [0, {length_mm}]"
    return supports + tables("force", "at_mm down_n", (at_mm, down_n))


def test_a_reaction_that_is_carried_on_is_one_slip(audited):
    printed = {"left_reaction_n": 550, "right_reaction_n": 250, "peak_moment_nmm": 550 * 200}
    (first, *later), _said = audited(beam(800, 200, 800), **printed)
    assert "follows" not in first[1]
    assert all("follows from" in note and "Left reaction" in note for _status, note in later)


def test_a_radial_force_that_is_left_out_is_named(audited):
    inputs = "torque_nmm = 10000\nlength_mm = 300\nsupports_mm = [0, 300]"
    inputs += tables("gear", "at_mm diameter_mm direction_deg", (100, 100, 0))
    inputs += tables("force", "at_mm forward_n", (200, 300))
    printed = {"left_horizontal_reaction_n": 100, "right_horizontal_reaction_n": 200}
    rows, said = audited(inputs, **printed)
    assert all("radial force left out" in note for _status, note in rows)
    assert "would give" not in said


def test_digits_that_are_cut_off_are_rounding_and_blame_no_other_value(audited):
    inputs = f"power_kw = 1\nspeed_rpm = 1000\n{beam(90, 30, 1)}"
    (torque, reaction), _said = audited(inputs, torque_nmm=9400, left_reaction_n="0,66")
    assert (torque[0], reaction[0]) == ("differs", "rounding")
    assert "cut off" in reaction[1] and "torque" not in reaction[1]


@pytest.mark.parametrize("chosen_mm, is_enough", [(40, True), (35, True), (30, False)])
def test_a_chosen_size_is_judged_by_whether_it_is_enough(audited, chosen_mm, is_enough):
    inputs = "torque_nmm = 250000\nallowable_shear_mpa = 40"  # which need 31.69 mm
    ((status, note),), said = audited(inputs, standard_diameter_mm=chosen_mm)
    assert (status == "agrees", "not enough" in note) == (is_enough, not is_enough)
    assert ("departure" in said) != is_enough


def test_a_key_by_the_quarter_rule_is_a_choice(audited):
    inputs = f"{SULARSO}torque_nmm = 9000\nallowable_shear_mpa = 30\ndiameter_mm = 28"
    ((status, note),), said = audited(inputs, key_width_mm=7)
    assert status == "agrees" and "d / 4" in note and "departure" not in said


def test_a_note_says_which_strength_we_took_for_a_steel(audited):
    inputs = f'{SULARSO}material = "St 37"\nsf1 = 6\nsf2 = 1.5'
    ((_status, note),), _said = audited(inputs, allowable_shear_mpa="4,111 kg/mm2")
    assert "37 kgf/mm²" in note and "We took 360" in note


def test_a_torque_follows_from_a_stress(audited):
    inputs = "diameter_mm = 40\ntorsional_stress_mpa = 45"
    assert audited(inputs, torque_nmm=round(45 * pi * 40**3 / 16))[0] == [("agrees", "")]
