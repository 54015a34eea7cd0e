"""The free-body, shear and moment diagrams, read off the page and held against statics."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from figure_checks import collisions
from figure_reading import Page, gap_between, value_in
from helpers import VEHICLES, case_of
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from matplotlib.colors import same_color
from pytest import approx
from random_beams import beams
from statics import PAPERS, Acting, FreeBody, by_stiffness, of_forces

from axlelib import Beam, Clamp, Couple, DistributedLoad, Pin, PointLoad, on_wheels
from axlelib.display.draw.style import INK, LOAD, SUPPORT
from axlelib.inputs.notation import PLAIN
from axlelib.notebook import draw

SIGNS = {"sagging": 1, "hogging": -1}
EVERYTHING = Beam(
    20,
    [Clamp(0), Pin(15)],
    [PointLoad(-80, 4), Couple(300, 9), Couple(-90, 2), DistributedLoad(20, 6, 18)],
)


def printed(value):
    return approx(value, rel=6e-4, abs=0.011)  # A label has four figures or two decimals.


def along(box, length):
    return lambda at: box.x0 + box.width * at / length


def way_of(action):
    """A load is drawn as it acts. A reaction is drawn upward or clockwise, whatever its sign."""
    is_positive = action.size > 0 or action.is_reaction
    if action.unit == "N·mm":
        return "clockwise" if is_positive else "anticlockwise"
    return "up" if is_positive else "down"


def check_actions(page, actions, x, solved=True):
    """Each action has its arrows, its symbol and its value, and there is no other arrow."""
    unexplained = [a for a in page.arrows if not same_color(a.colour, INK)]
    for action in actions:
        label = page.label(action.symbol)
        assert same_color(label.colour, SUPPORT if action.is_reaction else LOAD)
        if solved:
            size = action.size if action.is_reaction else abs(action.size)
            assert value_in(label.lines[1]) == printed(size)
            assert label.lines[1].split()[1].replace("⋅", "·") == action.unit
        else:
            assert len(label.lines) == 1
        left, right = x(action.at) - 0.01, x(action.end) + 0.01
        is_spread = action.unit == "N/mm"
        if is_spread:  # Its label stands on the line that joins its arrows' tails.
            assert label.at[0] == approx((left + right) / 2)
            arrows = [a for a in page.arrows if a.points[0, 1] == approx(label.at[1])]
        else:
            arrows = page.arrows_of(label)
        arrows = [a for a in arrows if a.way == way_of(action) and left < a.place[0] < right]
        places = [arrow.place[0] for arrow in arrows]
        assert places, f"{action} has no arrow"
        assert (min(places), max(places)) == approx((left, right), abs=0.02)
        unexplained = [a for a in unexplained if not any(a is arrow for arrow in arrows)]
    assert unexplained == []


def check_axle(drawing, body, solved=True):
    page = Page(drawing)
    x = along(page.beams[0], body.length)
    check_actions(page, body.actions, x, solved)
    for (left, right), (start, end) in zip(page.dimensions, pairwise(body.stations), strict=True):
        assert (left[0], right[0]) == approx((x(start), x(end)))
        (label,) = (one for one in page.labels if np.allclose(one.at, (left + right) / 2, atol=1.6))
        assert value_in(label.lines[0]) == end - start


def check_diagrams(drawing, body, sign):
    page = Page(drawing)
    box = page.beams[0]
    x = along(box, body.length)
    check_actions(page, body.actions, x)
    shear_axes, moment_axes = page.figure.axes
    assert box.y0 > shear_axes.bbox.y1 * 72 / page.figure.dpi
    assert shear_axes.bbox.y0 > moment_axes.bbox.y1
    assert shear_axes.get_ylabel().endswith("(N)") and moment_axes.get_ylabel().endswith("mm)")
    check_panel(page, shear_axes, body, lambda at: sign * body.shear(at))
    check_panel(page, moment_axes, body, lambda at: sign * body.moment(at))
    floor = moment_axes.bbox.y0 * 72 / page.figure.dpi
    numbers = [(value_in(one.lines[0]), one.at[0]) for one in page.labels if one.at[1] < floor]
    assert np.array(numbers) == approx(np.array([(at, x(at)) for at in body.stations]))


def check_panel(page, axes, body, right_value):
    """The curve is the right one, with positive values above the 0, and so are its labels."""
    box = page.beams[0]
    x = along(box, body.length)
    ((number, zero),) = page.ticks(axes.yaxis)
    assert number == 0
    (name,) = (line.get_label() for line in axes.lines if line.get_label().startswith("$"))
    assert axes.get_ylabel().startswith(name)
    curve = page.curve(axes, name)
    assert page.placed(axes.patches[0].get_xy(), axes.patches[0])[: len(curve)] == approx(curve)
    shares = np.linspace(1e-7, 1 - 1e-7, 41)
    places = np.concatenate([a + (b - a) * shares for a, b in pairwise(body.stations)])
    values = np.array([right_value(at) for at in places])
    heights = np.interp(x(places), curve[:, 0] + 1e-9 * np.arange(len(curve)), curve[:, 1]) - zero
    greatest = np.abs(values).max()
    if greatest < 1e-4:
        assert heights == approx(0, abs=1e-6)
        return
    scale = np.abs(heights).max() / greatest
    assert np.abs(heights).max() > 20 and heights == approx(scale * values, abs=0.25)
    # What a student plots in the units of the title lands on the same scale.
    student = axes.transData.transform(np.c_[places, values]) * 72 / page.figure.dpi
    assert student == approx(np.c_[x(places), zero + heights], abs=0.25)

    low, high = axes.bbox.intervaly * 72 / page.figure.dpi
    labels = [label for label in page.labels if low < label.at[1] < high]
    for label in labels:
        value, at = value_in(label.lines[0]), (label.at[0] - box.x0) / box.width * body.length
        assert gap_between(label.at, curve) < 0.25
        assert label.at[1] == approx(zero + scale * value, abs=0.25 + 0.011 * scale)
        either_side = [right_value(at + step) for step in (-1e-8, 1e-8)]
        assert any(value == approx(one, abs=0.011 + 1e-4 * greatest) for one in either_side)
        assert all(value_in(line.removeprefix("x =")) == printed(at) for line in label.lines[1:])
    most = max(labels, key=lambda label: abs(value_in(label.lines[0])))
    assert abs(value_in(most.lines[0])) == approx(greatest, rel=1e-3, abs=0.011)
    if axes.get_label() == "moment":
        (peak,) = (label for label in labels if "peak" in label.lines[0])
        assert abs(value_in(peak.lines[0])) == approx(greatest, rel=1e-3)
        assert page.dots(axes)[0] == approx(peak.at)


def check_cuts(drawing, body, sign, at=None):
    page = Page(drawing)
    spans = [span for span in pairwise(body.stations) if span[0] >= min(a.at for a in body.actions)]
    if at:
        spans = [next((a, b) for a, b in pairwise(body.stations) if a <= cut < b) for cut in at]
    boxes, dimensions = page.beams, page.dimensions
    arrows, labels, shown_before = page.arrows, page.labels, set()
    for n, (box, (start, end)) in enumerate(zip(boxes, spans, strict=True)):
        # Each piece has the page from its own lowest dimension up to the lowest of the one above.
        floor = boxes[n + 1].y1 if n + 1 < len(boxes) else 0
        own = [(left, right) for left, right in dimensions if floor < left[1] < box.y0]
        above = [left[1] for left, _right in dimensions if left[1] > box.y1]
        low, high = min(left[1] for left, _right in own) - 1, min(above, default=np.inf) - 1
        page.arrows = [a for a in arrows if low < a.place[1] < high]
        page.labels = [one for one in labels if low < one.at[1] < high]

        x = along(box, cut := box.width * body.length / 340)  # A whole beam is 340 points long.
        assert cut == approx(at[n]) if at else start < cut < end
        left_of_it = [a for a in body.actions if a.at <= start]
        check_actions(page, [a._replace(end=min(a.end, cut)) for a in left_of_it], x, solved=False)

        # On a right-hand face, a sagging moment is anticlockwise, and the shear dM/dx is down.
        middle = (box.y0 + box.y1) / 2
        at_the_face = [one for one in page.labels if one.at[0] > box.x1 + 1]
        shear, moment = (one for one in at_the_face if abs(one.at[1] - middle) < 13)
        assert moment.lines[0].startswith("M") and not shear.lines[0].startswith("M")
        assert page.arrows_of(shear)[0].way == ("down" if sign > 0 else "up")
        assert page.arrows_of(moment)[0].way == ("anticlockwise" if sign > 0 else "clockwise")

        arms = set()
        for left, right in own:
            (label,) = (one for one in page.labels if one.at[1] == approx(left[1]))
            assert label.lines[0][0] == "x" and label.box.y0 < left[1] < label.box.y1
            origin = -float(label.lines[0][1:].replace(" ", "") or 0)
            assert (left[0], right[0]) == approx((x(origin), box.x1))
            arms.add(origin)
        forces = [a for a in left_of_it if a.unit != "N·mm"]
        needed = {0, *(a.at if a.end > cut else (a.at + a.end) / 2 for a in forces)}
        is_shortened = "only where it first appears" in drawing.caption
        assert arms == ({0} | (needed - shown_before) if is_shortened else needed)
        shown_before |= arms


@pytest.mark.parametrize("vehicle", VEHICLES)
def test_each_papers_free_bodies(vehicle):
    case, (_motorcycle, axle) = case_of(vehicle), PAPERS[vehicle]
    check_axle(draw.axle(case.model.axle, case.notation), axle)
    check_axle(draw.axle(case.model.axle, case.notation, solved=False), axle, solved=False)


@pytest.mark.parametrize("positive", SIGNS)
@pytest.mark.parametrize("vehicle", VEHICLES)
def test_each_papers_diagrams_and_cuts(vehicle, positive):
    case, (motorcycle, axle), sign = case_of(vehicle), PAPERS[vehicle], SIGNS[positive]
    notation = replace(case.notation, positive=positive)
    drawing = draw.diagrams(case.model.axle, notation)
    assert f"{positive.title()} is drawn as positive" in drawing.caption
    check_diagrams(drawing, axle, sign)
    check_cuts(draw.cuts(case.model.axle, notation), axle, sign)
    if notation == case.notation:
        check_diagrams(draw.diagrams(case.model.motorcycle, notation.motorcycle), motorcycle, sign)


def test_the_jupiter_papers_own_cuts():
    case, (_motorcycle, axle) = case_of("jupiter_mx_135"), PAPERS["jupiter_mx_135"]
    check_cuts(draw.cuts(case.model.axle, case.notation, at=[65, 150]), axle, 1, at=[65, 150])
    page = Page(draw.diagrams(case.model.axle, case.notation, cuts=[65, 150]))
    x = along(page.beams[0], 210)
    rings = page.dots(page.figure.axes[1])[1:]
    for n, (ring, at, moment) in enumerate(zip(rings, (65, 150), (18081, 16072), strict=True)):
        assert ring[0] == approx(x(at)) == page.label(f"cut {n + 1}").at[0]
        assert page.label(f"−{moment}").at == approx(ring)


def check_any_beam(beam, positive):
    (body, _sag), notation = by_stiffness(beam), replace(PLAIN, positive=positive)
    check_axle(draw.axle(beam), body)
    check_diagrams(draw.diagrams(beam, notation), body, SIGNS[positive])
    check_cuts(draw.cuts(beam, notation), body, SIGNS[positive])


@pytest.mark.parametrize("positive", SIGNS)
def test_every_kind_of_load_and_support(positive):
    check_any_beam(EVERYTHING, positive)


@pytest.mark.exhaustive
@settings(max_examples=12, phases=[Phase.generate])
@given(beams(), st.sampled_from([*SIGNS]))
def test_any_beam(beam, positive):
    check_any_beam(beam, positive)


@pytest.mark.parametrize("positive", SIGNS)
def test_the_sign_convention_shows_each_way_of_bending(positive):
    page = Page(draw.cuts(EVERYTHING, replace(PLAIN, positive=positive), at=[1]))
    bent = [mark.points for mark in page.marks if len(mark.points) > 20 and mark.fill[3]]
    for name, outline in zip(SIGNS, bent, strict=True):
        label = page.label(f"{name} ({'+' if name == positive else '−'})")
        assert 0 < label.box.x0 - outline[:, 0].max() < 30
        assert np.sign(np.polyfit(*outline.T, 2)[0]) == SIGNS[name]
        left, right = sorted(
            (a for a in page.arrows if gap_between(a.place, outline) < 4), key=lambda a: a.place[0]
        )
        assert (left.way, right.way) == ("clockwise", "anticlockwise")[:: SIGNS[name]]


def test_a_fork_that_clamps_the_axle_holds_it_down():
    # A load P in the middle of a clamped span gives P / 2 and P L / 8 at each end.
    beam = Beam(200, [Clamp(0), Clamp(200)], [PointLoad(-100, 100)])
    drawing = draw.diagrams(beam, PLAIN.held_by_the_fork)
    page = Page(drawing)
    for symbol, at, way, value in [
        ("R_C", 100, "up", 100),
        ("F_1'", 0, "down", 50),
        ("F_2'", 200, "down", 50),
        ("M_{P}", 0, "clockwise", 2500),
        ("M_{Q}", 200, "clockwise", -2500),
    ]:
        (arrow,) = page.arrows_of(label := page.label(symbol))
        assert (arrow.way, value_in(label.lines[1])) == (way, value)
        assert arrow.place[0] == approx(along(page.beams[0], 200)(at))
    assert page.label("M_{P}").box.y1 < page.beams[0].y0 < page.label("F_1'").box.y0
    assert collisions(drawing) == []


def hubs(page):
    """The centres of the front and rear wheels, which are the largest circles."""
    filled = [mark.points for mark in page.marks if mark.fill[3] and len(mark.points) > 20]
    circles = [p[:-2] for p in filled if np.ptp(p[:, 0]) == approx(np.ptp(p[:, 1]), rel=0.02)]
    wheels = sorted(circles, key=lambda points: -np.ptp(points[:, 0]))[:2]
    return sorted((points.mean(axis=0) for points in wheels), key=lambda hub: hub[0])


def centre_of_mass(page):
    return next(m.points[0] for m in page.marks if same_color(m.fill, INK) and len(m.points) > 4)


def check_motorcycle(drawing, body, wheelbase):
    page = Page(drawing)
    (front, _y), (rear, _y) = hubs(page)

    def x(at):
        return front + (rear - front) * at / wheelbase

    check_actions(page, body.actions, x)
    assert centre_of_mass(page)[0] == approx(x(body.actions[0].at))
    for (left, right), at in zip(page.dimensions, body.stations[1:], strict=True):
        assert (left[0], right[0]) == approx((front, x(at)))
        (label,) = (one for one in page.labels if one.at[1] == approx(left[1]))
        assert value_in(label.lines[0]) == at


@pytest.mark.parametrize("vehicle", VEHICLES)
def test_each_papers_motorcycle(vehicle):
    case, (body, _axle) = case_of(vehicle), PAPERS[vehicle]
    check_motorcycle(draw.motorcycle(case.model.motorcycle, case.notation), body, body.length)


def test_a_motorcycle_with_any_load():
    loads = [PointLoad(1000, 500), PointLoad(200, 1300), PointLoad(-100, 100), Couple(-9000, 700)]
    rear = (1000 * 500 + 200 * 1300 - 100 * 100 - 9000 + 0.5 * 200 * 900) / 1000
    body = of_forces(
        1300,
        {"W_1": (1000, 500), "W_2": (200, 1300), "W_3": (-100, 100)},
        {"R_A": (1200 - rear, 0), "R_B": (rear, 1000)},
    )
    others = [Acting("T_{1}", "N·mm", -9000, 700, 700), Acting("q_{1}", "N/mm", -0.5, 800, 1000)]
    drawing = draw.motorcycle(on_wheels(1000, [*loads, DistributedLoad(0.5, 800, 1000)]))
    check_motorcycle(drawing, FreeBody(1300, body.actions + others), 1000)
    assert collisions(drawing) == []


def test_a_motorcycle_whose_front_wheel_is_not_at_0_is_drawn_as_a_beam():
    drawing = draw.motorcycle(Beam(1300, [Pin(100), Pin(1300)], [PointLoad(1200, 1000)]))
    wheels = {"R_A": (300, 100), "R_B": (900, 1300)}
    check_axle(drawing, of_forces(1300, {"W_1": (1200, 1000)}, wheels))
    assert "as a beam" in drawing.caption


def test_braking():
    page = Page(draw.braking(case_of("vario_110", road=True).road))
    (front, _y), (rear, _y) = hubs(page)
    centre, per_mm = centre_of_mass(page), (rear - front) / 1273
    back, height = (99.3 * 965 + 80 * 853) / 179.3, (99.3 * 485 + 80 * 950) / 179.3
    road = min(m.points[:, 1].min() for m in page.marks if m.fill[3] and len(m.points) > 20)
    assert centre == approx((front + back * per_mm, road + height * per_mm), abs=0.15)
    for symbol, way, along_axis, place in [
        (r"a\,\Sigma m", "left", 1, centre[1]),
        (r"g\,\Sigma m", "down", 0, centre[0]),
        ("R_h", "right", 1, road + 2),
        (r"R_A + \Delta R", "up", 0, front),
        (r"R_B - \Delta R", "up", 0, rear),
    ]:
        (arrow,) = page.arrows_of(page.label(symbol))
        assert (arrow.way, arrow.place[along_axis]) == (way, approx(place, abs=0.15))
    assert value_in(page.label(r"a\,\Sigma m").lines[1]) == printed(4.4 * 179.3)

    left, right = page.dimensions[0]
    assert (left[0], right[0]) == approx((front, rear))
    assert page.label(r"L = 1273\,\text{mm}").at == approx((left + right) / 2)
    label = page.label(r"\Sigma m h \,/\, \Sigma m")
    assert value_in(label.lines[1]) == printed(height)
    tips = [arrow.place[1] for arrow in page.arrows if abs(arrow.place[0] - label.at[0]) < 3]
    assert sorted(tips) == approx([road, centre[1]], abs=0.15)


@pytest.mark.parametrize("supports, stretched", [((0, 200), "under"), ((90, 110), "top")])
def test_the_section_is_stretched_on_the_outside_of_the_bend(supports, stretched):
    beam = Beam(200, map(Pin, supports), [PointLoad(100, 50), PointLoad(100, 150)])
    # At 100 N, the moment is 100 × 50 N.mm on the wide supports, and 100 × 40 on the narrow ones.
    stress_mpa = 32 * (5000 if stretched == "under" else 4000) * 12 / (np.pi * (12**4 - 3**4))
    page = Page(draw.section(beam, diameter_mm=12, stress_mpa=stress_mpa, inner_diameter_mm=3))
    outer, bore = (np.ptp(mark.points[:, 0]) for mark in page.marks[:2])
    assert bore / outer == approx(3 / 12, rel=0.02) and page.label("d").lines[1] == "12 mm"
    axis = page.marks[0].points[0, 1]
    for text, name, way, colour in [
        (f"{stress_mpa:.2f} MPa", "tension", "right", LOAD),
        (f"−{stress_mpa:.2f} MPa", "compression", "left", SUPPORT),
    ]:
        label, is_on_top = page.label(text), (name == "tension") == (stretched == "top")
        assert label.lines[1] == name and (label.box.y0 > axis) == is_on_top
        arrows = [arrow for arrow in page.arrows if same_color(arrow.colour, colour)]
        assert {(a.way, a.place[1] > axis) for a in arrows} == {(way, is_on_top)}
        near, far = (np.ptp(a.points[:, 0]) / abs(a.place[1] - axis) for a in arrows)
        assert near == approx(far)  # The stress grows in step with the distance from the axis.


def test_captions_say_only_what_is_drawn():
    idle = Beam(100, [Pin(0), Pin(100)], [PointLoad(10, 0)])
    assert "dot" not in draw.diagrams(idle).caption and "zero" in draw.diagrams(idle).alt
    assert len(Page(draw.diagrams(idle)).dots(draw.diagrams(idle).figure().axes[1])) == 0
    assert "A dot marks the peak moment" in draw.diagrams(EVERYTHING).caption
    assert "left out" in draw.cuts(Beam(100, [Clamp(100)], [PointLoad(10, 50)])).caption
    assert "left out" not in draw.cuts(EVERYTHING).caption


def test_a_shear_is_labelled_once_between_two_spread_loads():
    loads = [DistributedLoad(-37.8923, 60, 70), DistributedLoad(-42.6291, 145, 155)]
    page = Page(draw.diagrams(Beam(220, [Pin(10), Pin(210)], loads)))
    shears = [text.get_text() for text in page.figure.axes[0].texts]
    assert len(shears) == len({*shears}) == 3
