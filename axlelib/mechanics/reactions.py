"""The forces and moments with which the supports hold a beam."""

from dataclasses import dataclass
from math import factorial

import numpy as np

from axlelib.mechanics.loads import DEFLECTION, MOMENT, SHEAR, SLOPE, Term, effect


@dataclass(frozen=True)
class Reaction:
    """What a support does to the beam: a force upward and, at a clamp, a moment clockwise."""

    force: float
    at: float
    moment: float = 0.0


def solve_reactions(
    length: float, supports: dict[float, bool], loads: list[Term], negligible_moment: float
) -> tuple[Reaction, ...]:
    """One reaction for each place in `supports`, which says whether it is clamped."""
    if not supports:
        raise ValueError("the beam cannot stand: it has no support")
    if len(supports) > 2 or any(supports.values()):
        return _by_compatibility(length, supports, loads)
    a, b = next(iter(supports)), next(reversed(supports))
    if a != b:
        return Reaction(_turning(loads, b) / (a - b), a), Reaction(_turning(loads, a) / (b - a), b)
    if abs(_turning(loads, a)) > negligible_moment:
        raise ValueError(
            f"the beam cannot stand: its loads do not balance on the one support at {a:g}"
        )
    return (Reaction(0.0 - effect(loads, length, SHEAR), a),)  # never -0.0


def _turning(loads: list[Term], pivot: float) -> float:
    """The clockwise moment of all the loads about a point."""
    return sum([t.size * (pivot - t.at) ** t.power / factorial(t.power) for t in loads])


def _by_compatibility(
    length: float, supports: dict[float, bool], loads: list[Term]
) -> tuple[Reaction, ...]:
    """Each restraint brings one unknown and one condition: no deflection, or no slope."""
    clamps = [at for at, clamped in supports.items() if clamped]
    unknowns = [Term(1, at, 1) for at in supports] + [Term(1, at, 0) for at in clamps]
    unknowns += [Term(1, 0, -SLOPE), Term(1, 0, -DEFLECTION)]  # the constants of integration

    zeros = [(length, SHEAR), (length, MOMENT)]  # equilibrium: nothing is left past the end
    zeros += [(at, DEFLECTION) for at in supports] + [(at, SLOPE) for at in clamps]

    matrix = [[effect([unknown], *zero) for unknown in unknowns] for zero in zeros]
    sizes = np.linalg.solve(matrix, [0.0 - effect(loads, *zero) for zero in zeros]).tolist()
    moments = dict(zip(clamps, sizes[len(supports) :], strict=False))
    return tuple(
        Reaction(force, at, moments.get(at, 0.0))
        for at, force in zip(supports, sizes, strict=False)
    )
