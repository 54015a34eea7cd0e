"""Working from the way that a beam bends, for its deflection and for reactions beyond statics."""

from math import factorial

from axlelib.digits import tex
from axlelib.display.algebra import Expression, Quantity, total, worked
from axlelib.display.free_body import COUPLE, FORCE, SPREAD, Action, Terms
from axlelib.display.markup import NextResult, working
from axlelib.language import _

_POWERS = {COUPLE: 2, FORCE: 3, SPREAD: 4}  # of each kind's term in the deflection


def elastic_curve(actions: list[Action]) -> list[str]:
    """Return the downward deflection in Macaulay's brackets, as an equation for `working`."""
    terms = []
    for action, at, way in _starts(actions):
        power = _POWERS[action.kind]
        size = rf"\frac{{{action.size.symbol}}}{{{factorial(power)}}}"
        terms.append(rf"{'+' if way < 0 else '-'} {size}\langle x - {tex(at)}\rangle^{power}")
    return [r"EI\,\delta(x)", r"EI\,(\delta_0 + \theta_0 x) " + " ".join(terms)]


def brackets_at(
    x_mm: float, actions: list[Action], rigidity: Quantity, of_the_slope: bool = False
) -> Expression:
    """The curve's terms in angle brackets at one place, moved to its other side and divided by EI.

    With `of_the_slope`, they are the terms of its derivative.
    """
    terms: Terms = []
    for action, at, way in _starts(actions):
        power = _POWERS[action.kind] - of_the_slope
        if at < x_mm:
            arm = Quantity("", x_mm - at, "mm")
            term = action.size * (arm if power == 1 else arm**power)
            # All stand over a force's 6, which spares the reader fractions within a fraction.
            terms.append((way, term if power == 3 else 6 / factorial(power) * term))
    return total(terms) / (6 * rigidity)


def by_compatibility(loads: list[Action], unknown: list[Action]) -> list[str]:
    """Set out the further equations of a beam that has more than two unknown reactions."""
    conditions = []
    for reaction in unknown:
        movement = r"\theta" if reaction.kind == COUPLE else r"\delta"
        conditions.append(f"{movement}({tex(reaction.at, 'mm')}) = 0")
    return [
        NextResult(_("The conditions at the supports")),
        _(
            "There are {count} unknown reactions and only these two equations, so the beam is"
            " **statically indeterminate**. The other equations come from the way it bends."
            " Its deflection $\\delta$ is positive downward, its slope is $\\theta$, and $EI$"
            " is its stiffness in bending. In this step, $M$ is positive where the beam sags."
            " Integrating $EI\\,d^2\\delta/dx^2 = -M$ twice gives"
            " the equation below, in which a term in angle brackets counts only where its"
            " contents are positive. A force gives a cubed term. A clockwise couple adds"
            " its own size to $M$, so it gives a squared term with a minus sign."
            " The slope is the derivative of the deflection. The deflection"
            " $\\delta_0$ and the slope $\\theta_0$ at the left end are two more unknowns.",
            count=len(unknown),
        ),
        working(elastic_curve([*loads, *unknown])),
        _("The beam cannot move where it is held, and it cannot turn at a clamp:"),
        "$$" + r",\quad ".join(conditions) + "$$",
    ]


def is_between_two_clamps(loads: list[Action], unknown: list[Action]) -> bool:
    """Whether two clamps alone hold the beam, with only forces on it, all between them."""
    if [reaction.kind for reaction in unknown] != [FORCE, COUPLE, FORCE, COUPLE]:
        return False
    return all(one.kind == FORCE and unknown[0].at < one.at < unknown[-1].at for one in loads)


def clamps_moments(loads: list[Action], left: Action, right: Action) -> list[str]:
    """Work out the moments of two clamps, for a beam that `is_between_two_clamps`."""
    on_the_left: Terms = []
    on_the_right: Terms = []
    span = Quantity("", right.at - left.at, "mm")
    for load in loads:
        u, v = Quantity("", load.at - left.at, "mm"), Quantity("", right.at - load.at, "mm")
        on_the_left.append((load.way, load.size * u * v**2 / span**2))
        on_the_right.append((-load.way, load.size * u**2 * v / span**2))
    return [
        NextResult(_("The reactions")),
        _(
            "For two clamps, these equations have a standard solution. Take an upward force $F$"
            " at a distance $u$ from the left clamp and $v$ from the right one. It adds"
            " $F u v^2/(u + v)^2$ to the left clamp's clockwise moment, and subtracts"
            " $F u^2 v/(u + v)^2$ from the right one's. We sum that over the forces:"
        ),
        working(
            worked(left.size, total(on_the_left), with_symbols=False),
            worked(right.size, total(on_the_right), with_symbols=False),
        ),
    ]


def _starts(actions: list[Action]) -> list[tuple[Action, float, int]]:
    """Each action from left to right, with the place where its term starts, and its direction."""
    starts = []
    for action in sorted(actions, key=lambda action: action.at):
        starts.append((action, action.at, action.way))
        if action.kind == SPREAD:  # An opposite load cancels it beyond its end.
            starts.append((action, action.end, -action.way))
    return starts
