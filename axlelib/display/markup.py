"""The three things that a step is made of: prose, a table and a worked equation."""

import re
import string
from collections.abc import Iterable, Sequence

# About as many characters of maths as fit a line of the page.
_LINE = 66


class Markdown:
    """Paragraphs that Jupyter shows as a cell's result, and that the reports typeset."""

    def __init__(self, *paragraphs: str, byline: str = "") -> None:
        """A report prints the `byline` under its title."""
        self._metadata = {"byline": byline} if byline else {}
        self._source = "\n\n".join(paragraph for paragraph in paragraphs if paragraph)

    def __str__(self) -> str:
        return self._source

    def __repr__(self) -> str:
        return "<worked step>"

    def _repr_markdown_(self) -> tuple[str, dict[str, str] | None]:
        return self._source, self._metadata or None


def literal(text: str) -> str:
    """A user's text, escaped so that none of it is read as Markdown."""
    escaped = ("\\" + c if c in string.punctuation else c for c in " ".join(text.split()))
    return "".join(escaped)


def boxed(*paragraphs: str) -> str:
    """Paragraphs set apart in a shaded box."""
    return "\n>\n".join(f"> {paragraph}" for paragraph in paragraphs if paragraph)


def table(caption: str, align: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """`align` has an l or r for each column. The reports number the caption."""
    rule = ["--:" if side == "r" else ":--" for side in align]
    lines = ["| " + " | ".join(row) + " |" for row in (header, rule, *rows)]
    return f"*{caption}*\n\n" + "\n".join(lines)


def working(*equations: Sequence[str]) -> str:
    """Equations aligned on their first equals sign, each as symbol = formula = numbers = result."""
    lines = []
    for symbol, *sides in equations:
        sides = list(dict.fromkeys(sides))  # never 2 N = 2 N
        line, width = f"{symbol} &= {sides[0]}", _width(sides[0])
        for side in sides[1:]:
            if width + _width(side) > _LINE and not re.match(r"0($|\\)", side):
                lines.append(line)
                line, width = "&", 0
            line, width = f"{line} = {side}", width + _width(side)
        lines.append(line)
    return "$$\n\\begin{aligned}\n" + " \\\\\n".join(lines) + "\n\\end{aligned}\n$$"


def fraction(top: str, bottom: str) -> str:
    return rf"\frac{{{top}}}{{{bottom}}}"


def product(*factors: str) -> str:
    return r" \times ".join(f"({f})" if f.startswith("-") else f for f in factors)


def signed_sum(terms: Iterable[tuple[float, str]]) -> str:
    """Terms joined by the signs of their numbers.

    >>> signed_sum([(-1, "a"), (1, "b"), (-1, "-2")])
    '-a + b - (-2)'
    """
    text = "".join(
        (" - " if sign < 0 else " + ") + (f"({term})" if term.startswith("-") else term)
        for sign, term in terms
    )
    return re.sub(r"^ - ", "-", text.removeprefix(" + ")) or "0"


def _width(maths: str) -> float:
    visible = re.sub(r"\\(text|mathit|frac|left|right)|[{}_^]", "", maths)
    length = len(re.sub(r"\\([a-z]+|,)", "x", visible)) + 3
    return length * 0.7 if r"\frac" in maths else length
