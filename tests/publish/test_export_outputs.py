"""Pictures, tables and printed text come out whole, or their cell is named."""

import base64
import re

import pandas as pd
import pytest
from exporting import export, picture, result, shown, streamed
from helpers import pdf_pages, pdf_text
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output, new_raw_cell
from PIL import Image

from axlelib.errors import ReportError

pytestmark = pytest.mark.builds_reports

ENCODED = base64.b64encode(picture()).decode()
ERROR = new_output("error", ename="ZeroDivisionError", evalue="by zero", traceback=[])


def frame(table):
    return shown({"text/html": table.to_html(), "text/plain": "plain"})


@pytest.mark.parametrize(
    "cell",
    [
        "![a](my%20photo%20(1).png)",
        "![a](<my photo (1).png> 'title')",
        "![a][ref]\n\n[ref]: really_jpeg.png?raw=true",
        "<IMG SRC=figures/old.bmp width=50%>",
        "| a |\n|---|\n| ![](really_jpeg.png) |",
        f"![](data:image/png;base64,{ENCODED})",
        new_markdown_cell(
            "![](attachment:a%20b.png)", attachments={"a b.png": {"image/png": ENCODED}}
        ),
        shown({"image/png": ENCODED, "text/plain": "<Figure>"}),
        shown({"text/html": '<img src="really_jpeg.png"/>'}),
        shown({"text/markdown": "![](really_jpeg.png)"}),
        shown({"image/png": ENCODED, "text/html": "<script>draw()</script>"}),
    ],
    ids=range(11),
)
def test_a_picture_however_it_is_given(tmp_path, cell):
    (tmp_path / "figures").mkdir()
    for name, kind in (
        ("my photo (1).png", "PNG"),
        ("really_jpeg.png", "JPEG"),
        ("figures/old.bmp", "BMP"),
    ):
        (tmp_path / name).write_bytes(picture(kind))
    made = export(tmp_path, cell, "`![code](none.png)`", formats=["pdf", "html", "docx"])
    assert (
        len(made.pictures)
        == made.html.count('src="data:image/')
        == made.word().count("<pic:pic")
        == 1
    )
    assert "none.png" in made.text and "hidden_code" not in made.text + made.html
    assert not made.warnings


def test_a_phones_photo_is_upright_and_fits_the_page(tmp_path):
    turned = Image.Exif()
    turned[0x0112] = 6
    (tmp_path / "a.jpg").write_bytes(picture("JPEG", (4000, 1000), exif=turned))
    made = export(tmp_path, "![](a.jpg)", formats=["pdf", "docx"])
    wide, tall = map(int, re.search(r'extent cx="(\d+)" cy="(\d+)"', made.word()).groups())
    assert made.pictures[0].size == (1000, 4000)
    assert tall == pytest.approx(4 * wide, rel=0.01) and tall / 12700 < 700


@pytest.mark.parametrize(
    "cell",
    [
        "![](https://example.org/a.png)",
        shown({"application/vnd.plotly.v1+json": {}, "text/html": "<div id='p'></div>"}),
        shown({"text/html": "<div></div><script>draw()</script>"}),
        shown({"application/vnd.jupyter.widget-view+json": {}, "text/plain": "IntSlider()"}),
        shown({"application/javascript": "draw()", "text/plain": "<Javascript>"}),
        shown({"text/html": "<video src='a.mp4'></video>"}),
        shown(
            {"image/svg+xml": '<svg width="9" height="9"><foreignObject>a</foreignObject></svg>'}
        ),
    ],
    ids=range(7),
)
def test_what_needs_a_browser_has_a_place_holder_and_a_warning(tmp_path, cell):
    made = export(tmp_path, "# Title", cell, formats=["pdf", "html", "docx"])
    assert "Cell2showssomething" in made.text
    assert "Cell 2 shows" in made.html and "Cell 2 shows" in made.word()
    assert [warning[:7] for warning in made.warnings] == ["cell 2:"]


