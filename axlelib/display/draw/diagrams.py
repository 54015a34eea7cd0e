"""A beam's shear and moment diagrams, drawn or left blank."""

from collections.abc import Sequence
from math import dist, isclose
from typing import NamedTuple

import numpy as np

from axlelib.digits import bare, number, quantity, unit_text
from axlelib.display.draw.beam import LEFT, RIGHT, free_body, room_for, scale
from axlelib.display.draw.canvas import Canvas, rectangle
from axlelib.display.draw.labels import Point, Rectangle
from axlelib.display.draw.lettering import Maths
from axlelib.display.draw.plot import Plot, Title
from axlelib.display.draw.style import (
    DASHED,
    DOTTED,
    GREY,
    INK,
    LOAD,
    LOAD_TINT,
    PALE,
    SUPPORT,
    SUPPORT_TINT,
    WIDTH,
)
from axlelib.display.recording import showing
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.loads import Clamp, DistributedLoad
from axlelib.mechanics.solution import Segment

_GRID = "#c9cdd3"


class Diagram(NamedTuple):
    """What one panel plots, and how it looks."""

    name: str
    symbol: str
    unit: str
    colour: str
    tint: str


MOMENT = Diagram("moment", "M", "N.mm", LOAD, LOAD_TINT)


def shear_diagram(notation: Notation) -> Diagram:
    return Diagram("shear", notation.shear, "N", SUPPORT, SUPPORT_TINT)


def diagrams(beam: Beam, notation: Notation = PLAIN, cuts: Sequence[float] = ()) -> Canvas:
    """Draw a beam's loads, its shear force in N and its bending moment in N.mm, on one x axis.

    Args:
        beam: Any `Beam`. Its loads are in N and positive downward, and its positions are in mm from
            the left end.
        notation: The symbols and signs to use, such as a paper's `case.notation`. By default,
            sagging is positive and the shear is dM/dx. A notation that takes hogging as positive
            reverses both signs.
        cuts: The positions of any cuts to mark, in mm from the left end. Each is labelled with its
            moment.

    Example:
        The moment peaks under the load, at 75 N × 50 mm.

        >>> from axlelib import Beam, Pin, PointLoad
        >>> from axlelib.notebook import draw
        >>> beam = Beam(200, [Pin(0), Pin(200)], [PointLoad(100, at=50)])
        >>> "3750 (peak)" in str(draw.diagrams(beam))
        True
    """
    peak, sign, x = beam.peak_moment, notation.sign, scale(beam)
    sentences = [_caption_subject(beam, notation), sign_convention(notation.positive)]
    if peak.value:
        sentences.append(_("A dot marks the peak moment."))
        alt = _(
            "Three diagrams, one above another. The moment peaks at {moment}, at {where}.",
            moment=quantity(sign * peak.value, "N.mm"),
            where=quantity(peak.at, "mm"),
        )
    else:
        alt = _("Three diagrams, one above another. The moment is zero everywhere.")
    below, above = room_for(beam, notation)
    crowd = 3 * max(len(beam.segments) - 4, 0)
    height, gap, axis = 50 + 2 * crowd, 17 + crowd, 19 + 2 * crowd
    # A peak between stations has a label of two lines, which must fit under a trough.
    has_trough = sign * peak.value < 0 and peak.at not in beam.stations
    moment_floor = axis + (max(gap, 29) if has_trough else gap)
    shear_floor = moment_floor + 2 * gap + height - 4
    top = shear_floor + height + gap - 2
    canvas = Canvas(top + below + above, " ".join(sentences), alt)
    free_body(canvas, beam, notation, top + below)
    shears, moments = outline(beam, sign, of_shear=True), outline(beam, sign)
    shear_plot = panel(canvas, beam.stations, shears, shear_diagram(notation), shear_floor, height)
    moment_plot = panel(canvas, beam.stations, moments, MOMENT, moment_floor, height, axis)
    _mark_stations(canvas, beam, moment_plot, top)
    _label_shears(canvas, beam, sign, shear_plot)
    _label_moments(canvas, beam, sign, moment_plot)
    for n, at in enumerate(cuts, start=1):
        value = sign * beam.moment(at)
        canvas.line([(x(at), axis), (x(at), top + below + 18)], INK, 0.6, DASHED)
        moment_plot.marker((at, value), 2.6, "white")
        canvas.label((x(at), top + below + 18), _("cut {n}", n=n), f"{number(at)} mm")
        if at not in beam.stations:  # The moment at a station has a label already.
            canvas.label((at, value), bare(value, "N.mm"), sides="sw se nw ne", on=moment_plot)
    return showing(canvas, "diagrams", **notation.as_shown(beam))


