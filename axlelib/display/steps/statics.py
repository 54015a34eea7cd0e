"""Steps of equilibrium: the wheel loads, and the reactions of any beam that stands."""

import re
from math import isclose
from typing import NamedTuple

from axlelib.digits import quantity
from axlelib.display.algebra import Quantity, total, worked
from axlelib.display.free_body import COUPLE, FORCE, Action, named_actions, signed
from axlelib.display.markup import Markdown, NextResult, working
from axlelib.display.recording import showing
from axlelib.display.steps.bending import by_compatibility, clamps_moments, is_between_two_clamps
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _
from axlelib.mechanics.beam import Beam

SUM_OF_FORCES = r"\Sigma F_y^{\,\uparrow}"
_MOST_TERMS_IN_A_FRACTION = 4  # A fraction cannot be broken into lines, but a sum can.


class Balance(NamedTuple):
    """The symbol for a sum of forces, and the sentence that leads to it."""

    symbol: str
    lead: str


def sum_of_moments(point: str, clockwise: bool = True) -> str:
    arrow = r"\circlearrowright" if clockwise else r"\circlearrowleft"
    return rf"\Sigma M_{{{point}}}^{{\,{arrow}}}"


def wheel_loads(motorcycle: Beam, gravity_m_s2: float, notation: Notation = PLAIN) -> Markdown:
    """Show each weight on the motorcycle, and work out the upward force on each wheel, in N.

    Args:
        motorcycle: The motorcycle as `on_wheels` returns it. Its weights are in N and positive
            downward, and its positions are in mm behind the front axle.
        gravity_m_s2: The acceleration of gravity in m/s2, above 0. It is used only to write each
            weight as a mass times g.
        notation: The symbols to use. With `case.notation`, a weight is written as a mass times g
            only if that mass is in the table of inputs.

    Example:
        A weight three quarters of the way back puts three quarters of itself on the rear wheel.

        >>> from axlelib import PointLoad, on_wheels
        >>> from axlelib.notebook import steps
        >>> beam = on_wheels(1200, [PointLoad(1000, at=900)])
        >>> "the rear wheel carries 750" in str(steps.wheel_loads(beam, gravity_m_s2=10))
        True
    """
    weights, wheels = named_actions(motorcycle, notation.motorcycle)
    gravity = Quantity("g", gravity_m_s2, "m/s2")
    weighed = []
    for weight in (action.size for action in weights if action.kind == FORCE):
        mass = Quantity("", weight.value / gravity_m_s2, "kg")
        if notation.masses_kg is None or any(isclose(mass.value, kg) for kg in notation.masses_kg):
            weighed.append(worked(weight, mass * gravity, with_symbols=False))
        else:
            weighed.append([weight.symbol, weight.tex()])
    front, rear = (quantity(wheel.size.value, "N") for wheel in (wheels[0], wheels[-1]))
    step = Markdown(
        NextResult(_("The weights")),
        working(*weighed) if weighed else "",
        *equilibrium(weights, wheels),
        _(
            "So the front wheel carries {front}, and the rear wheel carries {rear}.",
            front=front,
            rear=rear,
        ),
    )
    return showing(step, "wheel_loads", motorcycle=motorcycle)


