"""The Markdown in a cell or in its outputs, and the notes that our outputs leave for a report."""

from collections.abc import Callable
from typing import Any

from axlelib.publish.tags import NotebookCell


def markdown_notes(output: dict[str, Any]) -> Any:
    """The metadata of an output's Markdown."""
    return output.get("metadata", {}).get("text/markdown", {})


def with_markdown(cell: NotebookCell, changed: Callable[[str, Any], str]) -> NotebookCell:
    """A copy of the cell, with each Markdown text changed. `changed` is also given its notes."""
    if cell["cell_type"] == "markdown":
        return {**cell, "source": changed(cell["source"], {})}
    outputs = []
    for output in cell.get("outputs", ()):
        if text := output.get("data", {}).get("text/markdown"):
            data = {**output["data"], "text/markdown": changed(text, markdown_notes(output))}
            output = {**output, "data": data}
        outputs.append(output)
    return {**cell, "outputs": outputs}
