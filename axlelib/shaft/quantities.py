"""The table of a shaft's quantities: each input, each result and each check.

A name means the same in a file, in `--set`, in `solve --json` and in the arguments of a formula.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from axlelib.inputs.engineering_tables import next_standard_mm
from axlelib.inputs.parameters import PARAMETERS, Parameter
from axlelib.inputs.results import Result, by_name
from axlelib.language import _
from axlelib.mechanics.fatigue import MACHINED, SURFACES
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import (
    ALLOWABLE_RULES,
    EQUIVALENT_STEADY,
    FATIGUE_LINES,
    GOODMAN,
    LINES_TO_FRACTURE,
    MAX_SHEAR,
    METHODS,
    SULARSO,
)
from axlelib.shaft.mechanics.notches import KINDS_OF_NOTCH
from axlelib.shaft.mechanics.shaft import SolvedShaft
from axlelib.shaft.mechanics.stresses import (
    CHECK_NAMES,
    DEFLECTION,
    FATIGUE,
    NOTCH,
    STRENGTH,
    TWIST,
)

MOST_PARTS = 100
PAIRS = "supports_mm", "hub_bearings_mm"
SULARSOS_STRENGTH = r"\sigma_B"  # his symbol for the tensile strength
_LONGEST_MM, _THICKEST_MM, _GREATEST_N = 10_000, 1000, 1e6


@dataclass(frozen=True)
class Input(Parameter):
    """An input may be left out, unless it has a default."""

    symbol: str = ""
    applies: Callable[[SolvedShaft], object] | None = None  # if it does not always

    def __post_init__(self) -> None:
        object.__setattr__(self, "optional", self.default is None)


def _as_for_a_vehicle(name: str, **differences: Any) -> Input:
    return Input(**{**vars(PARAMETERS[name]), "symbol": PARAMETERS[name].symbol, **differences})


def _if(*conditions: str, check: str = "") -> Callable[[SolvedShaft], bool]:
    """An input applies if each of these attributes of the shaft is true, and the check is asked."""
    return lambda shaft: (
        all(getattr(shaft, name) for name in conditions) and (not check or shaft.asks_for(check))
    )


def _finds_the_allowable(shaft: SolvedShaft) -> bool:
    return bool(shaft.shear_allowed_mpa) and not shaft.allowable_shear_mpa


def _uses_marin(shaft: SolvedShaft) -> bool:
    return shaft.has_fatigue and not shaft.endurance_limit_mpa


def _needs_the_yield_strength(shaft: SolvedShaft) -> bool:
    return shaft.asks_for(STRENGTH) or _finds_the_allowable(shaft) or shaft.has_fatigue


def _needs_the_tensile_strength(shaft: SolvedShaft) -> bool:
    by_rule = _finds_the_allowable(shaft) and (shaft.method == SULARSO or shaft.allowable_rule)
    for_the_line = shaft.has_a_mean_stress and shaft.fatigue_line in LINES_TO_FRACTURE
    has_a_radius = shaft.steps or any(notch.kind or notch.fillet_mm for notch in shaft.notches)
    return bool(
        by_rule or _uses_marin(shaft) or (shaft.has_fatigue and (for_the_line or has_a_radius))
    )


def _needs_a_target(shaft: SolvedShaft) -> bool:
    by_yield = _finds_the_allowable(shaft) and not (shaft.method == SULARSO or shaft.allowable_rule)
    return by_yield or (shaft.has_fatigue and not shaft.fatigue_target_safety_factor)


def _has_steady_torques(shaft: SolvedShaft) -> bool:
    return shaft.has_fatigue and shaft.twists and shaft.fatigue_line == EQUIVALENT_STEADY


def _is_sularsos_torsion(shaft: SolvedShaft) -> bool:
    return shaft.method == SULARSO and not shaft.bends


# fmt: off
_INPUTS = (
    Input("checks", "Checks to make", choices=CHECK_NAMES),
    Input("length_mm", "Length", "mm", 1, _LONGEST_MM, symbol="l", least_likely=10),
    Input("supports_mm", "Supports, from the left end", "mm", 0, _LONGEST_MM, symbol="A, B",
          applies=_if("planes")),
    Input("hub_bearings_mm", "Hub's bearings, from the left end", "mm", 0, _LONGEST_MM,
          symbol="C, D"),
    Input("diameter_mm", "Diameter", "mm", 1, _THICKEST_MM, symbol="d"),
    Input("inner_diameter_mm", "Bore", "mm", 0, _THICKEST_MM, default=0.0, symbol="d_i"),
    Input("bore_ratio", "Bore over the outer diameter", "", 0, 0.99, symbol="k"),
    Input("torque_nmm", "Torque", "N.mm", 0, 1e10, symbol="T_0"),
    Input("power_kw", "Power", "kW", 0.001, 100_000, symbol="P"),
    Input("speed_rpm", "Speed", "rpm", 0.1, 100_000, symbol="n", least_likely=10,
          applies=_if("power_kw")),
    _as_for_a_vehicle("correction_factor", default=1.0, applies=_if("design_torque_nmm")),
    Input("peak_moment_nmm", "Bending moment", "N.mm", 0, 1e10, symbol="M"),
    Input("method", "Method", default=MAX_SHEAR, choices=METHODS),
    Input("km", "Shock factor in bending", "", 1, 10, default=1.0, symbol="K_m",
          applies=_if("bends", "has_static_stresses")),
    Input("kt", "Shock factor in torsion", "", 1, 10, default=1.0, symbol="K_t",
          applies=_if("twists", "has_static_stresses")),
    _as_for_a_vehicle("material"),
    _as_for_a_vehicle("yield_strength_mpa", applies=_needs_the_yield_strength),
    _as_for_a_vehicle("tensile_strength_mpa", applies=_needs_the_tensile_strength),
    Input("allowable_shear_mpa", "Allowable shear stress", "MPa", 1, 999, symbol=r"\tau_a",
          applies=_if("judges_a_stress")),
    Input("allowable_normal_mpa", "Allowable normal stress", "MPa", 1, 2000,
          symbol=r"\sigma_{1a}", applies=_if("judges_a_stress")),
    Input("allowable_rule", "Rule for the allowable", choices=ALLOWABLE_RULES,
          applies=_if("judges_a_stress")),
    _as_for_a_vehicle("target_safety_factor", low=1, symbol=r"\mathrm{FS}^*",
                      applies=_needs_a_target),
    _as_for_a_vehicle("sf1", applies=_finds_the_allowable),
    _as_for_a_vehicle("sf2", applies=_if("judges_a_stress")),
    _as_for_a_vehicle("cb", default=1.0, applies=_is_sularsos_torsion),
    Input("endurance_limit_mpa", "Endurance limit", "MPa", 5, 2000, symbol="S_e",
          applies=_if("has_fatigue")),
    Input("surface", "Surface", default=MACHINED, choices=(*SURFACES,), applies=_uses_marin),
    Input("reliability_percent", "Reliability", "%", 50, 99.9999, default=99.0,
          applies=_uses_marin),
    Input("bending_ratio", "Least moment over the greatest", "", -1, 1, symbol="R_M",
          applies=_if("has_fatigue", "bends")),
    Input("torque_ratio", "Least torque over the greatest", "", -1, 1, default=1.0, symbol="R_T",
          applies=_if("has_fatigue", "twists")),
    Input("fatigue_line", "Line of fatigue", default=GOODMAN, choices=FATIGUE_LINES,
          applies=_if("has_fatigue")),
    Input("fatigue_target_safety_factor", "Target safety factor against fatigue", "", 1, 100,
          symbol="n_f^*", applies=_if("has_fatigue")),
    Input("torsion_endurance_ratio", "Endurance limit in torsion over that in bending", "", 0.1, 1,
          applies=_has_steady_torques),
    _as_for_a_vehicle("elastic_modulus_gpa", applies=_if("planes", check=DEFLECTION)),
    Input("shear_modulus_gpa", "Shear modulus", "GPa", 5, 999, default=80.0, symbol="G",
          applies=_if("twists", check=TWIST)),
    Input("max_twist_deg", "Limit on the twist", "deg", 0.0001, 90,
          applies=_if("twists", check=TWIST)),
    Input("max_twist_deg_per_m", "Limit on the twist in a metre", "deg/m", 0.0001, 90,
          applies=_if("twists", check=TWIST)),
    Input("max_slope_rad", "Limit on the slope at a support", "rad", 0.00001, 0.5,
          applies=_if("bends", check=DEFLECTION)),
    Input("max_deflection_mm", "Limit on the deflection", "mm", 0.0001, 100,
          applies=_if("bends", check=DEFLECTION)),
    _as_for_a_vehicle("gravity_m_s2"),
)
# fmt: on
SHAFT_KEYS = {key.name: key for key in _INPUTS}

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
        Parameter("friction", "Coefficient of friction", "", 0.01, 2),
        Parameter("wrap_deg", "Angle of wrap", "deg", 10, 720),
        Parameter("groove_deg", "Angle of the groove", "deg", 10, 180),
        Parameter("tight_side_n", "Tension in the tight side", "N", 0.001, _GREATEST_N),
        Parameter("slack_side_n", "Tension in the slack side", "N", 0.001, _GREATEST_N),
        Parameter("tangential_force_n", "Tangential force", "N", 0.001, _GREATEST_N),
        Parameter("kind", "Kind of notch", choices=KINDS_OF_NOTCH),
        Parameter("fillet_mm", "Radius of the fillet", "mm", 0.01, 200),
        Parameter("bearing_seat_mm", "Diameter of the bearing seat", "mm", 1, _THICKEST_MM),
        Parameter("k_bending", "Stress concentration in bending", "", 1, 10),
        Parameter("k_torsion", "Stress concentration in torsion", "", 1, 10),
    )
}
# A step's diameter is the shaft's own, and so has narrower limits than a pulley's.
STEP_DIAMETER = replace(PART_KEYS["diameter_mm"], high=_THICKEST_MM, least_likely=0)


def _audited(name: str, label: str, unit: str = "", symbol: str = "", **how: Any) -> Result:
    """A result that a paper may print, but that `solve` does not."""
    return Result(name, label, unit, symbol, is_solved=False, **how)


def _on_the_way(name: str, unit: str, symbol: str, found_at: str = "") -> Result:
    """A quantity that only a formula names."""
    return Result(name, "", unit, symbol, is_solved=False, found_at=found_at)


# They are in the order in which a calculation finds them, and a [printed] table may have any that
# has a label. A section is the most stressed one, unless a step says which.
# fmt: off
SHAFT_RESULTS = by_name(
    _on_the_way("given_torque_nmm", "N.mm", "T_0", "shaft.given_torque_nmm"),
    _audited("design_power_kw", "Design power", "kW", "P_d", formula=formulas.design_power),
    Result("torque_nmm", "Design torque", "N.mm", "T", found_at="shaft.design_torque_nmm"),
    _audited("tangential_force_n", "Tangential force", "N"),
    _audited("radial_force_n", "Radial force", "N"),
    _audited("slack_side_n", "Tension in the slack side", "N", "S_2"),
    _audited("tight_side_n", "Tension in the tight side", "N", "S_1"),
    _audited("belt_pull_n", "Pull of the belt", "N"),
    _audited("chain_pull_n", "Pull of the chain", "N"),
    _audited("total_load_n", "Sum of the vertical loads", "N"),
    Result("support_reactions_n", "Support reactions", "N", found_at="shaft.support_reactions_n"),
    _audited("left_vertical_reaction_n", "Left reaction, vertical", "N"),
    _audited("right_vertical_reaction_n", "Right reaction, vertical", "N"),
    _audited("left_horizontal_reaction_n", "Left reaction, horizontal", "N"),
    _audited("right_horizontal_reaction_n", "Right reaction, horizontal", "N"),
    _audited("left_reaction_n", "Left reaction", "N"),
    _audited("right_reaction_n", "Right reaction", "N"),
    _audited("peak_shear_n", "Peak shear", "N"),
    _audited("vertical_moment_nmm", "Moment in the vertical plane", "N.mm", "M_v"),
    _audited("horizontal_moment_nmm", "Moment in the horizontal plane", "N.mm", "M_h"),
    Result("peak_moment_nmm", "Peak moment", "N.mm", "M", found_at="shaft.most_bent.moment_nmm"),
    Result("peak_moment_position_mm", "Position of the peak moment", "mm",
           found_at="shaft.peak_moment_position_mm"),
    Result("worst_section_mm", "Position of the most stressed section", "mm",
           found_at="shaft.most_stressed.at_mm"),
    _on_the_way("section_moment_nmm", "N.mm", "M", "section.moment_nmm"),
    _on_the_way("section_torque_nmm", "N.mm", "T", "section.torque_nmm"),
    _on_the_way("section_diameter_mm", "mm", "d", "section.diameter_mm"),
    Result("equivalent_torque_nmm", "Equivalent torque", "N.mm", "T_e",
           formula=formulas.equivalent_torque),
    _audited("equivalent_moment_nmm", "Equivalent moment", "N.mm", "M_e",
             formula=formulas.equivalent_moment),
    _on_the_way("von_mises_moment_nmm", "N.mm", "M'")._replace(formula=formulas.equivalent_torque),
    _audited("allowable_stress_mpa", "Allowable stress", "MPa", r"\sigma_a"),
    Result("allowable_shear_mpa", "Allowable shear stress", "MPa", r"\tau_a",
           found_at="shaft.shear_allowed_mpa"),
    _on_the_way("design_allowable_mpa", "MPa", r"\tau_a", "shaft.allowable_mpa"),
    _on_the_way("von_mises_allowable_mpa", "MPa", r"\sigma'_a", "shaft.von_mises_allowable_mpa"),
    _on_the_way("sizing_torque_nmm", "N.mm", "T_e"),
    _on_the_way("shear_diameter_mm", "mm", r"d_\tau"),
    _on_the_way("sizing_moment_nmm", "N.mm", "M_e"),
    _on_the_way("normal_diameter_mm", "mm", r"d_\sigma"),
    Result("required_diameter_mm", "Diameter for strength", "mm", "d_s",
           found_at="shaft.required_diameter_mm"),
    Result("standard_diameter_mm", "Next standard diameter", "mm", formula=next_standard_mm),
    _audited("shoulder_fillet_mm", "Fillet of the shoulder", "mm"),
    _audited("key_width_mm", "Key width", "mm"),
    _audited("key_height_mm", "Key height", "mm"),
    _audited("keyway_fillet_mm", "Fillet of the keyway", "mm"),
    _audited("alpha", "Stress concentration at the keyway", "", r"\alpha"),
    _audited("beta", "Stress concentration at the shoulder", "", r"\beta"),
    _on_the_way("notch_factor", "", r"\max(\alpha, \beta)"),
    Result("bending_stress_mpa", "Bending stress", "MPa", r"\sigma",
           formula=formulas.bending_stress),
    Result("torsional_stress_mpa", "Stress from the torque alone", "MPa", r"\tau_0",
           formula=formulas.torsional_stress),
    Result("shear_stress_mpa", "Design shear stress", "MPa", r"\tau",
           formula=formulas.shear_stress),
    Result("normal_stress_mpa", "Greatest normal stress", "MPa", r"\sigma_1",
           found_at="shaft.normal_stress_mpa"),
    _audited("von_mises_stress_mpa", "Von Mises stress", "MPa", r"\sigma'",
             formula=formulas.von_mises_stress),
    _audited("corrected_allowable_mpa", "Corrected allowable stress", "MPa", r"\tau_a'"),
    _audited("corrected_working_mpa", "Corrected working stress", "MPa", r"\tau'"),
    Result("safety_factor", "Safety factor", "", r"\mathrm{FS}", found_at="shaft.safety_factor"),
    Result("endurance_limit_mpa", "Endurance limit", "MPa", "S_e",
           found_at="shaft.worst_fatigue.endurance.limit_mpa"),
    Result("fatigue_safety_factor", "Safety factor against fatigue", "", "n_f",
           found_at="shaft.worst_fatigue.safety_factor"),
    _on_the_way("shear_modulus_mpa", "MPa", "G", "shaft.shear_modulus_mpa"),
    Result("twist_deg", "Twist", "deg", r"\theta", found_at="shaft.twist.degrees"),
    Result("twist_deg_per_m", "Twist in a metre", "deg/m", r"\theta_{\mathrm{m}}",
           found_at="shaft.twist_deg_per_m"),
    Result("support_slopes_rad", "Slopes at the supports", "rad",
           found_at="shaft.support_slopes_rad"),
    _audited("left_slope_rad", "Slope at the left support", "rad"),
    _audited("right_slope_rad", "Slope at the right support", "rad"),
    _on_the_way("greater_slope_rad", "rad", ""),
    Result("peak_deflection_mm", "Peak deflection", "mm", r"\delta",
           found_at="shaft.peak_deflection.value"),
    Result("peak_deflection_position_mm", "Position of the peak deflection", "mm",
           found_at="shaft.peak_deflection.at"),
    Result("diameter_for_all_checks_mm", "Diameter for every check", "mm",
           found_at="shaft.diameter_for_all_checks_mm"),
    Result("governing_check", "Check that governs", found_at="shaft.governing_check.name"),
    Result("governing_section_mm", "Position where it governs", "mm",
           found_at="shaft.governing_check.at_mm"),
    _audited("meets_target", "Verdict on the paper's checks"),
    Result("is_safe", "Passes every check", found_at="shaft.is_safe"),
)
# fmt: on
SHAFT_PRINTABLE = {name: result for name, result in SHAFT_RESULTS.items() if result.label}


class CheckRow(NamedTuple):
    label: str
    asked_as: str  # in `checks`
    result: str  # that it judges
    limit: str = ""  # the input that it is judged against, if the user gives that


CHECKS = {
    "strength": CheckRow("strength", STRENGTH, "shear_stress_mpa"),
    "yield": CheckRow("yield", STRENGTH, "shear_stress_mpa"),
    "notch": CheckRow("the check of notches", NOTCH, "shear_stress_mpa"),
    "fatigue": CheckRow("fatigue", FATIGUE, "fatigue_safety_factor"),
    "twist": CheckRow("twist", TWIST, "twist_deg", "max_twist_deg"),
    "twist_per_metre": CheckRow("twist per metre", TWIST, "twist_deg_per_m", "max_twist_deg_per_m"),
    "slope": CheckRow("slope", DEFLECTION, "greater_slope_rad", "max_slope_rad"),
    "deflection": CheckRow("deflection", DEFLECTION, "peak_deflection_mm", "max_deflection_mm"),
}


def check_name(name: str) -> str:
    return _(CHECKS[name].label)
