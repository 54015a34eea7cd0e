"""Fatigue of a steel shaft, as in Shigley's Mechanical Engineering Design, 9th edition."""

from math import inf, pow, sqrt
from statistics import NormalDist
from typing import NamedTuple

MACHINED = "machined"
# Marin's surface factor is the first number times the tensile strength in MPa to the second.
SURFACES = {
    "ground": (1.58, -0.085),
    MACHINED: (4.51, -0.265),
    "hot-rolled": (57.7, -0.718),
    "forged": (272, -0.995),
}
RELIABILITY_99 = 0.814
# A shaft that does not turn counts as a turning one of this share of its diameter.
NOT_TURNING = 0.370
LARGE_DIAMETER_MM = 51
HIGHEST_LIMIT_MPA = 700
MPA_PER_KPSI, MM_PER_INCH = 6.894757, 25.4
# The root of Neuber's length in inches, as a cubic in the tensile strength in kpsi.
NEUBER = {
    "bending": (0.246, -3.08e-3, 1.51e-5, -2.67e-8),
    "torsion": (0.190, -2.51e-3, 1.35e-5, -2.67e-8),
}


class Endurance(NamedTuple):
    """The endurance limit of a test piece in MPa, and Marin's factors that reduce it."""

    specimen_mpa: float
    surface: float
    size: float
    reliability: float

    @property
    def limit_mpa(self) -> float:
        return endurance_limit(self.surface, self.size, self.reliability, self.specimen_mpa)


def endurance(
    tensile_mpa: float,
    equivalent_diameter_mm: float,
    reliability: float = RELIABILITY_99,
    finish: str = MACHINED,
) -> Endurance:
    """Estimate the endurance limit of a steel shaft."""
    surface, size = surface_factor(tensile_mpa, finish), size_factor(equivalent_diameter_mm)
    return Endurance(specimen_limit(tensile_mpa), surface, size, reliability)


def specimen_limit(tensile_mpa: float) -> float:
    return min(tensile_mpa / 2, HIGHEST_LIMIT_MPA)


def surface_factor(tensile_mpa: float, finish: str = MACHINED) -> float:
    return min(SURFACES[finish][0] * pow(tensile_mpa, SURFACES[finish][1]), 1)


def reliability_factor(percent: float) -> float:
    """Marin's factor, for endurance limits that scatter normally by 8 %, to Shigley's three digits.

    >>> [reliability_factor(percent) for percent in (50, 90, 95, 99, 99.9)]
    [1.0, 0.897, 0.868, 0.814, 0.753]
    """
    return round(1 - 0.08 * NormalDist().inv_cdf(percent / 100), 3)


def size_factor(diameter_mm: float) -> float:
    if diameter_mm > LARGE_DIAMETER_MM:
        return 1.51 * pow(diameter_mm, -0.157)
    return min(pow(diameter_mm / 7.62, -0.107), 1)


def endurance_limit(surface: float, size: float, reliability: float, specimen_mpa: float) -> float:
    return surface * size * reliability * specimen_mpa


def goodman(amplitude_mpa: float, mean_mpa: float, limit_mpa: float, tensile_mpa: float) -> float:
    """Return the safety factor of a stress cycle by Goodman's line.

    >>> goodman(amplitude_mpa=50, mean_mpa=150, limit_mpa=200, tensile_mpa=600)  # 1 / (1/4 + 1/4)
    2.0
    """
    used = straight_line(amplitude_mpa, mean_mpa, limit_mpa, tensile_mpa)
    return used**-1 if used else inf


def straight_line(amplitude: float, mean: float, limit_mpa: float, strength_mpa: float) -> float:
    return amplitude / limit_mpa + mean / strength_mpa


def neuber_strength_kpsi(tensile_mpa: float) -> float:
    """The fits start at 50 kpsi. A weaker steel is taken at that, which errs on the safe side."""
    return max(tensile_mpa / MPA_PER_KPSI, 50)


def neuber_length_mm(tensile_mpa: float, load: str) -> float:
    """Return Neuber's length, for "bending" or "torsion"."""
    kpsi = neuber_strength_kpsi(tensile_mpa)
    root_in_inches = sum(size * kpsi**power for power, size in enumerate(NEUBER[load]))
    return MM_PER_INCH * max(root_in_inches, 0) ** 2


def notch_sensitivity(neuber_mm: float, fillet_mm: float) -> float:
    """Return q, the share of a stress concentration that tells in fatigue."""
    return (1 + sqrt(neuber_mm / fillet_mm)) ** -1
