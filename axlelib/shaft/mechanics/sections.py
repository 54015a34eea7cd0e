"""The places at which a shaft is checked, and the lengths between them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from axlelib.shaft.mechanics.notches import Concentration

LEFT, RIGHT = "left", "right"


class Stretch(NamedTuple):
    """A length of shaft with one torque and one diameter, and no force between its ends."""

    start_mm: float
    end_mm: float
    torque_nmm: float
    diameter_mm: float | None

    @property
    def length_mm(self) -> float:
        return self.end_mm - self.start_mm


@dataclass(frozen=True)
class Section:
    """A cross-section to check. Its moment is the resultant, and its torque has no sign.

    `side` is "left" or "right" where the torque or the diameter jumps, and otherwise "". A shaft
    that is known only by its torque and moment has one section, which has no position.
    """

    at_mm: float | None
    side: str
    moment_nmm: float
    torque_nmm: float
    diameter_mm: float | None
    notches: Sequence[Concentration] = field(default=(), compare=False)


def place(position_mm: float) -> float:
    """A position without its rounding noise, so that 0.1 + 0.2 and 0.3 are the same place."""
    return round(position_mm, 9) + 0.0


class _Round(Protocol):
    @property
    def diameter_mm(self) -> float | None: ...


def diameter_of(part: _Round) -> float:
    """The diameter, for a result that only a shaft with a size can have."""
    if part.diameter_mm is None:
        raise ValueError("this result needs diameter_mm")
    return part.diameter_mm
