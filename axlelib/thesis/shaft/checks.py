"""How a shaft's notches, fatigue, stiffness and verdict depend on the results before them."""

from collections.abc import Sequence
from math import inf
from typing import Any

from axlelib.checking.boxes import NO, YES
from axlelib.inputs.engineering_tables import standard_keys
from axlelib.mechanics import sularso
from axlelib.mechanics.fatigue import goodman
from axlelib.mechanics.solution import NOISE
from axlelib.shaft.mechanics.loading import SULARSO, Section
from axlelib.shaft.mechanics.notches import KEYSEAT, SHOULDER, TORSION, Concentration
from axlelib.shaft.mechanics.parts import Notch
from axlelib.shaft.mechanics.shaft import varied
from axlelib.shaft.results import shaft_results
from axlelib.shaft.shaft import Shaft
from axlelib.thesis.shaft.strength import TORSION_ALONE
from axlelib.thesis.working import Rules

RULES = Rules()
gives = RULES.gives
LIMITS = {
    "twist": ("twist_deg", "max_twist_deg"),
    "twist_per_metre": ("twist_deg_per_m", "max_twist_deg_per_m"),
    "slope": ("greater_slope_rad", "max_slope_rad"),
    "deflection": ("peak_deflection_mm", "max_deflection_mm"),
}


# The key and the notches


@gives("key")
def _key(section_diameter_mm: float) -> sularso.ShaftKey:
    for key in (key for key in standard_keys() if section_diameter_mm <= key.up_to):
        return key
    raise ValueError("our table of keys does not go so far: delete that line")


gives("key_width_mm")(lambda key: key.width)
gives("key_height_mm")(lambda key: key.height)
gives("keyway_fillet_mm")(lambda key: key.fillet)


@gives("notched")
def _notched(shaft: Shaft, notches: Sequence[Notch] = ()) -> Shaft:
    return varied(shaft, parts=[*shaft.parts, *notches], keys=standard_keys())


@gives("notch_section", needs=["notches", "diameter_mm"])
def _notch_section(notched: Shaft, **_needed: object) -> Section:
    def severity(section: Section) -> float:
        factors = [notch.factors[TORSION] for notch in section.notches]
        return max(factors, default=0) * notched.torsional_stress_at(section)

    return max(notched.sections, key=severity)


def _worst_of(kind: str, notched: Shaft) -> Concentration:
    alike = [one for s in notched.sections for one in s.notches if one.notch.kind == kind]
    if not alike:
        raise ValueError(f"the shaft carries nothing at its {kind}: check the notch's at_mm")
    return max(alike, key=lambda one: one.factors[TORSION])


gives("alpha", needs=[KEYSEAT, "diameter_mm"])(
    lambda notched, **_needed: _worst_of(KEYSEAT, notched).factors[TORSION]
)
gives("beta", needs=[SHOULDER, "diameter_mm"])(
    lambda notched, **_needed: _worst_of(SHOULDER, notched).factors[TORSION]
)


@gives("shoulder_fillet_mm", needs=[SHOULDER, "diameter_mm"])
def _shoulder_fillet(notched: Shaft, **_needed: object) -> float:
    found = _worst_of(SHOULDER, notched)
    if not (found.notch.fillet_mm or found.seat_mm):
        raise ValueError("nothing gives the height of the shoulder: add bearing_seat_mm")
    return found.notch.fillet_mm or ((found.seat_mm or 0) - found.diameter_mm) / 2


@gives("notch_factor")
def _notch_factor(notch_section: Section, alpha: float = 0, beta: float = 0) -> float:
    """A paper's own α or β stands in for ours, where the section has that kind of notch."""
    own = {KEYSEAT: alpha, SHOULDER: beta} if notch_section.at_mm is None else {}
    factors = [own.get(n.notch.kind or "") or n.factors[TORSION] for n in notch_section.notches]
    return max(factors, default=1.0)


gives("corrected_allowable_mpa", method=SULARSO)(
    lambda allowable_shear_mpa, sf2, notch_factor: sularso.corrected_allowable(
        allowable_shear_mpa, sf2, notch_factor
    )
)


@gives("corrected_working_mpa", has_layout=True)
def _at_the_notch(notched: Shaft, notch_section: Section, kt: float, cb: float) -> float:
    return notched.torsional_stress_at(notch_section) * cb * kt


gives("corrected_working_mpa", has_layout=False)(
    lambda torsional_stress_mpa, cb, kt: torsional_stress_mpa * cb * kt
)


# Fatigue and stiffness

gives("ultimate_mpa")(lambda tensile_strength_mpa: tensile_strength_mpa)
gives("ultimate_mpa")(lambda yield_strength_mpa: yield_strength_mpa)


