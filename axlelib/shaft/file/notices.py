"""What a shaft's inputs say that its results do not show."""

from collections.abc import Iterator, Mapping
from math import cos, inf, radians

from axlelib.digits import number
from axlelib.notices import Notice
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.notches import SHOULDER
from axlelib.shaft.mechanics.parts import Gear, Wheel, sense_of_turning
from axlelib.shaft.mechanics.sections import place
from axlelib.shaft.quantities import SHAFT_KEYS
from axlelib.shaft.shaft import Shaft

_WEAKEST_STEEL_MPA = 150


def unused_keys(shaft: Shaft) -> set[str]:
    """The keys that no result of this shaft depends on."""
    return {name for name, key in SHAFT_KEYS.items() if key.applies and not key.applies(shaft)}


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
    shoulders = [notch for notch in shaft.notches if notch.kind == SHOULDER] if steps_mm else []
    for notch in shoulders:
        if not (notch.at_mm is None or place(notch.at_mm) in steps_mm or notch.bearing_seat_mm):
            yield Notice(
                "The shoulder at {place} mm is not at a step, so it describes none of them. Check"
                " its `at_mm`.",
                place=number(notch.at_mm),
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
