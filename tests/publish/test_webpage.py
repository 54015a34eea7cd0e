"""What the library works out for a web page. tests/browser tries the page itself."""

import json
import re
from math import pi

import pytest
from exporting import export, shown
from helpers import VEHICLES, case_of
from nbformat.v4 import new_markdown_cell

from axlelib import Force, Shaft
from axlelib.notebook import Exercises, draw


def frames(canvas):
    slider = canvas.slider
    return dict(enumerate(slider["frames"], start=slider["lightest"]))


def number(text):
    return float(text.split("\u00a0")[0])


def test_each_kilogram_has_the_closed_forms_numbers():
    by_mass = frames(draw.passenger_sweep(case_of("vario_110")))
    assert [*by_mass] == [*range(151)]
    for mass, frame in by_mass.items():
        load = 9.8 * (99.3 * 308 + mass * 420) / 1273
        stress = 32 * load / 2 * 65 / (pi * 1000)
        *numbers, verdict = frame["cells"]
        wanted = [mass, load, load / 2 * 65, stress, 343 / stress]
        assert [*map(number, numbers)] == pytest.approx(wanted, rel=5e-4)
        assert (
            verdict == ("safe" if mass <= 87 else "not safe") and f"**{verdict}**" in frame["says"]
        )


def test_a_mass_that_lifts_a_wheel_has_no_numbers():
    by_mass = frames(draw.passenger_sweep(case_of("vario_110", passenger_position_mm=1600)))
    assert by_mass[93]["cells"][1] != "–"  # 99.3 × 308 / 327 = 93.5 kg
    assert by_mass[94]["cells"][1:] == ["–"] * 5 and "lift off" in by_mass[94]["says"]


def test_the_slider_reaches_a_very_heavy_passenger_and_serves_all_five():
    assert {1000, 1100} <= frames(
        draw.passenger_sweep(case_of("beat_110", passenger_mass_kg=1000))
    ).keys()
    marks = frames(draw.passenger_sweeps([*map(case_of, VEHICLES)]))[90]["marks"]
    assert len(marks) == len(VEHICLES)


@pytest.mark.builds_reports
def test_the_data_stays_data(tmp_path):
    text, about = Exercises(case_of("vario_110"), 20, ["stress"])._repr_markdown_()
    about["exercises"] = about["exercises"].replace("Right.", "</script><script>alert(1)")
    page = export(tmp_path, shown({"text/markdown": text}, **{"text/markdown": about})).html
    assert len(re.findall("<script", page)) == 2 and '<div class="exercises">' in page
    data = json.loads(re.search('type="application/json">(.*?)</script>', page)[1])
    assert "alert(1)" in data["exercises"][0][0]["right"]


@pytest.mark.builds_reports
def test_a_notebook_of_the_users_own_gets_no_script(tmp_path):
    assert not re.search("<script|<nav", export(tmp_path, "# Mine", "## One").html)


def test_a_free_body_marks_its_computed_labels_unless_a_student_may_have_added_some():
    shaft = Shaft(length_mm=400, supports_mm=[0, 400], parts=[Force(at_mm=100, down_n=300)])
    drawing = draw.shaft.end_view(shaft)
    assert drawing.svg().count('<g id="computed_') == 2  # the force's size, and its angle
    assert "free_body" in drawing._repr_mimebundle_()[1]["axlelib"]
    drawing.figure().text(0.5, 0.5, "R = 225 N")
    assert "free_body" not in drawing._repr_mimebundle_()[1]["axlelib"]


@pytest.mark.builds_reports
def test_named_prose_is_a_result_up_to_its_next_heading(tmp_path):
    named = {"axlelib_result": "</script><b>Mine"}
    prose = new_markdown_cell("## One\n\nIt fails.\n\n## Two\n\nRead on.", metadata=named)
    page = export(tmp_path, "# Title", prose).html
    assert re.findall(r'(?s)<div class="result".*?>\s*(.*?)\s*</div>', page) == ["<p>It fails.</p>"]
    data = json.loads(re.search('type="application/json">(.*?)</script>', page)[1])
    assert data["names"] == {"2": "</script><b>Mine"}
