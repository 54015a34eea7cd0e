"""A beam: its free-body diagram, its cuts, and its shear and moment diagrams."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from axlelib.display.draw.canvas import (
    DASHED,
    DOTTED,
    GREY,
    INK,
    LOAD,
    LOAD_TINT,
    PALE,
    SUPPORT,
    SUPPORT_TINT,
    Canvas,
    arc,
    rectangle,
)
from axlelib.display.draw.labels import Maths, Point
from axlelib.display.forces import DOWN, Force, named_cuts, named_forces
from axlelib.display.numbers import bare, number, quantity, unit_text
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _
from axlelib.mechanics.beam import Beam

LEFT, RIGHT = 78.0, 412.0
_HALF_DEPTH, _PANEL = 3.5, 66.0


def axle(beam: Beam, notation: Notation = PLAIN, solved: bool = True) -> Canvas:
    """The axle's free-body diagram. Unsolved, it has symbols for the forces and no values."""
    canvas = Canvas(
        152,
        _("Free-body diagram of the axle. Lengths are in mm."),
        _("A straight axle with arrows for the loads above it and for the reactions below it."),
    )
    x = scale(beam)
    free_body(canvas, beam, notation, 94, solved)
    for at in stations(beam):
        canvas.line([(x(at), 17), (x(at), 46)], GREY, 0.4)
    for start, end in pairwise(stations(beam)):
        canvas.dimension(x(start), x(end), 22, number(end - start))
    return canvas


def cuts(beam: Beam, notation: Notation = PLAIN, at: list[float] | None = None) -> Canvas:
    """The piece to the left of each cut, with V and M drawn in their positive sense."""
    pieces = [cut for cut in named_cuts(beam, notation, at) if cut.forces or at]
    canvas = Canvas(
        60 * len(pieces) + 6,
        _("The piece to the left of each cut. The shear and the moment are drawn positive."),
        _("Ever longer pieces of the beam, each ending in a cut with a shear and a moment."),
    )
    for row, cut in enumerate(pieces):
        y, x, sign = canvas.size[1] - 36 - 60 * row, scale(beam, 40, 380), notation.sign
        face = x(cut.at)
        canvas.shape(rectangle(x(0), y - _HALF_DEPTH, face, y + _HALF_DEPTH), PALE, INK)
        for force in cut.forces:
            tail = _arrow(canvas, force, x(force.at), y - force.direction * _HALF_DEPTH, 19)
            canvas.label(tail, Maths(force.symbol), sides="w e", colour=_colour(force))
        canvas.arrow([(face + 5, y + 13 * sign), (face + 5, y - 13 * sign)], INK, 1)
        canvas.arrow(arc((face + 6, y), 15, -60 * sign, 60 * sign), INK, 1)
        canvas.label((face + 5, y - 13 * sign), Maths(cut.shear), sides="s" if sign > 0 else "n")
        canvas.label((face + 22, y), Maths(cut.moment), sides="e")
    return canvas


def diagrams(beam: Beam, notation: Notation = PLAIN, cuts: Sequence[float] = ()) -> Canvas:
    """The load, shear and moment diagrams on one x axis, with any `cuts` marked."""
    if notation.positive == "hogging":
        caption = _("Load, shear and bending moment. Hogging is drawn positive.")
    else:
        caption = _("Load, shear and bending moment. Sagging is drawn positive.")
    peak, sign, x = beam.peak_moment, notation.sign, scale(beam)
    alt = _(
        "Three diagrams, one above another. The moment peaks at {moment}, at {where}.",
        moment=quantity(sign * peak.value, "N.mm"),
        where=quantity(peak.at, "mm"),
    )
    canvas = Canvas(352, caption, alt)
    free_body(canvas, beam, notation, 294)
    x_axis(canvas, beam, 30, top=246)

    shear = _corners(beam, [s.shears for s in beam.segments], sign)
    y = _panel(canvas, beam, shear, 160, notation.shear, "N", SUPPORT, SUPPORT_TINT)
    for segment in beam.segments:
        value = sign * segment.shears[0]
        middle = x((segment.start + segment.end) / 2), y(value)
        canvas.label(middle, bare(value, "N"), sides="n s" if value >= 0 else "s n")

    moment = _corners(beam, [s.moments for s in beam.segments], sign)
    y = _panel(canvas, beam, moment, 58, "M", "N.mm", LOAD, LOAD_TINT)
    for at in sorted(stations(beam), key=lambda at: at != peak.at):
        value = sign * beam.moment(at)
        text, sides = bare(value, "N.mm"), "ne nw n e w" if value > 0 else "se sw s e w"
        if at == peak.at:
            canvas.dot((x(at), y(value)), fill=LOAD, edge=LOAD)
            text = _("{value} (peak)", value=text)
        if value or at == peak.at or at > 0:
            canvas.label((x(at), y(value)), text, sides=sides if value else "ne se nw sw")
    for n, at in enumerate(cuts, start=1):
        value = sign * beam.moment(at)
        canvas.line([(x(at), 30), (x(at), 312)], INK, 0.6, DASHED)
        canvas.dot((x(at), y(value)), fill="white")
        canvas.label((x(at), 312), _("cut {n}", n=n), f"{number(at)} mm")
        canvas.label((x(at), y(value)), bare(value, "N.mm"), sides="sw se nw ne")
    return canvas


