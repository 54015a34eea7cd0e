"""A student's own words on one of our figures come out as typed, and in a sensible place."""

import io
import re
from dataclasses import replace

import pytest
from figure_checks import text_boxes
from helpers import case_of
from matplotlib.font_manager import findfont, get_font
from matplotlib.transforms import Bbox

from axlelib.display.draw.canvas import Canvas
from axlelib.notebook import draw

VARIO = case_of("vario_110")
TYPED = 'M_max > 0 <{"a|b"}> ~20° ±1 N·mm²'


def misprinted(text):
    """The letters for which the text's font has another sign, judged by the glyphs' names."""
    font = get_font(findfont(text.get_fontproperties()))
    reference = get_font(findfont("DejaVu Sans"))

    def name(letter, font):
        return font.get_glyph_name(font.get_char_index(ord(letter)))

    return [c for c in text.get_text() if name(c, font) != name(c, reference) and c != "²"]


def tick_label(axes):
    axes.set_xticks([100], [TYPED])
    return axes.get_xticklabels()[0]


def legend_title(axes):
    axes.get_legend().set_title(TYPED)
    return axes.get_legend().get_title()


def legend_entry(axes):
    axes.plot([0, 50], [1, 2], label=TYPED)
    return axes.legend().get_texts()[-1]


@pytest.mark.parametrize("is_saved", [False, True])
def test_any_text_is_in_a_font_that_has_its_letters(is_saved):
    drawing = draw.passenger_sweeps([VARIO])
    figure = drawing.figure()
    (axes,) = figure.axes
    texts = [axes.set_title(TYPED), axes.set_xlabel(TYPED), axes.set_ylabel(TYPED)]
    texts += [figure.suptitle(TYPED), axes.annotate(TYPED, (50, 2)), tick_label(axes)]
    texts.append(legend_entry(axes) if is_saved else legend_title(axes))
    if is_saved:
        figure.savefig(io.BytesIO(), format="svg")
    else:
        drawing.svg()
    assert [misprinted(text) for text in texts] == [[]] * len(texts)


def test_our_own_text_keeps_the_reports_font():
    drawing = draw.diagrams(VARIO.model.axle)
    drawing.figure().axes[0].set_title(r"Shear $V_y$")
    assert {*re.findall(r'id="(?:STIX|DejaVu)\w*-', drawing.svg())} == {
        *re.findall(r'id="(?:STIX|DejaVu)\w*-', draw.diagrams(VARIO.model.axle).svg())
    }
    assert drawing.figure().axes[0].title.get_fontfamily()[0] == "cmr10"


@pytest.mark.parametrize("name", ["_my_bike <2>", "Ali's $5 or $6 bike"])
def test_a_vehicles_name_is_printed_as_typed(name):
    drawing = draw.passenger_sweeps([replace(VARIO, vehicle=replace(VARIO.vehicle, name=name))])
    assert f"\n{name}: (0, " in repr(drawing)
    (text,) = drawing.figure().axes[0].get_legend().get_texts()
    assert text.get_text() == name.replace("$", r"\$")  # matplotlib's way to write a dollar sign
    assert "_" not in name or misprinted(text) == []


def test_a_label_is_printed_as_typed():
    canvas = Canvas(50, "", "")
    canvas.dot((100, 20))
    canvas.label((100, 20), "my_bike <2>")
    assert misprinted(canvas.figure().drawn_labels[0].lines[0]) == []


@pytest.mark.parametrize("name", ["diagrams", "passenger_sweep"])
def test_titles_go_above_below_and_beside_the_drawing(name):
    drawing = getattr(draw, name)(VARIO.model.axle if name == "diagrams" else VARIO)
    figure = drawing.figure()
    first, last = figure.axes[0], figure.axes[-1]
    texts = first.set_title("M_max > 0"), first.set_xlabel("Along"), last.set_ylabel("My values")
    drawing.svg()
    title, x_label, y_label = (text.get_window_extent() for text in texts)
    ours = [box for text, box in text_boxes(figure) if text not in ("Along", "My values")]
    assert not any(box.overlaps(one) for box in (title, x_label, y_label) for one in ours)
    frame = last.bbox
    assert title.y0 > Bbox.union(ours).y1
    assert x_label.y1 < frame.y0 and x_label.intervalx.mean() == pytest.approx(
        frame.intervalx.mean()
    )
    assert y_label.x0 < frame.x0 and frame.y0 < y_label.y0 < frame.y1 + 20
    upright = last.set_ylabel("My values", rotation=90).get_window_extent()
    assert upright.x1 < frame.x0
    assert upright.intervaly.mean() == pytest.approx(frame.intervaly.mean(), abs=1)
