"""The diagram of fatigue for the section of a shaft that is worst in fatigue."""

from axlelib.digits import factor, number
from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.goodman_chart import goodman_chart, mark_cycle
from axlelib.display.draw.labels import Point, Rectangle
from axlelib.display.draw.lettering import Maths
from axlelib.display.draw.plot import Legend
from axlelib.display.draw.style import DASHED, GREY, SUPPORT, SUPPORT_TINT
from axlelib.language import _
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.fatigue import Fatigue
from axlelib.shaft.mechanics.formulas import (
    ELLIPTIC,
    EQUIVALENT_STEADY,
    GOODMAN,
    LINES_TO_FRACTURE,
    SODERBERG,
)
from axlelib.shaft.mechanics.sections import diameter_of
from axlelib.shaft.names import choice_name, where
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.verdict import sized

_PIECES = 32
_CHAIN = 6.0, 2.0, 1.0, 2.0


@about_a_shaft
def goodman(shaft: Shaft) -> Canvas | None:
    """Draw the worst stress cycle in MPa under Goodman's line, or the shaft's own choice of line.

    It returns None for a shaft whose fatigue is not checked, or that needs no line.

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
    worst, strength, target = shaft.worst_fatigue, shaft.line_strength_mpa, shaft.fatigue_target
    if not (worst and strength):
        return None
    value = factor(worst.safety_factor, [target])
    alt = _("Falling lines, and a dot for this section, whose factor is {value}.", value=value)
    canvas = Canvas(235, _caption(shaft, worst), alt)
    yield_mpa, titles = shaft.yield_strength_mpa, None
    if worst.steady_nmm:  # Its line is that of yield itself, between the two steady stresses.
        sizes_mm = diameter_of(worst.section), shaft.inner_diameter_mm
        bending, twisting = (formulas.normal_stress(load, *sizes_mm) for load in worst.steady_nmm)
        cycle = twisting / 2, bending
        ends, yield_mpa = (formulas.yield_in_shear(shaft.method, strength), strength), None
        titles = _("Equivalent steady shear stress (MPa)"), _("Equivalent steady stress (MPa)")
        symbols = "S_{sy}", "S_y"
    else:
        cycle, ends = (worst.mean_mpa, worst.amplitude_mpa), (strength, worst.endurance.limit_mpa)
        symbols = "S_{ut}" if shaft.fatigue_line in LINES_TO_FRACTURE else "S_y", "S_e"
    plot = goodman_chart(canvas, cycle, ends[0], max(ends[1], yield_mpa or 0), titles)
    line = _line(shaft.fatigue_line, *ends)
    allowed = [(x / target, y / target) for x, y in line]
    plot.area([(0, 0), *allowed], SUPPORT_TINT)
    plot.curve(line, SUPPORT, name=_("yield") if titles else choice_name(shaft.fatigue_line))
    plot.curve(allowed, SUPPORT, DASHED, 1, _("target factor {target}", target=number(target)))
    if yield_mpa:
        plot.legend = Legend(Rectangle(52, 3, 420, 18), columns=4)
        plot.curve([(0, yield_mpa), (yield_mpa, 0)], GREY, _CHAIN, 1, _("yield"))
        canvas.label((0, yield_mpa), Maths("S_y"), sides="ne", on=plot)
    mark_cycle(canvas, plot, cycle, worst.safety_factor, _("factor {value}", value=value))
    for point, symbol in zip([(ends[0], 0), (0, ends[1])], symbols, strict=True):
        canvas.label(point, Maths(symbol), sides="ne", on=plot)
    return canvas


def _line(fatigue_line: str, widest_mpa: float, highest_mpa: float) -> list[Point]:
    """The cycles whose safety factor is 1, from the upright axis to the level one."""
    if fatigue_line in (GOODMAN, SODERBERG):
        return [(0, highest_mpa), (widest_mpa, 0)]
    rule, points = ELLIPTIC if fatigue_line == EQUIVALENT_STEADY else fatigue_line, []
    for n in range(_PIECES + 1):
        mean, amplitude = widest_mpa * n, highest_mpa * (_PIECES - n)
        used = formulas.fatigue_usage(rule, amplitude, mean, highest_mpa, widest_mpa)
        points.append((mean / used, amplitude / used))
    return points


def _caption(shaft: Shaft, worst: Fatigue) -> str:
    if place := where(worst.section.at_mm, worst.section.side):
        sentences = [_("The diagram of fatigue for the section {where}.", where=place)]
    else:
        sentences = [_("The diagram of fatigue.")]
    sentences.append(
        _(
            "The stresses include any notch factors. A cycle under the solid line does not break"
            " the steel by fatigue, and one in the shaded region also meets the target factor."
        )
    )
    if shaft.yield_strength_mpa and not worst.steady_nmm:
        sentences.append(_("One above the grey line yields at its first peak."))
    return " ".join(sentences)
