"""The diameter that a notebook's own calculation asks for."""

from dataclasses import replace
from math import isclose

from axlelib.digits import at_least, factor, quantity
from axlelib.display.algebra import Quantity, root, worked
from axlelib.display.markup import Markdown, subscripted, working
from axlelib.display.recording import from_the_calculation
from axlelib.display.steps.governing import bearing_sentence, road_diameter_sentence
from axlelib.display.steps.strength import as_factor, as_least, diameter, rounded_up
from axlelib.display.verdicts import governing_words
from axlelib.inputs.case import SWING_ARM_SHAFT, Case
from axlelib.inputs.engineering_tables import standard_diameters_mm
from axlelib.language import _
from axlelib.mechanics import strength
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.road import Road


@from_the_calculation
def required_diameter(case: Case, safety_factor: float | None = None) -> Markdown:
    """Show the outer diameter, in mm, that the axle needs for a safety factor.

    If the notebook has a formula of its own, the diameter is found by trial.

    Args:
        case: The notebook's `work`, or what `check_parameters` returned.
        safety_factor: The safety factor that is wanted for the parked axle, above 0. By default,
            the diameter meets the target; for a `work` that includes the road, it meets the target
            of every case.

    Example:
        For the Vario's target of 2, d³ = 32 × 2 × 16,059 / (π × 343).

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> "9.844" in str(steps.required_diameter(vario))
        True
    """
    if case.is_judged_on_the_road and safety_factor is None:
        return _on_the_road(case.road)
    model = case.model
    wanted = model.target_safety_factor if safety_factor is None else safety_factor
    found = model.diameter_for(wanted)
    moment, steel, bore = model.peak_moment_nmm, model.yield_strength_mpa, model.inner_diameter_mm
    size = _size_to_choose(case, found) if found and safety_factor is None else ""
    ending = f"{size} {below_one() if wanted < 1 else ''}".strip()
    if found and isclose(found, strength.required_diameter(moment, steel, wanted, bore)):
        names = case.notation
        names = replace(names, factor=names.target) if safety_factor is None else names
        step = str(diameter(moment, steel, wanted, names, bore))
        # A note after the equation goes on in the same paragraph.
        return (
            Markdown(step, ending) if step.endswith("$$") else Markdown(f"{step} {ending}".strip())
        )
    lead = _(
        "The notebook uses a formula of its own, so the diameter is found by trial: its functions"
        " are called with one diameter after another."
    )
    return Markdown(f"{lead} {diameter_sentence(model, wanted)} {ending}".strip())


def _size_to_choose(case: Case, least_mm: float) -> str:
    """Name the size that a designer would take. A swing arm's shaft has bushes, and no bearings."""
    if case.part != SWING_ARM_SHAFT and (for_a_bearing := bearing_sentence(least_mm)):
        return for_a_bearing
    size_mm = next((size for size in standard_diameters_mm() if size >= least_mm), None)
    if size_mm is None:
        return ""
    return _("The first standard size that will do is {size}.", size=quantity(size_mm, "mm"))


def below_one() -> str:
    return _("An axle with a safety factor below 1 is never safe, whatever the target.")


def _on_the_road(road: Road) -> Markdown:
    """Work the diameter out by a cube root where that is exact, and otherwise give the trial's."""
    found, name = road.required_diameter_mm, road.governing_case
    if found is None:
        return Markdown(road_diameter_sentence(road))
    outcome = f"{road_diameter_sentence(road)} {bearing_sentence(found)}".strip()
    target = Quantity(r"\mathrm{FS}^*", max(road.target(name), 1))
    present = as_factor(r"\mathrm{FS}", road.cases[name].safety_factor)
    formula = Quantity("d", road.parked.diameter_mm, "mm") * root(target / present, 3)
    if not isclose(formula.unrounded, found, rel_tol=1e-7):
        lead = _(
            "Here the safety factors do not simply grow with the cube of the diameter, so we find"
            " it by trial. All four cases are worked again for one diameter after another, until"
            " the case that governs just meets its target."
        )
        return Markdown(f"{lead} {rounded_up()}", outcome)
    lead = _(
        "The bending stress is inversely proportional to $d^3$, so the safety factor is"
        " proportional to $d^3$. To bring the factor for {case} to its target, we multiply the"
        " present diameter by the cube root of the target over the factor:",
        case=governing_words(road)["case"],
    )
    least = as_least(subscripted("d", _("min")), found, "mm")
    return Markdown(lead, working(worked(least, formula)), f"{rounded_up()} {outcome}")


def diameter_sentence(model: AxleModel, safety_factor: float) -> str:
    """Say which diameter has this safety factor, or that none has."""
    found, value = model.diameter_for(safety_factor), factor(safety_factor)
    if found is None:
        return _("No diameter gives a safety factor of {value}.", value=value)
    if model.is_flexure:
        text = _("A safety factor of {value} in bending needs a diameter of **{size}**.")
    else:
        text = _("A safety factor of {value} needs a diameter of **{size}**.")
    return text.format(value=value, size=quantity(at_least(found, "mm"), "mm"))