def shared_load(
    wheel_load_n: float,
    wheel: str,
    notation: Notation = PLAIN,
    motorcycle: Beam | None = None,
    axle: Beam | None = None,
) -> Markdown:
    """Show that each side of the axle takes half of the wheel's load.

    Args:
        wheel_load_n: The load that the wheel carries, in N and positive. Its halves press down on
            the axle.
        wheel: Which wheel it is: "front" or "rear".
        notation: The symbols to use, such as a paper's `case.notation`.
        motorcycle: The motorcycle as a `Beam`. If it is given, and its wheel carries some other
            load, the step says so.
        axle: The axle as a `Beam`. If it is given, and its loads are not these two halves, the step
            says so.

    Example:
        >>> from axlelib.notebook import steps
        >>> "247" in str(steps.shared_load(494, "front"))
        True
    """
    symbols = [*notation.loads]
    whole = Quantity(notation.wheel(wheel), wheel_load_n, "N")
    notes = []
    wheel_index = -1 if wheel == "rear" else 0
    if motorcycle and not isclose(motorcycle.reactions[wheel_index].force, wheel_load_n):
        whole = Quantity("R_0", wheel_load_n, "N")
        notes.append(
            _("The notebook takes {load} for the load on the axle.", load=f"$R_0 = {whole.tex()}$")
        )
    if axle:
        loads = named_actions(axle, notation)[0]
        symbols = [
            a.size.symbol
            for a in loads
            if a.kind == FORCE and isclose(-2 * a.way * a.size.value, wheel_load_n)
        ]
        if not len(loads) == len(symbols) == 2:
            notes.append(_("The notebook sets the axle's loads in its own way, as they are drawn."))
    halves = [worked(Quantity(" = ".join(symbols), wheel_load_n / 2, "N"), whole / 2)]
    step = Markdown(" ".join(notes), working(*halves) if symbols else "")
    beams = {name: beam for name, beam in (("motorcycle", motorcycle), ("axle", axle)) if beam}
    return showing(step, "shared_load", wheel_load_n=wheel_load_n, **beams)


def reactions(beam: Beam, notation: Notation = PLAIN) -> Markdown:
    """Show how the reactions of a beam's supports follow from its equilibrium.

    A force is in N and positive upward, and a clamp's moment is in N.mm and positive clockwise. A
    beam with more than two unknown reactions is solved from its deflection as well.

    Args:
        beam: Any `Beam`. Its loads are in N and positive downward, and its positions are in mm from
            the left end.
        notation: The symbols to use, such as a paper's `case.notation`. With its
            `held_by_the_fork`, the reaction forces are positive downward instead.

    Example:
        Moments about the left support give 100 × 50 / 200 N at the right one, which leaves 75 N.

        >>> from axlelib import Beam, Pin, PointLoad
        >>> from axlelib.notebook import steps
        >>> beam = Beam(200, [Pin(0), Pin(200)], [PointLoad(100, at=50)])
        >>> "= 75" in str(steps.reactions(beam))
        True
    """
    loads, unknown = named_actions(beam, notation)
    paragraphs = equilibrium(loads, unknown)
    if is_between_two_clamps(loads, unknown):
        forces, moments = unknown[::2], unknown[1::2]
        paragraphs += by_compatibility(loads, unknown) + clamps_moments(loads, *moments)
        paragraphs += [
            _("With those moments known, the two equations of equilibrium give the forces:"),
            working(*_solved([*loads, *moments], forces)),
        ]
    elif len(unknown) > 2:
        paragraphs += [
            *by_compatibility(loads, unknown),
            NextResult(_("The reactions")),
            _(
                "There are now as many linear equations as unknowns. We solve them together by"
                " computer; $EI$ cancels, and the reactions are:"
            ),
            working(*([action.size.symbol, action.size.tex()] for action in unknown)),
        ]
    elif unknown:
        paragraphs += check_by_moments(loads, unknown)
    if any(a.size.value < 0 and a.size.digits() != "0" for a in unknown):
        paragraphs.append(_("A negative reaction acts against the way that we took as positive."))
    return showing(Markdown(*paragraphs), "reactions", **{notation.beam_name: beam})


