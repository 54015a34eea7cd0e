"""How a shaft's stresses and its diameter depend on its loads."""

from collections.abc import Sequence
from math import hypot
from typing import Any

from axlelib.mechanics import strength, sularso
from axlelib.shaft.mechanics import methods
from axlelib.shaft.mechanics.loading import SULARSO
from axlelib.shaft.mechanics.parts import Step
from axlelib.shaft.mechanics.shaft import varied, without_limits
from axlelib.shaft.results import next_standard_mm
from axlelib.shaft.shaft import Shaft
from axlelib.thesis.working import Rules

RULES = Rules()
gives = RULES.gives
BENDING_ALONE, TORSION_ALONE, BOTH = "bending alone", "torsion alone", "both"

# The section that is checked

_OF_THE_SECTION = "diameter_mm", "inner_diameter_mm", "bore_ratio", "method"
gives("inner_diameter_mm")(lambda bore_ratio, diameter_mm: bore_ratio * diameter_mm)


@gives("shaft", may_use=[*_OF_THE_SECTION, "km", "kt"], has_layout=True)
def _laid_out(statics: Shaft, steps: Sequence[Step] = (), **given: Any) -> Shaft:
    return varied(statics, parts=[*statics.parts, *steps], **given)


@gives("shaft", may_use=[*_OF_THE_SECTION, "length_mm"], has_layout=False)
def _one_section(torque_nmm: float, peak_moment_nmm: float, **given: Any) -> Shaft:
    return without_limits(
        Shaft, torque_nmm=torque_nmm, peak_moment_nmm=peak_moment_nmm or None, **given
    )


@gives("section_moment_nmm", has_layout=True)
def _section_moment(shaft: Shaft, peak_moment_nmm: float) -> float:
    """It is taken as a share of the peak, so that a paper's own peak reaches the stress."""
    return peak_moment_nmm * shaft.most_stressed.moment_nmm / (shaft.most_bent.moment_nmm or 1)


gives("section_moment_nmm", has_layout=False)(lambda peak_moment_nmm: peak_moment_nmm)
gives("section_torque_nmm", has_layout=True)(lambda shaft: shaft.most_stressed.torque_nmm)
gives("section_torque_nmm", has_layout=False)(lambda torque_nmm: torque_nmm)
gives("section_diameter_mm", has_layout=True)(
    lambda shaft, diameter_mm: shaft.most_stressed.diameter_mm
)
gives("section_diameter_mm", has_layout=False)(lambda diameter_mm: diameter_mm)
gives("worst_section_mm", has_layout=True)(lambda shaft: shaft.most_stressed.at_mm or 0.0)


@gives("loading")
def _loading(section_moment_nmm: float, section_torque_nmm: float) -> str:
    if section_moment_nmm and section_torque_nmm:
        return BOTH
    return BENDING_ALONE if section_moment_nmm else TORSION_ALONE


# Its strength


@gives("equivalent_torque_nmm", loading=BOTH)
def _of_both(
    method: str, km: float, section_moment_nmm: float, kt: float, section_torque_nmm: float
) -> float:
    return methods.equivalent_torque(method, km * section_moment_nmm, kt * section_torque_nmm)


gives("equivalent_torque_nmm", loading=BENDING_ALONE)(
    lambda km, section_moment_nmm: km * section_moment_nmm
)
gives("equivalent_torque_nmm", loading=TORSION_ALONE, method=SULARSO)(
    lambda kt, cb, section_torque_nmm: kt * cb * section_torque_nmm
)
gives("equivalent_torque_nmm", loading=TORSION_ALONE)(
    lambda method, kt, section_torque_nmm: methods.equivalent_torque(
        method, 0, kt * section_torque_nmm
    )
)
gives("equivalent_moment_nmm")(
    lambda km, section_moment_nmm, equivalent_torque_nmm: (
        (km * section_moment_nmm + equivalent_torque_nmm) / 2
    )
)


@gives("bending_stress_mpa")
def _bending_stress(
    section_moment_nmm: float, section_diameter_mm: float, inner_diameter_mm: float
) -> float:
    return strength.bending_stress(section_moment_nmm, section_diameter_mm, inner_diameter_mm)


