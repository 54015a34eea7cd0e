"""Bending of a round shaft, solid or hollow, in N, mm and MPa."""

from dataclasses import dataclass
from math import inf, pi, pow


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
    """Return the second moment of area I of a round shaft, in mm4.

    Args:
        diameter_mm: The outer diameter in mm.
        inner_diameter_mm: The diameter of the bore in mm, or 0 for a solid shaft.

    Example:
        >>> round(second_moment(10), 1)  # π × 10⁴ / 64
        490.9
    """
    if not 0 <= inner_diameter_mm < diameter_mm < inf:
        raise ValueError(
            f"the diameter must be a number above {max(inner_diameter_mm, 0):g}, not {diameter_mm},"
            " and the inner diameter 0 or more"
        )
    if inner_diameter_mm:
        return pi * (diameter_mm**4 - inner_diameter_mm**4) / 64
    return pi * diameter_mm**4 / 64


def bending_stress(moment_nmm: float, diameter_mm: float, inner_diameter_mm: float = 0) -> float:
    """Return the bending stress M y / I at the surface of a round shaft, in MPa, without a sign.

    Args:
        moment_nmm: The bending moment in N.mm. Its sign is ignored.
        diameter_mm: The outer diameter in mm.
        inner_diameter_mm: The diameter of the bore in mm, or 0 for a solid shaft.

    Example:
        >>> round(bending_stress(47_000 * 200, diameter_mm=80))  # 32 M / (π d³)
        187
    """
    return abs(moment_nmm) * (diameter_mm / 2) / second_moment(diameter_mm, inner_diameter_mm)


def shear_stress(shear_n: float, diameter_mm: float, inner_diameter_mm: float = 0) -> float:
    """Return the shear stress V Q / (I t) at the neutral axis of a round shaft, without a sign."""
    first_moment_mm3 = (diameter_mm**3 - inner_diameter_mm**3) / 12
    inertia_mm4 = second_moment(diameter_mm, inner_diameter_mm)
    return abs(shear_n) * first_moment_mm3 / (inertia_mm4 * (diameter_mm - inner_diameter_mm))


def safety_factor(yield_strength_mpa: float, stress_mpa: float) -> float:
    """Return how many times the stress could grow before the steel yields.

    Args:
        yield_strength_mpa: The yield strength of the steel in MPa, above 0.
        stress_mpa: The stress in MPa. Its sign is ignored, and 0 gives an infinite factor.

    Example:
        >>> safety_factor(343, stress_mpa=140)  # 343 / 140
        2.45
    """
    _require_positive(yield_strength_mpa=yield_strength_mpa)
    return yield_strength_mpa / abs(stress_mpa) if stress_mpa else inf


def safety_band(factor: float) -> Band:
    """Return the band that a safety factor lies in, whose `name` says what load it is enough for.

    The band runs from its `low` up to, but not including, its `high`.

    Args:
        factor: The safety factor, which has no unit and must be above 0.

    Example:
        >>> safety_band(2.1)
        Band(low=2, high=2.5, name='dynamic load')
    """
    _require_positive(factor=factor)
    return next(band for band in reversed(BANDS) if factor >= band.low)


def required_diameter(
    moment_nmm: float, yield_strength_mpa: float, factor: float, inner_diameter_mm: float = 0
) -> float:
    """Return the outer diameter, in mm, at which a round shaft has exactly this safety factor.

    Args:
        moment_nmm: The bending moment in N.mm. Its sign is ignored.
        yield_strength_mpa: The yield strength of the steel in MPa, above 0.
        factor: The safety factor that is wanted, above 0.
        inner_diameter_mm: The diameter of the bore in mm, or 0 for a solid shaft.

    Example:
        For a solid shaft, d³ = 32 × factor × M / (π × yield strength).

        >>> round(required_diameter(47_000 * 200, yield_strength_mpa=374, factor=2))
        80
    """
    _require_positive(yield_strength_mpa=yield_strength_mpa, factor=factor)
    return diameter_for_bending(factor * abs(moment_nmm), yield_strength_mpa, inner_diameter_mm)


def diameter_for_bending(
    peak_moment_nmm: float, allowable_stress_mpa: float, inner_diameter_mm: float
) -> float:
    solid_cubed = cubed_for_bending(peak_moment_nmm, allowable_stress_mpa)
    return outer_diameter(solid_cubed, inner_diameter_mm)


def cubed_for_bending(peak_moment_nmm: float, allowable_stress_mpa: float) -> float:
    return 32 * peak_moment_nmm / (pi * allowable_stress_mpa)


def outer_diameter(solid_cubed: float, inner_diameter_mm: float) -> float:
    """Return the diameter with this bore that is as strong as a solid one with this cube."""
    diameter_mm = pow(solid_cubed, 1 / 3)
    if inner_diameter_mm:
        for _ in range(40):  # Each round cuts the error to a quarter or less.
            diameter_mm = next_diameter(solid_cubed, diameter_mm, inner_diameter_mm)
    return diameter_mm


def next_diameter(solid_cubed: float, diameter_mm: float, inner_diameter_mm: float) -> float:
    return pow(solid_cubed * diameter_mm + inner_diameter_mm**4, 1 / 4)


def _require_positive(**values: float) -> None:
    for name, value in values.items():
        if not value > 0:
            raise ValueError(f"{name} must be a number above 0, not {value}")
