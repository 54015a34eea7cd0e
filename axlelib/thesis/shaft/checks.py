"""How a shaft's notches, fatigue, stiffness and verdict depend on the results before them."""

from collections.abc import Sequence
from math import inf
from typing import Any

from axlelib.checking.boxes import NO, YES
from axlelib.inputs.engineering_tables import standard_keys
from axlelib.mechanics import sularso
from axlelib.mechanics.solution import NOISE
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.fatigue import Fatigue
from axlelib.shaft.mechanics.formulas import SULARSO, TORSION_ALONE, VON_MISES
from axlelib.shaft.mechanics.notches import KEYSEAT, SHOULDER, TORSION, Concentration
from axlelib.shaft.mechanics.parts import Notch
from axlelib.shaft.mechanics.sections import Section
from axlelib.shaft.mechanics.shaft import varied
from axlelib.shaft.mechanics.stresses import FATIGUE, NOTCH, STRENGTH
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


def _torsional_stress(shaft: Shaft, section: Section) -> float:
    return float(Values(shaft, section)["torsional_stress_mpa"])


@gives("notch_section", needs=["notches", "diameter_mm"])
def _notch_section(shaft_with_notches: Shaft, **_needed: object) -> Section:
    def severity(section: Section) -> float:
        factors = [notch.factors[TORSION] for notch in section.notches]
        return max(factors, default=0) * _torsional_stress(shaft_with_notches, section)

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
    return formulas.corrected_working(_torsional_stress(shaft_with_notches, notch_section), cb, kt)


by_formula("corrected_working_mpa", formulas.corrected_working, has_layout=False)
by_formula("corrected_allowable_mpa", formulas.corrected_allowable, method=SULARSO)


# Fatigue and stiffness. Each adds to the shaft only the inputs that it depends on.


@gives("varies")
def _varies(peak_moment_nmm: float, torque_varies: bool) -> bool:
    return peak_moment_nmm > 0 or torque_varies


@gives("fatigue_steel", ends_at_yield=True)
def _for_a_line_to_yield(yield_strength_mpa: float, ultimate_mpa: float) -> dict[str, float]:
    return {"yield_strength_mpa": yield_strength_mpa, "tensile_strength_mpa": ultimate_mpa}


@gives("fatigue_steel", ends_at_yield=False)
def _for_a_line_to_fracture(ultimate_mpa: float) -> dict[str, float]:
    return {"tensile_strength_mpa": ultimate_mpa}


@gives("fatigue_steel", needs=["given_endurance_limit_mpa"])
def _for_no_line(**_needed: object) -> dict[str, float]:
    return {}


_OF_FATIGUE = (
    *("surface", "reliability_percent", "bending_ratio", "torque_ratio", "fatigue_line"),
    "torsion_endurance_ratio",
)


@gives("shaft_for_fatigue", needs=["diameter_mm"], may_use=_OF_FATIGUE, varies=True)
def _for_fatigue(
    shaft_with_notches: Shaft,
    fatigue_steel: dict[str, float],
    fatigue_target: float,
    given_endurance_limit_mpa: float | None = None,
    **given: Any,
) -> Shaft:
    given |= {"endurance_limit_mpa": given_endurance_limit_mpa, **fatigue_steel}
    shaft = varied(shaft_with_notches, fatigue_target_safety_factor=fatigue_target, **given)
    if not shaft.has_fatigue:
        raise ValueError("its fatigue needs a load that varies, and a strength of the steel")
    return shaft


@gives("fatigue_safety_factor")
def _fatigue_factor(shaft_for_fatigue: Shaft, cycle: Fatigue, endurance_limit_mpa: float) -> float:
    with_that_limit = varied(shaft_for_fatigue, endurance_limit_mpa=endurance_limit_mpa)
    return with_that_limit.fatigue_at(cycle.section).safety_factor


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
reads("fatigue_target", "fatigue_target_safety_factor")
reads("fatigue_target", "target_safety_factor")
reads("cycle", "shaft_for_fatigue.worst_fatigue")
reads("endurance_limit_mpa", "cycle.endurance.limit_mpa")
reads("twist_deg", "shaft_for_twist.twist.degrees", ["length_mm"])
reads("twist_deg_per_m", "shaft_for_twist.twist_deg_per_m")
reads("left_slope_rad", "shaft_for_deflection.support_slopes_rad.0")
reads("right_slope_rad", "shaft_for_deflection.support_slopes_rad.1", ["right_support"])
reads("peak_deflection_mm", "shaft_for_deflection.peak_deflection.value")
reads("peak_deflection_position_mm", "shaft_for_deflection.peak_deflection.at")


