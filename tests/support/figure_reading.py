"""Read a drawing as its reader does: by what lies where on the page, in points.

This shares no code with the drawing's text form, so that neither can hide the other's mistake.
"""

from itertools import pairwise
from math import dist
from typing import NamedTuple

import numpy as np
from matplotlib.colors import same_color
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from axlelib.display.draw.style import INK, PALE, our_style


def value_in(text):
    """The number that a text starts with, in either language."""
    return float(text.split()[0].replace("−", "-").replace(",", "."))


def gap_between(point, line):
    """The distance from a point to a line through these corners."""
    starts, runs = line[:-1], np.diff(line, axis=0)
    shares = ((point - starts) * runs).sum(axis=1) / np.maximum((runs**2).sum(axis=1), 1e-12)
    return np.hypot(*(starts + runs * shares.clip(0, 1)[:, None] - point).T).min()


class Mark(NamedTuple):
    points: np.ndarray
    fill: np.ndarray
    edge: np.ndarray
    width: float


class Arrow(NamedTuple):
    points: np.ndarray  # from the tail to the tip
    colour: np.ndarray
    width: float

    @property
    def way(self):
        if len(self.points) > 3:
            x, y = (self.points - self.points[0]).T
            area = (x[:-1] * y[1:] - x[1:] * y[:-1]).sum()  # positive if it runs anticlockwise
            return "anticlockwise" if area > 0 else "clockwise"
        across, up = self.points[-1] - self.points[0]
        assert min(abs(across), abs(up)) < 1e-6, "an arrow is askew"
        if abs(up) > abs(across):
            return "up" if up > 0 else "down"
        return "right" if across > 0 else "left"

    @property
    def place(self):
        """The tip of a straight arrow, or the centre of a curved one."""
        if len(self.points) <= 3:
            return self.points[-1]
        on_circle = self.points[:-2]
        terms = np.c_[2 * on_circle, np.ones(len(on_circle))]
        return np.linalg.lstsq(terms, (on_circle**2).sum(axis=1), rcond=None)[0][:2]


class Label(NamedTuple):
    lines: list[str]
    colour: object
    at: np.ndarray  # the point that it stands beside, or that its leader starts from
    box: Bbox


class Page:
    def __init__(self, drawing):
        self.figure = drawing.figure()
        self.marks = [
            Mark(self.placed(path.vertices, marks), *look)
            for marks in self.figure.artists
            if hasattr(marks, "get_paths")
            for path, *look in zip(
                marks.get_paths(),
                marks.get_facecolor(),
                marks.get_edgecolor(),
                marks.get_linewidth(),
                strict=True,
            )
        ]
        # An arrow is a line that ends in the middle of the base of a filled triangle.
        self.arrows = [
            Arrow(np.vstack([line.points, head.points[0]]), line.edge, line.width)
            for line, head in pairwise(self.marks)
            if len(head.points) == 4 and head.fill[3] and not line.fill[3]
            if dist(line.points[-1], head.points[1:3].mean(axis=0)) < 1e-6
        ]
        with our_style():
            self.labels = [self._label(label) for label in self.figure.drawn_labels]

    def placed(self, points, artist):
        return artist.get_transform().transform(points) * 72 / self.figure.dpi

    @property
    def beams(self):
        """The box of each straight beam, from the top down."""
        pale = [m for m in self.marks if same_color(m.fill, PALE) and same_color(m.edge, INK)]
        boxes = [Path(mark.points).get_extents() for mark in pale if len(mark.points) == 5]
        return sorted(boxes, key=lambda box: -box.y0)

    @property
    def dimensions(self):
        """The two ends of each level dimension line, which is two halves, each with a tick."""
        thin = [m.points for m in self.marks if m.width == 0.5 and same_color(m.edge, INK)]
        ends = [
            half[0]
            for half, tick in pairwise(thin)
            if len(half) == len(tick) == 2 and abs(half[0, 1] - half[1, 1]) < 1e-6
            if dist(half[0], tick.mean(axis=0)) < 1e-6 and dist(*tick) > 5
        ]
        return [*zip(ends[::2], ends[1::2], strict=True)]

    def label(self, first_line):
        (found,) = (label for label in self.labels if label.lines[0] == first_line)
        return found

    def arrows_of(self, label, reach=2.5):
        """The arrows that a label can be taken to name: those of its colour that it is beside."""
        return [
            arrow
            for arrow in self.arrows
            if same_color(arrow.colour, label.colour) and arrow.width > 0.5
            if gap_between(label.at, arrow.points) < reach
        ]

    def curve(self, axes, name):
        lines = [line for line in axes.lines if line.get_label() == name]
        return np.vstack([self.placed(line.get_xydata(), line) for line in lines])

    def dots(self, axes, shape="o"):
        lines = [line for line in axes.lines if line.get_marker() == shape]
        return np.array([self.placed(line.get_xydata(), line)[0] for line in lines])

    def ticks(self, axis):
        """The number beside each tick, and the tick's place along its axis."""
        along = "xy".index(axis.axis_name)
        texts = [text for text in axis.get_ticklabels() if text.get_text()]
        return [(value_in(t.get_text()), self.placed(t.get_position(), t)[along]) for t in texts]

    def read_off(self, axes, points):
        """Turn places on the page into values, by the numbers that are printed along the axes."""
        columns = []
        for axis, places in zip((axes.xaxis, axes.yaxis), np.transpose(points), strict=True):
            values, at = np.transpose(self.ticks(axis))
            scale = np.polyfit(at, values, 1)
            assert np.allclose(np.polyval(scale, at), values, atol=1e-9), "the ticks are uneven"
            columns.append(np.polyval(scale, places))
        return np.transpose(columns)

    def _label(self, label):
        to_points = 72 / self.figure.dpi
        box = Bbox(Bbox.union([*map(_extent, label.lines)]).get_points() * to_points)
        at = end = label.transform.transform(label.at) * to_points
        if label.leader:
            at, end = self.placed(label.leader.get_xydata(), label.leader)
        assert dist(end, np.clip(end, box.min, box.max)) < 20, "a label has strayed from its point"
        first = label.lines[0]
        colour = first.get_color() if isinstance(first, Text) else first.get_facecolor()
        return Label([line.get_text() for line in label.lines], colour, at, box)


def _extent(line):
    if isinstance(line, Text):
        return line.get_window_extent()
    outline = line.get_path()  # Its corners are near enough, and its true extent is slow to find.
    corners = line.get_transform().transform(outline.vertices[outline.codes != Path.CLOSEPOLY])
    return Bbox([corners.min(axis=0), corners.max(axis=0)])
