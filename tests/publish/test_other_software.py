"""What we assume of other software. Each test fails when its assumption does."""

import re
import shutil
import subprocess
import sys

import nbformat
import papermill.translators
import pytest
from exporting import export
from helpers import ROOT, pdf_text, run
from nbconvert import get_exporter
from openpyxl import load_workbook

from axlelib.publish.reading.markdown import as_html


@pytest.mark.builds_reports
def test_tables_survive_a_hosts_formatter_for_dataframes(tmp_path, monkeypatch):
    start_up = tmp_path / "ipython" / "profile_default" / "startup"
    start_up.mkdir(parents=True)
    shutil.copy(ROOT / "tests" / "support" / "colab_formatter.py", start_up)
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    notebook = nbformat.read(ROOT / "notebooks" / "vario_110.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell("import pandas\npandas.DataFrame([1])"))
    nbformat.write(notebook, tmp_path / "mine.ipynb")
    run("papermill", "mine.ipynb", "ran.ipynb", cwd=tmp_path, check=True)
    cells = nbformat.read(tmp_path / "ran.ipynb", as_version=4).cells
    on_screen = [
        one.get("data", {}).get("text/html", "") for c in cells for one in c.get("outputs", ())
    ]
    assert ["<table" in html for html in on_screen if "colab-df" in html] == [True]
    run("nbconvert", "--to", "axlelib_pdf", "ran.ipynb", cwd=tmp_path, check=True)
    assert "Wheelbase" in pdf_text(tmp_path / "ran.pdf")


@pytest.mark.builds_reports
def test_a_table_that_a_host_lost_on_screen_is_still_exported():
    notebook = nbformat.read(
        ROOT / "tests/released/ba3adb4/notebooks/vario_110.ipynb", as_version=4
    )
    for output in (one for cell in notebook.cells for one in cell.get("outputs", ())):
        if "| :-- |" in output.get("data", {}).get("text/markdown", ""):
            output.data["text/html"] = "<div>None<script></script></div>"
    page = get_exporter("axlelib_html")().from_notebook_node(notebook)[0].decode()
    assert "Wheelbase" in page and "None" not in page.partition("</main>")[0]


def test_papermill_heads_the_cell_that_it_adds():
    source = papermill.translators.translate_parameters("python3", "python", {"mass_kg": 1})
    assert source.startswith("# Parameters\n")


def test_markdown_it_leaves_every_link_for_us_to_judge():
    assert 'src="data:image/svg+xml' in as_html("![a](data:image/svg+xml;base64,AAAA)")


@pytest.mark.builds_reports
def test_pandocs_text_in_a_formula_is_found_and_mended(tmp_path):
    body = export(tmp_path, r"$\textbf{bold} + \text{plain}$", formats=["docx"]).word()
    runs = re.findall(r"<m:rPr>(.*?)</m:rPr>(<w:rPr>.*?</w:rPr>)?", body)
    assert [one for one in runs if "m:nor" in one[0]] == [
        ("<m:nor/>", "<w:rPr><w:b/></w:rPr>"),
        ("<m:nor/>", ""),
    ]


def test_xlsxwriter_repeats_headings_on_the_grade_list_alone(axlelib):
    axlelib("class", ROOT / "data" / "example_roster.csv", "--key-only")
    axlelib("mark", ROOT / "data" / "example_answers.csv")
    first, *others = load_workbook("class/marks.xlsx")
    assert first.print_title_rows and not any(sheet.print_titles for sheet in others)


@pytest.mark.builds_reports
@pytest.mark.parametrize(
    "blanked, user", [("rfc3987_syntax", "jsonschema"), ("debugpy", "ipykernel.ipkernel")]
)
def test_a_module_that_we_blank_is_optional(blanked, user):
    code = f"import sys; sys.modules[{blanked!r}] = None; import {user}"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
