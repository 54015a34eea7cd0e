"""What is known of the functions that our notebooks ship, against which a student's own are held.

A student may edit the shipped notebooks themselves, as in a clone. So `make notebooks` lists a
digest of each function in them, and in the notebooks of each release.
"""

import json
from functools import cache

from axlelib.files.shipped import DATA

DIGESTS = DATA / "shipped_functions.json"
# The names that a released your_motorcycle sets outside its functions, and the inputs of each.
SHORTHANDS = {
    "bore_mm": ("inner_diameter_mm",),
    "sides_mm": ("left_load_mm", "right_load_mm"),
}
_READ_BY_ALL = (
    "wheelbase_mm gravity_m_s2 wheel axle_length_mm left_load_mm right_load_mm left_support_mm"
    " right_support_mm yield_strength_mpa"
)
_READ_FOR_A_PAPER = "motorcycle_mass_kg motorcycle_position_mm passenger_position_mm"
_READ_FOR_THE_ROAD = "inner_diameter_mm bump_factor"


@cache
def shipped_digests(for_the_road: bool) -> set[str]:
    return {*json.loads(DIGESTS.read_bytes())["road" if for_the_road else "papers"]}


def inputs_read(for_the_road: bool) -> set[str]:
    """The inputs that the shipped functions read by name."""
    return {*f"{_READ_BY_ALL} {_READ_FOR_THE_ROAD if for_the_road else _READ_FOR_A_PAPER}".split()}
