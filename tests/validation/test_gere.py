"""Gere, Mechanics of Materials, problem 5.5-6, seen second-hand. Tolerance: 0.5 MPa."""

import pytest

from axlelib import Beam, Pin, PointLoad, bending_stress


def test_railway_axle():
    axle = Beam(1800, [Pin(200), Pin(1600)], [PointLoad(47e3, 0), PointLoad(47e3, 1800)])
    assert bending_stress(axle.peak_moment.value, 80) == pytest.approx(187, abs=0.5)
