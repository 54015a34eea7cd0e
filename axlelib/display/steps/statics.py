"""Steps of statics: reactions, cuts and the peak moment."""

from collections.abc import Callable

from axlelib.display.forces import Cut, Force, named_cuts, named_forces
from axlelib.display.markup import Markdown, fraction, product, signed_sum, working
from axlelib.display.numbers import quantity, tex
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _
from axlelib.mechanics.beam import Beam

Equations = list[list[str]]


def wheel_loads(motorcycle: Beam, gravity_m_s2: float, notation: Notation = PLAIN) -> Markdown:
    """The two wheel loads, worked in kilograms if the paper works so."""
    names, g = notation.motorcycle, tex(gravity_m_s2, "m/s2")
    weights, wheels = named_forces(motorcycle, names)

    def in_kg(force: float) -> str:
        return tex(force / gravity_m_s2, "kg")

    def weighed(forces: list[Force]) -> str:
        return working(*([f.symbol, product(in_kg(f.size), g), _newtons(f.size)] for f in forces))

    front, rear = (quantity(wheel.size, "N") for wheel in wheels)
    result = _("The front wheel carries {front} and the rear wheel {rear}.", front=front, rear=rear)
    if notation.weighs_in == "kg":
        balance = working(*_equilibrium(motorcycle, names, in_kg))
        return Markdown(balance, _("Gravity turns these into forces:"), weighed(wheels), result)
    balance = working(*_equilibrium(motorcycle, names, _newtons))
    return Markdown(weighed(weights), _("The wheels hold these weights up:"), balance, result)


def shared_load(wheel_load_n: float, wheel: str, notation: Notation = PLAIN) -> Markdown:
    """Half of the wheel's load on each side of the axle."""
    halves = fraction(notation.wheel(wheel), "2"), fraction(_newtons(wheel_load_n), "2")
    return Markdown(working([*notation.loads, *halves, _newtons(wheel_load_n / 2)]))


def reactions(beam: Beam, notation: Notation = PLAIN) -> Markdown:
    """The support reactions, from the equilibrium of moments and of forces."""
    pulling = any(reaction.force < 0 for reaction in beam.reactions)
    note = _("A negative reaction acts downward: that support holds the axle down.")
    return Markdown(working(*_equilibrium(beam, notation, _newtons)), note if pulling else "")


def cuts(beam: Beam, notation: Notation = PLAIN, at: list[float] | None = None) -> Markdown:
    """V(x) and M(x) in each segment, or at the cuts given."""
    paragraphs = []
    for n, cut in enumerate(named_cuts(beam, notation, at), start=1):
        span = rf"${tex(cut.start)} \le x < {tex(cut.end, 'mm')}$"
        equations = _cut_equations(beam, cut, notation.sign)
        if at:
            moment = notation.sign * beam.moment(cut.at)
            equations.append([f"{cut.moment}({tex(cut.at, 'mm')})", *_moment(moment, notation)])
            where = quantity(cut.at, "mm")
            lead = _("**Cut {n}**, at {where}, in the segment {span}:", n=n, where=where, span=span)
        else:
            ends = next(s.moments for s in beam.segments if s.start == cut.start)
            first, last = (quantity(notation.sign * moment, "N.mm") for moment in ends)
            runs = _("The moment runs from {first} to {last}:", first=first, last=last)
            lead = _("**Cut {n}**, for {span}.", n=n, span=span)
            lead += " " + (runs if any(ends) else _("Nothing bends this segment:"))
        paragraphs += [lead, working(*equations)]
    return Markdown(*paragraphs)


def peak(beam: Beam, notation: Notation = PLAIN) -> Markdown:
    """Where the moment is greatest, and how great."""
    moment, at = beam.peak_moment.value, beam.peak_moment.at
    where = quantity(at, "mm")
    if moment < 0:
        lead = _("The moment peaks at {where}, where the beam hogs:", where=where)
    else:
        lead = _("The moment peaks at {where}, where the beam sags:", where=where)
    at_peak = rf"\left|M({tex(at, 'mm')})\right|"
    return Markdown(lead, working([r"M_{\max}", at_peak, *_moment(abs(moment), notation)]))


def _newtons(force: float) -> str:
    return tex(force, "N")


def _moment(moment: float, notation: Notation) -> list[str]:
    in_metres = [tex(moment / 1000, "N.m")] if notation.moments_in == "N.m" else []
    return [tex(moment, "N.mm"), *in_metres]


def _equilibrium(beam: Beam, notation: Notation, show: Callable[[float], str]) -> Equations:
    """Moments about the first support give the second reaction; forces then give the first."""
    loads, (first, *others) = named_forces(beam, notation)
    equations = []
    for second in others:
        arms = [(load, load.at - first.at) for load in loads if load.at != first.at]
        span = second.at - first.at
        terms = [(arm, product(load.symbol, tex(abs(arm), "mm"))) for load, arm in arms]
        terms.append((-span, product(second.symbol, tex(abs(span), "mm"))))
        turning = [(arm, product(show(load.size), tex(abs(arm), "mm"))) for load, arm in arms]
        equations += [
            [rf"\Sigma M_{notation.points[0]}", signed_sum(terms), "0"],
            [second.symbol, fraction(signed_sum(turning), tex(span, "mm")), show(second.size)],
        ]
    known = loads + others
    return [
        *equations,
        [r"\Sigma F_y", signed_sum((f.direction, f.symbol) for f in (first, *others, *loads)), "0"],
        [
            first.symbol,
            signed_sum((-force.direction, force.symbol) for force in known),
            signed_sum((-force.direction, show(force.size)) for force in known),
            show(first.size),
        ],
    ]


def _cut_equations(beam: Beam, cut: Cut, sign: int) -> Equations:
    if not cut.forces:
        return [[cut.shear, "0"], [f"{cut.moment}(x)", "0"]]
    shear = sign * beam.shear(cut.start)
    constant = round(sign * beam.moment(cut.start) - shear * cut.start, 6)
    line = [(shear, product(_newtons(abs(shear)), "x")), (constant, tex(abs(constant), "N.mm"))]
    signed = [(sign * force.direction, force) for force in cut.forces]
    arms = {f.at: rf"\,(x - {tex(f.at, 'mm')})" if f.at else r"\,x" for f in cut.forces}
    return [
        [
            cut.shear,
            signed_sum((way, force.symbol) for way, force in signed),
            signed_sum((way, _newtons(force.size)) for way, force in signed),
            _newtons(shear),
        ],
        [
            f"{cut.moment}(x)",
            signed_sum((way, force.symbol + arms[force.at]) for way, force in signed),
            signed_sum(term for term in line if term[0]),
        ],
    ]
