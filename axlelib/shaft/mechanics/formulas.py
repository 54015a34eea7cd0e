"""Each closed formula of a shaft, stated once.

The same function computes a result, is printed as its working, and is the audit's rule. So each is
plain arithmetic, and its arguments have the names of `quantities.py`. An `if` prints only the
branch that is taken, a call prints the formula that it calls, and a constant prints its number.
"""

from math import exp, hypot, pi, pow, radians, sin, sqrt, tan

from axlelib.mechanics import fatigue, sularso
from axlelib.mechanics.strength import outer_diameter

MAX_SHEAR, VON_MISES, SULARSO = METHODS = "max_shear", "von_mises", "sularso"
BENDING_ALONE, TORSION_ALONE, BOTH = "bending alone", "torsion alone", "both"
GOODMAN, SODERBERG, GERBER, ELLIPTIC, EQUIVALENT_STEADY = FATIGUE_LINES = (
    "goodman",
    "soderberg",
    "gerber",
    "elliptic",
    "equivalent_steady",
)
LINES_TO_FRACTURE = GOODMAN, GERBER  # They end at the tensile strength, and the others at yield.
ASME, ASME_KEYED = ALLOWABLE_RULES = "asme", "asme keyed"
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


def torque_from_rim_force(rim_force_n: float, part_diameter_mm: float, share: float) -> float:
    torque_nmm = rim_force_n * part_diameter_mm / 2
    return torque_nmm if share == 1 else torque_nmm / share


# The forces of the parts


def rim_force(part_torque_nmm: float, part_diameter_mm: float) -> float:
    return 2 * part_torque_nmm / part_diameter_mm


def radial_force(tangential_force_n: float, pressure_angle_deg: float) -> float:
    return tangential_force_n * tan(radians(pressure_angle_deg))


def tension_ratio(friction: float, wrap_deg: float, half_groove_deg: float | None) -> float:
    """A V belt wedges into its groove, which raises its grip."""
    if half_groove_deg:
        return exp(friction * radians(wrap_deg) / sin(radians(half_groove_deg)))
    return exp(friction * radians(wrap_deg))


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


def normal_stress(
    equivalent_moment_nmm: float, section_diameter_mm: float, inner_diameter_mm: float
) -> float:
    return surface_stress(32, equivalent_moment_nmm, section_diameter_mm, inner_diameter_mm)


def load_from_stress(constant: float, stress_mpa: float, d_mm: float, bore_mm: float) -> float:
    if bore_mm:
        return pi * stress_mpa * fourth_powers(d_mm, bore_mm) / (constant * d_mm)
    return pi * stress_mpa * d_mm**3 / constant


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


def asme_allowable(
    allowable_rule: str, yield_strength_mpa: float, tensile_strength_mpa: float
) -> float:
    plain_mpa = min(0.3 * yield_strength_mpa, 0.18 * tensile_strength_mpa)
    return 0.75 * plain_mpa if allowable_rule == ASME_KEYED else plain_mpa


def allowable_von_mises(allowable_shear_mpa: float) -> float:
    """The von Mises stress at which pure torsion reaches the allowable shear stress."""
    return sqrt(3) * allowable_shear_mpa


def allowable_stress(yield_strength_mpa: float, target_safety_factor: float) -> float:
    return yield_strength_mpa / target_safety_factor


def sularsos_allowable(tensile_strength_mpa: float, sf1: float, sf2: float) -> float:
    return sularso.allowable_shear(tensile_strength_mpa, sf1, sf2)


def safety_factor(yield_strength_mpa: float, shear_stress_mpa: float) -> float:
    return yield_strength_mpa / (2 * shear_stress_mpa)


def von_mises_factor(yield_strength_mpa: float, von_mises_stress_mpa: float) -> float:
    return yield_strength_mpa / von_mises_stress_mpa


def corrected_allowable(allowable_shear_mpa: float, sf2: float, notch_factor: float) -> float:
    return allowable_shear_mpa * sf2 / notch_factor


def corrected_working(torsional_stress_mpa: float, cb: float, kt: float) -> float:
    return sularso.corrected_working(torsional_stress_mpa, cb, kt)


# The diameter


def cubed(constant: float, load_nmm: float, divisor: float, bore_ratio: float | None) -> float:
    """The cube of the diameter, if the shaft is solid or its bore is a share of that diameter."""
    if bore_ratio:
        return constant * load_nmm / (divisor * (1 - bore_ratio**4))
    return constant * load_nmm / divisor


