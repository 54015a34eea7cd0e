"""Tables of what a calculation is given."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import TypeVar

from axlelib.digits import number, quantity, unit_text
from axlelib.display.markup import Markdown, literal
from axlelib.display.recording import rewording, showing_inputs, warning_of
from axlelib.display.table import Column, Table
from axlelib.inputs.case import Case
from axlelib.inputs.engineering_tables import materials
from axlelib.inputs.live_parameters import CheckedCase
from axlelib.inputs.parameters import (
    ASSUMPTIONS,
    BASIC,
    EXTRAS,
    PARAMETERS,
    PILLION_CARGO_AND_BORE,
    Parameter,
    Value,
)
from axlelib.inputs.values import SteelLabel
from axlelib.language import _

_Step = TypeVar("_Step", Markdown, Table)


def inputs(case: Case) -> Markdown:
    """Show a table of the inputs for the parked motorcycle, with their symbols and units.

    An input that is not the vehicle's own is in bold, beside the value that it replaces.

    Args:
        case: What `check_parameters` returned.

    Example:
        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {"passenger_mass_kg": 60})
        >>> "| **60** | kg | 80 |" in str(steps.inputs(vario))
        True
    """
    unused = [p for p in EXTRAS if not case.values.get(p.name) and p.name not in case.changed]
    known = [PARAMETERS[name] for name in case.values]
    parameters = [p for p in known if p not in ASSUMPTIONS and p not in unused]
    notes = []
    if name := case.values.get("material"):
        strengths_mpa = case.values["yield_strength_mpa"], case.values["tensile_strength_mpa"]
        notes.append(about_the_steel(name, *strengths_mpa))
    checks_fatigue = case.has_road and not case.is_outside_the_model
    if checks_fatigue and not case.values["tensile_strength_mpa"]:
        notes.append(
            _(
                "No tensile strength is given, so the check of fatigue uses the yield strength in"
                " its place. That is the lower of the two, so the result errs on the safe side."
            )
        )
    table = _table(case, parameters, _("The inputs."))
    missing = case.missing_parameters if isinstance(case, CheckedCase) else []
    step = Markdown(table.markdown(), " ".join(notes), *(f"**{notice}**" for notice in missing))
    return _with_daggers(warning_of(showing_inputs(step, "inputs", case), missing), table)


def about_the_steel(name: str, yield_mpa: float | None, tensile_mpa: float | None) -> str:
    if not (steel := materials().get(name)):
        return _("The steel is called {name}, and its strengths were typed.", name=literal(name))
    if (steel["yield"], steel["tensile"]) == (yield_mpa, tensile_mpa):
        text = _("The steel is {name}, and it is {condition}.")
    else:
        text = _(
            "The steel is {name}. A strength that was typed takes the place of the usual one,"
            " which is {least} in yield and {most} in tension."
        )
    usual = {"least": quantity(steel["yield"], "MPa"), "most": quantity(steel["tensile"], "MPa")}
    return text.format(name=name, condition=_(steel["condition"]), **usual)


def assumptions(case: Case) -> Table:
    """Show a table of the inputs for the road, which are assumed unless you have set them.

    Args:
        case: What `check_parameters` returned with `road=True`.

    Example:
        Unless you set another factor, a bump doubles the wheel's load.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> steps.assumptions(vario).set_index("input").loc["Bump factor", "value"]
        '2'
    """
    case.require_the_road()
    carried = [f"{mass.name}_height_mm" for mass in case.model.masses]
    used = [p for p in ASSUMPTIONS if p.name in carried or not p.name.endswith("_height_mm")]
    table = _table(
        case,
        used,
        _("The values that are assumed for the road. Any of them may be set in the vehicle file."),
    )
    return _with_daggers(showing_inputs(table, "assumptions", case), table)


def _table(case: Case, parameters: Sequence[Parameter], caption: str) -> Table:
    rows = []
    any_changed = any(p.name in case.changed for p in parameters)
    for p in parameters:
        label, value, was = _(p.label), shown(case.values[p.name]), ""
        if p.name in case.changed:
            label, value = f"**{label}**", f"**{value}**"
            was = shown(case.vehicle.values[p.name])
        symbol = case.notation.target if p.name == "target_safety_factor" else p.symbol
        maths = f"${symbol}$" if symbol else ""
        rows.append([label, maths, f"`{p.name}`", value, unit_text(p.unit), was])
    if any_changed:
        caption += " " + _("Those in bold are changed.")
    return Table.of(
        rows,
        caption,
        input=Column(_("Input")),
        symbol=Column(_("Symbol")),
        parameter=Column(_("Parameter")),
        value=Column(_("Value"), side="r"),
        unit=Column(_("Unit")),
        was=Column(_("Was") if any_changed else "", side="r"),
    )


def _with_daggers(step: _Step, table: Table) -> _Step:
    """The functions come further down, so only the report can tell which inputs they read."""
    note = _(
        "The changed functions may use these in their own way, and a dagger marks any that they do"
        " not read."
    )
    rewording(step, "has-changes", table.caption, f"{table.caption} {note}")
    for name, value in zip(table["parameter"], table["value"], strict=True):
        cells = f"{name} | {value}"
        rewording(step, f"unread-{name.strip('`')}", cells, f"{cells}\u00a0†")
    return step


def given(case: Case) -> Table:
    """Show the data for a worksheet in a compact table, with two inputs to a row.

    Args:
        case: What `check_parameters` returned.

    Example:
        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> first_row = steps.given(vario).iloc[0]
        >>> first_row["input"], "1273" in first_row["value"]
        ('Wheelbase', True)
    """
    cells = [
        [_(p.label), f"{shown(case.values[p.name])}\u00a0{unit_text(p.unit)}".strip()]
        for p in (*BASIC, *PILLION_CARGO_AND_BORE)
        # A position is given only if there is a mass at it.
        if p in BASIC or case.values.get(p.name.replace("position_mm", "mass_kg"))
    ]
    half = (len(cells) + 1) // 2
    name, value = Column(_("Input")), Column(_("Value"))
    rows = [a + b for a, b in zip_longest(cells[:half], cells[half:], fillvalue=["", ""])]
    caption = f"{literal(case.vehicle.name)}, {literal(_(case.part))}."
    return Table.of(rows, caption, input=name, value=value, second_input=name, second_value=value)


def shown(value: Value) -> str:
    """Return an input's value as a table prints it."""
    if value is None:
        return _("none")
    if isinstance(value, SteelLabel):
        return literal(value)
    return _(value) if isinstance(value, str) else number(value, digits=10)
