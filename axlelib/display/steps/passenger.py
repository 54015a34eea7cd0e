"""How the safety factor follows the passenger's mass."""

from math import isclose

import pandas as pd

from axlelib.digits import factor, number, quantity
from axlelib.display.algebra import Quantity, total, worked
from axlelib.display.markup import Markdown, cannot_follow, following, working
from axlelib.display.results import RESULTS
from axlelib.display.steps.strength import as_factor
from axlelib.display.table import Table, factor_column, number_column
from axlelib.inputs.case import Case
from axlelib.language import _
from axlelib.mechanics.model import AxleModel


def passengers(table: pd.DataFrame) -> Table | Markdown:
    """A DataFrame of `work.results(mass)` for several masses, with its headings and units."""
    if "safety_factor" not in table:
        return cannot_follow()
    looks = {
        name: number_column(_(RESULTS[name][0]), RESULTS[name][1])
        for name in table
        if name in RESULTS
    }
    looks["passenger_mass_kg"] = number_column(_("Passenger"), "kg")
    looks["safety_factor"] = factor_column(_("Safety factor"))
    return Table.of(table, _("The same calculation for other passengers."), **looks)


@following
def heaviest_passenger(case: Case) -> Markdown:
    """The passenger at whom the factor falls to the target, or why there is none."""
    model, limit = case.model, case.model.max_passenger_mass_kg
    if limit is None:
        return Markdown(limit_sentence(model))
    rate = model.load_per_passenger_kg
    if not isclose(
        rate * (limit - model.passenger_mass_kg) + model.axle_load_n,
        model.allowed_load_n,
        rel_tol=1e-6,
    ):
        lead = _(
            "Here the stress is not in proportion to the load, so the limit is found by trial."
        )
        return Markdown(f"{lead} {limit_sentence(model)}")

    k, most = Quantity("k", rate, "N/kg"), Quantity(r"R_{\max}", model.allowed_load_n, "N")
    load = Quantity(case.notation.wheel(model.wheel), model.axle_load_n, "N")
    ratio = as_factor(case.notation.factor, model.safety_factor) / Quantity(
        case.notation.target, model.target_safety_factor
    )
    share = Quantity("x_2", model.passenger_position_mm, "mm") / Quantity(
        "L", model.wheelbase_mm, "mm"
    )
    share = share if model.wheel == "rear" else total([(1, Quantity("", 1)), (-1, share)])
    lever = Quantity("g", model.gravity_m_s2, "m/s2") * share
    heaviest = Quantity(r"m_{\max}", limit, "kg", number(round(limit, 2), 7))
    return Markdown(
        _(
            "By equations (1) and (2), the safety factor is inversely proportional to the wheel's"
            " load. By the moments about the other wheel, each kilogram on the seat adds $k$ to"
            " that load. So the target allows at most:"
        ),
        working(
            worked(k, lever)
            if isclose(lever.on_a_calculator(8), rate, rel_tol=1e-6)
            else ["k", k.tex()],
            worked(most, load * ratio),
            worked(heaviest, Quantity("m_2", model.passenger_mass_kg, "kg") + (most - load) / k),
        ),
        limit_sentence(model),
    )


def limit_sentence(model: AxleModel) -> str:
    target, limit = number(model.target_safety_factor), model.max_passenger_mass_kg
    if limit is not None:
        return _(
            "The heaviest passenger for a safety factor of {target} is **{mass}**.",
            target=target,
            mass=quantity(round(limit, 2), "kg"),
        )
    empty = model.factor_with(0)
    if model.load_per_passenger_kg <= 1e-6:
        return _("A heavier passenger adds no load to this wheel, so **no mass is the limit**.")
    if empty and empty < model.target_safety_factor:
        return _(
            "Even with an empty seat the safety factor is only {empty}, so **no passenger** is"
            " light enough for a factor of {target}.",
            empty=factor(empty, [model.target_safety_factor]),
            target=target,
        )
    return _(
        "While both wheels are on the road, no passenger brings the safety factor to {target}, so"
        " **no mass is the limit**.",
        target=target,
    )
