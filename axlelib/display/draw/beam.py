"""A beam as a free body: whole, and cut."""

from collections.abc import Callable
from itertools import pairwise

from axlelib.display.draw.canvas import (
    GREY,
    INK,
    LOAD,
    PALE,
    SUPPORT,
    Canvas,
    arc,
    rectangle,
)
from axlelib.display.draw.labels import Maths, Point
from axlelib.display.forces import DOWN, Force, named_cuts, named_forces
from axlelib.display.numbers import number, quantity
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _
from axlelib.mechanics.beam import Beam

LEFT, RIGHT = 78.0, 412.0
_HALF_DEPTH = 3.5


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


def _colour(force: Force) -> str:
    return LOAD if force.direction == DOWN else SUPPORT


def _arrow(canvas: Canvas, force: Force, x: float, tip: float, length: float) -> Point:
    """Draw a force, and return where its tail is."""
    tail = x, tip - force.direction * length
    canvas.arrow([tail, (x, tip)], _colour(force))
    return tail
