"""The calculation as a notebook's cells did it, in place of the one that its inputs imply."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import isclose
from typing import NamedTuple

from axlelib.mechanics import strength
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.loads import Couple, DistributedLoad
from axlelib.mechanics.model import AxleModel, Mass

_SEARCHED_KG = [*range(0, 250, 10), *range(250, 10_001, 250)]


class CannotFollowError(Exception):
    """This result cannot be had from the cells as they now are."""


class Built(NamedTuple):
    """The cells' results, under the names that the notebooks give them."""

    motorcycle: Beam
    wheel_load_n: float
    axle: Beam
    moment_nmm: float
    stress_mpa: float
    factor: float


@dataclass(frozen=True, kw_only=True)
class BuiltModel(AxleModel):
    built: Built
    again: Callable[..., Built]  # for another passenger's mass, and perhaps another wheel load

    @property
    def given_masses(self) -> list[Mass]:
        return super().masses

    @property
    def masses(self) -> list[Mass]:
        """A weight that stands where no given mass does is taken for cargo."""
        names, masses = [(mass.position_mm, mass.name) for mass in self.given_masses], []
        for load in (load for load in self.motorcycle.loads if not isinstance(load, Couple)):
            point = load.resultant if isinstance(load, DistributedLoad) else load
            known = next((pair for pair in names if pair[0] == point.at), None)
            name = names.pop(names.index(known))[1] if known else "cargo"
            masses.append(Mass(name, point.force / self.gravity_m_s2, point.at))
        return masses

    @cached_property
    def motorcycle(self) -> Beam:
        return self.built.motorcycle

    @property
    def axle_load_n(self) -> float:
        return self.built.wheel_load_n

    @cached_property
    def axle(self) -> Beam:
        return self.built.axle

    @property
    def peak_moment_nmm(self) -> float:
        return abs(self.built.moment_nmm)

    @property
    def bending_stress_mpa(self) -> float:
        return abs(self.built.stress_mpa)

    @property
    def safety_factor(self) -> float:
        return self.built.factor

    @property
    def is_by_the_book(self) -> bool:
        book = strength.bending_stress(
            self.axle.peak_moment.value, self.diameter_mm, self.inner_diameter_mm
        )
        factor = strength.safety_factor(self.yield_strength_mpa, book)
        return isclose(book, self.bending_stress_mpa) and isclose(factor, self.safety_factor)

    @property
    def takes_the_passenger(self) -> bool:
        with suppress(CannotFollowError):
            return self.factor_with(self.passenger_mass_kg + 1) != 0
        return False

    @property
    def load_per_passenger_kg(self) -> float:
        for step_kg in 1, -1:
            with suppress(ValueError):  # one way, a wheel may lift off
                heavier = self.with_passenger(self.passenger_mass_kg + step_kg)
                return (heavier.axle_load_n - self.axle_load_n) / step_kg
        raise CannotFollowError

    @cached_property
    def max_passenger_mass_kg(self) -> float | None:
        """The closed form's if the cells bear it out, or else the first that a search finds."""
        target, guess = self.target_safety_factor, super().max_passenger_mass_kg
        if guess is not None and isclose(self.factor_with(guess) or 0, target, rel_tol=1e-7):
            return guess
        for light, heavy in pairwise(map(float, _SEARCHED_KG)):
            if (self.factor_with(light) or 0) >= target > (self.factor_with(heavy) or target):
                while heavy - light > 1e-7:
                    middle = (light + heavy) / 2
                    meets = (self.factor_with(middle) or 0) >= target
                    light, heavy = (middle, heavy) if meets else (light, middle)
                return light
        return None

    def with_passenger(self, mass_kg: float) -> "BuiltModel":
        built = self.again(mass_kg)
        ignores_it = mass_kg != self.passenger_mass_kg and built == self.built
        if ignores_it or not self.bending_stress_mpa:
            raise CannotFollowError
        return replace(self, passenger_mass_kg=mass_kg, built=built)

    def under(self, load_n: float) -> tuple[float, float]:
        if not self.bending_stress_mpa:
            raise CannotFollowError
        built = self.again(self.passenger_mass_kg, load_n)
        return abs(built.stress_mpa), built.factor

    def stress_ratio_at(self, diameter_mm: float) -> float:
        if not self.is_by_the_book:
            raise CannotFollowError
        return super().stress_ratio_at(diameter_mm)
