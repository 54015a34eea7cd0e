"""Steps of strength: stress, safety factor, diameter and the heaviest passenger."""

from math import isfinite

from axlelib.display.markup import Markdown, fraction, product, signed_sum, working
from axlelib.display.numbers import factor, number, quantity, tex
from axlelib.inputs.case import Case
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _
from axlelib.mechanics import strength


def stress(
    moment_nmm: float, diameter_mm: float, notation: Notation = PLAIN, inner_diameter_mm: float = 0
) -> Markdown:
    """The second moment of area, and the bending stress at the surface."""
    inertia = tex(strength.second_moment(diameter_mm, inner_diameter_mm), "mm4")
    numbers = fraction(product(tex(abs(moment_nmm), "N.mm"), tex(diameter_mm / 2, "mm")), inertia)
    result = tex(strength.bending_stress(moment_nmm, diameter_mm, inner_diameter_mm), "MPa")
    outer, inner = (f"({tex(size, 'mm')})^4" for size in (diameter_mm, inner_diameter_mm))
    powers = ("(D^4 - d^4)", f"[{outer} - {inner}]") if inner_diameter_mm else ("D^4", outer)
    return Markdown(
        working(
            ["I", *(fraction(rf"\pi\,{power}", "64") for power in powers), inertia],
            [notation.stress, fraction(r"M\,y", "I"), numbers, result],
        )
    )


def safety_factor(
    yield_strength_mpa: float, stress_mpa: float, notation: Notation = PLAIN
) -> Markdown:
    """The safety factor, and what its band means."""
    value = strength.safety_factor(yield_strength_mpa, stress_mpa)
    numbers = fraction(tex(yield_strength_mpa, "MPa"), tex(stress_mpa, "MPa"))
    equation = [notation.factor, fraction("S_y", notation.stress), numbers, tex(factor(value))]
    return Markdown(working(equation), str(verdict(value)))


def verdict(safety_factor: float) -> Markdown:
    """What a safety factor is enough for, in a sentence."""
    band = strength.safety_band(safety_factor)
    if band == strength.BANDS[0]:
        text = _("A safety factor of {value} is below 1: in this model **the steel yields**.")
    elif band == strength.BANDS[1]:
        text = _(
            "A safety factor of {value} is **below the bands**: the steel does not yield, but"
            " even a static load calls for {high}."
        )
    elif band == strength.BANDS[-1]:
        text = _("A safety factor of {value} lies in the band for **{name}** ({low} and over).")
    else:
        text = _("A safety factor of {value} lies in the band for **{name}** ({low} to {high}).")
    low, high = number(band.low), number(band.high) if isfinite(band.high) else ""
    return Markdown(text.format(value=factor(safety_factor), name=_(band.name), low=low, high=high))


def diameter(
    moment_nmm: float,
    yield_strength_mpa: float,
    safety_factor: float,
    notation: Notation = PLAIN,
    inner_diameter_mm: float = 0,
) -> Markdown:
    """The outer diameter that has this safety factor."""
    formula = fraction(rf"32\,{notation.factor}\,M", r"\pi S_y")
    numbers = fraction(
        product("32", tex(factor(safety_factor)), tex(abs(moment_nmm), "N.mm")),
        product(r"\pi", tex(yield_strength_mpa, "MPa")),
    )
    result = strength.required_diameter(moment_nmm, yield_strength_mpa, safety_factor)
    roots = (rf"\sqrt[3]{{{cubed}}}" for cubed in (formula, numbers))
    if not inner_diameter_mm:
        return Markdown(working(["D", *roots, tex(result, "mm")]))
    outer = strength.required_diameter(
        moment_nmm, yield_strength_mpa, safety_factor, inner_diameter_mm
    )
    return Markdown(
        working(["D_s", *roots, tex(result, "mm")]),
        _(
            "That is for a solid shaft. With the bore of {bore}, solving $D^4 - d^4 = D_s^3 D$ by"
            " trial gives an outer diameter of {outer}.",
            bore=quantity(inner_diameter_mm, "mm"),
            outer=quantity(outer, "mm"),
        ),
    )


def heaviest_passenger(case: Case) -> Markdown:
    """The passenger at whom the factor falls to the target, or why there is none."""
    model, symbol = case.model, case.notation.factor
    target, limit = number(model.target_safety_factor), model.max_passenger_mass_kg
    if limit is None:
        return Markdown(_no_limit(case, target))
    wheel, load = case.notation.wheel(model.wheel), tex(model.axle_load_n, "N")
    allowed, rate = tex(model.allowed_load_n, "N"), tex(model.load_per_passenger_kg, "N/kg")
    ratio = fraction(tex(factor(model.safety_factor)), tex(target))
    spare = fraction(signed_sum([(1, allowed), (-1, load)]), rate)
    return Markdown(
        _(
            "Each kilogram on the seat adds {rate} to the load on this wheel. For a safety factor"
            " of {target}, the greatest load and the greatest mass on the seat are:",
            rate=f"$k = {rate}$",
            target=f"${symbol}^* = {tex(target)}$",
        ),
        working(
            [
                r"R_{\max}",
                wheel + fraction(symbol, f"{symbol}^*"),
                product(load, ratio),
                allowed,
            ],
            [
                r"m_{\max}",
                "m + " + fraction(rf"R_{{\max}} - {wheel}", "k"),
                f"{tex(model.passenger_mass_kg, 'kg')} + {spare}",
                tex(round(limit, 2), "kg"),
            ],
        ),
        _(
            "The heaviest passenger for a safety factor of {target} is **{mass}**.",
            target=target,
            mass=quantity(round(limit, 2), "kg"),
        ),
    )


def _no_limit(case: Case, target: str) -> str:
    model = case.model
    empty = model.factor_with(0)
    if model.load_per_passenger_kg <= 0:
        return _("A heavier passenger adds no load to this wheel, so **no mass is the limit**.")
    if empty and empty < model.target_safety_factor:
        return _(
            "Even with an empty seat the safety factor is only {empty}, so **no passenger** is"
            " light enough for a factor of {target}.",
            empty=factor(empty, [model.target_safety_factor]),
            target=target,
        )
    return _(
        "A wheel lifts off before the safety factor reaches {target}, so **no mass is the limit**.",
        target=target,
    )
