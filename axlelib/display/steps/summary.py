"""A report's opening: the result in a few lines."""

from axlelib.audit import findings
from axlelib.display.markup import Markdown, boxed, literal
from axlelib.display.numbers import quantity
from axlelib.display.steps.road import governing
from axlelib.display.steps.strength import verdict
from axlelib.display.steps.torsion import torsion_result
from axlelib.inputs.case import Case
from axlelib.language import _


def summary(case: Case) -> Markdown:
    """Stress, safety factor and band, and whether the paper's conclusion holds."""
    torsion = torsion_result(case.torsion) if case.has_torsion else ""
    paper = findings(case.vehicle.id).conclusion
    if case.changed:
        paper += " " + _("That is at the paper's own inputs, which this run changes.")
    return Markdown(boxed(f"{result(case)} {torsion}".strip(), paper))


def road_summary(case: Case) -> Markdown:
    """The same for any motorcycle, with the case that governs on the road."""
    vehicle = case.vehicle
    lead = _(
        "**{name}**, {part}, parked.", name=literal(vehicle.name), part=literal(_(vehicle.part))
    )
    byline = " · ".join(filter(None, [vehicle.name, vehicle.author]))
    return Markdown(boxed(f"{lead} {result(case)}", governing(case.road)), byline=byline)


def result(case: Case) -> str:
    model = case.model
    stress = _(
        "With a passenger of {mass}, the bending stress in this {size} shaft peaks at"
        " **{stress}**.",
        mass=quantity(model.passenger_mass_kg, "kg"),
        size=quantity(model.diameter_mm, "mm"),
        stress=quantity(model.bending_stress_mpa, "MPa"),
    )
    return f"{stress} {verdict(model.safety_factor)}"
