"""The solver against equilibrium, closed forms, and the faults that other beam tools have had."""

from math import inf, nan

import numpy as np
import pytest
from hypothesis import given
from random_beams import LENGTH, beams

from axlelib import Beam, Clamp, Couple, DistributedLoad, Pin, PointLoad


def resultant(load):
    """A load's downward force, and its clockwise moment about the left end."""
    if isinstance(load, PointLoad):
        return load.force, load.force * load.at
    if isinstance(load, Couple):
        return 0, load.moment
    force = load.intensity * (load.end - load.start)
    return force, force * (load.start + load.end) / 2


def simple(length, *loads):
    return Beam(length, [Pin(0), Pin(length)], loads)


@pytest.mark.exhaustive
@given(beams())
def test_forces_and_moments_balance(beam):
    force, moment = np.sum([resultant(load) for load in beam.loads], axis=0)
    assert sum(r.force for r in beam.reactions) == pytest.approx(force, abs=1e-6)
    assert sum(r.force * r.at - r.moment for r in beam.reactions) == pytest.approx(moment, abs=1e-5)


@given(beams())
def test_no_moment_at_an_end_that_is_free_to_turn(beam):
    held = {item.at for item in beam.supports + beam.loads if isinstance(item, Clamp | Couple)}
    assert all(beam.moment(end) == 0 for end in {0, LENGTH} - held)


@given(beams())
def test_the_peaks_are_reached_and_never_passed(beam):
    x = np.linspace(0, LENGTH, 161)
    for curve, peak in (beam.moment, beam.peak_moment), (beam.shear, beam.peak_shear):
        assert np.abs(curve(x)).max() <= abs(peak.value) + 1e-6
        either_side = curve([max(peak.at - 1e-8, 0), peak.at])
        assert np.abs(either_side - peak.value).min() < 1e-3


def test_a_peak_that_sampling_would_miss():
    peak = simple(200, PointLoad(1000, 55)).peak_moment
    assert (peak.value, peak.at) == (39875, 55)


def test_a_peak_inside_a_distributed_load():
    peak = simple(8, DistributedLoad(10, 0, 4)).peak_moment
    assert (peak.value, peak.at) == pytest.approx((9 * 10 * 8**2 / 128, 3 * 8 / 8))


def test_a_load_on_a_support():
    beam = simple(5, PointLoad(10, 0))
    assert [reaction.force for reaction in beam.reactions] == [10, 0]
    assert (beam.peak_shear.value, beam.peak_moment.value) == (0, 0)


def test_a_position_off_by_rounding_is_the_end():
    beam = simple(0.3, PointLoad(10, 0.1 + 0.2))
    assert [reaction.force for reaction in beam.reactions] == pytest.approx([0, 10])
    assert beam.moment(0.1 + 0.2) == 0


def test_a_flat_peak_is_reported_where_it_starts():
    peak = Beam(200, [Pin(50), Pin(150)], [PointLoad(100, 0), PointLoad(100, 200)]).peak_moment
    assert (peak.value, peak.at) == (-5000, 50)


def test_the_jump_at_a_couple():
    beam = simple(5, Couple(-10, 2.5))
    assert beam.shear([0, 2.5, 5]).tolist() == [2, 2, 2]
    assert beam.moment([2.5 - 1e-9, 2.5]) == pytest.approx([5, -5])


def test_one_support_holds_loads_that_balance():
    beam = Beam(210, [Pin(105)], [PointLoad(400, 20), PointLoad(400, 190)])
    assert [reaction.force for reaction in beam.reactions] == [800]
    assert beam.peak_moment.value == -400 * 85


def test_deflections_match_closed_forms():
    assert simple(10, PointLoad(6, 5)).deflection(5, 2) == pytest.approx(6 * 10**3 / (48 * 2))
    cantilever = Beam(10, [Clamp(0)], [DistributedLoad(3, 0, 10)])
    assert cantilever.deflection(10, 2) == pytest.approx(3 * 10**4 / (8 * 2))


@pytest.mark.parametrize(
    "length, supports, loads, cause",
    [
        (10, [], [PointLoad(1, 5)], "cannot stand"),
        (10, [Pin(4)], [PointLoad(1, 5)], "do not balance"),
        (10, [Pin(4), Pin(4), Pin(4)], [PointLoad(1, 5)], "do not balance"),
        (10, [Pin(0), Pin(11)], [], "off the beam"),
        (10, [Pin(0), Pin(10)], [PointLoad(1, -1)], "off the beam"),
        (10, [Pin(0), Pin(nan)], [], "off the beam"),
        (10, [Pin(0), Pin(10)], [PointLoad(inf, 1)], "finite"),
        (10, [Pin(0), Clamp(0)], [], "same place"),
        (0, [Pin(0)], [], "length"),
    ],
)
def test_an_impossible_beam_is_refused(length, supports, loads, cause):
    with pytest.raises(ValueError, match=cause):
        Beam(length, supports, loads)
