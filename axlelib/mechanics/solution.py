"""Solve a beam: place what acts on it, find the reactions, then cut each stretch."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import isfinite

from axlelib.mechanics.loads import MOMENT, SHEAR, Clamp, Load, Support, Term, effect
from axlelib.mechanics.reactions import solve_reactions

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
    def corners(self) -> list[tuple[float, float]]:
        """M and x at the only places where its moment can peak."""
        first, last = (self.moments[0], self.start), (self.moments[1], self.end)
        return [first, (turn.value, turn.at), last] if (turn := self.turn) else [first, last]


class Solution:
    """The reactions and segments of a beam, and the terms from which any other value follows."""

    def __init__(self, length: float, supports: Sequence[Support], loads: Sequence[Load]) -> None:
        self.length = length
        self.stations = [0.0, float(length)]  # each support and load adds its own
        self.terms: list[Term] = []
        self.moment_noise = 0.0

        clamped: dict[float, bool] = {}
        for support in supports:
            is_clamp = isinstance(support, Clamp)
            if clamped.setdefault(self._station(support.at, support), is_clamp) != is_clamp:
                raise ValueError("a pin and a clamp stand at the same place: keep one of them")
        for load in loads:
            for term in load._terms():
                if not isfinite(term.size):
                    raise ValueError(f"{load} must have a finite size")
                term.at = self._station(term.at, load)
                self.terms.append(term)
                self.moment_noise += NOISE * abs(term.size) * length**term.power
        self.shear_noise = self.moment_noise / length
        self.stations.sort()

        self.reactions = solve_reactions(length, clamped, self.terms, self.moment_noise)
        for reaction in self.reactions:
            self.terms.append(Term(reaction.force, reaction.at, 1))
            if reaction.moment:
                self.terms.append(Term(reaction.moment, reaction.at, 0))
        self.segments = tuple([self._cut(start, end) for start, end in pairwise(self.stations)])

    def left_of(self, start: float) -> list[Term]:
        """What acts on the piece to the left of any cut in the segment that begins at `start`."""
        return [term for term in self.terms if term.at <= start]

    def _station(self, at: float, item: Support | Load) -> float:
        for station in self.stations:
            if abs(at - station) <= NOISE * self.length:
                return station
        if not 0 < at < self.length:
            raise ValueError(f"{item} is off the beam, which runs from 0 to {self.length:g}")
        self.stations.append(float(at))
        return float(at)

    def _cut(self, start: float, end: float) -> Segment:
        left = self.left_of(start)
        v, m = self.shear_noise, self.moment_noise
        shears = effect(left, start, SHEAR, v), effect(left, end, SHEAR, v)
        moments = effect(left, start, MOMENT, m), effect(left, end, MOMENT, m)
        return Segment(start, end, shears, moments)
