"""A shaft seen from the side, and the symbols for what is mounted on it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from axlelib.display.draw.canvas import Canvas, arc, rectangle
from axlelib.display.draw.labels import Point
from axlelib.display.draw.style import GREY, INK, LOAD, PALE, SUPPORT, SUPPORT_TINT
from axlelib.shaft.mechanics.parts import Force, Mounted
from axlelib.shaft.mechanics.sections import place
from axlelib.shaft.shaft import Shaft

BEARING = 9.0  # the side of a bearing's square
STEEL, _CENTRE_LINE = "#cfd3d9", (14.0, 3.0, 2.0, 3.0)
# The width of each symbol, and how far it stands out from the thickest part of the shaft.
SIZES = {
    "force": (8.0, 26.0),
    "gear": (14.0, 30.0),
    "pulley": (16.0, 34.0),
    "sprocket": (10.0, 28.0),
    "wheel": (18.0, 44.0),
    "coupling": (18.0, 16.0),
}


class SideView(NamedTuple):
    """Where a shaft lies on the sheet. `along` and `across` are its scales, in points to a mm."""

    shaft: Shaft
    left: float
    axis: float
    along: float
    across: float

    def x(self, at_mm: float) -> float:
        return self.left + self.along * at_mm

    def radius(self, at_mm: float) -> float:
        """Return the radius on the sheet, which at a step is the greater of the two."""
        beside = [s for s in self.shaft.stretches if s.start_mm <= place(at_mm) <= s.end_mm]
        return self.across * max(stretch.diameter_mm or 1 for stretch in beside) / 2

    @property
    def greatest_radius(self) -> float:
        return self.across * max(diameters_mm(self.shaft)) / 2

    @property
    def lengths(self) -> list[tuple[float, float, float]]:
        """The start, the end and the diameter in mm of each length between steps."""
        edges = [0, *(step.from_mm for step in self.shaft.steps), self.shaft.stations_mm[-1]]
        spans = zip(pairwise(edges), diameters_mm(self.shaft), strict=True)
        return [(start, end, diameter_mm) for (start, end), diameter_mm in spans]

    def draw(self, canvas: Canvas) -> None:
        """Draw the shaft itself, with its centre line."""
        for start, end, diameter_mm in self.lengths:
            r = self.across * diameter_mm / 2
            box = rectangle(self.x(start), self.axis - r, self.x(end), self.axis + r)
            canvas.shape(box, PALE, INK)
        ends = self.left - 5, self.x(self.shaft.stations_mm[-1]) + 5
        canvas.line([(x, self.axis) for x in ends], GREY, 0.4, _CENTRE_LINE)


def diameters_mm(shaft: Shaft) -> list[float]:
    """Return the diameters from left to right. A shaft with none yet is drawn as if it had 1 mm."""
    return [shaft.diameter_mm or 1, *(step.diameter_mm for step in shaft.steps)]


def draw_part(canvas: Canvas, part: Mounted, centre: Point, inner: float, outer: float) -> None:
    """Draw a part in section, on both sides of the axis between two radii."""
    if isinstance(part, Force):
        _draw_force(canvas, part, centre[0], centre[1] + inner, centre[1] + outer)
        return
    for half, fill in _halves(part.table, inner, outer):
        for side in 1, -1:
            outline = [*half, *((-dx, r) for dx, r in reversed(half))]
            canvas.shape(
                [(centre[0] + dx, centre[1] + side * r) for dx, r in outline], fill, INK, 0.7
            )


def _halves(kind: str, inner: float, outer: float) -> list[tuple[Sequence[Point], str]]:
    """Return the right half of each shape in a symbol, from the shaft outward, with its fill."""

    def band(half_width: float, low: float, high: float) -> list[Point]:
        return [(half_width, low), (half_width, high)]

    boss = inner + 5
    if kind == "gear":  # The lines on its rim are its teeth.
        teeth = [(band(width, outer - 7, outer), "white") for width in (7, 4.2, 1.4)]
        web = [*band(7, inner, boss), *band(2.5, boss, outer - 11), *band(7, outer - 11, outer)]
        return [(web, STEEL), *teeth]
    if kind == "pulley":  # The belt lies in its groove.
        web = [*band(7, inner, boss), *band(2, boss, outer - 12), *band(8, outer - 11, outer)]
        belt = [(2.2, outer - 7), (4.8, outer - 1)]
        return [([*web, (5.2, outer), (1.5, outer - 9)], STEEL), (belt, INK)]
    if kind == "sprocket":  # A roller of the chain lies across its pointed tooth.
        plate = [*band(5, inner, boss), *band(2, boss, outer - 4), (0, outer)]
        return [(plate, STEEL), (band(5, outer - 10, outer - 6), INK)]
    if kind == "wheel":
        disc = [*band(6, inner, boss), *band(1.5, boss, outer - 19), (7, outer - 17)]
        tyre = [(6.5, outer - 17), *arc((0, outer - 9), 9, -30, 90)]
        return [(disc, STEEL), (tyre, GREY)]
    flanges = [*band(9, inner, boss), *band(4.5, boss, outer)]
    bolt = band(7.5, outer - 7, outer - 4)
    return [(bolt, INK), (flanges, STEEL), (band(0, inner, outer), STEEL)]


def _draw_force(canvas: Canvas, force: Force, x: float, low: float, high: float) -> None:
    """Draw an arrow for the vertical component, and over it a circle for the horizontal one."""
    end = high - 8 if force.forward_n else high
    if force.down_n:
        canvas.arrow([(x, end), (x, low)][:: 1 if force.down_n > 0 else -1], LOAD)
    else:
        canvas.line([(x, low), (x, end)], LOAD, 0.5)
    if force.forward_n:
        canvas.dot((x, high - 4), 4, "white", LOAD)
    if force.forward_n > 0:
        canvas.dot((x, high - 4), 1, LOAD, LOAD)
    elif force.forward_n < 0:
        _cross(canvas, (x, high - 4), 2.8, LOAD)


def draw_bearing(canvas: Canvas, centre: Point, radius: float) -> None:
    """Draw a bearing in section, as a crossed square on each side of the shaft."""
    half = BEARING / 2
    for side in 1, -1:
        x, y = centre[0], centre[1] + side * (radius + half)
        canvas.shape(rectangle(x - half, y - half, x + half, y + half), SUPPORT_TINT, SUPPORT)
        _cross(canvas, (x, y), half, SUPPORT)


def draw_seat(canvas: Canvas, centre: Point, radius: float) -> None:
    """Draw what holds an axle that does not turn, as a solid block on each side of it."""
    x, y = centre
    for side in 1, -1:
        block = rectangle(x - 3.5, y + side * radius, x + 3.5, y + side * (radius + BEARING))
        canvas.shape(block, SUPPORT, SUPPORT)


def _cross(canvas: Canvas, centre: Point, half: float, colour: str) -> None:
    x, y = centre
    for lean in half, -half:
        canvas.line([(x - half, y - lean), (x + half, y + lean)], colour, 0.6)
