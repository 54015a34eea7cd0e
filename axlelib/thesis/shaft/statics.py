"""How a shaft's torque, forces and moments depend on its inputs."""

from collections.abc import Sequence
from math import pi
from typing import Any

from axlelib.mechanics.beam import Beam
from axlelib.mechanics.sularso import SHEAR_CONSTANT
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.drive import completed
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.loading import LoadedShaft
from axlelib.shaft.mechanics.parts import Gear, Mounted, Pulley, Sprocket
from axlelib.shaft.mechanics.planes import PLANES
from axlelib.shaft.mechanics.shaft import without_limits
from axlelib.shaft.shaft import Shaft
from axlelib.thesis.problem import MomentDiagram
from axlelib.thesis.working import Rules

RULES = Rules()
gives, by_formula, reads = RULES.gives, RULES.by_formula, RULES.reads

# The torque and the forces of the parts


def _sularsos_torque_nmm(design_power_kw: float, speed_rpm: float, gravity_m_s2: float) -> float:
    return formulas.sularsos_torque(design_power_kw, speed_rpm) * gravity_m_s2


def _torque_from_its_stress(
    method: str, torsional_stress_mpa: float, diameter_mm: float, inner_diameter_mm: float
) -> float:
    constant = pi * SHEAR_CONSTANT if method == SULARSO else 16
    return formulas.load_from_stress(constant, torsional_stress_mpa, diameter_mm, inner_diameter_mm)


def _moment_from_its_stress(
    bending_stress_mpa: float, diameter_mm: float, inner_diameter_mm: float
) -> float:
    return formulas.load_from_stress(32, bending_stress_mpa, diameter_mm, inner_diameter_mm)


@gives("given_torque_nmm", has_a_driving_force=True)
def _torque_from_a_part(parts: Sequence[Mounted]) -> float | None:
    return LoadedShaft(parts=parts).given_torque_nmm


@gives("mounted")
def _mounted(parts: Sequence[Mounted], torque_nmm: float, own_correction: float) -> list[Mounted]:
    """The parts' forces then follow from any torque, be it ours or the paper's."""
    return completed(LoadedShaft(parts=parts).as_given, torque_nmm / own_correction)


by_formula("torque_nmm", formulas.corrected_torque)
by_formula("torque_nmm", _sularsos_torque_nmm, printed=formulas.sularsos_torque, method=SULARSO)
by_formula("torque_nmm", formulas.torque_from_power)
by_formula("torque_nmm", _torque_from_its_stress, seeks_the_torque=True)


def _first(kind: Any, parts: Sequence[Mounted]) -> Any:
    if not (alike := [part for part in parts if isinstance(part, kind)]):
        raise ValueError(f"the file has no [[{kind.table}]]: add one")
    return min(alike, key=lambda part: part.at_mm)


def _pull_of_the_first(name: str, kind: type[Mounted], cause: str) -> None:
    @gives(name)
    def force(mounted: Sequence[Mounted], torque_nmm: float) -> Any:
        pulls = _first(kind, mounted).pulls(torque_nmm)
        return sum(pull.force_n for pull in pulls if pull.cause == cause)


@gives("tensions_n")
def _tensions(mounted: Sequence[Mounted], torque_nmm: float) -> Any:
    return _first(Pulley, mounted).tensions_n(torque_nmm)


@gives("total_load_n")
def _total_load(mounted: Sequence[Mounted], torque_nmm: float) -> float:
    return abs(sum(part.components_n(torque_nmm)[0] for part in mounted))


_pull_of_the_first("tangential_force_n", Gear, "tangential")
_pull_of_the_first("radial_force_n", Gear, "radial")
_pull_of_the_first("chain_pull_n", Sprocket, "chain")
reads("tight_side_n", "tensions_n.0")
reads("slack_side_n", "tensions_n.1")
gives("belt_pull_n")(formulas.belt_pull)


# The statics


@gives("statics", may_use=["supports_mm", "hub_bearings_mm"], has_layout=True)
def _statics(length_mm: float, torque_nmm: float, mounted: Any = (), **layout: Any) -> Shaft:
    return without_limits(
        Shaft, length_mm=length_mm, torque_nmm=torque_nmm, parts=mounted, **layout
    )


@gives("planes")
def _planes(statics: Shaft) -> dict[str, Beam]:
    if not statics.planes:
        raise ValueError("no part puts a force on the shaft: add the forces and supports_mm")
    return {name: plane.beam for name, plane in statics.planes.items()}


def _at_a_support(side: str, support: int) -> None:
    in_planes = {plane: f"{side}_{plane}_reaction_n" for plane in PLANES}
    for plane, name in in_planes.items():
        reads(name, f"{side}_support.{plane}")

    @gives(f"{side}_support")
    def forces_n(planes: dict[str, Beam]) -> dict[str, float]:
        if any(len(beam.reactions) <= support for beam in planes.values()):
            raise ValueError("an overhang has only one support, which we call the left one")
        return {plane: beam.reactions[support].force for plane, beam in planes.items()}

    @gives(f"{side}_reaction_n", needs=[*in_planes.values()])
    def resultant(**components_n: float) -> float:
        return formulas.resultant(*components_n.values())


def _in_a_plane(plane: str) -> None:
    @gives(f"{plane}_moment_nmm", needs=["planes"])
    def at_the_peak(statics: Shaft, peak_moment_position_mm: float, **_needed: object) -> float:
        return abs(statics.planes[plane].moment(peak_moment_position_mm))

    @gives(f"peak_{plane}_moment_nmm")
    def own_peak(planes: dict[str, Beam]) -> float:
        return abs(planes[plane].peak_moment.value)


@gives("peak_shear_n")
def _peak_shear(planes: dict[str, Beam], statics: Shaft) -> float:
    shears_n = ([beam.shear(x_mm) for beam in planes.values()] for x_mm in statics.stations_mm)
    return max(formulas.resultant(*components_n) for components_n in shears_n)


@gives("moment_diagram")
def _moment_diagram(statics: Shaft, length_mm: float) -> MomentDiagram:
    return MomentDiagram(statics.moment_at, length_mm)


@gives("peak_moment_position_mm")
def _position_of_the_peak(statics: Shaft) -> float:
    return statics.most_bent.at_mm or 0.0  # A shaft that is one section has no positions.


_at_a_support("left", 0)
_at_a_support("right", 1)
_in_a_plane(PLANES[0])
_in_a_plane(PLANES[1])
reads("bends", "statics.bends")
by_formula("peak_moment_nmm", formulas.resultant_moment, bends=True)
reads("peak_moment_nmm", "statics.most_bent.moment_nmm", bends=False)
by_formula("peak_moment_nmm", _moment_from_its_stress, seeks_the_moment=True)
