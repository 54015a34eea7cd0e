"""What the parts of a drive leave unsaid: the torque, a belt's other side, a gear's radial way."""

from collections.abc import Sequence
from dataclasses import replace
from math import radians, sin

from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.parts import Gear, Mounted, Pulley, Wheel


def given_rim_force_n(part: Mounted) -> float | None:
    """The force that passes a part's torque, if the part's own values give it."""
    if isinstance(part, Gear):
        return part.tangential_force_n
    if isinstance(part, Pulley) and (ratio := part.known_ratio):
        if part.tight_side_n:
            return part.tight_side_n - part.tight_side_n / ratio
        if part.slack_side_n:
            return formulas.tight_side(ratio, part.slack_side_n) - part.slack_side_n
    return None


def torque_from(part: Mounted) -> float | None:
    """The shaft's whole torque, if this part's own values give it."""
    if isinstance(part, Gear | Pulley) and part.fraction and (force_n := given_rim_force_n(part)):
        return formulas.torque_from_rim_force(force_n, part.diameter_mm, abs(part.fraction))
    return None


def sense_of_turning(part: Gear | Wheel) -> int:
    """Return 1 if this part's forces mean that the shaft turns from down to forward, or else -1.

    A wheel rolls forward, and a gear's tooth force turns the shaft if torque enters there.
    """
    if isinstance(part, Wheel):
        return -1
    radial_deg = part.radial_direction_deg
    lead_deg = 90 if radial_deg is None else radial_deg - part.direction_deg
    return 1 if part.fraction * sin(radians(lead_deg)) > 0 else -1


def sense_of_the_shaft(parts: Sequence[Mounted]) -> int:
    """A driving wheel decides, or else a gear with a radial direction, or else the first gear."""
    wheels = [part for part in parts if isinstance(part, Wheel) and part.fraction]
    gears = [part for part in parts if isinstance(part, Gear) and part.fraction]
    directed = [gear for gear in gears if gear.radial_direction_deg is not None]
    deciding: list[Gear | Wheel] = [*wheels, *directed, *gears]
    return sense_of_turning(deciding[0]) if deciding else -1


def completed(parts: Sequence[Mounted], torque_nmm: float) -> list[Mounted]:
    """The parts, with each gear's radial direction and each belt's ratio in place of its forces."""
    sense, whole = sense_of_the_shaft(parts), []
    for part in parts:
        if isinstance(part, Gear):
            radial_deg = part.radial_direction_deg
            if radial_deg is None:
                agrees = not part.fraction or sense_of_turning(part) == sense
                radial_deg = (part.direction_deg + (90 if agrees else -90)) % 360
            part = replace(part, radial_direction_deg=radial_deg, tangential_force_n=None)
        elif isinstance(part, Pulley):
            ratio = part.known_ratio or ratio_from_one_side(part, torque_nmm)
            unsaid = dict.fromkeys(["friction", "wrap_deg", "tight_side_n", "slack_side_n"])
            part = replace(part, tension_ratio=ratio, groove_deg=None, **unsaid)  # type: ignore[arg-type]
        whole.append(part)
    return whole


def ratio_from_one_side(pulley: Pulley, torque_nmm: float) -> float | None:
    difference_n = pulley.rim_force_n(torque_nmm, pulley.diameter_mm)
    if pulley.slack_side_n:
        return (pulley.slack_side_n + difference_n) / pulley.slack_side_n
    if pulley.tight_side_n and pulley.tight_side_n > difference_n:
        return pulley.tight_side_n / (pulley.tight_side_n - difference_n)
    return None
