"""Seeded legal inputs in every notebook, with each claim of the page held against a closed form."""

import random
import re
from math import pi

import pytest
from calculator import sums_in
from editing import CURRENT, Session
from helpers import VEHICLES, case_of

from axlelib.errors import InputError

LANGUAGE = 'language = "en"'
NOTEBOOKS = [*VEHICLES, "your_motorcycle"]
# The loads' and the supports' places, as shares of the axle's length.
LAYOUTS = {
    "overhanging": (0.05, 0.95, 0.3, 0.6),
    "symmetrical": (0, 1, 0.25, 0.75),
    "one support": (0.1, 0.9, 0.5, 0.5),
    "loads inside": (0.3, 0.65, 0, 1),
    "one load inside": (0, 0.6, 0.3, 0.9),
    "one-sided": (0.7, 0.95, 0.05, 0.4),
    "loads together": (0.5, 0.5, 0.1, 0.8),
    "stubby": (0.495, 0.505, 0.5, 0.5),
}


def legal_inputs(name, seed):
    chance, layout = random.Random(f"{name} {seed}"), [*LAYOUTS][seed % len(LAYOUTS)]
    vehicle = str(CURRENT / "my_bike.toml") if name == "your_motorcycle" else name
    while True:
        length = chance.choice([200, 240, 400])
        places = "left_load_mm", "right_load_mm", "left_support_mm", "right_support_mm"
        inputs = {one: share * length for one, share in zip(places, LAYOUTS[layout], strict=True)}
        inputs |= {
            "axle_length_mm": length,
            "wheel": chance.choice(["front", "rear"]),
            "passenger_mass_kg": chance.choice([0, 47.5, 83, 160]),
            "passenger_position_mm": chance.choice([0, 500, 900, 1222, 1400]),
            "diameter_mm": chance.choice([7, 10, 12.5, 17]),
            "yield_strength_mpa": chance.choice([250, 343, 600]),
            "target_safety_factor": chance.choice([0.8, 1.5, 2, 4]),
        }
        try:
            case = case_of(vehicle, **inputs)
            _ = case.has_road and case.road
        except InputError:
            continue
        signs = {"positive_moment": chance.choice(["sagging", "hogging"])}
        return layout, inputs | signs, case.values


def parked_factor(given, **other):
    """Statics from the start, sharing no code with the library."""
    given = given | other
    base, front_n, rear_n = given["wheelbase_mm"], 0, 0
    for mass in "motorcycle", "passenger", "pillion", "cargo":
        weight_n = given.get(f"{mass}_mass_kg", 0) * given["gravity_m_s2"]
        share = given.get(f"{mass}_position_mm", 0) / base
        front_n, rear_n = front_n + weight_n * (1 - share), rear_n + weight_n * share
    side_n = (front_n if given["wheel"] == "front" else rear_n) / 2
    loads = given["left_load_mm"], given["right_load_mm"]
    left, right = given["left_support_mm"], given["right_support_mm"]
    right_n = side_n * sum(x - left for x in loads) / (right - left) if right > left else 0
    forces = [*((-side_n, x) for x in loads), (2 * side_n - right_n, left), (right_n, right)]
    peak = max(abs(sum(f * max(x - at, 0) for f, at in forces)) for _f, x in forces)
    return given["yield_strength_mpa"] * pi * given["diameter_mm"] ** 3 / (32 * peak)


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", range(len(LAYOUTS)))
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_claim_holds(name, seed):
    layout, inputs, given = legal_inputs(name, seed)
    lines = "\n".join(f"{key} = {value!r}" for key, value in inputs.items())
    shown = Session(name).edit(LANGUAGE, f"{LANGUAGE}\n{lines}").run().export()
    assert not shown.warnings and "<!--" not in shown.text
    for numbers, value, printed, decimals in sums_in(shown.page):
        assert abs(value - printed) <= 1.0001 * 10**-decimals, numbers

    is_rear, headline = given["wheel"] == "rear", shown["steps.summary"] + shown["steps.road_sum"]
    assert ("chain or belt is left out" in headline) == is_rear
    before_the_paper = shown.prose.partition("## Conclusion")[0]
    other = "(This|The) front axle|fork\\." if is_rear else "(This|The) rear axle"
    assert not re.search(other, before_the_paper)
    if name in VEHICLES and name != "beat_110":
        assert shown.prose.startswith(f"# The {given['wheel']} axle of the ")
    assert ("not the paper’s own calculation" in headline) == (name in VEHICLES)
    assert (
        f"{inputs['positive_moment'].title()} is drawn as positive" in shown["draw.diagrams(axle"]
    )
    assert ("shear is not small" in shown["steps.shear_stress"]) == (layout == "stubby")
    if name == "your_motorcycle":
        assert ("## On the road" in shown.prose) == (layout != "one-sided")
        return

    target, factor = given["target_safety_factor"], parked_factor(given)
    assert {*re.findall(r"\*\*(not safe|safe)\*\*", shown.page)} == {
        "safe" if factor >= max(target, 1) else "not safe"
    }
    conclusion = shown["steps.conclusion"]
    diameter = float(re.search(r"needs a diameter of \*\*([\d.]+)", conclusion)[1])
    assert parked_factor(given, diameter_mm=diameter) >= target
    assert parked_factor(given, diameter_mm=diameter * 0.999) < target
    passes = [parked_factor(given, passenger_mass_kg=kg) >= target for kg in (0, 40, 80)]
    if limit := re.search(r"has a mass of \*\*([\d.]+)", conclusion):
        assert parked_factor(given, passenger_mass_kg=float(limit[1])) >= target
        assert parked_factor(given, passenger_mass_kg=float(limit[1]) + 0.11) < target
    elif "**no passenger**" in conclusion:
        assert not any(passes)
    else:
        assert all(passes) if "**no limit" in conclusion else not passes[0]
