"""Each reply, for answers worked here by hand."""

from math import pi, sqrt

import pytest
from helpers import case_of

from axlelib.notebook import Exercises, slider

SIDE = (526.447 + 9.8 * 20 * 0.75) / 2  # the Vario, 90 kg on the seat and 20 kg in the box
REAR_SIDE = 9.8 * (99.3 + 90 + 20) / 2 - SIDE
MOMENT = SIDE * 65
STRESS = 32 * MOMENT / (pi * 10**3)
CUBED = 32 * 2 * MOMENT / (pi * 343)


@pytest.fixture(scope="module")
def exercises():
    ask = "side_load", "peak_moment", "stress", "diameter"
    return Exercises(case_of("vario_110", passenger_mass_kg=90), box_kg=20, ask=ask)


@pytest.mark.parametrize(
    "question, answer, reply",
    [
        (1, SIDE, "Right"),
        (1, "336,7 N", "Right"),
        (1, (336, 7), "Right"),
        (2, -MOMENT, "Right"),
        (2, "21,887 Nmm", "Right"),
        (2, "21.887 Nmm", "N·m for N·mm"),  # in English, the point is a decimal point
        (3, STRESS * pi / 3.14, "Right"),
        (4, CUBED ** (1 / 3), "Right"),
        (1, SIDE / 9.8, "kg for N"),
        (1, SIDE * 10 / 9.8, "gravity taken as 10"),
        (1, "W3 = W4 = 673,4/2 = 336,7 N ↓", "Right"),
        (1, REAR_SIDE, "the wrong wheel"),
        (1, 2 * SIDE, "the whole load on each side"),
        (1, 526.447 / 2, "the box left out"),
        (2, SIDE * 55, "the moment at the wrong section"),
        (2, MOMENT / 1000, "N·m for N·mm"),
        (3, 32 * MOMENT / (pi * 5**3), "the radius for the diameter"),
        (3, STRESS / 9.8, "kg for N"),
        (4, sqrt(CUBED), "a square root for a cube root"),
        (4, (CUBED / 1000) ** (1 / 3), "N·m for N·mm"),
        (1, SIDE * 1.03, "A hint"),
        (3, 0, "A hint"),
        (3, "lots", "not a number"),
        (3, float("nan"), "not a number"),
        (3, None, "Not tried yet"),
    ],
)
def test_the_reply(exercises, question, answer, reply):
    said = str(exercises.check(question, answer))
    assert reply in said
    assert not any(f"{right:.4g}"[:3] in said + str(exercises) for right in (SIDE, STRESS))


def test_the_slider_redraws():
    control, view = slider(case_of("vario_110")).children
    before = view.value
    control.value = 90
    assert "2.097" in before
    assert "1.968" in view.value and "17110" in view.value
