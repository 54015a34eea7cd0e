"""The two planes in which a shaft bends, each solved as a `Beam`.

A `Beam` takes its loads as positive downward. In the horizontal plane, read "forward" for that, and
"backward" for the upward reactions.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from axlelib.mechanics.beam import Beam
from axlelib.mechanics.loads import Pin, PointLoad

VERTICAL, HORIZONTAL = PLANES = "vertical", "horizontal"


@dataclass(frozen=True)
class Plane:
    """One plane of a shaft. On a fixed axle the parts load the `hub`, and that loads `beam`."""

    name: str
    numbers: tuple[int, ...]  # of the parts that have a force in this plane, in their loads' order
    beam: Beam
    hub: Beam | None

    @property
    def is_loaded(self) -> bool:
        return bool(self.numbers)


def solve_plane(
    name: str,
    length_mm: float,
    supports_mm: Sequence[float],
    hub_bearings_mm: Sequence[float] | None,
    forces: Sequence[PointLoad],
) -> Plane:
    """Solve one plane. `forces` has one for each part, and those that are zero are left out."""
    numbers = tuple(number for number, load in enumerate(forces, start=1) if load.force)
    loads = [load for load in forces if load.force]
    hub = None
    if hub_bearings_mm:
        hub = Beam(length_mm, [*map(Pin, hub_bearings_mm)], loads)
        # Where a bearing holds the hub up, the hub presses the axle down.
        loads = [PointLoad(bearing.force, bearing.at) for bearing in hub.reactions if numbers]
    return Plane(name, numbers, Beam(length_mm, [*map(Pin, supports_mm)], loads), hub)
