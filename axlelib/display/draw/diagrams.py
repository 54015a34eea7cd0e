"""A beam's shear and moment diagrams, drawn or left blank."""

from collections.abc import Callable, Sequence

from axlelib.display.draw.beam import LEFT, RIGHT, free_body, scale, stations
from axlelib.display.draw.canvas import (
    DASHED,
    DOTTED,
    GREY,
    INK,
    LOAD,
    LOAD_TINT,
    SUPPORT,
    SUPPORT_TINT,
    Canvas,
    rectangle,
)
from axlelib.display.draw.labels import Maths, Point
from axlelib.display.numbers import bare, number, quantity, unit_text
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _
from axlelib.mechanics.beam import Beam

_PANEL = 66.0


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
    _x_axis(canvas, beam, 30, top=246)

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
        _zero_line(canvas, middle, middle, symbol, unit)
    _x_axis(canvas, beam, 30, top=324)
    return canvas


def _x_axis(canvas: Canvas, beam: Beam, y: float, top: float) -> None:
    """The axis that the diagrams share, with a guide up from each station."""
    x = scale(beam)
    canvas.line([(LEFT, y), (RIGHT, y)], INK, 0.6)
    canvas.label((LEFT - 16, y), "x (mm)", sides="w")
    for at in stations(beam):
        canvas.line([(x(at), y), (x(at), top)], GREY, 0.5, DOTTED)
        canvas.line([(x(at), y - 3), (x(at), y)], INK, 0.6)
        canvas.label((x(at), y - 2), number(at), sides="s se sw")


def _zero_line(canvas: Canvas, y: float, middle: float, symbol: str, unit: str) -> None:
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
    _zero_line(canvas, y(0), bottom + _PANEL / 2, symbol, unit)
    canvas.line(outline, colour, 1.4)
    canvas.record(symbol, corners)
    return y
