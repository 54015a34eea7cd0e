"""The shear and moment diagrams of one axle for several passengers, laid over one another."""

from collections.abc import Mapping
from math import ceil

from axlelib.digits import number, quantity, unit_text
from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.diagrams import sign_convention
from axlelib.display.draw.labels import Rectangle
from axlelib.display.draw.plot import Legend, Plot, chart, round_limits
from axlelib.display.draw.style import INK, STROKES, WIDTH
from axlelib.display.headline_results import Outline, Parked
from axlelib.language import _

_MOST_NAMED = 4  # With more masses than this, their dashes could no longer be told apart.
_BETWEEN = "#a9adb3"
_LEFT, _RIGHT, _HEIGHT = 52, WIDTH - 16, 112


def overlaid_diagrams(vehicle_name: str, by_mass_kg: Mapping[float, Parked]) -> Canvas:
    """Draw each passenger's diagrams on the same two pairs of axes."""
    runs = dict(sorted(by_mass_kg.items()))
    lightest_kg, heaviest_kg = min(runs), max(runs)
    signs = sign_convention(runs[lightest_kg].positive)
    subject = _(
        "Shear and moment diagrams of the {vehicle}, for each passenger.",
        vehicle=vehicle_name,
    )
    alt = _(
        "Two diagrams, each with a line for each passenger. The moment peaks at {first} with"
        " {lightest}, and at {last} with {heaviest}.",
        first=quantity(_peak(runs[lightest_kg].moments_nmm), "N.mm"),
        lightest=_mass(lightest_kg),
        last=quantity(_peak(runs[heaviest_kg].moments_nmm), "N.mm"),
        heaviest=_mass(heaviest_kg),
    )
    canvas = Canvas(370, f"{subject} {signs}", alt)
    shears = {mass_kg: run.shears_n for mass_kg, run in runs.items()}
    moments = {mass_kg: run.moments_nmm for mass_kg, run in runs.items()}
    shear_title = _("Shear force (N)")
    moment_title = _("Bending moment ({unit})", unit=unit_text("N.mm"))
    along = _("Distance from the left end (mm)")
    shear_plot = canvas.add(_panel("shear", shears, 190, "", shear_title))
    moment_plot = canvas.add(_panel("moment", moments, 44, along, moment_title))
    # As in the reports, the x axis marks the ends, the loads and the supports.
    stations_mm = sorted({place for place, _shear in shears[heaviest_kg]})
    shear_plot.x_ticks = moment_plot.x_ticks = stations_mm
    for place in stations_mm:
        x, y = moment_plot.at(place, moment_plot.y_limits[0])
        canvas.label((x, y - 2), number(place), sides="s se sw")
    names = len({curve.name for curve in shear_plot.curves if curve.name})
    is_wide = any(len(_mass(mass_kg)) > 9 for mass_kg in runs)
    columns = ceil(names / 2) if is_wide else names
    shear_plot.legend = Legend(Rectangle(0, 328, WIDTH, 358 if is_wide else 344), columns)
    return canvas


def _panel(
    name: str, outlines: Mapping[float, Outline], floor: float, x_title: str, y_title: str
) -> Plot:
    """One pair of axes. Of many masses, only the lightest and the heaviest are named."""
    places, values = zip(*(point for points in outlines.values() for point in points), strict=True)
    limits = round_limits(min(values), max(values)) if any(values) else (-1.0, 1.0)
    frame = Rectangle(_LEFT, floor, _RIGHT, floor + _HEIGHT)
    # The margin keeps a jump at either end off the axis, where it would be hidden.
    length_mm = max(places)
    plot = chart(name, frame, (-0.02 * length_mm, 1.02 * length_mm), limits, x_title, y_title)
    plot.level(0, INK)
    named = [*outlines]
    if len(named) > _MOST_NAMED:
        lightest_kg, *between_kg, heaviest_kg = named
        named = [lightest_kg, heaviest_kg]
        others = _("the {count} masses between", count=len(between_kg))
        for mass_kg in between_kg:
            plot.curve(outlines[mass_kg], _BETWEEN, width=0.5, name=others)
    for mass_kg, (colour, dash) in zip(named, STROKES, strict=False):
        plot.curve(outlines[mass_kg], colour, dash, width=1.3, name=_mass(mass_kg))
    return plot


def _peak(points: Outline) -> float:
    return max((value for _place, value in points), key=abs)


def _mass(mass_kg: float) -> str:
    return f"{number(mass_kg, 10)} kg"
