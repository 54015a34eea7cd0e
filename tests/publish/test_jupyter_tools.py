"""The notebooks under plain papermill, nbconvert and nbval."""

import shutil

import nbformat
import pytest
from exporting import save
from helpers import ROOT, VEHICLES, case_of, run
from nbconvert.exporters import get_export_names, get_exporter

from axlelib import Shaft
from axlelib.calculation.conditions import conditions_of
from axlelib.inputs.report_source import open_source
from axlelib.inputs.vehicles import papers
from axlelib.notebook import steps
from axlelib.publish.running.stamp import is_as_shipped

OF_A_SHAFT = steps.shaft.summary(Shaft(torque_nmm=1000))._repr_markdown_()[1]["conditions"]

VARIO = ROOT / "notebooks" / "vario_110.ipynb"

CONDITIONS = [*conditions_of(case_of("vario_110")), "changed-wheel_load", "changed-moment_in"]
TAGS = "parameters", "headline", "given", "check", "answers", "needs-results"


@pytest.mark.builds_reports
def test_papermill_takes_a_decimal_comma(tmp_path):
    run(
        "papermill", VARIO, "out.ipynb", "-p", "passenger_mass_kg", "72,5", cwd=tmp_path, check=True
    )
    assert "safety factor is **2.205**" in (tmp_path / "out.ipynb").read_text(encoding="utf-8")


@pytest.mark.builds_reports
def test_a_misspelt_papermill_parameter_stops_the_notebook(tmp_path):
    ran = run("papermill", VARIO, "out.ipynb", "-p", "pasenger_mass_kg", "90", cwd=tmp_path)
    assert ran.returncode != 0
    assert "did you mean passenger_mass_kg" in ran.stderr


@pytest.mark.builds_reports
@pytest.mark.parametrize(
    "suffix, start", [("pdf", b"%PDF"), ("html", b"<!DOCTYPE html>"), ("docx", b"PK")]
)
def test_the_export_menu_finds_the_exporter(suffix, start):
    assert f"axlelib_{suffix}" in get_export_names()
    exporter = get_exporter(f"axlelib_{suffix}")()
    content, resources = exporter.from_filename(str(VARIO))
    assert exporter.export_from_notebook
    assert content.startswith(start)
    assert resources["output_extension"] == f".{suffix}"


@pytest.mark.builds_reports
def test_nbconvert_writes_to_a_pipe_and_refuses_without_a_traceback(tmp_path):
    for name, text in ("good", "π"), ("bad", "![](lost.png)"):
        save(tmp_path / f"{name}.ipynb", nbformat.v4.new_markdown_cell(text))
    ran = run(
        "nbconvert", "--to", "axlelib_html", "--stdout", "good.ipynb", "bad.ipynb", cwd=tmp_path
    )
    assert "<p>π</p>" in ran.stdout and ran.returncode == 1
    assert "bad.ipynb: cell 1" in ran.stderr and "Traceback" not in ran.stderr


@pytest.mark.builds_reports
def test_nbval_fails_a_changed_number_and_a_changed_plotted_value(tmp_path):
    notebook = nbformat.read(VARIO, as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    edits = [
        ("steps.worked(stress_in", "text/markdown", "163.6", "163.7"),
        ("draw.diagrams(", "text/plain", "(135, 16058.7)", "(135, 16058.9)"),
    ]
    expected = []
    for call, media_type, old, new in edits:
        number, cell = next((n, cell) for n, cell in enumerate(cells) if call in cell.source)
        data = cell.outputs[0].data
        assert old in data[media_type]
        data[media_type] = data[media_type].replace(old, new)
        expected.append(f"FAILED edited.ipynb::Cell {number}")
    nbformat.write(notebook, tmp_path / "edited.ipynb")
    for name in "conftest.py", "pyproject.toml":
        shutil.copy(ROOT / name, tmp_path)
    lines = run("pytest", "edited.ipynb", "-q", cwd=tmp_path).stdout.splitlines()
    assert {line.partition(" - ")[0] for line in lines if line.startswith("FAILED")} == {*expected}


@pytest.mark.parametrize("path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda p: p.stem)
def test_a_notebook_is_stored_executed_with_nothing_hidden_from_nbval(path):
    notebook = nbformat.read(path, as_version=4)
    assert is_as_shipped(notebook), "run `make notebooks`"
    for cell in notebook.cells:
        if cell.cell_type == "code":
            tags = {*cell.metadata.get("tags", ())}
            assert cell.execution_count
            assert all(output.output_type == "execute_result" for output in cell.outputs)
            assert tags <= {*TAGS, *CONDITIONS, *OF_A_SHAFT} or "notebook-only" in tags


@pytest.mark.parametrize("vehicle", VEHICLES)
def test_the_parameters_cell_has_the_papers_values(vehicle):
    source = open_source(str(ROOT / "notebooks" / f"{vehicle}.ipynb"))
    about, stored = source.saved.axlelib_metadata, source.defaults
    assert about["vehicle"] == vehicle
    signs = "sagging" if vehicle in ("jupiter_mx_135", "supra_x_100") else "hogging"
    assert stored == {"language": "en", "positive_moment": signs} | papers()[vehicle].values
