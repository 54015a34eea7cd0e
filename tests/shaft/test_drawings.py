"""A shaft's figures, read off the page and held against closed forms."""

import random
from dataclasses import replace
from math import atan2, degrees, dist, hypot, pi, sqrt

import numpy as np
import pytest
from figure_checks import collisions
from figure_reading import Page, value_in
from matplotlib.colors import same_color
from pytest import approx

from axlelib import Coupling, Force, Gear, Notch, Pulley, Shaft, Sprocket, Step, Wheel, language
from axlelib.display.draw.style import INK, LOAD
from axlelib.notebook import draw

PLANES = "vertical", "horizontal"
# The gear's forces are 2000 N forward and 2000 tan 20° N down. The belt pulls 2000 N down.
GEAR = Gear(at_mm=100, share=-1, diameter_mm=100, direction_deg=90, radial_direction_deg=0)
PULLEY = Pulley(at_mm=500, share=1, diameter_mm=200, direction_deg=0, tension_ratio=3)
RADIAL_N = 727.94
DRIVEN = Shaft(
    length_mm=500,
    supports_mm=[0, 400],
    diameter_mm=40,
    torque_nmm=100_000,
    parts=[GEAR, PULLEY],
    yield_strength_mpa=400,
    tensile_strength_mpa=600,
)
# The chain pulls 1000 N forward, and the road pushes 800 N up and 400 N forward.
AXLE = Shaft(
    length_mm=200,
    supports_mm=[0, 200],
    hub_bearings_mm=[50, 150],
    diameter_mm=15,
    torque_nmm=100_000,
    parts=[
        Sprocket(at_mm=30, share=1, diameter_mm=200, direction_deg=90),
        Wheel(at_mm=100, share=-1, diameter_mm=500, load_n=800),
    ],
)
LONGER_WORDS = {
    "gear": "roda gigi",
    "wheel": "roda jalan",
    "keyseat": "alur pasak",
    "shoulder": "bahu poros",
    "bore": "lubang",
    "forward": "ke depan",
    "down": "ke bawah",
    "governing section: {check}": "penampang yang menentukan: {check}",
    "vertical, downward": "vertikal, ke bawah",
    "horizontal, forward": "horizontal, ke depan",
    "size of the resultant": "besar resultan",
}


def figures(shaft):
    own = draw.shaft
    drawings = {
        name: getattr(own, name)(shaft)
        for name in ("layout", "end_view", "combined", "deflected", "goodman")
    }
    for plane in PLANES:
        drawings[f"{plane} free_body"] = own.free_body(shaft, plane)
        drawings[f"{plane} diagrams"] = own.diagrams(shaft, plane)
    return {name: drawing for name, drawing in drawings.items() if drawing}


def crowded(seed, count):
    """A stepped shaft whose parts often share a place with each other or with a support."""
    chance = random.Random(seed)
    length = chance.choice([120, 480, 2500])
    places = [round(chance.uniform(0, length), 1) for _ in range(count)]
    supports = [chance.choice([0, 0.1 * length]), chance.choice([0.6 * length, length])]
    size = 10 ** chance.uniform(-1, 6)
    parts = []
    for n in range(count):
        at = chance.choice([*places, *supports])
        common = {"at_mm": at, "share": (-1) ** n, "weight_n": chance.choice([0, size / 7])}
        rim = {"diameter_mm": chance.uniform(100, 300)}
        aimed = rim | {"direction_deg": chance.choice([0, 90, 180, 270, chance.uniform(0, 360)])}
        down, forward = (size * chance.uniform(-1, 1) for _ in range(2))
        kinds = [
            Gear(**common, **aimed),
            Pulley(**common, **aimed, tension_ratio=3),
            Sprocket(**common, **aimed),
            Wheel(**common, **rim, load_n=size),
            Force(at_mm=at, down_n=down, forward_n=forward),
        ]
        parts.append(chance.choice(kinds))
    unbalanced = sum(getattr(part, "share", 0) for part in parts)
    parts += [Coupling(at_mm=length, share=-1 if unbalanced > 0 else 1)] * abs(unbalanced)
    diameter, step = length * chance.choice([0.01, 0.05, 0.1]), chance.uniform(0.1, 0.7) * length
    for n, at in enumerate([step, step + 0.01 * length, step + 0.2 * length]):
        parts.append(Step(from_mm=round(at), diameter_mm=round(diameter * (1.4 - 0.2 * n), 1)))
    parts += [Notch(at_mm=places[0], kind="keyseat"), Notch(at_mm=round(step), kind="shoulder")]
    return Shaft(
        length_mm=length,
        supports_mm=supports,
        hub_bearings_mm=[0.25 * length, 0.55 * length] if seed % 3 == 2 else None,
        diameter_mm=diameter,
        inner_diameter_mm=chance.choice([0, diameter / 2]),
        torque_nmm=50 * size,
        parts=parts,
        yield_strength_mpa=400,
    )


