"""Random shafts, read from files, against the separate solver in support/plain_shaft.py.

Tolerance: 1e-6 of each result, which allows for that solver's sampling.
"""

import numpy as np
import plain_shaft
import pytest
from random_shafts import DRIVES, as_a_book_sets_it, random_shaft, through_a_file

from axlelib.shaft.mechanics.shaft import varied
from axlelib.shaft.quantities import PART_KEYS, SHAFT_KEYS
from axlelib.shaft.results import shaft_results

pytestmark = pytest.mark.usefixtures("without_the_search")

SEEDS = range(150)


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", [random_shaft, as_a_book_sets_it])
def test_random_shaft(kind, seed, tmp_path):
    shaft = kind(seed)
    made = through_a_file(shaft, tmp_path)
    ours = shaft_results(made)
    theirs, curves, used_at_a_notch = plain_shaft.solve(shaft)
    for name, right in theirs.items():
        slack = 1e-6 * np.abs(right).max() + 1e-12
        assert np.ravel(ours[name]) == pytest.approx(np.ravel(right), abs=slack, rel=0), name
    for name, (x, curve) in curves.items():
        beside = np.argsort(abs(x - ours[name]))[:2]
        assert curve[beside].max() == pytest.approx(curve.max(), rel=1e-6), name
    with_notches = varied(made, checks=("notch",)).outcomes
    assert max((1 / one.margin for one in with_notches), default=0) == pytest.approx(
        used_at_a_notch, abs=1e-6
    )
    is_own = shaft["method"] == "von_mises" and shaft.keys() & {
        "allowable_shear_mpa",
        "allowable_rule",
    }
    limit_mpa = theirs["allowable_shear_mpa"] * (3**0.5 / 2 if is_own else 1)
    target = shaft.get("fatigue_target_safety_factor", shaft["target_safety_factor"])
    assert ours["is_safe"] == (
        theirs["shear_stress_mpa"] <= limit_mpa
        and theirs["normal_stress_mpa"] <= shaft.get("allowable_normal_mpa", np.inf)
        and theirs["fatigue_safety_factor"] >= target
        and (shaft["method"] != "sularso" or used_at_a_notch <= 1)
    )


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


@pytest.mark.exhaustive
def test_the_seeds_cover_every_key():
    shafts = [*map(as_a_book_sets_it, SEEDS)]
    keys = {
        key for shaft in shafts for keys in (shaft, *dict(shaft["parts"]).values()) for key in keys
    }
    assert {*SHAFT_KEYS, *PART_KEYS} - keys == {
        *("checks", "bore_ratio", "peak_moment_nmm", "material", "cb", "gravity_m_s2"),
        *("max_twist_deg", "max_twist_deg_per_m", "max_slope_rad", "max_deflection_mm"),
        "bearing_seat_mm",
    }
    assert len({shaft.get("fatigue_line") for shaft in shafts}) == 6
    assert sum(len(shaft["supports_mm"]) == 1 for shaft in shafts) > 20
