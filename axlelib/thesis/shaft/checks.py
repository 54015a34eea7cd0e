"""How a shaft's notches, fatigue, stiffness and verdict depend on the results before them."""

from collections.abc import Sequence
from typing import Any

from axlelib.checking.boxes import NO, YES
from axlelib.inputs.engineering_tables import standard_keys
from axlelib.mechanics import sularso
from axlelib.mechanics.fatigue import goodman
from axlelib.mechanics.solution import NOISE
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import SULARSO, TORSION_ALONE
from axlelib.shaft.mechanics.notches import KEYSEAT, SHOULDER, TORSION, Concentration
from axlelib.shaft.mechanics.parts import Notch
from axlelib.shaft.mechanics.sections import Section
from axlelib.shaft.mechanics.shaft import varied
from axlelib.shaft.mechanics.stresses import Fatigue
from axlelib.shaft.quantities import CHECKS
from axlelib.shaft.results import Values
from axlelib.shaft.shaft import Shaft
from axlelib.thesis.working import Rules

RULES = Rules()
gives, by_formula, reads = RULES.gives, RULES.by_formula, RULES.reads

# The key and the notches


@gives("key")
def _key(section_diameter_mm: float) -> sularso.ShaftKey:
    for key in (key for key in standard_keys() if section_diameter_mm <= key.up_to):
        return key
    raise ValueError("our table of keys does not go so far: delete that line")


reads("key_width_mm", "key.width")
reads("key_height_mm", "key.height")
reads("keyway_fillet_mm", "key.fillet")


@gives("shaft_with_notches")
def _with_notches(shaft: Shaft, notches: Sequence[Notch] = ()) -> Shaft:
    return varied(shaft, parts=[*shaft.parts, *notches], keys=standard_keys())


@gives("notch_section", needs=["notches", "diameter_mm"])
def _notch_section(shaft_with_notches: Shaft, **_needed: object) -> Section:
    def severity(section: Section) -> float:
        factors = [notch.factors[TORSION] for notch in section.notches]
        return max(factors, default=0) * shaft_with_notches.torsional_stress_at(section)

    return max(shaft_with_notches.sections, key=severity)


def _worst_notch_of_a_kind(kind: str) -> None:
    @gives(f"worst_{kind}", needs=[kind, "diameter_mm"])
    def worst(shaft_with_notches: Shaft, **_needed: object) -> Concentration:
        every = (found for section in shaft_with_notches.sections for found in section.notches)
        if not (alike := [found for found in every if found.notch.kind == kind]):
            raise ValueError(f"the shaft carries nothing at its {kind}: check the notch's at_mm")
        return max(alike, key=lambda found: found.factors[TORSION])


_worst_notch_of_a_kind(KEYSEAT)
_worst_notch_of_a_kind(SHOULDER)
reads("alpha", "worst_keyseat.factors.torsion")
reads("beta", "worst_shoulder.factors.torsion")


@gives("shoulder_fillet_mm")
def _shoulder_fillet(worst_shoulder: Concentration) -> float:
    if worst_shoulder.notch.fillet_mm:
        return worst_shoulder.notch.fillet_mm
    if not worst_shoulder.seat_mm:
        raise ValueError("nothing gives the height of the shoulder: add bearing_seat_mm")
    return (worst_shoulder.seat_mm - worst_shoulder.diameter_mm) / 2


@gives("notch_factor")
def _notch_factor(notch_section: Section, alpha: float = 0, beta: float = 0) -> float:
    """A paper's own α or β stands in for ours, where the section has that kind of notch."""
    own = {KEYSEAT: alpha, SHOULDER: beta} if notch_section.at_mm is None else {}
    every = notch_section.notches
    factors = [own.get(str(found.notch.kind)) or found.factors[TORSION] for found in every]
    return max(factors, default=1.0)


@gives("corrected_working_mpa", has_layout=True)
def _at_the_notch(shaft_with_notches: Shaft, notch_section: Section, kt: float, cb: float) -> float:
    stress_mpa = shaft_with_notches.torsional_stress_at(notch_section)
    return formulas.corrected_working(stress_mpa, cb, kt)


by_formula("corrected_working_mpa", formulas.corrected_working, has_layout=False)
by_formula("corrected_allowable_mpa", formulas.corrected_allowable, method=SULARSO)


# Fatigue and stiffness. Each adds to the shaft only the inputs that it depends on.


@gives("is_bent")
def _is_bent(peak_moment_nmm: float) -> bool:
    return peak_moment_nmm > 0


