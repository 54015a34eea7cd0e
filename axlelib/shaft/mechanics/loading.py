"""A shaft's layout and statics: its torque, its two planes, and the sections to check."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from math import hypot
from typing import ClassVar

from axlelib.mechanics import sularso
from axlelib.mechanics.loads import PointLoad
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.drive import completed, torque_from
from axlelib.shaft.mechanics.formulas import MAX_SHEAR, SULARSO
from axlelib.shaft.mechanics.notches import (
    KEYSEAT,
    SHOULDER,
    Concentration,
    concentration,
    sularsos_notch,
)
from axlelib.shaft.mechanics.parts import DrivePart, Force, Mounted, Notch, Part, Step
from axlelib.shaft.mechanics.planes import PLANES, Plane, solve_plane
from axlelib.shaft.mechanics.sections import LEFT, RIGHT, Section, Stretch, diameter_of, place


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
    standard_sizes_mm: ClassVar[Sequence[float]] = ()

    @property
    def turns(self) -> bool:
        return not self.hub_bearings_mm

    @property
    def is_an_overhang(self) -> bool:
        return len(self.supports_mm or ()) == 1

    @cached_property
    def as_given(self) -> list[Mounted]:
        """The forces and the parts of the drive, from left to right. They are numbered from 1."""
        parts = [part for part in self.parts if isinstance(part, Force | DrivePart)]
        return sorted(parts, key=lambda part: part.at_mm)

    @cached_property
    def mounted(self) -> list[Mounted]:
        """The same, with all that each leaves unsaid filled in."""
        return completed(self.as_given, self.nominal_torque_nmm)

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
        return [part for part in self.mounted if isinstance(part, DrivePart) and part.fraction]

    @cached_property
    def part_that_gives_the_torque(self) -> Mounted | None:
        if self.torque_nmm is not None or self.power_kw:
            return None
        return next(filter(torque_from, self.as_given), None)

    @property
    def given_torque_nmm(self) -> float | None:
        """The torque before its correction factor, unless a power gives it."""
        part = self.part_that_gives_the_torque
        return torque_from(part) if part else self.torque_nmm

    @cached_property
    def design_torque_nmm(self) -> float:
        if self.power_kw and self.speed_rpm:
            design_power_kw = formulas.design_power(self.correction_factor, self.power_kw)
            if self.method == SULARSO:
                return formulas.sularsos_torque(design_power_kw, self.speed_rpm) * self.gravity_m_s2
            return formulas.torque_from_power(design_power_kw, self.speed_rpm)
        if self.given_torque_nmm:
            return formulas.corrected_torque(self.correction_factor, self.given_torque_nmm)
        return 0.0

    @property
    def nominal_torque_nmm(self) -> float:
        """The torque without its correction factor, which is what a part's own forces mean."""
        return self.design_torque_nmm / self.correction_factor

    def share_after(self, x_mm: float) -> float:
        """The fraction of the design torque that the shaft carries just to the right of x."""
        if not self.turns:
            return 0.0
        if len(self.drive) < 2:  # Nothing says where it goes, so every section carries it.
            return 1.0
        return (
            round(sum(part.fraction for part in self.drive if place(part.at_mm) <= x_mm), 9) + 0.0
        )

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

    @property
    def has_two_planes(self) -> bool:
        return sum(plane.is_loaded for plane in self.planes.values()) == 2

    @property
    def support_reactions_n(self) -> list[list[float]] | None:
        """The upward and the backward force at each support."""
        supports = zip(*(plane.beam.reactions for plane in self.planes.values()), strict=True)
        return [[upward.force + 0.0, backward.force + 0.0] for upward, backward in supports] or None

    def moment_at(self, x_mm: float, side: str = "") -> float:
        """The resultant of the two planes' bending moments."""
        return hypot(*(plane.moment(x_mm, side) for plane in self.planes.values()))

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
            moment_nmm = self.peak_moment_nmm if self.peak_moment_nmm else 0.0
            torque_nmm = self.share_after(0) * self.design_torque_nmm
            return [Section(None, "", moment_nmm, torque_nmm, self.diameter_mm, notches)]
        sections = []
        ending_at = {stretch.end_mm: stretch for stretch in self.stretches}
        starting_at = {stretch.start_mm: stretch for stretch in self.stretches}
        for x_mm in self.stations_mm:
            beside = {LEFT: ending_at.get(x_mm), RIGHT: starting_at.get(x_mm)}
            sides = [self._section(x_mm, side, near) for side, near in beside.items() if near]
            whole = [replace(side, side="") for side in sides]
            sections += whole[:1] if whole[0] == whole[-1] else sides
        return [section for section in sections if section.moment_nmm or section.torque_nmm]

    @cached_property
    def bends(self) -> bool:
        return any(section.moment_nmm for section in self.sections)

    @cached_property
    def twists(self) -> bool:
        return any(section.torque_nmm for section in self.sections)

    @property
    def loading(self) -> str:
        return formulas.loading_of(self.bends, self.twists)

    def _section(self, x_mm: float, side: str, stretch: Stretch) -> Section:
        here = [n for n in self.notches if n.at_mm is not None and place(n.at_mm) == x_mm]
        diameter_mm, thicker_mm = stretch.diameter_mm, None
        if diameter_mm:
            beside_mm = [
                diameter_of(near) for near in self.stretches if x_mm in (near.start_mm, near.end_mm)
            ]
            if diameter_mm < max(beside_mm):
                thicker_mm = max(beside_mm)
                if all(notch.kind == KEYSEAT for notch in here):  # No notch describes this step.
                    here.append(Notch(at_mm=x_mm, kind=SHOULDER))
            elif diameter_mm > min(beside_mm):  # A fillet lies on the thinner side.
                here = [notch for notch in here if notch.kind == KEYSEAT]
        notches = self._concentrations(here, diameter_mm, thicker_mm)
        moment_nmm = self.moment_at(x_mm, side)
        return Section(x_mm, side, moment_nmm, abs(stretch.torque_nmm), diameter_mm, notches)

    def _concentrations(
        self, notches: Sequence[Notch], diameter_mm: float | None, thicker_mm: float | None
    ) -> list[Concentration]:
        if not diameter_mm:
            return []
        if self.method == SULARSO:
            tables = self.keys, self.standard_sizes_mm
            return [sularsos_notch(notch, diameter_mm, thicker_mm, *tables) for notch in notches]
        return [concentration(notch, diameter_mm, thicker_mm) for notch in notches]