def faults(shaft):
    found = {}
    for name, drawing in figures(shaft).items():
        height = 72 * drawing.figure().get_figheight()
        if wrong := collisions(drawing) + ([height] if height > 610 else []):
            found[name] = wrong
    return found


def texts(drawing):
    return [" ".join(label.lines) for label in Page(drawing).labels]


def plotted(drawing, panel, name):
    (axes,) = (one for one in drawing.figure().axes if one.get_label() == panel)
    (line,) = (one for one in axes.lines if one.get_label() == name)
    return line.get_xydata()


def force_named(page, symbol, length_mm):
    """The way, the position and the printed value of the arrow that a symbol names."""
    label, beam = page.label(symbol), page.beams[-1]
    (arrow,) = page.arrows_of(label)
    return arrow.way, (arrow.place[0] - beam.x0) / beam.width * length_mm, value_in(label.lines[1])


def direction_of(arrow):
    right, up = arrow.points[-1] - arrow.points[0]
    return round(degrees(atan2(right, -up)), 6) % 360


def arrow_named(page, symbol):
    """The arrow in an end view that has this symbol at one of its ends."""
    labels = [label for label in page.labels if label.lines == [symbol]]
    (arrow,) = (arrow for label in labels for arrow in page.arrows_of(label, reach=0.1))
    return arrow


@pytest.mark.exhaustive
@pytest.mark.parametrize(("seed", "count"), [(0, 10), (2, 10), (4, 4), (1, 90)])
def test_a_crowded_shaft_fits_the_page_and_nothing_is_overprinted(seed, count):
    assert faults(crowded(seed, count)) == {}


def test_longer_words_fit_too(monkeypatch):
    longer = LONGER_WORDS | language.catalogue("id")
    monkeypatch.setattr(language, "catalogue", lambda _name: longer)
    with language.in_language("id"):
        assert faults(crowded(3, 10)) == {}


