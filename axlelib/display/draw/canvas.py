"""A sheet to draw on, measured in points from its bottom left corner."""

import base64
import html
import io
from collections.abc import Sequence
from math import cos, dist, radians, sin
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from axlelib.display.draw.labels import (
    LINE_HEIGHT,
    Label,
    Maths,
    Point,
    along,
    drawn,
    font_of,
    maths_outline,
    place,
)

WIDTH = 450.0  # the text width of a report, so that figures print at their true size
INK, GREY, PALE = "#1a1a1a", "#777777", "#e9ebee"
LOAD, SUPPORT = "#a5301f", "#1d5584"
LOAD_TINT, SUPPORT_TINT = "#f5e0db", "#dde8f2"
DASHED, DOTTED = (0, (5, 3)), (0, (1.5, 2.5))
# Curves differ in dash as well as colour, so that they read in greyscale.
STROKES = (
    (SUPPORT, "solid"),
    (LOAD, DASHED),
    (INK, DOTTED),
    ("#2d7040", (0, (6, 2, 1, 2))),
    ("#6a4a91", (0, (10, 2))),
)


class Canvas:
    """Collects lines and labels; Jupyter shows it with its caption.

    Its text form lists the labels and the plotted values. nbval compares that, since
    the SVG itself differs from one matplotlib to the next.
    """

    def __init__(self, height: float, caption: str, alt: str) -> None:
        self.size, self.caption, self.alt = (WIDTH, height), caption, alt
        self._marks: list[tuple[Path, dict[str, Any]]] = []
        self._ink = [along([])]
        self._labels: list[Label] = []
        self._plotted: list[str] = []

    def line(
        self, points: Sequence[Point], colour: str = INK, width: float = 0.8, dash: Any = "solid"
    ) -> None:
        self.shape(points, "none", colour, width, dash)

    def shape(
        self,
        points: Sequence[Point],
        fill: str,
        edge: str = "none",
        width: float = 0.8,
        dash: Any = "solid",
    ) -> None:
        """Labels keep off its edge, if it has one, but may lie on its fill."""
        closed = fill != "none"
        outline = [*points, points[0]] if closed else points
        style = {"facecolor": fill, "edgecolor": edge, "linewidth": width, "linestyle": dash}
        self._marks.append((Path(np.round(outline, 2), closed=closed), style))
        if edge != "none":
            self.keep_clear(outline)

    def keep_clear(self, line: Sequence[Point]) -> None:
        self._ink.append(along(line))

    def dot(self, centre: Point, radius: float = 2.6, fill: str = INK, edge: str = INK) -> None:
        self.shape(arc(centre, radius), fill, edge)

    def arrow(self, points: Sequence[Point], colour: str, width: float = 1.4) -> None:
        """A line, straight or curved, with a head at its last point."""
        length = 3 + 3 * width
        tip = np.array(points[-1])
        shaft = [point for point in points if dist(point, points[-1]) > length] or [points[0]]
        back = (shaft[-1] - tip) * length / dist(shaft[-1], points[-1])
        side = np.array([-back[1], back[0]]) * 0.33
        self.line([*shaft, tuple(tip + back)], colour, width)
        head = [tuple(corner) for corner in (tip, tip + back + side, tip + back - side)]
        self.shape(head, colour, colour, 0.3)

    def dimension(self, left: float, right: float, y: float, *text: str) -> None:
        """A dimension line with its figure above it."""
        self.line([(left, y), (right, y)], INK, 0.5)
        for end, inward in (left, 1), (right, -1):
            self.line([(end, y - 3), (end, y + 3)], INK, 0.5)
            if right - left > 12:
                self.arrow([(end + 6 * inward, y), (end, y)], INK, 0.5)
        if text:
            self.label(((left + right) / 2, y - 1.5), *text, sides="n s")

    def label(self, at: Point, *lines: str, sides: str = "n", colour: str = INK) -> None:
        """Text for a point. It is placed last, when everything to avoid is known."""
        self._labels.append(Label(lines, at, sides, colour))

    def key(self, at: Point, name: str, colour: str, dash: Any) -> None:
        """One entry of a legend."""
        self.line([at, (at[0] + 28, at[1])], colour, 1.5, dash)
        self.label((at[0] + 29, at[1]), name, sides="e")

    def record(self, name: str, points: Sequence[Point]) -> None:
        """Put plotted values, in their own units, into the text form."""
        pairs = " ".join(f"({x:.6g}, {y + 0.0:.6g})" for x, y in np.round(points, 7))
        self._plotted.append(f"{name}: {pairs}")

    def figure(self) -> Figure:
        """The drawing as a matplotlib figure."""
        placed = [*place(self._labels, np.vstack(self._ink), self.size)]
        heights = [y for _label, box, _leader in placed for y in (box.bottom, box.top)]
        heights += [y for path, _style in self._marks for y in np.asarray(path.vertices)[:, 1]]
        low, high = min(heights) - 2, max(heights) + 2  # room that no label needed is cut off
        figure = Figure(figsize=(WIDTH / 72, (high - low) / 72), dpi=72, facecolor="white")
        points = Affine2D().translate(0, -low).scale(1 / 72) + figure.dpi_scale_trans
        shared: dict[str, Any] = {"transform": points, "clip_on": False}
        for path, style in self._marks:
            figure.add_artist(PathPatch(path, joinstyle="round", **style, **shared))
        for label, box, leader in placed:
            if leader:
                figure.add_artist(PathPatch(Path(leader), color=GREY, lw=0.4, **shared))
            for row, line in enumerate(label.lines):
                x, y = box.line_start(line, label.at), box.top - LINE_HEIGHT * (row + 0.73)
                if isinstance(line, Maths):
                    outline = maths_outline(line).transformed(Affine2D().translate(x, y))
                    ink: dict[str, Any] = {"facecolor": label.colour, "lw": 0, "label": line}
                    figure.add_artist(PathPatch(outline, **ink, **shared))
                else:
                    ink = {"color": label.colour, "parse_math": False, "usetex": False}
                    figure.add_artist(
                        Text(x, y, drawn(line), fontproperties=font_of(line), **ink, **shared)
                    )
        return figure

    def svg(self) -> str:
        text = io.StringIO()
        # The salt and the missing date give the same bytes each time.
        with matplotlib.rc_context({"svg.hashsalt": "axlelib", "svg.fonttype": "path"}):
            sheet = FigureCanvasSVG(self.figure())
            sheet.print_svg(text, metadata={"Date": None, "Creator": None})
        return " ".join(text.getvalue().split())

    def __repr__(self) -> str:
        labels = " | ".join(" ".join(label.lines) for label in self._labels)
        return "\n".join([self.caption, labels, *self._plotted])

    def html(self, svg: str = "") -> str:
        encoded = base64.b64encode((svg or self.svg()).encode()).decode()
        return (
            f'<figure><img src="data:image/svg+xml;base64,{encoded}"'
            f' alt="{html.escape(self.alt)}" width="680" style="max-width:100%">'
            f"<figcaption><em>{html.escape(self.caption)}</em></figcaption></figure>"
        )

    def _repr_mimebundle_(self, **_ignored: object) -> tuple[dict[str, str], dict[str, Any]]:
        svg, about = self.svg(), {"caption": self.caption, "alt": self.alt}
        # JupyterLab hides bare SVG in a notebook that it has not run itself, but shows HTML.
        return {"text/html": self.html(svg), "image/svg+xml": svg}, {"axlelib": about}


def arc(centre: Point, radius: float, start: float = 0, end: float = 360) -> list[Point]:
    """Points round a circle, between two angles in degrees."""
    angles = map(radians, np.linspace(start, end, int(13 + radius * abs(end - start) / 360)))
    return [(centre[0] + radius * cos(a), centre[1] + radius * sin(a)) for a in angles]


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]
