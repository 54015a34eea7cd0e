"""What acts on a beam, found without the library: from the papers, or by the stiffness method."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from axlelib import Clamp, Couple, PointLoad


class Acting(NamedTuple):
    """A force or a spread load, positive upward, or a couple, positive clockwise."""

    symbol: str
    unit: str
    size: float
    at: float
    end: float
    is_reaction: bool = False


class FreeBody(NamedTuple):
    length: float
    actions: list[Acting]

    @property
    def stations(self):
        return sorted({0, self.length, *(x for a in self.actions for x in (a.at, a.end))})

    def forces_before(self, x):
        """Each upward force to the left of x, and where it acts."""
        for a in self.actions:
            if a.at < x and a.unit == "N":
                yield a.size, a.at
            elif a.at < x and a.unit == "N/mm":
                end = min(a.end, x)
                yield a.size * (end - a.at), (a.at + end) / 2

    def shear(self, x):
        return sum(force for force, _at in self.forces_before(x))

    def moment(self, x):
        """The sagging moment."""
        couples = sum(a.size for a in self.actions if a.unit == "N·mm" and a.at < x)
        return couples + sum(force * (x - at) for force, at in self.forces_before(x))


def of_forces(length, loads, reactions):
    """A free body from its downward loads and upward reactions, each as symbol: (N, mm)."""
    actions = [Acting(name, "N", -size, at, at) for name, (size, at) in loads.items()]
    actions += [Acting(name, "N", size, at, at, True) for name, (size, at) in reactions.items()]
    return FreeBody(length, actions)


def _paper(wheelbase, weights, wheels, length, loads_at, supports, symbols):
    """The motorcycle and the axle. The axle carries what its supports do, in two halves."""
    names = iter(symbols.split())
    weights = {next(names): weight for weight in weights}
    wheels = {next(names): wheel for wheel in zip(wheels, (0, wheelbase), strict=True)}
    loads = {next(names): (sum(size for size, _at in supports) / 2, at) for at in loads_at}
    supports = {next(names): support for support in supports}
    return of_forces(wheelbase, weights, wheels), of_forces(length, loads, supports)


# The papers' inputs, and the reactions of tests/validation/test_five_papers.py.
_HONDA = "W_1 W_2 R_{ay} R_{by} W_3 W_4 R_{cy} R_{dy}"
# fmt: off
PAPERS = {
    "vario_110": _paper(
        1273, [(99.3 * 9.8, 965), (80 * 9.8, 853)], (494.114, 1263.026),
        200, (0, 200), [(216.175, 55), (277.939, 135)], _HONDA),
    "beat_110": _paper(
        1273, [(101 * 9.8, 636.5), (70 * 9.8, 897)], (697.521, 978.279),
        200, (0, 200), [(372.011, 65), (325.510, 140)], _HONDA),
    "supra_x_125": _paper(
        1258, [(107 * 9.8, 629), (70 * 9.8, 943.5)], (695.8, 1038.8),
        200, (0, 200), [(304.413, 55), (391.388, 135)], _HONDA),
    "jupiter_mx_135": _paper(
        1245, [(109 * 9.8, 622.5), (55 * 9.8, 622.5)], (803.6, 803.6),
        210, (20, 190), [(803.6, 105)], "w_1 w_2 R_f R_r F_1 F_2 R_{ay}"),
    "supra_x_100": _paper(
        1222, [(95 * 10, 622), (100 * 10, 922)], (711.948, 1238.052),
        205, (0, 195), [(711.948, 97.5)], "W_1 W_2 F_{ay} F_{by} F_1 F_2 F_{cy}"),
}
# fmt: on
_ELEMENT = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])


def by_stiffness(beam):
    """Solve one of the random beams, in elements of 1 mm with EI = 1, which is exact at the nodes.

    Return its free body, under the plain symbols, and the downward deflection of each node.
    """
    size = 2 * beam.length + 2  # Each node rises, and turns anticlockwise.
    stiffness, applied = np.zeros((size, size)), np.zeros(size)
    for n in range(0, size - 2, 2):
        stiffness[n : n + 4, n : n + 4] += _ELEMENT
    actions, count = [], Counter()
    for load in beam.loads:
        count[type(load)] += 1
        n = count[type(load)]
        if isinstance(load, PointLoad):
            applied[2 * load.at] -= load.force
            symbol = f"F_{n}" if n <= 2 else f"P_{{{n - 2}}}"
            actions.append(Acting(symbol, "N", -load.force, load.at, load.at))
        elif isinstance(load, Couple):
            applied[2 * load.at + 1] -= load.moment
            actions.append(Acting(f"T_{{{n}}}", "N·mm", load.moment, load.at, load.at))
        else:
            for x in range(load.start, load.end):
                applied[2 * x : 2 * x + 4] -= load.intensity * np.array([6, 1, 6, -1]) / 12
            actions.append(Acting(f"q_{{{n}}}", "N/mm", -load.intensity, load.start, load.end))
    held = [2 * s.at for s in beam.supports]
    held += [2 * s.at + 1 for s in beam.supports if isinstance(s, Clamp)]
    free, moved = np.setdiff1d(range(size), held), np.zeros(size)
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], applied[free])
    supplied = stiffness @ moved - applied
    for support, point in zip(sorted(beam.supports, key=lambda s: s.at), "CDEG", strict=False):
        at, symbol = support.at, f"R_{point}" if point in "CD" else f"R_{{{point}}}"
        actions.append(Acting(symbol, "N", supplied[2 * at], at, at, True))
        if isinstance(support, Clamp):
            actions.append(Acting(f"M_{{{point}}}", "N·mm", -supplied[2 * at + 1], at, at, True))
    return FreeBody(beam.length, actions), -moved[::2]
