"""Steps inside a beam: the shear and the moment at each cut, at each corner and at the peak."""

from math import isclose

from axlelib.digits import bare, quantity, tex
from axlelib.display.algebra import Expression, Quantity, X, total, worked
from axlelib.display.free_body import COUPLE, FORCE, SPREAD, Cut, named_actions, named_cuts, signed
from axlelib.display.markup import Markdown, NextResult, subscripted, working
from axlelib.display.recording import rewording, showing
from axlelib.display.steps.statics import SUM_OF_FORCES, sum_of_moments
from axlelib.display.table import Table, number_column
from axlelib.inputs.notation import PLAIN, Notation
from axlelib.language import _
from axlelib.mechanics.beam import Beam


def cuts(beam: Beam, notation: Notation = PLAIN, at: list[float] | None = None) -> Markdown:
    """Show the shear force V(x) and the bending moment M(x) at each cut through a beam.

    They come from the equilibrium of the piece to the left of the cut, and are in N and N.mm.

    Args:
        beam: Any `Beam`. Its loads are in N and positive downward, and its positions are in mm from
            the left end.
        notation: The symbols and signs to use, such as a paper's `case.notation`. By default,
            sagging is positive and the shear is dM/dx. A notation that takes hogging as positive
            reverses both signs.
        at: The positions of the cuts, in mm from the left end. By default, there is one cut in each
            segment.

    Example:
        The left reaction is 75 N, so the moment at 20 mm is 75 × 20 N.mm.

        >>> from axlelib import Beam, Pin, PointLoad
        >>> from axlelib.notebook import steps
        >>> beam = Beam(200, [Pin(0), Pin(200)], [PointLoad(100, at=50)])
        >>> "1500" in str(steps.cuts(beam, at=[20]))
        True
    """
    paragraphs, sign = list[str](), notation.sign
    for n, cut in enumerate(named_cuts(beam, notation, at), start=1):
        span = rf"${tex(cut.start)} \le x < {tex(cut.end, 'mm')}$"
        if at:
            where = quantity(cut.at, "mm")
            lead = _("**Cut {n}**, at {where}, in the segment {span}:", n=n, where=where, span=span)
        else:
            lead = _("**Cut {n}**, for {span}:", n=n, span=span)
        paragraphs.append(NextResult(_("The shear force and the moment at cut {n}", n=n)))
        if not cut.actions:
            nothing = _(
                "no force acts on this piece, so the shear force and the moment are both zero."
            )
            paragraphs.append(f"{lead} {nothing}")
            continue
        x = Quantity("x", cut.at, "mm")
        shear, moment = _polynomials(beam, cut, sign)
        lifts = [t for a in cut.actions for t in a.lift(x if cut.passes_through(a) else None)]
        turning = [t for a in cut.actions for t in a.turning(x, cut.passes_through(a))]
        shear_force = Quantity(cut.shear, sign * beam.shear(cut.at), "N")
        solved_shear = worked(shear_force, signed(sign, lifts))
        if any(a.kind == SPREAD and cut.passes_through(a) for a in cut.actions):
            solved_shear = [f"{cut.shear}(x)", signed(sign, lifts).tex(None), shear.tex(0)]
        # With sagging positive, V points down on the face of the cut, and M turns anticlockwise.
        equations = [
            [SUM_OF_FORCES, signed(1, [*lifts, (-sign, shear_force)]).tex(None), "0"],
            solved_shear,
            [
                sum_of_moments("x"),
                signed(1, [*turning, (-sign, Quantity(cut.moment, 0))]).tex(None),
                "0",
            ],
            [f"{cut.moment}(x)", signed(sign, turning).tex(None), moment.tex(0)],
        ]
        if at:
            value = Quantity(f"{cut.moment}({x.tex()})", sign * beam.moment(cut.at), "N.mm")
            equations.append(_in_papers_unit(value, _moment_formula(cut, x, sign), notation))
        paragraphs += [lead, working(*equations)]
    return showing(Markdown(*paragraphs), "cuts", **notation.as_shown(beam))