@pytest.mark.parametrize(
    "cell, text",
    [
        (streamed("\rdone 10 %", "\rdone 50 %", "\rdone 100 %\n"), "done100%"),
        (streamed("\x1b[31mred\x1b[0m ``` #here\x00"), "red```#here"),
        (streamed("careful", name="stderr"), "careful"),
        (streamed("1234567," * 60 + "END"), "1234567," * 60 + "END"),
        (shown({"text/plain": "[1, 2]"}), "[1,2]"),
        (shown({"application/json": {"d": 10}, "text/plain": "<JSON>"}), '{"d":10}'),
        (shown({"text/latex": r"$\displaystyle \frac{7}{9}$ < 1"}), "79<1"),
        (new_raw_cell("*raw*"), "*raw*"),
        (result(ERROR, tags=["raises-exception"]), "ZeroDivisionError:byzero"),
    ],
    ids=range(9),
)
def test_printed_text(tmp_path, cell, text):
    made = export(tmp_path, cell)
    assert made.text == f"{text}1"  # and the page's number
    assert made.is_on_the_page()


@pytest.mark.parametrize(
    "rows, columns, words",
    [(18, 1, 60), (1, 2, 1500), (120, 3, 1), (2, 40, 1), (30, 14, 2)],
)
def test_a_table_of_any_shape_keeps_every_cell_on_the_page(tmp_path, rows, columns, words):
    cells = [
        [f"r{y}c{x}z" + " micrometer" * (words - 1) for x in range(columns)] for y in range(rows)
    ]
    table = pd.DataFrame(cells, columns=[f"support_reaction_{x}_n" for x in range(columns)])
    with pd.option_context("display.max_colwidth", None):
        made = export(tmp_path, frame(table))
    names = [f"r{y}c{x}z" for y in range(rows) for x in range(columns)]
    assert [name for name in names if name not in made.text or made.html.count(name) != 1] == []
    assert made.is_on_the_page()


@pytest.mark.parametrize("rows", [1, 18])
@pytest.mark.parametrize("columns", [8, 9, 16])
def test_the_headings_of_a_wide_table_do_not_run_together(tmp_path, rows, columns):
    lines = [[f"Heading{n}" for n in range(columns)], ["-"] * columns]
    lines += [["12345.678"] * columns] * rows
    made = export(tmp_path, "\n".join(f"|{'|'.join(line)}|" for line in lines), formats=["pdf"])
    words = " ".join(page.extract_text() for page in pdf_pages(made.files["pdf"])).split()
    assert {*lines[0]} <= {*words}


def test_an_answer_box_is_level_with_its_label(tmp_path):
    table = '|Asks|Answer|\n|-|-|\n|Load|<span class="answer-box">435</span>|'
    heights = {
        word: y for text, _page, _x, y in export(tmp_path, table).places() for word in text.split()
    }
    assert heights["Load"] == pytest.approx(heights["435"], abs=0.5)


def test_a_tables_colours_and_merged_headings(tmp_path):
    columns = pd.MultiIndex.from_product([["left"], ["V", "M"]])
    made = export(
        tmp_path, frame(pd.DataFrame([[1, 2], [3, 4]], columns=columns).style.highlight_max())
    )
    assert re.findall(r'background: #ffff00">(\d)', made.html) == ["3", "4"]
    assert 'colspan="2"' in made.html


def test_a_cell_that_was_not_run_is_named(tmp_path):
    assert export(tmp_path, streamed("1"), new_code_cell("1 + 1")).warnings[0].startswith("cell 2:")


@pytest.mark.parametrize(
    "cell, cause",
    [
        ("![](lost.png)", "cell 2: the picture `lost.png` is missing"),
        ("![](attachment:a.png)", "cell 2: .* paste it in again"),
        ("![](cut.png)", "cell 2: the picture `cut.png` is damaged"),
        (new_code_cell("1 + 1"), "no results yet"),
        (result(ERROR), "cell 2: `hidden_code` ended in ZeroDivisionError: by zero. Mend it"),
    ],
)
def test_a_broken_notebook_is_refused(tmp_path, cell, cause):
    (tmp_path / "cut.png").write_bytes(picture()[:50])
    with pytest.raises(ReportError, match=cause):
        export(tmp_path, "# Title", cell)


def drawing(height_pt, caption):
    size = f'width="450pt" height="{height_pt}pt" viewBox="0 0 450 {height_pt}"'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" {size}><rect width="9" height="9"/></svg>'
    return shown({"image/svg+xml": svg}, axlelib={"caption": caption})


def test_a_small_figure_never_overtakes_one_that_waits_for_the_next_page(tmp_path):
    prose = "A line of prose.\n\n" * 25
    made = export(tmp_path, prose, drawing(400, "Tall."), drawing(60, "Short."), formats=["pdf"])
    text = pdf_text(made.files["pdf"])
    assert text.index("Figure1.Tall") < text.index("Figure2.Short")
