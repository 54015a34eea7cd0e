"""A sheet to draw on, measured in points from its bottom left corner."""

import json
import pickle
from collections.abc import Sequence
from functools import cached_property, lru_cache
from math import cos, dist, radians, sin
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from axlelib.display.draw.figure import Shape, SvgPicture, as_html, as_picture, make_figure
from axlelib.display.draw.labels import Label, Point, Rectangle, along, place
from axlelib.display.draw.plot import Plot
from axlelib.display.draw.report_figure import ReportFigure
from axlelib.display.draw.style import ARROWHEAD_EDGE, DIMENSION_WIDTH, INK, WIDTH, Dash, our_style
from axlelib.display.draw.text_form import describe
from axlelib.language import current_language
from axlelib.records import OutputRecord


class _Contents(NamedTuple):
    height: float
    marks: list[Shape]
    plots: list[Plot]
    labels: list[Label]


class Canvas:
    """A drawing. Jupyter shows it with its caption, and `figure()` gives it as a matplotlib Figure.

    Its text form is read back from that Figure, and lists the labels, the arrows, the axes and the
    plotted values. nbval compares that, since the SVG differs from one matplotlib to the next.
    """

    def __init__(
        self, height: float, caption: str, alt: str, *, is_free_body: bool = False
    ) -> None:
        self.height, self.caption, self.alt = height, caption, alt
        # A web page that hides results still shows a free body, without its `Computed` lines.
        self._is_free_body = is_free_body
        self._telling_sentence = ""  # one in the caption that the page must then leave out too
        self.slider: dict[str, Any] = {}  # what a web page needs to move a marker over it
        self.record: OutputRecord | None = None
        self._contents = _Contents(height, [], [], [])
        self._figure: ReportFigure | None = None

    def figure(self) -> Figure:
        """Return the drawing as a matplotlib Figure, to save, resize or draw on.

        Its `axes` are its diagrams or charts, from top to bottom, in the units of their titles. A
        sketch, such as a free-body diagram, has none. End a cell with the figure or with the
        drawing, and the report has what you added.

        Example:
            After this, `figure.axes[1].plot(50, 3750, "o")` would mark the peak moment.

            >>> from axlelib import Beam, Pin, PointLoad
            >>> from axlelib.notebook import draw
            >>> beam = Beam(200, [Pin(0), Pin(200)], [PointLoad(100, at=50)])
            >>> figure = draw.diagrams(beam).figure()
            >>> [axes.get_label() for axes in figure.axes]
            ['shear', 'moment']
        """
        if self._figure is None:
            with our_style():
                self._figure = _laid_out(self._contents)
            self._figure.drawing = self
        return self._figure

    def add(self, plot: Plot) -> Plot:
        self._contents.plots.append(plot)
        return plot

    def line(
        self, points: Sequence[Point], colour: str = INK, width: float = 0.8, dash: Dash = ()
    ) -> None:
        self.shape(points, "none", colour, width, dash)

    def shape(
        self,
        points: Sequence[Point],
        fill: str,
        edge: str = "none",
        width: float = 0.8,
        dash: Dash = (),
    ) -> None:
        """Draw a shape. Labels keep off its edge, if it has one, but may lie on its fill."""
        outline = [*points, points[0]] if fill != "none" else points
        self._contents.marks.append(Shape(outline, fill, edge, width, dash))

    def dot(self, centre: Point, radius: float = 2.6, fill: str = INK, edge: str = INK) -> None:
        self.shape(arc(centre, radius), fill, edge)

    def arrow(self, points: Sequence[Point], colour: str, width: float = 1.4) -> None:
        """Draw a line, straight or curved, with a head at its last point."""
        length = 3 + 3 * width
        x, y = tip = points[-1]
        shaft = [point for point in points if dist(point, tip) > length] or [points[0]]
        # The head's base lies at (dx, dy) from the tip, back along the shaft.
        last_x, last_y = shaft[-1]
        distance = dist(shaft[-1], tip)
        dx = (last_x - x) * length / distance
        dy = (last_y - y) * length / distance
        self.line([*shaft, (x + dx, y + dy)], colour, width)
        head = [tip, *((x + dx - side * dy, y + dy + side * dx) for side in (0.33, -0.33))]
        self.shape(head, colour, colour, ARROWHEAD_EDGE)

    def dimension(self, left: float, right: float, y: float, *text: str, gap: float = 0) -> None:
        """Draw a dimension line, with any text above it, or with a `gap` for a label in it."""
        for end, inward in (left, 1), (right, -1):
            self.line([(end, y), ((left + right - inward * gap) / 2, y)], INK, 0.5)
            self.line([(end, y - 3), (end, y + 3)], INK, 0.5)
            if right - left > 12:
                self.arrow([(end + 6 * inward, y), (end, y)], INK, DIMENSION_WIDTH)
        if text:
            self.label(((left + right) / 2, y - 1.5), *text, sides="n s")

    def height_dimension(self, x: float, bottom: float, top: float) -> None:
        """Draw an upright dimension line."""
        self.line([(x, bottom), (x, top)], INK, 0.5)
        for end, inward in (bottom, 1), (top, -1):
            self.line([(x - 3, end), (x + 3, end)], INK, 0.5)
            if top - bottom > 12:
                self.arrow([(x, end + 6 * inward), (x, end)], INK, DIMENSION_WIDTH)

    def label(
        self, at: Point, *lines: str, sides: str = "n", colour: str = INK, on: Plot | None = None
    ) -> None:
        """Add text for a point of the sheet, or for a point of the data `on` a plot.

        `sides` lists compass points, the best first. Labels are placed after all else is drawn.
        """
        if on is None:
            label = Label(lines, at, sides, colour)
        else:
            number = next(n for n, plot in enumerate(self._contents.plots) if plot is on)
            label = Label(lines, on.at(*at), sides, colour, number, at)
        self._contents.labels.append(label)

    def __repr__(self) -> str:
        if self._figure is None:
            return f"{self.caption}\n{self._untouched().text}"
        with our_style():
            return f"{self.caption}\n{describe(self._figure)}"

    def svg(self) -> str:
        return self._picture().svg

    def html(self) -> str:
        return as_html(self.svg(), self.caption, self.alt)

    def _repr_mimebundle_(self, **_ignored: object) -> tuple[dict[str, str], dict[str, Any]]:
        svg, extent = self._picture()
        about: dict[str, Any] = {"caption": self.caption, "alt": self.alt}
        if self.slider and extent:
            about["slider"] = json.dumps(self.slider | {"box": extent}, ensure_ascii=False)
        if self._is_free_body and self._figure is None:  # A student may have added a result.
            about["free_body"] = {"telling": self._telling_sentence}
        if self.record:
            about["record"] = self.record.as_json()
        # JupyterLab hides bare SVG in a notebook that it has not run itself, but shows HTML. So the
        # picture is stored once, within that, and a report takes it out again.
        shown = {"text/html": as_html(svg, self.caption, self.alt), "text/plain": repr(self)}
        return shown, {"axlelib": about}

    def _picture(self) -> SvgPicture:
        if self._figure is None:
            return self._untouched().picture
        with our_style():
            return as_picture(self._figure, may_have_grown=True)

    def _untouched(self) -> "_Rendering":
        return _rendering_of(pickle.dumps(self._contents), current_language())