def blank_diagrams(beam: Beam, notation: Notation = PLAIN) -> Canvas:
    """Empty axes for the shear and the moment, under the beam."""
    if notation.positive == "hogging":
        caption = _("Draw the shear and the bending moment here, with hogging positive.")
    else:
        caption = _("Draw the shear and the bending moment here, with sagging positive.")
    canvas = Canvas(420, caption, _("The beam, and under it two empty grids."))
    free_body(canvas, beam, notation, 372, solved=False)
    for middle, symbol, unit in (250, notation.shear, "N"), (105, "M", "N.mm"):
        for y in range(middle - 60, middle + 61, 15):
            canvas.shape(rectangle(LEFT, y - 0.2, RIGHT, y + 0.2), "#c9cdd3")
        canvas.line([(LEFT, middle - 60), (LEFT, middle + 60)], INK, 0.6)
        zero_line(canvas, middle, middle, symbol, unit)
    x_axis(canvas, beam, 30, top=324)
    return canvas


def scale(beam: Beam, left: float = LEFT, right: float = RIGHT) -> Callable[[float], float]:
    """From a position on the beam to one on the sheet."""
    return lambda at: left + (right - left) * at / beam.length


def stations(beam: Beam) -> list[float]:
    return [0.0, *(segment.end for segment in beam.segments)]


def free_body(
    canvas: Canvas, beam: Beam, notation: Notation, y: float, solved: bool = True
) -> None:
    """The beam at height y, with its loads, supports and reactions."""
    x, (loads, reactions) = scale(beam), named_forces(beam, notation)
    canvas.shape(rectangle(LEFT, y - _HALF_DEPTH, RIGHT, y + _HALF_DEPTH), PALE, INK)
    for force in loads:
        tail = _arrow(canvas, force, x(force.at), y + _HALF_DEPTH, 26)
        canvas.label(tail, *force_label(force, solved), sides="n ne nw", colour=LOAD)
    for n, (force, point) in enumerate(zip(reactions, notation.points, strict=False)):
        at, base = x(force.at), y - _HALF_DEPTH - 11
        canvas.shape([(at, y - _HALF_DEPTH), (at - 7, base), (at + 7, base)], "white", INK)
        ground(canvas, at - 11, at + 11, base)
        _arrow(canvas, force, at, base - 5, 25)
        sides = "w e" if n == 0 and len(reactions) > 1 else "e w"
        canvas.label((at, base - 19), *force_label(force, solved), sides=sides, colour=SUPPORT)
        canvas.label((at, y + _HALF_DEPTH), Maths(point), sides="n ne nw")


def force_label(force: Force, solved: bool) -> list[str]:
    return [Maths(force.symbol), quantity(force.size, "N")][: 2 if solved else 1]


def ground(canvas: Canvas, left: float, right: float, y: float) -> None:
    """A line with hatching under it."""
    canvas.line([(left, y), (right, y)])
    feet = [(float(x), y) for x in range(round(left) + 4, round(right) + 1, 4)]
    canvas.line([p for x, _y in feet for p in ((x, y), (x - 3, y - 3), (x, y))], INK, 0.4)


def x_axis(canvas: Canvas, beam: Beam, y: float, top: float) -> None:
    """The axis that the diagrams share, with a guide up from each station."""
    x = scale(beam)
    canvas.line([(LEFT, y), (RIGHT, y)], INK, 0.6)
    canvas.label((LEFT - 16, y), "x (mm)", sides="w")
    for at in stations(beam):
        canvas.line([(x(at), y), (x(at), top)], GREY, 0.5, DOTTED)
        canvas.line([(x(at), y - 3), (x(at), y)], INK, 0.6)
        canvas.label((x(at), y - 2), number(at), sides="s se sw")


def zero_line(canvas: Canvas, y: float, middle: float, symbol: str, unit: str) -> None:
    canvas.line([(LEFT - 4, y), (RIGHT, y)], INK, 0.6)
    canvas.label((LEFT - 3, y), "0", sides="w")
    canvas.label((46, middle), Maths(symbol), f"({unit_text(unit)})", sides="w")


def _corners(beam: Beam, ends: list[tuple[float, float]], sign: int) -> list[Point]:
    corners = [(0.0, 0.0)]
    for segment, (first, last) in zip(beam.segments, ends, strict=True):
        corners += [(segment.start, sign * first), (segment.end, sign * last)]
    return list(dict.fromkeys([*corners, (beam.length, 0.0)]))


def _panel(
    canvas: Canvas,
    beam: Beam,
    corners: list[Point],
    bottom: float,
    symbol: str,
    unit: str,
    colour: str,
    tint: str,
) -> Callable[[float], float]:
    """Draw one diagram, and return its scale from a value to a height."""
    low, high = min(value for _at, value in corners), max(value for _at, value in corners)
    x = scale(beam)

    def y(value: float) -> float:
        return bottom + _PANEL * (value - low) / (high - low or 1)

    outline = [(x(at), y(value)) for at, value in corners]
    canvas.shape(outline, tint)
    zero_line(canvas, y(0), bottom + _PANEL / 2, symbol, unit)
    canvas.line(outline, colour, 1.4)
    canvas.record(symbol, corners)
    return y


def _colour(force: Force) -> str:
    return LOAD if force.direction == DOWN else SUPPORT


def _arrow(canvas: Canvas, force: Force, x: float, tip: float, length: float) -> Point:
    """Draw a force, and return where its tail is."""
    tail = x, tip - force.direction * length
    canvas.arrow([tail, (x, tip)], _colour(force))
    return tail
