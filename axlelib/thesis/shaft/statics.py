"""How a shaft's torque, forces and moments depend on its inputs."""

from collections.abc import Callable, Sequence
from math import hypot
from typing import Any

from axlelib.mechanics import sularso
from axlelib.shaft.mechanics.loading import SULARSO, torque_from_power
from axlelib.shaft.mechanics.parts import Gear, Part, Pulley, Sprocket
from axlelib.shaft.mechanics.planes import PLANES
from axlelib.shaft.mechanics.shaft import without_limits
from axlelib.shaft.shaft import Shaft
from axlelib.thesis.working import Rules

RULES = Rules()
gives = RULES.gives

# The torque and the forces of the parts

gives("design_power_kw")(lambda correction_factor, power_kw: correction_factor * power_kw)
gives("torque_nmm")(
    lambda correction_factor, given_torque_nmm: correction_factor * given_torque_nmm
)


@gives("torque_nmm", method=SULARSO)
def _sularsos_torque(design_power_kw: float, speed_rpm: float, gravity_m_s2: float) -> float:
    return sularso.design_torque(design_power_kw, 1, speed_rpm) * gravity_m_s2


gives("torque_nmm")(
    lambda design_power_kw, speed_rpm: torque_from_power(design_power_kw, speed_rpm)
)


def _of_the_first(kind: Any, name: str, force: Callable[[Any, float], float]) -> None:
    @gives(name)
    def rule(parts: Sequence[Part], torque_nmm: float) -> float:
        alike = sorted((part for part in parts if isinstance(part, kind)), key=lambda p: p.at_mm)
        if not alike:
            raise ValueError(f"the file has no [[{kind.table}]]: add one")
        return force(alike[0], torque_nmm)


def _pull(cause: str) -> Callable[[Any, float], float]:
    return lambda part, torque_nmm: sum(
        p.force_n for p in part.pulls(torque_nmm) if p.cause == cause
    )


_of_the_first(Gear, "tangential_force_n", _pull("tangential"))
_of_the_first(Gear, "radial_force_n", _pull("radial"))
_of_the_first(Pulley, "tight_side_n", lambda pulley, torque_nmm: pulley.tensions_n(torque_nmm)[0])
_of_the_first(Pulley, "slack_side_n", lambda pulley, torque_nmm: pulley.tensions_n(torque_nmm)[1])
_of_the_first(Sprocket, "chain_pull_n", _pull("chain"))
gives("belt_pull_n")(lambda tight_side_n, slack_side_n: tight_side_n + slack_side_n)
gives("total_load_n")(
    lambda parts, torque_nmm: abs(sum(part.components_n(torque_nmm)[0] for part in parts))
)


# The statics


@gives("statics", may_use=["parts", "supports_mm", "hub_bearings_mm"], has_layout=True)
def _statics(length_mm: float, torque_nmm: float, **layout: Any) -> Shaft:
    return without_limits(Shaft, length_mm=length_mm, torque_nmm=torque_nmm, **layout)


@gives("planes")
def _planes(statics: Shaft) -> dict[str, Any]:
    if not statics.planes:
        raise ValueError("no part puts a force on the shaft: add the forces and supports_mm")
    return {name: plane.beam for name, plane in statics.planes.items()}


def _at_a_support(side: str, n: int) -> None:
    for plane in PLANES:
        gives(f"{side}_{plane}_reaction_n")(_reaction(plane, n))
    in_planes = [f"{side}_{plane}_reaction_n" for plane in PLANES]
    gives(f"{side}_reaction_n", needs=in_planes)(lambda **both: hypot(*both.values()))
    gives(f"{side}_slope_rad", needs=["diameter_mm"])(
        lambda bent, **_sized: bent.support_slopes_rad[n]
    )


def _reaction(plane: str, n: int) -> Callable[..., float]:
    return lambda planes: float(planes[plane].reactions[n].force)


def _in_a_plane(plane: str) -> None:
    gives(f"{plane}_moment_nmm")(
        lambda planes, peak_moment_position_mm: abs(planes[plane].moment(peak_moment_position_mm))
    )
    gives(f"peak_{plane}_moment_nmm")(lambda planes: abs(planes[plane].peak_moment.value))


_at_a_support("left", 0)
_at_a_support("right", 1)
_in_a_plane(PLANES[0])
_in_a_plane(PLANES[1])
gives("peak_shear_n")(
    lambda planes, statics: max(
        hypot(*(beam.shear(x_mm) for beam in planes.values())) for x_mm in statics.stations_mm
    )
)
gives("peak_moment_position_mm")(lambda statics: statics.most_bent.at_mm or 0.0)
gives("peak_moment_nmm", bends=True)(
    lambda vertical_moment_nmm, horizontal_moment_nmm: hypot(
        vertical_moment_nmm, horizontal_moment_nmm
    )
)
gives("peak_moment_nmm", bends=False)(lambda statics: 0.0)
gives("bends")(lambda statics: statics.bends)
