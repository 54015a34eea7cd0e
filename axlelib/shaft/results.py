"""A shaft's results, under the names of `solve --json` and of a [printed] table."""

from collections.abc import Iterable
from typing import Any

from axlelib.inputs.engineering_tables import standard_diameters_mm
from axlelib.inputs.results import spread_out, with_known_keys
from axlelib.language import _
from axlelib.mechanics.solution import NOISE
from axlelib.shaft.mechanics.planes import PLANES
from axlelib.shaft.quantities import SHAFT_KEYS
from axlelib.shaft.shaft import Shaft

# The label and the unit of each.
SHAFT_RESULTS = {
    "torque_nmm": ("Design torque", "N.mm"),
    "support_reactions_n": ("Support reactions", "N"),
    "peak_moment_nmm": ("Peak moment", "N.mm"),
    "peak_moment_position_mm": ("Position of the peak moment", "mm"),
    "worst_section_mm": ("Position of the most stressed section", "mm"),
    "bending_stress_mpa": ("Bending stress", "MPa"),
    "torsional_stress_mpa": ("Stress from the torque alone", "MPa"),
    "equivalent_torque_nmm": ("Equivalent torque", "N.mm"),
    "shear_stress_mpa": ("Design shear stress", "MPa"),
    "allowable_shear_mpa": ("Allowable shear stress", "MPa"),
    "safety_factor": ("Safety factor", ""),
    "required_diameter_mm": ("Diameter for strength", "mm"),
    "standard_diameter_mm": ("Next standard diameter", "mm"),
    "endurance_limit_mpa": ("Endurance limit", "MPa"),
    "fatigue_safety_factor": ("Safety factor against fatigue", ""),
    "twist_deg": ("Twist", "deg"),
    "twist_deg_per_m": ("Twist in a metre", "deg/m"),
    "support_slopes_rad": ("Slopes at the supports", "rad"),
    "peak_deflection_mm": ("Peak deflection", "mm"),
    "peak_deflection_position_mm": ("Position of the peak deflection", "mm"),
    "diameter_for_all_checks_mm": ("Diameter for every check", "mm"),
    "governing_check": ("Check that governs", ""),
    "governing_section_mm": ("Position where it governs", "mm"),
    "is_safe": ("Passes every check", ""),
}
_ALSO_PRINTED = {
    "design_power_kw": ("Design power", "kW"),
    "tangential_force_n": ("Tangential force", "N"),
    "radial_force_n": ("Radial force", "N"),
    "slack_side_n": ("Tension in the slack side", "N"),
    "tight_side_n": ("Tension in the tight side", "N"),
    "belt_pull_n": ("Pull of the belt", "N"),
    "chain_pull_n": ("Pull of the chain", "N"),
    "total_load_n": ("Sum of the vertical loads", "N"),
    "left_vertical_reaction_n": ("Left reaction, vertical", "N"),
    "right_vertical_reaction_n": ("Right reaction, vertical", "N"),
    "left_horizontal_reaction_n": ("Left reaction, horizontal", "N"),
    "right_horizontal_reaction_n": ("Right reaction, horizontal", "N"),
    "left_reaction_n": ("Left reaction", "N"),
    "right_reaction_n": ("Right reaction", "N"),
    "peak_shear_n": ("Peak shear", "N"),
    "vertical_moment_nmm": ("Moment in the vertical plane", "N.mm"),
    "horizontal_moment_nmm": ("Moment in the horizontal plane", "N.mm"),
    "equivalent_moment_nmm": ("Equivalent moment", "N.mm"),
    "allowable_stress_mpa": ("Allowable stress", "MPa"),
    "von_mises_stress_mpa": ("Von Mises stress", "MPa"),
    "shoulder_fillet_mm": ("Fillet of the shoulder", "mm"),
    "key_width_mm": ("Key width", "mm"),
    "key_height_mm": ("Key height", "mm"),
    "keyway_fillet_mm": ("Fillet of the keyway", "mm"),
    "alpha": ("Stress concentration at the keyway", ""),
    "beta": ("Stress concentration at the shoulder", ""),
    "corrected_allowable_mpa": ("Corrected allowable stress", "MPa"),
    "corrected_working_mpa": ("Corrected working stress", "MPa"),
    "left_slope_rad": ("Slope at the left support", "rad"),
    "right_slope_rad": ("Slope at the right support", "rad"),
    "meets_target": ("Verdict on the paper's checks", ""),
}
_IN_ORDER = """
    design_power_kw torque_nmm tangential_force_n radial_force_n slack_side_n tight_side_n
    belt_pull_n chain_pull_n total_load_n support_reactions_n left_vertical_reaction_n
    right_vertical_reaction_n left_horizontal_reaction_n right_horizontal_reaction_n
    left_reaction_n right_reaction_n peak_shear_n vertical_moment_nmm horizontal_moment_nmm
    peak_moment_nmm peak_moment_position_mm worst_section_mm equivalent_torque_nmm
    equivalent_moment_nmm allowable_stress_mpa allowable_shear_mpa
    required_diameter_mm standard_diameter_mm
    shoulder_fillet_mm key_width_mm key_height_mm keyway_fillet_mm alpha beta bending_stress_mpa
    torsional_stress_mpa shear_stress_mpa von_mises_stress_mpa corrected_allowable_mpa
    corrected_working_mpa safety_factor endurance_limit_mpa fatigue_safety_factor twist_deg
    twist_deg_per_m support_slopes_rad left_slope_rad right_slope_rad peak_deflection_mm
    peak_deflection_position_mm diameter_for_all_checks_mm governing_check governing_section_mm
    meets_target is_safe
"""
# The keys of a [printed] table, in the order in which a calculation finds them.
SHAFT_PRINTABLE = {key: (SHAFT_RESULTS | _ALSO_PRINTED)[key] for key in _IN_ORDER.split()}


