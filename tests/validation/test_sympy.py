"""SymPy's Beam, on its documented example 2 and on random beams. Tolerance: 1e-7 of the loads."""

import re
from math import pi

import pytest
import sympy
from calculator import calculated
from hypothesis import given, settings
from plain_shaft import loads_of
from random_beams import LENGTH, beams
from random_shafts import random_shaft, through_a_file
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


@pytest.mark.exhaustive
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


@pytest.mark.exhaustive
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


@pytest.mark.parametrize("seed", range(4))
def test_random_shafts(seed, tmp_path):
    """Each plane of a uniform shaft is one of SymPy's beams."""
    shaft = random_shaft(seed, steps=False)
    length, supports = sympy.Rational(shaft["length_mm"]), map(sympy.Rational, shaft["supports_mm"])
    supports, places = [*supports], [length * n / 7 for n in range(1, 7)]
    inertia = pi * (shaft["diameter_mm"] ** 4 - shaft["inner_diameter_mm"] ** 4) / 64
    stiffness = 1000 * shaft["elastic_modulus_gpa"] * inertia
    ours = through_a_file(shaft, tmp_path)
    for plane, component in ("vertical", "real"), ("horizontal", "imag"):
        other, unknowns = SympyBeam(length, 1, 1), sympy.symbols("a b")
        for unknown, at in zip(unknowns, supports, strict=True):
            other.apply_load(unknown, at, -1)
            other.bc_deflection.append((at, 0))
        for at, force in loads_of(shaft):
            other.apply_load(-sympy.Rational(getattr(force, component)), sympy.Rational(at), -1)
        other.solve_for_reaction_loads(*unknowns)
        beam, line = ours.planes[plane].beam, ours.elastic_lines[plane]
        reactions = [float(other.reaction_loads[unknown]) for unknown in unknowns]
        assert [one.force for one in beam.reactions] == pytest.approx(reactions, rel=1e-7, abs=1e-7)
        for curve, own, divisor in (
            (other.bending_moment(), beam.moment, 1),
            (other.slope(), line.slope_rad, stiffness),
            (other.deflection(), line.deflection_mm, stiffness),
        ):
            theirs = [-float(curve.subs(other.variable, x)) / divisor for x in places]
            slack = 1e-7 * max(map(abs, theirs)) + 1e-9 / divisor
            assert [own(float(x)) for x in places] == pytest.approx(theirs, abs=slack, rel=0)
