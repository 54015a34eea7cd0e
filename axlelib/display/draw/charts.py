"""Charts of the safety factor over its bands."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import cycle
from math import ceil
from textwrap import wrap

import numpy as np

from axlelib.checking.audit import findings
from axlelib.digits import as_printed, at_most, factor, number, quantity
from axlelib.display.case_names import LOAD_CASES, band_label
from axlelib.display.draw.canvas import Canvas, rectangle
from axlelib.display.draw.labels import Point, Rectangle
from axlelib.display.draw.lettering import LINE_HEIGHT
from axlelib.display.draw.plot import Legend, Plot, chart, round_limits
from axlelib.display.draw.style import DASHED, GREY, INK, LOAD, STROKES, SUPPORT
from axlelib.display.draw.web_slider import slider_frames
from axlelib.display.recording import from_the_calculation
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.motorcycle import LiftOffError
from axlelib.mechanics.strength import BANDS

# From dark to light, so that the bands read in greyscale.
_BAND_TINTS = ("#e3b5ab", "#eed0bf", "#f5e6cd", "#e8efda", "#f0f5f1", "#fafcfd")


@from_the_calculation
def passenger_sweep(case: Case) -> Canvas:
    """Draw the safety factor against the passenger's mass in kg.

    Markers show this run's passenger, and the heaviest one who meets the target. For a `work` that
    includes the road, there is a curve for each load case.

    Args:
        case: The notebook's `work`, or what `check_parameters` returned.

    Example:
        With the paper's passenger, the Vario's factor is 343 / 163.6.

        >>> from axlelib.notebook import check_parameters, draw
        >>> vario = check_parameters("vario_110", {})
        >>> "kg: 2.097" in str(draw.passenger_sweep(vario))
        True
    """
    if case.is_judged_on_the_road:
        return _road_sweep(case)
    model = case.model
    mass, value = model.passenger_mass_kg, model.safety_factor
    limit, target = model.max_passenger_mass_kg, model.target_safety_factor
    caption = _(
        "The safety factor against the passenger's mass. The dashed line is the target of"
        " {target}.",
        target=number(target),
    )
    if model.is_against_yield:  # The bands are for no other kind of factor.
        caption += " " + _(
            "The names on the right say what a factor in each band is enough for, by the table in"
            " our sources."
        )
    alt = _("A curve, on which this run has a safety factor of {value}.", value=factor(value))
    canvas = Canvas(180, caption, alt)
    plot = sweep_axes(
        canvas,
        heaviest=max(mass, limit or 0),
        highest=max(value, target, model.factor_with(0) or 0),
    )
    if model.is_against_yield:
        _shade_the_bands(canvas, plot)
    plot.level(target, GREY, DASHED, width=0.7)
    plot.curve(sweep(model, plot), SUPPORT, name=_("Safety factor"))

    canvas.slider = slider_frames([case], plot)
    plot.marker((mass, value), 3, LOAD, LOAD)
    run = f"{quantity(mass, 'kg')}: {factor(value)}"
    canvas.label((mass, value), _("this report"), run, sides="ne n sw", on=plot)
    if limit is not None:
        plot.marker((limit, target), 3, "white")
        words = _("heaviest passenger"), quantity(at_most(limit, "kg"), "kg")
        sides = "sw s ne" if mass <= limit else "ne sw s"
        canvas.label((limit, target), *words, sides=sides, on=plot)
    return canvas


def _road_sweep(case: Case) -> Canvas:
    """Draw a curve for each load case, against the parked target and the road's."""
    road, mass, limit = case.road, case.model.passenger_mass_kg, case.road.max_passenger_mass_kg
    canvas = Canvas(
        235,
        _(
            "The safety factor in each case against the passenger's mass. The thin lines are the"
            " targets."
        ),
        _("Four curves, one for each case, and a line for each target."),
    )
    across = round_limits(0, max(150, 1.2 * max(mass, limit or 0)))
    roads = {}
    for other_kg in masses_up_to(across[1], mass):
        with suppress(LiftOffError):
            roads[other_kg] = road.with_passenger(other_kg)
    if len(roads) < len(masses_up_to(across[1], mass)):
        canvas.caption += " " + _("The curves end where a wheel would lift off, as in braking.")
    targets = {_("target, parked"): road.target("parked"), _("target, road"): road.target("bump")}
    lightest = roads[min(roads)]
    factors = [one.safety_factor for one in (*lightest.cases.values(), *road.cases.values())]
    up = round_limits(0, 1.1 * max(*factors, *targets.values()))
    titles = _("Mass of the passenger (kg)"), _("Safety factor")
    plot = canvas.add(chart("safety_factor", Rectangle(36, 54, 370, 211), across, up, *titles))
    plot.legend = Legend(Rectangle(10, 3, 440, 18), columns=4)
    for label, target in targets.items():
        plot.level(target, GREY, width=0.5)
        canvas.label((across[1], target), label, sides="e", on=plot)
    for name, (colour, dash) in zip(LOAD_CASES, STROKES, strict=False):
        curve = [(kg, one.cases[name].safety_factor) for kg, one in roads.items()]
        on_the_chart = [point for point in curve if point[1] <= up[1]]
        plot.curve(on_the_chart, colour, dash, name=_(LOAD_CASES[name]))
    canvas.slider = slider_frames([case], plot)
    here = mass, road.cases[road.governing_case].safety_factor
    plot.marker(here, 3, LOAD, LOAD)
    canvas.label(here, _("this report"), sides="se e s", colour=LOAD, on=plot)
    if limit is not None:
        at_the_limit = limit, max(road.target(road.with_passenger(limit).governing_case), 1)
        plot.marker(at_the_limit, 3, "white")
        words = _("heaviest passenger"), quantity(at_most(limit, "kg"), "kg")
        canvas.label(at_the_limit, *words, sides="sw w s", on=plot)
    return canvas


