"""The one figure of a thesis's short report."""

from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.diagrams import diagrams
from axlelib.display.draw.motorcycle import motorcycle
from axlelib.shaft.draw import layout
from axlelib.thesis.file import Thesis


def thesis(thesis: Thesis) -> Canvas | None:
    """Draw the axle's diagrams, or else the motorcycle or the shaft, if the thesis works any.

    Args:
        thesis: What `read_thesis` returned.

    Example:
        The sample has no length, so there is nothing to draw.

        >>> from axlelib.files.shipped import NOTEBOOKS
        >>> from axlelib.notebook import draw, read_thesis
        >>> draw.thesis(read_thesis(NOTEBOOKS / "my_thesis.toml", {})) is None
        True
    """
    audit = thesis.audit
    worked, working = audit.worked, audit.working
    if "axle" in worked:
        return diagrams(working["axle"])
    if "motorcycle" in worked:
        return motorcycle(working["motorcycle"])
    for name in (name for name in ("shaft", "statics") if name in worked):
        return layout(working[name]) if "statics" in worked else None
    return None
