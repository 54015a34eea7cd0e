"""The free body of one plane of a shaft, and its shear and moment diagrams."""

from collections.abc import Sequence

from axlelib.digits import quantity
from axlelib.display.draw.beam import HALF_DEPTH, LEFT, RIGHT, action_label, draw_actions, scale
from axlelib.display.draw.canvas import Canvas, rectangle
from axlelib.display.draw.diagrams import MOMENT, outline, shear_diagram
from axlelib.display.draw.lettering import Maths
from axlelib.display.draw.style import INK, LOAD, PALE, SUPPORT
from axlelib.display.free_body import COUPLE, FORCE, Action, named_actions
from axlelib.inputs.notation import Notation
from axlelib.language import _
from axlelib.mechanics.beam import Beam
from axlelib.shaft.draw.lengths import TOP, draw_lengths, left_out
from axlelib.shaft.draw.panels import Panel, draw_panels
from axlelib.shaft.draw.rows import ABOVE, BELOW, Row, Tag, spread
from axlelib.shaft.mechanics.planes import VERTICAL, Plane
from axlelib.shaft.names import in_plane, loaded_plane, notation_of
from axlelib.shaft.recording import about_a_shaft
from axlelib.shaft.shaft import Shaft

_ARROW, _ARROWS_APART = 25.0, 6.0
_MANY_ARROWS = 16
_HEADROOM = 110.0  # enough for the arrows and the tallest row of labels over a beam


@about_a_shaft
def free_body(shaft: Shaft, plane: str) -> Canvas | None:
    """Draw the free-body diagram of one plane, or return None if no force acts in it.

    A fixed axle has its hub's free body above its own. Each load points the way that it really
    acts, and a reaction with a negative value acts against its arrow.

    Args:
        shaft: Any `Shaft`.
        plane: "vertical", or "horizontal", which is drawn with forward pointing down the page.

    Example:
        Support A carries 1000 × 300 / 400 N.

        >>> from axlelib import Force, Shaft
        >>> from axlelib.notebook import draw
        >>> parts = [Force(at_mm=100, down_n=1000)]
        >>> shaft = Shaft(length_mm=400, supports_mm=[0, 400], parts=parts)
        >>> "R_{Av} 750" in str(draw.shaft.free_body(shaft, "vertical"))
        True
    """
    if not (loaded := loaded_plane(shaft, plane)):
        return None
    alt = _("A straight line with an arrow for each load and each reaction.")
    canvas = Canvas(TOP, "", alt, is_free_body=True)
    canvas._telling_sentence = _about_a_negative_reaction()
    beam, hub, y = loaded.beam, loaded.hub, TOP - _HEADROOM
    sentences = [_free_body_subject(loaded), *_sense(loaded, [beam, hub or beam])]
    rows, x = [], scale(beam)
    if hub:
        notation = notation_of(loaded, of_the_hub=True)
        places = sorted(
            {action.at for actions in named_actions(hub, notation) for action in actions}
        )
        rows += _draw_body(canvas, hub, notation, y, places)
        canvas.label((LEFT - 22, y), _("hub"), sides="w")
        lengths = draw_lengths(canvas, places, x, rows[-1].edge - 2)
        y = lengths.bottom - (76 if any(bearing.force > 0 for bearing in hub.reactions) else 34)
        canvas.label((LEFT - 22, y), _("axle"), sides="w")
        sentences.append(lengths.sentence)
    rows += _draw_body(canvas, beam, notation_of(loaded), y, beam.stations)
    sentences.append(draw_lengths(canvas, beam.stations, x, rows[-1].edge - 2).sentence)
    if not all(row.is_complete for row in rows):
        sentences.append(left_out())
    canvas.caption = " ".join(dict.fromkeys(sentences))
    return canvas


@about_a_shaft
def diagrams(shaft: Shaft, plane: str) -> Canvas | None:
    """Draw one plane's loads, shear force in N and bending moment in N.mm, on one x axis.

    It returns None if no force acts in that plane.

    Args:
        shaft: Any `Shaft`.
        plane: "vertical", or "horizontal", which is drawn with forward pointing down the page.

    Example:
        The moment peaks under the load, at 750 N × 100 mm.

        >>> from axlelib import Force, Shaft
        >>> from axlelib.notebook import draw
        >>> parts = [Force(at_mm=100, forward_n=1000)]
        >>> shaft = Shaft(length_mm=400, supports_mm=[0, 400], parts=parts)
        >>> "75000 (peak)" in str(draw.shaft.diagrams(shaft, "horizontal"))
        True
    """
    if not (loaded := loaded_plane(shaft, plane)):
        return None
    beam, notation = loaded.beam, notation_of(loaded)
    stations, peak = beam.stations, beam.peak_moment
    sentences = [_diagrams_subject(loaded), *_sense(loaded, [beam])]
    sentences.append(_("Sagging is drawn as positive."))
    if peak.value:
        sentences.append(_("A dot marks the peak moment."))
        alt = _(
            "Three diagrams, one above another. The moment peaks at {moment}, at {where}.",
            moment=quantity(peak.value, "N.mm"),
            where=quantity(peak.at, "mm"),
        )
    else:
        alt = _("Three diagrams, one above another. The moment is zero everywhere.")
    canvas = Canvas(TOP, "", alt)
    rows = _draw_body(canvas, beam, notation, TOP - _HEADROOM, stations)

    shears = [((segment.start + segment.end) / 2, segment.shears[0]) for segment in beam.segments]
    moments = [(at, loaded.moment(at)) for at in stations]
    moment = MOMENT._replace(symbol=in_plane("M", "", plane))
    dot = (peak.at, loaded.moment(peak.at)) if peak.value else None
    panels = [
        Panel(shear_diagram(notation), outline(beam, of_shear=True), shears, 60),
        Panel(moment, outline(beam), moments, 60, dot),
    ]
    rows += draw_panels(canvas, panels, stations, rows[-1].edge - 2)
    if not all(row.is_complete for row in rows):
        sentences.append(left_out())
    canvas.caption = " ".join(sentences)
    return canvas


