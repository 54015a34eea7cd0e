"""Charts of the safety factor over its bands."""

import numpy as np

from axlelib.display.draw.canvas import DASHED, GREY, INK, LOAD, SUPPORT, Canvas
from axlelib.display.draw.labels import Box, Point
from axlelib.display.draw.plot import Plot, ticks
from axlelib.display.language import _
from axlelib.display.numbers import factor, number, quantity
from axlelib.inputs.case import Case
from axlelib.mechanics.model import AxleModel


def passenger_sweep(case: Case) -> Canvas:
    """The safety factor against the passenger's mass, with this run and the limit marked."""
    model = case.model
    mass, value = model.passenger_mass_kg, model.safety_factor
    limit, target = model.max_passenger_mass_kg, model.target_safety_factor
    canvas = Canvas(
        225,
        _(
            "Safety factor against the passenger's mass. The dashed line is the target, {target}.",
            target=number(target),
        ),
        _(
            "A curve over shaded bands. This run has a safety factor of {value}.",
            value=factor(value),
        ),
    )
    plot = sweep_axes(
        canvas,
        heaviest=max(mass, limit or 0),
        highest=max(value, target, model.factor_with(0) or 0),
    )
    canvas.line([plot.at(0, target), plot.at(plot.x_ticks[-1], target)], GREY, 0.7, DASHED)
    plot.curve(_("Safety factor"), sweep(model, plot), SUPPORT)

    run_is_left = limit is None or mass <= limit
    canvas.dot(plot.at(mass, value), 3, LOAD, LOAD)
    run = f"{quantity(mass, 'kg')}: {factor(value)}"
    canvas.label(plot.at(mass, value), _("this run"), run, sides="ne n sw", colour=LOAD)
    if limit is not None:
        canvas.dot(plot.at(limit, target), 3, "white", INK)
        sides = "sw s ne" if run_is_left else "ne sw s"
        canvas.label(
            plot.at(limit, target), _("heaviest passenger"), quantity(limit, "kg"), sides=sides
        )
    return canvas


def sweep_axes(canvas: Canvas, heaviest: float, highest: float) -> Plot:
    """Axes of safety factor against mass, with room for these values."""
    frame = Box(36, 34, 345, canvas.size[1] - 24)
    plot = Plot(canvas, frame, ticks(0, max(150, 1.2 * heaviest)), ticks(0, max(5, 1.1 * highest)))
    plot.bands()
    plot.axes(_("Mass of the passenger (kg)"), _("Safety factor"))
    return plot


def sweep(model: AxleModel, plot: Plot) -> list[Point]:
    """The curve, where it is on the chart and both wheels are on the road."""
    masses = np.union1d(plot.x_ticks[-1] * np.linspace(0, 1, 31) ** 2, [model.passenger_mass_kg])
    factors = ((mass, model.factor_with(mass)) for mass in masses.tolist())
    return [(mass, value) for mass, value in factors if value and value <= plot.y_ticks[-1]]