class _Rendering:
    """The text form and the picture of one Figure that no student has had."""

    def __init__(self, contents: _Contents) -> None:
        with our_style():
            self._figure = _laid_out(contents)
            self.text = describe(self._figure)

    @cached_property
    def picture(self) -> SvgPicture:
        with our_style():
            picture = as_picture(self._figure, may_have_grown=False)
        del self._figure  # It is large, and nothing more will be asked of it.
        return picture


@lru_cache(maxsize=48)
def _rendering_of(contents: bytes, _language: str) -> _Rendering:
    """Lay out pickled contents. The cache spares drawings that are the same for every passenger."""
    return _Rendering(pickle.loads(contents))


def _laid_out(contents: _Contents) -> ReportFigure:
    """Place the labels, and make a figure of as much of the sheet's height as is used."""
    height, marks, plots, labels = contents
    ink = [mark.points for mark in marks if mark.edge != "none"]
    ink += [line for plot in plots for line in plot.ink()]
    reserved = [box for plot in plots for box in plot.reserved()]
    placed = [*place(labels, along(*ink), reserved, (WIDTH, height))]
    boxes = [*reserved, *(plot.frame for plot in plots), *(one.box for one in placed)]
    heights = [y for box in boxes for y in (box.bottom, box.top)]
    heights += [y for mark in marks for _x, y in mark.points]
    sheet = Rectangle(0, round(min(heights) - 2, 2), WIDTH, round(max(heights) + 2, 2))
    return make_figure(sheet, marks, plots, placed)


def arc(centre: Point, radius: float, start: float = 0, end: float = 360) -> list[Point]:
    """Return points round a circle, between two angles in degrees anticlockwise from the right."""
    steps = int(12 + radius * abs(end - start) / 360)
    angles = (radians(start + (end - start) * n / steps) for n in range(steps + 1))
    return [(centre[0] + radius * cos(a), centre[1] + radius * sin(a)) for a in angles]


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]
