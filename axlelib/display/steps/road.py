"""Steps for the road: braking, a bump, and all the cases together."""

from contextlib import suppress
from math import hypot, isclose

from axlelib.calculation.model import NotebookModel
from axlelib.digits import factor, number, quantity, tex
from axlelib.display.algebra import Quantity, root, total, worked
from axlelib.display.case_names import LOAD_CASES
from axlelib.display.markup import Markdown, NextResult, subscripted, working
from axlelib.display.recording import from_the_calculation, showing
from axlelib.display.steps.own_function import lines_of
from axlelib.display.steps.strength import against_yield
from axlelib.display.table import Column, Table, factor_column, number_column
from axlelib.errors import InputError, unknown
from axlelib.inputs.engineering_tables import standard_diameters_mm
from axlelib.inputs.notation import PLAIN
from axlelib.language import _
from axlelib.mechanics.road import Road
from axlelib.notices import CannotFollowError, Notice

_DRY_ROAD_FRICTION = 0.9  # our assumption, which the step states


@from_the_calculation
def braking(road: Road) -> Markdown:
    """Show the load that braking moves to the front wheel, and the forces on this axle's wheel.

    Only the front brake is used. The forces are in N: R_v is upward, and R_h is backward. The step
    ends with the deceleration at which the rear wheel would lift, and the friction that is needed.

    Args:
        road: The notebook's `work.road`, or the `road` of a case that was checked with `road=True`.

    Example:
        The load that moves is 4.4 × (99.3 × 485 + 80 × 950) / 1273 N.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> "429.15" in str(steps.braking(vario.road))
        True
    """
    parked = road.parked
    up_n, back_n = road.braking_forces_n
    a = Quantity("a", road.deceleration_m_s2, "m/s2")
    wheelbase = Quantity("L", parked.wheelbase_mm, "mm")
    moment = Quantity(r"\Sigma m h", road.mass_moment_kg_mm, "kg.mm")
    mass = Quantity(r"\Sigma m", road.total_mass_kg, "kg")
    transfer = Quantity(r"\Delta R", road.load_transfer_n, "N")
    up, back = Quantity("R_v", up_n, "N"), Quantity("R_h", back_n, "N")
    terms = (
        Quantity("", m.kg, "kg") * Quantity("", road.heights_mm[m.name], "mm")
        for m in parked.masses
    )
    if parked.wheel == "front":
        whole = Quantity("R", hypot(up_n, back_n), "N")
        forces = [
            worked(up, _parked_load(road) + transfer),
            worked(back, a * mass),
            worked(whole, root(up**2 + back**2)),
        ]
        lead = _(
            "The front wheel gains $\\Delta R$, so the upward force on it is $R_v$. It also"
            " takes the whole braking force, $R_h$."
        )
        if parked.is_flexure:
            why = _(
                "A round axle is equally strong in every direction, so it bends under the resultant"
                " $R$ of the two:"
            )
        else:
            why = _(
                "We give their resultant $R$ to the notebook's own formula. **That is right only if"
                " the axle is equally strong in every direction**, as a round one is and a square"
                " one is not:"
            )
        lead = f"{lead} {why}"
    else:
        forces = [worked(up, _parked_load(road) - transfer)]
        lead = _(
            "The rear wheel loses $\\Delta R$ and takes no braking force, so this kind of"
            " stop adds no load to its axle. A stop on the rear brake is not modelled."
        )
    rear = Quantity(PLAIN.wheel("rear"), parked.wheel_loads_n["rear"], "N")
    front = Quantity(PLAIN.wheel("front"), parked.wheel_loads_n["front"], "N")
    lifting = Quantity(subscripted("a", _("max")), road.lifting_deceleration_m_s2, "m/s2")
    if road.braking_load:
        lines = lines_of(road.braking_load, road.braking_arguments)
    else:
        lines = working(worked(transfer, a * moment / wheelbase), *forces)
    if not isclose(road.braking_load_n, hypot(up_n, back_n)):
        lead = _("The notebook finds the load in braking by a formula of its own:")
    masses = total((1, Quantity("", carried.kg, "kg")) for carried in parked.masses)
    return Markdown(
        _note_on_added_weights(road),
        working(
            worked(mass, masses, with_symbols=False),
            worked(moment, total((1, term) for term in terms), with_symbols=False),
        ),
        lead,
        lines,
        NextResult(_("The deceleration that lifts the rear wheel")),
        _(
            "These equations hold only while the rear wheel stays on the road. It would"
            " lose all its load, and lift, at this deceleration:"
        ),
        working(worked(lifting, rear * wheelbase / moment)),
        NextResult(_("The friction that the stop needs")),
        _(
            "The front tyre must also grip. The braking force divided by the tyre's load is the"
            " *coefficient of friction* that this stop needs:"
        ),
        working(worked(Quantity(r"\mu", road.friction_needed), a * mass / (front + transfer))),
        _whether_the_tyre_grips(road),
    )


