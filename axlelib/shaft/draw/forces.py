"""Each part seen from the left end of the shaft, with the forces on it."""

from collections.abc import Sequence
from itertools import accumulate
from math import cos, radians, sin
from typing import NamedTuple

from axlelib.digits import number, quantity, tex
from axlelib.display.draw.canvas import Canvas, arc
from axlelib.display.draw.labels import Point
from axlelib.display.draw.lettering import Computed, ComputedMaths, Maths
from axlelib.display.draw.style import GREY, INK, LOAD, PALE, WIDTH
from axlelib.language import _
from axlelib.shaft.draw.rows import widths_of
from axlelib.shaft.draw.symbols import STEEL
from axlelib.shaft.mechanics.drive import sense_of_turning
from axlelib.shaft.mechanics.parts import DOWN, Force, Gear, Mounted, Pull, Pulley, Sprocket, Wheel
from axlelib.shaft.names import part_name, pull_symbol
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft

_RIM, _ARROW = 21.0, 21.0
_PICTURE = 108.0  # the height of a part's picture, between its name and its list of forces
_LINE, _GAP = 11.6, 3.5  # the pitch of that list's lines, and the gap between its columns
_MOST_PARTS = 11  # With the key, they fill three rows.
_SIDES = "s", "se", "e", "ne", "n", "nw", "w", "sw"  # at each 45 degrees


class _LoadedPart(NamedTuple):
    number: int
    part: Mounted
    pulls: list[Pull]


@about_a_shaft
def end_view(shaft: Shaft) -> Canvas | None:
    """Draw each part as seen from the left end, with the size and direction of each force on it.

    It returns None if no part puts a force on the shaft.

    Args:
        shaft: Any `Shaft`. In the drawing, 0° is down and 90° is forward, to the right.

    Example:
        >>> from axlelib import Force, Shaft
        >>> from axlelib.notebook import draw
        >>> parts = [Force(at_mm=100, down_n=300, forward_n=400)]
        >>> shaft = Shaft(length_mm=400, supports_mm=[0, 400], parts=parts)
        >>> "F_{1} | 500 N, | 53.13" in str(draw.shaft.end_view(shaft))
        True
    """
    if not shaft.planes:
        return None
    numbered = enumerate(shaft.mounted, start=1)
    every = [_LoadedPart(n, part, part.pulls(shaft.design_torque_nmm)) for n, part in numbered]
    every = [loaded for loaded in every if loaded.pulls]
    by_force = sorted(every, key=lambda loaded: -max(pull.force_n for pull in loaded.pulls))
    shown = sorted(by_force[:_MOST_PARTS])
    columns = 3 if len(shown) in (4, 5) else min(len(shown) + 1, 4)  # The key takes a place too.
    pitch = (WIDTH - 4) / columns
    rows = [shown[n : n + columns] for n in range(0, len(shown) + 1, columns)]
    lists = {loaded.number: _list_of_forces(loaded, pitch - 5) for loaded in shown}
    heights = [
        20 + _PICTURE + _LINE * max((len(lists[loaded.number]) for loaded in row), default=0)
        for row in rows
    ]

    alt = _("A circle for each part, with an arrow for each force, and a key to the angles.")
    canvas = Canvas(sum(heights) + 8, _caption(shown, len(every)), alt, is_free_body=True)
    top = canvas.height - 2
    wheels_first = sorted(shaft.drive, key=lambda part: not isinstance(part, Wheel))
    senses = [sense_of_turning(part) for part in wheels_first if isinstance(part, Gear | Wheel)]
    for row, height in zip(rows, heights, strict=True):
        middles = [2 + pitch * (n + 0.5) for n in range(columns)]
        y = top - 12 - _PICTURE / 2
        for loaded, x in zip(row, middles, strict=False):
            canvas.label((x, top + 2), part_name(loaded.part, loaded.number), sides="s")
            _list_forces(canvas, lists[loaded.number], x, y - _PICTURE / 2)
        for loaded, x in zip(row, middles, strict=False):
            _draw_part(canvas, loaded, (x, y), senses)
        if row is rows[-1]:
            _draw_key(canvas, (middles[len(row)], y))
        top -= height
    return canvas


def _caption(shown: Sequence[_LoadedPart], count: int) -> str:
    sentences = [
        _(
            "The forces on each part, seen from the left end, with their sizes and directions."
            " Nothing is to scale."
        )
    ]
    if any(pull.cause == "belt" for loaded in shown for pull in loaded.pulls):
        sentences.append(
            _("A belt pulls with the sum of its tight side, drawn thick, and its slack side.")
        )
    if len(shown) < count:
        sentences.append(_("Only the {n} parts with the greatest forces are shown.", n=len(shown)))
    return " ".join(sentences)


def _angle(degrees: float) -> Maths:
    """Return an angle as mathematics, since the font of the labels has no degree sign."""
    return Maths(tex(number(round(degrees, 2))) + r"^{\!\circ}")


