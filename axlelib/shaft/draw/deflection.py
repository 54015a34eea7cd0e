"""The deflected shape of a shaft in its two planes."""

import numpy as np

from axlelib.digits import number
from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.labels import Rectangle
from axlelib.display.draw.plot import Legend, chart, round_limits
from axlelib.display.draw.style import DASHED, GREY, INK, LOAD, SUPPORT
from axlelib.language import _
from axlelib.shaft.mechanics.planes import HORIZONTAL, VERTICAL
from axlelib.shaft.names import where
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.verdict import sized

# How many of each unit make a mm. The other units keep the numbers along the axis short.
_UNITS = {"m": 1e-3, "mm": 1.0, "μm": 1e3, "nm": 1e6, "pm": 1e9}
_STROKES = {VERTICAL: (SUPPORT, DASHED), HORIZONTAL: (LOAD, (6.0, 2.0, 1.0, 2.0))}


@about_a_shaft
def deflected(shaft: Shaft) -> Canvas | None:
    """Draw the deflected shape in each loaded plane, much enlarged, and the size of the resultant.

    It returns None for a shaft that has no diameter or does not bend.

    Args:
        shaft: Any `Shaft`. Its deflection is positive downward and forward.

    Example:
        A load in the middle sags by P L³ / (48 EI), where I is π × 20⁴ / 64 mm⁴.

        >>> from axlelib import Force, Shaft
        >>> from axlelib.notebook import draw
        >>> parts = [Force(at_mm=200, down_n=1000)]
        >>> shaft = Shaft(length_mm=400, supports_mm=[0, 400], diameter_mm=20, parts=parts)
        >>> "0.8281 mm (peak)" in str(draw.shaft.deflected(shaft))
        True
    """
    shaft = sized(shaft)
    if not (shaft.bends and (peak := shaft.peak_deflection)):
        return None
    unit = _unit_for(peak.value)
    size, length = _UNITS[unit] * peak.value, shaft.stations_mm[-1]
    x = np.unique([*np.linspace(0, length, 49), *(shaft.supports_mm or ()), peak.at])
    shapes = {
        name: _UNITS[unit] * np.array([line.deflection_mm(at) for at in x.tolist()])
        for name, line in shaft.elastic_lines.items()
        if shaft.planes[name].is_loaded
    }
    names = {VERTICAL: _("vertical, downward"), HORIZONTAL: _("horizontal, forward")}
    curves = [(names[name], shape, *_STROKES[name]) for name, shape in shapes.items()]
    if len(curves) > 1:
        curves.append((_("size of the resultant"), np.hypot(*shapes.values()), INK, ()))
    else:  # A single plane is its own resultant.
        curves = [(name, shape, SUPPORT, ()) for name, shape, _colour, _dash in curves]

    value = f"{number(size)}\u00a0{unit}"
    canvas = Canvas(
        205,
        _(
            "The deflected shape, with the deflection drawn to a scale of its own. Positive values"
            " are plotted downward. A triangle marks each support, and a dot the peak."
        ),
        _(
            "Curves that are at zero at each support. The deflection peaks at {value}, {where}.",
            value=value,
            where=where(peak.at),
        ),
    )
    values = np.array([curve[1] for curve in curves])
    room = 0.2 * np.ptp(values)
    # The rounded range may call for coarser ticks. Rounding again makes the axis end on those.
    least, most = round_limits(*round_limits(values.min() - room, values.max() + room))
    frame, title = Rectangle(52, 54, 420, 181), _("Deflection ({unit})", unit=unit)
    plot = chart("deflection", frame, round_limits(0, length), (most, least), "x (mm)", title)
    canvas.add(plot).legend = Legend(Rectangle(10, 3, 440, 18), columns=3)
    plot.curve([(0, 0), (length, 0)], GREY, width=0.6)
    for name, shape, colour, dash in curves:
        plot.curve([*zip(x.tolist(), shape.tolist(), strict=True)], colour, dash, 1.3, name)
    under_the_shaft = 4 * (most - least) / (frame.top - frame.bottom)
    for at in shaft.supports_mm or ():
        plot.marker((at, under_the_shaft), 3.8, "white", shape="^")
    _name, shape, colour, _dash = curves[-1]
    dot = peak.at, float(np.interp(peak.at, x, shape))
    plot.marker(dot, 2.4, colour, colour)
    text = _("{value} (peak)", value=value)
    canvas.label(dot, text, sides="s sw se w e" if dot[1] > 0 else "n nw ne w e", on=plot)
    return canvas


def _unit_for(peak_mm: float) -> str:
    if peak_mm >= 1e4:
        return "m"
    return next((unit for unit in ("mm", "μm", "nm") if peak_mm * _UNITS[unit] >= 0.002), "pm")
