"""A shaft's loads as cycles, and its safety factor against fatigue."""

from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import NamedTuple

from axlelib.mechanics.fatigue import (
    MACHINED,
    NOT_TURNING,
    Endurance,
    endurance,
    reliability_factor,
)
from axlelib.mechanics.solution import NOISE
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import EQUIVALENT_STEADY, GOODMAN, LINES_TO_FRACTURE
from axlelib.shaft.mechanics.notches import BENDING, LOADS, TORSION
from axlelib.shaft.mechanics.sections import Section, diameter_of
from axlelib.shaft.mechanics.stresses import FATIGUE, STRENGTH, StressedShaft


class Fatigue(NamedTuple):
    """The cycle of von Mises stress at one section in MPa, with the notches' factors in it."""

    section: Section
    endurance: Endurance
    k_bending: float
    k_torsion: float
    amplitude_mpa: float
    mean_mpa: float
    safety_factor: float
    steady_nmm: tuple[float, ...] = ()  # the equivalent steady moment and torque, by that line

    @property
    def peak_mpa(self) -> float:
        return self.amplitude_mpa + self.mean_mpa


@dataclass(frozen=True, kw_only=True)
class CycledShaft(StressedShaft):
    """The inputs of a `Shaft` that its fatigue needs, and all that follows from them."""

    endurance_limit_mpa: float | None = None
    surface: str = MACHINED
    reliability_percent: float = 99.0
    bending_ratio: float | None = None
    torque_ratio: float = 1.0
    fatigue_line: str = GOODMAN
    fatigue_target_safety_factor: float | None = None
    torsion_endurance_ratio: float | None = None

    @property
    def ultimate_mpa(self) -> float | None:
        """The tensile strength. Without one, the yield strength errs on the safe side."""
        return self.tensile_strength_mpa or self.yield_strength_mpa

    @property
    def fatigue_target(self) -> float:
        return self.fatigue_target_safety_factor or self.target_safety_factor

    @cached_property
    def ratios(self) -> dict[str, float]:
        """The least of each load over its greatest. Bending reverses as a shaft turns."""
        usual = -1.0 if self.turns else 0.0
        bending = usual if self.bending_ratio is None else self.bending_ratio
        return {BENDING: bending, TORSION: self.torque_ratio}

    @property
    def varies(self) -> bool:
        return any(self.ratios[load] < 1 for load in self.loads)

    @property
    def has_a_mean_stress(self) -> bool:
        return any(self.ratios[load] > -1 for load in self.loads)

    @property
    def line_strength_mpa(self) -> float | None:
        """The mean stress at which the line of fatigue ends."""
        ends_at_fracture = self.fatigue_line in LINES_TO_FRACTURE
        return self.ultimate_mpa if ends_at_fracture else self.yield_strength_mpa

    @property
    def has_fatigue(self) -> bool:
        """Whether fatigue is asked for, and the inputs allow it."""
        needs_a_strength = self.has_a_mean_stress or self.fatigue_line == EQUIVALENT_STEADY
        return bool(
            self.asks_for(FATIGUE)
            and self.varies
            and (self.endurance_limit_mpa or self.ultimate_mpa)
            and (self.line_strength_mpa or not needs_a_strength)
        )

    @cached_property
    def fatigue(self) -> list[Fatigue]:
        """The cycle at each section."""
        return (
            [*map(self.fatigue_at, self.sections)] if self.has_fatigue and self.diameter_mm else []
        )

    @cached_property
    def worst_fatigue(self) -> Fatigue | None:
        if not self.fatigue:
            return None
        least = min(cycle.safety_factor for cycle in self.fatigue)
        return next(cycle for cycle in self.fatigue if cycle.safety_factor <= least * (1 + NOISE))

    @property
    def first_to_yield(self) -> Fatigue | None:
        """The cycle with the highest peak, if no check of strength stands against yield."""
        if self.asks_for(STRENGTH) or not self.yield_strength_mpa:
            return None
        return max(self.fatigue, key=lambda cycle: cycle.peak_mpa, default=None)

    @property
    def yields_in_its_cycle(self) -> bool:
        cycle = self.first_to_yield
        return bool(cycle and cycle.peak_mpa > (self.yield_strength_mpa or inf) * (1 + NOISE))

    def endurance_at(self, section: Section) -> Endurance:
        if self.endurance_limit_mpa or not self.ultimate_mpa:
            return Endurance(self.endurance_limit_mpa or inf, 1, 1, 1)
        size_mm = diameter_of(section) * (1 if self.turns else NOT_TURNING)
        reliability = reliability_factor(self.reliability_percent)
        return endurance(self.ultimate_mpa, size_mm, reliability, self.surface)

    def strengths_in_shear_mpa(self, yield_mpa: float, limit_mpa: float) -> tuple[float, float]:
        """The yield strength and the endurance limit in torsion, for equivalent steady loads."""
        in_shear_mpa = formulas.yield_in_shear(self.method, yield_mpa)
        return in_shear_mpa, (self.torsion_endurance_ratio or in_shear_mpa / yield_mpa) * limit_mpa

    def fatigue_at(self, section: Section) -> Fatigue:
        greatest = {BENDING: section.moment_nmm, TORSION: section.torque_nmm}
        factors, amplitudes, means = [], [], []
        for load in LOADS:
            each = (notch.fatigue_factor(load, self.ultimate_mpa) for notch in section.notches)
            factors.append(max(each, default=1.0))
            amplitudes.append(
                factors[-1] * formulas.amplitude_of(greatest[load], self.ratios[load])
            )
            means.append(formulas.mean_of(greatest[load], self.ratios[load]))
        notched_means = [factor * mean for factor, mean in zip(factors, means, strict=True)]

        def stress_from(moment_nmm: float) -> float:
            return formulas.normal_stress(moment_nmm, diameter_of(section), self.inner_diameter_mm)

        amplitude_mpa = stress_from(formulas.von_mises_load(*amplitudes))
        mean_mpa = stress_from(formulas.von_mises_load(*notched_means))
        found, strength_mpa = self.endurance_at(section), self.line_strength_mpa or inf
        steady: tuple[float, ...] = ()
        if self.fatigue_line == EQUIVALENT_STEADY:
            in_bending = strength_mpa, found.limit_mpa
            in_torsion = self.strengths_in_shear_mpa(*in_bending)
            steady = (
                formulas.equivalent_steady_load(means[0], amplitudes[0], *in_bending),
                formulas.equivalent_steady_load(means[1], amplitudes[1], *in_torsion),
            )
            used = stress_from(formulas.combined(self.method, *steady)) / strength_mpa
        else:
            stresses_mpa = amplitude_mpa, mean_mpa, found.limit_mpa, strength_mpa
            used = formulas.fatigue_usage(self.fatigue_line, *stresses_mpa)
        k_bending, k_torsion = factors
        return Fatigue(
            section, found, k_bending, k_torsion, amplitude_mpa, mean_mpa, 1 / used, steady
        )
