"""The loads that act on a beam, and the supports that hold it.

Each load gives its share of the bending moment as Macaulay terms, so the solver
treats every kind of load alike.
"""

from dataclasses import dataclass
from math import factorial

# How many times the bending moment is integrated to give each quantity. -1 differentiates it.
SHEAR, MOMENT, SLOPE, DEFLECTION = -1, 0, 1, 2


@dataclass(slots=True)
class Term:
    """The Macaulay term `size * (x - at)**power / power!`, which is zero to the left of `at`."""

    size: float
    at: float
    power: int


def effect(terms: list[Term], x: float, integrals: int, noise: float = 0.0) -> float:
    """Return the shear, moment, EI times slope or EI times deflection that `terms` cause at x.

    `integrals` is SHEAR, MOMENT, SLOPE or DEFLECTION. A total within `noise` of zero becomes zero.
    """
    total = 0.0
    for term in terms:  # The solver spends most of its time here, and a plain loop is fastest.
        if x >= term.at:
            power = term.power + integrals
            if power >= 0:
                total += term.size * (x - term.at) ** power / factorial(power)
    return 0.0 if abs(total) <= noise else total


@dataclass(frozen=True)
class PointLoad:
    """A force that acts at one point of a beam.

    Args:
        force: The force in N, positive downward. For a mass, give its weight m g.
        at: Its position, in mm from the left end of the beam.

    Example:
        >>> from axlelib import Beam, Pin
        >>> Beam(100, [Pin(0), Pin(100)], [PointLoad(40, at=50)]).moment(50)  # P L / 4
        1000.0
    """

    force: float
    at: float

    def _terms(self) -> list[Term]:
        return [Term(-self.force, self.at, 1)]


@dataclass(frozen=True)
class Couple:
    """A moment that is applied at one point of a beam.

    Args:
        moment: The moment in N.mm, positive clockwise.
        at: Its position, in mm from the left end of the beam.

    Example:
        >>> from axlelib import Beam, Pin
        >>> beam = Beam(100, [Pin(0), Pin(100)], [Couple(500, at=50)])
        >>> [reaction.force for reaction in beam.reactions]  # M / L, down and then up
        [-5.0, 5.0]
    """

    moment: float
    at: float

    @property
    def force(self) -> float:
        """A couple has no resultant, so a sum of the loads' forces may take it in."""
        return 0.0

    def _terms(self) -> list[Term]:
        return [Term(self.moment, self.at, 0)]


@dataclass(frozen=True)
class DistributedLoad:
    """A load that is spread evenly over a stretch of a beam.

    Args:
        intensity: The load on each millimetre, in N/mm, positive downward.
        start: Where it starts, in mm from the left end of the beam.
        end: Where it ends, in mm. It must be greater than `start`.

    Example:
        >>> from axlelib import Beam, Pin
        >>> Beam(100, [Pin(0), Pin(100)], [DistributedLoad(2, 0, 100)]).moment(50)  # w L² / 8
        2500.0
    """

    intensity: float
    start: float
    end: float

    def __post_init__(self) -> None:
        if not self.start < self.end:
            raise ValueError(f"{self} must start to the left of its end")

    @property
    def force(self) -> float:
        """The whole load in N."""
        return self.intensity * (self.end - self.start)

    @property
    def at(self) -> float:
        """The middle of the stretch, where the whole load may be taken to act."""
        return (self.start + self.end) / 2

    def _terms(self) -> list[Term]:
        return [Term(-self.intensity, self.start, 2), Term(self.intensity, self.end, 2)]


@dataclass(frozen=True)
class Pin:
    """A support that stops the beam from moving but lets it turn, as a bearing does.

    Args:
        at: Its position, in mm from the left end of the beam.

    Example:
        >>> from axlelib import Beam, PointLoad
        >>> beam = Beam(100, [Pin(0), Pin(100)], [PointLoad(40, at=50)])
        >>> [reaction.force for reaction in beam.reactions]  # half of the load each
        [20.0, 20.0]
    """

    at: float


@dataclass(frozen=True)
class Clamp:
    """A support that stops the beam from both moving and turning, as a wall does.

    Args:
        at: Its position, in mm from the left end of the beam.

    Example:
        >>> from axlelib import Beam, PointLoad
        >>> wall = Beam(100, [Clamp(0)], [PointLoad(10, at=100)]).reactions[0]
        >>> round(wall.force), round(wall.moment)  # P upward, and P L anticlockwise
        (10, -1000)
    """

    at: float


Load = PointLoad | Couple | DistributedLoad
Support = Pin | Clamp