def passenger_sweeps(cases: Sequence[Case]) -> Canvas:
    """Draw the safety factor against the passenger's mass in kg, with a curve for each vehicle.

    A dot on each curve marks that vehicle's passenger.

    Args:
        cases: What `check_papers` returned.

    Example:
        The legend names the five papers' vehicles.

        >>> from axlelib.notebook import check_papers, draw
        >>> cases = check_papers({})
        >>> (axes,) = draw.passenger_sweeps(cases).figure().axes
        >>> len(axes.get_legend().get_texts()) == len(cases)
        True
    """
    canvas = Canvas(
        290,
        _("Safety factor against the passenger's mass. A dot marks each vehicle's passenger."),
        _("One curve for each vehicle, over shaded bands."),
    )
    models = [case.model for case in cases]
    plot = sweep_axes(
        canvas,
        heaviest=max(model.passenger_mass_kg for model in models),
        highest=max(max(m.safety_factor, m.factor_with(0) or 0) for m in models),
        bottom=34 + 14 * ceil(len(cases) / 3) + 6,
    )
    _shade_the_bands(canvas, plot)
    canvas.slider = slider_frames(cases, plot)
    plot.legend = Legend(Rectangle(2, 2, 448, plot.frame.bottom - 34), columns=3)
    for case, (colour, dash) in zip(cases, cycle(STROKES)):
        plot.curve(sweep(case.model, plot), colour, dash, name=case.vehicle.name)
        plot.marker((case.model.passenger_mass_kg, case.model.safety_factor), 2.6, colour, colour)
    return canvas


