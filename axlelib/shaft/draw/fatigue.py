"""Goodman's diagram for the section of a shaft that is worst in fatigue."""

from axlelib.digits import factor, number
from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.goodman_chart import goodman_chart, mark_cycle, name_strengths
from axlelib.display.draw.style import DASHED, SUPPORT, SUPPORT_TINT
from axlelib.language import _
from axlelib.shaft.names import where
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.verdict import sized


@about_a_shaft
def goodman(shaft: Shaft) -> Canvas | None:
    """Draw the worst stress cycle in MPa on a Goodman diagram, with the line of the target factor.

    It returns None for a shaft whose fatigue is not checked.

    Args:
        shaft: Any `Shaft`. The stresses are those of `shaft.worst_fatigue`.

    Example:
        Goodman's line ends at the tensile strength.

        >>> from axlelib import Shaft
        >>> from axlelib.notebook import draw
        >>> shaft = Shaft(peak_moment_nmm=50_000, diameter_mm=20, tensile_strength_mpa=600)
        >>> "(600, 0)" in str(draw.shaft.goodman(shaft))
        True
    """
    shaft = sized(shaft)
    worst, tensile, target = shaft.worst_fatigue, shaft.ultimate_mpa, shaft.target_safety_factor
    if not (worst and tensile):
        return None
    limit, cycle = worst.endurance.limit_mpa, (worst.mean_mpa, worst.amplitude_mpa)
    value = factor(worst.safety_factor, [target])
    if place := where(worst.section.at_mm, worst.section.side):
        subject = _("The Goodman diagram for the section {where}.", where=place)
    else:
        subject = _("The Goodman diagram.")
    reading = _(
        "The stresses include any notch factors. A cycle under the solid line does not break the"
        " steel by fatigue, and one in the shaded region also meets the target factor. Yield is"
        " not shown."
    )
    alt = _("Two falling lines, and a dot for this section, whose factor is {value}.", value=value)
    canvas = Canvas(235, f"{subject} {reading}", alt)
    plot = goodman_chart(canvas, cycle, tensile / min(target, 1), limit / min(target, 1))
    allowed = [(0, limit / target), (tensile / target, 0)]
    plot.area([(0, 0), *allowed], SUPPORT_TINT)
    plot.curve([(0, limit), (tensile, 0)], SUPPORT, name="Goodman")
    plot.curve(allowed, SUPPORT, DASHED, 1, _("target factor {target}", target=number(target)))
    mark_cycle(canvas, plot, cycle, worst.safety_factor, _("factor {value}", value=value))
    name_strengths(canvas, plot, limit, tensile)
    return canvas
