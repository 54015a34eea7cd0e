"""Steps for the road: braking, a bump, and all the cases together."""

from axlelib.display.markup import Markdown, fraction, product, signed_sum, table, working
from axlelib.display.numbers import bare, factor, number, quantity, tex
from axlelib.display.results import LOAD_CASES
from axlelib.display.steps.strength import safety_factor
from axlelib.inputs.notation import PLAIN
from axlelib.inputs.tables import standard_diameters_mm
from axlelib.language import _
from axlelib.mechanics.road import Road

_MASS_MOMENT = r"\Sigma m h"


def braking(road: Road) -> Markdown:
    """The load transfer, the forces on this wheel, and when the rear wheel lifts."""
    parked, (up, back) = road.parked, road.braking_forces_n
    a, wheelbase = tex(road.deceleration_m_s2, "m/s2"), tex(parked.wheelbase_mm, "mm")
    moment, transfer = tex(road.mass_moment_kg_mm, "kg.mm"), tex(road.load_transfer_n, "N")
    terms = (product(tex(m.kg, "kg"), tex(road.heights_mm[m.name], "mm")) for m in parked.masses)
    way = 1 if parked.wheel == "front" else -1
    equations = [
        [_MASS_MOMENT, " + ".join(terms), moment],
        [
            r"\Delta R",
            fraction(rf"a\,{_MASS_MOMENT}", "L"),
            fraction(product(a, moment), wheelbase),
            transfer,
        ],
        [
            "R_v",
            signed_sum([(1, PLAIN.wheel(parked.wheel)), (way, r"\Delta R")]),
            signed_sum([(1, tex(parked.axle_load_n, "N")), (way, transfer)]),
            tex(up, "N"),
        ],
    ]
    if parked.wheel == "front":
        mass = tex(sum(mass.kg for mass in parked.masses), "kg")
        squares = rf"\sqrt{{({tex(up, 'N')})^2 + ({tex(back, 'N')})^2}}"
        equations += [
            ["R_h", r"a\,\Sigma m", product(a, mass), tex(back, "N")],
            ["R", r"\sqrt{R_v^2 + R_h^2}", squares, tex(road.cases["braking"].load_n, "N")],
        ]
        lead = _(
            "The front wheel gains that load and takes the whole braking force. The axle is round,"
            " so it bends under their resultant:"
        )
    else:
        lead = _(
            "The rear wheel loses that load and takes no braking force, so this stop eases its"
            " axle. A stop on the rear brake is not modelled."
        )
    lifting = fraction(product(tex(parked.wheel_loads_n["rear"], "N"), wheelbase), moment)
    return Markdown(
        working(*equations[:2]),
        lead,
        working(*equations[2:]),
        _("The rear wheel lifts when it has lost all its load, at a deceleration of:"),
        working(
            [
                r"a_{\max}",
                fraction(rf"{PLAIN.wheel('rear')}\,L", _MASS_MOMENT),
                lifting,
                tex(road.lifting_deceleration_m_s2, "m/s2"),
            ]
        ),
    )


def bump(road: Road) -> Markdown:
    """The wheel's load at a bump."""
    parked = road.parked
    numbers = product(tex(road.bump_factor), tex(parked.axle_load_n, "N"))
    load = tex(road.cases["bump"].load_n, "N")
    return Markdown(working(["R", rf"K\,{PLAIN.wheel(parked.wheel)}", numbers, load]))


def under_load(road: Road, load_n: float) -> Markdown:
    """The stress and the safety factor under another load on the same wheel."""
    parked, stress_mpa = road.parked, road.under(load_n).stress_mpa
    ratio = fraction(tex(load_n, "N"), tex(parked.axle_load_n, "N"))
    formula = r"\sigma_0" + fraction("R", PLAIN.wheel(parked.wheel))
    numbers = product(tex(parked.bending_stress_mpa, "MPa"), ratio)
    return Markdown(
        working([r"\sigma", formula, numbers, tex(stress_mpa, "MPa")]),
        str(safety_factor(parked.yield_strength_mpa, stress_mpa)),
    )


def load_cases(road: Road) -> Markdown:
    """Each case with the smallest standard diameter for it, and the one that governs."""
    target, rows = road.parked.target_safety_factor, []
    for name, case in road.cases.items():
        size = road.least_size_mm(name, standard_diameters_mm())
        results = (
            bare(case.load_n, "N"),
            number(case.stress_mpa),
            factor(case.safety_factor, [target]),
        )
        rows.append([_(LOAD_CASES[name]), *results, number(size) if size else _("none")])
    header = [_("Case"), "$R$ (N)", r"$\sigma$ (MPa)", _("Factor"), _("Standard diameter (mm)")]
    caption = _(
        "The cases, and the smallest standard diameter that has a safety factor of {target} in"
        " each.",
        target=number(target),
    )
    return Markdown(table(caption, "lrrrr", header, rows), governing(road))


def governing(road: Road) -> str:
    """Which case has the lowest factor, and what it asks for."""
    name = min(road.cases, key=lambda name: road.cases[name].safety_factor)
    value, target = road.cases[name].safety_factor, road.parked.target_safety_factor
    sizes = [road.least_size_mm(name, standard_diameters_mm()) for name in road.cases]
    lowest = _(
        "The case that governs is **{case}**, with a safety factor of **{value}**.",
        case=_(LOAD_CASES[name]).lower(),
        value=factor(value, [target]),
    )
    if None in sizes:
        return f"{lowest} " + _("No standard diameter meets the target in every case.")
    return f"{lowest} " + _(
        "The smallest standard diameter that meets the target of {target} in every case is"
        " **{size}**.",
        target=number(target),
        size=quantity(max(filter(None, sizes)), "mm"),
    )
