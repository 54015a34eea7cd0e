"""Tables of results: DataFrames to sort, plot and save, which print as a textbook's tables do."""

import sys
from collections.abc import Callable, Iterable, Sequence
from numbers import Real
from typing import Any, ClassVar, NamedTuple

import pandas as pd

from axlelib.digits import bare, factor, number, unit_text
from axlelib.display.markup import literal
from axlelib.records import OutputRecord

_LONGEST = 200  # rows; pandas shortens a longer table


class Column(NamedTuple):
    """How a column prints. One with no heading is not printed, but the others can read it."""

    heading: str
    shown: Callable[[Any, dict[str, Any]], str] = lambda value, _row: str(value)
    side: str = "l"


def number_column(heading: str, unit: str = "") -> Column:
    heading = f"{heading} ({unit_text(unit)})" if unit else heading
    return Column(heading, lambda value, _row: bare(value, unit), "r")


def factor_column(heading: str, target: float = 1) -> Column:
    return Column(heading, lambda value, _row: factor(value, [target]), "r")


class Table(pd.DataFrame):  # type: ignore[misc]
    """A DataFrame that prints with a caption and rounded numbers. Its values stay unrounded."""

    _metadata: ClassVar = ["caption", "looks", "record"]
    caption = ""
    record: OutputRecord | None = None
    looks: ClassVar[dict[str, Column]] = {}

    @classmethod
    def of(
        cls, rows: Iterable[Sequence[object]] | pd.DataFrame, caption: str, **looks: Column
    ) -> "Table":
        table = cls(rows) if isinstance(rows, pd.DataFrame) else cls([*rows], columns=[*looks])
        for name, value in ("caption", caption), ("looks", looks):
            object.__setattr__(table, name, value)
        _keep_from_the_host()
        return table

    @property
    def _constructor(self) -> type["Table"]:
        return Table

    def markdown(self) -> str:
        looks = {name: self.looks.get(name) or _plain(name, self[name]) for name in self.columns}
        looks = {name: look for name, look in looks.items() if look.heading}
        lines = [[look.heading for look in looks.values()]]
        lines.append(["--:" if look.side == "r" else ":--" for look in looks.values()])
        for row in self.to_dict("records"):
            lines.append(
                ["–" if pd.isna(row[n]) else look.shown(row[n], row) for n, look in looks.items()]
            )
        caption = f"*{self.caption}*\n\n" if self.caption else ""
        return caption + "\n".join(f"| {' | '.join(line)} |" for line in lines)

    def _repr_markdown_(self) -> Any:
        """Leave a reshaped table for pandas to show, since our caption may no longer be true."""
        is_as_made = self.caption and self.looks.keys() <= {*self.columns} and len(self) <= _LONGEST
        is_as_made = is_as_made and self.index.name is None and self.index.dtype.kind == "i"
        try:
            text = self.markdown() if is_as_made else None
        except (TypeError, ValueError, ArithmeticError):
            return None
        return (text, {"record": self.record.as_json()}) if text and self.record else text

    def _repr_html_(self) -> Any:
        return None if self._repr_markdown_() else super()._repr_html_()


def _keep_from_the_host() -> None:
    """Colab formats every DataFrame as HTML of its own, unless a subclass has its own formatter."""
    ipython = sys.modules.get("IPython")  # It is slow to import, and only a kernel needs it.
    if shell := ipython and ipython.get_ipython():
        shell.display_formatter.formatters["text/html"].for_type(Table, Table._repr_html_)


def _plain(name: object, values: Iterable[object]) -> Column:
    """How to print a column that a student added."""
    if all(isinstance(value, Real) and not isinstance(value, bool) for value in values):
        return Column(literal(str(name)), lambda value, _row: number(value), "r")
    return Column(literal(str(name)), lambda value, _row: literal(str(value)))
