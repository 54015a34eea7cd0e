"""Diagrams one under another, over the x axis of a shaft."""

from collections.abc import Sequence
from typing import NamedTuple

from axlelib.digits import bare
from axlelib.display.draw.beam import LEFT, RIGHT
from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.diagrams import Diagram
from axlelib.display.draw.diagrams import panel as draw_panel
from axlelib.display.draw.labels import Point
from axlelib.display.draw.style import DASHED, DOTTED, GREY, INK
from axlelib.language import _
from axlelib.shaft.draw.lengths import positions
from axlelib.shaft.draw.rows import ABOVE, Row, Tag

_FEW_STATIONS = 6  # With more, the values stand in a row over their diagram and not on it.
_MANY_STATIONS = 20  # With more, there are no guides or ticks.
_GAP = 17.0


class Panel(NamedTuple):
    diagram: Diagram
    outline: list[Point]
    values: list[Point]  # the points whose values are written
    height: float
    peak: Point | None = None


def draw_panels(
    canvas: Canvas,
    panels: Sequence[Panel],
    stations: Sequence[float],
    top: float,
    marked_mm: float | None = None,
) -> list[Row]:
    """Draw the panels under the level `top`, and return their rows of labels.

    Dotted guides join the stations, and a dashed line runs through `marked_mm`.
    """

    def x(at_mm: float) -> float:
        return LEFT + (RIGHT - LEFT) * at_mm / stations[-1]

    has_rows, has_guides = len(stations) > _FEW_STATIONS, len(stations) <= _MANY_STATIONS
    ticks, rows, axis = stations if has_guides else [0, stations[-1]], [], top
    for panel in panels:
        values = _values(panel)
        ceiling = top - _GAP
        if has_rows:  # How high the row is depends only on the places along the shaft.
            tags = [
                Tag((x(at), 0), [text], is_needed=n == 0)
                for n, ((at, _y), text) in enumerate(values)
            ]
            ceiling = top - Row(tags, 0, ABOVE).edge - 12
        floor = ceiling - panel.height
        is_lowest, is_negative = panel is panels[-1], any(value < 0 for _at, value in panel.values)
        axis = floor - (_GAP if is_negative and not has_rows else 10)
        plot = draw_panel(
            canvas,
            ticks,
            panel.outline,
            panel.diagram,
            floor,
            panel.height,
            axis if is_lowest else None,
        )
        if panel.peak:
            plot.marker(panel.peak, 2.6, panel.diagram.colour, panel.diagram.colour)
        if has_rows:
            tags = [
                tag._replace(at=plot.at(*point))
                for tag, (point, _text) in zip(tags, values, strict=True)
            ]
            rows.append(Row(tags, ceiling + 5, ABOVE))
            rows[-1].draw(canvas)
        else:
            for point, text in values:
                sides = "n ne nw s e w" if point[1] > 0 else "s se sw n e w"
                canvas.label(point, text, sides=sides, on=plot)
        start = ceiling + 4 if has_rows else top
        for at in stations if has_guides else ():
            if at != marked_mm:
                canvas.line([(x(at), axis), (x(at), start)], GREY, 0.5, DOTTED)
        if marked_mm is not None:
            canvas.line([(x(marked_mm), axis), (x(marked_mm), start)], INK, 0.8, DASHED)
        top = axis
    rows.append(positions(stations, x, axis - 3))
    rows[-1].draw(canvas)
    return rows


def _values(panel: Panel) -> list[tuple[Point, str]]:
    """Return each point to label with its text. The greatest is first, for the best place."""
    unit = panel.diagram.unit
    points = [point for point in panel.values if point[1] and point != panel.peak]
    values = [(point, bare(point[1], unit)) for point in sorted(points, key=lambda p: -abs(p[1]))]
    if panel.peak:
        values.insert(0, (panel.peak, _("{value} (peak)", value=bare(panel.peak[1], unit))))
    return values
