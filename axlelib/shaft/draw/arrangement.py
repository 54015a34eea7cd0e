"""The layout of a shaft: its steps, its supports, its parts and the lengths between them."""

from itertools import pairwise

from axlelib.digits import number, quantity
from axlelib.display.draw.beam import ground
from axlelib.display.draw.canvas import Canvas, arc, rectangle
from axlelib.display.draw.lettering import Maths
from axlelib.display.draw.style import DASHED, DOTTED, GREY, INK, LOAD, SUPPORT, WIDTH
from axlelib.language import _
from axlelib.shaft.draw.lengths import TOP, draw_lengths, left_out
from axlelib.shaft.draw.rows import ABOVE, BELOW, Row, Tag, spread
from axlelib.shaft.draw.symbols import (
    BEARING,
    SIZES,
    STEEL,
    SideView,
    diameters_mm,
    draw_bearing,
    draw_part,
    draw_seat,
)
from axlelib.shaft.mechanics.notches import KEYSEAT
from axlelib.shaft.mechanics.parts import Force
from axlelib.shaft.mechanics.sections import place
from axlelib.shaft.names import HUB_BEARINGS, SUPPORTS, kind_of_notch, part_name
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft

_LONGEST, _SHORTEST, _THICKEST, _THINNEST = 350.0, 160.0, 80.0, 9.0  # a shaft's sizes on the sheet
_HUB_WALL = 4.0


@about_a_shaft
def layout(shaft: Shaft) -> Canvas | None:
    """Draw the shaft from the side, with its diameters, supports, parts, notches and lengths.

    It returns None for a shaft without a length.

    Args:
        shaft: Any `Shaft`. Its parts are numbered from left to right, as in `shaft.mounted`.

    Example:
        >>> from axlelib import Force, Shaft
        >>> from axlelib.notebook import draw
        >>> parts = [Force(at_mm=100, down_n=1000)]
        >>> shaft = Shaft(length_mm=400, supports_mm=[0, 400], diameter_mm=30, parts=parts)
        >>> "force 1 | A | Ø30 | B | 100 | 300 | 400" in str(draw.shaft.layout(shaft))
        True
    """
    if not shaft.length_mm:
        return None
    view = _fitted(shaft, shaft.length_mm)
    alt = _("A shaft that is {length} long, from the side.", length=quantity(shaft.length_mm, "mm"))
    canvas = Canvas(TOP, "", alt)
    stations = _stations(shaft)
    core = view.greatest_radius + (0 if shaft.turns else BEARING + _HUB_WALL)
    reach = core + max([BEARING + 3, *(SIZES[part.table][1] for part in shaft.mounted)])
    for at in stations:
        canvas.line([(view.x(at), view.axis), (view.x(at), view.axis - reach)], GREY, 0.5, DOTTED)

    upper, remarks = _draw_parts(canvas, view, core)
    upper += _draw_hub(canvas, view, core)
    view.draw(canvas)
    upper += _draw_notches(canvas, view)
    lower = _draw_supports(canvas, view) + _draw_diameters(canvas, view, stations)
    rows = Row(upper, view.axis + reach + 3, ABOVE), Row(lower, view.axis - reach - 2, BELOW)
    for row in rows:
        row.draw(canvas)
    for x in (x for x in map(view.x, stations) if not rows[1].covers(x)):
        canvas.line([(x, rows[1].y), (x, rows[1].edge)], GREY, 0.5, DOTTED)
    _draw_bore(canvas, view)

    lengths = draw_lengths(canvas, stations, view.x, rows[1].edge - 2, overall=True)
    sentences = [_subject(view), *_supports_named(shaft), *remarks, lengths.sentence]
    if not all(row.is_complete for row in rows):
        sentences.append(left_out())
    canvas.caption = " ".join(sentences)
    return canvas


