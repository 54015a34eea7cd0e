"""Shigley's Mechanical Engineering Design, 9th edition, examples 6-3 and 6-9.

Tolerance: the last digit given.
"""

import pytest

from axlelib.mechanics.road import endurance


def test_surface_factor():
    assert endurance(520, 10, reliability=1).surface == pytest.approx(0.860, abs=5e-4)


def test_endurance_limit_of_a_rotating_shaft():
    assert endurance(690, 32, reliability=1).limit_mpa == pytest.approx(236, abs=0.5)
