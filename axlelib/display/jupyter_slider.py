"""A slider for the passenger's mass, for JupyterLab."""

import html
import re
from typing import Any

from axlelib.display.draw.diagrams import diagrams
from axlelib.display.recording import cannot_follow, checks_of
from axlelib.display.verdicts import result
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.notices import CannotFollowError


def slider(case: Case) -> Any:
    """Return a widget whose slider sets the passenger's mass, in kg.

    Each time the slider is released, the widget redraws the shear and moment diagrams and gives
    the new safety factor. Put the call on the last line of a cell, so that JupyterLab shows it.

    Args:
        case: The notebook's `work`, or what `check_parameters` returned.

    Example:
        >>> from axlelib.notebook import check_parameters
        >>> control, view = slider(check_parameters("vario_110", {})).children
        >>> control.value  # It starts at the mass of the case's own passenger.
        80.0
    """
    import ipywidgets  # This is imported late because the reports leave this widget out.

    mass = case.model.passenger_mass_kg
    control = ipywidgets.FloatSlider(
        mass,
        max=max(250, mass),
        step=0.5,
        continuous_update=False,
        description=_("Mass of the passenger (kg)"),
        style={"description_width": "initial"},
        layout={"width": "600px", "max_width": "100%"},
    )
    view = ipywidgets.HTML(_view(case, mass))
    control.observe(lambda change: view.set_trait("value", _view(case, change.new)), "value")
    return ipywidgets.VBox([control, view])


def _view(case: Case, mass_kg: float) -> str:
    """Return the verdict and the diagrams for one mass as HTML, or the reason there are none."""
    checks = checks_of(case)
    try:
        if checks and checks.faults:
            raise CannotFollowError(checks.faults[0])
        if checks:
            checks.confirm()
        moved = case.with_passenger(mass_kg)
        verdict = result(moved)
    except ValueError:  # The other inputs have been checked, so only a lifted wheel is left.
        return _("With this passenger a wheel would lift off.")
    except CannotFollowError as error:
        return _as_html(str(cannot_follow(error.notice)))
    return _as_html(verdict) + diagrams(moved.model.axle, moved.notation).html()


def _as_html(sentence: str) -> str:
    """Return a sentence as an HTML paragraph, with Markdown's **bold** kept bold."""
    text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", html.escape(sentence))
    # With a fixed height, a longer verdict does not shift the page while the slider is dragged.
    return f'<p style="height:6em;line-height:1.5;overflow:auto">{text}</p>'
