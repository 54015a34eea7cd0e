"""What students add to a notebook exports, and what users type stays text."""

import base64
import html
import io

import pytest
from helpers import pdf_pages, pdf_text, squeezed
from matplotlib.figure import Figure
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from pandas import DataFrame

from axlelib.display.markup import literal, table
from axlelib.publish import pandoc
from axlelib.publish.document import read_document
from axlelib.publish.errors import ReportError
from axlelib.publish.typeset import typeset

AWKWARD = [
    '`#read("secret.txt")`{=typst}',
    "<script>alert(1)</script> &amp; <b>",
    r"$x^2$ \LaTeX *a* _b_ [c](d) ![e](f.png) | @g #h ~i",
    "= + - / 1. -? ... -- // /* \"q\" 'r' {language} $body",
]


def export(folder, *cells, **metadata):
    notebook = new_notebook(cells=list(cells), metadata={"axlelib": metadata})
    files = typeset(read_document(notebook, folder), ["pdf", "html"])
    return files["pdf"], files["html"].decode()


def result(*outputs):
    return new_code_cell("hidden_code", execution_count=1, outputs=list(outputs))


def shown(**data):
    return new_output("display_data", {key.replace("_", "/"): value for key, value in data.items()})


def test_a_students_own_cells_export(tmp_path):
    png = io.BytesIO()
    Figure(figsize=(12, 2)).savefig(png, format="png")
    (tmp_path / "my photo (1).png").write_bytes(png.getvalue())
    encoded = base64.b64encode(png.getvalue()).decode()
    attached = new_markdown_cell("![pasted](attachment:a.png) `![code](none.png)`\n\n---\n\nend")
    attached.attachments = {"a.png": {"image/png": encoded}}
    pdf, page = export(
        tmp_path,
        new_markdown_cell(
            '# Mine\n\n![photo](my%20photo%20(1).png)<br><img src="my photo (1).png">'
        ),
        attached,
        result(new_output("stream", text="printed ``` #here\n"), shown(image_png=encoded)),
        result(shown(text_html=DataFrame({"load": [123.5]})._repr_html_())),
        result(shown(text_latex=r"$\displaystyle \frac{7}{9}$"), shown(text_plain="[1, 2]")),
    )
    assert all(
        words in pdf_text(pdf) for words in ("printed```#here", "123.5", "[1,2]", "none.png")
    )
    assert "hidden_code" not in pdf_text(pdf) + page
    assert sum(len(sheet.images) for sheet in pdf_pages(pdf)) > 0
    assert page.count('src="data:image/png') == 4
    assert "<mfrac>" in page


@pytest.mark.parametrize("text", AWKWARD)
def test_users_text_stays_text(tmp_path, text):
    prose = f"# Title\n\n{literal(text)}\n\n" + table("Caption", "l", ["Head"], [[literal(text)]])
    pdf, page = export(tmp_path, new_markdown_cell(prose), byline=text)
    assert pdf_text(pdf).count(squeezed(text)) == 4  # byline, paragraph, table and footer
    assert html.unescape(page).count(text) == 3
    assert "<script" not in page


def test_a_name_in_another_script_does_not_stop_a_report(tmp_path):
    pdf, page = export(tmp_path, new_markdown_cell("# Title"), byline="学生 01 طالب")
    assert "Title" in pdf_text(pdf)
    assert "学生 01 طالب" in page


def test_a_wide_equation_stays_on_the_page(tmp_path):
    pdf, _ = export(tmp_path, new_markdown_cell("$$" + " + ".join(["1234567"] * 20) + "$$"))
    starts = []
    pdf_pages(pdf)[0].extract_text(
        visitor_text=lambda text, cm, *_: starts.append(cm[4]) if "7" in text else None
    )
    assert len(starts) == 20
    assert 72 <= min(starts) <= max(starts) <= 523


@pytest.mark.parametrize(
    "cell, cause",
    [
        (new_markdown_cell(r"$\nosuchcommand{x}$"), "nosuchcommand"),
        (new_markdown_cell("![](lost.png)"), "lost.png"),
        (new_code_cell("1 + 1"), "no results yet"),
        (result(new_output("error", ename="InputError", evalue="bad", traceback=[])), "InputError"),
    ],
)
def test_a_broken_notebook_is_refused(tmp_path, cell, cause):
    with pytest.raises(ReportError, match=cause):
        export(tmp_path, cell)


def test_a_pandoc_that_will_not_start_gives_way_to_the_next(tmp_path, monkeypatch):
    programs = [str(tmp_path / "pandoc"), *pandoc._programs()]
    monkeypatch.setattr(pandoc, "_programs", lambda: programs)
    assert "Title" in export(tmp_path, new_markdown_cell("# Title"))[1]
    del programs[1:]
    with pytest.raises(ReportError, match="install it"):
        export(tmp_path, new_markdown_cell("# Title"))
