"""The lengths under a drawing of a shaft, and the positions along the axis of its diagrams."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from axlelib.digits import number
from axlelib.display.draw.beam import Scale
from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.style import GREY, INK
from axlelib.language import _
from axlelib.shaft.draw.rows import BELOW, Row, Tag, widths_of

TOP = 640.0  # Drawings run down from here, and the sheet is then trimmed to what they use.


class Lengths(NamedTuple):
    sentence: str  # for the caption
    bottom: float  # the level at which they end


def positions(stations: Sequence[float], x: Scale, y: float) -> Row:
    """Return the row that gives each station's distance from the left end, under the level y."""
    ends = stations[0], stations[-1]
    return Row([Tag((x(at), y), [number(at)], is_needed=at in ends) for at in stations], y, BELOW)


def draw_lengths(
    canvas: Canvas, stations: Sequence[float], x: Scale, top: float, overall: bool = False
) -> Lengths:
    """Dimension the stations under the level `top`, with the `overall` length if it is asked for.

    Each length stands between its two stations if all of them fit there. Otherwise the stations
    are measured from the left end, as on a workshop drawing.
    """
    spans, y = [*pairwise(stations)], top - 18
    texts = [number(end - start) for start, end in spans]
    widths = widths_of([[text] for text in texts])
    for at in stations:
        canvas.line([(x(at), top), (x(at), y - 4)], GREY, 0.4)
    if all(x(end) - x(start) > w + 4 for (start, end), w in zip(spans, widths, strict=True)):
        for (start, end), text in zip(spans, texts, strict=True):
            canvas.dimension(x(start), x(end), y)
            canvas.label((x((start + end) / 2), y), text)  # clear of a short length's arrowheads
        if overall and len(spans) > 1:
            for at in 0, stations[-1]:
                canvas.line([(x(at), y - 4), (x(at), y - 25)], GREY, 0.4)
            canvas.dimension(x(0), x(stations[-1]), y - 21, number(stations[-1]))
        return Lengths(_("Lengths are in mm."), y - (25 if overall else 4))
    canvas.line([(x(0), y), (x(stations[-1]), y)], INK, 0.5)
    canvas.dot((x(0), y), 1.8, "white")
    row = positions(stations, x, y - 4)
    row.draw(canvas)
    if row.is_complete:
        return Lengths(_("Positions are in mm from the left end."), row.edge)
    return Lengths(_("Positions are in mm from the left end, and only some are given."), row.edge)


def left_out() -> str:
    return _("Labels for which there is no room are shortened or left out.")
