"""What a Figure shows, read back from its artists as the text that nbval compares.

Nothing here depends on the size of a letter or on where a label found room, because those differ
from one matplotlib to the next.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import to_hex
from matplotlib.lines import Line2D
from matplotlib.text import Text
from numpy.typing import NDArray

from axlelib.display.draw.labels import along
from axlelib.display.draw.lettering import as_written
from axlelib.display.draw.report_figure import POINTS_PER_INCH, DrawnLabel, ReportFigure
from axlelib.display.draw.style import ARROWHEAD_EDGE, DIMENSION_WIDTH

_REACH = 7  # A label names an arrow if it is for a point within this many points of it.


def describe(figure: ReportFigure) -> str:
    """List the labels, then the arrows, then each plot's axes and what is drawn on them.

    Call it within `our_style`.
    """
    labels = (
        " ".join(as_written(line.get_text()) for line in label.lines)
        for label in figure.drawn_labels
    )
    lines = [" | ".join(labels)]
    if arrows := [*_arrows(figure)]:
        lines.append(f"arrows, in points from the left: {' | '.join(arrows)}")
    leaders = {label.leader for label in figure.drawn_labels}
    for axes in figure.axes:
        lines += _axes(axes)
        lines += (_series(line, axes) for line in axes.lines if line not in leaders)
    return "\n".join(lines)


def _arrows(figure: ReportFigure) -> Iterator[str]:
    """Yield the label, the way and the place of each arrow that is not a dimension's."""
    to_points = POINTS_PER_INCH / figure.dpi
    anchors: dict[str, list[tuple[str, NDArray[np.float64]]]] = {}
    for label in figure.drawn_labels:
        place = label.transform.transform(label.at) * to_points
        anchors.setdefault(_colour(label), []).append((label.lines[0].get_text(), place))
    for marks in (artist for artist in figure.artists if isinstance(artist, PathCollection)):
        widths, colours = np.asarray(marks.get_linewidth()), np.asarray(marks.get_edgecolor())
        for n, paths in enumerate(pairwise(marks.get_paths())):
            # An arrow is a shaft, and next its head, whose first corner is the tip.
            if widths[n + 1] == ARROWHEAD_EDGE and widths[n] > DIMENSION_WIDTH:
                shaft, head = (marks.get_transform().transform(path.vertices) for path in paths)
                points = np.vstack([shaft, head[0]]) * to_points
                name = _nearest(points, anchors.get(to_hex(colours[n]), []))
                # Rounding twice keeps noise from deciding which way a half is rounded.
                yield f"{name} {_way(points)} at {round(points[-1, 0], 6):.1f}".lstrip()


def _colour(label: DrawnLabel) -> str:
    first = label.lines[0]
    return to_hex(first.get_color() if isinstance(first, Text) else first.get_facecolor())


def _nearest(arrow: NDArray[np.float64], anchors: list[tuple[str, NDArray[np.float64]]]) -> str:
    dots = along((arrow - arrow[0]).round(6).tolist()) + arrow[0]
    gaps = ((round(np.hypot(*(dots - place).T).min(), 4), name) for name, place in anchors)
    return min([(_REACH, ""), *gaps])[1]


def _way(arrow: NDArray[np.float64]) -> str:
    """Say which way an arrow points, or which way it turns if it is curved."""
    (middle_x, middle_y), (across, up) = arrow[len(arrow) // 2] - arrow[0], arrow[-1] - arrow[0]
    turn = middle_x * up - middle_y * across
    if abs(turn) > 1:
        return "anticlockwise" if turn > 0 else "clockwise"
    if abs(up) > abs(across):
        return "up" if up > 0 else "down"
    return "right" if across > 0 else "left"


def _axes(axes: Axes) -> Iterator[str]:
    """Yield each axis's title, its values at the two edges, and what its ticks say."""
    for axis, way in (axes.xaxis, "rightward"), (axes.yaxis, "upward"):
        first, last = axis.get_view_interval()
        slack = 1e-9 * abs(last - first)
        ticks = [
            f"{text.get_text()} at {_digits(at)}"
            for at, text in zip(axis.get_majorticklocs(), axis.get_majorticklabels(), strict=False)
            if text.get_text() and min(first, last) - slack <= at <= max(first, last) + slack
        ]
        title = " ".join(map(as_written, axis.get_label_text().splitlines()))
        span = f"{title} from {_digits(first)} to {_digits(last)} {way}".lstrip()
        yield f"{axes.get_label()} axis, {span}; ticks {', '.join(ticks) or 'none'}"


def _series(line: Line2D, axes: Axes) -> str:
    """Return a line's name, and where its points lie on the axes."""
    name = str(line.get_label())
    if not name or name.startswith("_child"):  # matplotlib's name for a line that has none
        name = "marks" if line.get_linestyle() == "None" else "line"
    points = (line.get_transform() - axes.transData).transform(line.get_xydata())
    return f"{as_written(name)}: {' '.join(f'({_digits(x)}, {_digits(y)})' for x, y in points)}"


def _digits(value: float) -> str:
    return f"{round(float(value), 7) + 0.0:.6g}"
