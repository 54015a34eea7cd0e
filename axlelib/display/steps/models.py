"""Steps beyond statics: the deflected shape, and the same axle under other models."""

from math import inf, isclose

from axlelib.digits import number, quantity, tex
from axlelib.display.algebra import Quantity, worked
from axlelib.display.case_names import model_names
from axlelib.display.free_body import FORCE, Action, named_actions
from axlelib.display.markup import Markdown, subscripted, working
from axlelib.display.recording import expecting, from_the_calculation
from axlelib.display.steps.bending import brackets_at, elastic_curve
from axlelib.display.table import Column, Table, factor_column, number_column
from axlelib.inputs.notation import PLAIN
from axlelib.language import _
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.road import Road
from axlelib.mechanics.strength import second_moment
from axlelib.notices import CannotFollowError, Notice


@from_the_calculation
def deflection(axle: Beam, road: Road) -> Markdown:
    """Show the axle's stiffness, its elastic curve, and its deflection at each load.

    The deflection is in mm and positive downward, and the slope is in radians.

    Args:
        axle: The axle as a `Beam` in N and mm, with loads positive downward, such as
            `work.model.axle`.
        road: The notebook's `work.road`, or the `road` of a case that was checked with `road=True`.
            It gives the elastic modulus, the diameter and the bore.

    Example:
        The stiffness EI of the Vario's axle is 205,000 × π × 10⁴ / 64 N.mm2.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> "100629140" in str(steps.deflection(vario.model.axle, vario.road))
        True
    """
    loads, reactions = named_actions(axle, PLAIN)
    stiffness, parked = road.stiffness_nmm2, road.parked
    inertia = Quantity("I", second_moment(parked.diameter_mm, parked.inner_diameter_mm), "mm4")
    modulus = Quantity("E", 1000 * road.elastic_modulus_gpa, "MPa")

    def sag(x: float) -> str:
        return tex(round(axle.deflection(x, stiffness), 9), "mm")

    rigidity = Quantity("EI", stiffness, "N.mm2")
    own_formula = _(
        "The notebook finds the stress by a formula of its own, which says nothing of the"
        " stiffness. Here $I$ is that of a round section with a diameter of {size} and a bore of"
        " {bore}.",
        size=quantity(parked.diameter_mm, "mm"),
        bore=quantity(parked.inner_diameter_mm, "mm"),
    )
    step = Markdown(
        "" if parked.is_flexure else own_formula,
        working(
            worked(rigidity, modulus * inertia, with_symbols=False),
            elastic_curve([*loads, *reactions]),
        ),
        *_two_constants(axle, loads, reactions, rigidity),
        _("The deflection at each load and at the right end then follows from the curve:"),
        working(
            *(
                [rf"\delta({tex(at, 'mm')})", sag(at)]
                for at in sorted({axle.length, *(load.at for load in loads)} - {0})
            ),
        ),
    )
    return expecting(step, "deflected", "deflection", [axle, stiffness])


def _two_constants(
    axle: Beam, loads: list[Action], reactions: list[Action], rigidity: Quantity
) -> list[str]:
    """Work out the slope and the deflection at the left end, from the way the axle is held."""
    actions, stiffness = [*loads, *reactions], rigidity.value
    places = sorted({reaction.at for reaction in reactions if reaction.kind == FORCE})
    slope = Quantity(r"\theta_0", round(axle.slope(0, stiffness), 12), "rad")
    level = Quantity(r"\delta_0", round(axle.deflection(0, stiffness), 12), "mm")

    def rest_at(x_mm: float) -> tuple[Quantity, list[str]]:
        """The condition of no deflection at a support, with its known terms on the right."""
        known = brackets_at(x_mm, actions, rigidity)
        symbol = rf"\delta_0 + \theta_0 \times {tex(x_mm, 'mm')}"
        rest = Quantity(symbol, round(known.unrounded, 12), "mm")
        return rest, worked(rest, known, with_symbols=False)

    first, at_the_first = rest_at(places[0])
    if len(places) > 1:
        lead = _(
            "The two constants are the slope $\\theta_0$ and the deflection $\\delta_0$ at the left"
            " end. They follow from the boundary conditions, which are that $\\delta = 0$ at each"
            " support. We put the position of each outer support into the curve, and divide by"
            " $EI$:"
        )
        last, second_condition = rest_at(places[-1])
        rise = (last - first) / Quantity("", places[-1] - places[0], "mm")
        solved = [worked(slope, rise, with_symbols=False)]
        then = _("The difference of the two gives the slope, and the first gives the deflection:")
    else:
        lead = _(
            "The two constants are the slope $\\theta_0$ and the deflection $\\delta_0$ at the left"
            " end. They follow from the boundary conditions, which are that the axle does not move"
            " at its support, and lies level there. We put the support's position into the curve"
            " and into its derivative, and divide by $EI$:"
        )
        turning = brackets_at(places[0], actions, rigidity, of_the_slope=True)
        second_condition, solved = worked(slope, turning, with_symbols=False), []
        then = _("With that slope, the first line gives the deflection:")
    solved.append(worked(level, first - slope * Quantity("", places[0], "mm"), with_symbols=False))
    return [lead, working(at_the_first, second_condition), then, working(*solved)]


