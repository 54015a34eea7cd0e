"""The colours, dashes and matplotlib settings of every drawing."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib
from matplotlib.rcsetup import cycler

WIDTH = 450.0  # the text width of a report in points, so that figures print at their true size
INK, GREY, PALE = "#1a1a1a", "#777777", "#e9ebee"
LOAD, SUPPORT = "#a5301f", "#1d5584"
LOAD_TINT, SUPPORT_TINT = "#f5e0db", "#dde8f2"
GREEN, PURPLE = "#2d7040", "#6a4a91"

# These two widths of line tell an arrow's head, and a dimension's arrow, from the other marks.
ARROWHEAD_EDGE, DIMENSION_WIDTH = 0.3, 0.5

Dash = tuple[float, ...]  # lengths on and off, in widths of the line
DASHED, DOTTED = (5.0, 3.0), (1.5, 2.5)
# Curves differ in dash as well as colour, so that they read in greyscale.
STROKES: tuple[tuple[str, Dash], ...] = (
    (SUPPORT, ()),
    (LOAD, DASHED),
    (INK, DOTTED),
    (GREEN, (6, 2, 1, 2)),
    (PURPLE, (10, 2)),
    (GREY, (6, 2, 1, 2, 1, 2)),
    (LOAD, (2, 5)),
)

# The reports' own typeface; STIX has the signs that it lacks. Both ship with matplotlib.
FONT_FAMILIES, FONT_SIZE = ["cmr10", "STIXGeneral"], 9.5

_SETTINGS: dict[Any, Any] = {
    "font.family": FONT_FAMILIES,
    "font.size": FONT_SIZE,
    "mathtext.fontset": "cm",
    "text.color": INK,
    "axes.edgecolor": INK,
    "axes.labelcolor": INK,
    "axes.facecolor": "none",
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.use_mathtext": True,  # Otherwise matplotlib warns of cmr10's missing minus.
    "axes.prop_cycle": cycler(color=[GREEN, PURPLE, INK]),  # for what a student plots
    "axes.titley": 1.0,  # Otherwise matplotlib measures every label to make room for a title.
    "axes.xmargin": 0,
    "axes.ymargin": 0,
    "xtick.color": INK,
    "ytick.color": INK,
    "xtick.major.size": 3,
    "ytick.major.size": 3,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "xtick.major.pad": 3,
    "ytick.major.pad": 3,
    "lines.solid_capstyle": "butt",
    "legend.frameon": False,
    "legend.handlelength": 3,
    "legend.borderaxespad": 0,
    # These make the SVG the same at each run, and readable without our fonts.
    "svg.hashsalt": "axlelib",
    "svg.fonttype": "path",
}


@contextmanager
def our_style() -> Iterator[None]:
    """Use matplotlib's defaults and our own settings, whatever a student has put in `rcParams`."""
    now: Any = matplotlib.rcParams
    # matplotlib checks each setting that it is given, so give it only those that differ.
    differing = {name: value for name, value in _all_settings().items() if now[name] != value}
    with matplotlib.rc_context(differing):
        yield


@cache
def _all_settings() -> dict[Any, Any]:
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_SETTINGS)
        # Merely reading the backend would have matplotlib choose one.
        return {
            name: matplotlib.rcParams[name] for name in matplotlib.rcParams if name != "backend"
        }
