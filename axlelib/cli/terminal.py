"""Paragraphs and tables as plain text, for a terminal."""

from collections.abc import Iterable, Sequence
from textwrap import fill


def print_text(markdown: str) -> None:
    print(fill(markdown.replace("**", "").replace("−", "-"), 100))


def print_table(align: str, rows: Iterable[Sequence[str]]) -> None:
    """Print rows in columns. `align` has an "l" or an "r" for each column."""
    rows = [[cell.replace("−", "-") for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = zip(row, widths, align, strict=True)
        print(
            "  "
            + "  ".join(c.rjust(w) if side == "r" else c.ljust(w) for c, w, side in cells).rstrip()
        )
