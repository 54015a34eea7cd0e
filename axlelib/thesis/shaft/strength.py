"""How a shaft's stresses and its diameter depend on its loads."""

from collections.abc import Sequence
from typing import Any

from axlelib.inputs.engineering_tables import next_standard_mm
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import (
    BENDING_ALONE,
    BOTH,
    MAX_SHEAR,
    SULARSO,
    TORSION_ALONE,
    VON_MISES,
)
from axlelib.shaft.mechanics.parts import Step
from axlelib.shaft.mechanics.shaft import varied, without_limits
from axlelib.shaft.shaft import Shaft
from axlelib.thesis.working import Rules

RULES = Rules()
gives, by_formula, reads = RULES.gives, RULES.by_formula, RULES.reads
_OF_THE_SECTION = "diameter_mm", "inner_diameter_mm", "bore_ratio", "method"

# The section that is checked


@gives("inner_diameter_mm")
def _bore(bore_ratio: float, diameter_mm: float) -> float:
    return bore_ratio * diameter_mm


@gives("shaft", may_use=[*_OF_THE_SECTION, "km", "kt"], has_layout=True)
def _laid_out(statics: Shaft, steps: Sequence[Step] = (), **given: Any) -> Shaft:
    return varied(statics, parts=[*statics.parts, *steps], **given)


@gives("shaft", may_use=[*_OF_THE_SECTION, "length_mm"], has_layout=False)
def _one_section(torque_nmm: float, peak_moment_nmm: float, **given: Any) -> Shaft:
    loads = {"torque_nmm": torque_nmm, "peak_moment_nmm": peak_moment_nmm or None}
    return without_limits(Shaft, **loads, **given)


@gives("section_moment_nmm", has_layout=True)
def _section_moment(shaft: Shaft, peak_moment_nmm: float) -> float:
    """It is taken as a share of the peak, so that a paper's own peak reaches the stress."""
    return peak_moment_nmm * shaft.most_stressed.moment_nmm / (shaft.most_bent.moment_nmm or 1)


@gives("worst_section_mm", has_layout=True)
def _worst_section(shaft: Shaft) -> float:
    return shaft.most_stressed.at_mm or 0.0  # A shaft that is one section has no positions.


reads("section_moment_nmm", "peak_moment_nmm", has_layout=False)
reads("section_torque_nmm", "shaft.most_stressed.torque_nmm", has_layout=True)
reads("section_torque_nmm", "torque_nmm", has_layout=False)
reads("section_diameter_mm", "shaft.most_stressed.diameter_mm", ["diameter_mm"], has_layout=True)
reads("section_diameter_mm", "diameter_mm", has_layout=False)
reads("uniform_diameter_mm", "diameter_mm", has_steps=False)
gives("loading")(formulas.loading_of)


# Its stress


def _equivalent_torque(fixed: dict[str, object], **when: Any) -> None:
    by_formula("equivalent_torque_nmm", formulas.equivalent_torque, fixed, **when)


_NO_MOMENT: dict[str, object] = {"km": 1, "section_moment_nmm": 0}
_NO_TORQUE = {"method": MAX_SHEAR, "kt": 1, "cb": 1, "section_torque_nmm": 0}
_equivalent_torque({"cb": 1}, loading=BOTH)
_equivalent_torque(_NO_TORQUE, loading=BENDING_ALONE)
_equivalent_torque(_NO_MOMENT, loading=TORSION_ALONE, method=SULARSO)
_equivalent_torque(_NO_MOMENT | {"cb": 1}, loading=TORSION_ALONE)
by_formula("shear_stress_mpa", formulas.shear_stress)
by_formula("shear_stress_mpa", formulas.shear_from_two_stresses)
by_formula("unfactored_von_mises_mpa", formulas.von_mises_stress, {"km": 1, "kt": 1})


def _moment_by_von_mises(
    km: float, section_moment_nmm: float, kt: float, section_torque_nmm: float
) -> float:
    """His 0.75 has no place in the greatest normal stress."""
    torque_nmm = formulas.combined(MAX_SHEAR, km * section_moment_nmm, kt * section_torque_nmm)
    return formulas.equivalent_moment(km, section_moment_nmm, torque_nmm)


@gives("normal_stress_mpa", needs=["diameter_mm"], has_layout=True)
def _normal_stress(shaft: Shaft, equivalent_moment_nmm: float, **_needed: object) -> float:
    """It need not be greatest at the section where the shear stress is."""
    greatest_mpa = max(map(shaft.normal_stress_at, shaft.sections))
    return greatest_mpa * equivalent_moment_nmm / shaft.equivalent_moment_at(shaft.most_stressed)


