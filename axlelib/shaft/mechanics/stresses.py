"""A shaft's static stresses, what its steel allows, and the diameter that strength needs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from typing import NamedTuple

from axlelib.mechanics.solution import NOISE
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import MAX_SHEAR, SULARSO, VON_MISES
from axlelib.shaft.mechanics.loading import LoadedShaft
from axlelib.shaft.mechanics.notches import BENDING, TORSION
from axlelib.shaft.mechanics.sections import Section, diameter_of

STRENGTH, NOTCH, FATIGUE, TWIST, DEFLECTION = CHECK_NAMES = (
    "strength",
    "notch",
    "fatigue",
    "twist",
    "deflection",
)


class Outcome(NamedTuple):
    """One check at its worst place. A `margin` of 1 or more passes."""

    name: str
    value: float
    limit: float
    margin: float
    at_mm: float | None = None
    side: str = ""
    is_normal: bool = False  # whether it is of the greatest normal stress, and not of the shear

    @property
    def passes(self) -> bool:
        return self.margin >= 1 - NOISE


@dataclass(frozen=True, kw_only=True)
class StressedShaft(LoadedShaft):
    """The inputs of a `Shaft` that its strength needs, and all that follows from them."""

    checks: Sequence[str] | None = None
    km: float = 1.0
    kt: float = 1.0
    yield_strength_mpa: float | None = None
    tensile_strength_mpa: float | None = None
    allowable_shear_mpa: float | None = None
    allowable_normal_mpa: float | None = None
    allowable_rule: str | None = None
    target_safety_factor: float = 2.0
    sf1: float | None = None
    sf2: float | None = None
    cb: float = 1.0

    def asks_for(self, check: str) -> bool:
        """Without a list of checks, each is made as far as the inputs allow."""
        if self.checks is None:
            return check != NOTCH or self.method == SULARSO
        return check in self.checks

    @property
    def judges_a_stress(self) -> bool:
        return self.asks_for(STRENGTH) or self.asks_for(NOTCH)

    @property
    def has_static_stresses(self) -> bool:
        """Whether they are judged, or else are all that is asked for."""
        is_judged = self.shear_allowed_mpa or self.allowable_normal_mpa
        return self.checks == () or bool(is_judged and self.judges_a_stress)

    @property
    def loads(self) -> list[str]:
        return [load for load, acts in ((BENDING, self.bends), (TORSION, self.twists)) if acts]

    # What the steel allows

    @property
    def has_its_own_allowable(self) -> bool:
        return bool(self.allowable_shear_mpa or self.allowable_rule)

    @cached_property
    def shear_allowed_mpa(self) -> float | None:
        """The allowable shear stress, as it is given or as the rule or the method finds it."""
        yield_mpa, tensile_mpa = self.yield_strength_mpa, self.tensile_strength_mpa
        if not self.judges_a_stress:
            return None
        if self.allowable_shear_mpa:
            return self.allowable_shear_mpa
        if self.allowable_rule and yield_mpa and tensile_mpa:
            return formulas.asme_allowable(self.allowable_rule, yield_mpa, tensile_mpa)
        if self.method == SULARSO and tensile_mpa and self.sf1 and self.sf2:
            return formulas.sularsos_allowable(tensile_mpa, self.sf1, self.sf2)
        if self.method != SULARSO and yield_mpa:
            return formulas.allowable_shear(yield_mpa, self.target_safety_factor)
        return None

    @property
    def allowable_mpa(self) -> float | None:
        """The limit on `shear_stress_mpa`, which by von Mises is half of his stress."""
        if self.shear_allowed_mpa and self.method == VON_MISES and self.has_its_own_allowable:
            return formulas.allowable_von_mises(self.shear_allowed_mpa) / 2
        return self.shear_allowed_mpa

    @property
    def von_mises_allowable_mpa(self) -> float | None:
        return self.allowable_mpa and 2 * self.allowable_mpa

    # The stresses at a section, with the shock factors. Each needs a diameter.

    def equivalent_torque_at(self, section: Section, method: str = "") -> float:
        moment_nmm, torque_nmm = section.moment_nmm, section.torque_nmm
        return formulas.equivalent_torque(
            method or self.method, self.loading, self.km, moment_nmm, self.kt, self.cb, torque_nmm
        )

    def equivalent_moment_at(self, section: Section) -> float:
        method = MAX_SHEAR if self.method == VON_MISES else self.method
        torque_nmm = self.equivalent_torque_at(section, method)
        return formulas.equivalent_moment(self.km, section.moment_nmm, torque_nmm)

    def shear_stress_at(self, section: Section) -> float:
        sizes_mm = diameter_of(section), self.inner_diameter_mm
        return formulas.shear_stress(self.method, self.equivalent_torque_at(section), *sizes_mm)

    def normal_stress_at(self, section: Section) -> float:
        sizes_mm = diameter_of(section), self.inner_diameter_mm
        return formulas.normal_stress(self.equivalent_moment_at(section), *sizes_mm)

    def diameter_needed_at(self, section: Section, is_normal: bool) -> float | None:
        bore = self.inner_diameter_mm, self.bore_ratio
        if is_normal and self.allowable_normal_mpa:
            moment_nmm = self.equivalent_moment_at(section)
            cube_mm3 = formulas.cubed_for_normal(moment_nmm, self.allowable_normal_mpa, bore[1])
            return formulas.diameter_from(cube_mm3, *bore)
        if not is_normal and self.allowable_mpa:
            torque_nmm = self.equivalent_torque_at(section)
            return formulas.required_diameter(self.method, torque_nmm, self.allowable_mpa, *bore)
        return None

    # The worst sections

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
        if not self.diameter_mm:
            return self.most_loaded
        return worst_of(self.sections, self.shear_stress_at)

    @property
    def shear_stress_mpa(self) -> float | None:
        return self.shear_stress_at(self.most_stressed) if self.diameter_mm else None

    @property
    def normal_stress_mpa(self) -> float | None:
        return max(map(self.normal_stress_at, self.sections)) if self.diameter_mm else None

    @property
    def safety_factor(self) -> float | None:
        """The safety factor against yield, at the most stressed section."""
        if not (self.asks_for(STRENGTH) and self.yield_strength_mpa and self.shear_stress_mpa):
            return None
        return formulas.safety_factor(self.yield_strength_mpa, self.shear_stress_mpa)

    @cached_property
    def required_diameter_mm(self) -> float | None:
        """The least diameter of a uniform shaft whose stresses are within their allowables."""
        sections = self.sections if self.asks_for(STRENGTH) else []
        needed_mm = [self.diameter_needed_at(at, kind) for at in sections for kind in (False, True)]
        return max(filter(None, needed_mm), default=None)

    # The checks

    def strength_outcomes(self) -> list[Outcome]:
        if not self.asks_for(STRENGTH):
            return []
        outcomes = self._against_the_allowables(STRENGTH, self.sections)
        if self.yield_strength_mpa and outcomes:
            yields_at_mpa, section = self.yield_strength_mpa / 2, self.most_stressed
            if yields_at_mpa < (self.allowable_mpa or inf):  # Then nothing has ruled out yield.
                stress_mpa = self.shear_stress_at(section)
                outcomes.append(not_above("yield", stress_mpa, yields_at_mpa, section))
        return outcomes

    def notch_outcomes(self) -> list[Outcome]:
        notched = [section for section in self.sections if section.notches]
        if not (self.asks_for(NOTCH) and notched):
            return []
        if self.method != SULARSO:
            return self._against_the_allowables(NOTCH, [*map(with_its_notches, notched)])
        if not (self.allowable_mpa and self.sf2):
            return []
        outcomes = []
        for section in notched:
            worst = max(worst_factor(section, load) for load in self.loads)
            allowed_mpa = formulas.corrected_allowable(self.allowable_mpa, self.sf2, worst)
            outcomes.append(not_above(NOTCH, self.shear_stress_at(section), allowed_mpa, section))
        return [min(outcomes, key=lambda outcome: outcome.margin)]

    def _against_the_allowables(self, name: str, sections: Sequence[Section]) -> list[Outcome]:
        outcomes = []
        for stress_at, limit_mpa, is_normal in (
            (self.shear_stress_at, self.allowable_mpa, False),
            (self.normal_stress_at, self.allowable_normal_mpa, True),
        ):
            if limit_mpa:
                worst = worst_of(sections, stress_at)
                outcome = not_above(name, stress_at(worst), limit_mpa, worst)
                outcomes.append(outcome._replace(is_normal=is_normal))
        return outcomes


def worst_factor(section: Section, load: str) -> float:
    return max((notch.factors[load] for notch in section.notches), default=1.0)


def with_its_notches(section: Section) -> Section:
    """The section with each load multiplied by its stress concentration factor."""
    moment_nmm = worst_factor(section, BENDING) * section.moment_nmm
    torque_nmm = worst_factor(section, TORSION) * section.torque_nmm
    return replace(section, moment_nmm=moment_nmm, torque_nmm=torque_nmm)


def not_above(name: str, value: float, limit: float, section: Section | None = None) -> Outcome:
    where = (section.at_mm, section.side) if section else (None, "")
    return Outcome(name, value, limit, limit / value if value else inf, *where)


def worst_of(sections: Sequence[Section], severity: Callable[[Section], float]) -> Section:
    """The most severe section. Of two that differ only by noise, the first wins."""
    most = max(map(severity, sections))
    return next(section for section in sections if severity(section) >= most * (1 - NOISE))