@from_the_calculation
def three_models(
    parked: AxleModel, bare_beam: Beam, clamped: Beam, spread: Beam, road: Road | None = None
) -> Table | Markdown:
    """Show a table of the peak moment and the safety factors under three models of the axle.

    The moments are in N.mm, without their signs.

    Args:
        parked: The parked motorcycle's `work.model` or `case.model`, which gives the axle's section
            and steel.
        bare_beam: The axle on its bearings, with the wheel's load pressing down on its two sides.
            All three beams are in N and mm, with loads positive downward.
        clamped: The axle clamped at the two sides, with the bearings' forces as upward (negative)
            loads.
        spread: The axle on pins at the two sides, with the bearings' forces spread over their
            width, as `road.spread_reactions` gives them.
        road: The notebook's `work.road`, or the `road` of a case that was checked with `road=True`.
            It adds a column for the lowest factor among the load cases, if the stress is in
            proportion to the load.

    Example:
        To keep it short, this passes the bare beam for all three. Its peak is 247.06 N × 65 mm.

        >>> from axlelib.notebook import check_parameters, steps
        >>> model = check_parameters("vario_110", {}).model
        >>> table = steps.three_models(model, model.axle, model.axle, model.axle)
        >>> table["peak_moment_nmm"].round().tolist()
        [16059.0, 16059.0, 16059.0]
    """
    if not bare_beam.peak_moment.value:
        raise CannotFollowError(Notice("The axle has no stress. Move its loads off its supports."))
    rows = []
    bearings_mm = sorted(reaction.at for reaction in bare_beam.reactions)
    # The factor in the worst case can be scaled only if the stress is in proportion to the load.
    if road:
        _stress, factor_at_double_load = parked.under(2 * parked.axle_load_n)
        if not isclose(factor_at_double_load, parked.safety_factor / 2):
            road = None
    worst = min(case.safety_factor for case in road.cases.values()) if road else inf
    for name, beam in zip(model_names(), (bare_beam, clamped, spread), strict=True):
        peak = beam.peak_moment
        at_the_hub = beam.peak_moment_between(bearings_mm[0], bearings_mm[-1])
        share = round(100 * abs(peak.value / bare_beam.peak_moment.value), 1)
        _stress, factor = parked.stress_and_factor_in(beam)
        moments = abs(peak.value), share, peak.at, abs(at_the_hub.value)
        rows.append([name, *moments, factor, worst * factor / parked.safety_factor])
    table = Table.of(
        rows,
        _(
            "The axle under three models. The columns give the peak moment, its share of"
            " the bare beam's peak, where it acts, the largest moment between the bearings,"
            " and the safety factors."
        ),
        model=Column(_("Model")),
        peak_moment_nmm=number_column(f"${subscripted('M', _('max'))}$", "N.mm"),
        share_percent=Column("%", lambda value, _row: number(value), "r"),
        position_mm=number_column("$x$", "mm"),
        hub_moment_nmm=number_column(_("At the hub"), "N.mm"),
        safety_factor=factor_column(_("Parked")),
        road_safety_factor=factor_column(_("Worst case") if road else ""),
    )
    table = expecting(table, "reactions", "axle", clamped)
    return expecting(table, "diagrams", "axle", clamped, spread)
