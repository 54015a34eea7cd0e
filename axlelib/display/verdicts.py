"""An axle's verdict in sentences, for its headline, its conclusion and the sliders."""

from math import inf

from axlelib.calculation.model import NotebookModel
from axlelib.digits import factor, number, quantity
from axlelib.display.case_names import LOAD_CASES, stress_text
from axlelib.display.cautions import (
    doubtful_strength,
    shear_that_is_not_small,
    with_the_weaker_steel,
)
from axlelib.inputs.case import Case
from axlelib.language import _, in_a_list
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.road import Road
from axlelib.mechanics.strength import BANDS, Band, safety_band


def cautions_on_the_verdict(case: Case) -> str:
    cautions = with_the_weaker_steel(case), shear_that_is_not_small(case.model)
    return " ".join(filter(None, cautions))


def result(case: Case) -> str:
    """Say whether the axle is safe, with its safety factor and, if it is parked, its stress."""
    model = case.model
    if model.safety_factor == inf:
        return nothing_bends()
    if case.is_judged_on_the_road:
        return f"{road_verdict(case.road)} {doubtful_strength(case)}".strip()
    mass = quantity(model.passenger_mass_kg, "kg")
    stress = stress_text(model)
    if not (model.is_by_the_book and model.is_at_rest and model.can_vary_the_passenger):
        lead = _("By this notebook's own calculation, the stress peaks at {stress}.", stress=stress)
        others = ""
    else:
        others = also_on_board(model)
        lead = _(
            "With the motorcycle at rest and a passenger of {mass}, the bending stress in"
            " this {size} axle peaks at {stress}.",
            mass=mass,
            size=quantity(model.diameter_mm, "mm"),
            stress=stress,
        )
    return " ".join(filter(None, [lead, safe_or_not(model), others, cautions_on_the_verdict(case)]))


def safe_or_not(model: AxleModel) -> str:
    """Say whether a safety factor meets its target, and what kind of load it is enough for.

    The bands, and yielding, are known only for a factor against the yield strength.
    """
    value, target = model.safety_factor, model.target_safety_factor
    band = safety_band(value)
    if band == BANDS[0] and not model.is_against_yield:
        verdict = _(
            "The safety factor is **{value}**. That is below 1, so the axle is **not safe**."
        )
    elif band == BANDS[0]:
        verdict = _(
            "The safety factor is **{value}**. That is below 1, so the steel yields and the"
            " axle is **not safe**."
        )
    elif value >= target:
        verdict = _(
            "The safety factor is **{value}**, which meets the target of {target}, so the"
            " axle is **safe**."
        )
    else:
        verdict = _(
            "The safety factor is **{value}**, which is short of the target of {target}, so"
            " the axle is **not safe** by that target."
        )
    verdict = verdict.format(value=factor(value, [target]), target=number(target))
    if band == BANDS[0] or not model.is_against_yield:
        return verdict
    if band == BANDS[1]:
        meaning = _(
            "By the table of safety factors in our sources, that is too small even for a static"
            " load."
        )
    elif value >= target:
        meaning = _("By the table of safety factors in our sources, that is enough for {load}.")
    else:
        meaning = _(
            "By the table of safety factors in our sources, that is enough only for {load}."
        )
    return f"{verdict} {meaning.format(load=load_allowed_by(band))}"


def road_verdict(road: Road) -> str:
    """Say whether the axle is safe in all four cases, and name the case that governs."""
    if road.is_safe:
        text = _(
            "With a passenger of {mass}, this {size} axle is **safe** in all four cases: parked,"
            " in braking, at a bump and in fatigue. The case nearest to its limit is **{case}**,"
            " where the safety factor of **{value}** meets the target of {target}."
        )
    else:
        text = _(
            "With a passenger of {mass}, this {size} axle is **not safe**. We checked it"
            " parked, in braking, at a bump and in fatigue. The worst case is **{case}**,"
            " where the safety factor of **{value}** is short of the target of {target}."
        )
    verdict = text.format(
        mass=quantity(road.parked.passenger_mass_kg, "kg"),
        size=quantity(road.parked.diameter_mm, "mm"),
        **governing_words(road),
    )
    return f"{verdict} {also_on_board(road.parked)}".strip()


def also_on_board(model: AxleModel) -> str:
    """Name any pillion or cargo, since a verdict names only the passenger."""
    if isinstance(model, NotebookModel) and not model.has_the_given_masses:
        return ""  # What an added weight is, only its author knows.
    words = {"pillion": _("a pillion of {mass}"), "cargo": _("{mass} of cargo")}
    others = [
        words[mass.name].format(mass=quantity(mass.kg, "kg"))
        for mass in model.masses
        if mass.name in words
    ]
    if not others:
        return ""
    return _("All the results are with {others} on board as well.", others=in_a_list(others))


def governing_words(road: Road) -> dict[str, str]:
    """Return the governing case's name, safety factor and target, as they are printed."""
    name = road.governing_case
    target = max(road.target(name), 1)
    return {
        "case": _(LOAD_CASES[name]).lower(),
        "value": factor(road.cases[name].safety_factor, [target]),
        "target": number(target),
    }


def load_allowed_by(band: Band) -> str:
    """Return the kind of load that a band is enough for, worded as the end of a sentence."""
    loads = (
        _("a static load"),
        _("a dynamic load"),
        _(
            "a dynamic load when one thing is uncertain: the load, the material, the stress"
            " analysis or the environment"
        ),
        _("a dynamic load when several things are uncertain at once"),
    )
    return dict(zip(BANDS[2:], loads, strict=True)).get(band, "")


def nothing_bends() -> str:
    return _("Nothing bends the axle, so it has no stress and no safety factor.")
