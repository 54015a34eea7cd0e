"""The keys of a shaft file, with their units and limits, and the keys of each kind of part."""

from collections.abc import Mapping
from dataclasses import replace
from difflib import get_close_matches

from axlelib.errors import InputError, unknown
from axlelib.inputs.parameters import MATERIAL, PARAMETERS, TENSILE_STRENGTH, Parameter
from axlelib.shaft.mechanics.loading import MAX_SHEAR, METHODS
from axlelib.shaft.mechanics.notches import KINDS_OF_NOTCH

MOST_PARTS = 100
HEADINGS = "kind", "format", "name", "author", "course"
_LONGEST_MM, _THICKEST_MM, _GREATEST_N = 10_000, 1000, 1e6


def _optional(name: str, label: str, unit: str, low: float, high: float) -> Parameter:
    return Parameter(name, label, unit, low, high, optional=True)


def _as_for_a_vehicle(name: str) -> Parameter:
    return replace(PARAMETERS[name], optional=True)


PAIRS = "supports_mm", "hub_bearings_mm"
SHAFT_KEYS = {
    key.name: key
    for key in (
        replace(_optional("length_mm", "Length", "mm", 1, _LONGEST_MM), least_likely=10),
        _optional("supports_mm", "Supports, from the left end", "mm", 0, _LONGEST_MM),
        _optional("hub_bearings_mm", "Hub's bearings, from the left end", "mm", 0, _LONGEST_MM),
        _optional("diameter_mm", "Diameter", "mm", 1, _THICKEST_MM),
        Parameter("inner_diameter_mm", "Bore", "mm", 0, _THICKEST_MM, default=0.0),
        _optional("bore_ratio", "Bore over the outer diameter", "", 0, 0.99),
        _optional("torque_nmm", "Torque", "N.mm", 0, 1e10),
        _optional("power_kw", "Power", "kW", 0.001, 100_000),
        replace(_optional("speed_rpm", "Speed", "rpm", 0.1, 100_000), least_likely=10),
        replace(PARAMETERS["correction_factor"], default=1.0),
        _optional("peak_moment_nmm", "Bending moment", "N.mm", 0, 1e10),
        Parameter("method", "Method", default=MAX_SHEAR, choices=METHODS),
        Parameter("km", "Shock factor in bending", "", 1, 10, default=1.0),
        Parameter("kt", "Shock factor in torsion", "", 1, 10, default=1.0),
        MATERIAL,
        _as_for_a_vehicle("yield_strength_mpa"),
        TENSILE_STRENGTH,
        _optional("allowable_shear_mpa", "Allowable shear stress", "MPa", 1, 999),
        replace(PARAMETERS["target_safety_factor"], low=1),
        _as_for_a_vehicle("sf1"),
        _as_for_a_vehicle("sf2"),
        replace(PARAMETERS["cb"], default=1.0),
        PARAMETERS["elastic_modulus_gpa"],
        Parameter("shear_modulus_gpa", "Shear modulus", "GPa", 5, 999, default=80.0),
        _optional("max_twist_deg", "Limit on the twist", "deg", 0.0001, 90),
        _optional("max_twist_deg_per_m", "Limit on the twist in a metre", "deg/m", 0.0001, 90),
        _optional("max_slope_rad", "Limit on the slope at a support", "rad", 0.00001, 0.5),
        _optional("max_deflection_mm", "Limit on the deflection", "mm", 0.0001, 100),
        PARAMETERS["gravity_m_s2"],
    )
}

# A key means the same in each table that has it. The classes of the parts say which those are.
PART_KEYS = {
    key.name: key
    for key in (
        Parameter("at_mm", "Position", "mm", 0, _LONGEST_MM),
        Parameter("from_mm", "Position", "mm", 0, _LONGEST_MM),
        Parameter("share", "Share of the torque", "", -1, 1),
        Parameter("diameter_mm", "Diameter", "mm", 1, 5000, least_likely=5),
        Parameter("down_n", "Downward force", "N", -_GREATEST_N, _GREATEST_N),
        Parameter("forward_n", "Forward force", "N", -_GREATEST_N, _GREATEST_N),
        Parameter("weight_n", "Weight", "N", 0, _GREATEST_N),
        Parameter("load_n", "Load", "N", 0, _GREATEST_N),
        Parameter("direction_deg", "Direction", "deg", -360, 720),
        Parameter("radial_direction_deg", "Radial direction", "deg", -360, 720),
        Parameter("pressure_angle_deg", "Pressure angle", "deg", 0, 45),
        Parameter("tension_ratio", "Ratio of the tensions", "", 0, 100),
        Parameter("kind", "Kind of notch", choices=KINDS_OF_NOTCH),
        Parameter("fillet_mm", "Radius of the fillet", "mm", 0.01, 200),
        Parameter("bearing_seat_mm", "Diameter of the bearing seat", "mm", 1, _THICKEST_MM),
        Parameter("k_bending", "Stress concentration in bending", "", 1, 10),
        Parameter("k_torsion", "Stress concentration in torsion", "", 1, 10),
    )
}
# A step's diameter is the shaft's own, and so has narrower limits than a pulley's.
STEP_DIAMETER = replace(SHAFT_KEYS["diameter_mm"], optional=False)


def unknown_key(
    kind: str, name: str, keys: Mapping[str, Parameter], otherwise: str = ""
) -> InputError:
    """The error for a name that is not among these keys.

    Whoever wrote `torque_nm = 120` must not be led to change the name and keep the number.
    """
    stem = name.lower().rpartition("_")[0] or name.lower()
    has_a_keys_stem = any(
        key.startswith(name.lower()) or key.rpartition("_")[0] == stem for key in keys
    )
    # A far-fetched guess, such as a shear stress for a tensile one, could be followed.
    if not (has_a_keys_stem or get_close_matches(name.lower(), keys, cutoff=0.8)):
        return InputError(f"unknown {kind} {name!r}: {otherwise or 'choose ' + ', '.join(keys)}.")
    error = unknown(kind, name, keys, otherwise)
    for key in keys.values():
        is_meant = str(error).endswith(f"did you mean {key.name}?")
        if is_meant and key.unit and not name.lower().endswith(key.name[key.name.rfind("_") :]):
            return InputError(
                f"{error} It is in {key.unit}: write any other unit after the number."
            )
    return error
