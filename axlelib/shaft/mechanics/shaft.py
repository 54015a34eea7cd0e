"""A whole shaft: its stiffness, all its checks, and the one verdict that they give."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from math import hypot, inf
from typing import Any, Self, TypeVar

from axlelib.mechanics.search import THICKEST_TRIED_MM, thinnest_to_pass
from axlelib.mechanics.solution import NOISE, Peak
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.fatigue import CycledShaft
from axlelib.shaft.mechanics.impossible import require_a_possible_shaft
from axlelib.shaft.mechanics.parts import Step
from axlelib.shaft.mechanics.sections import Section, Stretch, diameter_of, place
from axlelib.shaft.mechanics.stiffness import ElasticLine, Twist, greatest_twist, peak_deflection
from axlelib.shaft.mechanics.stresses import (
    DEFLECTION,
    FATIGUE,
    STRENGTH,
    TWIST,
    Outcome,
    not_above,
    worst_of,
)

_Shaft = TypeVar("_Shaft", bound="SolvedShaft")


class BoreFromRatio(float):
    """A bore that follows from `bore_ratio`, as against one that was given."""


@dataclass(frozen=True, kw_only=True)
class SolvedShaft(CycledShaft):
    """The inputs of a `Shaft` that its stiffness needs, and its verdict."""

    elastic_modulus_gpa: float = 205.0
    shear_modulus_gpa: float = 80.0
    max_twist_deg: float | None = None
    max_twist_deg_per_m: float | None = None
    max_slope_rad: float | None = None
    max_deflection_mm: float | None = None

    def __post_init__(self) -> None:
        # Keep copies, so that a later change to the caller's lists cannot change the shaft.
        for name in "parts", "supports_mm", "hub_bearings_mm", "checks":
            if getattr(self, name) is not None:
                object.__setattr__(self, name, tuple(getattr(self, name)))
        if self.bore_ratio and self.diameter_mm:
            bore_mm = BoreFromRatio(self.bore_ratio * self.diameter_mm)
            object.__setattr__(self, "inner_diameter_mm", bore_mm)
        require_a_possible_shaft(self)

    # Stiffness

    @property
    def shear_modulus_mpa(self) -> float:
        return 1000 * self.shear_modulus_gpa

    def twist_deg_along(self, part: Section | Stretch, length_mm: float) -> float:
        sizes_mm = diameter_of(part), self.inner_diameter_mm
        return formulas.twist(
            self.method, part.torque_nmm, length_mm, self.shear_modulus_mpa, *sizes_mm
        )

    @cached_property
    def twist(self) -> Twist | None:
        if not (self.diameter_mm and self.length_mm and self.asks_for(TWIST)):
            return None
        angles_deg = [self.twist_deg_along(part, part.length_mm) for part in self.stretches]
        return greatest_twist(self.stretches, angles_deg)

    @cached_property
    def most_twisted(self) -> Section:
        """The section that twists most in a given length. It needs a diameter."""
        return worst_of(self.sections, lambda section: self.twist_deg_along(section, 1000))

    @property
    def twist_deg_per_m(self) -> float | None:
        if not (self.diameter_mm and self.asks_for(TWIST)):
            return None
        return self.twist_deg_along(self.most_twisted, 1000)

    @cached_property
    def elastic_lines(self) -> dict[str, ElasticLine]:
        modulus_mpa = 1000 * self.elastic_modulus_gpa
        return {
            name: ElasticLine(plane, self.stretches, modulus_mpa, self.inner_diameter_mm)
            for name, plane in self.planes.items()
            if self.diameter_mm and self.asks_for(DEFLECTION)
        }

    @property
    def support_slopes_rad(self) -> list[float] | None:
        """The size of the resultant slope at each support."""
        if not (self.elastic_lines and self.supports_mm):
            return None
        lines = self.elastic_lines.values()
        return [hypot(*(line.slope_rad(place(x)) for line in lines)) for x in self.supports_mm]

    @cached_property
    def peak_deflection(self) -> Peak | None:
        return peak_deflection([*self.elastic_lines.values()]) if self.elastic_lines else None

    # The verdict

    @cached_property
    def outcomes(self) -> list[Outcome]:
        """That of every check that is asked for and that the inputs allow. It needs a diameter."""
        if not self.diameter_mm:
            return []
        outcomes = self.strength_outcomes() + self.notch_outcomes()
        if cycle := self.worst_fatigue:
            factor, target = cycle.safety_factor, self.fatigue_target
            where = cycle.section.at_mm, cycle.section.side
            outcomes.append(Outcome(FATIGUE, factor, target, factor / target, *where))
        return outcomes + self._outcomes_of_stiffness()

    def _outcomes_of_stiffness(self) -> list[Outcome]:
        outcomes = []
        if self.max_twist_deg and self.twists and self.twist:
            outcomes.append(not_above("twist", self.twist.degrees, self.max_twist_deg))
        if self.max_twist_deg_per_m and self.twists and self.twist_deg_per_m:
            rate, limit = self.twist_deg_per_m, self.max_twist_deg_per_m
            outcomes.append(not_above("twist_per_metre", rate, limit, self.most_twisted))
        if self.max_slope_rad and self.bends and (slopes := self.support_slopes_rad):
            at_mm = (self.supports_mm or ())[slopes.index(max(slopes))]
            outcomes.append(
                not_above("slope", max(slopes), self.max_slope_rad)._replace(at_mm=at_mm)
            )
        if self.max_deflection_mm and self.bends and (peak := self.peak_deflection):
            check = not_above("deflection", peak.value, self.max_deflection_mm)
            outcomes.append(check._replace(at_mm=peak.at))
        return outcomes

    @property
    def governing_check(self) -> Outcome | None:
        """The check with the least margin."""
        return min(self.outcomes, key=lambda check: check.margin, default=None)

    @property
    def passes(self) -> bool:
        """Whether it passes each check that its inputs allow."""
        return bool(self.outcomes) and all(check.passes for check in self.outcomes)

    @property
    def is_safe(self) -> bool | None:
        """Unless the checks are listed, a shaft whose strength is not known cannot be safe.

        Nor can one that passes its checks, but is seen to yield.
        """
        if self.passes and self.yields_in_its_cycle:
            return None
        if self.passes:
            return True if self.checks or self.outcomes[0].name == STRENGTH else None
        return False if self.outcomes else None

    def with_diameter(self, diameter_mm: float) -> Self:
        """The shaft with another diameter at its left end, and its steps in proportion."""
        scale = diameter_mm / (self.diameter_mm or diameter_mm)
        parts = [
            replace(part, diameter_mm=scale * part.diameter_mm) if isinstance(part, Step) else part
            for part in self.parts
        ]
        return varied(self, diameter_mm=diameter_mm, parts=parts)

    @cached_property
    def diameter_for_all_checks_mm(self) -> float | None:
        """The least diameter that passes every check, as `with_diameter` takes it."""
        if not self.required_diameter_mm:
            return None if self.checks == () else thinnest_to_pass(self._passes_at)
        # To spare the search its many thick trials, find a size with room to spare in every check.
        sizes_mm = (self.required_diameter_mm * 2**n for n in range(1, 6))
        ample_mm = 1.25 * next(filter(self._passes_at, sizes_mm), inf)
        return thinnest_to_pass(lambda size_mm: size_mm >= ample_mm or self._passes_at(size_mm))

    def at_the_least_for(self, check: str) -> Self | None:
        """The same shaft with one check only, at the least diameter that passes it."""
        alone = varied(self, checks=(check,))
        least_mm = alone.diameter_for_all_checks_mm
        return alone.with_diameter(least_mm) if least_mm else None

    @property
    def is_beyond_any_size(self) -> bool:
        """Whether even the thickest shaft that the search tries fails a check."""
        if self.diameter_for_all_checks_mm or self.inner_diameter_mm >= THICKEST_TRIED_MM / 2:
            return False
        return self.with_diameter(THICKEST_TRIED_MM).is_safe is False

    def _passes_at(self, diameter_mm: float) -> bool:
        thinnest_mm = min([self.diameter_mm or 1, *(step.diameter_mm for step in self.steps)])
        is_outside_the_bore = (
            diameter_mm * thinnest_mm / (self.diameter_mm or 1) > self.inner_diameter_mm
        )
        return (
            bool(is_outside_the_bore or self.bore_ratio) and self.with_diameter(diameter_mm).passes
        )

    def trials(self, sizes_mm: Sequence[float]) -> list[Self]:
        """A uniform shaft at each size in turn, from the required diameter to the first to pass."""
        trials: list[Self] = []
        least_mm = self.required_diameter_mm or self.diameter_for_all_checks_mm or inf
        for size_mm in () if self.steps else sizes_mm:
            if size_mm >= least_mm * (1 - NOISE):
                trials.append(self.with_diameter(size_mm))
                if trials[-1].passes:
                    break
        return trials


def without_limits(kind: type[_Shaft], **inputs: Any) -> _Shaft:
    """Make a shaft that must be possible, but need not keep to the limits on a user's inputs.

    A search for a diameter passes those limits, and so does the audit as it tries a slip.
    """
    shaft = object.__new__(kind)
    vars(shaft).update(inputs)
    SolvedShaft.__post_init__(shaft)
    return shaft


def varied(shaft: _Shaft, **changes: Any) -> _Shaft:
    """The same shaft with these changes, which need not keep to those limits."""
    inputs = {field.name: getattr(shaft, field.name) for field in fields(shaft)}
    return without_limits(type(shaft), **inputs | changes)
