"""What to measure on a motorcycle and its axle, under the names of the parameters."""

from axlelib.display.draw.beam import ground
from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.lettering import ParameterName
from axlelib.display.draw.motorcycle import CENTRE, WHEEL, centre_of_mass, side_view
from axlelib.display.draw.part import in_section
from axlelib.display.draw.style import DOTTED, GREY, INK
from axlelib.language import _


def measurements() -> Canvas:
    """Draw what to measure on a motorcycle and on its axle, with each parameter's name.

    Positions are in mm: on the motorcycle back from its front axle, and on the axle from its left
    end. Heights are in mm above the road.

    Example:
        >>> from axlelib.notebook import draw
        >>> "wheelbase_mm" in str(draw.measurements())
        True
    """
    canvas = Canvas(
        392,
        _("What to measure: on the motorcycle, and on its axle, seen in section."),
        _("A motorcycle and an axle, with a named dimension line for each length to measure."),
    )
    _draw_motorcycle(canvas)
    _draw_axle(canvas)
    return canvas


def _draw_motorcycle(canvas: Canvas) -> None:
    at = side_view(canvas, (125, 256), 160)
    ground(canvas, at((-0.3, 0))[0], at((1.3, 0))[0], 256)
    centre, rider = at((0.6, CENTRE)), at((0.74, 0.8))
    places = {
        "motorcycle_position_mm": centre,
        "passenger_position_mm": rider,
        "wheelbase_mm": at((1, WHEEL)),
    }
    for row, (name, point) in enumerate(places.items()):
        y = 236 - 16 * row
        canvas.line([(point[0], y), point], GREY, 0.5, DOTTED)
        canvas.dimension(125, point[0], y)
        canvas.label((290, y), ParameterName(name), sides="e")
    canvas.line([(125, 204), at((0, WHEEL))], GREY, 0.5, DOTTED)
    for point, name, x in (
        (centre, "motorcycle_height_mm", 345),
        (rider, "passenger_height_mm", 335),
    ):
        canvas.line([point, (x + 3, point[1])], GREY, 0.5, DOTTED)
        canvas.height_dimension(x, 256, point[1])
        canvas.label((x, point[1] - 12), ParameterName(name), sides="e")
        centre_of_mass(canvas, point)
    canvas.line([(330, 256), (350, 256)], INK, 0.5)


def _draw_axle(canvas: Canvas) -> None:
    left, right, y = 95.0, 325.0, 132.0
    forks, bearings = (112.0, 308.0), (168.0, 246.0)
    names = _("fork or swing arm"), _("wheel hub"), _("bearing")
    in_section(canvas, (left, right), y, forks, bearings, names)
    for side in -1, 1:
        canvas.line([(right, y + 6 * side), (right + 14, y + 6 * side)], INK, 0.5)
        canvas.arrow([(right + 10, y + 18 * side), (right + 10, y + 6 * side)], INK, 0.5)
    canvas.label((right + 14, y), ParameterName("diameter_mm"), sides="e")

    places = {
        "left_load_mm": forks[0],
        "left_support_mm": bearings[0],
        "right_support_mm": bearings[1],
        "right_load_mm": forks[1],
        "axle_length_mm": right,
    }
    for row, (name, x) in enumerate(places.items()):
        level = 92 - 18 * row
        canvas.line([(x, level), (x, y - 6)], GREY, 0.5, DOTTED)
        canvas.dimension(left, x, level)
        canvas.label((left - 3, level), ParameterName(name), sides="w")
    canvas.line([(left, level), (left, y - 6)], GREY, 0.5, DOTTED)