def _fitted(shaft: Shaft, length_mm: float) -> SideView:
    """Choose the two scales, which are the same unless the shaft is very slender or very stout."""
    thickest_mm = max(diameters_mm(shaft))
    along = across = _LONGEST / length_mm
    if not shaft.diameter_mm or across * thickest_mm < _THINNEST:
        across = 14 / thickest_mm
    elif across * thickest_mm > _THICKEST:
        across = _THICKEST / thickest_mm
        along = max(across, _SHORTEST / length_mm)
    return SideView(shaft, (WIDTH - along * length_mm) / 2, TOP - 200, along, across)


def _stations(shaft: Shaft) -> list[float]:
    """Return every place to dimension, which takes in idle supports and the parts on a hub."""
    others = [*(shaft.supports_mm or ()), *(part.at_mm for part in shaft.mounted)]
    return sorted({*shaft.stations_mm, *map(place, others)})


def _draw_parts(canvas: Canvas, view: SideView, core: float) -> tuple[list[Tag], list[str]]:
    """Draw the parts, and return their labels and what the caption must say of them."""
    parts, tags = view.shaft.mounted, []
    if not parts:
        return [], []
    wanted = [view.x(part.at_mm) for part in parts]
    gaps = [(a + b) / 2 + 1 for a, b in pairwise(SIZES[part.table][0] for part in parts)]
    have_room = sum(gaps) < 0.8 * _LONGEST
    places = spread(wanted, gaps, view.left, WIDTH - view.left) if have_room else wanted
    for n, (part, x) in enumerate(zip(parts, places, strict=True), start=1):
        at_mm = min(max((x - view.left) / view.along, 0), view.shaft.stations_mm[-1])
        inner = view.radius(at_mm) if view.shaft.turns else core
        outer = core + SIZES[part.table][1]
        if have_room:
            draw_part(canvas, part, (x, view.axis), inner, outer)
        else:
            canvas.line([(x, view.axis + inner), (x, view.axis + outer)], INK, 0.6)
        colour = LOAD if isinstance(part, Force) else INK
        tags.append(Tag((x, view.axis + outer + 1), [part_name(part, n)], colour, [str(n)]))
    if not have_room:
        return tags, [_("A line marks each part.")]
    remarks = [_("The parts are symbols, and are not to scale.")]
    if places != wanted:
        remarks.append(_("Those that would overlap are drawn side by side."))
    if any(isinstance(part, Force) and part.forward_n for part in parts):
        remarks.append(
            _("A circled dot is a force forward, out of the page, and a cross is one backward.")
        )
    return tags, remarks


def _draw_hub(canvas: Canvas, view: SideView, core: float) -> list[Tag]:
    """Draw any hub as a sleeve that reaches over its bearings and under its parts."""
    shaft = view.shaft
    if not shaft.hub_bearings_mm:
        return []
    places = [*map(view.x, [*shaft.hub_bearings_mm, *(part.at_mm for part in shaft.mounted)])]
    left, right = min(places) - 8, max(places) + 8
    for side in 1, -1:
        inner, outer = (view.axis + side * r for r in (core - _HUB_WALL, core))
        canvas.shape(rectangle(left, inner, right, outer), STEEL, INK, 0.7)
    return [Tag((_clearest(left, right, places), view.axis + core), [_("hub")], is_needed=True)]


def _draw_supports(canvas: Canvas, view: SideView) -> list[Tag]:
    shaft, tags = view.shaft, []
    for name, at in zip(SUPPORTS, shaft.supports_mm or (), strict=False):
        x, radius = view.x(at), view.radius(at)
        (draw_bearing if shaft.turns else draw_seat)(canvas, (x, view.axis), radius)
        for side in 1, -1:
            ground(canvas, x - 8, x + 8, view.axis + side * (radius + BEARING), down=-side)
        foot = x, view.axis - radius - BEARING - 3
        tags.append(Tag(foot, [Maths(name)], SUPPORT, is_needed=True))
    for name, at in zip(HUB_BEARINGS, shaft.hub_bearings_mm or (), strict=False):
        x, radius = view.x(at), view.greatest_radius
        # On a thinner length of the axle, a spacer fills the gap under the bearing.
        for side in (1, -1) if view.radius(at) < radius else ():
            inner, outer = (view.axis + side * r for r in (view.radius(at), radius))
            canvas.shape(rectangle(x - BEARING / 2, inner, x + BEARING / 2, outer), STEEL, INK, 0.5)
        draw_bearing(canvas, (x, view.axis), radius)
        tags.append(Tag((x, view.axis - radius - BEARING), [Maths(name)], SUPPORT, is_needed=True))
    return tags


