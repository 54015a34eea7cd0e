"""Runs inside a kernel, and keeps a sharper copy of each of a user's own matplotlib plots.

Jupyter shows a plot some 600 pixels wide, which is blurred on a slide. The copy goes in the
output's metadata, so the documents are the same with it as without it.
"""

import base64
import io
from typing import Any

from IPython import get_ipython

from axlelib.publish.tags import SHARPER_PLOT_KEY

_LONGER_SIDE_PX = 2600  # of the whole figure, whose margins are then trimmed


def install() -> None:
    """The class is given by its name, so that matplotlib is loaded only if the notebook uses it."""
    formatter = get_ipython().display_formatter.mimebundle_formatter
    formatter.for_type_by_name("matplotlib.figure", "Figure", _with_a_sharper_copy)


def _with_a_sharper_copy(figure: Any) -> Any:
    if hasattr(figure, "_repr_mimebundle_"):  # it shows itself, as our own drawings do
        return figure._repr_mimebundle_(include=None, exclude=None)
    saved, dpi = io.BytesIO(), _LONGER_SIDE_PX / max(figure.get_size_inches())
    try:
        figure.savefig(saved, format="png", dpi=dpi, bbox_inches="tight")
    except Exception:  # Jupyter draws it next, and reports the fault
        return None
    return {}, {SHARPER_PLOT_KEY: base64.b64encode(saved.getvalue()).decode()}
