"""The twist of a shaft."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from axlelib.digits import number, tex
from axlelib.display.algebra import Expression, Quantity, total, worked
from axlelib.display.markup import Markdown, working
from axlelib.language import _
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.sections import Section
from axlelib.shaft.mechanics.stresses import TWIST
from axlelib.shaft.recording import about_a_shaft, nothing_to_work
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet, as_given
from axlelib.shaft.steps.sizing import size_chosen
from axlelib.shaft.verdict import against_limits, sized

USUAL_TWIST_DEG_PER_M = 0.25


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
    chosen, shaft = size_chosen(shaft, TWIST), sized(shaft)
    if not (shaft.twists and ShaftSheet(shaft).has("twist_deg_per_m")):
        return nothing_to_work(_("The twist of this shaft is not worked."))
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
    sheet = ShaftSheet(shaft, shaft.most_twisted)
    rate = replace(sheet["twist_deg_per_m"], unit="deg")
    in_a_metre = sheet.formula(formulas.twist, twisted_length_mm=Quantity("L", 1000, "mm"))
    paragraphs = [
        chosen,
        lead,
        *_whole_twist(shaft),
        _("At the greatest rate in this shaft, one metre would twist by:"),
        working(worked(rate, in_a_metre, with_symbols=not shaft.twist)),
    ]
    outcome = " ".join(against_limits(shaft, "twist", "twist_per_metre")) or _(
        "No limit is given, so the twist is not in the verdict. For comparison, Sularso allows"
        " {rate}° a metre in ordinary machinery.",
        rate=number(USUAL_TWIST_DEG_PER_M),
    )
    return Markdown(*paragraphs, outcome)


def _whole_twist(shaft: Shaft) -> Iterator[str]:
    if not shaft.twist:
        return
    stretches, angles_deg = shaft.twist
    way = 1 if sum(angles_deg) > 0 else -1
    equations, angles = [], list[Quantity]()
    runs = groupby(stretches, key=lambda stretch: (stretch.torque_nmm, stretch.diameter_mm))
    alike = [[*run] for _torque_and_diameter, run in runs]
    for n, run in enumerate(alike, start=1):
        section = Section(None, "", 0, way * run[0].torque_nmm, run[0].diameter_mm)
        length = Quantity("L", sum(stretch.length_mm for stretch in run), "mm")
        degrees = shaft.twist_deg_along(section, length.value)
        angles.append(Quantity(rf"\theta_{{{n}}}" if len(alike) > 1 else r"\theta", degrees, "deg"))
        formula = ShaftSheet(shaft, section).formula(formulas.twist, twisted_length_mm=length)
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


def diameter_from_the_twist(shaft: Shaft, check: str) -> Expression | None:
    """The formula for the diameter that a limit on the twist needs, if one torque causes it."""
    stretches = shaft.twist.stretches if shaft.twist else []
    if shaft.steps or check not in ("twist", "twist_per_metre"):
        return None
    if check == "twist" and len({stretch.torque_nmm for stretch in stretches}) > 1:
        return None
    section, length_mm, limit_deg = shaft.most_twisted, 1000.0, shaft.max_twist_deg_per_m
    if check == "twist":
        length_mm, limit_deg = sum(stretch.length_mm for stretch in stretches), shaft.max_twist_deg
        section = replace(section, torque_nmm=abs(stretches[0].torque_nmm))
    return ShaftSheet(shaft, section).formula(
        formulas.diameter_for_a_twist,
        twisted_length_mm=Quantity("L", length_mm, "mm"),
        limit_deg=as_given(r"\theta", limit_deg or 0, "deg"),
    )