def _draw_notches(canvas: Canvas, view: SideView) -> list[Tag]:
    """Draw a keyseat as a slot that faces the reader, and any other notch as a nick."""
    tags = []
    for at, kind in dict.fromkeys((notch.at_mm, notch.kind) for notch in view.shaft.notches):
        if at is None:
            continue
        x, y, radius = view.x(at), view.axis, view.radius(at)
        if kind == KEYSEAT:
            r = min(0.4 * radius, 4)
            x = min(max(x, view.left + 6 + r), WIDTH - view.left - 6 - r)  # within the ends
            slot = [*arc((x + 5, y), r, -90, 90), *arc((x - 5, y), r, 90, 270)]
            canvas.shape(slot, "white", INK, 0.7)
            tip = x, y + r
        else:
            for side in 1, -1:
                edge = y + side * radius
                canvas.shape([(x - 2, edge), (x, edge - side * 3), (x + 2, edge)], INK, INK, 0.5)
            tip = x, y + radius
        tags.append(Tag(tip, [kind_of_notch(kind)]))
    return tags


def _draw_diameters(canvas: Canvas, view: SideView, stations: list[float]) -> list[Tag]:
    tags, taken = [], [*map(view.x, stations)]
    for start, end, diameter_mm in view.lengths if view.shaft.diameter_mm else ():
        x, radius = _clearest(view.x(start), view.x(end), taken), view.across * diameter_mm / 2
        if view.x(end) - view.x(start) > 12:
            canvas.height_dimension(x, view.axis - radius, view.axis + radius)
        tags.append(Tag((x, view.axis - radius), [f"Ø{number(diameter_mm)}"]))
    return tags


def _draw_bore(canvas: Canvas, view: SideView) -> None:
    shaft = view.shaft
    if not shaft.inner_diameter_mm:
        return
    radius = view.across * shaft.inner_diameter_mm / 2 if shaft.diameter_mm else 3
    for y in view.axis - radius, view.axis + radius:
        canvas.line([(view.left, y), (WIDTH - view.left, y)], INK, 0.5, DASHED)
    size = f"Ø{number(shaft.inner_diameter_mm)}"
    canvas.label((view.left - 9, view.axis), _("bore"), size, sides="w")


def _clearest(left: float, right: float, taken: list[float]) -> float:
    """Return the middle of the widest gap that the `taken` places leave between two bounds."""
    edges = sorted([left, right, *(x for x in taken if left < x < right)])
    return sum(max(pairwise(edges), key=lambda gap: round(gap[1] - gap[0], 6))) / 2


def _subject(view: SideView) -> str:
    if not view.shaft.diameter_mm:
        return _("The layout, with its lengths to scale. The diameter is still to be found.")
    if view.across > view.along:
        return _("The layout, with its lengths to scale and its diameters enlarged.")
    if view.across < view.along:
        return _("The layout, with its lengths to scale and its diameters reduced.")
    return _("The layout, with its lengths and diameters to scale.")


def _supports_named(shaft: Shaft) -> list[str]:
    if not shaft.supports_mm:
        return []
    if shaft.is_an_overhang:
        return [_("It is held at A alone.")]
    if shaft.turns:
        return [_("The shaft is held in the bearings A and B.")]
    return [_("The axle is held at A and B, and the hub turns on the bearings C and D.")]
