"""The Figure and the Axes that a student is handed, which take their additions gracefully."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.cbook import normalize_kwargs
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.text import Text
from matplotlib.transforms import Transform

from axlelib.display.draw.labels import Point
from axlelib.display.draw.lettering import Maths, mend_font, outline_of

POINTS_PER_INCH = 72


class MathsPatch(PathPatch):
    """A line of maths, drawn as its outline, that can still say what it reads."""

    def __init__(self, line: Maths, **style: Any) -> None:
        super().__init__(outline_of(line), **style)
        self._line = line

    def get_text(self) -> str:
        return self._line


class DrawnLabel(NamedTuple):
    """The artists of one label, and the point that it is for."""

    lines: Sequence[Text | MathsPatch]
    leader: Line2D | None
    at: Point
    transform: Transform  # from `at` to the page


class ReportFigure(Figure):
    """A matplotlib Figure that Jupyter shows with its caption, as it does the drawing itself."""

    drawing: Any = None  # set only on a figure that has been handed to a student
    drawn_labels: Sequence[DrawnLabel] = ()

    def _repr_mimebundle_(self, **_asked: object) -> Any:
        return self.drawing._repr_mimebundle_()

    def draw(self, renderer: RendererBase) -> None:
        self._mend_fonts()
        super().draw(renderer)

    def get_tightbbox(self, *given: Any, **named: Any) -> Any:
        self._mend_fonts()
        return super().get_tightbbox(*given, **named)

    def suptitle(self, t: str, **style: Any) -> Text:
        """Title the figure above its top edge, since the drawing fills it."""
        room_for_a_title = 20 / POINTS_PER_INCH / self.get_figheight() if self.axes else 0
        above = {"y": 1 + room_for_a_title, "verticalalignment": "bottom"}
        return super().suptitle(t, **(above | normalize_kwargs(style, Text)))

    def _mend_fonts(self) -> None:
        """A student's words may be in any text of ours, such as a title or a tick's label."""
        if self.drawing is None:
            return
        for axes in self.axes:
            axes.get_xticklabels()  # Asking for the ticks' labels brings them up to date.
            axes.get_yticklabels()
        for text in self.findobj(Text):
            mend_font(text)


class ReportAxes(Axes):
    """Axes that put a student's titles where our own labels leave room for them.

    matplotlib cannot find that room, because it does not know of our labels.
    """

    # These two heights are in fractions of the axes.
    title_y = 1.0
    x_label_y = 0.0
    lowest: "ReportAxes | None" = None  # the axes that show this one's x axis, if others do

    def set_title(self, label: str, *given: Any, **named: Any) -> Text:
        named.setdefault("y", self.title_y)
        return super().set_title(label, *given, **named)

    def set_xlabel(self, xlabel: str, *given: Any, **named: Any) -> Text:
        if self.lowest:
            return self.lowest.set_xlabel(xlabel, *given, **named)
        self.xaxis.set_label_coords(0.5, self.x_label_y)
        self.xaxis.label.set_verticalalignment("top")
        return super().set_xlabel(xlabel, *given, **named)

    def set_ylabel(self, ylabel: str, *given: Any, **named: Any) -> Text:
        """Replace our title in its place, or else set it along the axis as matplotlib does."""
        label, named = self.yaxis.label, normalize_kwargs(named, Text)
        if named.get("loc") or named.get("rotation"):
            label.set(rotation=90, verticalalignment="bottom")
        else:
            alignment = label.get_horizontalalignment()
            named = {"y": label.get_position()[1], "horizontalalignment": alignment} | named
        return super().set_ylabel(ylabel, *given, **named)