def corners(beam: Beam, notation: Notation = PLAIN) -> Table:
    """Show a table of the shear force and the bending moment at both ends of each segment.

    It also has a row wherever the shear passes through zero under a spread load. The values are in
    N and N.mm.

    Args:
        beam: Any `Beam`. Its loads are in N and positive downward, and its positions are in mm from
            the left end.
        notation: The symbols and signs to use, such as a paper's `case.notation`. By default,
            sagging is positive and the shear is dM/dx. A notation that takes hogging as positive
            reverses both signs.

    Example:
        The left reaction is 75 N, and the shear drops by 100 N at the load.

        >>> from axlelib import Beam, Pin, PointLoad
        >>> from axlelib.notebook import steps
        >>> beam = Beam(200, [Pin(0), Pin(200)], [PointLoad(100, at=50)])
        >>> steps.corners(beam)["shear_n"].tolist()
        [75.0, 75.0, -25.0, -25.0]
    """
    rows, sign = [], notation.sign
    for s in beam.segments:
        rows.append((s.start, s.shears[0], s.moments[0]))
        if s.turn:
            rows.append((s.turn.at, 0.0, s.turn.value))
        rows.append((s.end, s.shears[1], s.moments[1]))
    table = Table.of(
        # Adding 0.0 turns -0.0 into 0.0, which prints without a sign.
        [(at, sign * shear + 0.0, sign * moment + 0.0) for at, shear, moment in rows],
        _("The shear force and the bending moment at both ends of each segment."),
        position_mm=number_column("$x$", "mm"),
        shear_n=number_column(f"${notation.shear}$", "N"),
        moment_nmm=number_column("$M$", "N.mm"),
    )
    return showing(table, "corners", **notation.as_shown(beam))


def peak(beam: Beam, notation: Notation = PLAIN, moment_nmm: float | None = None) -> Markdown:
    """Show where the bending moment is largest in size, and work out its value there.

    Args:
        beam: Any `Beam`. Its loads are in N and positive downward, and its positions are in mm from
            the left end.
        notation: The symbols and signs to use, such as a paper's `case.notation`. By default,
            sagging is positive.
        moment_nmm: The moment in N.mm that the notebook goes on with. Its sign is ignored. If it is
            not the peak, the step says so.

    Example:
        The moment peaks under the load, at 75 N × 50 mm.

        >>> from axlelib import Beam, Pin, PointLoad
        >>> from axlelib.notebook import steps
        >>> beam = Beam(200, [Pin(0), Pin(200)], [PointLoad(100, at=50)])
        >>> "3750" in str(steps.peak(beam))
        True
    """
    value, at = beam.peak_moment.value, beam.peak_moment.at
    paragraphs = [_("The loads stand on the supports, so the beam does not bend.")]
    if value:
        n = next(n for n, s in enumerate(beam.segments) if (value, at) in s.corners)
        cut, x = named_cuts(beam, notation, None)[n], Quantity("x", at, "mm")
        signed_peak = Quantity(f"M({x.tex()})", notation.sign * value, "N.mm")
        if value < 0:
            bend = _("The beam hogs there, so its top is in tension.")
        else:
            bend = _("The beam sags there, so its underside is in tension.")
        size = _(
            "The axle bends alike either way, so only the size of this moment matters for the"
            " bending stress:"
        )
        lead = _(
            "The bending moment is largest in size at {where} from the left end:",
            where=quantity(at, "mm"),
        )
        if beam.peak_moment == beam.segments[n].turn:
            turn = _("Under a spread load, the moment peaks where the shear passes through zero.")
            lead = f"{turn} {lead}"
        paragraphs = [
            lead,
            working(_in_papers_unit(signed_peak, _moment_formula(cut, x, notation.sign), notation)),
            f"{bend} {size}",
            working([subscripted("M", _("max")), tex(abs(value), "N.mm")]),
        ]
    step = Markdown(*paragraphs)
    if moment_nmm is not None and not isclose(abs(moment_nmm), abs(value)):
        sentence = _("From here on, the notebook uses a moment of its own, {own}.")
        without_a_unit = sentence.format(own=bare(abs(moment_nmm), "N.mm"))
        with_its_unit = sentence.format(own=quantity(abs(moment_nmm), "N.mm"))
        step = Markdown(*paragraphs, without_a_unit)
        rewording(step, "moment-in-nmm", without_a_unit, with_its_unit)
    carried_on = {} if moment_nmm is None else {"moment_nmm": abs(moment_nmm)}
    return showing(step, "peak", **notation.as_shown(beam), **carried_on)


