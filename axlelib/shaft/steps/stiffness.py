"""The twist of a shaft, and its slopes and deflection."""

from collections.abc import Iterator
from itertools import groupby
from math import hypot

from axlelib.digits import quantity, tex
from axlelib.display.algebra import PI, Expression, Quantity, constant, root, total, worked
from axlelib.display.markup import Markdown, working
from axlelib.display.table import Table, number_column
from axlelib.language import _
from axlelib.mechanics.sularso import TWIST_CONSTANT
from axlelib.shaft.mechanics.loading import SULARSO
from axlelib.shaft.mechanics.planes import VERTICAL
from axlelib.shaft.mechanics.stiffness import ElasticLine
from axlelib.shaft.names import SUPPORTS, in_plane, where
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.results import check_name
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.steps.symbols import as_given, as_moment, as_stress, bore_of
from axlelib.shaft.verdict import sized, value_and_limit

_MICRO = 1e6  # Curvatures are printed in millionths.


@about_a_shaft
def twist(shaft: Shaft) -> Markdown:
    """Show the twist between the two sections that differ most, and the twist in a metre.

    Args:
        shaft: A `Shaft`. If it has no diameter, the first standard size to pass is used.

    Example:
        The twist is 32 × 50,000 × 500 / (π × 20⁴ × 80,000) radians.

        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(torque_nmm=50_000, diameter_mm=20, length_mm=500)
        >>> "1.140" in str(steps.shaft.twist(shaft))
        True
    """
    shaft = sized(shaft)
    if not (shaft.twists and shaft.diameter_mm):
        return nothing_to_work(_("This shaft carries no torque, so it does not twist."))
    if shaft.method == SULARSO:
        lead = _(
            "A length $L$ twists by $TL/(GJ)$ radians, where $J$ is the polar second moment of its"
            " section. Sularso gathers the constants into 584, which gives the angle in degrees."
        )
    else:
        lead = _(
            "A length $L$ twists by $TL/(GJ)$ radians, where $G$ is the shear modulus and $J$ is"
            " the polar second moment of its section. We put in the formula for $J$, and convert"
            " the angle to degrees."
        )
    section = shaft.most_twisted
    rate = Quantity(r"\theta_{\mathrm{m}}", shaft.twist_deg_per_m_at(section), "deg")
    in_a_metre = _twist_of(shaft, section.torque_nmm, 1000, section.diameter_mm)
    paragraphs = [
        lead,
        *_whole_twist(shaft),
        _("At the greatest rate in this shaft, one metre would twist by:"),
        working(worked(rate, in_a_metre, with_symbols=not shaft.twist)),
    ]
    outcome = " ".join(_against_limits(shaft, "twist", "twist_per_metre")) or _(
        "No limit is given, so the twist is not in the verdict. For comparison, Sularso allows"
        " 0.25° a metre in ordinary machinery."
    )
    return Markdown(*paragraphs, outcome)


def _twist_of(
    shaft: Shaft, torque_nmm: float, length_mm: float, diameter_mm: float | None
) -> Expression:
    fourth = as_given("d", diameter_mm, "mm") ** 4
    if shaft.inner_diameter_mm:
        fourth -= bore_of(shaft) ** 4
    loading = as_moment("T", torque_nmm, shaft) * Quantity("L", length_mm, "mm")
    modulus = as_stress("G", 1000 * shaft.shear_modulus_gpa, shaft)
    if shaft.method == SULARSO:
        return TWIST_CONSTANT * loading / (modulus * fourth)
    return constant(r"180^\circ", 180) / PI * (32 * loading / (PI * modulus * fourth))