def test_ten_loads_keep_their_values_and_a_caption_owns_up_to_dropping_more():
    def loaded(count):
        parts = [Force(at_mm=n // 3, down_n=100_000.25 + n) for n in range(count)]
        shaft = Shaft(length_mm=100, supports_mm=[0, 100], parts=parts)
        return draw.shaft.free_body(shaft, "vertical")

    assert all(f"{100_000.25 + n} N" in str(loaded(10)) for n in range(10))
    assert "left out" not in loaded(10).caption
    assert "side by side" in loaded(10).caption
    assert "side by side" not in draw.shaft.free_body(DRIVEN, "vertical").caption
    assert "left out" in loaded(40).caption


def test_a_figure_with_nothing_to_show_is_none():
    assert [*figures(Shaft(torque_nmm=1000))] == []
    assert [*figures(Shaft(torque_nmm=1000, length_mm=100))] == ["layout"]
    one_section = Shaft(peak_moment_nmm=1000, diameter_mm=10, tensile_strength_mpa=500)
    assert [*figures(one_section)] == ["goodman"]
    unsized = Shaft(length_mm=90, supports_mm=[0, 90], parts=[Force(at_mm=30, down_n=5)])
    expected = ["layout", "end_view", "combined", "vertical free_body", "vertical diagrams"]
    assert [*figures(unsized)] == expected


def test_a_plane_must_be_one_of_the_two():
    with pytest.raises(ValueError, match="vertical"):
        draw.shaft.diagrams(DRIVEN, "vertikal")


def test_the_layout_has_one_scale_unless_its_caption_says_otherwise():
    drawing = draw.shaft.layout(
        replace(DRIVEN, parts=[GEAR, PULLEY, Step(from_mm=300, diameter_mm=30)])
    )
    thick, thin = Page(drawing).beams[::-1]
    sizes = np.array([thick.width, thick.height, thin.width, thin.height])
    assert sizes * 300 / thick.width == approx([300, 40, 200, 30])
    assert {"A", "B", "gear 1", "pulley 2", "Ø40", "Ø30", "500"} <= {*texts(drawing)}
    assert "enlarged" not in drawing.caption
    assert "enlarged" in draw.shaft.layout(replace(DRIVEN, diameter_mm=4)).caption


def test_the_forces_in_the_end_view_act_where_they_really_do():
    page = Page(draw.shaft.end_view(DRIVEN))
    tangential, radial, belt = (arrow_named(page, one) for one in ("F_{t1}", "F_{r1}", "F_{b2}"))
    assert [*map(direction_of, (tangential, radial, belt))] == [90, 0, 0]
    # Both act at the top of the gear, so they turn it clockwise. The belt must turn it back.
    assert dist(tangential.points[0], radial.points[-1]) < 1e-6
    assert tangential.points[0, 1] > belt.points[0, 1]
    sides = [arrow for arrow in page.arrows if same_color(arrow.colour, INK)]
    slack, tight = sorted(sides, key=lambda arrow: arrow.width)
    assert tight.place[0] < belt.place[0] < slack.place[0]
    assert f"F_{{r1}} | {RADIAL_N} N, | 0^" in str(draw.shaft.end_view(DRIVEN))


def test_a_chain_that_drives_a_wheel_forward_pulls_at_the_top():
    page = Page(draw.shaft.end_view(AXLE))
    chain, road, drive = (arrow_named(page, one) for one in ("F_{c1}", "N_{2}", "F_{d2}"))
    assert [*map(direction_of, (chain, road, drive))] == [90, 180, 90]
    assert chain.place[1] > drive.place[1] + 30


def test_a_given_force_points_between_its_components():
    parts = [Force(at_mm=50, down_n=-300, forward_n=-300)]
    page = Page(draw.shaft.end_view(Shaft(length_mm=100, supports_mm=[0, 100], parts=parts)))
    assert [direction_of(one) for one in page.arrows if same_color(one.colour, LOAD)] == [225]


@pytest.mark.parametrize(
    ("shaft", "plane", "symbol", "way", "at_mm", "value_n"),
    [
        (DRIVEN, "vertical", "F_{2v}", "down", 500, 2000),
        (DRIVEN, "vertical", "R_{Av}", "up", 0, (RADIAL_N * 300 - 2000 * 100) / 400),
        (DRIVEN, "horizontal", "F_{1h}", "down", 100, 2000),
        (DRIVEN, "horizontal", "R_{Bh}", "up", 400, 500),
        (AXLE, "vertical", "F_{2v}", "up", 100, 800),
        (AXLE, "vertical", "R_{Cv}", "up", 50, -400),
        (AXLE, "vertical", "F_{Cv}", "up", 50, 400),
        (AXLE, "horizontal", "F_{Ch}", "down", 50, (1000 * 120 + 400 * 50) / 100),
    ],
)
def test_each_force_on_a_free_body(shaft, plane, symbol, way, at_mm, value_n):
    drawing = draw.shaft.free_body(shaft, plane)
    found = force_named(Page(drawing), symbol, shaft.length_mm)
    assert found == (way, approx(at_mm, abs=1e-6), approx(value_n, abs=0.01))
    assert ("backward" in drawing.caption) == (plane == "horizontal")


def test_one_planes_shear_and_moment():
    drawing = draw.shaft.diagrams(DRIVEN, "horizontal")
    shears, moments = plotted(drawing, "shear", "$V_{h}$"), plotted(drawing, "moment", "$M_{h}$")
    assert np.interp([50, 250, 450], *shears.T) == approx([1500, -500, 0])
    assert np.interp([100, 400], *moments.T) == approx([150_000, 0])


def test_the_resultant_curves_between_stations_and_the_torque_runs_from_gear_to_pulley():
    drawing = draw.shaft.combined(DRIVEN)
    left_n = (RADIAL_N * 300 - 2000 * 100) / 400
    for x in 100, 200, 300, 400:
        expected = hypot(left_n * x - RADIAL_N * (x - 100), 500 * (400 - x))
        assert np.interp(x, *plotted(drawing, "moment", "$M$").T) == approx(expected, rel=2e-3)
    assert np.interp([50, 150, 450], *plotted(drawing, "torque", "$T$").T) == approx([0, 1e5, 1e5])
    page = Page(drawing)
    (shaft,), marked = page.beams, page.label("governing section: fatigue")
    assert (marked.at[0] - shaft.x0) / shaft.width == approx(400 / 500)


def test_the_resultant_reaches_zero_where_a_single_planes_moment_changes_sign():
    parts = [Force(at_mm=100, down_n=300), Force(at_mm=200, down_n=-300)]
    drawing = draw.shaft.combined(Shaft(length_mm=300, supports_mm=[0, 300], parts=parts))
    moments = np.interp([100, 125, 150, 200], *plotted(drawing, "moment", "$M$").T)
    assert moments == approx([10_000, 5000, 0, 10_000], abs=1e-6)
    assert [axes.get_label() for axes in drawing.figure().axes] == ["moment"]
    assert "most loaded section" in texts(drawing)


def test_without_a_verdict_no_section_is_said_to_govern():
    parts = [Coupling(at_mm=0, share=1), Coupling(at_mm=80, share=-1)]
    drawing = draw.shaft.combined(Shaft(length_mm=100, diameter_mm=9, torque_nmm=50, parts=parts))
    assert [axes.get_label() for axes in drawing.figure().axes] == ["torque"]
    assert "most stressed section" in texts(drawing)


@pytest.mark.parametrize(("size", "unit", "in_a_mm"), [(1, "mm", 1), (1e-3, "μm", 1000)])
def test_the_deflection_in_each_plane(size, unit, in_a_mm):
    parts = [Force(at_mm=200, down_n=300 * size, forward_n=-400 * size)]
    shaft = Shaft(length_mm=400, supports_mm=[0, 400], diameter_mm=20, parts=parts)
    drawing = draw.shaft.deflected(shaft)
    per_newton = size * in_a_mm * 400**3 / (48 * 205_000 * pi * 20**4 / 64)
    forces = {"vertical, downward": 300, "horizontal, forward": -400, "size of the resultant": 500}
    for name, force in forces.items():
        curve = plotted(drawing, "deflection", name)
        assert np.interp([0, 200, 400], *curve.T) == approx([0, force * per_newton, 0])
    assert texts(drawing) == [f"{500 * per_newton:.4f} {unit} (peak)"]
    assert drawing.figure().axes[0].yaxis_inverted()


def test_goodmans_diagram():
    drawing = draw.shaft.goodman(DRIVEN)
    limit = 300 * 4.51 * 600**-0.265 * (40 / 7.62) ** -0.107 * 0.814
    line = np.array([(0, limit), (600, 0)])
    assert plotted(drawing, "goodman", "Goodman") == approx(line, rel=1e-3)
    assert plotted(drawing, "goodman", "target factor 2") == approx(line / 2, rel=1e-3)
    page, (axes,) = Page(drawing), drawing.figure().axes
    cycle = np.array([sqrt(3) * 16 * 100_000, 32 * 200_000]) / (pi * 40**3)
    assert page.read_off(axes, page.dots(axes))[0] == approx(cycle)
