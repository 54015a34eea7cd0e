"""Free-body diagrams of the pieces that a beam's cuts leave, with their lever arms."""

from itertools import combinations
from typing import NamedTuple

from axlelib.digits import tex
from axlelib.display.draw.beam import HALF_DEPTH, TIER, Scale, draw_actions, scale
from axlelib.display.draw.canvas import Canvas, arc, rectangle
from axlelib.display.draw.diagrams import sign_convention
from axlelib.display.draw.lettering import LINE_HEIGHT, Maths, text_width
from axlelib.display.draw.style import DOTTED, GREY, INK, PALE, our_style
from axlelib.display.free_body import COUPLE, FORCE, SPREAD, Cut, named_cuts
from axlelib.display.recording import showing
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _
from axlelib.mechanics.beam import Beam

_ROW = LINE_HEIGHT + 0.1  # from one dimension line to the next
_MOST_ROWS = 16  # With more than this, the figure would fill a page.
_CONVENTION = 32.0  # the height of the sign convention


class _Arm(NamedTuple):
    """A length from `start`, in mm, to the cut."""

    start: float
    text: Maths
    gap: float  # the break in its line that holds the text, or 0 if the line is too short


class _Piece(NamedTuple):
    cut: Cut
    arms: list[_Arm]  # the shortest first, so that no two of their lines cross
    above: float  # the room for loads and labels above the axis
    below: float  # from the axis down to the first dimension line

    @property
    def height(self) -> float:
        return self.above + self.below + _ROW * (len(self.arms) - 1) + 8


def cuts(beam: Beam, notation: Notation = PLAIN, at: list[float] | None = None) -> Canvas:
    """Draw the piece to the left of each cut, with V and M in their positive directions.

    Under each piece are x and the lever arm of each force about the cut.

    Args:
        beam: Any `Beam`. Its loads are in N and positive downward, and its positions are in mm from
            the left end.
        notation: The symbols and signs to use, such as a paper's `case.notation`. By default,
            sagging is positive and the shear is dM/dx. A notation that takes hogging as positive
            reverses both signs.
        at: The positions of the cuts, in mm from the left end. By default, there is one cut in each
            segment. A piece on which nothing acts is then left out.

    Example:
        One load divides this beam into two segments, so there are two cuts.

        >>> from axlelib import Beam, Pin, PointLoad
        >>> from axlelib.notebook import draw
        >>> beam = Beam(200, [Pin(0), Pin(200)], [PointLoad(100, at=50)])
        >>> "M_{2}" in str(draw.cuts(beam)), "M_{3}" in str(draw.cuts(beam))
        (True, False)
        >>> "x - 50" in str(draw.cuts(beam))  # the load's lever arm
        True
    """
    every_cut, x = named_cuts(beam, notation, at), scale(beam, 40, 380)
    drawn = [cut for cut in every_cut if cut.actions or at]
    starts = [_arm_starts(cut) for cut in drawn]
    sentences = [
        _(
            "The sign convention, and the piece to the left of each cut. The shear force"
            " and the moment are drawn in their positive directions."
        ),
        sign_convention(notation.positive),
        _("Lengths are in mm."),
    ]
    if len(drawn) < len(every_cut):
        sentences.append(_("A piece on which nothing acts is left out."))
    if any(action.kind == SPREAD for cut in drawn for action in cut.actions):
        sentences.append(
            _("A spread load is measured from its middle, or from its start if it is cut.")
        )
    if sum(map(len, starts)) > _MOST_ROWS:
        starts = [{0.0} | own.difference(*starts[:n]) for n, own in enumerate(starts)]
        sentences.append(_("Apart from x, each length is shown only where it first appears."))
    with our_style():  # for measuring the arms' text
        pieces = [_piece(cut, own, x) for cut, own in zip(drawn, starts, strict=True)]
    top = sum(piece.height for piece in pieces) + 2
    canvas = Canvas(
        top + _CONVENTION,
        " ".join(sentences),
        _(
            "A sagging and a hogging beam. Under them, each piece ends in a cut with a shear and a"
            " moment, and has its lever arms marked."
        ),
        is_free_body=True,
    )
    _draw_sign_convention(canvas, canvas.height - 14, notation.sign)
    for piece in pieces:
        _draw_arms(canvas, piece, x, top - piece.above)
        _draw_piece(canvas, piece.cut, x, top - piece.above, notation)
        top -= piece.height
    return showing(canvas, "cut_pieces", **notation.as_shown(beam))


