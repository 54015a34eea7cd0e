"""A report's opening: the result in a few lines, and the table of inputs."""

from itertools import zip_longest

from axlelib.audit import findings
from axlelib.display.language import _
from axlelib.display.markup import Markdown, boxed, literal, table
from axlelib.display.numbers import number, quantity, unit_text
from axlelib.display.steps.strength import verdict
from axlelib.display.steps.torsion import torsion_result
from axlelib.inputs.case import Case
from axlelib.inputs.parameters import BASIC, PARAMETERS, Value


def summary(case: Case) -> Markdown:
    """Stress, safety factor and band, and whether the paper's conclusion holds."""
    model = case.model
    result = _(
        "With a passenger of {mass}, the bending stress in this {size} shaft peaks at"
        " **{stress}**.",
        mass=quantity(model.passenger_mass_kg, "kg"),
        size=quantity(model.diameter_mm, "mm"),
        stress=quantity(model.bending_stress_mpa, "MPa"),
    )
    torsion = torsion_result(case.torsion) if case.has_torsion else ""
    paper = findings(case.vehicle.id).conclusion
    if case.changed:
        paper = _("This run changes the paper's inputs. At the paper's own:") + " " + paper
    return Markdown(boxed(f"{result} {verdict(model.safety_factor)} {torsion}".strip(), paper))


def inputs(case: Case) -> Markdown:
    """Every input, with any that differs from the vehicle's own marked."""
    rows = []
    for name, value in case.values.items():
        parameter = PARAMETERS[name]
        row = [_(parameter.label), f"`{name}`", shown(value), unit_text(parameter.unit)]
        if name in case.changed:
            row[0], row[2] = f"**{row[0]}**", f"**{row[2]}**"
        if case.changed:
            row.append(shown(case.vehicle.values[name]) if name in case.changed else "")
        rows.append(row)
    header = [_("Input"), _("Parameter"), _("Value"), _("Unit")]
    if not case.changed:
        return Markdown(table(_("The inputs, unchanged."), "llrl", header, rows))
    caption = _("The inputs. Those in bold are changed.")
    return Markdown(table(caption, "llrlr", [*header, _("Changed from")], rows))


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
