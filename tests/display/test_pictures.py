"""The picture that a report shows is matplotlib's figure, and has ink where it should."""

import io
import zipfile

import matplotlib.style
import numpy as np
import pytest
from exporting import export, shown
from figure_checks import lines
from helpers import case_of, other_models
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from PIL import Image

from axlelib.display.draw import canvas
from axlelib.display.draw.style import LOAD, SUPPORT
from axlelib.notebook import draw
from axlelib.publish.reading.pictures import bitmap, svg_within

VARIO, OWN = case_of("vario_110"), case_of("vario_110", road=True)
AXLE = VARIO.model.axle
DRAWINGS = {
    "axle": [AXLE],
    "blank_diagrams": [AXLE],
    "braking": [OWN.road],
    "cuts": [AXLE],
    "deflected": [AXLE, 1e8],
    "diagrams": [AXLE],
    "factors": [[VARIO]],
    "goodman": [OWN.road],
    "measurements": [],
    "motorcycle": [VARIO.model.motorcycle],
    "notches": [case_of("supra_x_100").torsion.trials[0]],
    "papers_moments": [case_of("supra_x_100")],
    "part": [VARIO],
    "passenger_sweep": [VARIO],
    "passenger_sweeps": [[VARIO]],
    "section": [AXLE, 10, 163.6],
    "squared_paper": [],
    "sularsos_steps": [],
    "three_models": [AXLE, *other_models(OWN)],
}


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB")) / 255


def near(picture, figure, place, reach=3):
    """The pixels round a place in the figure's own pixels."""
    across, up = np.asarray(place) / figure.bbox.size
    row, column = int((1 - up) * picture.shape[0]), int(across * picture.shape[1])
    rows, columns = (slice(max(n - reach, 0), n + reach + 1) for n in (row, column))
    return picture[rows, columns].reshape(-1, 3)


def has_colour(some_pixels, colour):
    return bool((np.abs(some_pixels - to_rgb(colour)).max(axis=-1) < 0.1).any())


def test_every_drawing_is_tried():
    assert [*DRAWINGS] == [
        name for name in draw.__all__ if name not in ("shaft", "thesis")
    ]  # These have their own tests.


@pytest.mark.exhaustive
@pytest.mark.parametrize("name", DRAWINGS)
def test_each_line_of_a_figure_is_in_the_picture_that_is_shown(name):
    drawing = getattr(draw, name)(*DRAWINGS[name])
    picture = pixels(
        bitmap(svg_within(drawing._repr_mimebundle_()[0]["text/html"]).encode(), 450, ppi=200)
    )
    figure = drawing.figure()
    drawn = lines(figure, thinnest=0.1 if name == "squared_paper" else 0.45)
    assert isinstance(figure, Figure) and len(drawn) >= 2
    for line in drawn:  # a part of it may lie under a white shape
        assert min(near(picture, figure, corner, 9).min() for corner in line.vertices) < 0.9


def test_the_diagrams_have_ink_at_the_closed_forms_values():
    drawing = draw.diagrams(AXLE, VARIO.notation)
    picture, figure = pixels(bitmap(drawing.svg().encode(), 450, ppi=200)), drawing.figure()
    shear_axes, moment_axes = figure.axes
    for axes, point, colour in [
        (shear_axes, (25, 247.06), SUPPORT),
        (shear_axes, (170, -247.06), SUPPORT),
        (moment_axes, (30, 247.06 * 30), LOAD),
        (moment_axes, (160, 247.06 * 40), LOAD),
    ]:
        assert has_colour(near(picture, figure, axes.transData.transform(point)), colour)
    assert not has_colour(near(picture, figure, moment_axes.transData.transform((30, 3000))), LOAD)
    the_free_body = picture[: picture.shape[0] // 3]
    for at, colour in (0, LOAD), (200, LOAD), (55, SUPPORT), (135, SUPPORT):
        column = int(
            moment_axes.transData.transform((at, 0))[0] / figure.bbox.width * picture.shape[1]
        )
        assert (np.abs(the_free_body[:, column] - to_rgb(colour)).max(axis=1) < 0.1).sum() > 40


@pytest.mark.builds_reports
@pytest.mark.parametrize("peak", [9000, 60_000])
def test_what_a_student_plots_reaches_each_format_in_its_place(tmp_path, peak):
    figure = draw.diagrams(AXLE, VARIO.notation).figure()
    moment_axes = figure.axes[1]
    moment_axes.plot([0, 100, 200], [0, peak, 0], color="#00ff00", linewidth=2)
    data, about = figure._repr_mimebundle_()
    made = export(tmp_path, shown(data, **about), formats=["pdf", "html", "docx"])
    with zipfile.ZipFile(io.BytesIO(made.files["docx"])) as word:
        picture = pixels(word.read(next(name for name in word.namelist() if name.endswith(".png"))))
    place = moment_axes.transData.transform((75, 0.75 * peak))
    assert has_colour(near(picture, figure, place), "#00ff00")
    assert (
        "#00ff00" in svg_within(data["text/html"]) and data["text/html"].split('"')[1] in made.html
    )
    plain, plain_about = draw.diagrams(AXLE, VARIO.notation)._repr_mimebundle_()
    assert export(tmp_path, shown(plain, **plain_about)).files["pdf"] != made.files["pdf"]
    assert "Figure1." in made.text and about["axlelib"]["record"]


@pytest.mark.builds_reports
def test_a_figure_can_be_saved_and_resized(tmp_path):
    figure = draw.passenger_sweep(VARIO).figure()
    figure.set_size_inches(12, 5)
    figure.savefig(tmp_path / "chart.png", dpi=50)
    assert Image.open(tmp_path / "chart.png").size == (600, 250)
    data, about = figure._repr_mimebundle_()
    assert export(tmp_path, shown(data, **about)).is_on_the_page()


@pytest.mark.parametrize("name", ["diagrams", "goodman"])
def test_a_students_settings_change_no_byte(name):
    def svg():
        canvas._rendering_of.cache_clear()
        return getattr(draw, name)(*DRAWINGS[name]).svg()

    ours = svg()
    theirs = {"font.size": 30, "text.usetex": True, "svg.fonttype": "none", "savefig.bbox": "tight"}
    with matplotlib.rc_context({**matplotlib.style.library["ggplot"], **theirs}):
        assert svg() == ours and matplotlib.rcParams["font.size"] == 30