def _list_of_forces(loaded: _LoadedPart, width: float) -> list[list[str]]:
    """Return the lines under a part. Each is a symbol, a size and a direction, if that fits."""
    lines: list[list[str]] = []
    for cause, force_n, direction_deg in loaded.pulls:
        symbol = Maths(pull_symbol(cause, loaded.number))
        size = Computed(f"{quantity(force_n, 'N')},")
        lines.append([symbol, size, ComputedMaths(_angle(direction_deg))])
    if sum(widths_of([*zip(*lines, strict=True)])) + 2 * _GAP <= width:
        return lines
    return [half for symbol, size, angle in lines for half in ([symbol, size], ["", angle])]


def _list_forces(canvas: Canvas, lines: list[list[str]], middle: float, top: float) -> None:
    columns = [*zip(*lines, strict=True)]
    widths = widths_of([[text for text in column if text] for column in columns])
    starts = [*accumulate(width + _GAP for width in widths)]
    left = middle - (starts[-1] - _GAP) / 2 - 3  # A label starts 3 points from its point.
    for n, line in enumerate(lines):
        for text, start, colour in zip(line, [0, *starts], (LOAD, INK, INK), strict=False):
            if text:
                at = left + start, top - _LINE * (n + 0.5)
                canvas.label(at, text, sides="e", colour=colour)


def _toward(start: Point, direction_deg: float, distance: float) -> Point:
    angle = radians(direction_deg)
    return start[0] + distance * sin(angle), start[1] - distance * cos(angle)


def _draw_part(canvas: Canvas, loaded: _LoadedPart, centre: Point, senses: list[int]) -> None:
    """Draw a part and its forces. `senses` are those of turning, by each wheel and gear."""
    sense = senses[0] if senses else -1  # This decides which side of a belt or chain is tight.
    part = loaded.part
    _draw_disc(canvas, part, centre)
    directions = {pull.cause: pull.direction_deg for pull in loaded.pulls}
    for cause, _force_n, way in loaded.pulls:
        start, length = centre, _RIM + _ARROW - 4
        # The other gear lies against the radial force. If that would make the torques disagree,
        # we do not know where it lies, and draw the forces as they reach the shaft.
        if cause in ("tangential", "radial") and len({*senses}) == 1:
            mesh_deg = directions.get("radial", way + 90) + 180
            start, length = _toward(centre, mesh_deg, _RIM), _ARROW + 7
        elif cause in ("road", "drive"):
            start, length = _toward(centre, DOWN, _RIM), _ARROW + 7
        elif cause == "weight":
            length = _RIM - 3
        elif isinstance(part, Pulley | Sprocket):
            tight_deg = way - 90 * (sense if part.fraction > 0 else -sense)
            tight, slack = (_toward(centre, tight_deg, r) for r in (_RIM, -_RIM))
            if cause == "chain":
                start, length = tight, _ARROW + 9
                canvas.line([slack, _toward(slack, way, length - 4)], GREY, 0.8, (2, 2))
            else:
                canvas.arrow([tight, _toward(tight, way, 31)], INK, 1.3)
                canvas.arrow([slack, _toward(slack, way, 21)], INK, 0.6)
        if (
            cause in ("radial", "road") and start != centre
        ):  # These push on the rim, so their arrows end there.
            outer = _toward(start, way, 2 - _ARROW)
            canvas.arrow([outer, start], LOAD)
            at, sides = outer, _sides(way + 180)
        else:
            at = _toward(start, way, length)
            canvas.arrow([start, at], LOAD)
            sides = _sides(way)
        if cause == "weight":
            at, sides = _toward(centre, DOWN, _RIM), "sw se s"
        canvas.label(at, Maths(pull_symbol(cause, loaded.number)), sides=sides, colour=LOAD)


def _sides(direction_deg: float) -> str:
    """Return the sides for the label at an arrow's outer end: beyond it, or else beside it."""
    eighth = round(direction_deg / 45)
    return " ".join(_SIDES[(eighth + turn) % 8] for turn in (0, 1, -1, 2, -2))


def _draw_disc(canvas: Canvas, part: Mounted, centre: Point) -> None:
    if isinstance(part, Gear | Sprocket):
        tooth = (-2, -2, 2, 2) if isinstance(part, Gear) else (-2, -2.6, -2, 2)
        rim = [_toward(centre, 5.625 * n, _RIM + tooth[n % 4]) for n in range(64)]
        canvas.shape(rim, PALE, INK, 0.6)
    elif isinstance(part, Wheel):
        canvas.dot(centre, _RIM, GREY)
        canvas.dot(centre, _RIM - 6, PALE)
    elif isinstance(part, Pulley):
        canvas.dot(centre, _RIM, PALE)
        canvas.line(arc(centre, _RIM - 3), INK, 0.4)
    elif not isinstance(part, Force):
        canvas.dot(centre, _RIM - 4, PALE)
        for angle in range(45, 360, 90):
            canvas.dot(_toward(centre, angle, 11.5), 1.6, "white")
    canvas.dot(centre, 7 if isinstance(part, Force) else 5, STEEL)


def _draw_key(canvas: Canvas, centre: Point) -> None:
    names = {0: [_("down")], 90: [_("forward")], 180: [_("up")], 270: []}
    for angle, name in names.items():
        end = _toward(centre, angle, 15)
        canvas.arrow([centre, end], GREY, 0.5)
        canvas.label(end, _angle(angle), *name, sides=_SIDES[angle // 45])
