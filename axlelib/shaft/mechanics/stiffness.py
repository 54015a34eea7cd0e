"""The twist, the slope and the deflection of a stepped shaft, integrated exactly."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from math import hypot
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from axlelib.mechanics.solution import Peak
from axlelib.mechanics.strength import second_moment
from axlelib.shaft.mechanics.planes import Plane
from axlelib.shaft.mechanics.sections import LEFT, RIGHT, Stretch, diameter_of


class Twist(NamedTuple):
    """The stretches between the two sections that differ most, and the twist of each in degrees."""

    stretches: Sequence[Stretch]
    angles_deg: Sequence[float]

    @property
    def degrees(self) -> float:
        return float(abs(sum(self.angles_deg)))


def greatest_twist(stretches: Sequence[Stretch], angles_deg: Sequence[float]) -> Twist:
    """Keep the stretches between the section that has turned most and the one that turned least."""
    turned = [0.0, *accumulate(angles_deg)]
    first, last = sorted([turned.index(min(turned)), turned.index(max(turned))])
    twisted = [n for n in range(first, last) if angles_deg[n]]
    return Twist([stretches[n] for n in twisted], [angles_deg[n] for n in twisted])


class Bend(NamedTuple):
    """One stretch in one plane, as it would lie if the shaft's left end were held level."""

    stretch: Stretch
    inertia_mm4: float
    curvatures: tuple[float, float]  # M / EI at its two ends, in 1/mm
    cubic: Sequence[float]  # the deflection's coefficients, in the distance from its start

    def along(self, x_mm: float) -> tuple[float, float]:
        """Return the deflection and the slope at a distance from its start."""
        a, b, c, d = self.cubic
        return a + x_mm * (b + x_mm * (c + x_mm * d)), b + x_mm * (2 * c + x_mm * 3 * d)

    @property
    def end_slope_rad(self) -> float:
        return self.along(self.stretch.length_mm)[1]

    @property
    def end_deflection_mm(self) -> float:
        return self.along(self.stretch.length_mm)[0]


@dataclass(frozen=True)
class ElasticLine:
    """The deflected shape in one plane. A deflection is positive in the direction of the loads."""

    plane: Plane
    stretches: Sequence[Stretch]
    modulus_mpa: float
    bore_mm: float

    @cached_property
    def bends(self) -> list[Bend]:
        """Integrate the curvature twice, from a left end that is held level."""
        bends, slope, deflection = [], 0.0, 0.0
        for stretch in self.stretches:
            inertia = second_moment(diameter_of(stretch), self.bore_mm)
            first = self.plane.moment(stretch.start_mm, RIGHT) / (self.modulus_mpa * inertia)
            last = self.plane.moment(stretch.end_mm, LEFT) / (self.modulus_mpa * inertia)
            cubic = [deflection, slope, -first / 2, (first - last) / (6 * stretch.length_mm)]
            bends.append(Bend(stretch, inertia, (first, last), cubic))
            slope, deflection = bends[-1].end_slope_rad, bends[-1].end_deflection_mm
        return bends

    def held_level(self, x_mm: float) -> tuple[float, float]:
        """Return the deflection and the slope at x if the left end were held level."""
        bend = next((bend for bend in self.bends if x_mm <= bend.stretch.end_mm), self.bends[-1])
        return bend.along(x_mm - bend.stretch.start_mm)

    @property
    def supports_mm(self) -> list[float]:
        return [support.at for support in self.plane.beam.reactions]

    @cached_property
    def tilt_rad(self) -> float:
        """The turn of that whole shape which brings it level at one support, or between two."""
        a, b = self.supports_mm[0], self.supports_mm[-1]
        if a == b:
            return -self.held_level(a)[1]
        return (self.held_level(a)[0] - self.held_level(b)[0]) / (b - a)

    def deflection_mm(self, x_mm: float) -> float:
        if x_mm in self.supports_mm:
            return 0.0
        a = self.supports_mm[0]
        return self.held_level(x_mm)[0] - self.held_level(a)[0] + self.tilt_rad * (x_mm - a)

    def slope_rad(self, x_mm: float) -> float:
        return self.held_level(x_mm)[1] + self.tilt_rad


def peak_deflection(lines: Sequence[ElasticLine]) -> Peak:
    """Return the greatest resultant deflection of the two planes, and where it is."""
    places = [0.0]
    for n, stretch in enumerate(lines[0].stretches):
        squared = Polynomial([0.0])
        for line in lines:
            start = [line.deflection_mm(stretch.start_mm), line.slope_rad(stretch.start_mm)]
            # In terms of the share of the stretch, the coefficients are all of like size.
            cubic = np.array([*start, *line.bends[n].cubic[2:]])
            squared += Polynomial(cubic * stretch.length_mm ** np.arange(4)) ** 2
        rate = squared.deriv()
        turns = rate.trim(1e-13 * np.abs(rate.coef).max()).roots().real
        places += sorted(stretch.start_mm + t * stretch.length_mm for t in turns if 0 < t < 1)
        places.append(stretch.end_mm)
    sizes = [hypot(*(line.deflection_mm(x) for line in lines)) for x in places]
    first = next(n for n, size in enumerate(sizes) if size >= max(sizes) * (1 - 1e-12))
    return Peak(sizes[first], round(float(places[first]), 9))
