"""The slopes and the deflection of a shaft."""

from collections.abc import Iterator

from axlelib.digits import quantity
from axlelib.display.algebra import Expression, Quantity, total, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.table import Table, number_column
from axlelib.language import _
from axlelib.shaft.mechanics.planes import VERTICAL
from axlelib.shaft.mechanics.stiffness import ElasticLine
from axlelib.shaft.mechanics.stresses import DEFLECTION
from axlelib.shaft.names import SUPPORTS, in_plane, where
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.steps.sizing import size_chosen
from axlelib.shaft.steps.statics import resultant_of
from axlelib.shaft.verdict import against_limits, sized

USUAL_SLOPE_RAD = 0.003
_MICRO = 1e6  # Curvatures are printed in millionths.


@about_a_shaft
def deflection(shaft: Shaft) -> Markdown:
    """Show the slope at each support and the greatest deflection, with each step's own stiffness.

    Args:
        shaft: A `Shaft`. If it has no diameter, the first standard size to pass is used.

    Example:
        A load in the middle sags by P L³ / (48 E I), which is 0.1035 mm here.

        >>> from axlelib import Force, Shaft
        >>> from axlelib.notebook import steps
        >>> force = Force(at_mm=100, down_n=1000)
        >>> shaft = Shaft(length_mm=200, supports_mm=[0, 200], diameter_mm=20, parts=[force])
        >>> "0.1035" in str(steps.shaft.deflection(shaft))
        True
    """
    chosen, shaft = size_chosen(shaft, DEFLECTION), sized(shaft)
    if not (shaft.bends and (peak := shaft.peak_deflection)):
        return nothing_to_work(_("The deflection of this shaft is not worked."))
    lines = {
        name: line
        for name, line in shaft.elastic_lines.items()
        if line.plane.beam.peak_moment.value
    }
    paragraphs = [
        text for name, line in lines.items() for text in _in_one_plane(name, line, peak.at)
    ]
    if len(lines) > 1:
        sizes = []
        for n, point in enumerate(() if shaft.is_an_overhang else SUPPORTS):
            slopes = [_slope(name, line, n) for name, line in lines.items()]
            sizes.append((rf"\phi_{point}", slopes))
        sizes.append(
            (r"\delta", [_deflection(name, line, peak.at) for name, line in lines.items()])
        )
        paragraphs += [
            _("**Both planes.** The slopes and the deflections add as vectors:"),
            working(*(resultant_of(symbol, components) for symbol, components in sizes)),
        ]
    size, slope = quantity(peak.value, "mm"), quantity(max(shaft.support_slopes_rad or [0]), "rad")
    closing = [
        _("The greatest deflection is **{size}**, {where}.", size=size, where=where(peak.at))
    ]
    if not shaft.is_an_overhang:
        closing.append(_("The greater slope at a support is **{slope}**.", slope=slope))
    closing += against_limits(shaft, "slope", "deflection")
    if not (shaft.max_slope_rad or shaft.is_an_overhang):
        closing.append(_("No limit on the slope is given, so it is not in the verdict."))
        if shaft.turns:
            usual = quantity(USUAL_SLOPE_RAD, "rad")
            closing.append(_("For comparison, a ball bearing allows at most {slope}.", slope=usual))
    return Markdown(chosen, *paragraphs, " ".join(closing))


def _slope(plane: str, line: ElasticLine, support: int) -> Quantity:
    slope_rad = line.slope_rad(line.supports_mm[support])
    return Quantity(in_plane(r"\phi", SUPPORTS[support], plane), slope_rad, "rad")


def _deflection(plane: str, line: ElasticLine, x_mm: float) -> Quantity:
    return Quantity(in_plane(r"\delta", "", plane), line.deflection_mm(x_mm), "mm")


def _in_one_plane(plane: str, line: ElasticLine, peak_mm: float) -> Iterator[str]:
    rows = [
        (
            bend.stretch.start_mm,
            bend.stretch.end_mm,
            bend.inertia_mm4,
            *(_MICRO * k for k in bend.curvatures),
            bend.end_slope_rad,
            bend.end_deflection_mm,
        )
        for bend in line.bends
    ]
    if plane == VERTICAL:
        lead = _("**The vertical plane.** A deflection is positive downward.")
        caption = _("The vertical plane, as if the left end were held level.")
    else:
        lead = _("**The horizontal plane.** A deflection is positive forward.")
        caption = _("The horizontal plane, as if the left end were held level.")
    yield lead + " " + _("The table below has the sums.")
    yield Table.of(
        rows,
        caption + " " + _("Lengths are in mm, and curvatures in millionths of 1/mm."),
        start_mm=number_column(_("From")),
        end_mm=number_column(_("To")),
        inertia_mm4=number_column("$I$", "mm4"),
        first_curvature=number_column(r"$\kappa_1$"),
        last_curvature=number_column(r"$\kappa_2$"),
        slope_rad=number_column("$u_2$", "rad"),
        deflection_mm=number_column("$y_2$", "mm"),
    ).markdown()
    a_mm, b_mm = line.supports_mm[0], line.supports_mm[-1]
    (y_a, u_a), (y_b, u_b) = line.held_level(a_mm), line.held_level(b_mm)
    tilt, at_a = Quantity("c", line.tilt_rad, "rad"), Quantity("y_A", y_a, "mm")
    span = Quantity("x_B - x_A", b_mm - a_mm, "mm")
    level = Quantity("y", line.held_level(peak_mm)[0], "mm")
    arm: Expression = Quantity("x", peak_mm, "mm")
    if a_mm:
        arm -= Quantity("x_A", a_mm, "mm")
    if peak_mm not in {0, *(bend.stretch.end_mm for bend in line.bends)}:
        yield _(
            "The same formula, over a part of a length, gives {level} {where}.",
            level=f"$y = {level.tex()}$",
            where=where(peak_mm),
        )
    deflection = worked(
        _deflection(plane, line, peak_mm), (level - at_a if y_a else level) + tilt * arm
    )
    if a_mm == b_mm:
        yield _(
            "We tilt that shape by an angle $c$, to make it level at the support. That gives the"
            " deflection {where}, where the whole deflection is greatest:",
            where=where(peak_mm),
        )
        yield working(worked(tilt, total([(-1, Quantity("u_A", u_a, "rad"))])), deflection)
        return
    yield _(
        "We tilt that shape by an angle $c$, to bring both supports to zero. That gives the slopes,"
        " and the deflection {where}, where the whole deflection is greatest:",
        where=where(peak_mm),
    )
    yield working(
        worked(tilt, (at_a - Quantity("y_B", y_b, "mm")) / span),
        worked(_slope(plane, line, 0), Quantity("u_A", u_a, "rad") + tilt),
        worked(_slope(plane, line, 1), Quantity("u_B", u_b, "rad") + tilt),
        deflection,
    )
