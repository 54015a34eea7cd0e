"""No label touches another, lies on a line or leaves its figure."""

import pytest
from figure_checks import collisions, labels
from helpers import ROOT, VEHICLES, case_of, other_models
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st
from matplotlib.colors import same_color
from random_beams import beams

from axlelib import PointLoad, on_wheels
from axlelib.display.case_names import band_label
from axlelib.display.draw.style import INK
from axlelib.errors import InputError
from axlelib.mechanics.strength import BANDS
from axlelib.notebook import draw


def drawings(case):
    model, notation = case.model, case.notation
    cuts = [value for name, value in case.values.items() if name.endswith("_cut_mm")]
    return [
        draw.motorcycle(model.motorcycle, notation),
        draw.axle(model.axle, notation),
        draw.cuts(model.axle, notation, at=cuts),
        draw.diagrams(model.axle, notation, cuts=cuts),
        draw.diagrams(model.motorcycle, notation.motorcycle),
        draw.passenger_sweep(case),
        draw.part(case),
        draw.section(model.axle, model.diameter_mm, model.bending_stress_mpa),
        draw.blank_diagrams(model.axle, notation),
    ]


def faults(canvases):
    return {canvas.caption: found for canvas in canvases if (found := collisions(canvas))}


@pytest.mark.exhaustive
@pytest.mark.parametrize("mass", [0, 250, 10_000])
@pytest.mark.parametrize("vehicle", VEHICLES)
def test_each_paper_with_any_passenger(vehicle, mass):
    assert faults(drawings(case_of(vehicle, passenger_mass_kg=mass))) == {}


@pytest.mark.parametrize("mass", [0, 70, 250])
def test_the_overview(mass):
    cases = [case_of(vehicle, passenger_mass_kg=mass) for vehicle in VEHICLES]
    assert faults([draw.factors(cases), draw.passenger_sweeps(cases)]) == {}


pairs = st.lists(st.integers(0, 200), min_size=2, max_size=2).map(sorted)


@pytest.mark.exhaustive
@settings(max_examples=15, phases=[Phase.generate])
@given(pairs, pairs, st.integers(10, 1500), st.integers(10, 1270), st.integers(2, 60))
def test_any_geometry(loads, supports, seat, centre, diameter):
    names = "left_load_mm", "right_load_mm", "left_support_mm", "right_support_mm"
    changes = dict(zip(names, loads + supports, strict=True))
    try:
        case = case_of(
            "vario_110",
            passenger_position_mm=seat,
            motorcycle_position_mm=centre,
            diameter_mm=diameter,
            **changes,
        )
    except InputError:
        assume(False)
    assert faults(drawings(case)) == {}


@pytest.mark.exhaustive
@pytest.mark.parametrize("vehicle", [*VEHICLES, str(ROOT / "notebooks" / "my_bike.toml")])
@pytest.mark.parametrize("diameter", [5, 30])
def test_the_road(vehicle, diameter):
    case = case_of(vehicle, road=True, diameter_mm=diameter)
    axle, road = case.model.axle, case.road
    canvases = [draw.goodman(road), draw.deflected(axle, road.stiffness_nmm2)]
    canvases += [
        draw.three_models(axle, *other_models(case)),
        draw.motorcycle(case.model.motorcycle),
        draw.braking(road),
        *map(draw.diagrams, other_models(case)),
    ]
    assert faults(canvases) == {}


@pytest.mark.exhaustive
@settings(max_examples=25, phases=[Phase.generate])
@given(beams())
def test_any_beam(beam):
    assert faults([draw.axle(beam), draw.diagrams(beam), draw.cuts(beam)]) == {}


@pytest.mark.parametrize("diameter", [5, 10, 18, 100])
def test_the_bands_are_named_in_order_beside_the_chart(diameter):
    figure = draw.passenger_sweep(case_of("vario_110", diameter_mm=diameter)).figure()
    places = {text.get_text(): text.get_position() for text in labels(figure)}
    x, y = zip(*(places[band_label(band).split(", ")[-1]] for band in BANDS), strict=True)
    assert max(x) - min(x) < 0.01
    assert list(y) == sorted(y)


def test_what_to_measure():
    assert (
        faults([draw.measurements(), draw.notches(case_of("supra_x_100").torsion.trials[0])]) == {}
    )


def test_each_paper_is_drawn_with_its_own_signs():
    vario, jupiter = case_of("vario_110"), case_of("jupiter_mx_135")
    assert "(135, 16058.7)" in repr(draw.diagrams(vario.model.axle, vario.notation))
    assert "(105, -34153)" in repr(draw.diagrams(jupiter.model.axle, jupiter.notation))


@pytest.mark.parametrize("place", [0, 1, 2])
def test_the_centre_of_mass_is_the_motorcycles_wherever_a_box_is_listed(place):
    def marker(beam):
        marks = draw.motorcycle(beam, case.notation).figure().artists[0]
        fills = zip(marks.get_paths(), marks.get_facecolor(), strict=True)
        return next(path.vertices[0] for path, fill in fills if same_color(fill, INK))

    case = case_of("vario_110")
    weights = [*case.model.motorcycle.loads]
    weights.insert(place, PointLoad(294, at=300))
    assert marker(on_wheels(1273, weights))[0] == marker(case.model.motorcycle)[0]
