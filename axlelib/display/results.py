"""What the results are called."""

from axlelib.language import _

# The label and unit of each, by its name in `solve --json`.
RESULTS = {
    "front_wheel_load_n": ("Front wheel load", "N"),
    "rear_wheel_load_n": ("Rear wheel load", "N"),
    "axle_load_n": ("Load on the axle", "N"),
    "support_reactions_n": ("Support reactions", "N"),
    "peak_shear_n": ("Peak shear", "N"),
    "peak_moment_nmm": ("Peak moment", "N.mm"),
    "peak_moment_position_mm": ("Position of the peak moment", "mm"),
    "bending_stress_mpa": ("Bending stress", "MPa"),
    "safety_factor": ("Safety factor", ""),
    "target_safety_factor": ("Target safety factor", ""),
    "required_diameter_mm": ("Diameter for the target", "mm"),
    "max_passenger_mass_kg": ("Heaviest passenger for the target", "kg"),
    "braking_safety_factor": ("Safety factor in braking", ""),
    "bump_safety_factor": ("Safety factor at a bump", ""),
    "fatigue_safety_factor": ("Safety factor against fatigue", ""),
}

LOAD_CASES = {"parked": "Parked", "braking": "Braking", "bump": "Bump", "fatigue": "Fatigue"}


def model_names() -> tuple[str, str, str]:
    return _("Bare beam"), _("Clamped ends"), _("Spread supports")
