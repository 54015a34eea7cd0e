"""What every Goodman diagram has. A cycle is its mean stress and its amplitude, in MPa."""

from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.labels import Point, Rectangle
from axlelib.display.draw.lettering import Maths
from axlelib.display.draw.plot import Legend, Plot, chart, round_limits
from axlelib.display.draw.style import DOTTED, LOAD
from axlelib.language import _


def goodman_chart(
    canvas: Canvas,
    cycle: Point,
    widest: float,
    highest: float,
    titles: tuple[str, str] | None = None,
) -> Plot:
    """Add empty axes that take in the cycle, the `widest` mean and the `highest` amplitude."""
    across = round_limits(0, 1.05 * max(widest, cycle[0]))
    up = round_limits(0, 1.05 * max(highest, cycle[1]))
    titles = titles or (_("Mean stress (MPa)"), _("Stress amplitude (MPa)"))
    plot = canvas.add(chart("goodman", Rectangle(52, 54, 420, 211), across, up, *titles))
    plot.legend = Legend(Rectangle(52, 3, 420, 18), columns=3)
    return plot


def mark_cycle(canvas: Canvas, plot: Plot, cycle: Point, safety_factor: float, *name: str) -> None:
    """Draw the cycle's dot, and the load line through it as far as Goodman's line."""
    reach = max(safety_factor, 1)
    plot.curve([(0, 0), (cycle[0] * reach, cycle[1] * reach)], LOAD, DOTTED, name=_("load line"))
    plot.marker(cycle, 3, LOAD, LOAD)
    canvas.label(cycle, *name, sides="e se ne", colour=LOAD, on=plot)


def name_strengths(canvas: Canvas, plot: Plot, limit: float, tensile: float) -> None:
    """Label the two ends of Goodman's line."""
    for point, symbol in ((0, limit), "S_e"), ((tensile, 0), "S_{ut}"):
        canvas.label(point, Maths(symbol), sides="ne", on=plot)
