"""The answer key: one row for each student, as CSV and as a workbook."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from axlelib.display.numbers import bare, unit_text
from axlelib.display.results import RESULTS
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.roster import Student
from axlelib.language import _, current_language

Row = dict[str, Any]
_FORMATS = {"N": "0.00", "N.mm": "0.0", "mm": "0.00", "MPa": "0.00", "kg": "0.00", "": "0.000"}


def key_rows(students: Sequence[Student], parameters: Sequence[str]) -> list[Row]:
    """Who each student is, their values of these parameters, and their results."""
    return [
        {"student_id": student.id, "name": student.name, "vehicle": student.case.vehicle.id}
        | {name: student.case.values.get(name) for name in parameters}
        | student.case.model.results()
        for student in students
    ]


def as_csv(rows: list[Row]) -> bytes:
    def inert(value: object) -> object:
        """A spreadsheet would read such text as a formula."""
        return f"'{value}" if isinstance(value, str) and value.startswith(tuple("=+-@")) else value

    text = io.StringIO()
    csv.writer(text).writerows([rows[0], *(map(inert, row.values()) for row in rows)])
    # Without the mark, Excel reads any letter beyond ASCII in the local code page.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def as_workbook(rows: list[Row]) -> bytes:
    book, names = Workbook(), [*rows[0]]
    key, legend = book.worksheets[0], book.create_sheet(_("Columns"))
    key.title = _("Answer key")
    # The names of the results are English words, so another language gets their labels.
    header = names if current_language() == "en" else [_label(name) for name in names]
    _fill(key, header, [[_shown(*item) for item in row.items()] for row in rows])
    for name, (heading, *cells) in zip(names, key.columns, strict=True):
        if name in RESULTS and name not in PARAMETERS:
            for cell in cells:
                cell.number_format = _FORMATS[RESULTS[name][1]]
        side = "right" if name in RESULTS.keys() | PARAMETERS.keys() else "left"
        for cell in heading, *cells:
            cell.alignment = Alignment(horizontal=side, vertical="top")
    key.row_dimensions[1].height = 32  # the filter buttons sit under the headings
    key.freeze_panes, key.auto_filter.ref = "C2", key.dimensions
    _fill(legend, [_("Column"), _("Meaning")], [[name, _label(name)] for name in names])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _shown(name: str, value: Any) -> Any:
    if name == "wheel":
        return _(value)
    return "; ".join(bare(force, "N") for force in value) if isinstance(value, list) else value


def _label(name: str) -> str:
    who = {"student_id": _("Student id"), "name": _("Name"), "vehicle": _("Vehicle")}
    if name in who:
        return who[name]
    label, unit = RESULTS.get(name) or (PARAMETERS[name].label, PARAMETERS[name].unit)
    return f"{_(label)} ({unit_text(unit)})" if unit else _(label)


def _fill(sheet: Any, header: list[str], rows: list[list[Any]]) -> None:
    """A striped table that prints on one page's width."""
    stripe = PatternFill("solid", fgColor="EEF3F8")
    for number, row in enumerate([header, *rows], start=1):
        for column, value in enumerate(row, start=1):
            cell = sheet.cell(number, column, None if value == "" else value)
            if isinstance(cell.value, str):  # text stays text, even after it is edited
                cell.data_type, cell.number_format, cell.quotePrefix = "s", "@", True
            if number % 2:
                cell.fill = stripe
    for cell in sheet[1]:
        cell.font = Font(name=cell.font.name, size=cell.font.size, bold=True, color="FFFFFF")
        cell.fill = PatternFill("solid", fgColor="1D5584")
    for column, values in enumerate(zip(header, *rows, strict=True), start=1):
        longest = max(len(value) for value in values if isinstance(value, str))
        sheet.column_dimensions[get_column_letter(column)].width = min(longest + 5, 50)
    sheet.print_title_rows = "1:1"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
