"""Bending of a round shaft, solid or hollow, in N, mm and MPa."""

from dataclasses import dataclass
from math import inf, pi


@dataclass(frozen=True)
class Band:
    """A range of safety factors, from `low` up to but not including `high`."""

    low: float
    high: float
    name: str


# Table 3 of the Vario and Supra X 125 papers, which starts at 1.25.
BANDS = (
    Band(0, 1, "yields"),
    Band(1, 1.25, "below the bands"),
    Band(1.25, 2, "static load"),
    Band(2, 2.5, "dynamic load"),
    Band(2.5, 4, "dynamic load, one uncertainty"),
    Band(4, inf, "dynamic load, several uncertainties"),
)


def second_moment(diameter_mm: float, inner_diameter_mm: float = 0) -> float:
    """I of the cross-section, in mm4."""
    if not 0 <= inner_diameter_mm < diameter_mm < inf:
        raise ValueError(
            f"the diameter must be a number above {max(inner_diameter_mm, 0):g}, not {diameter_mm},"
            " and the inner diameter 0 or more"
        )
    return pi * (diameter_mm**4 - inner_diameter_mm**4) / 64


def bending_stress(moment_nmm: float, diameter_mm: float, inner_diameter_mm: float = 0) -> float:
    """The stress at the surface, M y / I, in MPa.

    >>> round(bending_stress(47_000 * 200, diameter_mm=80))
    187
    """
    return abs(moment_nmm) * (diameter_mm / 2) / second_moment(diameter_mm, inner_diameter_mm)


def safety_factor(yield_strength_mpa: float, stress_mpa: float) -> float:
    """How many times the stress could grow before the steel yields."""
    _require_positive(yield_strength_mpa=yield_strength_mpa)
    return yield_strength_mpa / abs(stress_mpa) if stress_mpa else inf


def safety_band(factor: float) -> Band:
    """The kind of load that a safety factor is enough for.

    >>> safety_band(2.1).name
    'dynamic load'
    """
    _require_positive(factor=factor)
    return next(band for band in reversed(BANDS) if factor >= band.low)


def required_diameter(
    moment_nmm: float, yield_strength_mpa: float, factor: float, inner_diameter_mm: float = 0
) -> float:
    """The outer diameter, in mm, that has exactly this safety factor.

    >>> round(required_diameter(47_000 * 200, yield_strength_mpa=374, factor=2))
    80
    """
    _require_positive(yield_strength_mpa=yield_strength_mpa, factor=factor)
    solid_cubed = 32 * factor * abs(moment_nmm) / (pi * yield_strength_mpa)
    diameter: float = solid_cubed ** (1 / 3)
    if inner_diameter_mm:
        # D^4 = solid^3 D + bore^4, by repetition: each round cuts the error to a quarter or less.
        for _ in range(40):
            diameter = (solid_cubed * diameter + inner_diameter_mm**4) ** (1 / 4)
    return diameter


def _require_positive(**values: float) -> None:
    for name, value in values.items():
        if not value > 0:
            raise ValueError(f"{name} must be a number above 0, not {value}")