def _whole_twist(shaft: Shaft) -> Iterator[str]:
    if not shaft.twist:
        return
    stretches, angles_deg = shaft.twist
    way = 1 if sum(angles_deg) > 0 else -1
    equations, angles = [], list[Quantity]()
    alike = [[*run] for _same, run in groupby(stretches, key=lambda one: one[2:])]
    for n, run in enumerate(alike, start=1):
        torque_nmm, diameter_mm = way * run[0].torque_nmm, run[0].diameter_mm or 0
        length_mm = sum(stretch.length_mm for stretch in run)
        degrees = shaft.twist_deg_per_mm(torque_nmm, diameter_mm) * length_mm
        angles.append(Quantity(rf"\theta_{{{n}}}" if len(alike) > 1 else r"\theta", degrees, "deg"))
        formula = _twist_of(shaft, torque_nmm, length_mm, diameter_mm)
        equations.append(worked(angles[-1], formula, with_symbols=n == 1))
    ends = {
        "start": f"$x = {tex(stretches[0].start_mm, 'mm')}$",
        "end": f"$x = {tex(stretches[-1].end_mm, 'mm')}$",
    }
    if len(alike) == 1:
        yield _("The twist is greatest between {start} and {end}:", **ends)
    else:
        yield _(
            "The twist is greatest between {start} and {end}. From left to right, we add the twist"
            " of each length that has its own torque or diameter:",
            **ends,
        )
        whole = Quantity(r"\theta", shaft.twist.degrees, "deg")
        equations.append(worked(whole, total((1, angle) for angle in angles), with_symbols=False))
    yield working(*equations)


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
    shaft = sized(shaft)
    if not (shaft.bends and (peak := shaft.peak_deflection)):
        return nothing_to_work(_("The deflection needs the forces that bend the shaft."))
    lines = {
        name: line for name, line in shaft.elastic_lines.items() if line.beam.peak_moment.value
    }
    paragraphs = [
        text for name, line in lines.items() for text in _in_one_plane(name, line, peak.at)
    ]
    if len(lines) > 1:
        sizes = []
        for n, point in enumerate(SUPPORTS):
            slopes = [_slope(name, line, n) for name, line in lines.items()]
            sizes.append((rf"\phi_{point}", slopes))
        sizes.append(
            (r"\delta", [_deflection(name, line, peak.at) for name, line in lines.items()])
        )
        paragraphs += [
            _("**Both planes.** The slopes and the deflections add as vectors:"),
            working(
                *(
                    worked(Quantity(symbol, hypot(a.value, b.value), a.unit), root(a**2 + b**2))
                    for symbol, (a, b) in sizes
                )
            ),
        ]
    closing = [
        _(
            "The greatest deflection is **{size}**, {where}. The greater slope at a support is"
            " **{slope}**.",
            size=quantity(peak.value, "mm"),
            where=where(peak.at),
            slope=quantity(max(shaft.support_slopes_rad or [0]), "rad"),
        ),
        *_against_limits(shaft, "slope", "deflection"),
    ]
    if not shaft.max_slope_rad:
        closing.append(_("No limit on the slope is given, so it is not in the verdict."))
        if shaft.turns:
            closing.append(_("For comparison, a ball bearing allows 0.001 to 0.003 rad."))
    return Markdown(*paragraphs, " ".join(closing))


def _slope(plane: str, line: ElasticLine, support: int) -> Quantity:
    slope_rad = line.slope_rad(line.beam.reactions[support].at)
    return Quantity(in_plane(r"\phi", SUPPORTS[support], plane), slope_rad, "rad")


def _deflection(plane: str, line: ElasticLine, x_mm: float) -> Quantity:
    return Quantity(in_plane(r"\delta", "", plane), line.deflection_mm(x_mm), "mm")


def _in_one_plane(plane: str, line: ElasticLine, peak_mm: float) -> Iterator[str]:
    rows = [
        (
            *bend.stretch[:2],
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
    a_mm, b_mm = (support.at for support in line.beam.reactions)
    (y_a, u_a), (y_b, u_b) = line.held_level(a_mm), line.held_level(b_mm)
    tilt, at_a = Quantity("c", line.tilt_rad, "rad"), Quantity("y_A", y_a, "mm")
    span = Quantity("x_B - x_A", b_mm - a_mm, "mm")
    level = Quantity("y", line.held_level(peak_mm)[0], "mm")
    arm: Expression = Quantity("x", peak_mm, "mm")
    if a_mm:
        arm -= Quantity("x_A", a_mm, "mm")
    if peak_mm not in {end_mm for bend in line.bends for end_mm in bend.stretch[:2]}:
        yield _(
            "The same formula, over a part of a length, gives {level} {where}.",
            level=f"$y = {level.tex()}$",
            where=where(peak_mm),
        )
    yield _(
        "We tilt that shape by an angle $c$, to bring both supports to zero. That gives the slopes,"
        " and the deflection {where}, where the whole deflection is greatest:",
        where=where(peak_mm),
    )
    yield working(
        worked(tilt, (at_a - Quantity("y_B", y_b, "mm")) / span),
        worked(_slope(plane, line, 0), Quantity("u_A", u_a, "rad") + tilt),
        worked(_slope(plane, line, 1), Quantity("u_B", u_b, "rad") + tilt),
        worked(_deflection(plane, line, peak_mm), (level - at_a if y_a else level) + tilt * arm),
    )


def _against_limits(shaft: Shaft, *names: str) -> Iterator[str]:
    for check in (check for check in shaft.checks if check.name in names):
        if check.passes:
            text = _("The result of {value} is within the limit of {limit}, so **{check} passes**.")
        else:
            text = _("The result of {value} is above the limit of {limit}, so **{check} fails**.")
        value, limit = value_and_limit(shaft, check)
        yield text.format(value=value, limit=limit, check=check_name(check.name))
