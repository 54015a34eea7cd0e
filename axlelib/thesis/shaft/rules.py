"""How each result of a shaft depends on its inputs, and on the results before it."""

from typing import TYPE_CHECKING, Any

from axlelib.shaft.mechanics.parts import Notch, Step
from axlelib.shaft.quantities import SHAFT_KEYS
from axlelib.thesis.shaft import checks, statics, strength
from axlelib.thesis.working import Rules, Working

if TYPE_CHECKING:
    from axlelib.thesis.file import Thesis

RULES = Rules(statics.RULES | strength.RULES | checks.RULES)


def working_of(thesis: "Thesis") -> Working:
    """The file's own torque is the one before its correction factor, so it gets another name."""
    known = {"given_torque_nmm" if k == "torque_nmm" else k: v for k, v in thesis.values.items()}
    notches = [part for part in thesis.parts if isinstance(part, Notch)]
    groups = {
        "parts": [part for part in thesis.parts if not isinstance(part, Notch | Step)],
        "steps": [part for part in thesis.parts if isinstance(part, Step)],
        "notches": notches,
    }
    known |= {name: parts for name, parts in groups.items() if parts}
    defaults: dict[str, Any] = {
        n: k.default for n, k in SHAFT_KEYS.items() if k.default is not None
    }
    defaults |= {notch.kind: True for notch in notches if notch.kind}
    defaults["checks_fatigue"] = "fatigue_safety_factor" in thesis.printed

    said = {*known, *thesis.printed}
    has_torque = bool(
        said & {"given_torque_nmm", "torque_nmm", "power_kw", "speed_rpm", "design_power_kw"}
    )
    has_parts = bool(groups["parts"] or groups["steps"]) and "peak_moment_nmm" not in known
    defaults["has_layout"] = has_parts and ("length_mm" in known or not has_torque)
    has_bending = has_parts or bool(said & {"peak_moment_nmm", "bending_stress_mpa"})
    # A load that the file never mentions is zero, as long as the file has the other.
    if has_bending and not (has_torque or "torsional_stress_mpa" in said):
        is_a_stress = "bending_stress_mpa" in known
        defaults["torsional_stress_mpa" if is_a_stress else "torque_nmm"] = 0.0
    is_bent = defaults["has_layout"] or bool(said & {"peak_moment_nmm", "bending_stress_mpa"})
    if (has_torque or "torsional_stress_mpa" in known) and not is_bent:
        is_a_stress = "torsional_stress_mpa" in known
        defaults["bending_stress_mpa" if is_a_stress else "peak_moment_nmm"] = 0.0
    defaults["has_allowable_stress"] = "allowable_stress_mpa" in known
    defaults["has_own_allowable_shear"] = "allowable_shear_mpa" in known or "sf1" in known
    return Working(RULES, known, defaults)