def checked_shaft_table(table: object) -> dict[str, object]:
    """A [printed] table whose keys are all known, with a key of its own for each item of a list."""
    printed = with_known_keys(table, SHAFT_PRINTABLE, SHAFT_KEYS)
    key, sides = "support_reactions_n", ("left", "right")
    names, typed = [f"{side}_reaction_n" for side in sides], printed.get(key)
    if isinstance(typed, list) and any(isinstance(pair, list) for pair in typed):
        names = [f"{side}_{plane}_reaction_n" for side in sides for plane in PLANES]
        is_in_pairs = all(isinstance(pair, list) and len(pair) == 2 for pair in typed)
        printed[key] = [force for pair in typed for force in pair] if is_in_pairs else []
    printed = spread_out(printed, key, names, '["150 N", "50 N"], or [[120, 90], [40, 30]]')
    slopes = [f"{side}_slope_rad" for side in sides]
    return spread_out(printed, "support_slopes_rad", slopes, "[0.0018, 0.0036]")


def check_name(name: str) -> str:
    names = {
        "strength": _("strength"),
        "yield": _("yield"),
        "notch": _("Sularso's notch check"),
        "fatigue": _("fatigue"),
        "twist": _("twist"),
        "twist_per_metre": _("twist in a metre"),
        "slope": _("slope"),
        "deflection": _("deflection"),
    }
    return names[name]


def next_standard_mm(diameter_mm: float | None) -> float | None:
    """The first standard size that is not thinner, if the table goes so far."""
    sizes: Iterable[float] = standard_diameters_mm() if diameter_mm else ()
    return next((size for size in sizes if size >= (diameter_mm or 0) * (1 - NOISE)), None)


def shaft_results(shaft: Shaft) -> dict[str, Any]:
    """Each result by its name. One that the inputs do not determine is None."""
    results: dict[str, Any] = dict.fromkeys(SHAFT_RESULTS)
    section = shaft.most_stressed
    results |= {
        "torque_nmm": shaft.design_torque_nmm,
        "peak_moment_nmm": shaft.most_bent.moment_nmm,
        "peak_moment_position_mm": shaft.most_bent.at_mm if shaft.bends else None,
        "worst_section_mm": section.at_mm,
        "equivalent_torque_nmm": shaft.equivalent_torque_at(section),
        "shear_stress_mpa": shaft.shear_stress_mpa,
        "allowable_shear_mpa": shaft.allowable_mpa,
        "safety_factor": shaft.safety_factor,
        "required_diameter_mm": shaft.required_diameter_mm,
        "standard_diameter_mm": next_standard_mm(shaft.required_diameter_mm),
        "support_slopes_rad": shaft.support_slopes_rad,
        "diameter_for_all_checks_mm": shaft.diameter_for_all_checks_mm,
        "is_safe": shaft.is_safe,
    }
    if shaft.planes:
        by_plane = [plane.beam.reactions for plane in shaft.planes.values()]
        pairs = zip(*by_plane, strict=True)
        results["support_reactions_n"] = [[up.force + 0.0, back.force + 0.0] for up, back in pairs]
    if shaft.diameter_mm:
        results["bending_stress_mpa"] = shaft.bending_stress_at(section)
        results["torsional_stress_mpa"] = shaft.torsional_stress_at(section)
        results["twist_deg_per_m"] = shaft.twist_deg_per_m_at(shaft.most_twisted)
    if cycle := shaft.worst_fatigue:
        results["endurance_limit_mpa"] = cycle.endurance.limit_mpa
        results["fatigue_safety_factor"] = cycle.safety_factor
    if shaft.twist:
        results["twist_deg"] = float(shaft.twist.degrees)
    if peak := shaft.peak_deflection:
        results |= {"peak_deflection_mm": peak.value, "peak_deflection_position_mm": peak.at}
    if check := shaft.governing_check:
        results |= {"governing_check": check.name, "governing_section_mm": check.at_mm}
    return results
