"""One verdict for an axle on the road, from the case that governs."""

from axlelib.digits import at_least, at_most, factor, quantity
from axlelib.display.case_names import LOAD_CASES
from axlelib.display.markup import Markdown
from axlelib.display.recording import expecting, from_the_calculation
from axlelib.display.table import Column, Table, factor_column, number_column
from axlelib.display.verdicts import governing_words
from axlelib.inputs.engineering_tables import bearing_bores_mm
from axlelib.language import _, in_a_list
from axlelib.mechanics.road import Road
from axlelib.mechanics.search import outcomes_by_mass


@from_the_calculation
def governing_case(road: Road) -> Markdown:
    """Show each load case with its safety factor and its target, and name the one that governs.

    The cases are parked, braking, a bump and fatigue. The one with the least ratio of factor to
    target governs.

    Args:
        road: The notebook's `work.road`, or the `road` of a case that was checked with `road=True`.

    Example:
        Braking raises the Vario's load from 494 N to 1214 N, so its factor of 2.10 falls to 0.85.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> "The worst case is **braking**" in str(steps.governing_case(vario.road))
        True
    """
    table = Table.of(
        [
            (_(LOAD_CASES[name]), *case, max(road.target(name), 1), road.margin(name))
            for name, case in road.cases.items()
        ],
        _("The four cases, each with its safety factor and its target."),
        case=Column(_("Case")),
        load_n=number_column("$R$", "N"),
        stress_mpa=number_column(r"$\sigma$", "MPa"),
        safety_factor=Column(_("Factor"), lambda value, row: factor(value, [row["target"]]), "r"),
        target=factor_column(_("Target")),
        margin=factor_column(_("Factor / target")),
    )
    words = governing_words(road)
    if road.is_safe:
        outcome = _(
            "The case nearest to its limit is **{case}**, and it meets its target.", **words
        )
    else:
        outcome = _("The worst case is **{case}**, and it misses its target.", **words)
    if min(map(road.target, road.cases)) < 1:
        outcome += " " + _("A target below 1 would let the axle fail, so it is taken as 1.")
    step = Markdown(table.markdown(), outcome)
    return expecting(step, "under_load", "load_n", road.loads_n["bump"], road.loads_n["braking"])


def cases_that_miss(road: Road) -> str:
    """Give the verdict by naming each case that misses its target."""
    missed = [
        f"{_(LOAD_CASES[name]).lower()} ({factor(case.safety_factor, [road.target(name)])})"
        for name, case in road.cases.items()
        if road.margin(name) < 1
    ]
    if not missed:
        return _("All four cases meet their targets, so the axle is **safe** in this model.")
    return _(
        "In this model the axle is **not safe**. The cases that miss their targets, with their"
        " safety factors, are: {cases}.",
        cases=in_a_list(missed),
    )


def road_diameter_sentence(road: Road) -> str:
    """Say which diameter meets every case's target."""
    diameter_mm = road.required_diameter_mm
    if diameter_mm is None:
        return _("No diameter meets the target in every case.")
    return _(
        "To meet the target in every case, the axle needs a diameter of **{size}**.",
        size=quantity(at_least(diameter_mm, "mm"), "mm"),
    )


def bearing_sentence(diameter_mm: float) -> str:
    """Say which bearing's bore will do for this least diameter, if we know of one."""
    bore_mm = next((bore for bore in bearing_bores_mm() if bore >= diameter_mm), None)
    if bore_mm is None:
        return ""
    return _(
        "An axle must fit its bearings, which usually have a bore of 10, 12, 15 or 17"
        " mm, or more on a large machine. The first size that will do is {size}.",
        size=quantity(bore_mm, "mm"),
    )


def road_limit_sentence(road: Road) -> str:
    """Say how heavy a passenger meets every case's target, or why there is no such limit."""
    if (limit := road.max_passenger_mass_kg) is not None:
        return _(
            "The heaviest passenger with whom the present axle meets the target in every"
            " case has a mass of **{mass}**.",
            mass=quantity(at_most(limit, "kg"), "kg"),
        )
    outcomes = outcomes_by_mass(road.is_safe_with) | {road.is_safe}
    if outcomes == {True}:
        return _(
            "As long as both wheels stay on the road, no passenger makes the axle miss a"
            " target, so it sets **no limit on the passenger's mass**."
        )
    if True in outcomes:
        return only_the_light_fail()
    if road.is_safe_with(0) is None:
        return _("There is **no passenger** with whom the axle meets the target in every case.")
    return _(
        "Even with an empty seat, the safety factor for {case} is only {value} against the"
        " target of {target}, so **no passenger** is light enough.",
        **governing_words(road.with_passenger(0)),
    )


def only_the_light_fail() -> str:
    return _(
        "This axle falls short with a light passenger, and a heavier one eases it. So it sets"
        " **no upper limit on the passenger's mass**, as long as both wheels stay on the road."
    )
