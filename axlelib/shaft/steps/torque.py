"""The design torque, and how much of it each length of the shaft carries."""

from collections.abc import Iterator
from itertools import groupby

from axlelib.digits import tex
from axlelib.display.algebra import Expression, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.table import Table, number_column
from axlelib.language import _
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet, as_given


@about_a_shaft
def torque(shaft: Shaft) -> Markdown:
    """Show the design torque, and how much of it each length of the shaft carries.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        25 kW at 600 rpm is 25,000 / (20 π) N.m.

        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> "397887" in str(steps.shaft.torque(Shaft(power_kw=25, speed_rpm=600)))
        True
    """
    if not shaft.design_torque_nmm:
        return nothing_to_work(_("This shaft has no torque, so there is nothing to work here."))
    return Markdown(*_design_torque(shaft), *_torque_along(shaft))


def _design_torque(shaft: Shaft) -> Iterator[str]:
    sheet = ShaftSheet(shaft, in_newtons=True)
    design = sheet["torque_nmm"]
    if not shaft.power_kw and shaft.correction_factor == 1:
        yield _("The design torque is given: {torque}.", torque=f"$T = {design.tex()}$")
    elif not shaft.power_kw:
        yield _("The design torque is the given torque times the correction factor:")
        yield working(sheet.line("torque_nmm", formulas.corrected_torque))
    elif shaft.method == SULARSO:
        in_kgf = ShaftSheet(shaft)["torque_nmm"]
        yield _(
            "Sularso multiplies the power by a correction factor, to get the *design power*. His"
            " formula takes that in kW and the speed in rpm, and gives the design torque in kgf·mm:"
        )
        torque = worked(in_kgf, sheet.formula(formulas.sularsos_torque))
        yield working(sheet.line("design_power_kw"), torque)
        if shaft.planes:
            yield _("The statics below is in newtons, so we convert it:")
            gravity = as_given("", shaft.gravity_m_s2, "N/kgf")
            yield working(worked(design, in_kgf * gravity, with_symbols=False))
    else:
        power: Expression = sheet["power_kw"]
        if shaft.correction_factor != 1:
            power = sheet.formula(formulas.design_power)
        yield _(
            "Power is torque times angular speed, and a speed of $n$ rpm is $2\\pi n / 60$ radians"
            " a second. So with the power in kW, the design torque in N·mm is:"
        )
        yield working(sheet.line("torque_nmm", formulas.torque_from_power, design_power_kw=power))


def _torque_along(shaft: Shaft) -> Iterator[str]:
    if not shaft.turns:
        yield _("It passes through the hub, and not through the axle, so it only sets the forces.")
        return
    if not shaft.drive:
        return
    rows = []
    for torque_nmm, alike in groupby(shaft.stretches, key=lambda stretch: stretch.torque_nmm):
        stretches = [*alike]
        start_mm, end_mm = stretches[0].start_mm, stretches[-1].end_mm
        if torque_nmm:
            rows.append((start_mm, end_mm, shaft.share_after(start_mm), abs(torque_nmm)))
    if not rows:
        yield _("It enters and leaves at one place, so no length of the shaft carries it.")
    elif len(rows) == 1 and abs(rows[0][2]) == 1:
        yield _(
            "The shaft carries all of it from {start} to {end}, and none elsewhere.",
            start=f"$x = {tex(rows[0][0], 'mm')}$",
            end=f"$x = {tex(rows[0][1], 'mm')}$",
        )
    else:
        yield _(
            "At any section, the shaft carries the design torque times the sum of the shares to the"
            " left of it (the table below)."
        )
        yield Table.of(
            rows,
            _("The size of the torque in each length of the shaft that has any."),
            start_mm=number_column(_("From"), "mm"),
            end_mm=number_column(_("To"), "mm"),
            shares=number_column(_("Sum of the shares")),
            torque_nmm=number_column(_("Torque"), "N.mm"),
        ).markdown()