@gives("stress_per_nmm")
def _stress_per_nmm(method: str, section_diameter_mm: float, inner_diameter_mm: float) -> float:
    strength.second_moment(section_diameter_mm, inner_diameter_mm)  # This refuses too wide a bore.
    constant = methods.shear_constant(method)
    return methods.shear_stress(constant, 1, section_diameter_mm, inner_diameter_mm)


gives("torsional_stress_mpa")(
    lambda stress_per_nmm, section_torque_nmm: stress_per_nmm * section_torque_nmm
)
gives("shear_stress_mpa")(
    lambda stress_per_nmm, equivalent_torque_nmm: stress_per_nmm * equivalent_torque_nmm
)


@gives("shear_stress_mpa")
def _from_two_stresses(
    method: str,
    km: float,
    bending_stress_mpa: float,
    kt: float,
    torsional_stress_mpa: float,
    cb: float,
) -> float:
    twisting_mpa = kt * (1 if bending_stress_mpa else cb) * torsional_stress_mpa
    return methods.equivalent_torque(method, km * bending_stress_mpa / 2, twisting_mpa)


@gives("von_mises_stress_mpa")
def _von_mises_stress(
    km: float, bending_stress_mpa: float, kt: float, torsional_stress_mpa: float
) -> float:
    return hypot(km * bending_stress_mpa, 3**0.5 * kt * torsional_stress_mpa)


gives("unfactored_von_mises_mpa")(
    lambda bending_stress_mpa, torsional_stress_mpa: _von_mises_stress(
        1, bending_stress_mpa, 1, torsional_stress_mpa
    )
)
gives("allowable_shear_mpa", method=SULARSO)(
    lambda tensile_strength_mpa, sf1, sf2: sularso.allowable_shear(tensile_strength_mpa, sf1, sf2)
)
gives("allowable_shear_mpa", has_allowable_stress=True)(
    lambda allowable_stress_mpa: allowable_stress_mpa / 2
)
gives("allowable_stress_mpa", has_own_allowable_shear=True)(
    lambda allowable_shear_mpa: 2 * allowable_shear_mpa
)


@gives("allowable_stress_mpa", has_own_allowable_shear=False)
@gives("yield_over_target_mpa")
def _yield_over_target(yield_strength_mpa: float, target_safety_factor: float) -> float:
    return yield_strength_mpa / target_safety_factor


gives("is_sularsos")(lambda method: method == SULARSO)
gives("allowable_shear_mpa", is_sularsos=False)(
    lambda yield_strength_mpa, target_safety_factor: yield_strength_mpa / (2 * target_safety_factor)
)
gives("safety_factor")(
    lambda yield_strength_mpa, shear_stress_mpa: yield_strength_mpa / (2 * shear_stress_mpa)
)
gives("safety_factor")(
    lambda yield_strength_mpa, von_mises_stress_mpa: yield_strength_mpa / von_mises_stress_mpa
)


@gives("sizing_torque_nmm", has_layout=True)
def _sizing_torque(shaft: Shaft, equivalent_torque_nmm: float) -> float:
    """On a stepped shaft, the most loaded section need not be the most stressed."""
    loads_nmm = [
        shaft.equivalent_torque_at(one) for one in (shaft.most_loaded, shaft.most_stressed)
    ]
    return equivalent_torque_nmm * loads_nmm[0] / loads_nmm[1]


gives("sizing_torque_nmm", has_layout=False)(lambda equivalent_torque_nmm: equivalent_torque_nmm)


@gives("required_diameter_mm")
def _with_a_share_for_a_bore(
    method: str, sizing_torque_nmm: float, allowable_shear_mpa: float, bore_ratio: float
) -> float:
    constant = methods.shear_constant(method) / (1 - bore_ratio**4)
    return methods.diameter_for(constant, sizing_torque_nmm, allowable_shear_mpa, 0)


@gives("required_diameter_mm")
def _required_diameter(
    method: str, sizing_torque_nmm: float, allowable_shear_mpa: float, inner_diameter_mm: float
) -> float:
    constant = methods.shear_constant(method)
    return methods.diameter_for(constant, sizing_torque_nmm, allowable_shear_mpa, inner_diameter_mm)


@gives("standard_diameter_mm")
def _standard_diameter(required_diameter_mm: float) -> float:
    if not (size_mm := next_standard_mm(required_diameter_mm)):
        raise ValueError("our table of standard sizes does not go so far: delete that line")
    return size_mm
