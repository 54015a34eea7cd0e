"""What is true of one run, by name. Prose that holds only for some runs names its conditions.

Each is read from the computed objects, so it holds whether a parameter or an edit brought it about.
`publish/reading/conditions.py` applies them, and the manual's page on exporting lists them.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from math import isclose

from axlelib.inputs.case import Case
from axlelib.mechanics.loads import Pin, PointLoad
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.strength import safety_factor
from axlelib.notices import CannotFollowError
from axlelib.records import as_recorded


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
        "given-torsion": not case.has_torsion or case.torsion == case.as_given.torsion,
        "given-bump": not case.has_road or _holds(lambda: _is_the_given_bump(case)),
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
    return as_given | {
        "as-given": all(as_given.values()),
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


def _alike(these: Iterable[object], those: Iterable[object]) -> bool:
    """Whether they are the same loads or supports, in any order and but for rounding."""
    return sorted(map(as_recorded, these)) == sorted(map(as_recorded, those))
