"""Tables as CSV files and workbooks, in which text stays text."""

import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import cache
from math import ceil
from typing import Any, NamedTuple

import xlsxwriter

_PAGE_WIDTH = 190  # in characters, at a size that can still be read
_A4 = 9  # Excel's number for that paper
_LINE_HEIGHT = 15  # points
# The start of a cell, or a separator in it, that is followed by a sign that begins a formula.
_BEFORE_A_FORMULA = re.compile(r"""(^|[;\t\r\n|])(?=[ "]{0,20}[-=+@])""")


class Styled(NamedTuple):
    """A cell's value with a colour, or with the formula that gives it."""

    value: Any
    colour: str = ""
    formula: str = ""


class SheetColumn(NamedTuple):
    heading: str
    width: float = 12
    number_format: str = ""  # empty for a column of text


def as_csv(rows: Iterable[Iterable[object]], with_byte_order_mark: bool = True) -> bytes:
    text = "".join(",".join(map(_csv_cell, row)) + "\r\n" for row in rows)
    # Without a byte order mark, Excel reads any letter beyond ASCII in the local code page.
    is_marked = with_byte_order_mark and not text.isascii()
    return text.encode("utf-8-sig" if is_marked else "utf-8", errors="replace")


def _csv_cell(value: object) -> str:
    """A value as a CSV cell, with an apostrophe wherever a formula could begin.

    That includes the middle of a cell, since a spreadsheet may split a line at its own list
    separator, whatever the quotation marks.

    >>> print(_csv_cell("=1"), _csv_cell("x;=1+1;"), _csv_cell(-1.5))
    '=1 "x;'=1+1;" -1.5
    """
    text = "" if value is None else str(value)
    if isinstance(value, float) or text.isalnum():  # as most cells are
        return text
    if isinstance(value, str):
        text = _BEFORE_A_FORMULA.sub(r"\1'", text)
    if re.search(r"""[,;\t\r\n|"]""", text):
        return '"' + text.replace('"', '""') + '"'
    return text


class Workbook:
    """An XLSX file of striped tables, set up for printing."""

    def __init__(self) -> None:
        self._content = io.BytesIO()
        self.book = xlsxwriter.Workbook(self._content, {"in_memory": True})
        self.book.set_properties({"created": datetime(2026, 1, 1)})  # the same bytes each time
        self._format = cache(
            lambda **style: self.book.add_format({"valign": "top", "indent": 1, **style})
        )

    def table(
        self,
        name: str,
        columns: Sequence[SheetColumn],
        rows: Iterable[Iterable[Any]],
        frozen: int = 0,
    ) -> Any:
        """Add a sheet, whose first `frozen` columns stay in view."""
        sheet = self.book.add_worksheet(name)
        sides = ["right" if column.number_format else "left" for column in columns]
        for x, (heading, width, _number_format) in enumerate(columns):
            look = {"bold": True, "font_color": "white", "bg_color": "#1D5584", "text_wrap": True}
            sheet.write_string(0, x, heading, self._format(align=sides[x], **look))
            sheet.set_column(x, x, width)

        @cache
        def style_of(x: int, colour: str, is_text: bool, wraps: bool) -> Any:
            return self._format(
                align=sides[x],
                bg_color=colour,
                num_format="@" if is_text else columns[x].number_format,
                quote_prefix=is_text,  # so that it stays text after it is edited
                text_wrap=wraps,
                border=1,
                border_color="#DDE1E6",
            )

        y, letters_that_fit = 0, [1.1 * column.width for column in columns]
        for y, row in enumerate(rows, start=1):
            stripe = "#FFFFFF" if y % 2 else "#EEF3F8"
            for x, cell in enumerate(row):
                value, colour, formula = cell if isinstance(cell, Styled) else (cell, "", "")
                is_text = isinstance(value, str) and bool(value or not columns[x].number_format)
                wraps = is_text and len(value) > letters_that_fit[x] > 30
                style = style_of(x, colour or stripe, is_text, wraps)
                if formula:
                    sheet.write_formula(y, x, formula, style, value)
                elif value in ("", None):
                    sheet.write_blank(y, x, None, style)
                elif is_text:
                    sheet.write_string(y, x, value, style)
                else:
                    sheet.write_number(y, x, value, style)
        lines = max(ceil(len(column.heading) / (column.width - 3)) for column in columns)
        # One line more, so that the filter buttons sit under the headings.
        sheet.set_row(0, _LINE_HEIGHT * (min(lines, 4) + 1))
        sheet.autofilter(0, 0, y, len(columns) - 1)
        sheet.freeze_panes(1, frozen)
        sheet.repeat_rows(0)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(ceil(sum(column.width for column in columns) / _PAGE_WIDTH), 0)
        if frozen:
            sheet.repeat_columns(0, frozen - 1)
        return sheet

    def saved(self) -> bytes:
        """Close the workbook, and return the file's content."""
        self.book.close()
        return self._content.getvalue()


def text_column(heading: str, texts: Iterable[str]) -> SheetColumn:
    """A column that is wide enough for these texts, up to a limit."""
    return SheetColumn(heading, min(max(map(len, [heading, *texts])) + 4, 60))
