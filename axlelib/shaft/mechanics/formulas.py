"""Each closed formula of a shaft, stated once.

The same function computes a result, is printed as its working, and is the audit's rule. So each is
plain arithmetic, and its arguments have the names of `quantities.py`. An `if` prints only the
branch that is taken, a call prints the formula that it calls, and a constant prints its number.
"""

from math import hypot, pi, pow, radians, sqrt, tan

from axlelib.mechanics import sularso
from axlelib.mechanics.strength import outer_diameter

MAX_SHEAR, VON_MISES, SULARSO = METHODS = "max_shear", "von_mises", "sularso"
BENDING_ALONE, TORSION_ALONE, BOTH = "bending alone", "torsion alone", "both"
HALF_TURN_DEG = 180


# The torque


def design_power(correction_factor: float, power_kw: float) -> float:
    return correction_factor * power_kw


def corrected_torque(correction_factor: float, given_torque_nmm: float) -> float:
    return correction_factor * given_torque_nmm


def torque_from_power(design_power_kw: float, speed_rpm: float) -> float:
    return 60 * 1e6 * design_power_kw / (2 * pi * speed_rpm)


def sularsos_torque(design_power_kw: float, speed_rpm: float) -> float:
    """The torque in kgf.mm."""
    return 9.74e5 * (design_power_kw / speed_rpm)


# The forces of the parts


def rim_force(part_torque_nmm: float, part_diameter_mm: float) -> float:
    return 2 * part_torque_nmm / part_diameter_mm


def radial_force(tangential_force_n: float, pressure_angle_deg: float) -> float:
    return tangential_force_n * tan(radians(pressure_angle_deg))


def slack_side(rim_force_n: float, tension_ratio: float) -> float:
    return rim_force_n / (tension_ratio - 1)


def tight_side(tension_ratio: float, slack_side_n: float) -> float:
    return tension_ratio * slack_side_n


def belt_pull(tight_side_n: float, slack_side_n: float) -> float:
    return tight_side_n + slack_side_n


def resultant(vertical: float, horizontal: float) -> float:
    return hypot(vertical, horizontal)


def resultant_moment(vertical_moment_nmm: float, horizontal_moment_nmm: float) -> float:
    return resultant(vertical_moment_nmm, horizontal_moment_nmm)


# The load on a section


def loading_of(section_moment_nmm: float, section_torque_nmm: float) -> str:
    if section_moment_nmm and section_torque_nmm:
        return BOTH
    return BENDING_ALONE if section_moment_nmm else TORSION_ALONE


def combined(method: str, bending: float, twisting: float) -> float:
    """Bending and twisting together, as two loads or as the shear stresses that they cause."""
    if method == VON_MISES:
        return sqrt(bending**2 + 0.75 * twisting**2)
    return sqrt(bending**2 + twisting**2)


def equivalent_torque(
    method: str,
    loading: str,
    km: float,
    section_moment_nmm: float,
    kt: float,
    cb: float,
    section_torque_nmm: float,
) -> float:
    """The torque that alone would be as severe.

    >>> equivalent_torque(MAX_SHEAR, BOTH, 1, 300, 1, 1, 400)
    500.0
    """
    bending_nmm = km * section_moment_nmm
    twisting_nmm = kt * section_torque_nmm
    if loading == BOTH:
        return combined(method, bending_nmm, twisting_nmm)
    if loading == BENDING_ALONE:
        return bending_nmm
    if method == SULARSO:
        return kt * cb * section_torque_nmm
    return sqrt(0.75) * twisting_nmm if method == VON_MISES else twisting_nmm


def equivalent_moment(km: float, section_moment_nmm: float, equivalent_torque_nmm: float) -> float:
    return (km * section_moment_nmm + equivalent_torque_nmm) / 2


# The stresses at its surface


def fourth_powers(d_mm: float, bore_mm: float) -> float:
    if bore_mm >= d_mm:
        raise ValueError(f"a bore of {bore_mm:g} mm leaves no steel in a diameter of {d_mm:g} mm")
    return d_mm**4 - bore_mm**4 if bore_mm else d_mm**4


def surface_stress(constant: float, load_nmm: float, d_mm: float, bore_mm: float) -> float:
    """The `constant` is 32 for a bending moment, and 16 for a torque."""
    if bore_mm:
        return constant * load_nmm * d_mm / (pi * fourth_powers(d_mm, bore_mm))
    return constant * load_nmm / (pi * d_mm**3)


def bending_stress(
    section_moment_nmm: float, section_diameter_mm: float, inner_diameter_mm: float
) -> float:
    return surface_stress(32, section_moment_nmm, section_diameter_mm, inner_diameter_mm)


