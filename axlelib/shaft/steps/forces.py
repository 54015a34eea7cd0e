"""The forces that each part puts on the shaft."""

from collections.abc import Iterator

from axlelib.digits import number, quantity
from axlelib.display.algebra import Expression, Quantity, of_angle, total, worked
from axlelib.display.markup import Markdown, NextResult, working
from axlelib.display.plain_function import formula_of
from axlelib.display.table import Column, Table, number_column
from axlelib.language import _, in_a_list
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.parts import DrivePart, Force, Gear, Mounted, Pulley, Sprocket, Wheel
from axlelib.shaft.mechanics.planes import HORIZONTAL, VERTICAL
from axlelib.shaft.names import capitalised, in_plane, part_name, pull_symbol
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet, as_given
from axlelib.shaft.steps.belts import about_the_ratio, given_tensions, tensions_from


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
    paragraphs, rows = list[str](), []
    for n, part in enumerate(shaft.mounted, start=1):
        name = capitalised(part_name(part, n))
        components_n = part.components_n(shaft.design_torque_nmm)
        rows.append((name, part.at_mm, *components_n, n))
        if not isinstance(part, Force):
            first, *rest = _forces_of(part, n, shaft)
            paragraphs.append(NextResult(_("The forces of {part}", part=part_name(part, n))))
            paragraphs += [f"**{name}.** {first}", *rest, *_resolved(part, n, shaft)]
    is_loaded = {name: plane.is_loaded for name, plane in shaft.planes.items()}
    vertical = _("Vertical") if is_loaded[VERTICAL] else ""
    horizontal = _("Horizontal") if is_loaded[HORIZONTAL] else ""
    table = Table.of(
        rows,
        _("The force of each part, with the way that it acts."),
        part=Column(_("Part")),
        position_mm=number_column("$x$", "mm"),
        down_n=_component_column(vertical, VERTICAL, _("down"), _("up")),
        forward_n=_component_column(horizontal, HORIZONTAL, _("forward"), _("backward")),
        number=Column(""),
    )
    lead = _("The table below gathers the forces.")
    return Markdown(*paragraphs, NextResult(_("All the forces")), lead, table.markdown())


def _forces_of(part: DrivePart, n: int, shaft: Shaft) -> Iterator[str]:
    """The sentences and the equations that give a part's forces, and say which way each acts."""
    pulls = {pull.cause: pull for pull in part.pulls(shaft.design_torque_nmm)}
    size = {
        cause: Quantity(pull_symbol(cause, n), pull.force_n, "N") for cause, pull in pulls.items()
    }
    sheet = ShaftSheet(shaft, in_newtons=True)
    torque: Expression = sheet["torque_nmm"]
    if abs(part.fraction) != 1:
        torque = Quantity("", abs(part.fraction)) * torque

    def rim_force(diameter_mm: float) -> Expression:
        return formula_of(formulas.rim_force, torque, as_given(f"D_{{{n}}}", diameter_mm, "mm"))

    given = shaft.as_given[n - 1]
    gives_the_torque = given is shaft.part_that_gives_the_torque and shaft.correction_factor == 1
    if isinstance(part, Gear) and "tangential" in pulls:
        lead, equations = _("Its tangential force is given."), []
        if not gives_the_torque:
            lead = _("The tangential force is the gear's torque divided by its pitch radius.")
            equations.append(worked(size["tangential"], rim_force(part.diameter_mm)))
        if "radial" in pulls:
            lead += " " + _(
                "The teeth meet at the pressure angle $\\varphi$, so they also push the gears apart"
                " with a radial force:"
            )
            angle = as_given(r"\varphi", part.pressure_angle_deg, "deg")
            radial = formula_of(formulas.radial_force, size["tangential"], angle)
            equations.append(worked(size["radial"], radial))
        yield from (lead, working(*equations) if equations else "")
    elif isinstance(given, Pulley) and isinstance(part, Pulley) and "belt" in pulls:
        if gives_the_torque:
            yield _("The sum of the belt's two tensions bends the shaft:")
            (tight, slack, _shown), equations = given_tensions(given), []
        else:
            lead = _(
                "The belt has a tension $S_1$ in its tight side and $S_2$ in its slack side. Their"
                " difference passes the torque, but their sum bends the shaft."
            )
            if shaft.correction_factor != 1 and (given.tight_side_n or given.slack_side_n):
                lead += " " + _("They grow with the correction factor, as the torque does.")
            yield f"{lead} {about_the_ratio(given)}".strip()
            tensions_n = part.tensions_n(shaft.design_torque_nmm)
            tight, slack, equations = tensions_from(given, rim_force(part.diameter_mm), tensions_n)
        yield working(
            *equations, worked(size["belt"], formula_of(formulas.belt_pull, tight, slack))
        )
    elif isinstance(part, Sprocket) and "chain" in pulls:
        yield _("The chain pulls with the sprocket's torque divided by its pitch radius:")
        yield working(worked(size["chain"], rim_force(part.diameter_mm)))
    elif isinstance(part, Wheel) and part.diameter_mm and "drive" in pulls:
        yield _("The road drives the wheel with its torque divided by the radius of its tyre:")
        yield working(worked(size["drive"], rim_force(part.diameter_mm)))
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
        if not (sum_n or shaft.has_two_planes):
            continue
        terms = [
            Quantity(pull_symbol(pull.cause, n), pull.force_n, "N")
            * of_angle(function, as_given("", pull.direction_deg, "deg"))
            for pull in pulls
        ]
        result = Quantity(rf"\Sigma F_{{\text{{{way}}}}}", sum_n, "N")
        equations.append(worked(result, total((1, term) for term in terms)))
    if not equations:
        return
    if shaft.has_two_planes:
        yield _("We resolve these into the two planes. A negative sum acts the opposite way.")
    else:
        yield _("We add these. A negative sum acts the opposite way.")
    yield working(*equations)


def _component_column(heading: str, plane: str, positive: str, negative: str) -> Column:
    def shown(force_n: float, row: dict[str, int]) -> str:
        if not force_n:
            return "0"
        way = positive if force_n > 0 else negative
        return f"${in_plane('F', row['number'], plane)}$ = {quantity(abs(force_n), 'N')} {way}"

    return Column(heading, shown)
