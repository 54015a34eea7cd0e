"""What makes a shaft impossible. Each error names the input, the cause and the remedy."""

from collections import Counter
from math import isclose

from axlelib.shaft.mechanics.drive import ratio_from_one_side, torque_from
from axlelib.shaft.mechanics.loading import LoadedShaft
from axlelib.shaft.mechanics.notches import SHOULDER
from axlelib.shaft.mechanics.parts import Notch, Part, Pulley, Step, Wheel
from axlelib.shaft.mechanics.sections import place

# A `Beam` would take two supports that are much closer than this for one.
_LEAST_SPAN_MM = 1e-6


def require_a_possible_shaft(shaft: LoadedShaft) -> None:
    _check_the_drive(shaft)
    _check_the_places(shaft)
    _check_the_diameters(shaft)
    _check_the_loads(shaft)
    for notch in shaft.notches:
        _check_the_notch(notch, shaft)


def called(part: Part) -> str:
    """How a message names a part."""
    where = "" if part.at_mm is None else f" at {part.at_mm:g} mm"
    return f"the {part.table}{where}"


def _check_the_drive(shaft: LoadedShaft) -> None:
    if shaft.power_kw and shaft.torque_nmm is not None:
        raise ValueError(
            "torque_nmm and power_kw both give the torque: keep one, and delete the other or set"
            " it to none."
        )
    if shaft.power_kw and not shaft.speed_rpm:
        raise ValueError("power_kw gives no torque without a speed: add speed_rpm.")
    for part in shaft.as_given:
        if isinstance(part, Pulley):
            _check_the_belt(part, shaft)
        if isinstance(part, Wheel) and part.fraction and not part.diameter_mm:
            raise ValueError(f"{called(part)} has a share of the torque: add its diameter_mm.")
    _check_the_shares(shaft)
    torque_nmm = shaft.nominal_torque_nmm
    for part in shaft.as_given:
        if (own_nmm := torque_from(part)) and not isclose(own_nmm, torque_nmm, rel_tol=0.01):
            raise ValueError(
                f"the forces of {called(part)} mean a torque of {own_nmm:.6g} N.mm, but the other"
                f" inputs give {torque_nmm:.6g} N.mm: keep only one way to the torque."
            )
    if shaft.design_torque_nmm and not shaft.turns and not shaft.drive:
        raise ValueError(
            "hub_bearings_mm makes this a fixed axle, which carries no torque: give a share to the"
            " sprocket and the wheel on its hub, or delete torque_nmm or power_kw."
        )


def _check_the_shares(shaft: LoadedShaft) -> None:
    if len(shaft.drive) == 1 and abs(shaft.drive[0].fraction) == 1:
        return
    for part in (part for part in shaft.drive if part.share is None):
        raise ValueError(
            f"{called(part)} has no share, which each needs if several parts pass torque: add"
            " share = 1 where it enters, and share = -1 where it leaves."
        )
    if abs(total := sum(part.fraction for part in shaft.drive)) > 1e-6:
        shares = ", ".join(f"{part.share:g} for {called(part)}" for part in shaft.drive[:6])
        raise ValueError(
            f"the shares of the torque sum to {total:.6g}, and not to 0 ({shares}): give a positive"
            " share where torque enters and a negative one where it leaves, such as at a coupling."
        )


def _check_the_belt(pulley: Pulley, shaft: LoadedShaft) -> None:
    name, tight_n, slack_n = called(pulley), pulley.tight_side_n, pulley.slack_side_n
    grip = pulley.friction, pulley.wrap_deg
    if any([*grip, pulley.groove_deg]) and not all(grip):
        raise ValueError(f"{name} needs both friction and wrap_deg, to give its tensions' ratio.")
    ways = [pulley.tension_ratio is not None, all(grip), bool(tight_n and slack_n)]
    if sum(ways) > 1 or not (any(ways) or tight_n or slack_n):
        raise ValueError(
            f"{name} needs just one way to its tensions: give tension_ratio, or friction and"
            " wrap_deg, or tight_side_n and slack_side_n."
        )
    if not (tight_n or slack_n) or pulley.fraction:
        torque_nmm = shaft.nominal_torque_nmm
        ratio = pulley.known_ratio if any(ways) else ratio_from_one_side(pulley, torque_nmm)
        if ratio and ratio > 1:
            return
    if pulley.tension_ratio is not None and pulley.tension_ratio <= 1:
        raise ValueError(
            f"tension_ratio of {name} is {pulley.tension_ratio:g}, so its belt would"
            " carry no torque: give the tight side's tension over the slack side's, above 1."
        )
    raise ValueError(
        f"the tensions of {name} cannot pass its share of the torque: check them and the share,"
        " and give a second tension or a ratio if nothing else gives the torque."
    )


