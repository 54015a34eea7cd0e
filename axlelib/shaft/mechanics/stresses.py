"""A shaft's stress by the chosen method, the diameter that it needs, and its fatigue."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import NamedTuple

from axlelib.mechanics.fatigue import NOT_TURNING, Endurance, endurance, goodman
from axlelib.mechanics.solution import NOISE
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.loading import LoadedShaft
from axlelib.shaft.mechanics.notches import BENDING, TORSION
from axlelib.shaft.mechanics.sections import Section, diameter_of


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
    tensile_mpa: float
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
            return formulas.sularsos_allowable(self.tensile_strength_mpa, self.sf1, self.sf2)
        if self.allowable_shear_mpa or not self.yield_strength_mpa:
            return self.allowable_shear_mpa
        return formulas.allowable_shear(self.yield_strength_mpa, self.target_safety_factor)

    def equivalent_torque_at(self, section: Section) -> float:
        moment_nmm, torque_nmm = section.moment_nmm, section.torque_nmm
        return formulas.equivalent_torque(
            self.method, self.loading, self.km, moment_nmm, self.kt, self.cb, torque_nmm
        )

    def shear_stress_at(self, section: Section) -> float:
        """The shear stress by the chosen method, with the shock factors. It needs a diameter."""
        sizes_mm = diameter_of(section), self.inner_diameter_mm
        return formulas.shear_stress(self.method, self.equivalent_torque_at(section), *sizes_mm)

    def torsional_stress_at(self, section: Section) -> float:
        """The stress from the torque alone, without a shock factor."""
        sizes_mm = diameter_of(section), self.inner_diameter_mm
        return formulas.torsional_stress(self.method, section.torque_nmm, *sizes_mm)

    def diameter_needed_at(self, section: Section) -> float | None:
        if not self.allowable_mpa:
            return None
        torque_nmm = self.equivalent_torque_at(section)
        return formulas.required_diameter(
            self.method, torque_nmm, self.allowable_mpa, self.inner_diameter_mm, self.bore_ratio
        )

    @cached_property
    def most_bent(self) -> Section:
        return worst_of(self.sections, lambda section: section.moment_nmm)

    @property
    def peak_moment_position_mm(self) -> float | None:
        return self.most_bent.at_mm if self.bends else None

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
        return formulas.safety_factor(self.yield_strength_mpa, self.shear_stress_mpa)

    @property
    def required_diameter_mm(self) -> float | None:
        """The diameter of a uniform shaft whose shear stress is just the allowable."""
        return self.diameter_needed_at(self.most_loaded)

    @cached_property
    def notch_checks(self) -> list[Check]:
        """Sularso's check of each section with a notch, which he makes in torsion alone."""
        if not (self.method == SULARSO and self.allowable_mpa and self.sf2) or self.bends:
            return []
        checks = []
        for section in (section for section in self.sections if section.notches):
            worst = max(notch.factors[TORSION] for notch in section.notches)
            allowed_mpa = formulas.corrected_allowable(self.allowable_mpa, self.sf2, worst)
            stress_mpa = self.torsional_stress_at(section)
            working_mpa = formulas.corrected_working(stress_mpa, self.cb, self.kt)
            checks.append(not_above("notch", working_mpa, allowed_mpa, section))
        return checks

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
        return next(cycle for cycle in self.fatigue if cycle.safety_factor <= least * (1 + NOISE))

    def _fatigue_at(self, section: Section, tensile_mpa: float) -> Fatigue:
        k_bending, k_torsion = (
            max((notch.fatigue_factor(load, tensile_mpa) for notch in section.notches), default=1.0)
            for load in (BENDING, TORSION)
        )
        diameter_mm = diameter_of(section)
        sizes_mm = diameter_mm, self.inner_diameter_mm
        moment_nmm, torque_nmm = k_bending * section.moment_nmm, k_torsion * section.torque_nmm
        amplitude_mpa = formulas.stress_amplitude(self.turns, moment_nmm, *sizes_mm)
        mean_mpa = (
            formulas.steady_mean_stress(torque_nmm, *sizes_mm) if self.turns else amplitude_mpa
        )
        found = endurance(tensile_mpa, diameter_mm * (1 if self.turns else NOT_TURNING))
        factor = goodman(amplitude_mpa, mean_mpa, found.limit_mpa, tensile_mpa)
        return Fatigue(
            section, tensile_mpa, found, k_bending, k_torsion, amplitude_mpa, mean_mpa, factor
        )


def not_above(name: str, value: float, limit: float, section: Section | None = None) -> Check:
    where = (section.at_mm, section.side) if section else (None, "")
    return Check(name, value, limit, limit / value if value else inf, *where)


def worst_of(sections: Sequence[Section], severity: Callable[[Section], float]) -> Section:
    """The most severe section. Of two that differ only by noise, the first wins."""
    most = max(map(severity, sections))
    return next(section for section in sections if severity(section) >= most * (1 - NOISE))
