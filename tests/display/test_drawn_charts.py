"""The charts, read off the page by the numbers on their axes, and held against closed forms."""

from math import hypot, pi

import numpy as np
import pytest
from figure_reading import Page, value_in
from helpers import VEHICLES, case_of, other_models
from hypothesis import Phase, given, settings
from pytest import approx
from random_beams import beams
from statics import PAPERS, by_stiffness

from axlelib import Beam, Pin, PointLoad
from axlelib.language import use_language
from axlelib.notebook import draw

# From tests/validation/test_five_papers.py, with the share of a passenger that the wheel carries.
PASSENGERS_KG = 80, 70, 70, 55, 100
FACTORS = 2.0969, 2.5250, 1.4891, 2.4339, 2.5226
FACTORS_AT_90_KG = 1.9681, 2.3315, 1.3911, 2.0059, 2.6127
HEAVIEST_KG = 87.41, 133.26, None, 90.58, 175.77


class Chart(Page):
    def __init__(self, drawing, upward=True):
        super().__init__(drawing)
        (self.axes,) = self.figure.axes
        for axis, grows in (self.axes.xaxis, True), (self.axes.yaxis, upward):
            places = [place for _value, place in sorted(self.ticks(axis))]
            assert places == sorted(places, reverse=not grows)

    def values(self, name):
        return self.read_off(self.axes, self.curve(self.axes, name))

    def marked(self, shape="o"):
        return self.read_off(self.axes, self.dots(self.axes, shape))

    def labelled(self, first_line):
        return self.read_off(self.axes, [self.label(first_line).at])[0]


def factor_with(paper, mass):
    """The stress is linear in the passenger's mass, so two known factors give all the rest."""
    known = 1 / FACTORS[paper]
    slope = (1 / FACTORS_AT_90_KG[paper] - known) / (90 - PASSENGERS_KG[paper])
    return 1 / (known + slope * (mass - PASSENGERS_KG[paper]))


@pytest.mark.parametrize("paper, vehicle", list(enumerate(VEHICLES)))
def test_the_sweep(paper, vehicle):
    chart = Chart(draw.passenger_sweep(case_of(vehicle)))
    masses, factors = chart.values("Safety factor").T
    assert factors == approx(factor_with(paper, masses), rel=2e-3)
    points = {"this report": (PASSENGERS_KG[paper], FACTORS[paper])}
    if HEAVIEST_KG[paper]:
        points["heaviest passenger"] = HEAVIEST_KG[paper], 2
    assert chart.marked() == approx(np.array([*points.values()]), rel=1e-4)
    for name, point in points.items():
        assert chart.labelled(name) == approx(point, rel=1e-4)
    assert chart.values("")[:2, 1] == approx([2, 2])  # the target
    bands = [chart.read_off(chart.axes, chart.placed(p.get_xy(), p)) for p in chart.axes.patches]
    assert [band[:, 1].min() for band in bands] == approx([0, 1, 1.25, 2, 2.5, 4], abs=1e-9)


def test_the_overview_gives_each_curve_its_own_vehicles_name():
    cases = [*map(case_of, VEHICLES)]
    chart = Chart(draw.passenger_sweeps(cases))
    legend = chart.axes.get_legend()
    entries = zip(cases, legend.get_texts(), legend.legend_handles, strict=True)
    for paper, (case, text, sample) in enumerate(entries):
        (line,) = (one for one in chart.axes.lines if one.get_label() == case.vehicle.name)
        assert (text.get_text(), sample.get_color()) == (case.vehicle.name, line.get_color())
        masses, factors = chart.values(case.vehicle.name).T
        assert factors == approx(factor_with(paper, masses), rel=2e-3)
    assert chart.marked() == approx(np.c_[PASSENGERS_KG, FACTORS], rel=1e-4)


def test_the_printed_factors_stand_beside_ours():
    page = Page(draw.factors([*map(case_of, VEHICLES)]))
    (axes,) = page.figure.axes
    values, places = np.transpose(page.ticks(axes.yaxis))
    ours, theirs = page.curve(axes, "recomputed"), page.curve(axes, "printed")
    assert np.interp(ours[:, 1], places, values) == approx(FACTORS, rel=1e-4)
    assert np.interp(theirs[:, 1], places, values) == approx([2.1, 2.52, 1.488, 4.52])
    for dot, factor in zip(ours, FACTORS, strict=True):
        (label,) = (one for one in page.labels if np.allclose(one.at, dot))
        assert value_in(label.lines[0]) == approx(factor, abs=6e-4)


