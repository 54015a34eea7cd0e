"""The design torque, and the forces that each part puts on the shaft."""

from collections.abc import Iterator
from itertools import groupby

from axlelib.digits import number, quantity, tex
from axlelib.display.algebra import PI, Expression, Quantity, constant, of_angle, total, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.steps.torsion import sularsos_torque
from axlelib.display.table import Column, Table, number_column
from axlelib.language import _, in_a_list
from axlelib.shaft.mechanics.loading import SULARSO
from axlelib.shaft.mechanics.parts import DrivePart, Force, Gear, Mounted, Pulley, Sprocket, Wheel
from axlelib.shaft.mechanics.planes import HORIZONTAL, VERTICAL
from axlelib.shaft.names import in_plane, part_name, pull_symbol
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.steps.symbols import as_given, as_moment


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
    design, factor = _torque(shaft), as_given("f_c", shaft.correction_factor)
    if not shaft.power_kw and shaft.correction_factor == 1:
        yield _("The design torque is given: {torque}.", torque=f"$T = {design.tex()}$")
    elif not shaft.power_kw:
        yield _("The design torque is the given torque times the correction factor:")
        yield working(worked(design, factor * as_given("T_0", shaft.torque_nmm, "N.mm")))
    elif shaft.method == SULARSO:
        in_kgf = as_moment("T", design.value, shaft)
        yield _(
            "Sularso multiplies the power by a correction factor, to get the *design power*. His"
            " formula takes that in kW and the speed in rpm, and gives the design torque in kgf·mm:"
        )
        speed = as_given("n", shaft.speed_rpm, "rpm")
        yield working(*sularsos_torque(shaft.power_kw, shaft.correction_factor, speed, in_kgf))
        if shaft.planes:
            yield _("The statics below is in newtons, so we convert it:")
            gravity = as_given("", shaft.gravity_m_s2, "N/kgf")
            yield working(worked(design, in_kgf * gravity, with_symbols=False))
    else:
        power: Expression = as_given("P", shaft.power_kw, "kW")
        if shaft.correction_factor != 1:
            power = factor * power
        yield _(
            "Power is torque times angular speed, and a speed of $n$ rpm is $2\\pi n / 60$ radians"
            " a second. So with the power in kW, the design torque in N·mm is:"
        )
        speed = as_given("n", shaft.speed_rpm, "rpm")
        yield working(worked(design, 60 * constant("10^6", 1e6) * power / (2 * PI * speed)))


def _torque_along(shaft: Shaft) -> Iterator[str]:
    if not shaft.turns:
        yield _("It passes through the hub, and not through the axle, so it only sets the forces.")
        return
    if not shaft.drive:
        return
    rows = []
    for torque_nmm, alike in groupby(shaft.stretches, key=lambda one: one.torque_nmm):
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


@about_a_shaft
def forces(shaft: Shaft) -> Markdown:
    """Show the forces that each part puts on the shaft, and their components in the two planes.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.

    Example:
        The chain pulls with 2 × 120,000 / 160 N.

        >>> from axlelib import Coupling, Shaft, Sprocket
        >>> from axlelib.notebook import steps
        >>> sprocket = Sprocket(at_mm=50, share=1, diameter_mm=160, direction_deg=90)
        >>> parts = [sprocket, Coupling(at_mm=200, share=-1)]
        >>> shaft = Shaft(length_mm=200, supports_mm=[0, 150], torque_nmm=120_000, parts=parts)
        >>> "= 1500" in str(steps.shaft.forces(shaft))
        True
    """
    if not shaft.planes:
        return nothing_to_work(_("No part puts a force on this shaft."))
    paragraphs, rows = [], []
    for n, part in enumerate(shaft.mounted, start=1):
        name = part_name(part, n)
        name = name[0].upper() + name[1:]
        components_n = part.components_n(shaft.design_torque_nmm)
        rows.append((name, part.at_mm, *components_n, n))
        if not isinstance(part, Force):
            first, *rest = _forces_of(part, n, shaft)
            paragraphs += [f"**{name}.** {first}", *rest, *_resolved(part, n, shaft)]
    table = Table.of(
        rows,
        _("The force of each part in each plane, with the way that it acts."),
        part=Column(_("Part")),
        position_mm=number_column("$x$", "mm"),
        down_n=_component_column(_("Vertical"), VERTICAL, _("down"), _("up")),
        forward_n=_component_column(_("Horizontal"), HORIZONTAL, _("forward"), _("backward")),
        number=Column(""),
    )
    lead = _("The table below gathers the forces in each plane.")
    return Markdown(*paragraphs, lead, table.markdown())


def _torque(shaft: Shaft) -> Quantity:
    return Quantity("T", shaft.design_torque_nmm, "N.mm")


