"""Steps of fatigue: the endurance limit, and Goodman's safety factor."""

from axlelib.display.markup import Markdown, fraction, product, signed_sum, working
from axlelib.display.numbers import factor, tex
from axlelib.language import _
from axlelib.mechanics.road import Road


def endurance_limit(road: Road) -> Markdown:
    """Marin's factors, and the endurance limit of this axle."""
    found, tensile = road.endurance, tex(road.tensile_strength_mpa)
    power, size = tex(-0.265), tex(-0.107)

    def ratio(diameter: str) -> str:
        return rf"\left({fraction(diameter, tex(7.62))}\right)^{{{size}}}"

    def at_most(value: str, limit: str = "1") -> str:
        return rf"\min\left({value};\ {limit}\right)"

    sized = ratio(rf"{tex(0.37)}\,D"), ratio(product(tex(0.37), tex(road.parked.diameter_mm)))
    finished = rf"{tex(4.51)}\,S_{{ut}}^{{{power}}}", product(tex(4.51), f"{tensile}^{{{power}}}")
    halves = fraction("S_{ut}", "2"), fraction(tex(road.tensile_strength_mpa, "MPa"), "2")
    specimen = tex(found.specimen_mpa, "MPa")
    factors = product(tex(found.surface), tex(found.size), tex(found.reliability), specimen)
    return Markdown(
        working(
            ["S_0", *(at_most(half, tex(700, "MPa")) for half in halves), specimen],
            ["k_a", *map(at_most, finished), tex(found.surface)],
            ["k_b", *map(at_most, sized), tex(found.size)],
            ["S_e", "k_a k_b k_e S_0", factors, tex(found.limit_mpa, "MPa")],
        )
    )


def goodman(road: Road) -> Markdown:
    """The stress cycle, and its safety factor against fatigue."""
    fatigue, ratio = road.cases["fatigue"], tex(road.fatigue_stress_ratio)
    amplitude, mean = (tex(stress, "MPa") for stress in road.stress_cycle_mpa)
    equations = []
    for symbol, way, result in (r"\sigma_a", -1, amplitude), (r"\sigma_m", 1, mean):
        formula, share = (fraction(signed_sum([(1, "1"), (way, r)]), "2") for r in ("r", ratio))
        numbers = product(share, tex(fatigue.stress_mpa, "MPa"))
        equations.append([symbol, rf"{formula}\,\sigma", numbers, result])

    def inverse(amplitude: str, limit: str, mean: str, tensile: str) -> str:
        return rf"\left({fraction(amplitude, limit)} + {fraction(mean, tensile)}\right)^{{-1}}"

    limit, tensile = tex(road.endurance.limit_mpa, "MPa"), tex(road.tensile_strength_mpa, "MPa")
    formula = inverse(r"\sigma_a", "S_e", r"\sigma_m", "S_{ut}")
    numbers = inverse(amplitude, limit, mean, tensile)
    if fatigue.safety_factor < 1:
        outcome = _("The factor is below 1, so in this model the axle has a **limited life**.")
    else:
        outcome = _(
            "The factor is at least 1, so in this model the axle has an **unlimited life**."
        )
    factor_line = ["n", formula, numbers, tex(factor(fatigue.safety_factor))]
    return Markdown(working(*equations, factor_line), outcome)
