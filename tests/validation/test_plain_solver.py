"""Random shafts, read from files, against the separate solver in support/plain_shaft.py.

Tolerance: 1e-6 of each result, which allows for that solver's sampling.
"""

import numpy as np
import plain_shaft
import pytest
from random_shafts import DRIVES, random_shaft, through_a_file

from axlelib.shaft.results import shaft_results

pytestmark = pytest.mark.usefixtures("without_the_search")

SEEDS = range(150)


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", SEEDS)
def test_random_shaft(seed, tmp_path):
    shaft = random_shaft(seed)
    ours = shaft_results(through_a_file(shaft, tmp_path))
    theirs, curves = plain_shaft.solve(shaft)
    for name, right in theirs.items():
        slack = 1e-6 * np.abs(right).max() + 1e-12
        assert np.ravel(ours[name]) == pytest.approx(np.ravel(right), abs=slack, rel=0), name
    for name, (x, curve) in curves.items():
        beside = np.argsort(abs(x - ours[name]))[:2]
        assert curve[beside].max() == pytest.approx(curve.max(), rel=1e-6), name
    is_strong = theirs["shear_stress_mpa"] <= theirs["allowable_shear_mpa"]
    lasts = theirs["fatigue_safety_factor"] >= shaft["target_safety_factor"]
    assert ours["is_safe"] == (is_strong and lasts)


def test_the_seeds_cover_every_feature():
    shafts = [*map(random_shaft, SEEDS)]
    tables = {table for shaft in shafts for table, _ in shaft["parts"]}
    assert tables == {*DRIVES, "force", "step", "notch"}
    kinds = {(s["method"], "hub_bearings_mm" in s, bool(s["inner_diameter_mm"])) for s in shafts}
    assert len(kinds) == 3 * 2 * 2
    spots = [([x for x, _ in plain_shaft.loads_of(s)], *s["supports_mm"]) for s in shafts]
    assert sum(min(loads) < a and max(loads) > b for loads, a, b in spots) > 5
    assert sum(a in loads or b in loads for loads, a, b in spots) > 5
    assert sum(len({*loads}) < len(loads) for loads, _, _ in spots) > 5
