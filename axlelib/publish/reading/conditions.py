"""Keep the prose that is true of this run, and leave out the rest.

An output states which conditions hold. A cell names its conditions in its tags, and a line of
Markdown names them in a comment, which Jupyter does not show:

    This line is left out unless both hold. <!-- if one two -->
    <!-- if one: These words are printed only if it holds. -->

A name may begin with `not-`. Where no output states a condition, the page is as Jupyter shows it.
"""

import re
from collections.abc import Mapping
from typing import Any

from axlelib.publish.reading.code import NumberedCells
from axlelib.publish.tags import NotebookCell

_LINE = re.compile(r"(?m)^(.*?) *<!-- if ([\w -]+?) -->(\n|$)")
_WORDS = re.compile(r"<!-- if ([\w -]+): (.*?) ?-->")


def true_of_this_run(cells: NumberedCells) -> list[tuple[int, NotebookCell]]:
    """The cells whose conditions hold, each with only the Markdown whose conditions hold."""
    holds = _stated_conditions(cells)
    return [
        (number, _with_true_prose(cell, holds))
        for number, cell in cells
        if all(holds.get(tag, True) for tag in cell["metadata"].get("tags", ()))
    ]


def _stated_conditions(cells: NumberedCells) -> dict[str, bool]:
    """Each condition that an output states. If two outputs disagree, it does not hold."""
    holds: dict[str, bool] = {}
    for _number, cell in cells:
        for output in cell.get("outputs", ()):
            about = output.get("metadata", {}).get("text/markdown", {})
            stated = dict(about.get("conditions", {}))
            if "leaves_out" in about:  # as saved by an earlier release
                stated[str(about["leaves_out"])] = False
            for name, value in stated.items():
                holds[name] = holds.get(name, True) and bool(value)
    return holds | {f"not-{name}": not value for name, value in holds.items()}


def _with_true_prose(cell: NotebookCell, holds: Mapping[str, bool]) -> NotebookCell:
    if cell["cell_type"] == "markdown":
        return {**cell, "source": _true_text(cell["source"], holds)}
    outputs: list[Any] = []
    for output in cell.get("outputs", ()):
        if text := output.get("data", {}).get("text/markdown"):
            output = {
                **output,
                "data": {**output["data"], "text/markdown": _true_text(text, holds)},
            }
        outputs.append(output)
    return {**cell, "outputs": outputs}


def _true_text(markdown: str, holds: Mapping[str, bool]) -> str:
    r"""The Markdown without the lines that fail, and with the words that hold.

    >>> _true_text("A <!-- if x -->\nB <!-- if y -->\nC<!-- if y: , D -->", {"x": False, "y": True})
    'B\nC, D'
    """

    def line(found: re.Match[str]) -> str:
        if any(name not in holds for name in found[2].split()):
            return found[0]
        return found[1] + found[3] if all(holds[name] for name in found[2].split()) else ""

    def words(found: re.Match[str]) -> str:
        return found[2] if all(holds.get(name) for name in found[1].split()) else ""

    if not holds or "<!-- if " not in markdown:
        return markdown
    return _LINE.sub(line, _WORDS.sub(words, markdown))
