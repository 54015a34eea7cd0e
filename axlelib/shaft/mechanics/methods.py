"""The three methods that combine a bending moment and a torque into one shear stress."""

from math import hypot, pi, sqrt

from axlelib.mechanics.strength import outer_diameter
from axlelib.mechanics.sularso import SHEAR_CONSTANT
from axlelib.shaft.mechanics.loading import SULARSO, VON_MISES


def shear_constant(method: str) -> float:
    """The number that turns T / d³ into a shear stress."""
    return SHEAR_CONSTANT if method == SULARSO else 16 / pi


def equivalent_torque(method: str, moment_nmm: float, torque_nmm: float) -> float:
    """Return the torque that alone would be as severe. Give both loads with their shock factors.

    >>> equivalent_torque("max_shear", 300, 400)
    500.0
    """
    return hypot(moment_nmm, torque_nmm * (sqrt(0.75) if method == VON_MISES else 1))


def shear_stress(constant: float, torque_nmm: float, diameter_mm: float, bore_mm: float) -> float:
    """Return the shear stress in MPa that a torque causes at the surface."""
    return constant * torque_nmm * diameter_mm / (diameter_mm**4 - bore_mm**4)


def diameter_for(constant: float, torque_nmm: float, stress_mpa: float, bore_mm: float) -> float:
    """Return the outer diameter in mm at which a torque causes this shear stress."""
    return outer_diameter(constant * torque_nmm / stress_mpa, bore_mm)
