"""A drawing's text form, which nbval compares, changes with whatever its Figure shows."""

import pytest
from matplotlib.transforms import Affine2D

from axlelib import Beam, Couple, Pin, PointLoad
from axlelib.display.draw import canvas
from axlelib.notebook import draw

BEAM = Beam(200, [Pin(0), Pin(200)], [PointLoad(100, at=50), Couple(-1000, at=100)])


def test_it_lists_the_labels_the_arrows_and_the_curves():
    # The right support carries (100 × 50 − 1000) / 200 N. The beam runs from 78 to 400 points.
    caption, labels, arrows, *plots = repr(drawing := draw.diagrams(BEAM)).splitlines()
    assert caption == drawing.caption
    assert labels.startswith("F_1 100 N | T_{1} 1000 N·mm | R_C 80 N | R_D 20 N | C | D")
    assert "F_1 down at 158.5 | T_{1} anticlockwise" in arrows
    assert "R_C up at 78.0 | R_D up at 400.0" in arrows
    assert "V: (0, 0) (0, 80) (50, 80) (50, -20) (100, -20) (200, -20) (200, 0)" in plots
    assert "M: (0, 0) (50, 4000) (100, 3000) (100, 2000) (200, 0)" in plots


def turn_over(artist):
    artist.set_transform(Affine2D().scale(1, -1) + artist.get_transform())


@pytest.mark.parametrize(
    "change",
    [
        lambda figure: turn_over(figure.artists[0]),
        lambda figure: turn_over(figure.axes[1].lines[1]),
        lambda figure: figure.axes[0].invert_yaxis(),
        lambda figure: figure.axes[1].invert_xaxis(),
        lambda figure: figure.axes[1].yaxis.set_major_formatter("10"),
        lambda figure: figure.axes[1].texts[0].set_text("40000"),
        lambda figure: figure.axes[1].axhline(500),
    ],
)
def test_it_follows_the_figure(change):
    drawing = draw.diagrams(BEAM)
    before, figure = repr(drawing), drawing.figure()
    assert repr(drawing) == before
    change(figure)
    assert repr(drawing) != before


def test_it_does_not_depend_on_where_the_labels_find_room(monkeypatch):
    before = repr(draw.diagrams(BEAM)), draw.diagrams(BEAM).svg()
    monkeypatch.setattr("axlelib.display.draw.labels.text_width", lambda line: 9.0 * len(line))
    canvas._rendering_of.cache_clear()
    after = repr(draw.diagrams(BEAM)), draw.diagrams(BEAM).svg()
    canvas._rendering_of.cache_clear()
    assert after[0] == before[0] and after[1] != before[1]


def test_it_shares_one_figure_with_the_picture(monkeypatch):
    made, make_figure = [], canvas.make_figure
    monkeypatch.setattr(canvas, "make_figure", lambda *all: made.append(1) or make_figure(*all))
    canvas._rendering_of.cache_clear()
    for drawing in draw.diagrams(BEAM), draw.diagrams(BEAM):
        assert repr(drawing) == drawing._repr_mimebundle_()[0]["text/plain"]
    assert len(made) == 1
