"""The flow chart of Sularso's method for a shaft in torsion."""

from axlelib.display.draw.canvas import Canvas, rectangle
from axlelib.display.draw.labels import Point
from axlelib.display.draw.lettering import Maths
from axlelib.display.draw.style import INK, LOAD, LOAD_TINT, PALE, SUPPORT, SUPPORT_TINT
from axlelib.language import _

_HALF_WIDTH, _HALF_HEIGHT = 46, 21
_COLUMNS = 50, 166, 282, 398
_TOP, _MIDDLE, _BOTTOM = 152, 88, 24


def sularsos_steps() -> Canvas:
    """Draw the steps of Sularso's method, with the loop back to the next size.

    Example:
        >>> from axlelib.notebook import draw
        >>> "next size" in str(draw.sularsos_steps())
        True
    """
    canvas = Canvas(
        177,
        _("The steps of Sularso's method. If a size fails its check, we try the next."),
        _("A flow chart from the power to the diameter, with a loop round its last steps."),
    )
    first, second, third, fourth = _COLUMNS
    boxes: list[tuple[Point, str, str]] = [
        ((first, _TOP), _("Design power\nand torque"), r"P_d,\ T"),
        ((second, _TOP), _("Allowable\nshear stress"), r"\tau_a"),
        ((third, _TOP), _("Least\ndiameter"), "d_s"),
        ((fourth, _TOP), _("First standard\nsize"), ""),
        ((fourth, _MIDDLE), _("Keyway and\nshoulder"), r"\alpha,\ \beta"),
        ((third, _MIDDLE), _("Corrected\nstresses"), r"\tau_a',\ \tau'"),
    ]
    for centre, words, symbols in boxes:
        _box(canvas, centre, [*words.splitlines(), *([Maths(symbols)] if symbols else [])])
    for left, right in (first, second), (second, third), (third, fourth):
        canvas.arrow([(left + _HALF_WIDTH, _TOP), (right - _HALF_WIDTH, _TOP)], INK, 0.8)
    canvas.arrow([(fourth, _TOP - _HALF_HEIGHT), (fourth, _MIDDLE + _HALF_HEIGHT)], INK, 0.8)
    for right, left in (fourth, third), (third, second):
        canvas.arrow([(right - _HALF_WIDTH, _MIDDLE), (left + _HALF_WIDTH, _MIDDLE)], INK, 0.8)

    reach = _HALF_HEIGHT + 4
    corners = (-_HALF_WIDTH, 0), (0, reach), (_HALF_WIDTH, 0), (0, -reach)
    canvas.shape([(second + x, _MIDDLE + y) for x, y in corners], "white", INK)
    canvas.label((second, _MIDDLE), Maths(r"\tau_a' \geq \tau'\,?"), sides="on")

    canvas.arrow([(second - _HALF_WIDTH, _MIDDLE), (first + _HALF_WIDTH, _MIDDLE)], SUPPORT, 0.8)
    canvas.label((second - _HALF_WIDTH - 10, _MIDDLE + 2), _("yes"), sides="n", colour=SUPPORT)
    _box(canvas, (first, _MIDDLE), _("This size\npasses").splitlines(), SUPPORT_TINT, SUPPORT)

    down = [(second, _MIDDLE - reach), (second, _BOTTOM), (third - _HALF_WIDTH, _BOTTOM)]
    canvas.arrow(down, LOAD, 0.8)
    canvas.label((second, _MIDDLE - reach - 12), _("no"), sides="w", colour=LOAD)
    _box(canvas, (third, _BOTTOM), _("Take the\nnext size").splitlines(), LOAD_TINT, LOAD)
    back = [(third + _HALF_WIDTH, _BOTTOM), (fourth, _BOTTOM), (fourth, _MIDDLE - _HALF_HEIGHT)]
    canvas.arrow(back, LOAD, 0.8)
    return canvas


def _box(
    canvas: Canvas, centre: Point, lines: list[str], fill: str = PALE, edge: str = INK
) -> None:
    x, y = centre
    outline = rectangle(x - _HALF_WIDTH, y - _HALF_HEIGHT, x + _HALF_WIDTH, y + _HALF_HEIGHT)
    canvas.shape(outline, fill, edge)
    canvas.label(centre, *lines, sides="on")