@gives("cycled", needs=["diameter_mm"], is_bent=True)
def _cycled(
    notched: Shaft, ultimate_mpa: float, target_safety_factor: float, **_needed: object
) -> Shaft:
    return varied(
        notched, tensile_strength_mpa=ultimate_mpa, target_safety_factor=target_safety_factor
    )


gives("cycle")(lambda cycled: cycled.worst_fatigue)
gives("is_bent")(lambda peak_moment_nmm: peak_moment_nmm > 0)
gives("endurance_limit_mpa")(lambda cycle: cycle.endurance.limit_mpa)
gives("fatigue_safety_factor")(
    lambda cycle, endurance_limit_mpa, ultimate_mpa: goodman(
        cycle.amplitude_mpa, cycle.mean_mpa, endurance_limit_mpa, ultimate_mpa
    )
)
gives("twisted", needs=["diameter_mm"])(
    lambda shaft, shear_modulus_gpa, **_needed: varied(shaft, shear_modulus_gpa=shear_modulus_gpa)
)
gives("twist_deg")(lambda twisted, length_mm: twisted.twist.degrees)
gives("twist_deg_per_m")(lambda twisted: twisted.twist_deg_per_m_at(twisted.most_twisted))
gives("bent", needs=["diameter_mm", "planes"])(
    lambda shaft, elastic_modulus_gpa, **_needed: varied(
        shaft, elastic_modulus_gpa=elastic_modulus_gpa
    )
)
gives("greater_slope_rad")(
    lambda left_slope_rad, right_slope_rad: max(left_slope_rad, right_slope_rad)
)
gives("peak_deflection_mm")(lambda bent: bent.peak_deflection.value)
gives("peak_deflection_position_mm")(lambda bent: bent.peak_deflection.at)


# The verdict on the checks that the paper makes

gives("strength_margin")(
    lambda allowable_shear_mpa, shear_stress_mpa: allowable_shear_mpa / shear_stress_mpa
)
gives("strength_margin", is_sularsos=False)(
    lambda safety_factor, target_safety_factor: safety_factor / target_safety_factor
)
gives("notch_margin", loading=TORSION_ALONE)(
    lambda corrected_allowable_mpa, corrected_working_mpa: (
        corrected_allowable_mpa / corrected_working_mpa
    )
)
gives("fatigue_margin", checks_fatigue=True)(
    lambda fatigue_safety_factor, target_safety_factor: fatigue_safety_factor / target_safety_factor
)


def _against_a_limit(check: str, result: str, limit: str) -> None:
    gives(f"{check}_margin", needs=[result, limit])(
        lambda **both: both[limit] / both[result] if both[result] else inf
    )


for _check, (_result, _limit) in LIMITS.items():
    _against_a_limit(_check, _result, _limit)


@gives("margins", may_use=[f"{check}_margin" for check in ("notch", "fatigue", *LIMITS)])
def _margins(strength_margin: float, **others: float) -> dict[str, float]:
    return {"strength": strength_margin} | {k.removesuffix("_margin"): v for k, v in others.items()}


gives("meets_target")(lambda margins: YES if min(margins.values()) >= 1 - NOISE else NO)


# The verdict of `solve`, which makes every check

_OF_THE_WHOLE = (
    "yield_strength_mpa tensile_strength_mpa target_safety_factor sf1 sf2 km kt"
    " elastic_modulus_gpa shear_modulus_gpa"
)


@gives("results", may_use=[*_OF_THE_WHOLE.split(), *(limit for _result, limit in LIMITS.values())])
def _results(notched: Shaft, allowable_shear_mpa: float, cb: float, **given: Any) -> dict[str, Any]:
    if notched.method == SULARSO:
        given["cb"] = 1 if notched.bends else cb
    whole = varied(notched, allowable_shear_mpa=allowable_shear_mpa, **given)
    if not whole.allowable_mpa:
        raise ValueError("it needs tensile_strength_mpa, sf1 and sf2: add a line for each")
    return shaft_results(whole)


def _of_the_results(name: str, *needs: str) -> None:
    @gives(name, needs=needs)
    def rule(results: dict[str, Any], **_needed: object) -> object:
        if results[name] is None:
            raise ValueError("this shaft has no such result: delete that line")
        return {True: YES, False: NO}[results[name]] if name == "is_safe" else results[name]


_of_the_results("diameter_for_all_checks_mm")
_of_the_results("governing_check", "diameter_mm")
_of_the_results("governing_section_mm", "diameter_mm")
_of_the_results("is_safe", "diameter_mm")
gives("is_safe")(lambda meets_target: meets_target)
