"""The worked beam of the beambending package's tests. Tolerance: 1e-9."""

import pytest

from axlelib import Beam, DistributedLoad, Pin, PointLoad


def test_two_overhangs_with_distributed_loads():
    loads = [DistributedLoad(20, 0, 2), PointLoad(20, 3), DistributedLoad(10, 3, 9)]
    moments = Beam(9, [Pin(2), Pin(7)], loads).moment(range(10))
    assert moments == pytest.approx([0, -10, -40, -4, 7, 8, -1, -20, -5, 0], abs=1e-9)
