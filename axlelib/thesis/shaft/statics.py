"""How a shaft's torque, forces and moments depend on its inputs."""

from collections.abc import Sequence
from typing import Any

from axlelib.mechanics.beam import Beam
from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.formulas import SULARSO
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


by_formula("torque_nmm", formulas.corrected_torque)
by_formula("torque_nmm", _sularsos_torque_nmm, printed=formulas.sularsos_torque, method=SULARSO)
by_formula("torque_nmm", formulas.torque_from_power)


def _first(kind: Any, parts: Sequence[Mounted]) -> Any:
    if not (alike := [part for part in parts if isinstance(part, kind)]):
        raise ValueError(f"the file has no [[{kind.table}]]: add one")
    return min(alike, key=lambda part: part.at_mm)


def _pull_of_the_first(name: str, kind: type[Mounted], cause: str) -> None:
    @gives(name)
    def force(parts: Sequence[Mounted], torque_nmm: float) -> Any:
        pulls = _first(kind, parts).pulls(torque_nmm)
        return sum(pull.force_n for pull in pulls if pull.cause == cause)


@gives("tensions_n")
def _tensions(parts: Sequence[Mounted], torque_nmm: float) -> Any:
    return _first(Pulley, parts).tensions_n(torque_nmm)


@gives("total_load_n")
def _total_load(parts: Sequence[Mounted], torque_nmm: float) -> float:
    return abs(sum(part.components_n(torque_nmm)[0] for part in parts))


_pull_of_the_first("tangential_force_n", Gear, "tangential")
_pull_of_the_first("radial_force_n", Gear, "radial")
_pull_of_the_first("chain_pull_n", Sprocket, "chain")
reads("tight_side_n", "tensions_n.0")
reads("slack_side_n", "tensions_n.1")
gives("belt_pull_n")(formulas.belt_pull)


# The statics


@gives("statics", may_use=["parts", "supports_mm", "hub_bearings_mm"], has_layout=True)
def _statics(length_mm: float, torque_nmm: float, **layout: Any) -> Shaft:
    return without_limits(Shaft, length_mm=length_mm, torque_nmm=torque_nmm, **layout)


@gives("planes")
def _planes(statics: Shaft) -> dict[str, Beam]:
    if not statics.planes:
        raise ValueError("no part puts a force on the shaft: add the forces and supports_mm")
    return {name: plane.beam for name, plane in statics.planes.items()}


def _at_a_support(side: str, support: int) -> None:
    in_planes = {plane: f"{side}_{plane}_reaction_n" for plane in PLANES}
    for plane, name in in_planes.items():
        reads(name, f"planes.{plane}.reactions.{support}.force")

    @gives(f"{side}_reaction_n", needs=[*in_planes.values()])
    def resultant(**components_n: float) -> float:
        return formulas.resultant(*components_n.values())


def _in_a_plane(plane: str) -> None:
    @gives(f"{plane}_moment_nmm")
    def at_the_peak(planes: dict[str, Beam], peak_moment_position_mm: float) -> float:
        return abs(float(planes[plane].moment(peak_moment_position_mm)))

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
