"""The slips that papers make in working a vehicle."""

from collections.abc import Iterator
from math import pi

from axlelib.checking.slips import GRAVITY_OF, METRES_FOR_MM, WRONG_WHEEL
from axlelib.digits import number, quantity
from axlelib.inputs.parameters import CUTS, MASSES, PARAMETERS
from axlelib.inputs.results import PRINTABLE
from axlelib.language import _
from axlelib.thesis.printed_values import PrintedValue
from axlelib.thesis.slips import (
    FIRST,
    LAST,
    Printed,
    Slip,
    at_the_wrong_section,
    likely,
    likely_by_name,
    misplaced_point,
    multiplied,
    rounded_up_to_a_size,
)
from axlelib.thesis.working import Working

WHEELS = "front_wheel_load_n", "rear_wheel_load_n"
REACTIONS = "left_reaction_n", "right_reaction_n"
_WRONG_SECTION = "the moment at the wrong section"


def slips(value: PrintedValue, working: Working, printed: Printed) -> Iterator[Slip]:
    key = value.key
    if key == "peak_moment_position_mm":
        for at_mm in _moments_by_section(working):
            yield Slip(likely_by_name(_WRONG_SECTION), {key: at_mm})
    elif key not in ("meets_target", "max_passenger_mass_kg") and "_safety_factor" not in key:
        yield from _of_a_mass(value, working, printed)
        yield from rounded_up_to_a_size(value, working)
        yield from _of_the_load(key, working, printed)
        yield from _of_the_moment(value, working)
        yield from _of_the_strength(key, working, printed)
    if "_safety_factor" not in key:
        yield from misplaced_point(working, key)


def _of_a_mass(value: PrintedValue, working: Working, printed: Printed) -> Iterator[Slip]:
    """Explain a total, or two wheel loads that have the wrong total, by a mass or by their sum."""
    if "total_mass_kg" not in working or not working.rule_for("total_mass_kg"):
        return
    gravity_m_s2, right_kg = working["gravity_m_s2"], working["total_mass_kg"]
    terms = [number(working[f"{name}_mass_kg"]) for name in MASSES if working[f"{name}_mass_kg"]]
    a_sum = _(
        "The masses add up as {terms} = {total}.",
        terms=" + ".join(terms),
        total=quantity(right_kg, "kg"),
    )
    if value.key in ("total_mass_kg", "total_weight_n"):
        total_kg = float(value.in_our_unit) / (1 if value.key == "total_mass_kg" else gravity_m_s2)
        if abs(total_kg - round(total_kg)) < 0.05 and abs(total_kg / right_kg - 1) < 0.25:
            yield Slip(likely(_("a wrong sum"), a_sum), {"total_mass_kg": total_kg}, rank=LAST)
    if value.key not in WHEELS or not all(key in printed for key in WHEELS):
        return
    total_kg = sum(float(printed[key].in_our_unit) for key in WHEELS) / gravity_m_s2
    found = _("The paper's two loads add up to {total}.", total=quantity(round(total_kg, 1), "kg"))

    def explains_both(values: dict[str, float]) -> bool:
        return all(printed[key].fits(working.with_values(values)[key]) for key in WHEELS)

    for mass in working["masses"]:
        name, other_kg = f"{mass.name}_mass_kg", round(mass.kg + total_kg - right_kg, 1)
        if other_kg > 0 and explains_both({name: other_kg}):
            note = _(
                "The likely slip is a wrong mass. Both wheel loads are right if “{name}” is"
                " {other} instead of {given}.",
                name=_(PARAMETERS[name].label),
                other=quantity(other_kg, "kg"),
                given=quantity(mass.kg, "kg"),
            )
            yield Slip(note, {name: other_kg}, rank=FIRST)
    # One load may be right, with the other taken from the wrong total.
    other = WHEELS[1 - WHEELS.index(value.key)]
    is_near_the_total = 0.005 < abs(total_kg / right_kg - 1) < 0.25
    if is_near_the_total and abs(total_kg - round(total_kg)) < 0.05:
        note = likely(_("a wrong sum"), f"{found} {a_sum}")
        is_gravity = any(abs(total_kg * gravity_m_s2 / right_kg - g) < 0.01 for g in (9.8, 10))
        if explains_both({"total_mass_kg": total_kg}) and not is_gravity:
            yield Slip(note, {"total_mass_kg": total_kg}, rank=FIRST)
        elif printed[other].fits(working[other]):
            yield Slip(note, {value.key: value.in_our_unit}, rank=LAST)