def torsional_stress(
    method: str, section_torque_nmm: float, section_diameter_mm: float, inner_diameter_mm: float
) -> float:
    d_mm = section_diameter_mm
    bore_mm = inner_diameter_mm
    if method != SULARSO:
        return surface_stress(16, section_torque_nmm, d_mm, bore_mm)
    if bore_mm:
        return sularso.SHEAR_CONSTANT * section_torque_nmm * d_mm / fourth_powers(d_mm, bore_mm)
    return sularso.shear_stress(section_torque_nmm, d_mm)


def shear_stress(
    method: str, equivalent_torque_nmm: float, section_diameter_mm: float, inner_diameter_mm: float
) -> float:
    return torsional_stress(method, equivalent_torque_nmm, section_diameter_mm, inner_diameter_mm)


def shear_from_two_stresses(
    method: str,
    km: float,
    bending_stress_mpa: float,
    kt: float,
    torsional_stress_mpa: float,
    cb: float,
) -> float:
    on_the_torque = kt if bending_stress_mpa or cb == 1 else kt * cb
    return combined(method, km * bending_stress_mpa / 2, on_the_torque * torsional_stress_mpa)


def von_mises_stress(
    km: float, bending_stress_mpa: float, kt: float, torsional_stress_mpa: float
) -> float:
    return sqrt((km * bending_stress_mpa) ** 2 + 3 * (kt * torsional_stress_mpa) ** 2)


# What the steel allows


def allowable_shear(yield_strength_mpa: float, target_safety_factor: float) -> float:
    return yield_strength_mpa / (2 * target_safety_factor)


def sularsos_allowable(tensile_strength_mpa: float, sf1: float, sf2: float) -> float:
    return sularso.allowable_shear(tensile_strength_mpa, sf1, sf2)


def safety_factor(yield_strength_mpa: float, shear_stress_mpa: float) -> float:
    return yield_strength_mpa / (2 * shear_stress_mpa)


def corrected_allowable(allowable_shear_mpa: float, sf2: float, notch_factor: float) -> float:
    return allowable_shear_mpa * sf2 / notch_factor


def corrected_working(torsional_stress_mpa: float, cb: float, kt: float) -> float:
    return sularso.corrected_working(torsional_stress_mpa, cb, kt)


# The diameter


def solid_cubed(
    method: str, sizing_torque_nmm: float, allowable_shear_mpa: float, bore_ratio: float | None
) -> float:
    """The cube of the diameter, if the shaft is solid or its bore is a share of that diameter."""
    constant = sularso.SHEAR_CONSTANT if method == SULARSO else 16
    divisor = allowable_shear_mpa if method == SULARSO else pi * allowable_shear_mpa
    if bore_ratio:
        return constant * sizing_torque_nmm / (divisor * (1 - bore_ratio**4))
    return constant * sizing_torque_nmm / divisor


def required_diameter(
    method: str,
    sizing_torque_nmm: float,
    allowable_shear_mpa: float,
    inner_diameter_mm: float,
    bore_ratio: float | None,
) -> float:
    cubed = solid_cubed(method, sizing_torque_nmm, allowable_shear_mpa, bore_ratio)
    return outer_diameter(cubed, 0 if bore_ratio else inner_diameter_mm)


def diameter_for_stiffness(checked_diameter_mm: float, margin: float) -> float:
    return checked_diameter_mm / pow(margin, 1 / 4)


# Notches and fatigue


def notch_fatigue_factor(sensitivity: float, concentration: float) -> float:
    return 1 + sensitivity * (concentration - 1)


def stress_amplitude(
    turns: bool, notched_moment_nmm: float, section_diameter_mm: float, inner_diameter_mm: float
) -> float:
    """The bending reverses as a shaft turns. On a fixed axle, it rises from zero."""
    bending_mpa = bending_stress(notched_moment_nmm, section_diameter_mm, inner_diameter_mm)
    return bending_mpa if turns else 0.5 * bending_mpa


def steady_mean_stress(
    notched_torque_nmm: float, section_diameter_mm: float, inner_diameter_mm: float
) -> float:
    """The von Mises stress of a steady torque."""
    return sqrt(3) * surface_stress(16, notched_torque_nmm, section_diameter_mm, inner_diameter_mm)


# Twist


def twist(
    method: str,
    section_torque_nmm: float,
    twisted_length_mm: float,
    shear_modulus_mpa: float,
    section_diameter_mm: float,
    inner_diameter_mm: float,
) -> float:
    """The angle in degrees."""
    fourth_power = fourth_powers(section_diameter_mm, inner_diameter_mm)
    twisting = section_torque_nmm * twisted_length_mm
    if method == SULARSO:
        return sularso.TWIST_CONSTANT * twisting / (shear_modulus_mpa * fourth_power)
    return HALF_TURN_DEG / pi * (32 * twisting / (pi * shear_modulus_mpa * fourth_power))
