"""How a paper goes on from a reaction of its own: to the other reaction, and to the moments."""

from collections.abc import Iterator
from functools import partial
from math import copysign

from axlelib.shaft.mechanics import formulas
from axlelib.shaft.mechanics.planes import PLANES
from axlelib.thesis.slips import OtherWay, rest_of_a_sum
from axlelib.thesis.working import Working


def ways_by_equilibrium() -> Iterator[OtherWay]:
    for plane in PLANES:
        yield rest_of_a_sum(f"left_{plane}_reaction_n", f"right_{plane}_reaction_n")
    yield OtherWay("right_reaction_n", "left_reaction_n", _right_reaction)
    for side in "left", "right":
        yield OtherWay("peak_moment_nmm", f"{side}_reaction_n", partial(_peak_moment, side))
        for plane in PLANES:
            reaction = f"{side}_{plane}_reaction_n"
            yield OtherWay("peak_moment_nmm", reaction, partial(_peak_moment, side))
            for earlier in reaction, f"{side}_reaction_n":
                yield OtherWay(f"{plane}_moment_nmm", earlier, partial(_at_the_peak, side, plane))


def _error_n(side: str, plane: str, ours: Working, own: Working) -> float:
    """By how much the paper's reaction exceeds ours. One in a single plane may be unnamed so."""
    name, whole = f"{side}_{plane}_reaction_n", f"{side}_reaction_n"
    if name in own.known:
        return float(own[name] - ours[name])
    if whole in own.known and ours[name] and not ours["statics"].has_two_planes:
        return copysign(own[whole], ours[name]) - float(ours[name])
    return 0.0


def _right_reaction(ours: Working, own: Working) -> float:
    return formulas.resultant(
        *(ours[f"right_{p}_reaction_n"] - _error_n("left", p, ours, own) for p in PLANES)
    )


def _moment(side: str, plane: str, x_mm: float, ours: Working, own: Working) -> float:
    """The moment of the forces on that side of a section. Beyond a support it needs no reaction."""
    statics = ours["statics"]
    left_mm, right_mm = statics.supports_mm[0], statics.supports_mm[-1]
    arm_mm = x_mm - left_mm if side == "left" else right_mm - x_mm
    error_nmm = _error_n(side, plane, ours, own) * arm_mm if left_mm <= x_mm <= right_mm else 0
    return abs(float(statics.planes[plane].moment(x_mm)) + error_nmm)


def _at_the_peak(side: str, plane: str, ours: Working, own: Working) -> float:
    return _moment(side, plane, ours["peak_moment_position_mm"], ours, own)


def _peak_moment(side: str, ours: Working, own: Working) -> float:
    return formulas.resultant(*(_at_the_peak(side, plane, ours, own) for plane in PLANES))
