"""What a headline leaves in its metadata: the course, and its results as data."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from math import inf, isclose

from axlelib.display.cautions import doubtful_strength, outside_the_model, without_the_drive
from axlelib.display.draw.diagrams import outline
from axlelib.display.headline_results import HeadlineResults, Parked, Verdict
from axlelib.display.steps.input_tables import shown
from axlelib.display.verdicts import also_on_board
from axlelib.inputs.case import Case
from axlelib.inputs.parameters import PASSENGER
from axlelib.language import _
from axlelib.notices import CannotFollowError


def headline_notes(case: Case, gives_its_result: bool, on_the_road: bool) -> dict[str, object]:
    """The notes for the report. They hold no number unless the headline itself gives its result."""
    results = HeadlineResults(case.vehicle.name, case.part, case.model.passenger_mass_kg)
    if gives_its_result:
        with suppress(CannotFollowError):
            results = replace(
                results,
                parked=_parked(case),
                verdict=_verdict(case, on_the_road),
                notes=[*filter(None, _sentences(case, on_the_road))],
            )
    is_another_part = case.part != case.vehicle.part and not on_the_road
    return {
        "course": case.vehicle.course,
        "results": results.as_json(),
        "in_the_title": {_(case.vehicle.part): _(case.part)} if is_another_part else {},
    }


def _parked(case: Case) -> Parked:
    model, notation = case.model, case.notation
    return Parked(
        load_n=model.axle_load_n,
        moment=model.peak_moment_nmm,
        moment_unit=model.moment_unit,
        stress=model.bending_stress_mpa,
        stress_unit=model.stress_unit,
        safety_factor=model.safety_factor,
        target=model.target_safety_factor,
        shears_n=outline(model.axle, notation.sign, of_shear=True),
        moments_nmm=outline(model.axle, notation.sign),
        positive=notation.positive,
    )


def _verdict(case: Case, on_the_road: bool) -> Verdict | None:
    model = case.model
    if case.is_outside_the_model or model.safety_factor == inf:
        return None
    if not on_the_road:
        return Verdict(model.safety_factor, model.target_safety_factor)
    road = case.road
    name = road.governing_case
    if not case.is_judged_on_the_road:
        # A released notebook names the worst of the moving cases, and judges the parked one apart.
        moving = min(sorted(road.cases.keys() - {"parked"}), key=road.margin)
        fails_only_parked = road.margin("parked") < 1 <= road.margin(moving)
        name = "parked" if fails_only_parked else moving
    return Verdict(road.cases[name].safety_factor, max(road.target(name), 1), name)


def _sentences(case: Case, on_the_road: bool) -> Iterator[str]:
    """What a reader must know who sees these results without their report."""
    model = case.model
    if case.is_outside_the_model:
        yield outside_the_model()
    elif model.safety_factor == inf:
        yield _("Nothing bends the axle, so it has no stress and no safety factor.")
    elif not (on_the_road or case.is_edited):
        yield _("The verdict is for bending alone, with the motorcycle at rest.")
    changed = {name: value for name, value in case.as_given.changed.items() if name != PASSENGER}
    if changed:
        changes = "; ".join(f"`{name}` = {shown(value)}" for name, value in changed.items())
        yield _("These inputs are not the vehicle's own: {changes}.", changes=changes)
    if case.is_edited:
        yield _("**The notebook's cells change the calculation**, and these results follow them.")
    yield also_on_board(model)
    yield doubtful_strength(case)
    if not isclose(model.peak_moment_nmm, abs(model.axle.peak_moment.value)):
        yield _("The moment in the table is the notebook's own, and not the peak of the diagram.")
    if not (model.moment_unit and model.stress_unit):
        yield _("A column without a unit is in whatever unit the notebook's own formula gives.")
    if case.has_torsion:
        yield _("Each report also sizes the axle for torque, by Sularso's method.")
    if model.wheel == "rear":
        yield without_the_drive(case)
