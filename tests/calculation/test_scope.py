"""The calculation keeps its own copy of each value that a notebook's function reads."""

import pytest
from editing import Session

ON_WHEELS = "    return on_wheels("


@pytest.mark.parametrize("later", ["luggage['box'][0] = 0", "luggage.clear()"])
def test_a_list_that_a_later_cell_changes_in_place_leaves_the_results_alone(later):
    session = Session().insert(2, "luggage = {'box': [294, 300]}")
    boxes = "    weights += [PointLoad(*box) for box in luggage.values()]\n"
    session.edit(ON_WHEELS, boxes + ON_WHEELS)
    session.insert("work = Calculation(", later)
    session.run(*(n for n in session.code if n <= session.find(later)))
    # Moments about the rear wheel, with a 90 kg passenger and the box as it was.
    front_n = (9.8 * (99.3 * 308 + 90 * 420) + 294 * 973) / 1273
    assert session.names["work"].model.with_passenger(90).axle_load_n == pytest.approx(front_n)