def _of_the_load(key: str, working: Working, printed: Printed) -> Iterator[Slip]:
    load = key if key in (*WHEELS, "axle_load_n", "total_weight_n") else "side_load_n"
    if load not in working:
        return
    other_wheel = WHEELS[working.known.get("wheel") == "front"]
    aside = other_wheel, "peak_moment_position_mm"
    earlier = [v for name, v in printed.items() if name not in aside and _is_before(name, key)]
    # A load that is printed in kg has yet to be multiplied by gravity.
    shows_in = "" if earlier and "kg" in earlier[-1].unit.lower() else load
    for slip, gravity_m_s2 in GRAVITY_OF.items():
        if abs((ratio := gravity_m_s2 / working["gravity_m_s2"]) - 1) > 0.005:
            yield from multiplied(
                working, load, ratio, likely_by_name(slip), shows_in and "gravity_m_s2"
            )
    if "motorcycle" in working and (key in WHEELS or "wheel" in working):
        wheel = key if key in WHEELS else f"{working['wheel']}_wheel_load_n"
        beam = working["motorcycle"]
        own_n = beam.reactions[WHEELS.index(wheel)].force
        total_n = sum(reaction.force for reaction in beam.reactions)
        yield from multiplied(
            working, load, total_n / own_n - 1, likely_by_name(WRONG_WHEEL), wheel
        )
        for mass, weight in [*zip(working["masses"], beam.loads, strict=True)][1:]:
            rear_share = mass.position_mm / working["wheelbase_mm"]
            part_n = weight.force * (rear_share if wheel == WHEELS[1] else 1 - rear_share)
            if part_n < own_n:
                slip = f"the {mass.name.replace('cargo', 'box')} left out"
                yield from multiplied(
                    working, load, 1 - part_n / own_n, likely_by_name(slip), wheel
                )
        if key in WHEELS:
            note = _("This is half of the whole weight, but the wheels do not share it equally.")
            yield Slip(note, {key: total_n / 2})
    if load == "side_load_n":
        yield from multiplied(working, load, 2, likely_by_name("the whole load on each side"))
    if key in REACTIONS and len(working["axle"].reactions) == 2:
        yield Slip(
            likely_by_name("left for right"), {key: 2 * working["side_load_n"] - working[key]}
        )


def _is_before(name: str, key: str) -> bool:
    return name in PRINTABLE and [*PRINTABLE].index(name) < [*PRINTABLE].index(key)


def _moments_by_section(working: Working) -> dict[float, float]:
    """The share of the peak moment at each place where one might take it for the peak."""
    if "unit_axle" not in working:
        return {}
    axle = working["unit_axle"]
    cuts = [working[cut.name] for cut in CUTS if cut.name in working]
    places = [at_mm for at_mm in (*axle.stations, axle.length / 2, *cuts) if at_mm <= axle.length]
    return {at: abs(axle.moment(at) / axle.peak_moment.value) for at in places if axle.moment(at)}


def _of_the_moment(value: PrintedValue, working: Working) -> Iterator[Slip]:
    moment = "peak_moment_nmm"
    yield from multiplied(working, moment, 1e-3, likely_by_name(METRES_FOR_MM), shows_in="")
    for share in _moments_by_section(working).values():
        yield from multiplied(working, moment, share, likely_by_name(_WRONG_SECTION))
    if value.key != moment or "axle" not in working:
        return
    # Every smaller moment occurs somewhere, so only an exact match at a whole mm counts.
    axle = working["axle"]
    for at_mm in range(int(axle.length) + 1):
        here_nmm = abs(axle.moment(at_mm))
        if value.status_beside(here_nmm) == "agrees":
            nearby_nmm = abs(axle.moment(at_mm + (0.05 if at_mm < 1 else -0.05)))
            if value.status_beside(nearby_nmm) != "agrees":
                note = at_the_wrong_section(at_mm, axle.peak_moment.at)
                yield Slip(note, {moment: here_nmm})


def _of_the_strength(key: str, working: Working, printed: Printed) -> Iterator[Slip]:
    stress, radius = "bending_stress_mpa", likely_by_name("the radius for the diameter")
    halved = likely_by_name("16 for 32, as in torsion")
    if key == "required_diameter_mm":
        yield from multiplied(working, "peak_moment_nmm", 0.5, halved, shows_in=stress)
        yield from multiplied(working, key, 0.5, radius)
        if not working["inner_diameter_mm"]:
            yield Slip(likely_by_name("a square root for a cube root"), {key: working[key] ** 1.5})
        if "safety_factor" in printed and (own := float(printed["safety_factor"].in_our_unit)) > 0:
            note = _(
                "It follows if the paper designs for its own safety factor. In that case, set"
                " target_safety_factor to {factor}.",
                factor=number(own),
            )
            yield Slip(note, {"target_safety_factor": own})
    yield from multiplied(working, stress, 8, radius)
    yield from multiplied(working, "section_modulus_mm3", 2, halved)
    if key == "second_moment_mm4":
        yield from multiplied(working, key, 1 / 16, radius)
        yield from multiplied(working, key, 2, _("This is the polar second moment, π d⁴ / 32."))
    if key == stress and "second_moment_mm4" in working:
        exact = working["second_moment_mm4"]
        for rounded in float(f"{exact:.1g}"), float(f"{exact:.2g}"):
            note = _(
                "It follows from the paper's own moment if the second moment of area is rounded"
                " from {exact} to {rounded}.",
                exact=quantity(exact, "mm4"),
                rounded=quantity(rounded, "mm4"),
            )
            yield Slip(note, {"second_moment_mm4": rounded})
    if key in (stress, "section_modulus_mm3"):
        note = _("It follows if the section modulus π d³ / 32 is rounded to 0.1 d³.")
        yield from multiplied(working, "section_modulus_mm3", 3.2 / pi, note)
    if key == "safety_factor":
        yield Slip(likely_by_name("the ratio upside down"), {key: 1 / working[key]})
    if key in ("safety_factor", "allowable_stress_mpa") and "tensile_strength_mpa" in working:
        note = _("It follows if the tensile strength is used in place of the yield strength.")
        yield Slip(note, {"yield_strength_mpa": working["tensile_strength_mpa"]})
