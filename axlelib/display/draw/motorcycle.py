"""The motorcycle from the side, facing left, and the forces on it."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from axlelib.digits import number, quantity, tex
from axlelib.display.draw.beam import action_label, draw_actions, with_dimensions
from axlelib.display.draw.canvas import Canvas, arc
from axlelib.display.draw.labels import Point
from axlelib.display.draw.lettering import Computed, Maths
from axlelib.display.draw.style import DASHED, DOTTED, GREY, INK, LOAD, PALE, SUPPORT, WIDTH
from axlelib.display.free_body import FORCE, named_actions
from axlelib.display.recording import from_the_calculation, showing
from axlelib.errors import InputError
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.road import Road

# The outline is in wheelbases: x from the front axle, y from the road.
WHEEL, CENTRE, SEAT = 0.21, 0.39, 0.63
_EDGE, _METAL, _DARK = "#8a9099", "#c9cdd3", "#6d737c"
_STRUTS = (
    [(0, WHEEL), (0.22, 0.74)],  # fork
    [(0.62, 0.23), (1, WHEEL)],  # swing arm
    [(0.98, WHEEL), (0.9, 0.5)],  # shock absorber
    [(0.22, 0.77), (0.34, 0.775)],  # handlebar
)
# fmt: off
_HEAD = PALE, [(0.13, 0.73), (0.18, 0.82), (0.28, 0.82), (0.27, 0.72)]
_SADDLE = _DARK, [(0.47, 0.54), (0.5, 0.635), (0.62, 0.62), (0.78, 0.615), (0.88, 0.655),
                  (1.13, 0.69), (1.15, 0.625), (0.86, 0.56)]
_PANELS = {
    "underbone": (
        (_METAL, [(0.34, 0.34), (0.66, 0.36), (0.7, 0.2), (0.66, 0.12), (0.44, 0.12), (0.33, 0.2)]),
        (PALE, [(0.27, 0.5), (0.42, 0.39), (0.47, 0.43), (0.5, 0.57), (0.86, 0.58), (1.24, 0.67),
                (1.24, 0.6), (1.02, 0.49), (0.84, 0.45), (0.7, 0.3), (0.3, 0.3)]),
        (PALE, [(0.02, 0.49), (0.15, 0.71), (0.26, 0.72), (0.27, 0.58), (0.33, 0.42), (0.38, 0.15),
                (0.27, 0.14), (0.27, 0.36), (0.17, 0.49)]),
    ),
    # A flat floor, and the engine with its belt case on the swing arm.
    "scooter": (
        (_METAL, [(0.64, 0.29), (1.05, 0.29), (1.08, 0.21), (1.05, 0.14), (0.64, 0.13)]),
        (PALE, [(0.5, 0.2), (0.47, 0.57), (0.86, 0.58), (1.24, 0.67), (1.24, 0.58), (1.02, 0.47),
                (0.82, 0.38), (0.72, 0.2), (0.68, 0.12), (0.52, 0.12)]),
        (PALE, [(0, 0.47), (0.14, 0.71), (0.26, 0.72), (0.27, 0.5), (0.29, 0.22), (0.33, 0.2),
                (0.68, 0.2), (0.68, 0.11), (0.28, 0.11), (0.23, 0.13), (0.24, 0.33), (0.15, 0.45)]),
    ),
}
# fmt: on


def motorcycle(beam: Beam, notation: Notation = PLAIN, solved: bool = True) -> Canvas:
    """Draw the free-body diagram of the motorcycle, with its weights and its two wheel loads.

    Args:
        beam: The motorcycle as `on_wheels` returns it. Its weights are in N and positive downward,
            and its positions are in mm behind the front axle.
        notation: The symbols and the shape of the body, such as a paper's `case.notation`. The
            weight at its `centre_mm` is drawn as the motorcycle's own; if there is none, the first
            weight is.
        solved: Whether to write each force's value beside its symbol. A worksheet passes False.

    Example:
        A weight three quarters of the way back puts three quarters of itself on the rear wheel.

        >>> from axlelib import PointLoad, on_wheels
        >>> from axlelib.notebook import draw
        >>> beam = on_wheels(1200, [PointLoad(1000, at=900)])
        >>> "R_B 750" in str(draw.motorcycle(beam))
        True
    """
    loads, wheels = named_actions(beam, notation.motorcycle)
    forces = [load for load in loads if load.kind == FORCE]
    at_the_centre = [force for force in forces if force.at == notation.centre_mm]
    own = next(iter(at_the_centre or forces), None)  # the motorcycle's own weight
    wheelbase = wheels[-1].at
    if not wheelbase:
        raise InputError("this beam has no rear wheel; make the motorcycle with `on_wheels`")
    if [(wheel.kind, wheel.way) for wheel in wheels] != [(FORCE, 1)] * 2 or wheels[0].at:
        # These supports are not two wheels with the front one at 0, so a side view would mislead.
        caption = _("Free-body diagram of the motorcycle as a beam. Lengths are in mm.")
        alt = _("A straight beam with an arrow for each load and each reaction.")
        canvas = with_dimensions(beam, notation.motorcycle, solved, caption, alt)
        return showing(canvas, "motorcycle", motorcycle=beam)
    distances = beam.stations[1:]
    road = 38.0 + 13 * len(distances)
    size = min(135, 330 / (0.25 + max(1.25, beam.length / wheelbase)))
    canvas = Canvas(
        road + 0.86 * size + 28 + 10 * max(len(loads) - 3, 0),
        _(
            "Free-body diagram of the motorcycle. Distances are in mm, measured from the"
            " front axle."
        ),
        _("A motorcycle from the side, with an arrow for each load and one under each wheel."),
        is_free_body=True,
    )
    front = (WIDTH - size * beam.length / wheelbase) / 2
    to_sheet = side_view(canvas, (front, road), size, notation.body)

    def at(position_mm: float, height: float) -> Point:
        return to_sheet((position_mm / wheelbase, height))

    for force, side in zip(wheels, "we", strict=False):
        x = at(force.at, 0)[0]
        canvas.arrow([(x, road - 27), (x, road - 1)], SUPPORT)
        canvas.label((x, road - 16), *action_label(force, solved), sides=side, colour=SUPPORT)
        rim = at(force.at + (WHEEL if side == "e" else -WHEEL) * wheelbase, WHEEL)
        canvas.label(rim, Maths(force.point), sides=side)
    if own:
        x, y = at(own.at, CENTRE)
        top, bottom = (x, y), (x, road - 27)
        canvas.arrow([top, bottom] if own.way < 0 else [bottom, top], LOAD)
        centre_of_mass(canvas, (x, y))
        outward = "w e" if own.at > wheelbase / 3 else "e w"
        canvas.label((x, road - 16), *action_label(own, solved), sides=outward, colour=LOAD)
    others = [load for load in loads if load is not own]
    draw_actions(canvas, others, lambda mm: at(mm, 0)[0], at(0, SEAT)[1] - 3, solved, 0.23 * size)

    for row, distance in enumerate(distances):
        x, y = at(distance, 0)[0], road - 42 - 13 * row
        canvas.line([(x, y), (x, road - 29)], GREY, 0.5, DOTTED)
        # The guide skips the row of labels, which it would push away from their own arrows.
        if any(distance in (load.at, load.end) for load in others):
            canvas.line([(x, road - 3), at(distance, SEAT)], GREY, 0.5, DOTTED)
        canvas.dimension(front, x, y)
        canvas.label((front - 1, y), number(distance), sides="w")
    canvas.line([(front, y), (front, road - 29)], GREY, 0.5, DOTTED)
    return showing(canvas, "motorcycle", motorcycle=beam)


@from_the_calculation
def braking(road: Road, notation: Notation = PLAIN) -> Canvas:
    """Draw the free-body diagram of the motorcycle as it brakes on its front wheel.

    All the masses are drawn at their common centre, where the inertia force, in N, acts forward.

    Args:
        road: The notebook's `work.road`, or the `road` of a case that was checked with `road=True`.
        notation: A paper's `case.notation`, from which only the shape of the body is taken.

    Example:
        The inertia force is 4.4 × (99.3 + 80) N.

        >>> from axlelib.notebook import check_parameters, draw
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> "788.92" in str(draw.braking(vario.road))
        True
    """
    parked, size, ground_y = road.parked, 120.0, 56.0
    mass_kg = sum(mass.kg for mass in parked.masses)
    front_n, rear_n = parked.wheel_loads_n.values()
    # The centre of all the masses, in wheelbases behind the front axle and above the road.
    back = rear_n / (front_n + rear_n)
    height_mm = road.mass_moment_kg_mm / mass_kg
    height = min(height_mm / parked.wheelbase_mm, 0.85)
    canvas = Canvas(
        ground_y + size + 8,
        _(
            "Free-body diagram of the motorcycle as it brakes. The dashed arrow is the"
            " inertia force. It acts at the centre of all the masses, whose height is marked."
        ),
        _(
            "Inertia presses forward at the centre of mass, and the road presses back on the"
            " front tyre."
        ),
        is_free_body=True,
    )
    at = side_view(canvas, (165, ground_y), size, notation.body)
    x, y = at((back, height))
    front, rear = at((0, 0))[0], at((1, 0))[0]
    inertia = Computed(quantity(road.deceleration_m_s2 * mass_kg, "N"))
    canvas.line([(x, y), (front - 26, y)], LOAD, 1.4, DASHED)
    canvas.arrow([(front - 26, y), (front - 36, y)], LOAD)
    canvas.label((front - 36, y), Maths(r"a\,\Sigma m"), inertia, sides="w", colour=LOAD)
    canvas.arrow([(x, y), (x, ground_y - 27)], LOAD)
    canvas.label((x, ground_y - 17), Maths(r"g\,\Sigma m"), sides="w e", colour=LOAD)
    centre_of_mass(canvas, (x, y))
    canvas.arrow([(front - 48, ground_y + 2), (front - 3, ground_y + 2)], SUPPORT)
    canvas.label((front - 48, ground_y + 2), Maths("R_h"), sides="w", colour=SUPPORT)
    for wheel, symbol, side in (front, r"R_A + \Delta R", "w"), (rear, r"R_B - \Delta R", "e"):
        canvas.arrow([(wheel, ground_y - 27), (wheel, ground_y - 1)], SUPPORT)
        canvas.label((wheel, ground_y - 17), Maths(symbol), sides=side, colour=SUPPORT)
        canvas.line([(wheel, ground_y - 29), (wheel, 17)], GREY, 0.5, DOTTED)
    canvas.dimension(front, rear, 20)
    wheelbase = Maths(f"L = {tex(parked.wheelbase_mm, 'mm')}")
    canvas.label(((front + rear) / 2, 20), wheelbase, sides="s")
    behind = at((1.4, 0))[0]
    for start, level in (x, y), (rear, ground_y):
        canvas.line([(start, level), (behind, level)], GREY, 0.5, DOTTED)
    canvas.height_dimension(behind, ground_y, y)
    mean_height = Maths(r"\Sigma m h \,/\, \Sigma m"), Computed(quantity(height_mm, "mm"))
    canvas.label((behind + 2, (ground_y + y) / 2), *mean_height, sides="e ne")
    return canvas


def side_view(
    canvas: Canvas, origin: Point, size: float, body: str = PLAIN.body
) -> Callable[[Point], Point]:
    """Draw the motorcycle with a wheelbase of `size` points, and its front tyre on `origin`.

    It returns a function that turns a point measured in wheelbases into a point on the sheet.
    """

    def to_sheet(point: Point) -> Point:
        return origin[0] + size * point[0], origin[1] + size * point[1]

    for hub in to_sheet((0, WHEEL)), to_sheet((1, WHEEL)):
        canvas.dot(hub, WHEEL * size, _DARK, _DARK)
        canvas.dot(hub, 0.79 * WHEEL * size, "white", _METAL)
        spokes = arc(hub, 0.79 * WHEEL * size, 10, 370)
        canvas.line([p for end in spokes[:-1:4] for p in (hub, end)], _METAL, 0.7)
        canvas.line(arc(hub, 1.14 * WHEEL * size, 15, 125), _EDGE, 0.016 * size)
    for strut in _STRUTS:
        canvas.line([to_sheet(point) for point in strut], _EDGE, 0.024 * size)
    for fill, corners in *_PANELS[body], _HEAD, _SADDLE:
        canvas.shape([to_sheet(point) for point in _smoothed(corners)], fill, _EDGE)
    for hub in to_sheet((0, WHEEL)), to_sheet((1, WHEEL)):
        canvas.dot(hub, 3.2, "white")
    return to_sheet


def centre_of_mass(canvas: Canvas, centre: Point) -> None:
    canvas.dot(centre, 5, "white")
    for start in 0, 180:
        canvas.shape([centre, *arc(centre, 5, start, start + 90)], INK)


def _smoothed(corners: Sequence[Point]) -> Sequence[Point]:
    """Round a closed outline by cutting off its corners twice over."""
    for _round in range(2):
        corners = [
            (ax + t * (bx - ax), ay + t * (by - ay))
            for (ax, ay), (bx, by) in pairwise([*corners, corners[0]])
            for t in (0.2, 0.8)
        ]
    return corners
