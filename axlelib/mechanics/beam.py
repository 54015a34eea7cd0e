"""A straight, uniform beam, solved exactly.

Units are N and mm, with x from the left end. Loads act downward, reactions upward and
couples clockwise. Sagging is positive, and the shear is dM/dx. At a jump a query gives
the value just to the right, except at the right end, where it gives the last on the beam.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import inf, isfinite
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from axlelib.mechanics.loads import DEFLECTION, MOMENT, SHEAR, SLOPE, Load, Support, Term, effect
from axlelib.mechanics.reactions import Reaction, solve_reactions

# Relative differences below this are floating-point noise: 0.1 + 0.2 is at 0.3.
NOISE = 1e-11


@dataclass(frozen=True)
class Peak:
    """The value of greatest magnitude, with its sign, and where it is first reached."""

    value: float
    at: float


@dataclass(frozen=True)
class Segment:
    """A stretch with one equation for V and one for M, and their values at its two ends."""

    start: float
    end: float
    shears: tuple[float, float]
    moments: tuple[float, float]

    @property
    def turn(self) -> Peak | None:
        """The moment where a spread load brings the shear through zero, if it does."""
        if self.shears[0] * self.shears[1] >= 0:
            return None
        run = (self.end - self.start) * self.shears[0] / (self.shears[0] - self.shears[1])
        return Peak(self.moments[0] + self.shears[0] * run / 2, self.start + run)

    @property
    def corners(self) -> list[Peak]:
        """The only places where its moment can peak."""
        inside = [self.turn] if self.turn else []
        return [Peak(self.moments[0], self.start), *inside, Peak(self.moments[1], self.end)]


@dataclass(frozen=True)
class Beam:
    """A beam with its supports and loads. Equal supports at one place count as one.

    >>> from axlelib import Pin, PointLoad
    >>> axle = Beam(200, [Pin(55), Pin(135)], [PointLoad(246.5, at=0), PointLoad(246.5, at=200)])
    >>> [reaction.force for reaction in axle.reactions]
    [215.6875, 277.3125]
    >>> axle.moment(55)
    -13557.5
    >>> axle.peak_moment
    Peak(value=-16022.5, at=135.0)
    """

    length: float
    supports: Sequence[Support]
    loads: Sequence[Load]

    def __post_init__(self) -> None:
        if not 0 < self.length < inf:
            raise ValueError(f"the length must be a number above 0, not {self.length}")
        object.__setattr__(self, "supports", tuple(self.supports))
        object.__setattr__(self, "loads", tuple(self.loads))
        _ = self.reactions  # refuse at once a beam that cannot stand

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """One for each support, in the order given."""
        supports = list(dict.fromkeys(type(s)(self._station(s.at, s)) for s in self.supports))
        if len({support.at for support in supports}) < len(supports):
            raise ValueError("a pin and a clamp stand at the same place: keep one of them")
        return solve_reactions(self.length, supports, self._applied, self._noise[MOMENT])

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        """The stretches between loads, supports and ends, from left to right."""
        segments = []
        for start, end in pairwise(self.stations):
            left = [term for term in self._terms if term.at <= start]
            shears = self._sum(left, start, SHEAR), self._sum(left, end, SHEAR)
            moments = self._sum(left, start, MOMENT), self._sum(left, end, MOMENT)
            segments.append(Segment(start, end, shears, moments))
        return tuple(segments)

    @property
    def stations(self) -> list[float]:
        """The ends of the segments."""
        return sorted(self._stations)

    def shear(self, x: ArrayLike) -> Any:
        """V in N, at a position or an array of them."""
        return self._along(x, lambda left, at: self._sum(left, at, SHEAR))

    def moment(self, x: ArrayLike) -> Any:
        """M in N.mm, at a position or an array of them."""
        return self._along(x, lambda left, at: self._sum(left, at, MOMENT))

    def deflection(self, x: ArrayLike, stiffness: float) -> Any:
        """The sag in mm, downward, for a bending stiffness EI in N.mm2."""
        level, tilt = self._datum(stiffness)
        return self._along(
            x, lambda left, at: level + tilt * at - effect(left, at, DEFLECTION) / stiffness
        )

    def slope(self, x: ArrayLike, stiffness: float) -> Any:
        """The rate of the sag in radians, so clockwise, for a bending stiffness EI in N.mm2."""
        _level, tilt = self._datum(stiffness)
        return self._along(x, lambda left, at: tilt - effect(left, at, SLOPE) / stiffness)

    @cached_property
    def peak_shear(self) -> Peak:
        """V is straight in each segment, so it peaks at an end of one."""
        return _first_greatest(
            Peak(value, at)
            for s in self.segments
            for value, at in zip(s.shears, (s.start, s.end), strict=True)
        )

    @cached_property
    def peak_moment(self) -> Peak:
        """M peaks at an end of a segment, or inside one where V passes through zero."""
        return _first_greatest(peak for segment in self.segments for peak in segment.corners)

    def peak_moment_between(self, start: float, end: float) -> Peak:
        """The peak within a stretch. Of a jump at either end, only the inner side counts."""
        if not start <= end:
            raise ValueError(f"a stretch runs from left to right, not from {start:g} to {end:g}")
        first, last = (Peak(self.moment(x), x) for x in (start, end))
        corners = [
            peak for s in self.segments if s.end > start and s.start < end for peak in s.corners
        ]
        inside = [peak for peak in corners if start <= peak.at <= end]
        return _first_greatest([first, *inside] + [last] * all(peak.at < end for peak in inside))

    def _datum(self, stiffness: float) -> tuple[float, float]:
        """The sag and the slope at x = 0. On one support the beam lies level."""
        if not 0 < stiffness < inf:
            raise ValueError(f"the stiffness must be a number above 0, not {stiffness}")
        a, b = self.reactions[0].at, self.reactions[-1].at
        rise_a, rise_b = (effect(self._terms, at, DEFLECTION) for at in (a, b))
        tilt = (rise_b - rise_a) / (b - a) if a != b else effect(self._terms, a, SLOPE)
        return (rise_a - tilt * a) / stiffness, tilt / stiffness

    @cached_property
    def _stations(self) -> list[float]:
        """The ends, joined by the place of each support and load as it is checked."""
        return [0.0, float(self.length)]

    def _station(self, at: float, item: Support | Load) -> float:
        for station in self._stations:
            if abs(at - station) <= NOISE * self.length:
                return station
        if not 0 < at < self.length:
            raise ValueError(f"{item} is off the beam, which runs from 0 to {self.length:g}")
        self._stations.append(float(at))
        return float(at)

    @cached_property
    def _applied(self) -> list[Term]:
        terms = []
        for load in self.loads:
            for size, at, power in load._terms():
                if not isfinite(size):
                    raise ValueError(f"{load} must have a finite size")
                terms.append(Term(size, self._station(at, load), power))
        return terms

    @cached_property
    def _terms(self) -> list[Term]:
        forces = [Term(r.force, r.at, 1) for r in self.reactions]
        return (
            self._applied + forces + [Term(r.moment, r.at, 0) for r in self.reactions if r.moment]
        )

    @cached_property
    def _noise(self) -> dict[int, float]:
        moment = NOISE * sum(abs(size) * self.length**power for size, _, power in self._applied)
        return {SHEAR: moment / self.length, MOMENT: moment}

    def _sum(self, terms: list[Term], x: float, integrals: int) -> float:
        value = effect(terms, x, integrals)
        return value if abs(value) > self._noise[integrals] else 0.0

    def _along(self, x: ArrayLike, value: Callable[[list[Term], float], float]) -> Any:
        slack = NOISE * self.length

        def one(at: float) -> float:
            if not -slack <= at <= self.length + slack:
                raise ValueError(
                    f"x = {at:g} is off the beam, which runs from 0 to {self.length:g}"
                )
            start = max(s.start for s in self.segments if s.start <= at + slack)
            return value([term for term in self._terms if term.at <= start], max(at, start))

        positions = np.asarray(x, dtype=float)
        values = np.reshape([one(at) for at in positions.ravel().tolist()], positions.shape)
        return values if positions.ndim else float(values)


def _first_greatest(candidates: Iterable[Peak]) -> Peak:
    peaks = list(candidates)
    greatest = max(abs(peak.value) for peak in peaks)
    return next(peak for peak in peaks if abs(peak.value) >= greatest * (1 - NOISE))
