"""Build and solve the Vario axle to its peak moment, here and in three other beam packages."""

import timeit
from collections.abc import Callable
from math import isclose

import anastruct
import pycba
from sympy.physics.continuum_mechanics.beam import Beam as SympyBeam

from axlelib import Beam, Pin, PointLoad

LOAD_N, PEAK_NMM = 246.5, 246.5 * 65


def with_axlelib() -> float:
    axle = Beam(200, [Pin(55), Pin(135)], [PointLoad(LOAD_N, 0), PointLoad(LOAD_N, 200)])
    return axle.peak_moment.value


def with_pycba() -> float:
    restraints = [0, 0, -1, 0, -1, 0, 0, 0]
    axle = pycba.BeamAnalysis(
        [55, 80, 65], 1e8, restraints, [[1, 2, LOAD_N, 0], [3, 2, LOAD_N, 65]]
    )
    axle.analyze()
    return abs(axle.beam_results.results.M).max()


def with_anastruct() -> float:
    axle = anastruct.SystemElements()
    axle.add_element_grid([0, 55, 135, 200], [0, 0, 0, 0])
    axle.add_support_hinged(2)
    axle.add_support_roll(3)
    axle.point_load([1, 4], Fy=[LOAD_N, LOAD_N])
    axle.solve()
    return max(axle.get_element_result_range("moment"))


def with_sympy() -> float:
    axle = SympyBeam(200, 1, 1)
    reactions = axle.apply_support(55, "pin"), axle.apply_support(135, "roller")
    for x in 0, 200:
        axle.apply_load(LOAD_N, x, -1)
    axle.solve_for_reaction_loads(*reactions)
    moment = axle.bending_moment()  # its own search for the peak is far slower than this
    return max(abs(moment.subs(axle.variable, x)) for x in (55, 135))


def seconds(solve: Callable[[], float]) -> float:
    assert isclose(abs(solve()), PEAK_NMM, rel_tol=1e-3), solve.__name__
    timer = timeit.Timer(solve)
    number = timer.autorange()[0]
    return min(timer.repeat(5, number)) / number


if __name__ == "__main__":
    solvers = with_axlelib, with_pycba, with_anastruct, with_sympy
    ours, *others = times = [seconds(solve) for solve in solvers]
    for solve, time in zip(solvers, times, strict=True):
        print(f"{solve.__name__}: {time * 1000:.3f} ms")
    print(f"Solver: {min(others) / ours:.1f} times the fastest other (aim: 20)")