def _check_the_places(shaft: LoadedShaft) -> None:
    placed = [(part, place(part.at_mm)) for part in shaft.parts if part.at_mm is not None]
    if not shaft.length_mm:
        if placed or shaft.supports_mm or shaft.hub_bearings_mm:
            what = called(placed[0][0]) if placed else "a support"
            raise ValueError(f"{what} has a position, but the shaft has no length: add length_mm.")
        return
    length_mm = place(shaft.length_mm)
    remedy = f"give 0 to {length_mm:g} mm, or a longer length_mm"
    for name in "supports_mm", "hub_bearings_mm":
        if (pair := getattr(shaft, name)) is None:
            continue
        if len(pair) != 2 and (len(pair), name) != (1, "supports_mm"):
            raise ValueError(f"{name} has {len(pair)} positions: give two, as in [20, 190].")
        left, right = place(pair[0]), place(pair[-1])
        if not (0 <= left <= length_mm and 0 <= right <= length_mm):
            raise ValueError(f"{name} is [{left:g}, {right:g}], which is off the shaft: {remedy}.")
        if left > right:
            raise ValueError(f"{name} is [{left:g}, {right:g}]: give the left one first.")
        if right - left < _LEAST_SPAN_MM and (len(pair), name) == (2, "supports_mm"):
            raise ValueError(f"{name} has both supports at {left:g} mm: set them apart.")
    for part, at_mm in placed:
        if isinstance(part, Step) and not 0 < at_mm < length_mm:
            raise ValueError(
                f"from_mm of a step is {at_mm:g}, which is not between the ends of the shaft: give"
                f" more than 0 and less than {length_mm:g}. diameter_mm is that of the left end."
            )
        if not 0 <= at_mm <= length_mm:
            raise ValueError(f"at_mm of a {part.table} is {at_mm:g}, off the shaft: {remedy}.")
    for at_mm, count in Counter(place(step.from_mm) for step in shaft.steps).items():
        if count > 1:
            raise ValueError(f"two steps have a from_mm of {at_mm:g}: keep one of them.")


def _check_the_diameters(shaft: LoadedShaft) -> None:
    if shaft.bore_ratio and shaft.steps:
        raise ValueError("bore_ratio is for a shaft without steps: give inner_diameter_mm instead.")
    if shaft.diameter_mm is None:
        if shaft.steps:
            raise ValueError("a stepped shaft needs the diameter at its left end: add diameter_mm.")
        return
    thinnest_mm = min([shaft.diameter_mm, *(step.diameter_mm for step in shaft.steps)])
    if not 0 <= shaft.inner_diameter_mm < thinnest_mm:
        raise ValueError(
            f"inner_diameter_mm ({shaft.inner_diameter_mm:g}) leaves no steel: give less than the"
            f" least diameter_mm ({thinnest_mm:g})."
        )


def _check_the_loads(shaft: LoadedShaft) -> None:
    pulling = [part for part in shaft.mounted if part.pulls(shaft.design_torque_nmm)]
    if shaft.peak_moment_nmm is not None and (others := [*shaft.mounted, *shaft.steps]):
        raise ValueError(
            f"peak_moment_nmm is the moment at one section, which leaves no use for"
            f" {called(others[0])}: delete one of the two."
        )
    if pulling and not shaft.supports_mm:
        raise ValueError(
            f"{called(pulling[0])} bends the shaft, but nothing holds it: add supports_mm."
        )
    try:
        _ = shaft.planes
    except ValueError:
        if shaft.hub_bearings_mm and len({*map(place, shaft.hub_bearings_mm)}) == 1:
            raise ValueError(
                "hub_bearings_mm has both bearings at one place, where the loads do not balance:"
                " set them apart."
            ) from None
        raise
    if shaft.supports_mm and len(shaft.supports_mm) == 1:
        held_mm = place(shaft.supports_mm[0])
        places_mm = [*map(place, shaft.hub_bearings_mm or [part.at_mm for part in pulling])]
        if places_mm and min(places_mm) < held_mm < max(places_mm):
            raise ValueError(
                "a single support is for an overhang, but this one has forces on both sides: give"
                " both bearings in supports_mm."
            )
    if not (shaft.bends or shaft.twists):
        raise ValueError(
            "nothing bends or twists the shaft: give torque_nmm, or power_kw and speed_rpm, or a"
            " force that does not stand on a support."
        )


def _check_the_notch(notch: Notch, shaft: LoadedShaft) -> None:
    if notch.at_mm is None and not shaft.is_one_section:
        raise ValueError("a notch has no position: add its at_mm.")
    if notch.bearing_seat_mm and notch.kind != SHOULDER:
        raise ValueError(
            f'bearing_seat_mm is for a shoulder: give {called(notch)} kind = "shoulder".'
        )
    needed = {"k_bending": shaft.bends, "k_torsion": shaft.twists}
    for name in (name for name, is_needed in needed.items() if is_needed):
        if not (notch.kind or getattr(notch, name)):
            raise ValueError(
                f'{called(notch)} has no factor: add {name}, or kind = "shoulder" or "keyseat".'
            )
