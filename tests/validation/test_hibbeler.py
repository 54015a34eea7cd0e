"""Hibbeler, Mechanics of Materials, example 12.21, as IndeterminateBeam cites it.

Tolerance: 1e-6.
"""

import pytest

from axlelib import Beam, Clamp, DistributedLoad, Pin, PointLoad


def test_propped_cantilever():
    beam = Beam(3, [Clamp(0), Pin(3)], [PointLoad(8000, 1.5), DistributedLoad(6000, 0, 3)])
    assert beam.reactions[1].force == pytest.approx(9250, abs=1e-6)
    assert (beam.peak_moment.value, beam.peak_moment.at) == pytest.approx((-11250, 0), abs=1e-6)