def _draw_body(
    canvas: Canvas, beam: Beam, notation: Notation, y: float, extent: Sequence[float]
) -> list[Row]:
    """Draw a body at height y over its `extent`, and return the rows of labels above and below."""
    x = scale(beam)
    left, right = max(x(min(extent)) - 6, LEFT), min(x(max(extent)) + 6, RIGHT)
    canvas.shape(rectangle(left, y - HALF_DEPTH, right, y + HALF_DEPTH), PALE, INK)
    loads, reactions = named_actions(beam, notation)
    rows = []
    for side in ABOVE, BELOW:
        actions, places = _arrows(beam, notation, side)
        is_crowded = len(actions) > _MANY_ARROWS
        tip = y + side * HALF_DEPTH
        tail, tags = tip + side * _ARROW, []
        for action, at in zip(actions, places, strict=True):
            colour, lines = SUPPORT if action.point else LOAD, action_label(action, solved=True)
            width = 0.6 if is_crowded and not action.point else 1.4
            canvas.arrow([(at, tail), (at, tip)], colour, width)
            brief = lines if action.point else lines[:1]
            tags.append(Tag((at, tail), lines, colour, brief, is_needed=bool(action.point)))
        rows.append(Row(tags, tail, side))
        rows[-1].draw(canvas)
    couples = [reaction for reaction in reactions if reaction.kind == COUPLE]
    draw_actions(canvas, couples, x, y, solved=True, length=24)
    forces = [reaction for reaction in reactions if reaction.kind == FORCE]
    for reaction in forces if len(loads) <= _MANY_ARROWS else ():
        canvas.label((x(reaction.at), y + HALF_DEPTH), Maths(reaction.point), sides="n ne nw")
    return rows


def _arrows(beam: Beam, notation: Notation, side: int) -> tuple[list[Action], list[float]]:
    """Return the forces that are drawn on one side of a body, and the x of each on the sheet."""
    loads, reactions = named_actions(beam, notation)
    forces = [action for action in (*reactions, *loads) if action.kind == FORCE]
    actions = [action for action in forces if action.way == -side]
    actions.sort(key=lambda action: action.at)
    places = [scale(beam)(action.at) for action in actions]
    if len(actions) <= _MANY_ARROWS:  # Close arrows stand side by side, so that none is hidden.
        places = spread(places, [_ARROWS_APART] * (len(places) - 1), LEFT, RIGHT)
    return actions, places


def _has_moved_arrows(beam: Beam, notation: Notation) -> bool:
    drawn = (zip(*_arrows(beam, notation, side), strict=True) for side in (ABOVE, BELOW))
    return any(abs(scale(beam)(action.at) - x) > 1 for side in drawn for action, x in side)


def _free_body_subject(plane: Plane) -> str:
    if plane.hub and plane.name == VERTICAL:
        return _("Free-body diagrams of the hub and, under it, the axle, in the vertical plane.")
    if plane.hub:
        return _("Free-body diagrams of the hub and, under it, the axle, in the horizontal plane.")
    if plane.name == VERTICAL:
        return _("Free-body diagram of the shaft in the vertical plane.")
    return _("Free-body diagram of the shaft in the horizontal plane.")


def _diagrams_subject(plane: Plane) -> str:
    if plane.name == VERTICAL:
        return _("The loads, shear force and bending moment in the vertical plane.")
    return _("The loads, shear force and bending moment in the horizontal plane.")


def _about_a_negative_reaction() -> str:
    return _("A negative reaction acts against its arrow.")


def _sense(plane: Plane, bodies: Sequence[Beam]) -> list[str]:
    """Return the sentences that say how to read the arrows."""
    sentences = []
    if plane.name != VERTICAL:
        sentences.append(
            _(
                "The view is from above, with forward pointing down the page, so a positive"
                " reaction is backward."
            )
        )
    if any(
        min(reaction.force, reaction.moment) < 0 for body in bodies for reaction in body.reactions
    ):
        sentences.append(_about_a_negative_reaction())
    if any(_has_moved_arrows(body, notation_of(plane)) for body in bodies):
        sentences.append(_("Arrows that would overlap are drawn side by side."))
    return sentences
