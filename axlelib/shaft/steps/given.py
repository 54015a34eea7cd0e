"""The tables of a shaft's inputs and of its parts."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import MISSING, fields
from typing import Any

from axlelib.digits import number, quantity, unit_text
from axlelib.display.markup import Markdown, boxed, literal
from axlelib.display.recording import warning_of
from axlelib.display.steps.input_tables import about_the_steel
from axlelib.display.table import Column, Table
from axlelib.inputs.parameters import PASSENGER, Parameter
from axlelib.language import _, decimal_mark
from axlelib.records import INPUTS, OutputRecord
from axlelib.shaft.file.notices import notices_of, unused_keys
from axlelib.shaft.file.reading import ShaftFile
from axlelib.shaft.mechanics.formulas import EQUIVALENT_STEADY, SULARSO
from axlelib.shaft.mechanics.loading import LoadedShaft
from axlelib.shaft.mechanics.parts import Part
from axlelib.shaft.names import (
    as_typed,
    capitalised,
    choice_name,
    file_of,
    is_typed_in_kgf,
    kind_of_notch,
    kind_of_part,
    part_name,
)
from axlelib.shaft.quantities import PART_KEYS, SHAFT_KEYS, SHAFT_RESULTS, SULARSOS_STRENGTH
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet


@about_a_shaft
def given(shaft: Shaft) -> Markdown:
    """Show a table of the shaft's inputs, and a table of its parts.

    An input that is not the file's own is in bold, and so is a part that a cell has added.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> "| Torque | $T$ | 50000 |" in str(steps.shaft.given(Shaft(torque_nmm=50_000)))
        True
    """
    file = file_of(shaft)
    notices = [*notices_of(shaft, file)]
    lead = _("**Given:** the table below lists the inputs.")
    if file.is_the_lesson:
        lead += " " + _("The column “Parameter” has the name of each in the shaft file.")
    paragraphs = [lead, _inputs(shaft).markdown(), " ".join(_notes(shaft))]
    if shaft.parts:
        lead = _("The table below lists the parts.")
        if any(getattr(part, "share", None) for part in shaft.parts):
            lead += " " + _("A share is the fraction of the torque that enters (+) or leaves (−).")
        if any(hasattr(part, "direction_deg") for part in shaft.parts):
            lead += " " + _(
                "A direction is an angle round the shaft: 0° is down, 90° is forward and 180° is"
                " up."
            )
        paragraphs += [lead, table_of_parts(shaft.parts, file).markdown()]
    step = Markdown(*paragraphs, " ".join(_about_the_parts(shaft)), boxed(*map(str, notices)))
    # A report names any other parameter that nothing reads.
    names = *SHAFT_KEYS, PASSENGER, *file.misspelt
    step.record = OutputRecord(made_from=INPUTS, shows=dict.fromkeys(names, ""))
    return warning_of(step, notices)


def _inputs(shaft: Shaft) -> Table:
    file, rows = file_of(shaft), []
    not_shown = unused_keys(shaft) | {"inner_diameter_mm", "correction_factor", "gravity_m_s2"}
    symbols = {name: key.symbol for name, key in SHAFT_KEYS.items()}
    if not (shaft.has_static_stresses or shaft.fatigue_line == EQUIVALENT_STEADY):
        not_shown.add("method")
    if shaft.method == SULARSO:
        not_shown -= {"gravity_m_s2"}
        also = [symbols["tensile_strength_mpa"]] if shaft.has_fatigue else []
        symbols["tensile_strength_mpa"] = ", ".join([*also, SULARSOS_STRENGTH])
    if not shaft.has_a_mean_stress:
        not_shown.add("fatigue_line")
    if shaft.is_an_overhang:
        symbols["supports_mm"] = "A"
    if shaft.correction_factor == 1:
        symbols["torque_nmm"] = SHAFT_RESULTS["torque_nmm"].symbol
    for name, key in SHAFT_KEYS.items():
        if name == "inner_diameter_mm" and shaft.bore_ratio:
            continue
        value = getattr(shaft, name, file.values.get(name))
        own = file.was.get(name, file.values.get(name, key.default))
        is_changed = bool(file.values) and value != own
        is_default = value == key.default and name not in file.values
        if not is_changed and (value is None or (is_default and name in not_shown)):
            continue
        label, shown, unit = _(key.label), _shown(value, key), key.unit
        note = _("default") if is_default else literal(as_typed(shaft, name))
        if value and is_typed_in_kgf(shaft, name):
            in_kgf = ShaftSheet(shaft).quantity(name, value)
            shown, unit = number(in_kgf.value, 6), in_kgf.unit
            if re.fullmatch(r"(?i)[\d., ]+kgf?\W*mm\W*2?²?", as_typed(shaft, name)):
                note = ""
        if is_changed:
            before = quantity(own, key.unit) if own and unit != key.unit else _shown(own, key)
            was = _("was {value}", value=before)
            label, shown, note = (
                f"**{label}**",
                f"**{shown}**",
                "; ".join(filter(None, [note, was])),
            )
        maths = f"${symbols[name]}$" if symbols[name] else ""
        rows.append([label, maths, f"`{name}`", shown, unit_text(unit), note])
    return Table.of(
        rows,
        _("The inputs."),
        input=Column(_("Input")),
        symbol=Column(_("Symbol")),
        parameter=Column(_("Parameter") if file.is_the_lesson else ""),
        value=Column(_("Value"), side="r"),
        unit=Column(_("Unit")),
        note=Column(_("Note") if any(row[-1] for row in rows) else ""),
    )


def _shown(value: Any, key: Parameter) -> str:
    if value is None or value == ():
        return _("none")
    if isinstance(value, tuple):
        gap = "; " if decimal_mark() == "," and not key.choices else ", "
        return gap.join(_shown(item, key) for item in value)
    if isinstance(value, str):
        return choice_name(value) if value in key.choices else literal(value)
    return number(value, 6)


def _notes(shaft: Shaft) -> Iterator[str]:
    if name := file_of(shaft).values.get("material"):
        yield about_the_steel(name, shaft.yield_strength_mpa, shaft.tensile_strength_mpa)


def table_of_parts(parts: Sequence[Part], file: ShaftFile) -> Table:
    in_the_file, layout = [*file.parts], LoadedShaft(parts=parts)
    named: list[tuple[str, Part]] = [
        (part_name(part, n), part) for n, part in enumerate(layout.as_given, start=1)
    ]
    named += [(kind_of_part(step), step) for step in layout.steps]
    named += [(kind_of_notch(notch.kind), notch) for notch in layout.notches]
    rows, caption = [], _("The parts.")
    for name, part in named:
        name = capitalised(name)
        if part in in_the_file:
            in_the_file.remove(part)
        else:
            name = f"**{name}**"
            caption = _("The parts. Those in bold are not in the file, but come from a cell.")
        rows.append([name, part.at_mm, "; ".join(_details(part, file)) or "–"])
    return Table.of(
        rows,
        caption,
        part=Column(_("Part")),
        position_mm=Column("$x$ (mm)", lambda at_mm, _row: number(at_mm, 6), "r"),
        details=Column(_("Given")),
    )


def _details(part: Part, file: ShaftFile) -> Iterator[str]:
    """Each of a part's values, but for its place and any zero that is only a default."""
    for field in fields(part):
        value = getattr(part, field.name)
        is_left_out = not value and field.default is not MISSING and value == field.default
        if field.name in ("at_mm", "from_mm", "kind") or is_left_out:
            continue
        key = PART_KEYS[field.name]
        gap = "" if key.unit == "deg" else "\u00a0"
        shown = f"{'+' if field.name == 'share' and value > 0 else ''}{number(value, 6)}"
        label = _(key.label)
        text = f"{label[0].lower()}{label[1:]} {shown}{gap}{unit_text(key.unit)}".strip()
        typed = file.as_typed.get((field.name, part))
        yield f"{text} ({literal(typed)})" if typed else text


def _about_the_parts(shaft: Shaft) -> Iterator[str]:
    file = file_of(shaft)
    for load in (load for load in file.borrowed_loads if load.part in shaft.parts):
        yield _(
            "The load of the wheel at {place} is that on the {wheel} wheel of {vehicle}, parked"
            " with a passenger of {mass}.",
            place=quantity(load.part.at_mm, "mm"),
            wheel=_(load.wheel),
            vehicle=literal(load.vehicle_name),
            mass=quantity(load.passenger_mass_kg, "kg"),
        )
    for part in (part for part in file.parts if part not in shaft.parts):
        yield _(
            "A cell leaves out or replaces the file's {part} at {place}.",
            part=kind_of_part(part),
            place=quantity(0 if part.at_mm is None else part.at_mm, "mm"),
        )