def blank_diagrams(beam: Beam, notation: Notation = PLAIN) -> Canvas:
    """Draw a bare axle over empty grids, on which a student draws the shear and the moment.

    Args:
        beam: The axle as a `Beam`. Only its ends and the positions of its loads and supports are
            shown, in mm from the left end.
        notation: The symbol for the shear, and the sign convention that the caption states. By
            default, sagging is positive.

    Example:
        >>> from axlelib import Beam, Pin, PointLoad
        >>> from axlelib.notebook import draw
        >>> beam = Beam(200, [Pin(0), Pin(200)], [PointLoad(100, at=50)])
        >>> [axes.get_label() for axes in draw.blank_diagrams(beam).figure().axes]
        ['shear', 'moment']
    """
    task = _("Draw the free-body diagram, the shear force and the bending moment here.")
    caption = f"{task} {sign_convention(notation.positive)}"
    canvas = Canvas(360, caption, _("The bare axle, and under it two empty grids."))
    canvas.shape(rectangle(LEFT, 304, RIGHT, 311), PALE, INK)
    for middle, diagram, axis in (206, shear_diagram(notation), None), (92, MOMENT, 30):
        plot = _empty_panel(canvas, beam.stations, diagram, (-4, 4), middle - 52, 104, axis)
        for level in range(-4, 5):
            plot.level(level, _GRID, width=0.4)
        plot.curve([(0, -4), (0, 4)], INK, width=0.6)
        plot.level(0, INK)
    _mark_stations(canvas, beam, plot, top=350)
    return canvas


def squared_paper() -> Canvas:
    """Draw a page of empty squares for a student's working.

    Example:
        The page is as wide as a report's text, which is 450 points of 1/72 inch.

        >>> from axlelib.notebook import draw
        >>> float(draw.squared_paper().figure().get_figwidth())  # in inches
        6.25
    """
    side, across, down = 15, 29, 43
    canvas = Canvas(side * down + 10, _("Your working."), _("A page of empty squares."))
    left, bottom = (WIDTH - side * across) / 2, 5
    right, top = left + side * across, bottom + side * down
    for n in range(across + 1):
        canvas.line([(left + side * n, bottom), (left + side * n, top)], _GRID, 0.4)
    for n in range(down + 1):
        canvas.line([(left, bottom + side * n), (right, bottom + side * n)], _GRID, 0.4)
    return canvas


def outline(beam: Beam, sign: int = 1, of_shear: bool = False) -> list[Point]:
    """Return the points of the moment diagram, or of the shear diagram if `of_shear`.

    Every corner and jump is exact, and there are further points wherever the diagram curves.
    """
    points = [(0.0, 0.0)]
    for s in beam.segments:
        first, last = s.shears if of_shear else s.moments
        inside: list[float] = []
        if not of_shear and _is_spread(s):  # The moment curves under a spread load.
            inside = np.linspace(s.start, s.end, 17)[1:-1].tolist()
            if s.turn:
                inside = sorted([*inside, s.turn.at])
        points += [(s.start, first), *((x, beam.moment(x)) for x in inside), (s.end, last)]
    return list(dict.fromkeys((x, sign * value) for x, value in [*points, (beam.length, 0.0)]))


def _is_spread(segment: Segment) -> bool:
    """Whether a spread load acts here. Past its end, it leaves rounding noise in the shear."""
    return not isclose(*segment.shears, rel_tol=1e-7)


def _working_segments(beam: Beam) -> list[Segment]:
    """Leave out each segment that carries nothing, whose zeros would only crowd the rest."""
    return [s for s in beam.segments if any((*s.shears, *s.moments))]


def _label_shears(canvas: Canvas, beam: Beam, sign: int, plot: Plot) -> None:
    """Label a constant shear in the middle of its segment, and a sloping one at its ends."""
    segments = _working_segments(beam)
    level = [s for s in segments if not _is_spread(s)]
    labelled = {(at, bare(s.shears[0], "N")) for s in level for at in (s.start, s.end)}
    for s in segments:
        points = [((s.start + s.end) / 2, s.shears[0])]
        if _is_spread(s):
            ends = [(s.start, s.shears[0]), (s.end, s.shears[1])]
            points = [(at, shear) for at, shear in ends if (at, bare(shear, "N")) not in labelled]
            labelled.update((at, bare(shear, "N")) for at, shear in points)
        for at, shear in points:
            sides = "n s ne nw" if sign * shear >= 0 else "s n se sw"
            canvas.label((at, sign * shear), bare(sign * shear, "N"), sides=sides, on=plot)