def factors(cases: Sequence[Case]) -> Canvas:
    """Draw each paper's printed safety factor beside ours, at the paper's own inputs.

    If this run has changed a vehicle's inputs, a square marks the factor that results.

    Args:
        cases: What `check_papers` returned.

    Example:
        The Jupiter paper prints 4.52, where we find 490 / 201.3.

        >>> from axlelib.notebook import check_papers, draw
        >>> labels = str(draw.factors(check_papers({})))
        >>> "4.52" in labels, "2.434" in labels
        (True, True)
    """
    canvas = Canvas(
        235,
        _("Printed and recomputed safety factors, at each paper's own inputs."),
        _("For each vehicle, a ring for the printed factor and a dot for ours, over shaded bands."),
    )
    marks = []
    for n, case in enumerate(cases):
        found = findings(case.vehicle.id)
        marks.append((n + 0.5, found.factor, factor(found.factor), _("recomputed"), SUPPORT))
        if printed := found.printed("Safety factor"):
            marks.append((n + 0.22, float(printed), as_printed(printed), _("printed"), "white"))
        if case.changed:
            value = case.model.safety_factor
            marks.append((n + 0.78, value, factor(value), _("this report"), LOAD))
    if any(case.changed for case in cases):
        canvas.caption += " " + _("The squares are the factors with this report's inputs.")
    highest = max(5, 1.1 * max(mark[1] for mark in marks))
    across, up = (0, len(cases)), round_limits(0, highest)
    plot = canvas.add(
        chart("safety_factor", Rectangle(36, 50, 334, 211), across, up, "", _("Safety factor"))
    )
    plot.x_ticks, plot.legend = [], Legend(Rectangle(36, 2, 334, 17), columns=3)
    _shade_the_bands(canvas, plot)
    for n, case in enumerate(cases):
        plot.area(rectangle(n + 0.98, 0, n + 1, up[1]), "white")
        words = case.vehicle.name.split()
        without_the_make = words[1:] if len(words) > 2 else words
        canvas.label((n + 0.5, 0), *wrap(" ".join(without_the_make), 10), sides="s", on=plot)
    for x, value, text, kind, fill in marks:
        shape = "s" if fill == LOAD else "o"  # A square stands out in greyscale too.
        plot.marker((x, value), 3.1, fill, INK, shape, name=kind)
        canvas.label((x, value), text, sides="n s" if fill == SUPPORT else "s n", on=plot)
    return canvas


def sweep_axes(canvas: Canvas, heaviest: float, highest: float, bottom: float = 34) -> Plot:
    """Add axes of safety factor against mass, with room for the `heaviest` and the `highest`."""
    frame = Rectangle(36, bottom, 334, canvas.height - 24)
    across, up = round_limits(0, max(150, 1.2 * heaviest)), round_limits(0, max(5, 1.1 * highest))
    titles = _("Mass of the passenger (kg)"), _("Safety factor")
    return canvas.add(chart("safety_factor", frame, across, up, *titles))


def _shade_the_bands(canvas: Canvas, plot: Plot) -> None:
    """Shade the bands of the safety factor, and name them in order on the right."""
    left, right = plot.x_limits
    top, floor = plot.y_limits[1], plot.frame.bottom
    for band, tint in zip(BANDS, _BAND_TINTS, strict=True):
        high = min(band.high, top)
        lines = band_label(band).replace(", ", ",\n").split("\n")
        plot.area(rectangle(left, band.low, right, high), tint)
        # Thin bands would crowd their names, so each name keeps above the last.
        x, middle = plot.at(right, (band.low + high) / 2)
        half = LINE_HEIGHT * len(lines) / 2 + 0.1
        y = max(middle, floor + half)
        floor = y + half
        canvas.line([(x, middle), (x + 7, y)], GREY, 0.4)
        canvas.label((x + 7, y), *lines, sides="e")


def sweep(model: AxleModel, plot: Plot) -> list[Point]:
    """Return the (mass, factor) points that fit on the chart with both wheels on the road."""
    masses = masses_up_to(plot.x_limits[1], model.passenger_mass_kg)
    factors = ((mass, model.factor_with(mass)) for mass in masses)
    return [(mass, value) for mass, value in factors if value and value <= plot.y_limits[1]]


def masses_up_to(heaviest_kg: float, this_runs_kg: float) -> list[float]:
    """Return the masses to plot, with this run's among them.

    They lie closer together near zero, where the curves bend most.
    """
    return [*np.union1d(heaviest_kg * np.linspace(0, 1, 31) ** 2, [this_runs_kg]).tolist()]
