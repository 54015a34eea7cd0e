"""What acts on a beam, and what holds it.

Each load knows its share of the bending moment as Macaulay terms, so the solver
needs no case for each kind.
"""

from dataclasses import dataclass
from math import factorial

# Integrating the moment n times gives, in turn:
SHEAR, MOMENT, SLOPE, DEFLECTION = -1, 0, 1, 2


@dataclass(slots=True)
class Term:
    """`size * (x - at)**power / power!`, which counts only to the right of `at`."""

    size: float
    at: float
    power: int


def effect(terms: list[Term], x: float, integrals: int, noise: float = 0.0) -> float:
    """The shear, moment, EI times slope or EI times deflection that `terms` cause at x."""
    total = 0.0
    for term in terms:  # a plain loop, since the solver spends most of its time here
        if x >= term.at and (n := term.power + integrals) >= 0:
            total += term.size * (x - term.at) ** n / factorial(n)
    return 0.0 if abs(total) <= noise else total


@dataclass(frozen=True)
class PointLoad:
    """A force in N, acting downward."""

    force: float
    at: float

    def _terms(self) -> list[Term]:
        return [Term(-self.force, self.at, 1)]


@dataclass(frozen=True)
class Couple:
    """A moment in N.mm, acting clockwise."""

    moment: float
    at: float

    def _terms(self) -> list[Term]:
        return [Term(self.moment, self.at, 0)]


@dataclass(frozen=True)
class DistributedLoad:
    """A uniform load in N/mm, acting downward from `start` to `end`."""

    intensity: float
    start: float
    end: float

    def __post_init__(self) -> None:
        if not self.start < self.end:
            raise ValueError(f"{self} must start to the left of its end")

    @property
    def resultant(self) -> PointLoad:
        return PointLoad(self.intensity * (self.end - self.start), (self.start + self.end) / 2)

    def _terms(self) -> list[Term]:
        return [Term(-self.intensity, self.start, 2), Term(self.intensity, self.end, 2)]


@dataclass(frozen=True)
class Pin:
    """A support that stops the beam moving but lets it turn."""

    at: float


@dataclass(frozen=True)
class Clamp:
    """A support that stops the beam both moving and turning."""

    at: float


Load = PointLoad | Couple | DistributedLoad
Support = Pin | Clamp
