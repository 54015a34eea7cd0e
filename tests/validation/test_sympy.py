"""SymPy's Beam, on its documented example 2 and on random beams. Tolerance: 1e-7 of the loads."""

import re

import pytest
import sympy
from calculator import calculated
from hypothesis import given, settings
from random_beams import LENGTH, beams
from sympy.physics.continuum_mechanics.beam import Beam as SympyBeam

from axlelib import Beam, Clamp, Couple, Pin, PointLoad
from axlelib.notebook import steps


def test_documented_example():
    beam = Beam(30, [Pin(10), Pin(30)], [PointLoad(8, 0), Couple(120, 30)])
    assert [reaction.force for reaction in beam.reactions] == pytest.approx([6, 2])


def in_sympy(beam):
    """With upward forces positive, SymPy's moment is hogging and its deflection upward."""
    other, unknowns = SympyBeam(LENGTH, 1, 1), []
    for support in beam.supports:
        for order in [-1, -2] if isinstance(support, Clamp) else [-1]:
            unknowns.append(sympy.Dummy())
            other.apply_load(unknowns[-1], support.at, order)
        other.bc_deflection.append((support.at, 0))
        if isinstance(support, Clamp):
            other.bc_slope.append((support.at, 0))
    for load in beam.loads:
        if isinstance(load, PointLoad):
            other.apply_load(-load.force, load.at, -1)
        elif isinstance(load, Couple):
            other.apply_load(load.moment, load.at, -2)
        else:
            other.apply_load(-load.intensity, load.start, 0, end=load.end)
    other.solve_for_reaction_loads(*unknowns)
    return other


@settings(max_examples=25)
@given(beams())
def test_random_beams(beam):
    other = in_sympy(beam)
    curves = other.shear_force(), other.bending_moment(), other.deflection(), other.slope()
    for x in (
        sympy.Rational(1, 2),
        sympy.Rational(15, 2),
        sympy.Rational(25, 2),
        sympy.Rational(39, 2),
    ):
        theirs = [-float(curve.subs(other.variable, x)) for curve in curves]
        ours = beam.shear(float(x)), beam.moment(float(x)), beam.deflection(float(x), stiffness=1)
        assert (*ours, beam.slope(float(x), stiffness=1)) == pytest.approx(
            theirs, rel=1e-7, abs=1e-5
        )


@settings(max_examples=12)
@given(beams())
def test_the_printed_equations_of_each_cut(beam):
    other = in_sympy(beam)
    printed = re.findall(r"(?s)M_\{(\d+)\}\(x\) &=(.*?)\\end", str(steps.cuts(beam)))
    for number, equation in printed:
        segment = beam.segments[int(number) - 1]
        x = sympy.Rational(int(segment.start + 2 * segment.end), 3)
        terms = equation.rpartition("=")[2]
        size = sum(abs(float(n)) for n in re.findall(r"[\d.]+", terms)) * LENGTH**2
        theirs = -float(other.bending_moment().subs(other.variable, x))
        assert calculated(terms, x=float(x)) == pytest.approx(theirs, abs=1e-4 * size + 0.11)
