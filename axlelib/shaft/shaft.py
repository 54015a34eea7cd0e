"""The `Shaft` that users make, whose inputs are checked as those of a file are."""

from dataclasses import dataclass
from typing import Any

from axlelib.errors import InputError
from axlelib.inputs.engineering_tables import standard_diameters_mm, standard_keys
from axlelib.inputs.values import gravity_among
from axlelib.shaft.file.parts import checked_part
from axlelib.shaft.file.values import read_shaft_value
from axlelib.shaft.mechanics.shaft import BoreFromRatio, SolvedShaft
from axlelib.shaft.quantities import PAIRS, SHAFT_KEYS
from axlelib.shaft.refusals import check_the_count, check_the_shaft


@dataclass(frozen=True, kw_only=True)
class Shaft(SolvedShaft):
    """A round shaft on two supports, or a fixed axle under a hub, solved as soon as it is made.

    Ask it for its `sections`, `safety_factor`, `required_diameter_mm` or `governing_check`. A
    result is None if an input that it needs is None. Any value that a shaft file is refused for
    raises ValueError.

    Args:
        checks: What is to be worked and judged, of "strength", "notch", "fatigue", "twist" and
            "deflection". If it is None, each check is made as far as the inputs allow.
        length_mm: Its length. Every position is measured from the left end.
        supports_mm: The positions of its two supports, the left one first, or of one clamp.
        hub_bearings_mm: For a fixed axle, the positions of the two bearings of its hub.
        diameter_mm: Its diameter at the left end.
        inner_diameter_mm: The diameter of its bore.
        bore_ratio: The bore over the outer diameter, if it is to grow with that.
        parts: Each `Force`, `Gear`, `Pulley`, `Sprocket`, `Wheel`, `Coupling`, `Step` and `Notch`.
        torque_nmm: The torque, unless a power is given.
        power_kw: The power that it transmits.
        speed_rpm: The speed at that power.
        correction_factor: The factor that turns the power or the torque into its design value.
        peak_moment_nmm: A bending moment that is already known, in place of parts.
        method: "max_shear", "von_mises" or "sularso".
        gravity_m_s2: The newtons in a kilogram-force, which Sularso's method uses.
        keys: The standard keys, which give a keyseat's fillet in Sularso's method.
        km: The shock factor on the bending moment.
        kt: The shock factor on the torque.
        yield_strength_mpa: The yield strength of the steel.
        tensile_strength_mpa: Its ultimate tensile strength.
        allowable_shear_mpa: The allowable shear stress, if it is not to follow from the target.
        allowable_normal_mpa: Any limit on the greatest normal stress.
        allowable_rule: "asme" or "asme keyed", to find the allowable shear stress by that code.
        target_safety_factor: The safety factor that is wanted, against yield and against fatigue.
        sf1: Sularso's safety factor for the material.
        sf2: Sularso's safety factor for notches.
        cb: Sularso's allowance for bending that is not worked out.
        endurance_limit_mpa: The corrected endurance limit, if it is not to follow from the steel.
        surface: "ground", "machined", "hot-rolled" or "forged", for the endurance limit.
        reliability_percent: The reliability, for the endurance limit.
        bending_ratio: The least moment over the greatest. It is -1, or 0 for a fixed axle, if None.
        torque_ratio: The least torque over the greatest.
        fatigue_line: "goodman", "soderberg", "gerber", "elliptic" or "equivalent_steady".
        fatigue_target_safety_factor: The factor that is wanted against fatigue, if it has its own.
        torsion_endurance_ratio: The endurance limit in torsion over that in bending.
        elastic_modulus_gpa: The elastic modulus E.
        shear_modulus_gpa: The shear modulus G.
        max_twist_deg: Any limit on the twist.
        max_twist_deg_per_m: Any limit on the twist in a metre.
        max_slope_rad: Any limit on the slope at a support.
        max_deflection_mm: Any limit on the deflection.

    Example:
        The moment under the load is 3000 × 400 / 4 N.mm, and with the torque that makes 500,000.

        >>> from axlelib import Force
        >>> shaft = Shaft(
        ...     length_mm=400, supports_mm=[0, 400], diameter_mm=30, torque_nmm=400_000,
        ...     parts=[Force(at_mm=200, down_n=3000)], yield_strength_mpa=490,
        ... )
        >>> round(shaft.shear_stress_mpa, 1)  # 16 × 500,000 / (π × 30³)
        94.3
    """

    standard_sizes_mm = standard_diameters_mm()

    def __post_init__(self) -> None:
        if isinstance(self.inner_diameter_mm, BoreFromRatio) and self.bore_ratio:
            object.__setattr__(self, "inner_diameter_mm", 0.0)
        gravity_m_s2 = gravity_among({"gravity_m_s2": self.gravity_m_s2})
        given = {
            name: self._checked(name, gravity_m_s2)
            for name, key in SHAFT_KEYS.items()
            if getattr(self, name, None) != key.default and name not in PAIRS
        }
        parts = [_unless_changed(part, checked_part(part, gravity_m_s2)) for part in self.parts]
        check_the_count(len(parts))
        vars(self).update(given, parts=parts, keys=self.keys or standard_keys())
        if self.bore_ratio and self.inner_diameter_mm:
            raise InputError("bore_ratio and inner_diameter_mm both give the bore: keep one.")
        super().__post_init__()
        check_the_shaft(self, given)

    def _checked(self, name: str, gravity_m_s2: float) -> Any:
        value = getattr(self, name)
        return _unless_changed(value, read_shaft_value(SHAFT_KEYS[name], value, gravity_m_s2))


def _unless_changed(given: Any, as_read: Any) -> Any:
    """Keep what was given if it is what was read, so that a whole number stays an int."""
    return given if given == as_read else as_read
