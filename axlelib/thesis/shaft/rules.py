"""How each result of a shaft depends on its inputs, and on the results before it."""

from collections.abc import Mapping
from typing import Any

from axlelib.shaft.mechanics.drive import torque_from
from axlelib.shaft.mechanics.formulas import GOODMAN, LINES_TO_FRACTURE
from axlelib.shaft.mechanics.parts import Notch, Step
from axlelib.shaft.mechanics.stresses import FATIGUE, NOTCH
from axlelib.shaft.quantities import SHAFT_KEYS, SHAFT_PRINTABLE
from axlelib.thesis.problem import Paper, defaults_of
from axlelib.thesis.shaft import checks, statics, strength
from axlelib.thesis.working import Rules, Working

RULES = Rules(statics.RULES | strength.RULES | checks.RULES)
_ABOUT_A_TORQUE = {"given_torque_nmm", "torque_nmm", "power_kw", "speed_rpm", "design_power_kw"}
_ABOUT_BENDING = {"peak_moment_nmm", "bending_stress_mpa"}

# Any other result follows as its row in the table says, so a new one needs no rule here.
for _result in (result for result in SHAFT_PRINTABLE.values() if result.name not in RULES):
    if _result.formula:
        RULES.by_formula(_result.name, _result.formula)
    elif _result.found_at and not _result.name.startswith("support_"):  # Lists are spread out.
        checks.of_the_whole_shaft(RULES, _result.name)


def working_of(paper: Paper) -> Working:
    known = dict(paper.values)
    if "torque_nmm" in known:  # The file's own is the one before its correction factor.
        known["given_torque_nmm"] = known.pop("torque_nmm")
    if "endurance_limit_mpa" in known:
        known["given_endurance_limit_mpa"] = known["endurance_limit_mpa"]
    notches = [part for part in paper.parts if isinstance(part, Notch)]
    groups = {
        "parts": [part for part in paper.parts if not isinstance(part, Notch | Step)],
        "steps": [part for part in paper.parts if isinstance(part, Step)],
        "notches": notches,
    }
    known |= {name: parts for name, parts in groups.items() if parts}
    defaults = defaults_of(SHAFT_KEYS) | {notch.kind: True for notch in notches if notch.kind}
    defaults |= _kind_of_problem(known, {*paper.printed})
    mentioned = {*known, *paper.printed}
    if defaults["has_a_driving_force"]:
        mentioned.add("torque_nmm")
    return Working(RULES, known, defaults | _loads_that_are_meant(known, mentioned))


def _kind_of_problem(known: Mapping[str, Any], printed: set[str]) -> dict[str, Any]:
    """The facts by which the rules are chosen. No input is taken as used because of them."""
    checks = known.get("checks", ())
    return {
        "has_steps": "steps" in known,
        "has_a_driving_force": "power_kw" not in known
        and any(map(torque_from, known.get("parts", ()))),
        "own_correction": known.get("correction_factor", 1),
        "seeks_the_torque": "torque_nmm" in printed and "torsional_stress_mpa" in known,
        "seeks_the_moment": "peak_moment_nmm" in printed and "bending_stress_mpa" in known,
        "lists_its_checks": "checks" in known,
        "checks_notches": NOTCH in checks,
        "checks_fatigue": FATIGUE in checks or "fatigue_safety_factor" in printed,
        "torque_varies": known.get("torque_ratio", 1) < 1,
        "ends_at_yield": known.get("fatigue_line", GOODMAN) not in LINES_TO_FRACTURE,
        "has_allowable_stress": "allowable_stress_mpa" in known,
        "has_a_normal_limit": "allowable_normal_mpa" in known,
        "has_a_rule": "allowable_rule" in known,
        "has_own_allowable_shear": bool(
            known.keys() & {"allowable_shear_mpa", "allowable_rule", "sf1"}
        ),
    }


def _loads_that_are_meant(known: Mapping[str, Any], mentioned: set[str]) -> dict[str, Any]:
    """Whether the shaft is laid out, and a zero for a load if the file mentions only the other."""
    has_torque = bool(mentioned & _ABOUT_A_TORQUE)
    has_parts = ("parts" in known or "steps" in known) and "peak_moment_nmm" not in known
    has_layout = has_parts and ("length_mm" in known or not has_torque)
    meant: dict[str, Any] = {"has_layout": has_layout}
    has_bending = has_parts or mentioned & _ABOUT_BENDING
    if has_bending and not (has_torque or "torsional_stress_mpa" in mentioned):
        meant["torsional_stress_mpa" if "bending_stress_mpa" in known else "torque_nmm"] = 0.0
    is_bent = has_layout or mentioned & _ABOUT_BENDING
    if (has_torque or "torsional_stress_mpa" in known) and not is_bent:
        meant["bending_stress_mpa" if "torsional_stress_mpa" in known else "peak_moment_nmm"] = 0.0
    return meant
