"""Keep the prose that is true of this run, and leave out the rest.

An output states which conditions hold, and a cell names its conditions in its tags. An output may
also ask for other words under a condition. The notebooks of earlier releases name conditions in
comments too, which Jupyter does not show:

    This line is left out unless both hold. <!-- if one two -->
    <!-- if one: These words are printed only if it holds. -->

A name may begin with `not-`. Where no output states a condition, the page is as Jupyter shows it.
"""

import re
from collections.abc import Mapping
from typing import Any

from axlelib.publish.reading.code import NumberedCells
from axlelib.publish.reading.outputs import markdown_notes, with_markdown
from axlelib.publish.tags import NotebookCell

_LINE = re.compile(r"(?m)^(.*?) *<!-- if ([\w -]+?) -->(\n|$)")
_WORDS = re.compile(r"<!-- if ([\w -]+): (.*?) ?-->")


def true_of_this_run(cells: NumberedCells) -> list[tuple[int, NotebookCell]]:
    """The cells whose conditions hold, each with only the Markdown whose conditions hold."""
    holds = _stated_conditions(cells)

    def true_text(markdown: str, notes: Any) -> str:
        for condition, words, new_words in notes.get("record", {}).get("rewordings", ()):
            if holds.get(condition):
                markdown = markdown.replace(words, new_words)
        return _true_text(markdown, holds)

    return [
        (number, with_markdown(_with_true_title(cell, cells), true_text))
        for number, cell in cells
        if all(holds.get(tag, True) for tag in cell["metadata"].get("tags", ()))
    ]


def _with_true_title(cell: NotebookCell, cells: NumberedCells) -> NotebookCell:
    """A title names the paper's own part, so a headline says what this run's is called."""
    title, line_end, rest = cell["source"].partition("\n")
    if cell["cell_type"] != "markdown" or not title.startswith("# "):
        return cell
    for _number, other in cells:
        for output in other.get("outputs", ()):
            for words, new_words in markdown_notes(output).get("in_the_title", {}).items():
                title = title.replace(words, new_words)
                title = title.replace(words.capitalize(), new_words.capitalize())
    return {**cell, "source": title + line_end + rest}


def _stated_conditions(cells: NumberedCells) -> dict[str, bool]:
    """Each condition that an output states. If two outputs disagree, it does not hold."""
    holds: dict[str, bool] = {}
    for _number, cell in cells:
        for output in cell.get("outputs", ()):
            about = markdown_notes(output)
            stated = dict(about.get("conditions", {}))
            if "leaves_out" in about:  # as saved by an earlier release
                stated[str(about["leaves_out"])] = False
            for name, value in stated.items():
                holds[name] = holds.get(name, True) and bool(value)
    return holds | {f"not-{name}": not value for name, value in holds.items()}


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
