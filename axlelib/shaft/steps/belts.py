"""The tensions in a belt, from whichever of them, or of their ratio, is given."""

from axlelib.display.algebra import Expression, Quantity, worked
from axlelib.display.plain_function import formula_of
from axlelib.language import _
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.parts import Pulley
from axlelib.shaft.sheet import as_given

Tensions = tuple[Quantity, Quantity, list[list[str]]]  # the tight side, the slack side, their lines


def about_the_ratio(pulley: Pulley) -> str:
    if pulley.groove_deg:
        return _(
            "Their ratio $k$ follows from the friction $\\mu$, the angle of wrap $\\theta$ and"
            " $\\gamma$, which is half of the angle of the groove."
        )
    if pulley.friction:
        return _(
            "Their ratio $k$ follows from the friction $\\mu$ and the angle of wrap $\\theta$."
        )
    return _("Their ratio is $k$.") if pulley.known_ratio else ""


def given_tensions(pulley: Pulley) -> Tensions:
    """The tensions of a pulley whose own values give both."""
    tight = as_given("S_1", pulley.tight_side_n or 0, "N")
    slack = as_given("S_2", pulley.slack_side_n or 0, "N")
    if tight.value and slack.value:
        return tight, slack, []
    ratio, lines = _ratio(pulley)
    formula = tight / ratio if tight.value else formula_of(formulas.tight_side, ratio, slack)
    found = Quantity("S_2" if tight.value else "S_1", formula.unrounded, "N")
    lines.append(worked(found, formula))
    return (tight, found, lines) if tight.value else (found, slack, lines)


def tensions_from(
    pulley: Pulley, rim_force: Expression, tensions_n: tuple[float, float]
) -> Tensions:
    """The tensions of a pulley whose torque is known, and gives their difference."""
    tight, slack = Quantity("S_1", tensions_n[0], "N"), Quantity("S_2", tensions_n[1], "N")
    net = Quantity("S_1 - S_2", tight.value - slack.value, "N")
    lines = [worked(net, rim_force)]
    if pulley.known_ratio:
        ratio, lead = _ratio(pulley)
        lines = [*lead, *lines, worked(slack, formula_of(formulas.slack_side, net, ratio))]
        lines.append(worked(tight, formula_of(formulas.tight_side, ratio, slack)))
    elif pulley.slack_side_n:
        lines.append(worked(tight, slack + net, with_symbols=False))
    else:
        lines.append(worked(slack, tight - net, with_symbols=False))
    return tight, slack, lines


def _ratio(pulley: Pulley) -> tuple[Quantity, list[list[str]]]:
    if pulley.tension_ratio:
        return as_given("k", pulley.tension_ratio), []
    if pulley.friction and pulley.wrap_deg:
        grip = as_given(r"\mu", pulley.friction), as_given(r"\theta", pulley.wrap_deg, "deg")
        groove = as_given(r"\gamma", pulley.groove_deg / 2, "deg") if pulley.groove_deg else None
        formula = formula_of(formulas.tension_ratio, *grip, groove)
    else:
        tight, slack, _lines = given_tensions(pulley)
        formula = Quantity("", tight.value, "N", tight.text) / Quantity(
            "", slack.value, "N", slack.text
        )
    ratio = Quantity("k", formula.unrounded)
    return ratio, [worked(ratio, formula)]
