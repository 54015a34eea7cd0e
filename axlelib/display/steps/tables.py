"""Tables of what a calculation is given."""

from collections.abc import Sequence
from itertools import zip_longest

from axlelib.display.markup import Markdown, literal, table
from axlelib.display.numbers import number, unit_text
from axlelib.inputs.case import Case
from axlelib.inputs.parameters import ASSUMPTIONS, BASIC, EXTRAS, PARAMETERS, Parameter, Value
from axlelib.inputs.tables import materials
from axlelib.language import _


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
