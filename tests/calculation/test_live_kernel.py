"""Run All gives the same result as a new kernel, whatever was run before."""

import random
from math import pi

import pytest
from editing import Session

from axlelib.errors import InputError

LANGUAGE = 'language = "en"'
STRESS = "return M_nmm * y_mm / I_mm4"
LINES = [
    "diameter_mm = 15",
    "wheel = 'rear'",
    "target_safety_factor = 3",
    "pasenger_mass_kg = 90",
    "notch = 1.4",
]


def anew(session):
    fresh = Session()
    fresh.cells = [{**cell, "outputs": []} for cell in session.cells]
    return fresh.run().export()


def under_the_calculation(session):
    return session.cells[session.find("work = Calculation(")]["outputs"][0]["data"]["text/markdown"]


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", range(8))
def test_whatever_was_tried_and_deleted_is_forgotten(seed):
    chance = random.Random(seed)
    session = Session(chance.choice(["your_motorcycle", "vario_110"])).run()
    for line in chance.sample(LINES, 2):
        session.edit(LANGUAGE, f"{LANGUAGE}\n{line}")
        session.run(*chance.choice([(), (LANGUAGE,), (LANGUAGE, "case = check_parameters")]))
        if chance.random() < 0.7:
            session.edit(f"\n{line}", "")
    assert session.run().export() == anew(session)


@pytest.mark.exhaustive
def test_a_what_if_in_the_last_cell_does_not_reach_the_next_run():
    session = Session("your_motorcycle")
    session.insert(len(session.cells) - 1, "diameter_mm = 20").run()
    assert session.run().export() == Session("your_motorcycle").run().export()


@pytest.mark.exhaustive
@pytest.mark.parametrize("runs_before", [0, 1])
def test_a_students_own_cell_above_ours_keeps_its_names(runs_before):
    session = Session()
    for _run in range(runs_before):
        session.run()
    session.insert(0, "kt = 1.5\ndef notched(stress):\n    return kt * stress")
    session.edit(STRESS, f"return notched({STRESS[7:]})")
    for _run in range(2):
        assert "**1.398**" in session.run().export()["steps.summary"]


@pytest.mark.exhaustive
def test_a_deleted_function_is_gone():
    session = Session().insert("steps.inputs(", "def notch():\n    return 1.5")
    session.edit(STRESS, STRESS.replace("return", "return notch() *")).run()
    with pytest.raises(NameError, match="notch"):
        session.edit("def notch():\n    return 1.5", "pass").run()


@pytest.mark.exhaustive
def test_a_misspelt_parameter_is_pointed_out_on_any_run():
    session = Session("your_motorcycle").run()
    assert "`" not in under_the_calculation(session)
    session.edit(LANGUAGE, f"{LANGUAGE}\npasenger_mass_kg = 90").run()
    assert "No cell so far reads `pasenger_mass_kg`" in under_the_calculation(session)
    assert session.export().names("pasenger_mass_kg")


def test_no_verdict_follows_a_refused_input():
    session = Session().run().edit("diameter_mm = 10", "diameter_mm = -3")
    with pytest.raises(InputError, match="diameter_mm"):
        session.run("diameter_mm = -3", "case = check_parameters")
    for step in "work = Calculation(", "steps.summary(":
        with pytest.raises(NameError):
            session.run(step)


def test_a_fault_is_found_again_when_the_calculation_is_run_twice():
    session = Session().edit("stress_mpa = stress_in(axle, diameter_mm)", "stress_mpa = 150").run()
    assert "`stress_mpa = 150`" in under_the_calculation(session.run("work = Calculation("))


@pytest.mark.parametrize("before, after", [("80", "120,5"), ("72,5", "72,6"), ("80", "-5")])
def test_a_decimal_comma_that_was_not_run_is_found(before, after):
    session = Session().edit("passenger_mass_kg = 80", f"passenger_mass_kg = {before}").run()
    assert not session.export().warnings
    session.edit(f"passenger_mass_kg = {before}", f"passenger_mass_kg = {after}")
    assert session.export().names("passenger_mass_kg")


@pytest.mark.exhaustive
def test_a_lost_minus_sign_is_refused():
    session = Session("your_motorcycle").edit(LANGUAGE, "fatigue_stress_ratio = -0,5")
    with pytest.raises(InputError, match=r"write 0\.5 or -0\.5"):
        session.run()
    peak_mpa = 805.21 * 60 * 32 / (pi * 12**3)
    factor = 1 / (0.75 * peak_mpa / (345 * 4.51 * 690**-0.265 * 0.814) + 0.25 * peak_mpa / 690)
    assert f"= {factor:.4f}" in session.edit("-0,5", "-0.5").run().export()["steps.goodman"]


@pytest.mark.parametrize("name, holder", [("vario_110", ""), ("your_motorcycle", "bike.")])
def test_whole_numbers_stay_whole(name, holder):
    loop = f"    places = range(0, {holder}wheelbase_mm, 100)\n    return on_wheels("
    assert not Session(name).edit("    return on_wheels(", loop).run().export().warnings
