"""Refusals of values that are each in range, but do not make a shaft together."""

from collections.abc import Mapping

from axlelib.errors import InputError
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.shaft import SolvedShaft
from axlelib.shaft.quantities import MOST_PARTS, PAIRS, SHAFT_KEYS

_ONLY_FOR_SULARSO = "sf1", "sf2", "cb"


def check_the_shaft(shaft: SolvedShaft, given: Mapping[str, object]) -> None:
    _check_for_metres(shaft)
    check_the_method(shaft, given)
    _check_the_steel(shaft)
    _check_the_limits(shaft)


def check_the_count(count: int) -> None:
    if count > MOST_PARTS:
        raise InputError(
            f"it has {count} parts, and the limit is {MOST_PARTS}: add up forces that lie close"
            " together."
        )


def _check_for_metres(shaft: SolvedShaft) -> None:
    """Refuse a length or a position that makes sense only in metres."""
    if not shaft.length_mm:
        return
    places = [(name, x_mm) for name in PAIRS for x_mm in getattr(shaft, name) or ()]
    places += [(f"the position of a {part.table}", part.at_mm) for part in shaft.parts]
    suspects = [(name, x) for name, x in places if x and 1000 * x <= shaft.length_mm]
    if shaft.length_mm < SHAFT_KEYS["length_mm"].least_likely:
        suspects.insert(0, ("length_mm", shaft.length_mm))
    for name, x in suspects:
        raise InputError(
            f"{name} is {x:g}, which looks like metres: write it in mm, as {1000 * x:g}."
        )


def refuse_sularsos_keys(given: Mapping[str, object]) -> None:
    """Refuse them in a file whose method is another."""
    method = given.get("method", SHAFT_KEYS["method"].default)
    for name in (name for name in _ONLY_FOR_SULARSO if name in given and method != SULARSO):
        raise InputError(
            f'the method {method} does not use {name}: delete it, or set method = "sularso".'
        )


def check_the_method(shaft: SolvedShaft, given: Mapping[str, object]) -> None:
    """Refuse a key that the method would pass over."""
    refuse_sularsos_keys(given)
    if shaft.method == SULARSO and "allowable_shear_mpa" in given:
        raise InputError(
            "the method sularso does not use allowable_shear_mpa, but finds it from"
            " tensile_strength_mpa, sf1 and sf2: delete it, or choose another method."
        )
    if "cb" in given and shaft.bends:
        raise InputError(
            "cb allows for bending that is not worked out, but this shaft's bending is: delete cb,"
            " and give km for the shock."
        )


def _check_the_steel(shaft: SolvedShaft) -> None:
    yield_mpa, tensile_mpa = shaft.yield_strength_mpa, shaft.tensile_strength_mpa
    if yield_mpa and tensile_mpa and tensile_mpa < yield_mpa:
        raise InputError(
            f"tensile_strength_mpa ({tensile_mpa:g}) is below yield_strength_mpa ({yield_mpa:g}):"
            " give both for the same steel."
        )


def require_something_to_check(shaft: SolvedShaft) -> None:
    """Refuse a file that can have no verdict. In Python, such a shaft still has its statics."""
    has_a_limit = any(getattr(shaft, name) for name in SHAFT_KEYS if name.startswith("max_"))
    if shaft.allowable_mpa:
        return
    if shaft.method == SULARSO:
        needed = "tensile_strength_mpa", "sf1", "sf2"
        missing = ", ".join(name for name in needed if not getattr(shaft, name))
        raise InputError(f"missing {missing}, which the method sularso needs: add a line for each.")
    if not has_a_limit:
        raise InputError(
            "nothing gives the strength of the steel: add material, yield_strength_mpa or"
            " allowable_shear_mpa."
        )
    if not (shaft.checks or shaft.diameter_for_all_checks_mm):
        raise InputError(
            "no limit applies to this shaft, and nothing gives the strength of the steel: add"
            " material, yield_strength_mpa or allowable_shear_mpa."
        )


def _check_the_limits(shaft: SolvedShaft) -> None:
    """Refuse a limit that cannot be checked, since the verdict would seem to cover it."""
    if shaft.max_twist_deg and not shaft.length_mm:
        raise InputError(
            "max_twist_deg needs a length: add length_mm, or give max_twist_deg_per_m."
        )
    for name in "max_slope_rad", "max_deflection_mm":
        if getattr(shaft, name) and shaft.peak_moment_nmm:
            raise InputError(
                f"{name} cannot be checked from peak_moment_nmm alone: give the supports and the"
                f" forces, or delete {name}."
            )
