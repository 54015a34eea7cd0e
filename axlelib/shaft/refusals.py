"""Refusals of values that are each in range, but do not make a shaft together."""

from collections.abc import Mapping

from axlelib.errors import InputError
from axlelib.shaft.file.values import WithItsUnit
from axlelib.shaft.mechanics.formulas import LINES_TO_FRACTURE, SULARSO
from axlelib.shaft.mechanics.shaft import SolvedShaft
from axlelib.shaft.mechanics.stresses import (
    CHECK_NAMES,
    DEFLECTION,
    FATIGUE,
    NOTCH,
    STRENGTH,
    TWIST,
)
from axlelib.shaft.quantities import MOST_PARTS, PAIRS, SHAFT_KEYS

_ONLY_FOR_SULARSO = "sf1", "sf2", "cb"
_ONLY_FOR_FATIGUE = "endurance_limit_mpa", "fatigue_line", "fatigue_target_safety_factor"


def check_the_shaft(shaft: SolvedShaft, given: Mapping[str, object]) -> None:
    _check_for_metres(shaft)
    check_the_method(shaft, given)
    _check_the_steel(shaft)
    _check_the_limits(shaft)
    _check_what_is_asked(shaft, given)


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
    for name, x in ((name, x) for name, x in suspects if not isinstance(x, WithItsUnit)):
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
    if shaft.allowable_rule and (shaft.method == SULARSO or shaft.allowable_shear_mpa):
        other = "allowable_shear_mpa" if shaft.allowable_shear_mpa else "the method sularso"
        raise InputError(f"allowable_rule and {other} both give the allowable: keep one.")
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
    if shaft.allowable_rule and not (yield_mpa and tensile_mpa):
        raise InputError(
            "allowable_rule needs both yield_strength_mpa and tensile_strength_mpa. If the problem"
            ' has only one, type the product, as in allowable_shear_mpa = "0.3*400".'
        )
    if shaft.endurance_limit_mpa and tensile_mpa and shaft.endurance_limit_mpa > tensile_mpa:
        raise InputError("endurance_limit_mpa is above tensile_strength_mpa: check their units.")


def _check_what_is_asked(shaft: SolvedShaft, given: Mapping[str, object]) -> None:
    """Refuse a check that cannot be made, since the verdict would seem to cover it."""
    asked = {*(shaft.checks or ())}
    if shaft.checks is None:  # Then an input that only one check has is taken as asking for it.
        asked |= {FATIGUE} if given.keys() & _ONLY_FOR_FATIGUE else set()
        is_notched = shaft.method == SULARSO and (shaft.notches or shaft.steps)
        asked |= {NOTCH} if is_notched and shaft.allowable_shear_mpa and not shaft.sf2 else set()
    for check in (check for check in CHECK_NAMES if check in asked):
        if lack := _what_it_lacks(shaft, check):
            raise InputError(f"the check of {check} needs {lack}, or else leave it out of checks.")


def _what_it_lacks(shaft: SolvedShaft, check: str) -> str:
    is_sularsos = shaft.method == SULARSO
    if check in (STRENGTH, NOTCH) and not (shaft.allowable_mpa or shaft.allowable_normal_mpa):
        if is_sularsos:
            return (
                "an allowable stress: add allowable_shear_mpa, or tensile_strength_mpa, sf1 and sf2"
            )
        return "an allowable stress: add allowable_shear_mpa, allowable_normal_mpa or a steel"
    if check == NOTCH:
        trial = shaft.with_diameter(shaft.diameter_mm or 2 * shaft.inner_diameter_mm + 10)
        if not any(section.notches for section in trial.sections):
            return "a notch at a section that carries a load: add a [[notch]]"
        if is_sularsos and not (shaft.sf2 and shaft.allowable_mpa):
            return "the allowance for notches that is in the allowable shear stress: add sf2"
    if check == FATIGUE and not shaft.varies:
        return "a load that varies: give bending_ratio or torque_ratio below 1"
    if check == FATIGUE and not shaft.has_fatigue:
        ends_at_fracture = shaft.fatigue_line in LINES_TO_FRACTURE
        strength = "tensile_strength_mpa" if ends_at_fracture else "yield_strength_mpa"
        return f"a strength of the steel: add {strength} or material"
    if check == TWIST and not shaft.twists:
        return "a torque in the shaft: add one"
    if check == DEFLECTION and not (shaft.planes and shaft.bends):
        return "the supports and the forces that bend the shaft: add them"
    return ""


def require_something_to_check(shaft: SolvedShaft) -> None:
    """Refuse a file that can have no verdict. In Python, such a shaft still has its statics."""
    if shaft.checks is not None or shaft.allowable_mpa or shaft.allowable_normal_mpa:
        return
    if shaft.method == SULARSO:
        needed = "tensile_strength_mpa", "sf1", "sf2"
        missing = ", ".join(name for name in needed if not getattr(shaft, name))
        raise InputError(
            f"missing {missing}, which the method sularso needs: add a line for each, or give"
            " allowable_shear_mpa."
        )
    if not (shaft.outcomes or shaft.diameter_for_all_checks_mm or shaft.is_beyond_any_size):
        has_a_limit = any(getattr(shaft, name) for name in SHAFT_KEYS if name.startswith("max_"))
        lead = "no limit applies to this shaft, and " if has_a_limit else ""
        raise InputError(
            f"{lead}nothing gives the strength of the steel: add material, yield_strength_mpa or"
            " allowable_shear_mpa. For the forces and the stresses alone, write checks = []."
        )


def _check_the_limits(shaft: SolvedShaft) -> None:
    """Refuse a limit that cannot be checked, since the verdict would seem to cover it."""
    if shaft.max_slope_rad and shaft.asks_for(DEFLECTION) and shaft.is_an_overhang:
        raise InputError("a single support is taken to allow no slope: delete max_slope_rad.")
    if shaft.max_twist_deg and shaft.asks_for(TWIST) and not shaft.length_mm:
        raise InputError(
            "max_twist_deg needs a length: add length_mm, or give max_twist_deg_per_m."
        )
    for name in "max_slope_rad", "max_deflection_mm":
        if getattr(shaft, name) and shaft.asks_for(DEFLECTION) and shaft.peak_moment_nmm:
            raise InputError(
                f"{name} cannot be checked from peak_moment_nmm alone: give the supports and the"
                f" forces, or delete {name}."
            )