# The verdict on the checks that the paper makes


RULES.margin("shear_margin", "design_allowable_mpa", "shear_stress_mpa")
RULES.margin(
    "shear_margin", "safety_factor", "target_safety_factor", is_sularsos=False, has_a_rule=False
)
RULES.margin("normal_margin", "allowable_normal_mpa", "normal_stress_mpa")
RULES.margin(
    "notch_margin", "corrected_allowable_mpa", "corrected_working_mpa", loading=TORSION_ALONE
)
RULES.margin("fatigue_margin", "fatigue_safety_factor", "fatigue_target", checks_fatigue=True)
_WITH_A_LIMIT = {name: check for name, check in CHECKS.items() if check.limit}
for _name, _check in _WITH_A_LIMIT.items():
    RULES.margin(f"{_name}_margin", _check.limit, _check.result)


@gives("strength_margin", has_a_normal_limit=True)
def _least_of_two(normal_margin: float, shear_margin: float = inf) -> float:
    return min(normal_margin, shear_margin)


@gives("notch_margin", needs=["diameter_mm"], checks_notches=True)
def _notch_margin(whole_shaft: Shaft, **_needed: object) -> float:
    return min((outcome.margin for outcome in whole_shaft.notch_outcomes()), default=inf)


reads("strength_margin", "shear_margin", has_a_normal_limit=False)
_MARGINS = [f"{check}_margin" for check in ("strength", "notch", "fatigue", *_WITH_A_LIMIT)]


@gives("margins", may_use=_MARGINS, lists_its_checks=True)
def _asked_margins(checks: Sequence[str], **margins: float) -> dict[str, float]:
    by_check = {name.removesuffix("_margin"): margin for name, margin in margins.items()}
    asked = {name: by_check[name] for name in by_check if CHECKS[name].asked_as in checks}
    if not asked or {STRENGTH, NOTCH, FATIGUE} & {*checks} - asked.keys():
        raise ValueError("the file lacks what its checks need")
    return asked


@gives("margins", needs=_MARGINS[:1], may_use=_MARGINS[1:], lists_its_checks=False)
def _margins(**margins: float) -> dict[str, float]:
    return {name.removesuffix("_margin"): margin for name, margin in margins.items()}


@gives("meets_target")
def _meets_target(margins: dict[str, float]) -> str:
    return YES if min(margins.values()) >= 1 - NOISE else NO


# The verdict of `solve`, which makes every check

_OF_THE_WHOLE = (
    *("yield_strength_mpa", "tensile_strength_mpa", "target_safety_factor", "sf1", "sf2", "checks"),
    *("km", "kt", "cb", "elastic_modulus_gpa", "shear_modulus_gpa", "allowable_normal_mpa"),
    *(*_OF_FATIGUE, "fatigue_target_safety_factor", "given_endurance_limit_mpa"),
    *(check.limit for check in _WITH_A_LIMIT.values()),
)


@gives("whole_shaft", may_use=_OF_THE_WHOLE)
def _whole(shaft_with_notches: Shaft, design_allowable_mpa: float, **given: Any) -> Shaft:
    if shaft_with_notches.method == VON_MISES:  # A shaft takes the limit in pure torsion.
        design_allowable_mpa *= 2 / formulas.allowable_von_mises(1)
    return _without_an_allowable(
        shaft_with_notches, allowable_shear_mpa=design_allowable_mpa, **given
    )


@gives("whole_shaft", may_use=_OF_THE_WHOLE, has_a_normal_limit=True)
@gives("whole_shaft", may_use=_OF_THE_WHOLE, lists_its_checks=True)
def _without_an_allowable(shaft_with_notches: Shaft, **given: Any) -> Shaft:
    limit_mpa = given.pop("given_endurance_limit_mpa", None)
    return varied(shaft_with_notches, endurance_limit_mpa=limit_mpa, **given)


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