def equilibrium(
    loads: list[Action], unknown: list[Action], balance: Balance | None = None
) -> list[str]:
    """Write the sums of moments about the first support and of forces, vertical by default.

    If there are no more than two unknown reactions, each sum is also solved for one of them.
    """
    first, *others = unknown
    pivot, paragraphs = Quantity("", first.at, "mm"), list[str]()
    solved = _solved(loads, unknown) if len(unknown) <= 2 else []
    if others:
        turning = [term for action in (*loads, *others) for term in action.turning(pivot)]
        moments = [[sum_of_moments(first.point), signed(1, turning).tex(None), "0"], *solved[:-1]]
        lead = _(
            "Take moments about {point}, with clockwise as positive. The force {force} acts"
            " at that point, so it has no moment and drops out.",
            point=f"${first.point}$",
            force=f"${first.size.symbol}$",
        )
        name = _reaction_name(others[0]) if solved else _("The sum of the moments")
        paragraphs += NextResult(name), lead, working(*moments)
    lifting = [term for action in (*unknown, *loads) for term in action.lift()]
    vertical = _("The vertical forces must sum to zero, with upward as positive.")
    symbol, lead = balance or Balance(SUM_OF_FORCES, vertical)
    forces = [[symbol, signed(1, lifting).tex(None), "0"], *solved[-1:]]
    name = _reaction_name(first) if solved else _("The sum of the forces")
    return [*paragraphs, NextResult(name), lead, working(*forces)]


def _reaction_name(reaction: Action) -> str:
    text = _("The moment at {point}") if reaction.kind == COUPLE else _("The reaction at {point}")
    return text.format(point=re.sub(r"\\[a-z]+|[{}_]", "", reaction.point))


def _solved(loads: list[Action], unknown: list[Action]) -> list[list[str]]:
    """Work out any second reaction from the moments about the first, and then the first."""
    first, *others = unknown
    pivot, equations = Quantity("", first.at, "mm"), []
    for second in others:
        ((way, _term),) = second.turning(pivot)
        terms = [term for load in loads for term in load.turning(pivot)]
        formula = signed(-way, terms)
        if second.kind == FORCE:
            span = Quantity("", second.at - first.at, "mm")
            if len([term for term in terms if term[0]]) > _MOST_TERMS_IN_A_FRACTION:
                moment = Quantity((second.size * span).tex(None), formula.unrounded, "N.mm")
                equations.append(worked(moment, formula, with_symbols=False))
                formula = moment
            formula /= span
        equations.append(worked(second.size, formula, with_symbols=False))
    lifting = [term for action in (*others, *loads) for term in action.lift()]
    loads_first = sorted(lifting, key=lambda term: term[0])
    return [*equations, worked(first.size, signed(-first.way, loads_first), with_symbols=False)]


def check_by_moments(loads: list[Action], reactions: list[Action]) -> list[str]:
    """Check the reactions by moments about a point that `equilibrium` does not use."""
    last = reactions[-1]
    if last.kind == COUPLE:  # A cantilever has no other support to take moments about.
        return []
    if len(reactions) > 1:
        pivot, point = Quantity("", last.at, "mm"), f"${last.point}$"
    elif last.at > 0:  # A lone reaction has no moment about its own support, so would go unchecked.
        pivot, point = Quantity("", 0, "mm"), _("the left end")
    else:
        return []
    terms = [term for action in (*loads, *reactions) for term in action.turning(pivot)]
    clockwise = total((1, term) for way, term in terms if way > 0)
    anticlockwise = total((1, term) for way, term in terms if way < 0)
    # A negative reaction may cancel a load on the same side, and leave only their noise.
    noise_nmm = max(1e-6, 1e-9 * sum(abs(term.unrounded) for _way, term in terms))
    if max(abs(clockwise.unrounded), abs(anticlockwise.unrounded)) < noise_nmm:
        return []
    if not isclose(clockwise.unrounded, anticlockwise.unrounded, rel_tol=1e-7, abs_tol=noise_nmm):
        raise ArithmeticError("the reactions fail their check. This is a fault in axlelib.")
    clockwise_sum = Quantity(r"M_{\circlearrowright}", round(clockwise.unrounded, 6), "N.mm")
    anticlockwise_sum = Quantity(r"M_{\circlearrowleft}", round(anticlockwise.unrounded, 6), "N.mm")
    return [
        NextResult(_("The check of the reactions")),
        _(
            "**Check.** We have not yet used the moments about {point}. If the reactions"
            " are right, the clockwise and the anticlockwise moments about that point are"
            " equal, and they are:",
            point=point,
        ),
        working(
            worked(clockwise_sum, clockwise, with_symbols=False),
            worked(anticlockwise_sum, anticlockwise, with_symbols=False),
        ),
    ]
