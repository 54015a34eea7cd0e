"""A straight, uniform beam, solved exactly.

Units are N and mm, with x from the left end. Loads act downward, reactions upward and
couples clockwise. Sagging is positive, and the shear is dM/dx. At a jump a query gives
the value just to the right, except at the right end, where it gives the last on the beam.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from axlelib.mechanics.loads import DEFLECTION, MOMENT, SHEAR, SLOPE, Load, Support, Term, effect
from axlelib.mechanics.reactions import Reaction
from axlelib.mechanics.solution import NOISE, Peak, Segment, Solution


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
        vars(self).update(supports=tuple(self.supports), loads=tuple(self.loads))
        _ = self._solution  # refuse at once a beam that cannot stand

    @cached_property
    def _solution(self) -> Solution:
        return Solution(self.length, self.supports, self.loads)

    @property
    def reactions(self) -> tuple[Reaction, ...]:
        """One for each support, in the order given."""
        return self._solution.reactions

    @property
    def segments(self) -> tuple[Segment, ...]:
        """The stretches between loads, supports and ends, from left to right."""
        return self._solution.segments

    @property
    def stations(self) -> list[float]:
        """The ends of the segments."""
        return [*self._solution.stations]

    def shear(self, x: ArrayLike) -> Any:
        """V in N, at a position or an array of them."""
        return self._along(x, lambda left, at: effect(left, at, SHEAR, self._solution.shear_noise))

    def moment(self, x: ArrayLike) -> Any:
        """M in N.mm, at a position or an array of them."""
        return self._along(
            x, lambda left, at: effect(left, at, MOMENT, self._solution.moment_noise)
        )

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
            [end for s in self.segments for end in zip(s.shears, (s.start, s.end), strict=True)]
        )

    @cached_property
    def peak_moment(self) -> Peak:
        """M peaks at an end of a segment, or inside one where V passes through zero."""
        return _first_greatest([corner for segment in self.segments for corner in segment.corners])

    def peak_moment_between(self, start: float, end: float) -> Peak:
        """The peak within a stretch. Of a jump at either end, only the inner side counts."""
        if not start <= end:
            raise ValueError(f"a stretch runs from left to right, not from {start:g} to {end:g}")
        first, last = ((self.moment(x), x) for x in (start, end))
        within = [s for s in self.segments if s.end > start and s.start < end]
        inside = [(moment, x) for s in within for moment, x in s.corners if start <= x <= end]
        return _first_greatest([first, *inside] + [last] * all(x < end for _moment, x in inside))

    def _datum(self, stiffness: float) -> tuple[float, float]:
        """The sag and the slope at x = 0. On one support the beam lies level."""
        if not 0 < stiffness < inf:
            raise ValueError(f"the stiffness must be a number above 0, not {stiffness}")
        a, b = self.reactions[0].at, self.reactions[-1].at
        rise_a, rise_b = (effect(self._solution.terms, at, DEFLECTION) for at in (a, b))
        tilt = (rise_b - rise_a) / (b - a) if a != b else effect(self._solution.terms, a, SLOPE)
        return (rise_a - tilt * a) / stiffness, tilt / stiffness

    def _along(self, x: ArrayLike, value: Callable[[list[Term], float], float]) -> Any:
        slack = NOISE * self.length

        def one(at: float) -> float:
            if not -slack <= at <= self.length + slack:
                raise ValueError(
                    f"x = {at:g} is off the beam, which runs from 0 to {self.length:g}"
                )
            start = max(s.start for s in self.segments if s.start <= at + slack)
            return value(self._solution.left_of(start), max(at, start))

        positions = np.asarray(x, dtype=float)
        values = np.reshape([one(at) for at in positions.ravel().tolist()], positions.shape)
        return values if positions.ndim else float(values)


def _first_greatest(values_and_places: list[tuple[float, float]]) -> Peak:
    peak, place = values_and_places[0]
    for value, at in values_and_places:
        if abs(value) * (1 - NOISE) > abs(peak):
            peak, place = value, at
    return Peak(peak, place)