def _whether_the_tyre_grips(road: Road) -> str:
    if road.friction_needed <= _DRY_ROAD_FRICTION:
        return _(
            "We assume that a good dry road has a coefficient of {friction}, which is enough.",
            friction=number(_DRY_ROAD_FRICTION),
        )
    return _(
        "We assume that a good dry road has a coefficient of {friction}. On such a road **the tyre"
        " would skid first**, at a deceleration of {skid}, so a stop this hard needs better grip.",
        friction=number(_DRY_ROAD_FRICTION),
        skid=quantity(road.skidding_deceleration_m_s2(_DRY_ROAD_FRICTION), "m/s2"),
    )


@from_the_calculation
def bump(road: Road, bump_n: float | None = None) -> Markdown:
    """Show the wheel's load at a bump, which is its parked load times the bump factor.

    Args:
        road: The notebook's `work.road`, or the `road` of a case that was checked with `road=True`.
        bump_n: The load at a bump that your own cell found, in N and positive. If it is not the
            load that `road` has, the step says so and gives no number.

    Example:
        The bump factor is 2, and the parked load is 494.114 N.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> "988.23" in str(steps.bump(vario.road))
        True
    """
    load = Quantity("R", road.loads_n["bump"], "N")
    if bump_n is not None and not isclose(bump_n, load.value):
        raise CannotFollowError(
            Notice(
                "`bump_n` is not what `bump_load` gives, and the rest of the report uses that"
                " function. Make your change inside it.",
                name="bump_n",
            )
        )
    if not isclose(load.value, road.bump_factor * road.parked.axle_load_n):
        lead = _("The notebook finds the load at a bump by a formula of its own:")
        return Markdown(lead, working([load.symbol, load.tex()]))
    return Markdown(working(worked(load, Quantity("K", road.bump_factor) * _parked_load(road))))


@from_the_calculation
def under_load(road: Road, load_n: float | None = None, *, case: str = "bump") -> Markdown:
    """Show the stress, and the safety factor against yield, under another load on the same wheel.

    Args:
        road: The notebook's `work.road`, or the `road` of a case that was checked with `road=True`.
        load_n: The size of the load on the wheel in N, above 0. By default, it is the load of
            `case`.
        case: The load case to use if there is no `load_n`: "parked", "braking", "bump" or
            "fatigue". The last has the load of a bump; `steps.goodman` gives its factor against
            fatigue.

    Example:
        A bump doubles the parked stress of 163.57 MPa.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> "327.1" in str(steps.under_load(vario.road, case="bump"))
        True
    """
    if load_n is None:
        if case not in road.loads_n:
            raise unknown("case", case, road.loads_n)
        load_n = road.loads_n[case]
    elif not load_n > 0:
        raise InputError(f"load_n must be a number above 0, not {load_n}")
    parked, found = road.parked, road.under(load_n)
    stress = Quantity(r"\sigma", found.stress_mpa, "MPa")
    at_rest = Quantity(r"\sigma_0", parked.bending_stress_mpa, "MPa")
    # A notebook may have formulas of its own, so each working is shown only where it holds.
    equations = [[stress.symbol, stress.tex()], [PLAIN.factor, tex(factor(found.safety_factor))]]
    if isclose(found.stress_mpa * parked.axle_load_n, parked.bending_stress_mpa * load_n):
        equations[0] = worked(stress, at_rest * (Quantity("R", load_n, "N") / _parked_load(road)))
    if isclose(found.safety_factor * found.stress_mpa, parked.yield_strength_mpa):
        equations[1] = against_yield(parked.yield_strength_mpa, found.stress_mpa, PLAIN)
    lead = ""
    if min(map(len, equations)) == 2:
        lead = _("Under this load, the notebook's own formulas give:")
    return showing(Markdown(lead, working(*equations)), "under_load", load_n=load_n)


