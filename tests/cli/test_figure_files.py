"""--format png: each of a report's figures as a file for a slide."""

import io
from pathlib import Path

import numpy as np
import pytest
from helpers import files_in, vario_in
from PIL import Image
from saved_notebooks import edited_copy, own_notebook

pytestmark = pytest.mark.builds_reports

PLOT = "import matplotlib.pyplot as plt\nplt.plot([0, 1], [0, {}]);"
MAGENTA_MARK = """figure = draw.diagrams(axle, paper).figure()
figure.axes[1].plot(100, 8000, "s", color="#ff00ff", markersize=12)
display(figure)
"""


def pixels(content):
    image = Image.open(io.BytesIO(content))
    assert image.mode == "RGB"
    return np.asarray(image)


def test_each_figure_is_named_and_fit_for_a_slide(built):
    folder = built(*vario_in("en"))
    figures = files_in(folder / "vario_110-figures")
    count = (folder / "vario_110.html").read_text(encoding="utf-8").count("<figcaption")
    assert sorted(name[:2] for name in figures) == [f"{n + 1:02}" for n in range(count)]
    assert "05-shear-and-moment-diagrams.png" in figures
    for content in figures.values():
        is_ink = (pixels(content) < 255).any(axis=2)
        columns, rows = np.flatnonzero(is_ink.any(axis=0)), np.flatnonzero(is_ink.any(axis=1))
        height, width = is_ink.shape
        assert 1900 <= width <= 2000
        margins = columns[0], width - columns[-1], rows[0], height - rows[-1]
        assert all(20 < margin < 60 for margin in margins)


def test_what_a_student_adds_to_a_figure_is_in_its_file(axlelib):
    edited_copy("vario_110", ("def stress_in(", f"{MAGENTA_MARK}def stress_in("))
    assert axlelib("report", "vario_110", "--format", "png")[0] == 0
    figures = files_in(Path("reports"))
    marked = [name for name in figures if (pixels(figures[name]) == (255, 0, 255)).all(2).any()]
    assert [Path(name).name[:3] for name in marked] == ["06-"]


def test_a_users_own_plot_is_sharp_and_leaves_the_documents_as_they_are(axlelib):
    own_notebook("mine", PLOT.format(1))
    assert axlelib("report", "mine", "--format", "pdf", "--out", "plain")[0] == 0
    assert axlelib("report", "mine", "--format", "pdf", "png", "ipynb")[::2] == (0, "")
    files = files_in(Path("reports"))
    assert pixels(files["mine-figures/cell-02-stress-and-speed.png"]).shape[1] >= 1900
    assert files["mine.pdf"] == Path("plain/mine.pdf").read_bytes()
    assert b"sharper" not in files["mine.ipynb"]


def test_old_figures_go_and_the_users_files_stay(axlelib):
    own_notebook("mine", *map(PLOT.format, (1, 2, 3)))
    axlelib("report", "mine", "--format", "png")
    folder = Path("reports/mine-figures")
    first, second, _third = sorted(folder.iterdir())
    theirs = {"favourite.png": second.read_bytes(), "notes.txt": b"notes"}
    for name, content in theirs.items():
        (folder / name).write_bytes(content)
    with Image.open(io.BytesIO(first.read_bytes())) as image:
        image.rotate(180).save(first)
    theirs[f"{first.stem} (yours 1).png"] = first.read_bytes()

    own_notebook("mine", PLOT.format(4))
    assert axlelib("report", "mine", "--format", "png")[0] == 0
    files = files_in(folder)
    assert files.pop(first.name) not in theirs.values()
    assert files == theirs
    assert "mine-figures is from an earlier run" in axlelib("report", "mine", "--format", "html")[1]


def test_a_file_in_the_folders_place_is_refused(refusal):
    Path("vario_110-figures").touch()
    assert "not a folder" in refusal("report", "vario_110", "--format", "png", "--out", ".")
