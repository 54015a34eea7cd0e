"""A shaft's layout and statics: its torque, its two planes, and the sections to check."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from math import hypot, pi

from axlelib.mechanics import sularso
from axlelib.mechanics.loads import PointLoad
from axlelib.shaft.mechanics.notches import (
    KEYSEAT,
    SHOULDER,
    Concentration,
    as_sularso_reads,
    concentration,
)
from axlelib.shaft.mechanics.parts import DrivePart, Force, Mounted, Notch, Part, Step
from axlelib.shaft.mechanics.planes import PLANES, Plane, solve_plane
from axlelib.shaft.mechanics.stiffness import Stretch

MAX_SHEAR, VON_MISES, SULARSO = METHODS = "max_shear", "von_mises", "sularso"
LEFT, RIGHT = "left", "right"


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


def torque_from_power(power_kw: float, speed_rpm: float) -> float:
    return 3e7 * power_kw / (pi * speed_rpm)


@dataclass(frozen=True, kw_only=True)
class LoadedShaft:
    """The inputs of a `Shaft` that its statics need, and all that follows from them."""

    length_mm: float | None = None
    supports_mm: Sequence[float] | None = None
    hub_bearings_mm: Sequence[float] | None = None
    diameter_mm: float | None = None
    inner_diameter_mm: float = 0.0
    bore_ratio: float | None = None
    parts: Sequence[Part] = ()
    torque_nmm: float | None = None
    power_kw: float | None = None
    speed_rpm: float | None = None
    correction_factor: float = 1.0
    peak_moment_nmm: float | None = None
    method: str = MAX_SHEAR
    gravity_m_s2: float = 9.8
    keys: Sequence[sularso.ShaftKey] = field(default=(), repr=False)

    @property
    def turns(self) -> bool:
        return not self.hub_bearings_mm

    @cached_property
    def mounted(self) -> list[Mounted]:
        """The forces and the parts of the drive, from left to right. They are numbered from 1."""
        parts = [part for part in self.parts if isinstance(part, Force | DrivePart)]
        return sorted(parts, key=lambda part: part.at_mm)

    @cached_property
    def steps(self) -> list[Step]:
        steps = [part for part in self.parts if isinstance(part, Step)]
        return sorted(steps, key=lambda step: step.from_mm)

    @cached_property
    def notches(self) -> list[Notch]:
        return [part for part in self.parts if isinstance(part, Notch)]

    @cached_property
    def drive(self) -> list[DrivePart]:
        """The parts at which torque enters or leaves."""
        return [part for part in self.mounted if isinstance(part, DrivePart) and part.share]

    @cached_property
    def design_torque_nmm(self) -> float:
        if not (self.power_kw and self.speed_rpm):
            return self.correction_factor * (self.torque_nmm or 0.0)
        if self.method == SULARSO:
            in_kgf_mm = sularso.design_torque(self.power_kw, self.correction_factor, self.speed_rpm)
            return in_kgf_mm * self.gravity_m_s2
        return torque_from_power(self.correction_factor * self.power_kw, self.speed_rpm)

    def share_after(self, x_mm: float) -> float:
        """The fraction of the design torque that the shaft carries just to the right of x."""
        if not self.turns:
            return 0.0
        if not self.drive:  # Nothing says where it enters or leaves, so every section carries it.
            return 1.0
        return round(sum(part.share for part in self.drive if place(part.at_mm) <= x_mm), 9) + 0.0

    def diameter_after(self, x_mm: float) -> float | None:
        passed = [step.diameter_mm for step in self.steps if place(step.from_mm) <= x_mm]
        return passed[-1] if passed else self.diameter_mm

    @cached_property
    def planes(self) -> dict[str, Plane]:
        """The vertical and the horizontal plane, or neither if no part gives a force."""
        forces_n = [part.components_n(self.design_torque_nmm) for part in self.mounted]
        if not (self.length_mm and self.supports_mm and any(map(any, forces_n))):
            return {}
        planes = {}
        for name, sizes_n in zip(PLANES, zip(*forces_n, strict=True), strict=True):
            pairs = zip(sizes_n, self.mounted, strict=True)
            loads = [PointLoad(size_n, place(part.at_mm)) for size_n, part in pairs]
            supports_mm = [*map(place, self.supports_mm)]
            hub_mm = self.hub_bearings_mm and [*map(place, self.hub_bearings_mm)]
            planes[name] = solve_plane(name, place(self.length_mm), supports_mm, hub_mm, loads)
        return planes

    def moment_at(self, x_mm: float) -> float:
        """The resultant of the two planes' bending moments."""
        return hypot(*(plane.beam.moment(x_mm) for plane in self.planes.values()))

    @cached_property
    def stations_mm(self) -> list[float]:
        """The ends, and each place where a force, the torque or the section changes."""
        if not self.length_mm:
            return []
        places = [0, self.length_mm, *(step.from_mm for step in self.steps)]
        places += [notch.at_mm for notch in self.notches if notch.at_mm is not None]
        places += self.hub_bearings_mm or [part.at_mm for part in self.mounted]
        if self.planes:
            places += self.supports_mm or ()
        return sorted({*map(place, places)})

    @cached_property
    def stretches(self) -> list[Stretch]:
        torque_nmm = self.design_torque_nmm
        return [
            Stretch(start, end, self.share_after(start) * torque_nmm, self.diameter_after(start))
            for start, end in pairwise(self.stations_mm)
        ]

    @property
    def is_one_section(self) -> bool:
        """Whether nothing tells one section from another, so that a single one is checked."""
        return not (self.planes or self.drive or self.steps)

    @cached_property
    def sections(self) -> list[Section]:
        """Both sides of every station, as far as they differ and carry anything.

        Between stations the torque and the diameter are constant, and the resultant of two
        straight moment diagrams is greatest at one end. So no other section can be worse.
        """
        if self.is_one_section:
            notches = self._concentrations(self.notches, self.diameter_mm, None)
            loads = self.peak_moment_nmm or 0.0, self.share_after(0) * self.design_torque_nmm
            return [Section(None, "", *loads, self.diameter_mm, notches)]
        sections = []
        for x in self.stations_mm:
            sides = [self._section(x, LEFT, one) for one in self.stretches if one.end_mm == x]
            sides += [self._section(x, RIGHT, one) for one in self.stretches if one.start_mm == x]
            whole = [replace(side, side="") for side in sides]
            sections += whole[:1] if whole[0] == whole[-1] else sides
        return [one for one in sections if one.moment_nmm or one.torque_nmm]

    @property
    def bends(self) -> bool:
        return any(section.moment_nmm for section in self.sections)

    @property
    def twists(self) -> bool:
        return any(section.torque_nmm for section in self.sections)

    def _section(self, x_mm: float, side: str, stretch: Stretch) -> Section:
        here = [n for n in self.notches if n.at_mm is not None and place(n.at_mm) == x_mm]
        diameter_mm, thicker_mm = stretch.diameter_mm, None
        beside_mm = [one.diameter_mm or 0 for one in self.stretches if x_mm in one[:2]]
        if diameter_mm and diameter_mm < max(beside_mm):
            thicker_mm = max(beside_mm)
            if all(notch.kind == KEYSEAT for notch in here):  # No notch describes this step.
                here.append(Notch(at_mm=x_mm, kind=SHOULDER))
        elif diameter_mm and diameter_mm > min(beside_mm):  # A fillet lies on the thinner side.
            here = [notch for notch in here if notch.kind == KEYSEAT]
        notches = self._concentrations(here, diameter_mm, thicker_mm)
        moment_nmm = self.moment_at(x_mm)
        return Section(x_mm, side, moment_nmm, abs(stretch.torque_nmm), diameter_mm, notches)

    def _concentrations(
        self, notches: Sequence[Notch], diameter_mm: float | None, thicker_mm: float | None
    ) -> list[Concentration]:
        found = [concentration(one, diameter_mm, thicker_mm) for one in notches if diameter_mm]
        if self.method == SULARSO:
            return [as_sularso_reads(one, self.keys) for one in found]
        return found
