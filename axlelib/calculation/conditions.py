"""What is true of one run, by name. Prose that holds only for some runs names its conditions.

Each is read from the computed objects, so it holds whether a parameter or an edit brought it about.
`publish/reading/conditions.py` applies them, and the manual's page on exporting lists them.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from math import hypot, isclose

from axlelib.inputs.case import Case
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.fatigue import goodman
from axlelib.mechanics.loads import Pin, PointLoad
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.road import Road
from axlelib.mechanics.strength import safety_factor
from axlelib.notices import CannotFollowError
from axlelib.records import all_recorded, as_recorded


def conditions_of(case: Case) -> dict[str, bool]:
    model, given, axle = case.model, case.as_given.model, case.model.axle
    sides = given.left_load_mm, given.right_load_mm
    halves = [PointLoad(model.axle_load_n / 2, at) for at in sides]
    pins = Pin(given.left_support_mm), Pin(given.right_support_mm)
    loaded = {load.at for load in axle.loads if isinstance(load, PointLoad)}
    is_pinned = all(isinstance(support, Pin) for support in axle.supports)
    motorcycles = [[*one.motorcycle.supports, *one.motorcycle.loads] for one in (model, given)]

    # These hold unless a notebook's cells depart from its table of inputs.
    as_given = {
        "given-weights": _alike(*motorcycles),
        "given-wheel": model.wheel == given.wheel,
        "given-supports": _alike(axle.supports, pins) and axle.length == given.axle_length_mm,
        "given-bore": model.inner_diameter_mm == given.inner_diameter_mm,
        "given-torsion": not case.has_torsion or _is_the_given_torsion(case),
        "given-bump": not case.has_road or _holds(lambda: _is_the_given_bump(case)),
        "given-braking": not case.has_road or _holds(lambda: _is_the_given_braking(case.road)),
        "given-endurance": not case.has_road or _holds(lambda: _is_marins_limit(case.road)),
        "goodman": not case.has_road or _holds(lambda: is_by_goodmans_rule(case.road)),
        "at-rest": model.is_at_rest,
        "equal-shares": _alike(axle.loads, halves),
        "peak-moment": isclose(model.peak_moment_nmm, abs(axle.peak_moment.value)),
        "flexure": model.is_flexure and _is_flexure_if_thicker(model),
        "yield-factor": isclose(
            model.safety_factor, safety_factor(model.yield_strength_mpa, model.bending_stress_mpa)
        ),
    }
    overhangs = is_pinned and all(sides[0] < one.at < sides[1] for one in axle.reactions)
    is_as_drawn = all(as_given[name] for name in ("given-wheel", "given-supports", "equal-shares"))
    keeps_weights = _only_adds_weights(model.motorcycle, given.motorcycle)
    return as_given | {
        "as-given": all(as_given.values()),
        "keeps-weights": keeps_weights,
        "as-given-but-for-weights": all((as_given | {"given-weights": keeps_weights}).values()),
        "front-wheel": model.wheel == "front",
        "rear-wheel": model.wheel == "rear",
        "two-sided": not model.is_held_on_one_side,
        "overhanging": overhangs and loaded >= {*sides},
        "as-drawn": overhangs and is_as_drawn,
        "one-support": len(axle.reactions) == 1,
        "point-forces": is_pinned and all(isinstance(load, PointLoad) for load in axle.loads),
        "proportional": _holds(lambda: _is_proportional(model)),
        "moment-in-nmm": bool(model.moment_unit),
        "stress-in-mpa": bool(model.stress_unit),
    }


def _holds(trial: Callable[[], bool]) -> bool:
    """The result of a trial that calls a student's functions. If they fail, nothing is known."""
    with suppress(CannotFollowError, ValueError):
        return trial()
    return False


def _is_flexure_if_thicker(model: AxleModel) -> bool:
    """Try a thicker axle, since a number typed for y or I is right at one diameter alone."""
    with suppress(CannotFollowError, ValueError):
        return model.with_diameter(1.5 * model.diameter_mm).is_flexure
    return True


def _is_proportional(model: AxleModel) -> bool:
    stress_mpa, _factor = model.under(2 * model.axle_load_n)
    return isclose(stress_mpa, 2 * model.bending_stress_mpa)


def _is_the_given_bump(case: Case) -> bool:
    return isclose(case.road.bump_load_n, case.values["bump_factor"] * case.model.axle_load_n)


def _is_the_given_braking(road: Road) -> bool:
    return isclose(road.braking_load_n, hypot(*road.braking_forces_n))


def _is_marins_limit(road: Road) -> bool:
    return isclose(road.endurance_limit_mpa, road.endurance.limit_mpa)


def is_by_goodmans_rule(road: Road) -> bool:
    """Try a cycle of our own, since other rules agree with Goodman's where the mean is zero."""
    cycle = 50, 80, road.endurance_limit_mpa, road.tensile_strength_mpa
    return not road.fatigue_factor or isclose(road.fatigue_factor(*cycle), goodman(*cycle))


def _is_the_given_torsion(case: Case) -> bool:
    own, given = case.torsion, case.as_given.torsion
    return own == given and all_recorded(own.results()) == all_recorded(given.results())


def _only_adds_weights(own: Beam, given: Beam) -> bool:
    """Whether the motorcycle has all its given weights, and beside them only further weights."""
    kept = {*map(as_recorded, own.loads)} >= {*map(as_recorded, given.loads)}
    are_weights = all(load.force > 0 or load in given.loads for load in own.loads)
    return kept and are_weights and _alike(own.supports, given.supports)


def _alike(these: Iterable[object], those: Iterable[object]) -> bool:
    """Whether they are the same loads or supports, in any order and but for rounding."""
    return sorted(map(as_recorded, these)) == sorted(map(as_recorded, those))
