"""Drawings of the real part: the axle in its hub, its cross-section, and its notches."""

from collections.abc import Sequence
from math import isclose

from axlelib.digits import number, quantity
from axlelib.display.draw.beam import ground
from axlelib.display.draw.canvas import Canvas, arc, rectangle
from axlelib.display.draw.lettering import Maths
from axlelib.display.draw.style import (
    DASHED,
    DOTTED,
    GREY,
    INK,
    LOAD,
    LOAD_TINT,
    PALE,
    SUPPORT,
    SUPPORT_TINT,
)
from axlelib.display.recording import showing, showing_inputs
from axlelib.inputs.case import SWING_ARM_SHAFT, Case
from axlelib.language import _
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.strength import bending_stress
from axlelib.mechanics.sularso import Trial


def part(case: Case) -> Canvas:
    """Draw the real axle among the parts that load and hold it, beside the beam that models it.

    Args:
        case: What `check_parameters` returned.

    Example:
        The Vario's axle is a front one, so the fork loads it.

        >>> from axlelib.notebook import check_parameters, draw
        >>> vario = check_parameters("vario_110", {})
        >>> "fork" in str(draw.part(vario))
        True
    """
    model = case.model
    canvas = Canvas(
        116,
        _(
            "On the left is the real part, cut open and not to scale. On the right is the"
            " beam that models it, with the distances in the table of inputs."
        ),
        _(
            "On the left, an axle through two members and two bearings. On the right, a"
            " beam on its supports."
        ),
    )
    if case.part == SWING_ARM_SHAFT:
        names = _("frame"), _("swing arm"), _("bush")
    else:
        names = (
            _("fork") if model.wheel == "front" else _("swing arm"),
            _("wheel hub"),
            _("bearing"),
        )
    loads = model.left_load_mm, model.right_load_mm
    supports = model.left_support_mm, model.right_support_mm

    def on_sheet(left: float, width: float, places: Sequence[float]) -> list[float]:
        return [left + width * at / model.axle_length_mm for at in places]

    members, bearings = on_sheet(28, 156, loads), on_sheet(28, 156, supports)
    if supports[0] == supports[1]:  # The model has one support, but the part has two bearings.
        reach = (members[1] - members[0]) / 5
        bearings = [bearings[0] - reach, bearings[0] + reach]
    in_section(canvas, (16, 196), 52, members, bearings, names)
    on_the_axle = (members[0] + bearings[0]) / 2
    canvas.line([(on_the_axle, 50), (on_the_axle, 22)], INK, 0.4)
    canvas.label((on_the_axle, 22), _("axle"), sides="s sw")

    y, left, right = 86, 262, 436
    canvas.shape(rectangle(left, y - 2.5, right, y + 2.5), PALE, INK)
    for x in on_sheet(left, right - left, loads):
        canvas.arrow([(x, y + 26), (x, y + 2.5)], LOAD)
    for x in on_sheet(left, right - left, supports):
        canvas.shape([(x, y - 2.5), (x - 6, y - 12), (x + 6, y - 12)], "white", SUPPORT)
        ground(canvas, x - 10, x + 10, y - 12)
    lengths = {
        "p_1": loads[0],
        "s_1": supports[0],
        "s_2": supports[1],
        "p_2": loads[1],
        "l": model.axle_length_mm,
    }
    # Lengths that are equal share one dimension line, and a length of 0 has none.
    distinct = sorted({at for at in lengths.values() if at})
    for row, (at, x) in enumerate(
        zip(distinct, on_sheet(left, right - left, distinct), strict=True)
    ):
        name = ", ".join(symbol for symbol, length in lengths.items() if length == at)
        level = 58 - 12.5 * row
        canvas.line([(x, level), (x, y - 16)], GREY, 0.5, DOTTED)
        canvas.dimension(left, x, level)
        canvas.label((left - 2, level), Maths(name), sides="w")
    canvas.line([(left, level), (left, y - 4)], GREY, 0.5, DOTTED)
    return showing_inputs(canvas, "part", case)


def in_section(
    canvas: Canvas,
    ends: tuple[float, float],
    y: float,
    members: Sequence[float],
    bearings: Sequence[float],
    names: tuple[str, str, str],
) -> None:
    """Draw a shaft through the two members that press on it and the hub that holds it up.

    `names` are the labels of a member, the hub and a bearing, in that order.
    """
    if bearings[1] - bearings[0] < 14:  # They would overlap, so they are drawn side by side.
        bearings = [sum(bearings) / 2 + side for side in (-7, 7)]
    middle = sum(bearings) / 2
    canvas.shape(rectangle(bearings[0] - 7, y - 22, bearings[1] + 7, y + 22), "white", GREY)
    for x in members:
        canvas.shape(rectangle(x - 8, y - 13, x + 8, y + 40), LOAD_TINT, LOAD)
    for x in bearings:
        canvas.shape(rectangle(x - 7, y - 17, x + 7, y + 17), SUPPORT_TINT, SUPPORT)
        if names[2] == _("bearing"):  # A bush has no balls.
            for side in -1, 1:
                canvas.dot((x, y + 11.5 * side), 3.2, "white", SUPPORT)
    canvas.shape(rectangle(ends[0], y - 6, ends[1], y + 6), PALE, INK)
    canvas.label((members[0], y + 40), names[0], sides="n ne", colour=LOAD)
    canvas.line([(middle, y + 22), (middle, y + 30)], GREY, 0.4)
    canvas.label((middle, y + 30), names[1], colour=GREY)
    canvas.line([(bearings[1], y - 17), (bearings[1], y - 30)], SUPPORT, 0.4)
    canvas.label((bearings[1], y - 30), names[2], sides="s se", colour=SUPPORT)


