"""How the safety factor follows the passenger's mass."""

from math import isclose

import pandas as pd

from axlelib.digits import at_most, factor, number, quantity
from axlelib.display.algebra import Quantity, total, worked
from axlelib.display.case_names import LOAD_CASES, moment_name, stress_name
from axlelib.display.markup import Markdown, subscripted, working
from axlelib.display.recording import from_the_calculation
from axlelib.display.steps.governing import only_the_light_fail, road_limit_sentence
from axlelib.display.steps.strength import as_factor
from axlelib.display.table import Column, Table, factor_column, number_column
from axlelib.inputs.case import Case
from axlelib.inputs.results import RESULTS
from axlelib.language import _
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.road import Road
from axlelib.mechanics.search import outcomes_by_mass
from axlelib.notices import CannotFollowError, Notice


@from_the_calculation
def passengers(table: pd.DataFrame, work: Case | None = None) -> Table:
    """Show a table of the results for several passengers, with headings and units.

    Args:
        table: A DataFrame with a row of `work.results(mass_kg)` for each mass in kg. It must have
            the column "safety_factor", and may have columns of your own.
        work: The notebook's `work`, or what `check_parameters` returned. If it is given, the
            table's safety factors are checked against it.

    Example:
        The front wheel carries 235.4 N with an empty seat, and 80 kg adds 784 × 420 / 1273 N.

        >>> import pandas as pd
        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> table = pd.DataFrame([vario.results(mass_kg) for mass_kg in (0, 80)])
        >>> steps.passengers(table, vario)["axle_load_n"].round(1).tolist()
        [235.4, 494.1]
    """
    if work:
        for row in table.to_dict("records"):
            # This raises the cause of a row that has no results.
            true_factor = work.model.factor_with(row["passenger_mass_kg"])
            # The tolerance lets a student round the factors to one decimal.
            if true_factor and abs(row.get("safety_factor", true_factor) - true_factor) > 0.051:
                raise CannotFollowError(
                    Notice(
                        "The safety factors in `{name}` are not those that the functions give."
                        " Make your change inside a function, so that the whole report has it.",
                        name="passengers",
                    )
                )
    if "safety_factor" not in table:
        raise CannotFollowError
    if work and work.is_judged_on_the_road:
        return _on_the_road(table, work.road)
    looks = {
        name: number_column(_(RESULTS[name].label), RESULTS[name].unit)
        for name in table
        if name in RESULTS
    }
    if work:
        model = work.model
        own = {
            "peak_moment_nmm": number_column(moment_name(model), model.moment_unit),
            "bending_stress_mpa": number_column(stress_name(model), model.stress_unit),
        }
        looks |= {name: own[name] for name in own if name in looks}
    looks["passenger_mass_kg"] = number_column(_("Passenger"), "kg")
    target = work.model.target_safety_factor if work else 1
    looks["safety_factor"] = factor_column(_("Safety factor"), target)
    caption = _("The same calculation for other passengers.") + _note_on_dashes(table)
    return Table.of(table, caption, **looks)


def _note_on_dashes(table: pd.DataFrame) -> str:
    if not table.filter(like="safety_factor").isna().any(axis=None):
        return ""
    return " " + _("A dash means that a wheel would lift off the road.")


def _on_the_road(table: pd.DataFrame, road: Road) -> Table:
    looks = {
        "passenger_mass_kg": number_column(_("Passenger"), "kg"),
        "axle_load_n": number_column(_("Parked load"), "N"),
        "peak_moment_nmm": Column(""),
        "bending_stress_mpa": Column(""),
    }
    for name, label in LOAD_CASES.items():
        column = "safety_factor" if name == "parked" else f"{name}_safety_factor"
        looks[column] = factor_column(_(label), road.target(name))
    caption = _(
        "The safety factor in each case, for other passengers. The targets are {parked} when"
        " parked, and {road} on the road.",
        parked=number(road.target("parked")),
        road=number(road.road_target_safety_factor),
    )
    caption += _note_on_dashes(table)
    return Table.of(table, caption, **{name: looks[name] for name in looks if name in table})


