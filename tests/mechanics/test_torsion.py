"""Sularso's pass rule, on each side of its limit."""

import pytest
from helpers import case_of


@pytest.mark.parametrize("share, passes", [(0.999, True), (1.001, False)])
def test_a_shaft_passes_only_if_its_capacity_meets_the_demand(share, passes):
    # At 16 mm the Supra X 100's demand is 5.1 T Kt Cb / d³, and its capacity τa Sf2 / α.
    demand = 5.1 * 1090.88 * 1.5 * 1.5 / 16**3
    alpha_at_the_limit = 55 / 12 * 2 / demand
    shaft = case_of("supra_x_100", alpha_reading=share * alpha_at_the_limit).torsion
    assert shaft.trial(16).passes == passes
    assert (shaft.trials[-1].diameter_mm == 16) == passes
