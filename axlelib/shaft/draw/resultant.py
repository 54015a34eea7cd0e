"""The resultant moment and the torque along a shaft, and the section that governs."""

from itertools import groupby, pairwise
from math import hypot

import numpy as np

from axlelib.display.draw.beam import LEFT, RIGHT
from axlelib.display.draw.canvas import Canvas
from axlelib.display.draw.diagrams import MOMENT, Diagram
from axlelib.display.draw.labels import Point
from axlelib.display.draw.lettering import Maths
from axlelib.display.draw.style import DASHED, GREEN, INK, SUPPORT
from axlelib.language import _, in_a_list
from axlelib.shaft.draw.lengths import TOP, left_out
from axlelib.shaft.draw.panels import Panel, draw_panels
from axlelib.shaft.draw.rows import ABOVE, Row, Tag
from axlelib.shaft.draw.symbols import SideView, diameters_mm
from axlelib.shaft.mechanics.sections import LEFT as LEFT_SIDE
from axlelib.shaft.mechanics.sections import RIGHT as RIGHT_SIDE
from axlelib.shaft.names import SUPPORTS, capitalised, where
from axlelib.shaft.quantities import check_name
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.verdict import sized

_TORQUE = Diagram("torque", "T", "N.mm", GREEN, "#dfece2")


@about_a_shaft
def combined(shaft: Shaft) -> Canvas | None:
    """Draw the resultant moment and the torque in N.mm under the shaft, and mark what governs.

    It returns None for a shaft that is checked at one section only.

    Args:
        shaft: Any `Shaft`. One that does not bend has no moment diagram, and one that does not
            twist has no torque diagram.

    Example:
        Under the load the two planes have 30,000 and 40,000 N.mm.

        >>> from axlelib import Force, Shaft
        >>> from axlelib.notebook import draw
        >>> parts = [Force(at_mm=200, down_n=300, forward_n=400)]
        >>> shaft = Shaft(length_mm=400, supports_mm=[0, 400], parts=parts)
        >>> "50000 (peak)" in str(draw.shaft.combined(shaft))
        True
    """
    shaft = sized(shaft)
    if shaft.is_one_section:
        return None
    stations, (at_mm, side, name) = shaft.stations_mm, _marked_section(shaft)
    alt = _(
        "Diagrams under an outline of the shaft, with a dashed line {where}.", where=where(at_mm)
    )
    canvas = Canvas(TOP, "", alt)
    view = SideView(
        shaft, LEFT, TOP - 50, (RIGHT - LEFT) / stations[-1], 14 / max(diameters_mm(shaft))
    )
    view.draw(canvas)
    Row([Tag((view.x(at_mm), view.axis + 14), [name])], view.axis + 14, ABOVE).draw(canvas)

    panels = []
    if shaft.bends:
        moments = [(at, shaft.moment_at(at)) for at in stations]
        peak = shaft.most_bent.at_mm or 0.0, shaft.most_bent.moment_nmm
        panels.append(Panel(MOMENT, _moments(shaft), moments, 80, peak))
    if shaft.twists:
        panels.append(_torque_panel(shaft))
    top = view.axis - 22
    rows = draw_panels(canvas, panels, stations, top, at_mm)
    canvas.line([(view.x(at_mm), top), (view.x(at_mm), view.axis + 14)], INK, 0.8, DASHED)
    _draw_supports(canvas, view)

    marked = _("The dashed line marks the section {where}.", where=where(at_mm, side))
    remarks = [] if all(row.is_complete for row in rows) else [left_out()]
    canvas.caption = " ".join([_subject(shaft), marked, *remarks])
    return canvas


def _marked_section(shaft: Shaft) -> tuple[float, str, str]:
    """Return the position and the side of the section to mark, and what to call it."""
    check, section = shaft.governing_check, shaft.most_stressed
    if check and check.at_mm is not None:
        return (
            check.at_mm,
            check.side,
            _("governing section: {check}", check=check_name(check.name)),
        )
    name = _("most stressed section") if shaft.diameter_mm else _("most loaded section")
    return section.at_mm or 0.0, section.side, name


def _moments(shaft: Shaft) -> list[Point]:
    """Return the resultant's curve. Each plane's moment is straight between two stations."""
    points = [(0.0, 0.0)]
    for start, end in pairwise(shaft.stations_mm):
        first = np.array([plane.moment(start, RIGHT_SIDE) for plane in shaft.planes.values()])
        last = np.array([plane.moment(end, LEFT_SIDE) for plane in shaft.planes.values()])
        change, shares = last - first, []
        if change.any():  # The curve may turn sharply at its lowest point, which must be exact.
            shares.append(float(-first @ change / (change @ change)))
        if abs(first[0] * last[1] - first[1] * last[0]) > 1e-9 * (change @ change):
            shares += np.linspace(
                0, 1, 3 + int(40 * (end - start) / shaft.stations_mm[-1])
            ).tolist()
        within = sorted(share for share in shares if 1e-9 < share < 1 - 1e-9)
        points.append((start, hypot(*first)))
        points += [(start + t * (end - start), hypot(*(first + t * change))) for t in within]
        points.append((end, hypot(*last)))
    return [*dict.fromkeys([*points, (shaft.stations_mm[-1], 0.0)])]


def _torque_panel(shaft: Shaft) -> Panel:
    """Return the diagram of the torque's size, with one value for each length where it is level."""
    outline, values = [(0.0, 0.0)], []
    for torque, run in groupby(shaft.stretches, key=lambda stretch: abs(stretch.torque_nmm)):
        stretches = [*run]
        start, end = stretches[0].start_mm, stretches[-1].end_mm
        outline += [(start, torque), (end, torque)]
        values.append(((start + end) / 2, torque))
    outline.append((shaft.stations_mm[-1], 0.0))
    return Panel(_TORQUE, [*dict.fromkeys(outline)], values, 40)


def _draw_supports(canvas: Canvas, view: SideView) -> None:
    for name, at in zip(SUPPORTS, view.shaft.supports_mm or (), strict=False):
        x, y = view.x(at), view.axis - view.radius(at)
        canvas.shape([(x, y), (x - 4, y - 7), (x + 4, y - 7)], "white", SUPPORT)
        sides = "sw se" if name == SUPPORTS[0] else "se sw"
        canvas.label((x, y), Maths(name), sides=sides, colour=SUPPORT)


def _subject(shaft: Shaft) -> str:
    moment = _("the size of the bending moment M")
    if shaft.has_two_planes:
        moment = _("the resultant bending moment M of the two planes")
    shown = [moment] if shaft.bends else []
    shown += [_("the size of the torque T")] if shaft.twists else []
    return f"{capitalised(in_a_list(shown))}."
