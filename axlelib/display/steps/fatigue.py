"""Steps of fatigue: the endurance limit, and Goodman's safety factor."""

from math import isclose

from axlelib.calculation.conditions import is_by_goodmans_rule
from axlelib.digits import number
from axlelib.display.algebra import Quantity, worked
from axlelib.display.markup import Markdown, NextResult, subscripted, working
from axlelib.display.plain_function import formula_of
from axlelib.display.recording import from_the_calculation
from axlelib.display.steps.own_function import lines_of
from axlelib.display.steps.strength import as_factor
from axlelib.language import _
from axlelib.mechanics import fatigue
from axlelib.mechanics.fatigue import MACHINED, NOT_TURNING, Endurance
from axlelib.mechanics.road import Road


@from_the_calculation
def endurance_limit(road: Road) -> Markdown:
    """Show Marin's factors, and the endurance limit in MPa that they give for this axle.

    The factors are for a machined shaft that does not turn, at 99 % reliability.

    Args:
        road: The notebook's `work.road`, or the `road` of a case that was checked with `road=True`.

    Example:
        The tensile strength is 569 MPa, so the limit is 0.8396 × 1 × 0.814 × 569 / 2.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> "194.4" in str(steps.endurance_limit(vario.road))
        True
    """
    steel_and_size = road.tensile_strength_mpa, road.parked.diameter_mm
    if road.endurance_limit:
        return Markdown(lines_of(road.endurance_limit, steel_and_size))
    return Markdown(working(*marins_factors(road.endurance, *steel_and_size, turns=False)))


def marins_factors(
    found: Endurance, tensile_mpa: float, diameter_mm: float, turns: bool, finish: str = MACHINED
) -> list[list[str]]:
    """The lines that work an endurance limit, from that of a test piece."""
    specimen, limit = (
        Quantity("S_0", found.specimen_mpa, "MPa"),
        Quantity("S_e", found.limit_mpa, "MPa"),
    )
    surface, size = Quantity("k_a", found.surface), Quantity("k_b", found.size)
    diameter = Quantity("d", diameter_mm)
    reliability = Quantity("k_e", found.reliability)
    return [
        worked(
            specimen, formula_of(fatigue.specimen_limit, Quantity("S_{ut}", tensile_mpa, "MPa"))
        ),
        worked(
            surface, formula_of(fatigue.surface_factor, Quantity("S_{ut}", tensile_mpa), finish)
        ),
        worked(
            size, formula_of(fatigue.size_factor, diameter if turns else NOT_TURNING * diameter)
        ),
        worked(limit, formula_of(fatigue.endurance_limit, surface, size, reliability, specimen)),
    ]


@from_the_calculation
def goodman(road: Road) -> Markdown:
    """Show the amplitude and the mean of the stress cycle, and Goodman's factor against fatigue.

    The load cycles between its value at a bump and `fatigue_stress_ratio` times that.

    Args:
        road: The notebook's `work.road`, or the `road` of a case that was checked with `road=True`.

    Example:
        The amplitude and the mean are both 163.57 MPa, so 1 / n = 163.57 / 194.44 + 163.57 / 569.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> "0.8859" in str(steps.goodman(vario.road))
        True
    """
    case = road.cases["fatigue"]
    amplitude_mpa, mean_mpa = road.stress_cycle_mpa
    highest_mpa, lowest_mpa = sorted(road.stress_range_mpa, reverse=True)
    highest = Quantity(subscripted(r"\sigma", _("max")), highest_mpa, "MPa")
    lowest = Quantity(subscripted(r"\sigma", _("min")), lowest_mpa, "MPa")
    ratio = Quantity("r", road.fatigue_stress_ratio)
    lead, low_end = "", [lowest.symbol, lowest.tex()]
    if isclose(lowest_mpa, ratio.value * highest_mpa, abs_tol=1e-6):
        low_end = worked(lowest, ratio * highest)
    else:
        lead = _(
            "The stress is not in proportion to the load here, so the notebook's functions give"
            " each end of the cycle from its own load:"
        )
    tensile = Quantity("S_{ut}", road.tensile_strength_mpa, "MPa")
    amplitude = Quantity(r"\sigma_a", amplitude_mpa, "MPa")
    mean = Quantity(r"\sigma_m", mean_mpa, "MPa")
    target = road.target("fatigue")
    if not is_by_goodmans_rule(road):
        outcome = _("The notebook finds this factor by a rule of its own, and not by Goodman's.")
    elif case.safety_factor < 1:
        outcome = _("The factor is below 1, so the stress cycle lies beyond Goodman's line.")
    elif case.safety_factor < target:
        outcome = _(
            "The factor is at least 1, so the stress cycle lies within Goodman's line. But it is"
            " short of the target of {target}, so the margin against fatigue is too small.",
            target=number(target),
        )
    else:
        outcome = _(
            "The factor is at least 1, so the stress cycle lies within Goodman's line. It also"
            " meets the target of {target}.",
            target=number(target),
        )
    result = as_factor("n", case.safety_factor, [target])
    if road.fatigue_factor:
        rule = lines_of(road.fatigue_factor, road.fatigue_arguments, result.text)
    else:
        limit = Quantity("S_e", road.endurance_limit_mpa, "MPa")
        rule = working(worked(result, formula_of(fatigue.goodman, amplitude, mean, limit, tensile)))
    cycle = working(
        [highest.symbol, highest.tex()],
        low_end,
        worked(amplitude, (highest - lowest) / 2),
        worked(mean, (highest + lowest) / 2),
    )
    names = _("The cycle of the stress"), _("The safety factor for fatigue")
    return Markdown(NextResult(names[0]), lead, cycle, NextResult(names[1]), rule, outcome)
