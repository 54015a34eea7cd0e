"""The two planes in which a shaft bends, each solved as a `Beam`.

A `Beam` takes its loads as positive downward. In the horizontal plane, read "forward" for that, and
"backward" for the upward reactions.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from axlelib.mechanics.beam import Beam
from axlelib.mechanics.loads import Clamp, Pin, PointLoad
from axlelib.shaft.mechanics.sections import LEFT, RIGHT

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

    def moment(self, x_mm: float, side: str = "") -> float:
        """The moment, which jumps at a single support. There it is that of the loaded side."""
        (first, *others), stations_mm = self.beam.reactions, self.beam.stations
        if others or x_mm != first.at or x_mm in (0, self.beam.length):
            return float(self.beam.moment(x_mm))
        before_mm = stations_mm[stations_mm.index(x_mm) - 1]
        on_the_left = self.beam.moment(before_mm) + self.beam.shear(before_mm) * (x_mm - before_mm)
        sides = {LEFT: float(on_the_left), RIGHT: float(self.beam.moment(x_mm))}
        return sides[side] if side else max(sides.values(), key=abs)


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
    supports = [Clamp(at_mm) if len(supports_mm) == 1 else Pin(at_mm) for at_mm in supports_mm]
    return Plane(name, numbers, Beam(length_mm, supports, loads), hub)