@from_the_calculation
def heaviest_passenger(case: Case) -> Markdown:
    """Show the heaviest passenger, in kg, with whom the axle still meets its target.

    If there is no such limit, the step says why. For a `work` that includes the road, every load
    case must meet its target.

    Args:
        case: The notebook's `work`, or what `check_parameters` returned.

    Example:
        The Vario's wheel may carry 518.06 N, and carries 494.11 N with 80 kg on the seat. Each
        further kilogram adds 3.233 N.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> "87.4\\u00a0kg" in str(steps.heaviest_passenger(vario))  # 87.406, rounded down
        True
    """
    if case.is_judged_on_the_road:
        return Markdown(road_limit_sentence(case.road))
    model, limit = case.model, case.model.max_passenger_mass_kg
    if limit is None:
        return Markdown(limit_sentence(model))
    rate = model.load_per_passenger_kg
    load_at_the_limit_n = rate * (limit - model.passenger_mass_kg) + model.axle_load_n
    if not isclose(load_at_the_limit_n, model.allowed_load_n, rel_tol=1e-6):
        lead = _(
            "Here the stress is not in proportion to the load, so the limit is found by trial."
        )
        return Markdown(f"{lead} {limit_sentence(model)}")

    k = Quantity("k", rate, "N/kg")
    most = Quantity(subscripted("R", _("max")), model.allowed_load_n, "N")
    symbol = case.notation.wheel(model.wheel) if model.is_at_rest else "R_0"
    load = Quantity(symbol, model.axle_load_n, "N")
    target = Quantity(case.notation.target, model.target_safety_factor)
    ratio = as_factor(case.notation.factor, model.safety_factor) / target
    seat = Quantity("x_2", model.passenger_position_mm, "mm")
    share = seat / Quantity("L", model.wheelbase_mm, "mm")
    if model.wheel != "rear":
        share = total([(1, Quantity("", 1)), (-1, share)])
    lever = Quantity("g", model.gravity_m_s2, "m/s2") * share
    heaviest = Quantity(subscripted("m", _("max")), limit, "kg", number(at_most(limit, "kg"), 7))
    if model.wheel == "rear":
        pivot = _(
            "Take moments about the front wheel. A kilogram on the seat has a lever arm of"
            " $x_2$, and the rear wheel has one of $L$. So each kilogram adds this much to"
            " the rear wheel's load:"
        )
    else:
        pivot = _(
            "Take moments about the rear wheel. A kilogram on the seat has a lever arm of"
            " $L - x_2$, and the front wheel has one of $L$. So each kilogram adds this"
            " much to the front wheel's load:"
        )
    from_the_cells = _(
        "We work the notebook's own calculation again with one more kilogram on the seat, and it"
        " adds this much to that load:"
    )
    is_by_the_lever = isclose(lever.unrounded, rate, rel_tol=1e-6)
    return Markdown(
        _(
            "We can also calculate the heaviest passenger. The safety factor is inversely"
            " proportional to the wheel's load, so it falls to the target when that load is:"
        ),
        working(worked(most, load * ratio)),
        pivot if is_by_the_lever else from_the_cells,
        working(worked(k, lever) if is_by_the_lever else ["k", k.tex()]),
        _(
            "The difference between the two loads, divided by $k$, is the change in the"
            " passenger's mass. We round the result down, so that it still meets the target:"
        ),
        working(
            worked(heaviest, Quantity("m_2", model.passenger_mass_kg, "kg") + (most - load) / k)
        ),
        limit_sentence(model),
    )


def limit_sentence(model: AxleModel) -> str:
    """Say how heavy a passenger meets the parked target, or why there is no such limit."""
    target, limit = number(model.target_safety_factor), model.max_passenger_mass_kg
    if limit is not None:
        return _(
            "The heaviest passenger with whom the safety factor still reaches {target} has"
            " a mass of **{mass}**.",
            target=target,
            mass=quantity(at_most(limit, "kg"), "kg"),
        )
    outcomes = outcomes_by_mass(model.passes_with)
    outcomes.add(model.safety_factor >= model.target_safety_factor)
    if outcomes == {True}:
        return _(
            "As long as both wheels stay on the road, no passenger brings the safety factor"
            " down to {target}, so this axle sets **no limit on the passenger's mass**.",
            target=target,
        )
    if True in outcomes:
        return only_the_light_fail()
    empty = model.factor_with(0)
    if empty is None:
        return _("There is **no passenger** with whom the factor reaches {target}.", target=target)
    return _(
        "Even with an empty seat the safety factor is only {empty}, so **no passenger**"
        " is light enough to give a factor of {target}.",
        empty=factor(empty, [model.target_safety_factor]),
        target=target,
    )
