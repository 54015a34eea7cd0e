"""The forces and moments with which the supports hold a beam."""

from dataclasses import dataclass
from math import factorial

import numpy as np

from axlelib.mechanics.loads import DEFLECTION, MOMENT, SHEAR, SLOPE, Clamp, Support, Term, effect


@dataclass(frozen=True)
class Reaction:
    """What a support does to the beam: a force upward and, at a clamp, a moment clockwise."""

    force: float
    at: float
    moment: float = 0.0


def solve_reactions(
    length: float, supports: list[Support], loads: list[Term], negligible_moment: float
) -> tuple[Reaction, ...]:
    """One reaction for each support, in the same order."""
    if not supports:
        raise ValueError("the beam cannot stand: it has no support")
    if len(supports) > 2 or any(isinstance(support, Clamp) for support in supports):
        return _by_compatibility(length, supports, loads)
    a, b = supports[0].at, supports[-1].at
    if a != b:
        return Reaction(_turning(loads, b) / (a - b), a), Reaction(_turning(loads, a) / (b - a), b)
    if abs(_turning(loads, a)) > negligible_moment:
        raise ValueError(
            f"the beam cannot stand: its loads do not balance on the one support at {a:g}"
        )
    return (Reaction(-effect(loads, length, SHEAR), a),)


def _turning(loads: list[Term], pivot: float) -> float:
    """The clockwise moment of all the loads about a point."""
    return sum(size * (pivot - at) ** power / factorial(power) for size, at, power in loads)


def _by_compatibility(
    length: float, supports: list[Support], loads: list[Term]
) -> tuple[Reaction, ...]:
    """Each restraint brings one unknown and one condition: no deflection, or no slope."""
    clamps = [support for support in supports if isinstance(support, Clamp)]
    unknowns = [Term(1, support.at, 1) for support in supports]
    unknowns += [Term(1, clamp.at, 0) for clamp in clamps]
    unknowns += [Term(1, 0, -SLOPE), Term(1, 0, -DEFLECTION)]  # the constants of integration

    zeros = [(length, SHEAR), (length, MOMENT)]  # equilibrium: nothing is left past the end
    zeros += [(support.at, DEFLECTION) for support in supports]
    zeros += [(clamp.at, SLOPE) for clamp in clamps]

    matrix = [[effect([unknown], *zero) for unknown in unknowns] for zero in zeros]
    sizes = np.linalg.solve(matrix, [-effect(loads, *zero) for zero in zeros]).tolist()
    moments = dict(zip(clamps, sizes[len(supports) :], strict=False))
    return tuple(
        Reaction(force, support.at, moments[support] if isinstance(support, Clamp) else 0.0)
        for support, force in zip(supports, sizes, strict=False)
    )
