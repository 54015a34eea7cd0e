"""A shaft's stress by the chosen method, the diameter that it needs, and its fatigue."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf, pi, sqrt
from typing import NamedTuple

from axlelib.mechanics import sularso
from axlelib.mechanics.fatigue import NOT_TURNING, Endurance, endurance, goodman
from axlelib.mechanics.solution import NOISE
from axlelib.mechanics.strength import bending_stress
from axlelib.shaft.mechanics import methods
from axlelib.shaft.mechanics.loading import SULARSO, LoadedShaft, Section
from axlelib.shaft.mechanics.notches import BENDING, TORSION


class Check(NamedTuple):
    """One check at its worst place. A `margin` of 1 or more passes."""

    name: str
    value: float
    limit: float
    margin: float
    at_mm: float | None = None
    side: str = ""

    @property
    def passes(self) -> bool:
        return self.margin >= 1 - NOISE


class Fatigue(NamedTuple):
    """The stress cycle at one section in MPa, with the notches' factors in it."""

    section: Section
    endurance: Endurance
    k_bending: float
    k_torsion: float
    amplitude_mpa: float
    mean_mpa: float
    safety_factor: float


@dataclass(frozen=True, kw_only=True)
class StressedShaft(LoadedShaft):
    """The inputs of a `Shaft` that its strength needs, and all that follows from them."""

    km: float = 1.0
    kt: float = 1.0
    yield_strength_mpa: float | None = None
    tensile_strength_mpa: float | None = None
    allowable_shear_mpa: float | None = None
    target_safety_factor: float = 2.0
    sf1: float | None = None
    sf2: float | None = None
    cb: float = 1.0

    # Strength

    @property
    def allowable_mpa(self) -> float | None:
        """The allowable shear stress, as it is given or as the method finds it."""
        if self.method == SULARSO:
            if not (self.tensile_strength_mpa and self.sf1 and self.sf2):
                return None
            return sularso.allowable_shear(self.tensile_strength_mpa, self.sf1, self.sf2)
        if self.allowable_shear_mpa or not self.yield_strength_mpa:
            return self.allowable_shear_mpa
        return self.yield_strength_mpa / (2 * self.target_safety_factor)

    def equivalent_torque_at(self, section: Section) -> float:
        moment_nmm, torque_nmm = self.km * section.moment_nmm, self.kt * section.torque_nmm
        return methods.equivalent_torque(self.method, moment_nmm, self.cb * torque_nmm)

    def shear_stress_at(self, section: Section) -> float:
        """The shear stress by the chosen method, with the shock factors. It needs a diameter."""
        constant, torque_nmm = (
            methods.shear_constant(self.method),
            self.equivalent_torque_at(section),
        )
        return methods.shear_stress(constant, torque_nmm, *self._diameters_mm(section))

    def bending_stress_at(self, section: Section) -> float:
        """The stress from the moment alone, without a shock factor."""
        return bending_stress(section.moment_nmm, *self._diameters_mm(section))

    def torsional_stress_at(self, section: Section) -> float:
        """The stress from the torque alone, without a shock factor."""
        constant = methods.shear_constant(self.method)
        return methods.shear_stress(constant, section.torque_nmm, *self._diameters_mm(section))

    def diameter_needed_at(self, section: Section) -> float | None:
        if not self.allowable_mpa:
            return None
        constant, torque_nmm = (
            methods.shear_constant(self.method),
            self.equivalent_torque_at(section),
        )
        if self.bore_ratio:
            return methods.diameter_for(
                constant / (1 - self.bore_ratio**4), torque_nmm, self.allowable_mpa, 0
            )
        return methods.diameter_for(
            constant, torque_nmm, self.allowable_mpa, self.inner_diameter_mm
        )

    @cached_property
    def most_bent(self) -> Section:
        return worst_of(self.sections, lambda section: section.moment_nmm)

    @cached_property
    def most_loaded(self) -> Section:
        """The section with the greatest equivalent torque, which sizes a uniform shaft."""
        return worst_of(self.sections, self.equivalent_torque_at)

    @cached_property
    def most_stressed(self) -> Section:
        return (
            worst_of(self.sections, self.shear_stress_at) if self.diameter_mm else self.most_loaded
        )

    @property
    def shear_stress_mpa(self) -> float | None:
        return self.shear_stress_at(self.most_stressed) if self.diameter_mm else None

    @property
    def safety_factor(self) -> float | None:
        """The safety factor against yield, at the most stressed section."""
        if not (self.yield_strength_mpa and self.shear_stress_mpa):
            return None
        return self.yield_strength_mpa / (2 * self.shear_stress_mpa)

    @property
    def required_diameter_mm(self) -> float | None:
        """The diameter of a uniform shaft whose shear stress is just the allowable."""
        return self.diameter_needed_at(self.most_loaded)

    @property
    def has_notch_check(self) -> bool:
        """Whether Sularso's check of the notches applies, as it does to torsion alone."""
        has_notches = any(section.notches for section in self.sections)
        return (
            self.method == SULARSO and has_notches and not self.bends and bool(self.allowable_mpa)
        )

    def notch_check_at(self, section: Section) -> Check:
        worst = max((notch.factors[TORSION] for notch in section.notches), default=1)
        capacity_mpa = sularso.corrected_allowable(self.allowable_mpa or 0, self.sf2 or 0, worst)
        return not_above("notch", self.shear_stress_at(section), capacity_mpa, section)

    # Fatigue

    @property
    def ultimate_mpa(self) -> float | None:
        """The tensile strength. Without one, the yield strength errs on the safe side."""
        return self.tensile_strength_mpa or self.yield_strength_mpa

    @cached_property
    def fatigue(self) -> list[Fatigue]:
        """The cycle at each section. A steady torque alone makes none."""
        if not (self.bends and self.diameter_mm and self.ultimate_mpa):
            return []
        return [self._fatigue_at(section, self.ultimate_mpa) for section in self.sections]

    @property
    def worst_fatigue(self) -> Fatigue | None:
        if not self.fatigue:
            return None
        least = min(cycle.safety_factor for cycle in self.fatigue)
        return next(one for one in self.fatigue if one.safety_factor <= least * (1 + NOISE))

    def _fatigue_at(self, section: Section, tensile_mpa: float) -> Fatigue:
        k_bending, k_torsion = (
            max((notch.fatigue_factor(load, tensile_mpa) for notch in section.notches), default=1.0)
            for load in (BENDING, TORSION)
        )
        diameter_mm, bore_mm = self._diameters_mm(section)
        bending_mpa = k_bending * self.bending_stress_at(section)
        if self.turns:  # The bending reverses at every turn, and the torque is steady.
            torsion_mpa = methods.shear_stress(16 / pi, section.torque_nmm, diameter_mm, bore_mm)
            amplitude_mpa, mean_mpa = bending_mpa, sqrt(3) * k_torsion * torsion_mpa
        else:  # The load comes and goes.
            amplitude_mpa = mean_mpa = bending_mpa / 2
        found = endurance(tensile_mpa, diameter_mm * (1 if self.turns else NOT_TURNING))
        factor = goodman(amplitude_mpa, mean_mpa, found.limit_mpa, tensile_mpa)
        return Fatigue(section, found, k_bending, k_torsion, amplitude_mpa, mean_mpa, factor)

    def _diameters_mm(self, section: Section) -> tuple[float, float]:
        if not section.diameter_mm:
            raise ValueError("a stress needs diameter_mm")
        return section.diameter_mm, self.inner_diameter_mm


def not_above(name: str, value: float, limit: float, section: Section | None = None) -> Check:
    where = (section.at_mm, section.side) if section else (None, "")
    return Check(name, value, limit, limit / value if value else inf, *where)


def worst_of(sections: Sequence[Section], severity: Callable[[Section], float]) -> Section:
    """The most severe section. Of two that differ only by noise, the first wins."""
    most = max(map(severity, sections))
    return next(section for section in sections if severity(section) >= most * (1 - NOISE))