def cubed_for_shear(
    method: str, sizing_torque_nmm: float, design_allowable_mpa: float, bore_ratio: float | None
) -> float:
    if method == SULARSO:
        return cubed(sularso.SHEAR_CONSTANT, sizing_torque_nmm, design_allowable_mpa, bore_ratio)
    return cubed(16, sizing_torque_nmm, pi * design_allowable_mpa, bore_ratio)


def cubed_for_normal(
    equivalent_moment_nmm: float, allowable_normal_mpa: float, bore_ratio: float | None
) -> float:
    return cubed(32, equivalent_moment_nmm, pi * allowable_normal_mpa, bore_ratio)


def cubed_for_fatigue(target: float, usage_mm3: float, bore_ratio: float | None) -> float:
    """`usage_mm3` is `fatigue_usage`, with the loads in place of their stresses."""
    return cubed(32, target, pi, bore_ratio) * usage_mm3


def diameter_from(cube_mm3: float, inner_diameter_mm: float, bore_ratio: float | None) -> float:
    return outer_diameter(cube_mm3, 0 if bore_ratio else inner_diameter_mm)


def required_diameter(
    method: str,
    sizing_torque_nmm: float,
    design_allowable_mpa: float,
    inner_diameter_mm: float,
    bore_ratio: float | None,
) -> float:
    cube_mm3 = cubed_for_shear(method, sizing_torque_nmm, design_allowable_mpa, bore_ratio)
    return diameter_from(cube_mm3, inner_diameter_mm, bore_ratio)


def diameter_for_a_margin(checked_diameter_mm: float, margin: float, is_stiffness: bool) -> float:
    """Strength grows with the cube of the diameter, and stiffness with its fourth power."""
    return checked_diameter_mm / (pow(margin, 1 / 4) if is_stiffness else pow(margin, 1 / 3))


# Notches and fatigue


def first_cycle_factor(yield_mpa: float, amplitude_mpa: float, mean_mpa: float) -> float:
    return yield_mpa / (amplitude_mpa + mean_mpa)


def notch_fatigue_factor(sensitivity: float, concentration: float) -> float:
    return 1 + sensitivity * (concentration - 1)


def keyseat_fit_in_bending(sharpness: float) -> float:
    return 0.1643 * sharpness - 0.0019 * sharpness**2 + 1.426


def amplitude_of(greatest: float, ratio: float) -> float:
    return greatest * (1 - ratio) / 2


def mean_of(greatest: float, ratio: float) -> float:
    return greatest * (1 + ratio) / 2


def von_mises_load(moment_nmm: float, torque_nmm: float) -> float:
    """The bending moment that alone would cause the same von Mises stress."""
    if moment_nmm and torque_nmm:
        return combined(VON_MISES, moment_nmm, torque_nmm)
    return sqrt(0.75) * torque_nmm if torque_nmm else moment_nmm


def fatigue_usage(
    fatigue_line: str, amplitude: float, mean: float, limit_mpa: float, strength_mpa: float
) -> float:
    """How far a cycle lies toward its line, which is the reciprocal of its safety factor."""
    if not mean:
        return amplitude / limit_mpa
    if fatigue_line == GERBER:
        half = amplitude / (2 * limit_mpa)
        return half + sqrt(half**2 + (mean / strength_mpa) ** 2)
    if fatigue_line == ELLIPTIC:
        return sqrt((amplitude / limit_mpa) ** 2 + (mean / strength_mpa) ** 2)
    return fatigue.straight_line(amplitude, mean, limit_mpa, strength_mpa)


def equivalent_steady_load(
    mean_nmm: float, notched_amplitude_nmm: float, yield_mpa: float, limit_mpa: float
) -> float:
    if not notched_amplitude_nmm:
        return mean_nmm
    as_if_steady_nmm = notched_amplitude_nmm * yield_mpa / limit_mpa
    return mean_nmm + as_if_steady_nmm if mean_nmm else as_if_steady_nmm


def yield_in_shear(method: str, yield_strength_mpa: float) -> float:
    return yield_strength_mpa / sqrt(3) if method == VON_MISES else yield_strength_mpa / 2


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


def diameter_for_a_twist(
    method: str,
    section_torque_nmm: float,
    twisted_length_mm: float,
    shear_modulus_mpa: float,
    limit_deg: float,
    bore_ratio: float | None,
) -> float:
    """The last formula, solved for the diameter."""
    twisting = section_torque_nmm * twisted_length_mm
    allowed = shear_modulus_mpa * limit_deg
    if bore_ratio:
        allowed = allowed * (1 - bore_ratio**4)
    if method == SULARSO:
        return pow(sularso.TWIST_CONSTANT * twisting / allowed, 1 / 4)
    return pow(HALF_TURN_DEG / pi * (32 * twisting / (pi * allowed)), 1 / 4)
