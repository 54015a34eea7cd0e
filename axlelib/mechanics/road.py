"""What the papers leave out: braking, a bump, fatigue and stiffness."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from math import hypot, inf
from typing import NamedTuple

from axlelib.mechanics.fatigue import NOT_TURNING, Endurance, endurance, goodman
from axlelib.mechanics.loads import DistributedLoad, Load, PointLoad
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.motorcycle import LiftOffError
from axlelib.mechanics.search import heaviest_to_pass, thinnest_to_pass
from axlelib.mechanics.strength import second_moment

# This share of a load stands in for none, at which a formula might divide by zero.
_NO_LOAD = 1e-12


class LoadCase(NamedTuple):
    """A load on the wheel, with the stress and the safety factor that it gives."""

    load_n: float
    stress_mpa: float
    safety_factor: float


@dataclass(frozen=True)
class Road:
    """The parked motorcycle and the assumptions for the road, with each result as a property."""

    parked: AxleModel
    heights_mm: Mapping[str, float]  # The height of each mass's centre, by the mass's name.
    deceleration_m_s2: float
    bump_factor: float
    fatigue_stress_ratio: float
    tensile_strength_mpa: float
    elastic_modulus_gpa: float
    bearing_width_mm: float
    road_target_safety_factor: float
    # If given, this finds the parked motorcycle's load at a bump, in place of `bump_factor`.
    bump_load: Callable[[AxleModel], float] | None = None
    # A notebook's own formulas, in place of the usual ones.
    braking_load: Callable[..., float] | None = None
    endurance_limit: Callable[..., float] | None = None
    fatigue_factor: Callable[..., float] | None = None

    @property
    def total_mass_kg(self) -> float:
        return sum(mass.kg for mass in self.parked.masses)

    @property
    def mass_moment_kg_mm(self) -> float:
        return sum(mass.kg * self.heights_mm[mass.name] for mass in self.parked.masses)

    @property
    def load_transfer_n(self) -> float:
        """The load that braking moves from the rear wheel to the front."""
        return self.deceleration_m_s2 * self.mass_moment_kg_mm / self.parked.wheelbase_mm

    @property
    def lifting_deceleration_m_s2(self) -> float:
        """The deceleration at which the rear wheel would leave the road."""
        return self.parked.wheel_loads_n["rear"] * self.parked.wheelbase_mm / self.mass_moment_kg_mm

    @property
    def braking_forces_n(self) -> tuple[float, float]:
        """The upward and the backward force on this wheel, when only the front brake is used."""
        if self.parked.wheel == "rear":
            return self.parked.axle_load_n - self.load_transfer_n, 0.0
        backward_n = self.deceleration_m_s2 * self.total_mass_kg
        return self.parked.axle_load_n + self.load_transfer_n, backward_n

    @property
    def braking_arguments(self) -> tuple[float, float, float, float, str]:
        masses = self.total_mass_kg, self.mass_moment_kg_mm
        return self.parked.axle_load_n, *masses, self.deceleration_m_s2, self.parked.wheel

    @property
    def braking_load_n(self) -> float:
        if self.braking_load:
            return abs(self.braking_load(*self.braking_arguments))
        return hypot(*self.braking_forces_n)

    @property
    def friction_needed(self) -> float:
        """The coefficient of friction that this stop needs between the front tyre and the road."""
        pressing_n = self.parked.wheel_loads_n["front"] + self.load_transfer_n
        return self.deceleration_m_s2 * self.total_mass_kg / pressing_n

    def skidding_deceleration_m_s2(self, friction: float) -> float:
        """The deceleration at which the front tyre would skid, if the rear wheel stayed down."""
        mass_kg = self.total_mass_kg - friction * self.mass_moment_kg_mm / self.parked.wheelbase_mm
        return friction * self.parked.wheel_loads_n["front"] / mass_kg if mass_kg > 0 else inf

    @property
    def endurance(self) -> Endurance:
        """The axle's endurance limit, at 99 % reliability."""
        return endurance(self.tensile_strength_mpa, NOT_TURNING * self.parked.diameter_mm)

    @property
    def endurance_limit_mpa(self) -> float:
        if self.endurance_limit:
            return self.endurance_limit(self.tensile_strength_mpa, self.parked.diameter_mm)
        return self.endurance.limit_mpa

    @property
    def fatigue_arguments(self) -> tuple[float, float, float, float]:
        return *self.stress_cycle_mpa, self.endurance_limit_mpa, self.tensile_strength_mpa

    @property
    def stress_range_mpa(self) -> tuple[float, float]:
        """The stress at a bump, and after it, when the load is `fatigue_stress_ratio` times that.

        Each is worked from its own load, because a part of the stress may not cycle at all.
        """
        ratio, bump_n = self.fatigue_stress_ratio, self.bump_load_n
        after_mpa = self.under(max(abs(ratio), _NO_LOAD) * bump_n).stress_mpa
        if ratio < 0:  # A stress has no sign here, so a reversed load is mirrored about no load.
            after_mpa = 2 * self.under(_NO_LOAD * bump_n).stress_mpa - after_mpa
        peak_mpa = self._at_a_bump.stress_mpa
        is_in_proportion = abs(after_mpa - ratio * peak_mpa) <= 1e-9 * peak_mpa
        return peak_mpa, ratio * peak_mpa if is_in_proportion else after_mpa  # without the noise

    @property
    def stress_cycle_mpa(self) -> tuple[float, float]:
        """The amplitude and the mean of the stress."""
        at_the_bump, after = self.stress_range_mpa
        return abs(at_the_bump - after) / 2, (at_the_bump + after) / 2

    @cached_property
    def bump_load_n(self) -> float:
        if self.bump_load:
            return self.bump_load(self.parked)
        return self.bump_factor * self.parked.axle_load_n

    @cached_property
    def _at_a_bump(self) -> LoadCase:
        return self.under(self.bump_load_n)

    @property
    def loads_n(self) -> dict[str, float]:
        return {
            "parked": self.parked.axle_load_n,
            "braking": self.braking_load_n,
            "bump": self.bump_load_n,
            "fatigue": self.bump_load_n,
        }

    def under(self, load_n: float) -> LoadCase:
        """Return the stress and the safety factor under another load on the same wheel."""
        return LoadCase(load_n, *self.parked.under(load_n))

    @cached_property
    def cases(self) -> dict[str, LoadCase]:
        """Each load case by name. The fatigue factor is Goodman's; the rest are against yield."""
        has_a_stress = any(self.fatigue_arguments[:2])
        factor = (self.fatigue_factor or goodman)(*self.fatigue_arguments) if has_a_stress else inf
        return {
            "parked": self.under(self.loads_n["parked"]),
            "braking": self.under(self.loads_n["braking"]),
            "bump": self._at_a_bump,
            "fatigue": self._at_a_bump._replace(safety_factor=factor),
        }

    def target(self, case: str) -> float:
        """Return the safety factor that a case must reach.

        The parked target is high because it allows for the loads of the road. The other cases
        apply those loads themselves, so they have a target of their own.
        """
        if case == "parked":
            return self.parked.target_safety_factor
        return self.road_target_safety_factor

    def margin(self, case: str) -> float:
        """Return a case's safety factor divided by its target. A target below 1 counts as 1."""
        return self.cases[case].safety_factor / max(self.target(case), 1)

    @property
    def governing_case(self) -> str:
        """The case with the least margin."""
        return min(self.cases, key=self.margin)

    @property
    def is_safe(self) -> bool:
        return self.margin(self.governing_case) >= 1

    def is_safe_with(self, passenger_mass_kg: float) -> bool | None:
        """Whether every case meets its target, or None if a wheel would lift off."""
        with suppress(LiftOffError):
            return self.with_passenger(passenger_mass_kg).is_safe
        return None

    def with_passenger(self, mass_kg: float) -> "Road":
        road = replace(self, parked=self.parked.with_passenger(mass_kg))
        if road.deceleration_m_s2 >= road.lifting_deceleration_m_s2:
            raise LiftOffError("the rear wheel would lift off in braking")
        return road

    def with_diameter(self, diameter_mm: float) -> "Road":
        return replace(self, parked=self.parked.with_diameter(diameter_mm))

    @cached_property
    def max_passenger_mass_kg(self) -> float | None:
        """The heaviest passenger with whom every case meets its target, or None."""
        return heaviest_to_pass(self.is_safe_with)

    @cached_property
    def required_diameter_mm(self) -> float | None:
        """The least diameter with which every case meets its target, with the bore as it is."""

        def is_safe_at(diameter_mm: float) -> bool:
            with suppress(ValueError):  # The diameter is no larger than the bore.
                return self.with_diameter(diameter_mm).is_safe
            return False

        return thinnest_to_pass(is_safe_at)

    def least_size_mm(self, case: str, sizes_mm: Sequence[float]) -> float | None:
        """The first of the sizes to meet the target in one case, with the bore as it is."""
        for size in (size for size in sizes_mm if size > self.parked.inner_diameter_mm):
            with suppress(ValueError):
                if self.with_diameter(size).cases[case].safety_factor >= self.target(case):
                    return size
        return None

    @property
    def stiffness_nmm2(self) -> float:
        inertia = second_moment(self.parked.diameter_mm, self.parked.inner_diameter_mm)
        return 1000 * self.elastic_modulus_gpa * inertia

    @property
    def other_loads(self) -> list[Load]:
        """Any loads on the axle besides those of the fork or swing arm at its two sides."""
        sides_mm = self.parked.left_load_mm, self.parked.right_load_mm
        loads = self.parked.axle.loads
        return [one for one in loads if not (isinstance(one, PointLoad) and one.at in sides_mm)]

    @property
    def spread_reactions(self) -> list[Load]:
        """All that loads an axle which is held at its two sides, with the bearings' forces spread.

        Each is spread over its bearing's width, which is narrowed where it would pass an end.
        """
        loads: list[Load] = []
        for support in self.parked.axle.reactions:
            at = support.at
            force = -support.force  # A reaction is positive upward, and a load downward.
            half = min(self.bearing_width_mm / 2, at, self.parked.axle.length - at)
            if half == 0:  # A support at the very end has no room to spread.
                loads.append(PointLoad(force, at))
            else:
                loads.append(DistributedLoad(force / (2 * half), at - half, at + half))
        return loads + self.other_loads

    def results(self) -> dict[str, float]:
        """Return the safety factors on the road, under the names of `solve --road --json`."""
        moving = (name for name in self.cases if name != "parked")
        return {f"{name}_safety_factor": self.cases[name].safety_factor for name in moving}
