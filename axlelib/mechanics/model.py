"""The papers' whole calculation, from the masses to the safety factor.

One wheel's load is shared equally by two points of the axle, which rests on two
supports or balances on one.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose
from typing import NamedTuple

from axlelib.mechanics import strength
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.loads import Pin, PointLoad
from axlelib.mechanics.motorcycle import LiftOffError, on_wheels


class Mass(NamedTuple):
    """Something that the wheels carry, placed from the front axle."""

    name: str
    kg: float
    position_mm: float


@dataclass(frozen=True)
class AxleModel:
    """The inputs of the calculation, with each result as a property."""

    wheelbase_mm: float
    motorcycle_mass_kg: float
    motorcycle_position_mm: float
    passenger_mass_kg: float
    passenger_position_mm: float
    wheel: str
    gravity_m_s2: float
    axle_length_mm: float
    left_load_mm: float
    right_load_mm: float
    left_support_mm: float
    right_support_mm: float
    diameter_mm: float
    yield_strength_mpa: float
    target_safety_factor: float
    inner_diameter_mm: float = 0
    pillion_mass_kg: float = 0
    pillion_position_mm: float = 0
    cargo_mass_kg: float = 0
    cargo_position_mm: float = 0
    tensile_strength_mpa: float | None = None  # for a student's own formulas

    @property
    def masses(self) -> list[Mass]:
        extras = (
            Mass("pillion", self.pillion_mass_kg, self.pillion_position_mm),
            Mass("cargo", self.cargo_mass_kg, self.cargo_position_mm),
        )
        return [
            Mass("motorcycle", self.motorcycle_mass_kg, self.motorcycle_position_mm),
            Mass("passenger", self.passenger_mass_kg, self.passenger_position_mm),
            *(extra for extra in extras if extra.kg),
        ]

    @cached_property
    def motorcycle(self) -> Beam:
        weights = [PointLoad(mass.kg * self.gravity_m_s2, mass.position_mm) for mass in self.masses]
        return on_wheels(self.wheelbase_mm, weights)

    @property
    def wheel_loads_n(self) -> dict[str, float]:
        front, rear = self.motorcycle.reactions
        return {"front": front.force, "rear": rear.force}

    @property
    def axle_load_n(self) -> float:
        return self.wheel_loads_n[self.wheel]

    @property
    def is_at_rest(self) -> bool:
        """Whether the axle takes just the parked wheel's load. A notebook's functions may add."""
        return isclose(self.axle_load_n, self.wheel_loads_n[self.wheel])

    @property
    def is_held_on_one_side(self) -> bool:
        """Whether both loads lie beyond the same support, as on a scooter's rear shaft."""
        both_on_the_left = self.right_load_mm <= self.left_support_mm
        both_on_the_right = self.left_load_mm >= self.right_support_mm
        return both_on_the_left or both_on_the_right

    @cached_property
    def axle(self) -> Beam:
        half = self.axle_load_n / 2
        return Beam(
            self.axle_length_mm,
            supports=[Pin(self.left_support_mm), Pin(self.right_support_mm)],
            loads=[PointLoad(half, self.left_load_mm), PointLoad(half, self.right_load_mm)],
        )

    @property
    def peak_moment_nmm(self) -> float:
        return abs(self.axle.peak_moment.value)

    @property
    def bending_stress_mpa(self) -> float:
        return strength.bending_stress(
            self.peak_moment_nmm, self.diameter_mm, self.inner_diameter_mm
        )

    @property
    def safety_factor(self) -> float:
        return strength.safety_factor(self.yield_strength_mpa, self.bending_stress_mpa)

    @property
    def required_diameter_mm(self) -> float | None:
        return self.diameter_for(self.target_safety_factor)

    @property
    def allowed_load_n(self) -> float:
        """The wheel load that gives the target factor, since stress is proportional to load."""
        return self.axle_load_n * self.safety_factor / self.target_safety_factor

    @property
    def load_per_passenger_kg(self) -> float:
        """What each kilogram on the seat adds to this wheel's load, in N."""
        rear_share = self.passenger_position_mm / self.wheelbase_mm
        return self.gravity_m_s2 * (rear_share if self.wheel == "rear" else 1 - rear_share)

    @property
    def max_passenger_mass_kg(self) -> float | None:
        """The heaviest passenger who meets the target factor, or None if no mass is the limit."""
        if self.load_per_passenger_kg <= 0:
            return None
        spare_load = self.allowed_load_n - self.axle_load_n
        mass = self.passenger_mass_kg + spare_load / self.load_per_passenger_kg
        if mass >= 0 and self.factor_with(mass):  # There is no factor if a wheel lifts off.
            return mass
        return None

    @property
    def is_by_the_book(self) -> bool:
        """Whether the stress is M y / I at the peak, and the factor is yield strength over stress.

        That always holds here. A model made from a notebook's functions may use other formulas.
        """
        return True

    @property
    def is_flexure(self) -> bool:
        """Whether the stress is M y / I for the moment that is worked from."""
        usual_mpa = strength.bending_stress(
            self.peak_moment_nmm, self.diameter_mm, self.inner_diameter_mm
        )
        return isclose(self.bending_stress_mpa, usual_mpa)

    @property
    def is_against_yield(self) -> bool:
        """Whether the factor is the yield strength over the stress."""
        return True

    @property
    def moment_unit(self) -> str:
        """The unit of `peak_moment_nmm`. A notebook's functions may leave it unknown, as ""."""
        return "N.mm"

    @property
    def stress_unit(self) -> str:
        """The unit of `bending_stress_mpa`. A notebook's functions may leave it unknown, as ""."""
        return "MPa"

    @property
    def can_vary_the_passenger(self) -> bool:
        """Whether the results follow the passenger's mass. A notebook's functions may not."""
        return True

    def with_passenger(self, mass_kg: float) -> "AxleModel":
        return replace(self, passenger_mass_kg=mass_kg)

    def factor_with(self, passenger_mass_kg: float) -> float | None:
        """Return the safety factor with another passenger, or None if a wheel would lift off."""
        try:
            return self.with_passenger(passenger_mass_kg).safety_factor
        except LiftOffError:
            return None

    def passes_with(self, passenger_mass_kg: float) -> bool | None:
        """Whether the factor meets the target, or None if a wheel would lift off."""
        factor = self.factor_with(passenger_mass_kg)
        return None if factor is None else factor >= self.target_safety_factor

    def under(self, load_n: float) -> tuple[float, float]:
        """The stress and the safety factor under another load on the same wheel."""
        times = load_n / self.axle_load_n
        return self.bending_stress_mpa * times, self.safety_factor / times

    def stress_and_factor_in(self, axle: Beam) -> tuple[float, float]:
        """The stress and the safety factor if the axle were held or loaded as this beam is."""
        stress = strength.bending_stress(
            axle.peak_moment.value, self.diameter_mm, self.inner_diameter_mm
        )
        return stress, strength.safety_factor(self.yield_strength_mpa, stress)

    def with_diameter(self, diameter_mm: float) -> "AxleModel":
        return replace(self, diameter_mm=diameter_mm)

    def diameter_for(self, factor: float) -> float | None:
        """The diameter that has this safety factor. In this model there always is one."""
        return strength.required_diameter(
            self.peak_moment_nmm, self.yield_strength_mpa, factor, self.inner_diameter_mm
        )

    def results(self) -> dict[str, float | list[float] | None]:
        """Every result, unrounded, under the names of `solve --json`."""
        return {
            "front_wheel_load_n": self.wheel_loads_n["front"],
            "rear_wheel_load_n": self.wheel_loads_n["rear"],
            "axle_load_n": self.axle_load_n,
            "support_reactions_n": [reaction.force for reaction in self.axle.reactions],
            "peak_shear_n": abs(self.axle.peak_shear.value),
            "peak_moment_nmm": self.peak_moment_nmm,
            "peak_moment_position_mm": self.axle.peak_moment.at,
            "bending_stress_mpa": self.bending_stress_mpa,
            "safety_factor": self.safety_factor,
            "target_safety_factor": self.target_safety_factor,
            "required_diameter_mm": self.required_diameter_mm,
            "max_passenger_mass_kg": self.max_passenger_mass_kg,
        }
