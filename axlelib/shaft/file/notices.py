"""What a shaft's inputs say that its results do not show."""

from collections.abc import Iterator, Mapping
from math import cos, inf, radians

from axlelib.digits import number
from axlelib.notices import Notice
from axlelib.shaft.mechanics.loading import SULARSO, place
from axlelib.shaft.mechanics.notches import SHOULDER
from axlelib.shaft.mechanics.parts import Gear, Wheel, sense_of_turning
from axlelib.shaft.shaft import Shaft

_WEAKEST_STEEL_MPA = 150


def unused_keys(shaft: Shaft) -> set[str]:
    """The keys that no result of this shaft depends on."""
    is_sularso = shaft.method == SULARSO
    is_used = {
        "supports_mm": shaft.planes,
        "speed_rpm": shaft.power_kw,
        "correction_factor": shaft.design_torque_nmm,
        "km": shaft.bends,
        "kt": shaft.twists,
        "tensile_strength_mpa": shaft.bends or is_sularso,
        "target_safety_factor": (shaft.bends and shaft.ultimate_mpa)
        or (shaft.yield_strength_mpa and not (is_sularso or shaft.allowable_shear_mpa)),
        "cb": is_sularso and not shaft.bends,
        "elastic_modulus_gpa": shaft.planes,
        "shear_modulus_gpa": shaft.twists,
        "max_twist_deg": shaft.twists,
        "max_twist_deg_per_m": shaft.twists,
        "max_slope_rad": shaft.bends,
        "max_deflection_mm": shaft.bends,
    }
    return {name for name, used in is_used.items() if not used}


def notices_of(shaft: Shaft, given: Mapping[str, object]) -> Iterator[Notice]:
    """A notice for each input that was given in vain, or that no real shaft could have."""
    for name in sorted(unused_keys(shaft) & given.keys()):
        if not (name == "tensile_strength_mpa" and "material" in given):
            yield Notice("No result for this shaft depends on `{key}`.", key=name)
    if shaft.drive and shaft.torque_nmm is None and not shaft.power_kw:
        yield Notice(
            "The parts have shares of a torque, but no torque is given, so the drive puts no force"
            " on the shaft. Add `torque_nmm`, or `power_kw` and `speed_rpm`."
        )
    if shaft.notches and not (shaft.bends or shaft.method == SULARSO):
        yield Notice(
            "No result for this shaft depends on its notches. They count in fatigue, which needs"
            " bending, and in the method `sularso`."
        )
    for name in "yield_strength_mpa", "tensile_strength_mpa":
        if (getattr(shaft, name) or inf) < _WEAKEST_STEEL_MPA:
            yield Notice(
                "`{key}` is taken in MPa, and is low for a steel. If it is in kg/mm², type that"
                " unit after it.",
                key=name,
            )
    steps_mm = {place(step.from_mm) for step in shaft.steps}
    for notch in (one for one in shaft.notches if one.kind == SHOULDER and steps_mm):
        if place(notch.at_mm or 0) not in steps_mm and not notch.bearing_seat_mm:
            yield Notice(
                "The shoulder at {place} mm is not at a step, so it describes none of them. Check"
                " its `at_mm`.",
                place=number(notch.at_mm or 0),
            )
    known = [part for part in shaft.drive if isinstance(part, Gear | Wheel)]
    known = [part for part in known if getattr(part, "radial_direction_deg", 0) is not None]
    if len({*map(sense_of_turning, known)}) > 1:
        yield Notice(
            "The directions are taken as given, but with gears that mesh on the outside they would"
            " not balance the torque. Check each `direction_deg` and `radial_direction_deg`."
        )
    for n, part in enumerate(shaft.mounted, start=1):
        if isinstance(part, Wheel) and part.diameter_mm and not part.share:
            yield Notice(
                "Wheel {number} has no `share` of the torque, so it does not drive, and its"
                " `diameter_mm` is not used. The shaft's own diameter goes above the first table.",
                number=n,
            )
        if isinstance(part, Gear) and part.radial_direction_deg is not None:
            between_deg = part.radial_direction_deg - part.direction_deg
            if abs(cos(radians(between_deg))) > 0.01:
                yield Notice(
                    "The two forces of gear {number} are taken as given, but on a real gear they"
                    " are at right angles. Check its `radial_direction_deg`.",
                    number=n,
                )