def _arm_starts(cut: Cut) -> set[float]:
    """Return the left end, and each place from which the cut's equations measure a length.

    A spread load acts at its middle. If the cut passes through it, its length is what they use.
    """
    forces = (action for action in cut.actions if action.kind != COUPLE)
    return {0.0, *(a.at if cut.passes_through(a) else (a.at + a.end) / 2 for a in forces)}


def _piece(cut: Cut, starts: set[float], x: Scale) -> _Piece:
    """Measure the room that a piece needs for its loads, its labels and its arms."""
    arms = []
    for start in sorted(starts, reverse=True):
        text = Maths(f"x - {tex(start)}" if start else "x")
        gap = text_width(text) + 7
        arms.append(_Arm(start, text, gap if x(cut.at) - x(start) > gap + 14 else 0))
    # An action's label needs more room for each other action that stands close to it.
    close = sum(abs(x(a.at) - x(b.at)) < 20 for a, b in combinations(cut.actions, 2))
    crowd = 3 * min(close, 4)
    ways = [action.way for action in cut.actions if action.kind == SPREAD]
    above = 29 + crowd + TIER * ways.count(-1)
    below = 28 + crowd + TIER * ways.count(1)
    if not arms[0].gap:  # Its text stands beyond the cut, under the shear's label.
        below = max(below, 33)
    return _Piece(cut, arms, above, below)


def _draw_piece(canvas: Canvas, cut: Cut, x: Scale, y: float, notation: Notation) -> None:
    face, sign = x(cut.at), notation.sign
    canvas.shape(rectangle(x(0), y - HALF_DEPTH, face, y + HALF_DEPTH), PALE, INK)
    canvas.arrow([(face + 5, y + 12 * sign), (face + 5, y - 12 * sign)], INK, 1)
    canvas.arrow(arc((face + 6, y), 14, -60 * sign, 60 * sign), INK, 1)
    canvas.label((face + 7, y - 12 * sign), Maths(cut.shear), sides="se" if sign > 0 else "ne")
    canvas.label((face + 21, y), Maths(cut.moment), sides="e")
    shown = [action._replace(end=min(action.end, cut.at)) for action in cut.actions]
    draw_actions(canvas, shown, x, y, solved=False, length=15, reactions_way=notation.reactions_way)


def _draw_arms(canvas: Canvas, piece: _Piece, x: Scale, y: float) -> None:
    face = x(piece.cut.at)
    from_below = {a.at for a in piece.cut.actions if a.kind == FORCE and a.way > 0}
    for row, arm in enumerate(piece.arms):
        start, level = x(arm.start), y - piece.below - _ROW * row
        clear_of_the_beam = y - (20 if arm.start in from_below else 5)
        canvas.line([(start, clear_of_the_beam), (start, level)], GREY, 0.5, DOTTED)
        canvas.dimension(start, face, level, gap=arm.gap)
        if arm.gap:
            canvas.label(((start + face) / 2, level), arm.text, sides="on")
        else:
            canvas.label((face, level), arm.text, sides="e")
    canvas.line([(face, y - 5), (face, level)], GREY, 0.5, DOTTED)


def _draw_sign_convention(canvas: Canvas, y: float, sign: int) -> None:
    """Draw a sagging piece and a hogging piece, and mark which of them is positive."""
    for middle, bend, name in (75, 1, _("sagging")), (285, -1, _("hogging")):
        curve = [(middle + u, y + bend * (u * u / 90 - 3)) for u in range(-24, 25, 4)]
        upper, lower = ([(u, v + side) for u, v in curve] for side in (2.5, -2.5))
        canvas.shape([*upper, *reversed(lower)], PALE, INK)
        canvas.arrow(arc((middle + 24, y), 10, -60 * bend, 60 * bend), INK, 0.8)
        canvas.arrow(arc((middle - 24, y), 10, 180 + 60 * bend, 180 - 60 * bend), INK, 0.8)
        canvas.label((middle + 38, y), f"{name} ({'+' if bend == sign else '−'})", sides="e")
