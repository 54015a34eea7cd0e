"""The design torque, and how much of it each length of the shaft carries."""

from collections.abc import Iterator
from itertools import groupby

from axlelib.digits import tex
from axlelib.display.algebra import Expression, Quantity, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.plain_function import formula_of
from axlelib.display.table import Table, number_column
from axlelib.language import _
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.loading import LoadedShaft
from axlelib.shaft.mechanics.parts import Gear, Pulley
from axlelib.shaft.names import is_typed_in_kgf, part_name, pull_symbol
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet, as_given
from axlelib.shaft.steps.belts import about_the_ratio, given_tensions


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
    in_kgf, is_in_kgf = ShaftSheet(shaft)["torque_nmm"], is_typed_in_kgf(shaft, "torque_nmm")
    if shaft.part_that_gives_the_torque:
        own = sheet["torque_nmm" if shaft.correction_factor == 1 else "given_torque_nmm"]
        yield from torque_from_its_part(shaft, own)
    elif not shaft.power_kw and shaft.correction_factor == 1:
        given = in_kgf if is_in_kgf else design
        torque_text = f"$T = {as_given('', given.value, given.unit).tex()}$"
        yield _("The design torque is given: {torque}.", torque=torque_text)
    if not shaft.power_kw and shaft.correction_factor != 1:
        yield _("The design torque is the torque $T_0$ times the correction factor:")
        in_its_unit = ShaftSheet(shaft, in_newtons=not is_in_kgf)
        yield working(in_its_unit.line("torque_nmm", formulas.corrected_torque))
    elif shaft.power_kw and shaft.method == SULARSO:
        is_in_kgf = True
        yield _(
            "Sularso multiplies the power by a correction factor, to get the *design power*. His"
            " formula takes that in kW and the speed in rpm, and gives the design torque in kgf·mm:"
        )
        torque = worked(in_kgf, sheet.formula(formulas.sularsos_torque))
        yield working(sheet.line("design_power_kw"), torque)
    elif shaft.power_kw:
        power: Expression = sheet["power_kw"]
        if shaft.correction_factor != 1:
            power = sheet.formula(formulas.design_power)
        yield _(
            "Power is torque times angular speed, and a speed of $n$ rpm is $2\\pi n / 60$ radians"
            " a second. So with the power in kW, the design torque in N·mm is:"
        )
        yield working(sheet.line("torque_nmm", formulas.torque_from_power, design_power_kw=power))
    if is_in_kgf and shaft.planes:
        yield _("The statics below is in newtons, so we convert it:")
        gravity = as_given("", shaft.gravity_m_s2, "N/kgf")
        yield working(worked(design, in_kgf * gravity, with_symbols=False))


def torque_from_its_part(shaft: LoadedShaft, torque: Quantity) -> Iterator[str]:
    if not isinstance(part := shaft.part_that_gives_the_torque, Gear | Pulley):
        return
    n = shaft.as_given.index(part) + 1
    name, lines = part_name(part, n), list[list[str]]()
    force: Expression
    if isinstance(part, Gear):
        yield _("The torque is the tangential force on {part} times its pitch radius:", part=name)
        force = as_given(pull_symbol("tangential", n), part.tangential_force_n or 0, "N")
    else:
        lead = _(
            "The belt on {part} has a tension $S_1$ in its tight side and $S_2$ in its slack side."
            " The torque is their difference times the pulley's radius.",
            part=name,
        )
        tight, slack, lines = given_tensions(part)
        yield f"{lead} {about_the_ratio(part)}" if lines else lead
        force = tight - slack
    share = Quantity("", abs(part.fraction))
    if share.value != 1:
        yield _("That part passes only a share of the whole, so we divide by that share.")
    diameter = as_given(f"D_{{{n}}}", part.diameter_mm, "mm")
    formula = formula_of(formulas.torque_from_rim_force, force, diameter, share)
    yield working(*lines, worked(torque, formula))


def _torque_along(shaft: Shaft) -> Iterator[str]:
    if not shaft.turns:
        yield _("It passes through the hub, and not through the axle, so it only sets the forces.")
        return
    if len(shaft.drive) < 2:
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