def _forces_of(part: DrivePart, n: int, shaft: Shaft) -> Iterator[str]:
    """The sentences and the equations that give a part's forces, and say which way each acts."""
    pulls = {pull.cause: pull for pull in part.pulls(shaft.design_torque_nmm)}
    size = {
        cause: Quantity(pull_symbol(cause, n), one.force_n, "N") for cause, one in pulls.items()
    }
    rim: Expression = 2 * _torque(shaft)
    if abs(part.share) != 1:
        rim = 2 * Quantity("", abs(part.share)) * _torque(shaft)
    rim /= as_given(f"D_{{{n}}}", getattr(part, "diameter_mm", 0), "mm")
    if isinstance(part, Gear) and "tangential" in pulls:
        yield _(
            "The tangential force is the gear's torque divided by its pitch radius. The teeth meet"
            " at the pressure angle $\\varphi$, so they also push the gears apart with a radial"
            " force:"
        )
        equations = [worked(size["tangential"], rim)]
        if "radial" in pulls:
            angle = as_given(r"\varphi", part.pressure_angle_deg, "deg")
            equations.append(worked(size["radial"], size["tangential"] * of_angle("tan", angle)))
        yield working(*equations)
    elif isinstance(part, Pulley) and "belt" in pulls:
        tight_n, slack_n = part.tensions_n(shaft.design_torque_nmm)
        tight, slack = Quantity("S_1", tight_n, "N"), Quantity("S_2", slack_n, "N")
        difference, ratio = Quantity("", tight_n - slack_n, "N"), as_given("k", part.tension_ratio)
        yield _(
            "The belt has a tension $S_1$ in its tight side and $S_2$ in its slack side, with the"
            " ratio $k$. Their difference passes the torque, but their sum bends the shaft:"
        )
        net = Quantity("S_1 - S_2", difference.value, "N")
        yield working(
            worked(net, rim),
            worked(slack, net / (ratio - 1)),
            worked(tight, ratio * slack),
            worked(size["belt"], tight + slack),
        )
    elif isinstance(part, Sprocket) and "chain" in pulls:
        yield _("The chain pulls with the sprocket's torque divided by its pitch radius:")
        yield working(worked(size["chain"], rim))
    elif isinstance(part, Wheel) and "drive" in pulls:
        yield _("The road drives the wheel with its torque divided by the radius of its tyre:")
        yield working(worked(size["drive"], rim))
    if not pulls:
        yield _("It puts no force across the shaft.")
        return
    ways = [
        f"${size[cause].symbol} = {size[cause].tex()}$ {_way(pull.direction_deg)}"
        for cause, pull in pulls.items()
    ]
    if shaft.turns:
        yield _("It loads the shaft with {forces}.", forces=in_a_list(ways))
    else:
        yield _("It loads the hub with {forces}.", forces=in_a_list(ways))


def _way(direction_deg: float) -> str:
    ways = {0.0: _("down"), 90.0: _("forward"), 180.0: _("up"), 270.0: _("backward")}
    otherwise = _("in the direction {angle}", angle=f"{number(direction_deg, 6)}°")
    return ways.get(direction_deg % 360, otherwise)


def _resolved(part: Mounted, n: int, shaft: Shaft) -> Iterator[str]:
    """Resolve a part's forces into the two planes, unless each has a plane to itself."""
    pulls = part.pulls(shaft.design_torque_nmm)
    is_oblique = any(pull.down_n and pull.forward_n for pull in pulls)
    share_a_plane = len({bool(pull.down_n) for pull in pulls}) < len(pulls)
    if not (is_oblique or share_a_plane):
        return
    equations = []
    sums_n = part.components_n(shaft.design_torque_nmm)
    for function, way, sum_n in zip(("cos", "sin"), (_("down"), _("forward")), sums_n, strict=True):
        terms = [
            Quantity(pull_symbol(pull.cause, n), pull.force_n, "N")
            * of_angle(function, as_given("", pull.direction_deg, "deg"))
            for pull in pulls
        ]
        result = Quantity(rf"\Sigma F_{{\text{{{way}}}}}", sum_n, "N")
        equations.append(worked(result, total((1, term) for term in terms)))
    yield _("We resolve these into the two planes. A negative sum acts the opposite way.")
    yield working(*equations)


def _component_column(heading: str, plane: str, positive: str, negative: str) -> Column:
    def shown(force_n: float, row: dict[str, int]) -> str:
        if not force_n:
            return "0"
        way = positive if force_n > 0 else negative
        return f"${in_plane('F', row['number'], plane)}$ = {quantity(abs(force_n), 'N')} {way}"

    return Column(heading, shown)