def why_the_peak_is_there(beam: Beam) -> str:
    """Explain in a sentence or two why the bending moment peaks where it does."""
    loads, reactions = named_actions(beam, PLAIN)
    at = beam.peak_moment.at
    if any(reaction.kind == COUPLE and reaction.at == at for reaction in reactions):
        return _(
            "The peak is at a clamp, which must supply a moment to stop the axle from turning."
        )
    sides = sorted(load.at for load in loads if load.kind == FORCE and load.way < 0)
    are_equal = len(loads) == len(sides) == 2 and isclose(loads[0].size.value, loads[1].size.value)
    if are_equal and len(reactions) <= 2 and reactions[-1].kind == FORCE:
        left_mm, right_mm = reactions[0].at - sides[0], sides[1] - reactions[-1].at
        arms = {
            "longer": quantity(max(left_mm, right_mm), "mm"),
            "shorter": quantity(min(left_mm, right_mm), "mm"),
        }
        if len(reactions) == 1 and reactions[0].at == at:
            return _(
                "The peak is at the support, because each load has its longest lever arm there,"
                " {longer}. From the support outward, the moment falls to zero at each load.",
                **arms,
            )
        if min(left_mm, right_mm) > 0 and isclose(left_mm, right_mm):
            return _(
                "The two loads are equal, and each lies {longer} outside its support. So the"
                " moment has the same peak value all the way from one support to the other.",
                **arms,
            )
        if min(left_mm, right_mm) > 0:
            return _(
                "The peak is at the support with the longer *overhang*, which is the length of"
                " axle between a support and its load. The two loads are equal, but one lies"
                " {longer} outside its support and the other only {shorter}, and the longer"
                " lever arm gives the larger moment.",
                **arms,
            )
    if any(load.kind == COUPLE and load.at == at for load in loads):
        return _("The peak is at a couple, where the bending moment jumps.")
    return _(
        "The peak is there because the shear force, which is the slope of the moment,"
        " reaches zero or changes sign at that point."
    )


def _moment_formula(cut: Cut, x: Quantity, sign: int) -> Expression:
    return signed(sign, [term for a in cut.actions for term in a.turning(x, cut.passes_through(a))])


def _in_papers_unit(moment: Quantity, formula: Expression, notation: Notation) -> list[str]:
    sides = worked(moment, formula, with_symbols=False)
    if notation.moments_in == "N.m":
        sides.append(tex(moment.on_a_calculator(0) / 1000, "N.m"))
    return sides


def _polynomials(beam: Beam, cut: Cut, sign: int) -> tuple[Expression, Expression]:
    """Return V(x) and M(x) in the cut's segment, each gathered into powers of x."""
    segment, start = next(s for s in beam.segments if s.start == cut.start), cut.start
    rate = (segment.shears[1] - segment.shears[0]) / (cut.end - start)
    slope = segment.shears[0] - rate * start
    level = segment.moments[0] - slope * start - rate * start**2 / 2

    def gathered(*terms: tuple[float, str, Expression | None]) -> Expression:
        signed_terms = []
        for value, unit, power in terms:
            coefficient = round(sign * value, 6)
            size = Quantity("", abs(coefficient), unit)
            signed_terms.append((coefficient, size * power if power else size))
        return total(signed_terms)

    square = X**2
    return (
        gathered((rate, "N/mm", X), (slope, "N", None)),
        gathered((rate / 2, "N/mm", square), (slope, "N", X), (level, "N.mm", None)),
    )