def _label_moments(canvas: Canvas, beam: Beam, sign: int, plot: Plot) -> None:
    """Label each corner of the moment diagram. The peak is first, so it gets the best place."""
    peak = beam.peak_moment
    if not peak.value:
        return
    dot = peak.at, sign * peak.value
    plot.marker(dot, 2.6, LOAD, LOAD)
    corners: dict[tuple[float, str], float] = {}  # one label for each place and printed value
    others = (corner for s in _working_segments(beam) for corner in s.corners)
    for moment, at in [(peak.value, peak.at), *others]:
        corners.setdefault((at, bare(sign * moment, "N.mm")), sign * moment)
    for n, ((at, text), value) in enumerate(corners.items()):
        if n == 0:
            text = _("{value} (peak)", value=text)
        elif dist(plot.at(at, value), plot.at(*dot)) < 4:
            continue  # This corner is under the dot, so its value would be taken for the peak's.
        lines = [text] if at in beam.stations else [text, f"x = {number(at)}"]
        if value > 0:
            sides = "ne nw n e w"
        elif value < 0:
            sides = "se sw s e w"
        else:
            sides = "ne se nw sw"
        if value or at > 0:  # The axis already has a 0 at the left end.
            canvas.label((at, value), *lines, sides=sides, on=plot)


def _caption_subject(beam: Beam, notation: Notation) -> str:
    if notation.beam_name == "motorcycle":
        return _("The loads, shear force and bending moment along the whole motorcycle.")
    if any(isinstance(support, Clamp) for support in beam.supports):
        return _("The loads, shear force and bending moment along the clamped axle.")
    if sum(isinstance(load, DistributedLoad) for load in beam.loads) > 1:
        return _("The loads, shear force and bending moment along the axle, with spread loads.")
    return _("The loads, shear force and bending moment along the axle.")


def sign_convention(positive: str) -> str:
    if positive == "hogging":
        return _("Hogging is drawn as positive.")
    return _("Sagging is drawn as positive.")


def _mark_stations(canvas: Canvas, beam: Beam, lowest: Plot, top: float) -> None:
    """Draw a guide up from each station. Stations can crowd, so their numbers are labels."""
    for at in beam.stations:
        x, y = lowest.at(at, lowest.y_limits[0])
        canvas.line([(x, y), (x, top)], GREY, 0.5, DOTTED)
        canvas.label((x, y - 2), number(at), sides="s se sw")


def panel(
    canvas: Canvas,
    stations: Sequence[float],
    points: list[Point],
    diagram: Diagram,
    floor: float,
    height: float,
    axis: float | None = None,
) -> Plot:
    """Add one diagram, whose values fill `height` of the sheet from `floor` up."""
    values = [value for _at, value in points]
    span = (min(values), max(values)) if any(values) else (-1.0, 1.0)
    plot = _empty_panel(canvas, stations, diagram, span, floor, height, axis)
    plot.area(points, diagram.tint)
    plot.level(0, INK)
    plot.curve(points, diagram.colour, width=1.4, name=Maths(diagram.symbol))
    return plot


def _empty_panel(
    canvas: Canvas,
    stations: Sequence[float],
    diagram: Diagram,
    span: Point,
    floor: float,
    height: float,
    axis: float | None,
) -> Plot:
    """Add the axes of one diagram, with the values in `span` filling `height` from `floor` up.

    Only the lowest panel shows an x axis. `axis` is its height on the sheet, or None for the rest.
    The axis has a tick at each of the `stations`, and ends at the last.
    """
    name, symbol, unit = diagram.name, diagram.symbol, diagram.unit
    frame = Rectangle(LEFT, floor - 4 if axis is None else axis, RIGHT, floor + height + 4)
    per_point = (span[1] - span[0]) / height
    limits = [span[0] + per_point * (edge - floor) for edge in (frame.bottom, frame.top)]
    plot = Plot(name, frame, (0, stations[-1]), (limits[0], limits[1]), x_ticks=[], y_ticks=[0])
    plot.y_title = Title([Maths(symbol), f"({unit_text(unit)})"], (43, floor + height / 2), "w")
    plot.spines = []
    if axis is not None:
        plot.x_title = Title(["x (mm)"], (LEFT - 19, axis), "w")
        plot.x_ticks, plot.spines = stations, ["bottom"]
    return canvas.add(plot)
