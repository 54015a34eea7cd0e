"""Charts beyond the papers: Goodman's diagram, the deflected shape and three models' moments."""

import numpy as np

from axlelib.digits import bare, factor, quantity
from axlelib.display.case_names import model_names
from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.diagrams import outline
from axlelib.display.draw.goodman_chart import goodman_chart, mark_cycle, name_strengths
from axlelib.display.draw.labels import Rectangle
from axlelib.display.draw.lettering import Maths
from axlelib.display.draw.plot import Legend, chart, round_limits
from axlelib.display.draw.style import DASHED, GREY, STROKES, SUPPORT, SUPPORT_TINT
from axlelib.display.recording import from_the_calculation, showing
from axlelib.language import _
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.road import Road


@from_the_calculation
def goodman(road: Road) -> Canvas:
    """Draw the axle's stress cycle on a Goodman diagram, with the line of yield.

    The axes are the mean stress and the stress amplitude, both in MPa.

    Args:
        road: The notebook's `work.road`, or the `road` of a case that was checked with `road=True`.

    Example:
        The line of yield joins the Vario's yield strength, 343 MPa, on the two axes.

        >>> from axlelib.notebook import check_parameters, draw
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> "yield: (0, 343) (343, 0)" in str(draw.goodman(vario.road))
        True
    """
    limit, tensile = road.endurance_limit_mpa, road.tensile_strength_mpa
    strength = road.parked.yield_strength_mpa
    amplitude, mean = road.stress_cycle_mpa
    value = road.cases["fatigue"].safety_factor
    canvas = Canvas(
        235,
        _(
            "The Goodman diagram. If the stress cycle lies in the shaded region, the steel"
            " neither yields nor breaks by fatigue."
        ),
        _(
            "Two falling lines, and a dot for this axle, whose factor is {value}.",
            value=factor(value),
        ),
    )
    plot = goodman_chart(canvas, (mean, amplitude), tensile, max(strength, limit))
    means = np.linspace(0, strength, 60)
    roof = zip(means, np.minimum(limit * (1 - means / tensile), strength - means), strict=True)
    plot.area([(0, 0), *roof], SUPPORT_TINT)
    plot.curve([(0, limit), (tensile, 0)], SUPPORT, name="Goodman")
    plot.curve([(0, strength), (strength, 0)], GREY, DASHED, name=_("yield"))
    mark_cycle(canvas, plot, (mean, amplitude), value, _("this axle"))
    name_strengths(canvas, plot, limit, tensile)
    canvas.label((0, strength), Maths("S_y"), sides="ne", on=plot)
    return canvas


def deflected(axle: Beam, stiffness_nmm2: float) -> Canvas:
    """Draw the deflected shape of an axle, much enlarged.

    The deflection is in mm and positive downward.

    Args:
        axle: Any `Beam`. Its loads are in N and positive downward, and its positions are in mm from
            the left end.
        stiffness_nmm2: The bending stiffness EI in N.mm2, above 0, such as
            `work.road.stiffness_nmm2`.

    Example:
        A load in the middle sags by P L³ / (48 EI), which is 100 × 200³ / (48 × 10⁸) mm.

        >>> from axlelib import Beam, Pin, PointLoad
        >>> from axlelib.notebook import draw
        >>> beam = Beam(200, [Pin(0), Pin(200)], [PointLoad(100, at=100)])
        >>> "0.1667" in str(draw.deflected(beam, stiffness_nmm2=1e8))
        True
    """
    canvas = Canvas(
        150,
        _(
            "The deflected shape of the axle, with the deflection drawn to a scale of its own."
            " A triangle marks each support."
        ),
        _("A line along the axle that is at zero at each support."),
    )
    x = np.union1d(np.linspace(0, axle.length, 41), axle.stations)
    sag = np.round(axle.deflection(x, stiffness_nmm2), 9)
    room = 0.2 * np.ptp(sag) or 1
    least, most = round_limits(sag.min() - room, sag.max() + room)
    frame, along = Rectangle(52, 34, 420, 126), round_limits(0, axle.length)
    plot = canvas.add(
        chart("deflection", frame, along, (most, least), "x (mm)", _("Deflection (mm)"))
    )
    plot.curve([(0, 0), (axle.length, 0)], GREY, DASHED, width=0.6)
    plot.curve([*zip(x.tolist(), sag.tolist(), strict=True)], SUPPORT, name=_("Deflection (mm)"))
    under_the_axle = 4 * (most - least) / (frame.top - frame.bottom)
    for support in axle.reactions:
        plot.marker((support.at, under_the_axle), 3.8, "white", shape="^")
    for end in sorted({0, len(x) - 1, int(np.abs(sag).argmax())}):
        if sag[end]:
            point = float(x[end]), float(sag[end])
            plot.marker(point, 2, SUPPORT, SUPPORT)
            canvas.label(point, quantity(sag[end], "mm"), sides="se e ne s", on=plot)
    return showing(canvas, "deflected", deflection=[axle, stiffness_nmm2])


def three_models(bare_beam: Beam, clamped: Beam, spread: Beam) -> Canvas:
    """Draw the bending moment under three models of one axle, on one pair of axes.

    The moments are in N.mm, and sagging is positive.

    Args:
        bare_beam: The axle on its bearings, with the wheel's load pressing down on its two sides.
            All three beams are in N and mm, with loads positive downward.
        clamped: The axle clamped at the two sides, with the bearings' forces as upward (negative)
            loads.
        spread: The axle on pins at the two sides, with the bearings' forces spread over their
            width, as `road.spread_reactions` gives them.

    Example:
        To keep it short, this passes the bare beam for all three. It hogs by 247.06 N × 65 mm.

        >>> from axlelib.notebook import check_parameters, draw
        >>> beam = check_parameters("vario_110", {}).model.axle
        >>> "(135, -16058.7)" in str(draw.three_models(beam, beam, beam))
        True
    """
    canvas = Canvas(
        205,
        _(
            "Bending moment under the three models. A dot marks each peak. Sagging is drawn as"
            " positive."
        ),
        _("Three moment diagrams drawn over one another."),
    )
    beams = bare_beam, clamped, spread
    curves = [outline(beam) for beam in beams]
    moments = [moment for curve in curves for _x, moment in curve]
    room = 0.2 * (max(moments) - min(moments)) or 1
    along = round_limits(0, bare_beam.length)
    up = round_limits(min(moments) - room, max(moments) + room)
    plot = chart("moment", Rectangle(52, 54, 420, 181), along, up, "x (mm)", _("Moment (N·mm)"))
    canvas.add(plot).legend = Legend(Rectangle(10, 3, 440, 18), columns=3)
    plot.curve([(0, 0), (bare_beam.length, 0)], GREY, width=0.6)
    models = zip(model_names(), beams, curves, STROKES, ("s se", "n ne e", "ne n nw"), strict=False)
    for name, beam, curve, (colour, dash), sides in models:
        peak = beam.peak_moment.at, beam.peak_moment.value
        plot.curve(curve, colour, dash, name=name)
        plot.marker(peak, 2, colour, colour)
        canvas.label(peak, bare(peak[1], "N.mm"), sides=sides, colour=colour, on=plot)
    return canvas