@gives("shaft_for_fatigue", needs=["diameter_mm", "target_safety_factor"], is_bent=True)
def _for_fatigue(shaft_with_notches: Shaft, ultimate_mpa: float, **given: float) -> Shaft:
    return varied(shaft_with_notches, tensile_strength_mpa=ultimate_mpa, **given)


@gives("fatigue_safety_factor")
def _fatigue_factor(cycle: Fatigue, endurance_limit_mpa: float, ultimate_mpa: float) -> float:
    return goodman(cycle.amplitude_mpa, cycle.mean_mpa, endurance_limit_mpa, ultimate_mpa)


@gives("shaft_for_twist", needs=["shear_modulus_gpa", "diameter_mm"])
def _for_twist(shaft: Shaft, **given: float) -> Shaft:
    return varied(shaft, **given)


@gives("shaft_for_deflection", needs=["elastic_modulus_gpa", "diameter_mm", "planes"])
def _for_deflection(shaft: Shaft, elastic_modulus_gpa: float, **_needed: object) -> Shaft:
    return varied(shaft, elastic_modulus_gpa=elastic_modulus_gpa)


@gives("greater_slope_rad")
def _greater_slope(left_slope_rad: float, right_slope_rad: float) -> float:
    return max(left_slope_rad, right_slope_rad)


reads("ultimate_mpa", "tensile_strength_mpa")
reads("ultimate_mpa", "yield_strength_mpa")
reads("cycle", "shaft_for_fatigue.worst_fatigue")
reads("endurance_limit_mpa", "cycle.endurance.limit_mpa")
reads("twist_deg", "shaft_for_twist.twist.degrees", ["length_mm"])
reads("twist_deg_per_m", "shaft_for_twist.twist_deg_per_m")
reads("left_slope_rad", "shaft_for_deflection.support_slopes_rad.0")
reads("right_slope_rad", "shaft_for_deflection.support_slopes_rad.1")
reads("peak_deflection_mm", "shaft_for_deflection.peak_deflection.value")
reads("peak_deflection_position_mm", "shaft_for_deflection.peak_deflection.at")


# The verdict on the checks that the paper makes


RULES.margin("strength_margin", "allowable_shear_mpa", "shear_stress_mpa")
RULES.margin("strength_margin", "safety_factor", "target_safety_factor", is_sularsos=False)
RULES.margin(
    "notch_margin", "corrected_allowable_mpa", "corrected_working_mpa", loading=TORSION_ALONE
)
RULES.margin("fatigue_margin", "fatigue_safety_factor", "target_safety_factor", checks_fatigue=True)
_WITH_A_LIMIT = {name: check for name, check in CHECKS.items() if check.limit}
for _name, _check in _WITH_A_LIMIT.items():
    RULES.margin(f"{_name}_margin", _check.limit, _check.result)


@gives("margins", may_use=[f"{check}_margin" for check in ("notch", "fatigue", *_WITH_A_LIMIT)])
def _margins(strength_margin: float, **others: float) -> dict[str, float]:
    by_check = {name.removesuffix("_margin"): margin for name, margin in others.items()}
    return {"strength": strength_margin, **by_check}


@gives("meets_target")
def _meets_target(margins: dict[str, float]) -> str:
    return YES if min(margins.values()) >= 1 - NOISE else NO


# The verdict of `solve`, which makes every check

_OF_THE_WHOLE = (
    *("yield_strength_mpa", "tensile_strength_mpa", "target_safety_factor", "sf1", "sf2"),
    *("km", "kt", "elastic_modulus_gpa", "shear_modulus_gpa"),
    *(check.limit for check in _WITH_A_LIMIT.values()),
)


@gives("whole_shaft", may_use=_OF_THE_WHOLE)
def _whole(shaft_with_notches: Shaft, allowable_shear_mpa: float, cb: float, **given: Any) -> Shaft:
    whole = varied(shaft_with_notches, allowable_shear_mpa=allowable_shear_mpa, cb=cb, **given)
    if not whole.allowable_mpa:
        raise ValueError("it needs tensile_strength_mpa, sf1 and sf2: add a line for each")
    return whole


def of_the_whole_shaft(rules: Rules, name: str, *needs: str) -> None:
    """Add the rule that a result is the one that `solve` gives."""

    @rules.gives(name, needs=needs)
    def as_solved(whole_shaft: Shaft, **_needed: object) -> object:
        if (value := Values(whole_shaft)[name]) is None:
            raise ValueError("this shaft has no such result: delete that line")
        return {True: YES, False: NO}[value] if isinstance(value, bool) else value


for _name in "governing_check", "governing_section_mm", "is_safe":
    of_the_whole_shaft(RULES, _name, "diameter_mm")
reads("is_safe", "meets_target")
