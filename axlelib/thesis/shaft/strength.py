"""How a shaft's stresses and its diameter depend on its loads."""

from collections.abc import Sequence
from typing import Any

from axlelib.inputs.engineering_tables import next_standard_mm
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import BENDING_ALONE, BOTH, MAX_SHEAR, SULARSO, TORSION_ALONE
from axlelib.shaft.mechanics.parts import Step
from axlelib.shaft.mechanics.shaft import varied, without_limits
from axlelib.shaft.shaft import Shaft
from axlelib.thesis.problem import allowable_stress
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


# What its steel allows


def _half_of(allowable_stress_mpa: float) -> float:
    return allowable_stress_mpa / 2


def _twice(allowable_shear_mpa: float) -> float:
    return 2 * allowable_shear_mpa


def factor_by_von_mises(yield_strength_mpa: float, von_mises_stress_mpa: float) -> float:
    return yield_strength_mpa / von_mises_stress_mpa


@gives("is_sularsos")
def _is_sularsos(method: str) -> bool:
    return method == SULARSO


by_formula("allowable_shear_mpa", formulas.sularsos_allowable, method=SULARSO)
by_formula("allowable_shear_mpa", _half_of, has_allowable_stress=True)
by_formula("allowable_shear_mpa", formulas.allowable_shear, is_sularsos=False)
by_formula("allowable_stress_mpa", _twice, has_own_allowable_shear=True)
by_formula("allowable_stress_mpa", allowable_stress, has_own_allowable_shear=False)
by_formula("yield_over_target_mpa", allowable_stress)
by_formula("safety_factor", formulas.safety_factor)
by_formula("safety_factor", factor_by_von_mises)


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


reads("sizing_torque_nmm", "equivalent_torque_nmm", has_layout=False)
for _unused in {"inner_diameter_mm": 0}, {"bore_ratio": None}:
    by_formula("required_diameter_mm", formulas.required_diameter, _unused, formulas.solid_cubed)