def section(
    axle: Beam, diameter_mm: float, stress_mpa: float, inner_diameter_mm: float = 0
) -> Canvas:
    """Draw the axle's cross-section at the peak moment, and the bending stress across it.

    Tension is labelled as positive, and compression as negative.

    Args:
        axle: The axle as a `Beam`. If it hogs at its peak moment, the top is in tension; if it
            sags, the underside is.
        diameter_mm: The outer diameter in mm.
        stress_mpa: The bending stress at the surface, in MPa. Its sign is ignored. If it is not
            M y / I, the figure leaves it out and says so.
        inner_diameter_mm: The diameter of the bore in mm, or 0 for a solid axle.

    Example:
        The Vario's axle hogs, so its top, which is labelled first, is in tension.

        >>> from axlelib.notebook import check_parameters, draw
        >>> vario = check_parameters("vario_110", {})
        >>> labels = str(draw.section(vario.model.axle, diameter_mm=10, stress_mpa=163.6))
        >>> labels.index("tension") < labels.index("compression")
        True
    """
    caption = _("The cross-section at the peak moment, and the stress across it.")
    usual_mpa = bending_stress(axle.peak_moment.value, diameter_mm, inner_diameter_mm)
    is_usual = isclose(abs(stress_mpa), usual_mpa, rel_tol=0.005)
    if not is_usual:
        caption = _(
            "A round section in plain bending under the peak moment. The notebook's own stress is"
            " not that of plain bending, so it is not drawn."
        )
    canvas = Canvas(
        92,
        caption,
        _("A circle, and beside it a stress that grows from the neutral axis to each surface."),
    )
    y, radius, centre, base = 44.0, 32.0, 110.0, 290.0
    canvas.dot((centre, y), radius, PALE)
    if inner_diameter_mm:
        canvas.dot((centre, y), radius * inner_diameter_mm / diameter_mm, "white")
    canvas.line([(centre - radius - 6, y), (base + 20, y)], GREY, 0.5, DASHED)
    canvas.label((200, y), _("neutral axis"), sides="s", colour=GREY)
    for ends in (
        [(66, y), (66, y + radius)],
        [(66, y), (66, y - radius)],
        [(152, y), (152, y + radius)],
    ):
        canvas.arrow(ends, INK, 0.5)
    canvas.label((66, y), Maths("d"), quantity(diameter_mm, "mm"), sides="w")
    canvas.label((152, y + radius / 2), Maths("y"), sides="e")
    top = 1 if axle.peak_moment.value < 0 else -1  # Hogging stretches the top.
    for side in 1, -1:
        pull, edge = side * top, y + side * radius
        if pull > 0:
            colour, tint, name = LOAD, LOAD_TINT, _("tension")
        else:
            colour, tint, name = SUPPORT, SUPPORT_TINT, _("compression")
        canvas.line([(60, edge), (base, edge)], GREY, 0.5, DOTTED)
        canvas.shape([(base, y), (base, edge), (base + 46 * pull, edge)], tint, colour)
        for share in 0.45, 0.75:
            level = y + side * share * radius
            canvas.arrow([(base, level), (base + 46 * pull * share, level)], colour, 0.6)
        stress = [quantity(pull * abs(stress_mpa), "MPa")] if is_usual else []
        canvas.label((base + 48, edge - 8 * side), *stress, name, sides="e", colour=colour)
    return showing(
        canvas, "section", axle=axle, diameter_mm=diameter_mm, stress_mpa=abs(stress_mpa)
    )


def notches(trial: Trial) -> Canvas:
    """Draw a shaft's shoulder from the side and its keyway from the end, not to scale.

    Args:
        trial: The diameter to draw, with its bearing seat and its key, all in mm. It is one of
            `shaft.trials`, or `shaft.trial(diameter_mm)`.

    Example:
        The standard key for a 14 mm shaft is 5 mm square.

        >>> from axlelib.notebook import check_parameters, draw
        >>> supra = check_parameters("supra_x_100", {})
        >>> "key 5 × 5" in str(draw.notches(supra.torsion.trials[0]))
        True
    """
    canvas = Canvas(
        96,
        _("The two notches: the shoulder at the bearing seat, and the keyway. Lengths are in mm."),
        _("A stepped shaft from the side, and a shaft with a keyway from its end."),
    )
    y, step = 42.0, 150.0
    upper = [(60, 20), *arc((step - 7, 27), 7, 270, 360), (step, 30), (205, 30)]
    canvas.shape(
        [(x, y + v) for x, v in upper] + [(x, y - v) for x, v in reversed(upper)], PALE, INK
    )
    for x, half, symbol, size, side in (
        (52, 20, "d_s", trial.diameter_mm, "w"),
        (213, 30, "d_b", trial.seat_mm, "e"),
    ):
        for way in 1, -1:
            canvas.arrow([(x, y), (x, y + way * half)], INK, 0.5)
        canvas.label((x, y), Maths(symbol), number(size), sides=side)
    fillet = _("fillet {size}", size=number(trial.shoulder_fillet_mm))
    canvas.label((step - 2, y + 22), Maths(r"\beta"), fillet, sides="nw", colour=LOAD)
    centre = 320.0
    keyway = [(centre + 10, y + 12), (centre - 10, y + 12)]
    canvas.shape([*arc((centre, y), 28, 111, 429), *keyway], PALE, INK)
    key = f"{number(trial.key.width)} × {number(trial.key.height)}"
    canvas.label((centre, y + 28), _("key {size}", size=key))
    canvas.line([keyway[0], (centre + 34, y + 4)], LOAD, 0.4)
    fillet = _("fillet {size}", size=number(trial.key.fillet))
    canvas.label((centre + 34, y + 4), Maths(r"\alpha"), fillet, sides="e", colour=LOAD)
    return canvas
