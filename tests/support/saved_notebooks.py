"""Notebooks on the disk as a user would have them, for the command to run."""

from pathlib import Path

import nbformat
from helpers import ROOT


def edited_copy(name, *edits, save_as=None, folder=ROOT / "notebooks", keeps=None):
    """Save one of our notebooks here, with each pair of old and new code replaced."""
    notebook = nbformat.read(folder / f"{name}.ipynb", as_version=4)
    for old, new in edits:
        (cell,) = [c for c in notebook.cells if c.cell_type == "code" and old in c.source]
        cell.source = cell.source.replace(old, new)
    notebook.cells = [cell for cell in notebook.cells if not keeps or keeps(cell.source)]
    nbformat.write(notebook, Path(f"{save_as or name}.ipynb"))


def own_notebook(name, *code, parameters=None):
    """Save a notebook here that has a title, a heading and these cells."""
    cells = [nbformat.v4.new_markdown_cell("# My own work\n\n## Stress and speed")]
    if parameters:
        cells.append(nbformat.v4.new_code_cell(parameters, metadata={"tags": ["parameters"]}))
    cells += map(nbformat.v4.new_code_cell, code)
    nbformat.write(nbformat.v4.new_notebook(cells=cells), Path(f"{name}.ipynb"))
