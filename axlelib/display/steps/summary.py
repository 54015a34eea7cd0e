"""A report's headline and its conclusion, both from this run."""

import re
from contextlib import suppress
from math import inf

from axlelib.audit import findings
from axlelib.digits import factor, number, quantity
from axlelib.display.markup import Markdown, boxed, literal
from axlelib.display.steps.passenger import limit_sentence
from axlelib.display.steps.road import governing
from axlelib.display.steps.strength import verdict
from axlelib.display.steps.torsion import torsion_result
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.mechanics.built import CannotFollowError
from axlelib.mechanics.strength import BANDS, safety_band


def summary(case: Case) -> Markdown:
    """Stress, safety factor, safe or not, and whether the paper agrees."""
    torsion = torsion_result(case.torsion) if case.has_torsion else ""
    paper = _departure(case) or findings(case.vehicle.id).conclusion
    return Markdown(boxed(f"{result(case)} {torsion}".strip(), paper))


def road_summary(case: Case) -> Markdown:
    """The same for any motorcycle, with the case that governs on the road."""
    vehicle = case.vehicle
    lead = _(
        "**{name}**, {part}, parked.", name=literal(vehicle.name), part=literal(_(vehicle.part))
    )
    byline = " · ".join(filter(None, [vehicle.name, vehicle.author]))
    return Markdown(
        boxed(f"{lead} {result(case)}", governing(case.road), _departure(case)), byline=byline
    )


def conclusion(case: Case) -> Markdown:
    """The answer to each thing that was to be found."""
    model, peak = case.model, case.model.axle.peak_moment
    points = [
        _(
            "The wheel's load is {load}. The bending moment peaks at {moment}, {where} from the"
            " left end.",
            load=quantity(model.axle_load_n, "N"),
            moment=quantity(abs(peak.value), "N.mm"),
            where=quantity(peak.at, "mm"),
        ),
        result(case),
    ]
    with suppress(CannotFollowError):
        points.append(limit_sentence(model))
    points += [torsion_result(case.torsion)] if case.has_torsion else []
    points += [governing(case.road)] if case.has_road else []
    listed = "\n".join(f"{n}. {point}" for n, point in enumerate(points, start=1))
    return Markdown(listed, _departure(case))


def result(case: Case) -> str:
    model = case.model
    if model.safety_factor == inf:
        return str(verdict(inf))
    mass, stress = (
        quantity(model.passenger_mass_kg, "kg"),
        quantity(model.bending_stress_mpa, "MPa"),
    )
    if not model.is_by_the_book or not model.takes_the_passenger:
        lead = _("As this notebook works it, the stress peaks at **{stress}**.", stress=stress)
    else:
        lead = _(
            "With a passenger of {mass}, the bending stress in this {size} shaft peaks at"
            " **{stress}**.",
            mass=mass,
            size=quantity(model.diameter_mm, "mm"),
            stress=stress,
        )
    return f"{lead} {safe_or_not(model.safety_factor, model.target_safety_factor)}"


def safe_or_not(value: float, target: float) -> str:
    """Safe means that the factor meets the target; its band says for what load."""
    band = safety_band(value)
    if band == BANDS[0]:
        text = _(
            "The shaft is **not safe** for any load of this size: at a safety factor of"
            " **{value}**, the steel yields."
        )
    elif band == BANDS[1] and value < target:
        text = _(
            "The shaft is **not safe**, even for a static load: its safety factor of **{value}**"
            " is short of the target of {target}."
        )
    elif band == BANDS[1]:
        text = _(
            "The shaft is **safe** only by the low target of {target}: its safety factor of"
            " **{value}** is below the band for a static load."
        )
    elif value >= target:
        text = _(
            "The shaft is **safe** for {load}: its safety factor of **{value}** meets the target"
            " of {target}."
        )
    elif band == safety_band(target):
        text = _(
            "The shaft is **not safe** by the target of {target}, though its safety factor of"
            " **{value}** is enough for {load}."
        )
    else:
        text = _(
            "The shaft is **not safe** for {wanted}: its safety factor of **{value}** is short of"
            " the target of {target}, and is enough only for {load}."
        )
    load, wanted = (re.sub(", (.*)", r" (\1)", _(one.name)) for one in (band, safety_band(target)))
    return text.format(
        value=factor(value, [target]), target=number(target), load=load, wanted=wanted
    )


def _departure(case: Case) -> str:
    names = {
        "inputs": _("its inputs"),
        "weights": _("the weights"),
        "loads": _("the loads on the axle"),
        "supports": _("the supports"),
        "formula": _("a formula"),
        "torsion": _("Sularso's method"),
    }
    edits = ["inputs"] * bool(case.changed and not case.has_road) + case.edits
    what = ", ".join(names[edit] for edit in edits)
    if not edits:
        return ""
    if case.has_road:
        return _("The notebook's cells **depart from the table of inputs** in: {what}.", what=what)
    return _(
        "This run **departs from the paper** in: {what}. The section on the paper keeps to the"
        " paper's own inputs.",
        what=what,
    )