def test_the_road_sweep(monkeypatch):
    case = case_of("vario_110", road=True)
    monkeypatch.setattr(type(case), "is_judged_on_the_road", True)  # as a notebook's `work` is
    chart = Chart(draw.passenger_sweep(case))
    names = [text.get_text() for text in chart.axes.get_legend().get_texts()]
    assert [name.lower().split()[-1] for name in names] == ["parked", "braking", "bump", "fatigue"]

    def right(kg):
        parked_n = 9.8 * (99.3 * 308 + kg * 420) / 1273
        braking_n = hypot(parked_n + 4.4 * (99.3 * 485 + kg * 950) / 1273, 4.4 * (99.3 + kg))
        parked, braking = (343 / (n / 2 * 65 * 32 / (pi * 1000)) for n in (parked_n, braking_n))
        return parked, braking, parked / 2, 0.886 * 494.114 / parked_n

    for n, name in enumerate(names):
        masses, factors = chart.values(name).T
        assert factors == approx([right(kg)[n] for kg in masses], rel=1e-3)
    assert chart.labelled("this report") == approx((80, 0.853), abs=5e-4)
    assert [chart.labelled(f"target, {name}")[1] for name in ("parked", "road")] == approx(
        [2, 1.25]
    )


def test_goodman():
    # At a bump the stress is twice 163.573 MPa. With a ratio of -0.5 it swings by 3/4 of that.
    road = case_of("vario_110", road=True, fatigue_stress_ratio=-0.5).road
    chart = Chart(draw.goodman(road))
    tensile, cycle = road.tensile_strength_mpa, (327.146 / 4, 327.146 * 3 / 4)
    assert chart.values("Goodman") == approx(np.array([(0, 194.4), (tensile, 0)]), abs=0.05)
    assert chart.values("yield") == approx(np.array([(0, 343), (343, 0)]), abs=1e-6)
    assert chart.marked()[0] == approx(cycle, abs=1e-3) == chart.labelled("this axle")
    for symbol, point in ("S_e", (0, 194.4)), ("S_y", (0, 343)), ("S_{ut}", (tensile, 0)):
        assert chart.labelled(symbol) == approx(point, abs=0.05)
    assert "Mean" in chart.axes.get_xlabel() and "amplitude" in chart.axes.get_ylabel()


@pytest.mark.parametrize("language", ["en", "id"])
def test_a_beam_that_sags_is_drawn_sagging(language):
    use_language(language)
    drawing = draw.deflected(Beam(200, [Pin(0), Pin(200)], [PointLoad(100, 100)]), 1e8)
    chart = Chart(drawing, upward=False)
    x, sag = chart.values(chart.axes.get_ylabel()).T
    near = np.minimum(x, 200 - x)
    assert sag == approx(100 * near * (3 * 200**2 - 4 * near**2) / 48e8, abs=1e-8)
    assert value_in(chart.labels[0].lines[0]) == 0.1667


@settings(max_examples=10, phases=[Phase.generate])
@given(beams())
def test_any_deflected_shape(beam):
    chart = Chart(draw.deflected(beam, 1000), upward=False)
    right = by_stiffness(beam)[1] / 1000
    x, sag = chart.values("Deflection (mm)").T
    assert np.interp(range(beam.length + 1), x, sag) == approx(right, rel=1e-6, abs=1e-6)
    assert sorted(chart.marked("^")[:, 0]) == approx(sorted(s.at for s in beam.supports), abs=1e-6)
    for label in chart.labels:
        shown = chart.read_off(chart.axes, [label.at])[0, 1]
        assert value_in(label.lines[0]) == approx(shown, rel=1e-3)


def test_the_three_models():
    case = case_of("vario_110", road=True)
    chart = Chart(draw.three_models(case.model.axle, *other_models(case)))
    bare, clamped, spread = (
        chart.values(t.get_text()) for t in chart.axes.get_legend().get_texts()
    )
    axle, half_width = PAPERS["vario_110"][1], case.road.bearing_width_mm / 2
    assert bare[:, 1] == approx([axle.moment(x) for x in bare[:, 0]], abs=0.5)
    # An upward force P at a from one clamp, and b from the other, gives P a b² / L² at the first.
    ends = [
        sum(force * a * (200 - a) ** 2 / 200**2 for force, a in forces)
        for forces in ([(216.175, 55), (277.939, 135)], [(216.175, 145), (277.939, 65)])
    ]
    assert clamped[[1, -2], 1] == approx(ends, abs=0.5)
    # Spreading a force P over a width w rounds off its corner by P w / 8.
    at_the_bearing = np.interp(135, *spread.T)
    assert at_the_bearing == approx(-16058.7 + 277.939 * half_width / 4, abs=0.5)


def test_a_papers_moments_over_the_right_ones():
    chart = Chart(draw.papers_moments(case_of("jupiter_mx_135")))
    x, moments = chart.values("Ours").T
    assert moments == approx([PAPERS["jupiter_mx_135"][1].moment(at) for at in x], abs=0.01)
    assert np.abs(chart.values("The paper")) == approx(np.array([(65, 18081), (150, 16072)]))
