"""The moments that a paper prints, drawn over the correct diagram."""

from axlelib.checking.lessons import printed_moments
from axlelib.digits import bare, number
from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.diagrams import outline
from axlelib.display.draw.labels import Rectangle
from axlelib.display.draw.plot import Legend, chart, round_limits
from axlelib.display.draw.style import DASHED, GREY, LOAD, SUPPORT, SUPPORT_TINT
from axlelib.inputs.case import Case, make_case
from axlelib.inputs.vehicles import papers
from axlelib.language import _


def papers_moments(case: Case, beam: str = "axle") -> Canvas:
    """Draw the bending moments that a paper prints over the correct diagram.

    The moments are in N.mm, with the paper's signs and at its own inputs.

    Args:
        case: What `check_parameters` returned for the Jupiter MX 135 or the Supra X 100. These are
            the papers with `diagrams` in `data/printed/<id>.toml`.
        beam: Which beam to draw: "axle", or for the Supra X 100 also "motorcycle".

    Example:
        The Jupiter paper stops at 401.8 N × 45 mm, but the peak is 401.8 N × 85 mm.

        >>> from axlelib.notebook import check_parameters, draw
        >>> jupiter = check_parameters("jupiter_mx_135", {})
        >>> labels = str(draw.papers_moments(jupiter, "axle"))
        >>> "18081" in labels, "34153" in labels
        (True, True)
    """
    caption, printed, is_joined = printed_moments(case.vehicle.id, beam)
    as_printed = make_case(papers()[case.vehicle.id])
    true_beam, sign = getattr(as_printed.model, beam), as_printed.notation.sign
    canvas = Canvas(205, caption, _("A shaded moment diagram, and rings at the paper's values."))
    true = outline(true_beam, sign)
    moments = [moment for _x, moment in (*true, *printed)]
    room = 0.12 * (max(moments) - min(moments))
    along = round_limits(0, true_beam.length)
    up = round_limits(min(moments) - room, max(moments) + room)
    plot = canvas.add(
        chart("moment", Rectangle(62, 54, 420, 181), along, up, "x (mm)", _("Moment (N·mm)"))
    )
    plot.legend = Legend(Rectangle(62, 3, 420, 18), columns=2)
    plot.area(true, SUPPORT_TINT)
    plot.level(0, GREY)
    plot.curve(true, SUPPORT, name=_("Ours"))
    if is_joined:
        plot.curve(printed, LOAD, DASHED, width=1)
    for point in printed:
        plot.marker(point, 2.8, "white", LOAD, name=_("The paper"))
    # A value that the paper prints twice is labelled only where it first appears.
    first_with_moment = {moment: (x, moment) for x, moment in reversed(printed) if moment}
    for point in first_with_moment.values():
        sides = "nw n ne w" if point[1] > 0 else "sw w s se"
        canvas.label(point, number(point[1], 8), sides=sides, colour=LOAD, on=plot)
    peak = true_beam.peak_moment.at, sign * true_beam.peak_moment.value
    canvas.label(
        peak,
        bare(peak[1], "N.mm"),
        sides="ne e n" if peak[1] > 0 else "se e s",
        colour=SUPPORT,
        on=plot,
    )
    return canvas
