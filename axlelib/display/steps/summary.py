"""A report's opening: the result in a few lines, and the table of inputs."""

from collections.abc import Sequence
from itertools import zip_longest

from axlelib.audit import findings
from axlelib.display.markup import Markdown, boxed, literal, table
from axlelib.display.numbers import number, quantity, unit_text
from axlelib.display.steps.road import governing
from axlelib.display.steps.strength import verdict
from axlelib.display.steps.torsion import torsion_result
from axlelib.inputs.case import Case
from axlelib.inputs.parameters import ASSUMPTIONS, BASIC, EXTRAS, PARAMETERS, Parameter, Value
from axlelib.inputs.tables import materials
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


def inputs(case: Case) -> Markdown:
    """The inputs of the parked motorcycle, with any that differs from the vehicle's own marked."""
    unused = [p for p in EXTRAS if not case.values.get(p.name) and p.name not in case.changed]
    parameters = [
        p for name in case.values if (p := PARAMETERS[name]) not in (*ASSUMPTIONS, *unused)
    ]
    notes = []
    if name := case.values.get("material"):
        condition = _(materials()[name]["condition"])
        notes.append(_("The steel, {name}, is {condition}.", name=name, condition=condition))
    if "material" in case.values and not case.values["tensile_strength_mpa"]:
        notes.append(
            _(
                "No tensile strength is given, so fatigue uses the yield strength, which errs on"
                " the safe side."
            )
        )
    return Markdown(_table(case, parameters, _("The inputs.")), " ".join(notes))


def assumptions(case: Case) -> Markdown:
    """The inputs for the road, which are assumed unless the student has measured them."""
    carried = [f"{mass.name}_height_mm" for mass in case.model.masses]
    used = [p for p in ASSUMPTIONS if p.name in carried or not p.name.endswith("_height_mm")]
    return Markdown(_table(case, used, _("The assumptions. Any of them may be set in the file.")))


def _table(case: Case, parameters: Sequence[Parameter], caption: str) -> str:
    header = [_("Input"), _("Parameter"), _("Value"), _("Unit")]
    rows = [
        [_(p.label), f"`{p.name}`", shown(case.values[p.name]), unit_text(p.unit)]
        for p in parameters
    ]
    if not any(parameter.name in case.changed for parameter in parameters):
        return table(caption, "llrl", header, rows)
    for row, name in zip(rows, (parameter.name for parameter in parameters), strict=True):
        if name in case.changed:
            row[0], row[2] = f"**{row[0]}**", f"**{row[2]}**"
        row.append(shown(case.vehicle.values[name]) if name in case.changed else "")
    caption += " " + _("Those in bold are changed.")
    return table(caption, "llrlr", [*header, _("Changed from")], rows)


def given(case: Case) -> Markdown:
    """A worksheet's data, two to a row."""
    cells = [
        [_(p.label), f"{shown(case.values[p.name])}\u00a0{unit_text(p.unit)}".strip()]
        for p in BASIC
    ]
    half = (len(cells) + 1) // 2
    rows = [a + b for a, b in zip_longest(cells[:half], cells[half:], fillvalue=["", ""])]
    caption = f"{literal(case.vehicle.name)}, {literal(_(case.vehicle.part))}."
    return Markdown(table(caption, "llll", [_("Input"), _("Value")] * 2, rows))


def shown(value: Value) -> str:
    if value is None:
        return _("none")
    return _(value) if isinstance(value, str) else number(value, digits=10)