by_formula("equivalent_moment_nmm", _moment_by_von_mises, method=VON_MISES)
by_formula("equivalent_moment_nmm", formulas.equivalent_moment)
by_formula("normal_stress_mpa", formulas.normal_stress, has_layout=False)


# What its steel allows


def _half_of(allowable_stress_mpa: float) -> float:
    return allowable_stress_mpa / 2


def _twice(allowable_shear_mpa: float) -> float:
    return 2 * allowable_shear_mpa


def _half_of_von_mises_limit(allowable_shear_mpa: float) -> float:
    return formulas.allowable_von_mises(allowable_shear_mpa) / 2


@gives("is_sularsos")
def _is_sularsos(method: str) -> bool:
    return method == SULARSO


by_formula("allowable_shear_mpa", formulas.sularsos_allowable, method=SULARSO)
by_formula("allowable_shear_mpa", formulas.asme_allowable, has_a_rule=True)
by_formula("allowable_shear_mpa", _half_of, has_allowable_stress=True)
by_formula("allowable_shear_mpa", formulas.allowable_shear, is_sularsos=False, has_a_rule=False)
_OWN_BY_VON_MISES: dict[str, Any] = {"method": VON_MISES, "has_own_allowable_shear": True}
by_formula("design_allowable_mpa", _half_of_von_mises_limit, **_OWN_BY_VON_MISES)
reads("design_allowable_mpa", "allowable_shear_mpa")
reads("allowable_stress_mpa", "allowable_normal_mpa")
by_formula("allowable_stress_mpa", formulas.allowable_von_mises, **_OWN_BY_VON_MISES)
by_formula("allowable_stress_mpa", _twice, has_own_allowable_shear=True)
by_formula("allowable_stress_mpa", formulas.allowable_stress, has_own_allowable_shear=False)
by_formula("yield_over_target_mpa", formulas.allowable_stress)
by_formula("safety_factor", formulas.safety_factor)
by_formula("safety_factor", formulas.von_mises_factor)


# Its diameter


@gives("sizing_torque_nmm", has_layout=True)
def _sizing_torque(shaft: Shaft, equivalent_torque_nmm: float) -> float:
    """On a stepped shaft, the most loaded section need not be the most stressed."""
    greatest_nmm = shaft.equivalent_torque_at(shaft.most_loaded)
    return equivalent_torque_nmm * greatest_nmm / shaft.equivalent_torque_at(shaft.most_stressed)


@gives("standard_diameter_mm")
def _standard_diameter(required_diameter_mm: float) -> float:
    if not (size_mm := next_standard_mm(required_diameter_mm)):
        raise ValueError("our table of standard sizes does not go so far: delete that line")
    return size_mm


@gives("sizing_moment_nmm", has_layout=True)
def _sizing_moment(shaft: Shaft, equivalent_moment_nmm: float) -> float:
    greatest_nmm = max(map(shaft.equivalent_moment_at, shaft.sections))
    return equivalent_moment_nmm * greatest_nmm / shaft.equivalent_moment_at(shaft.most_stressed)


def _cubed_for_normal(
    sizing_moment_nmm: float, allowable_normal_mpa: float, bore_ratio: float | None
) -> float:
    return formulas.cubed_for_normal(sizing_moment_nmm, allowable_normal_mpa, bore_ratio)


def _normal_diameter(
    sizing_moment_nmm: float,
    allowable_normal_mpa: float,
    inner_diameter_mm: float,
    bore_ratio: float | None,
) -> float:
    cube_mm3 = _cubed_for_normal(sizing_moment_nmm, allowable_normal_mpa, bore_ratio)
    return formulas.diameter_from(cube_mm3, inner_diameter_mm, bore_ratio)


@gives("required_diameter_mm", has_a_normal_limit=True)
def _larger_diameter(normal_diameter_mm: float, shear_diameter_mm: float = 0) -> float:
    return max(normal_diameter_mm, shear_diameter_mm)


reads("sizing_torque_nmm", "equivalent_torque_nmm", has_layout=False)
reads("sizing_moment_nmm", "equivalent_moment_nmm", has_layout=False)
for _unused in {"inner_diameter_mm": 0}, {"bore_ratio": None}:
    by_formula("normal_diameter_mm", _normal_diameter, _unused, _cubed_for_normal)
    for _name in "shear_diameter_mm", "required_diameter_mm":
        by_formula(_name, formulas.required_diameter, _unused, formulas.cubed_for_shear)
