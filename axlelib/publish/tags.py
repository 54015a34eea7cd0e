"""What a cell's tags and metadata mean to a report."""

from typing import Any

NotebookCell = dict[str, Any]

NOTEBOOK_ONLY = "notebook-only"  # the tag of sliders and answer cells
HEADLINE = "headline"  # the tag of a cell that is worked out last, and printed after the first
ANSWERS = "answers"  # the tag of a cell that is printed last
CHECK = "check"  # the tag of a check by hand, which a report names if it disagrees
NEEDS_RESULTS = "needs-results"  # the tag of a cell that a report without a verdict leaves out
GIVEN = "given"  # the tag of a cell whose output is no result, so a web page never hides it
EXPECTED_ERROR = "raises-exception"  # the tag of a cell whose error is to be printed
# A run adds and drops cells, so each keeps its number in the saved notebook under this key.
CELL_NUMBER_KEY = "axlelib_number"
# An output's metadata has a copy of its plot under this key, if figures for slides were asked for.
SHARPER_PLOT_KEY = "axlelib_sharper"


def has_tag(cell: NotebookCell, tag: str) -> bool:
    return tag in cell["metadata"].get("tags", ())


def is_for_reports(cell: NotebookCell) -> bool:
    return not has_tag(cell, NOTEBOOK_ONLY)