@from_the_calculation
def load_cases(road: Road) -> Markdown:
    """Show each load case with its target and the smallest standard diameter that meets it.

    The verdict under the table is for the road alone. `steps.governing_case` gives one that
    includes the parked axle.

    Args:
        road: The notebook's `work.road`, or the `road` of a case that was checked with `road=True`.

    Example:
        Braking raises the Vario's load from 494 N to 1214 N, so its factor of 2.10 falls to 0.85.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {}, road=True)
        >>> "the case that governs is **braking**" in str(steps.load_cases(vario.road))
        True
    """
    sizes = _least_standard_sizes(road)
    table = Table.of(
        [
            (_(LOAD_CASES[name]), *case, road.target(name), sizes.get(name))
            for name, case in road.cases.items()
        ],
        _("The cases, each with its target and the smallest standard diameter that meets it."),
        case=Column(_("Case")),
        load_n=number_column("$R$", "N"),
        stress_mpa=number_column(r"$\sigma$", "MPa"),
        safety_factor=Column(_("Factor"), lambda value, row: factor(value, [row["target"]]), "r"),
        target=factor_column(_("Target")),
        diameter_mm=number_column(_("Standard diameter"), "mm"),
    )
    return Markdown(table.markdown(), governing(road))


def governing(road: Road) -> str:
    """Say whether the axle is safe on the road, which case governs, and what diameter will do."""
    name = min(road.loads_n.keys() - {"parked"}, key=lambda n: (road.cases[n].safety_factor, n))
    value, target = road.cases[name].safety_factor, road.target(name)
    if value >= max(target, 1):
        text = _(
            "On the road it is **safe**: the case that governs is **{case}**, where a safety"
            " factor of **{value}** meets the road's target of {target}."
        )
    else:
        text = _(
            "On the road it is **not safe**: the case that governs is **{case}**, with a safety"
            " factor of **{value}** against the road's target of {target}."
        )
    text = text.format(
        case=_(LOAD_CASES[name]).lower(), value=factor(value, [target]), target=number(target)
    )
    if not (sizes := [*_least_standard_sizes(road).values()]):
        return text
    if None in sizes:
        return f"{text} " + _("No standard diameter meets the target in every case.")
    size = quantity(max(filter(None, sizes)), "mm")
    return f"{text} " + _(
        "The smallest standard diameter that meets every target is **{size}**.", size=size
    )


def _note_on_added_weights(road: Road) -> str:
    model = road.parked
    if not isinstance(model, NotebookModel) or model.has_the_given_masses:
        return ""
    return _(
        "*Assumption:* each mass here is a weight in the notebook's cells divided by $g$. One that"
        " is not in the table of inputs is carried at a height of {height}, as cargo would be.",
        height=quantity(road.heights_mm["cargo"], "mm"),
    )


def _least_standard_sizes(road: Road) -> dict[str, float | None]:
    with suppress(CannotFollowError):
        return {name: road.least_size_mm(name, standard_diameters_mm()) for name in road.cases}
    return {}


def _parked_load(road: Road) -> Quantity:
    parked = road.parked
    # A notebook's own functions take this load as an argument, whichever wheel it is on.
    symbol = PLAIN.wheel(parked.wheel) if parked.is_at_rest and not road.braking_load else "R_0"
    return Quantity(symbol, parked.axle_load_n, "N")
