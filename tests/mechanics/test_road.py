"""Road loads against a separate hand calculation of the Vario 110, and against closed forms."""

import json

import pytest
from helpers import case_of, other_models

from axlelib.inputs.engineering_tables import standard_diameters_mm


def vario(**changes):
    return case_of("vario_110", road=True, **changes)


def test_braking():
    road = vario().road
    assert road.braking_forces_n == pytest.approx((923.26, 788.92), abs=0.005)
    assert road.cases["braking"].stress_mpa == pytest.approx(402.02, abs=0.005)
    assert road.lifting_deceleration_m_s2 == pytest.approx(12.95, abs=0.005)


def test_braking_unloads_a_rear_axle():
    transfer = 923.26 - 494.114
    assert vario(wheel="rear").road.braking_forces_n == pytest.approx(
        (1263.026 - transfer, 0), abs=0.01
    )


def test_solve_gives_the_three_factors(axlelib):
    results = json.loads(axlelib("solve", "vario_110", "--road", "--json")[1])
    factors = [results[f"{name}_safety_factor"] for name in ("braking", "bump", "fatigue")]
    assert factors == pytest.approx([0.853, 1.048, 0.886], abs=5e-4)


def test_the_endurance_limit_and_a_fully_reversed_cycle():
    road = vario(fatigue_stress_ratio=-1).road
    assert road.endurance.limit_mpa == pytest.approx(194.4, abs=0.05)
    assert road.cases["fatigue"].safety_factor == pytest.approx(194.4 / (2 * 163.573), abs=5e-4)


def test_the_ends_sag():
    case = vario()
    sag = case.model.axle.deflection([0, 200], case.road.stiffness_nmm2)
    assert sag == pytest.approx([0.451, 0.618], abs=5e-4)


def test_clamped_ends_and_a_spread_support():
    clamped = other_models(vario())[0]
    assert clamped.moment([0, 200]) == pytest.approx([10213, 10602], abs=0.5)
    spread = other_models(case_of("jupiter_mx_135", road=True, bearing_width_mm=20))[1]
    assert spread.peak_moment.value == pytest.approx(-(34153 - 803.6 * 20 / 8))


def test_a_bearing_at_the_very_end_is_not_spread_off_the_axle():
    case = vario(left_support_mm=0, right_support_mm=198, left_load_mm=50, right_load_mm=150)
    forces = [reaction.force for reaction in other_models(case)[1].reactions]
    assert forces == pytest.approx([-494.114 / 2] * 2, abs=1e-3)


def test_the_smallest_standard_diameters():
    # The factor grows as the cube of the diameter: 9.84, 13.28, 12.40 and 13.12 mm are needed.
    road = vario(road_target_safety_factor=2).road
    sizes = [road.least_size_mm(name, standard_diameters_mm()) for name in road.cases]
    assert sizes == [10, 14, 12.5, 14]
    assert (
        vario(road_target_safety_factor=100, bump_factor=20).road.least_size_mm("bump", [50])
        is None
    )


def test_the_road_has_a_target_of_its_own():
    # At 1.25 the road needs (1.25 / 2) ** (1 / 3) of those diameters: 11.35, 10.60 and 11.22 mm.
    road = vario().road
    assert [road.least_size_mm(name, standard_diameters_mm()) for name in road.cases] == [
        10,
        12,
        11,
        12,
    ]


def test_a_pillion_cargo_and_a_bore():
    extras = {"pillion_mass_kg": 50, "pillion_position_mm": 1100, "inner_diameter_mm": 5}
    model = vario(cargo_mass_kg=10, cargo_position_mm=1400, **extras).model
    front = 494.114 + 9.8 * (50 * 173 - 10 * 127) / 1273
    assert model.axle_load_n == pytest.approx(front, abs=1e-3)
    assert model.bending_stress_mpa == pytest.approx(
        163.573 * front / 494.114 / (1 - 0.5**4), rel=1e-5
    )


@pytest.mark.parametrize(
    "change, words",
    [
        ("deceleration_m_s2=14", "rear wheel would lift off at 12.95"),
        ("inner_diameter_mm=10", "leaves no steel"),
        ("pillion_mass_kg=50", "give pillion_position_mm"),
        ("yield_strength_mpa=800", "below yield_strength_mpa"),
        ("material=cheese", "choose St 37"),
    ],
)
def test_bad_input(refusal, change, words):
    assert words in refusal("solve", "vario_110", "--road", "--set", change)


@pytest.mark.parametrize("tensile, specimen", [(600, 300), (1400, 700), (1800, 700)])
def test_a_test_pieces_endurance_limit_stops_growing_at_700_mpa(tensile, specimen):
    # Shigley, equation 6-8, with Marin's factors for a machined surface and 99 % reliability.
    road = vario(tensile_strength_mpa=tensile).road
    assert road.endurance.limit_mpa == pytest.approx(specimen * 4.51 * tensile**-0.265 * 0.814)


def test_a_target_below_1_does_not_pass_an_axle_that_yields():
    road = vario(road_target_safety_factor=0.5).road
    assert road.margin("braking") == pytest.approx(343 / 402.02, abs=1e-4)
    assert not road.is_safe
    assert road.required_diameter_mm == pytest.approx(10 * (402.02 / 343) ** (1 / 3), abs=0.01)


def test_a_thick_axle_has_a_lower_endurance_limit():
    # Shigley, equations 6-20 and 6-24: a 30 mm bar that does not turn counts as one of 11.1 mm.
    assert vario(diameter_mm=30).road.endurance.size == pytest.approx(1.24 * 11.1**-0.107, rel=3e-3)
