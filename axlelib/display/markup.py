"""What a step is made of: prose, and equations one above another."""

import re
import string
from collections.abc import Sequence
from typing import Any

from axlelib.language import _
from axlelib.records import OutputRecord

# About as many characters of maths as fit a line of the page.
_LINE = 78


class NextResult(str):
    """Among a step's paragraphs, the name of the result that begins there. It is not printed.

    A web page can hide each result behind a button of that name.
    """


class Markdown:
    """Paragraphs that Jupyter shows as a cell's result, and that the reports typeset."""

    def __init__(self, *paragraphs: str, **for_reports: object) -> None:
        """A report prints a `byline` under its title, and gives `exercises` their boxes.

        A web page hides an output whose `role` is "answers" until the reader asks for it.
        A report keeps only the prose for which an output's `conditions` hold.
        """
        self.record: OutputRecord | None = None
        self._metadata = {name: value for name, value in for_reports.items() if value}
        blocks: list[str] = []
        names = {}
        for paragraph in filter(None, paragraphs):
            if isinstance(paragraph, NextResult):
                names[len(blocks)] = str(paragraph)
            else:
                blocks += paragraph.split("\n\n")
        self._source = "\n\n".join(blocks)
        if names:
            self._metadata["result_names"] = [names.get(n, "") for n in range(len(blocks))]

    def __str__(self) -> str:
        return self._source

    def __repr__(self) -> str:
        return "<worked step>"

    def _repr_markdown_(self) -> tuple[str, dict[str, Any] | None]:
        record = {"record": self.record.as_json()} if self.record else {}
        return self._source, self._metadata | record or None


def byline_of(name: str, author: str) -> str:
    """The samples' author is a place-holder, and so is translated until a name takes its place."""
    return " · ".join(filter(None, [name, _("Student 01") if author == "Student 01" else author]))


def literal(text: str) -> str:
    """A user's text, escaped so that none of it is read as Markdown."""
    escaped = ("\\" + c if c in string.punctuation else c for c in " ".join(text.split()))
    return "".join(escaped)


def fenced(code: str) -> str:
    """Python as a block of Markdown, whose fence nothing in the code can close."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", code))])
    return f"{fence}python\n{code}\n{fence}"


def subscripted(symbol: str, word: str) -> str:
    """A symbol in TeX, with a word of the reader's language as its subscript."""
    return rf"{symbol}_{{\mathrm{{{word}}}}}"


def boxed(*paragraphs: str) -> str:
    """Paragraphs set apart in a shaded box."""
    return "\n>\n".join(f"> {paragraph}" for paragraph in paragraphs if paragraph)


def working(*equations: Sequence[str], number: int = 0) -> str:
    """Equations aligned on their first equals sign. The text can cite them by their `number`."""
    lines = []
    room = _LINE - max(_width(equation[0]) for equation in equations)
    for symbol, *sides in equations:
        sides = list(dict.fromkeys(sides))  # drops a side that repeats, as in 2 N = 2 N
        line, width = f"{symbol} &= {_folded(sides[0], room)}", _width(sides[0])
        for side in sides[1:]:
            if width + _width(side) > room and not re.match(r"0($|\\)", side):
                lines.append(line)
                line, width = "&", 0
            line, width = f"{line} = {_folded(side, room)}", width + _width(side)
        lines.append(line)
    tag = rf" \tag{{{number}}}" if number else ""
    return "$$\n\\begin{aligned}\n" + " \\\\\n".join(lines) + f"\n\\end{{aligned}}{tag}\n$$"


def _folded(side: str, room: float) -> str:
    """A sum that is too long for a line goes on under itself, from a sign outside all brackets."""
    lines, depth = [""], 0
    for piece in re.split(r"(?= [-+] )", side):
        if not depth and lines[-1] and _width(lines[-1] + piece) > 1.1 * room:
            lines.append("")
        lines[-1] += piece
        depth += len(re.findall(r"[({]|\\langle|\\left", piece))
        depth -= len(re.findall(r"[)}]|\\rangle|\\right", piece))
    return " \\\\\n&\\quad {}".join(lines)


def _width(maths: str) -> float:
    visible = re.sub(r"\\(text|mathit|mathrm|frac|left|right)|[{}_^]", "", maths)
    length = len(re.sub(r"\\([a-z]+|,)", "x", visible)) + 3
    return length * 0.7 if r"\frac" in maths else length
