"""What a shaft's inputs say that its results do not show."""

from collections.abc import Iterator, Mapping
from math import cos, inf, radians

from axlelib.digits import number
from axlelib.notices import Notice
from axlelib.shaft.file.reading import ShaftFile
from axlelib.shaft.file.values import WithItsUnit
from axlelib.shaft.mechanics.drive import sense_of_turning
from axlelib.shaft.mechanics.notches import SHOULDER
from axlelib.shaft.mechanics.parts import Gear, Pulley, Sprocket, Wheel
from axlelib.shaft.mechanics.sections import place
from axlelib.shaft.mechanics.stresses import NOTCH
from axlelib.shaft.quantities import SHAFT_KEYS
from axlelib.shaft.shaft import Shaft

_WEAKEST_STEEL_MPA = 150
_HIGHEST_ALLOWABLE_MPA = 300
_LEAST_STRESS_MPA = 0.5


def unused_keys(shaft: Shaft) -> set[str]:
    """The keys that no result of this shaft depends on."""
    return {name for name, key in SHAFT_KEYS.items() if key.applies and not key.applies(shaft)}


def notices_of(shaft: Shaft, file: ShaftFile) -> Iterator[Notice]:
    """A notice for each input that was given in vain, or that no real shaft could have."""
    for name, key in file.misspelt.items():
        yield Notice(
            "`{name}` is not an input of the shaft, so it changes nothing. Did you mean `{key}`?",
            name=name,
            key=key,
        )
    yield from _given_in_vain(shaft, file.values)
    yield from _in_another_unit(shaft, file.values)
    yield from _about_the_parts(shaft)


def _given_in_vain(shaft: Shaft, given: Mapping[str, object]) -> Iterator[Notice]:
    # A problem may name a steel by both its strengths, and then use only one.
    strengths = {"yield_strength_mpa", "tensile_strength_mpa"}
    unused = unused_keys(shaft) & given.keys()
    if "material" in given or (shaft.checks is not None and strengths & given.keys() - unused):
        unused -= strengths
    for name in sorted(unused):
        yield Notice("No result for this shaft depends on `{key}`.", key=name)
    if shaft.drive and shaft.torque_nmm is None and not shaft.design_torque_nmm:
        yield Notice(
            "A part of the drive is there, but no torque is given, so it puts no force on the shaft"
            " beyond its weight. Add `torque_nmm`, or `power_kw` and `speed_rpm`."
        )
    entering = sum(part.fraction for part in shaft.drive if part.fraction > 0)
    if len(shaft.drive) > 1 and abs(entering - 1) > 0.01:
        yield Notice(
            "The shares that enter sum to {total}, and the torque is multiplied by that."
            " If the shaft passes just the whole torque, give shares that sum to 1 where it"
            " enters.",
            total=number(entering),
        )
    is_short = (shaft.safety_factor or inf) < shaft.target_safety_factor
    if is_short and shaft.has_its_own_allowable and "target_safety_factor" in given:
        yield Notice(
            "The safety factor against yield is below `target_safety_factor`, but the strength is"
            " judged by the allowable stress alone."
        )
    if shaft.notches and not (shaft.has_fatigue or shaft.asks_for(NOTCH)):
        yield Notice(
            "No result for this shaft depends on its notches. They count in the checks `notch` and"
            " `fatigue`."
        )


def _in_another_unit(shaft: Shaft, given: Mapping[str, object]) -> Iterator[Notice]:
    for name in "torque_nmm", "peak_moment_nmm":
        load_nmm = given.get(name)
        if not (isinstance(load_nmm, float) and load_nmm) or isinstance(load_nmm, WithItsUnit):
            continue
        least_nmm = _LEAST_STRESS_MPA * shaft.diameter_mm**3 / 5 if shaft.diameter_mm else 1000
        if load_nmm < least_nmm:
            yield Notice(
                "`{key}` is taken in N·mm, and is very small for this shaft. If it is in N·m, type"
                " that unit after it.",
                key=name,
            )
    allowable_mpa = given.get("allowable_shear_mpa")
    if type(allowable_mpa) is float and allowable_mpa > _HIGHEST_ALLOWABLE_MPA:
        yield Notice(
            "`allowable_shear_mpa` is taken in MPa, and is high for a steel. If it is in kg/cm²,"
            " type that unit after it."
        )
    if 0 < shaft.inner_diameter_mm < 1 and not shaft.bore_ratio:
        yield Notice("`inner_diameter_mm` is under 1 mm. A share of the diameter is `bore_ratio`.")
    for name in "yield_strength_mpa", "tensile_strength_mpa":
        if (getattr(shaft, name) or inf) < _WEAKEST_STEEL_MPA:
            yield Notice(
                "`{key}` is taken in MPa, and is low for a steel. If it is in kg/mm², type that"
                " unit after it.",
                key=name,
            )


def _about_the_parts(shaft: Shaft) -> Iterator[Notice]:
    steps_mm = {place(step.from_mm) for step in shaft.steps}
    shoulders = [notch for notch in shaft.notches if notch.kind == SHOULDER] if steps_mm else []
    for notch in shoulders:
        if not (notch.at_mm is None or place(notch.at_mm) in steps_mm or notch.bearing_seat_mm):
            yield Notice(
                "The shoulder at {place} mm is not at a step, so it describes none of them. Check"
                " its `at_mm`.",
                place=number(notch.at_mm),
            )
    for found in (found for section in shaft.sections for found in section.notches):
        if (found.notch.bearing_seat_mm or inf) <= found.diameter_mm:
            yield Notice(
                "`bearing_seat_mm` is no thicker than the shaft, so a thicker seat is needed."
            )
            break
    known = [part for part in shaft.as_given if isinstance(part, Gear | Wheel) and part.fraction]
    known = [part for part in known if getattr(part, "radial_direction_deg", 0) is not None]
    if len({*map(sense_of_turning, known)}) > 1:
        yield Notice(
            "The directions are taken as given, but with gears that mesh on the outside they would"
            " not balance the torque. Check each `direction_deg` and `radial_direction_deg`."
        )
    for n, part in enumerate(shaft.mounted, start=1):
        seat_mm = shaft.diameter_after(part.at_mm) or shaft.diameter_for_all_checks_mm or 0
        if isinstance(part, Gear | Pulley | Sprocket) and part.diameter_mm <= seat_mm:
            yield Notice(
                "Part {number} is no larger than the shaft that carries it. Check its"
                " `diameter_mm`, and the unit of that.",
                number=n,
            )
        if isinstance(part, Wheel) and part.diameter_mm and not part.fraction:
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
