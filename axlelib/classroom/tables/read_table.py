"""A CSV, TSV, XLSX or HTML file as numbered rows of cells, however it was saved."""

import csv
import io
import posixpath
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree.ElementTree import fromstring

from axlelib.errors import InputError
from axlelib.files.reading import MAX_BYTES, decode, is_unicode, read_bytes

MAX_ROWS = 5000
MAX_TITLE_ROWS = 50
_MAX_FILLED_ROWS = 2 * MAX_ROWS  # with each page's title and footer
_MAX_ROWS_WITH_BLANKS = 1_100_000  # a little more than a spreadsheet has
_MAX_BYTES_WITH_BLANKS = 10 * MAX_BYTES  # of an unzipped workbook, with its styled empty cells
# Split at the wrong delimiter, a blank row such as ,,,, is one cell that holds the right one.
_BLANK = re.compile(r'[\s,;|"\u200b\ufeff]*')
MAX_COLUMNS = 200
_WORKBOOK_STARTS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # a zip file; an .xls or an encrypted file
# A merged range in a sheet's XML: its first column, its top row and its bottom row.
_MERGE = re.compile(rb'mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"')
_END = "\x03"  # a last line of our own, which an unclosed quotation mark swallows

CellValue = str | float
Rows = dict[int, list[CellValue]]


class Sheet(NamedTuple):
    """The rows that are not empty, by the number that a spreadsheet shows."""

    rows: Rows
    name: str = ""
    delimiter: str = ""
    unclosed_row: int = 0  # the row with a quotation mark that is never closed, if any


def read_sheets(path: Path, notes: list[str]) -> list[Sheet]:
    """A workbook's visible sheets, or a text file split by each delimiter that it might use."""
    content = read_bytes(path)
    if not content.startswith(_WORKBOOK_STARTS):
        if not is_unicode(content):
            notes.append(
                f"{path} was read as Windows-1252. If a name is garbled, save it as UTF-8."
            )
        text = decode(content)
        # Campus portals export a web page and call it .xls.
        if text.lstrip().startswith("<") and "<table" in text.lower():
            return [Sheet(_filled_rows(path, _web_page_rows(text)))]
        return [_delimited_sheet(path, text, delimiter) for delimiter in "\t;|,"]
    try:
        _check_unzipped_size(path, content, _MAX_BYTES_WITH_BLANKS)
        content = _without_empty_cells(content)
        _check_unzipped_size(path, content, MAX_BYTES)
        with warnings.catch_warnings(action="ignore"):  # of styles and features that we skip
            return list(_workbook_sheets(path, content))
    except InputError:
        raise
    except Exception:  # a damaged workbook can fail in any way
        raise InputError(
            f"{path} is not a workbook that can be read: save it as .xlsx, with no password."
        ) from None


def cell_at(row: list[CellValue], column: int | None) -> CellValue:
    return row[column] if column is not None and column < len(row) else ""


def too_long(path: Path) -> InputError:
    return InputError(f"{path} has more than the limit of {MAX_ROWS:,} rows: split it by class.")


def _check_unzipped_size(path: Path, content: bytes, limit: int) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limit:
            raise InputError(f"{path} unzips to more than the limit of 10 MB.")


def _filled_rows(path: Path, rows: Iterable[list[CellValue]]) -> Rows:
    kept = {}
    for number, row in enumerate(rows, start=1):
        if number > _MAX_ROWS_WITH_BLANKS:
            raise InputError(
                f"{path} has more than the limit of {_MAX_ROWS_WITH_BLANKS:,} rows, counting blank"
                " ones: delete those."
            )
        cells = row[:MAX_COLUMNS]
        if not _BLANK.fullmatch("".join(map(str, cells))):
            kept[number] = [cell.strip() if isinstance(cell, str) else cell for cell in cells]
        if len(kept) > _MAX_FILLED_ROWS:
            raise too_long(path)
    return kept


def _delimited_sheet(path: Path, text: str, delimiter: str) -> Sheet:
    csv.field_size_limit(MAX_BYTES)  # one long answer must not make the whole file unreadable
    lines = io.StringIO(f"{text}\n{_END}")
    try:
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        rows = _filled_rows(path, ([*row] for row in reader))
    except csv.Error:  # so it is not this delimiter
        return Sheet({})
    last = max(rows)
    last_row = rows.pop(last)  # our own line, or else the row that swallowed it
    return Sheet(rows, "", delimiter, unclosed_row=0 if last_row == [_END] else last)


def _web_page_rows(text: str) -> Iterator[list[CellValue]]:
    """The rows of the page's tables in turn, with a cell that is merged down given to each row."""
    import tinyhtml5  # only such a file needs it

    # Excel 2003's XML is such a table too, with Row and Cell in place of tr and td.
    text = re.sub(r"<(/?)Cell\b", r"<\1td", text)
    text = re.sub(r"<(/?)Row\b", r"<\1tr", text)
    for table in tinyhtml5.parse(text, namespace_html_elements=False).iter("table"):
        for line_break in table.iter("br"):
            line_break.text = " "
        yield from _table_rows(table)


def _table_rows(table: Any) -> Iterator[list[CellValue]]:
    merged: dict[int, tuple[int, str]] = {}  # by column: its last row, and its text
    for number, row in enumerate(table.iterfind("*/tr")):
        cells = {x: text for x, (last_row, text) in merged.items() if last_row >= number}
        holds_a_table = row.find(".//table") is not None  # which is read in its own turn
        for cell in () if holds_a_table else row.iterfind("*"):
            x = _whole_attribute(cell, "ss:index") - 1
            while x in cells:
                x += 1
            width = max(
                _whole_attribute(cell, "colspan"), _whole_attribute(cell, "ss:mergeacross", 0) + 1
            )
            last_row = number + _whole_attribute(cell, "rowspan") - 1
            text = " ".join("".join(cell.itertext()).split())
            for column in range(x, x + width):
                cells[column] = text if column == x else ""
                merged[column] = last_row, cells[column]
            cells = dict.fromkeys(range(x), "") | cells  # no later cell goes to the left of this
        yield [cells.get(x, "") for x in range(max(cells, default=-1) + 1)]


def _whole_attribute(element: Any, name: str, default: int = 1) -> int:
    """An attribute as a whole number up to MAX_COLUMNS, or the default if it is 0 or no number."""
    text = element.get(name, "").strip()
    if not text.isdecimal():
        return default
    return min(int(text), MAX_COLUMNS) or default


def _workbook_sheets(path: Path, content: bytes) -> Iterator[Sheet]:
    from openpyxl import load_workbook  # slow to import, and a text file does not need it

    values = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    formulas = load_workbook(io.BytesIO(content), read_only=True, data_only=False)
    merges = _merges(content)
    for sheet in values.worksheets:
        if sheet.sheet_state == "visible":
            both = zip(_all_rows(sheet), _all_rows(formulas[sheet.title]), strict=True)
            rows = _filled_rows(path, ([*map(_cell_value, *pair)] for pair in both))
            _fill_merged(merges[sheet.title], rows)
            yield Sheet(rows, sheet.title)


def _without_empty_cells(content: bytes) -> bytes:
    """The workbook without its empty cells, which openpyxl is slow to read.

    A row that is styled to the sheet's edge has 16,384 of them.
    """
    lighter = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(lighter, "w") as new:
        for name in dict.fromkeys(old.namelist()):
            part = old.read(name)
            # Cells can be dropped only if every cell gives its own address, as in <c r="B2">.
            if "worksheets/" in name and not re.search(rb"<c(?! r=)[ >/]", part):
                part = re.sub(rb"<c r=[^<>]*/>", b"", part)
            new.writestr(name, part)
    return lighter.getvalue()


def _merges(content: bytes) -> dict[str, list[Any]]:
    """Each sheet's merged ranges. openpyxl lists them only by making every cell that they cover."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        files = {link.get("Id"): posixpath.join("/xl", link.attrib["Target"])[1:] for link in links}
        merges = {}
        for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
            for attribute, link_id in sheet.attrib.items():
                if attribute.endswith("}id") and files.get(link_id) in archive.namelist():
                    merges[sheet.attrib["name"]] = _MERGE.findall(archive.read(files[link_id]))
        return merges


def _all_rows(sheet: Any) -> Any:
    sheet.reset_dimensions()  # some programs record them wrongly
    return (row[:MAX_COLUMNS] for row in sheet.iter_rows())


def _cell_value(cell: Any, as_typed: Any) -> CellValue:
    """A cell as text, or as a float if it is a fraction or has more digits than Excel keeps."""
    value = cell.value
    if value is None:
        # A formula that was never calculated must not pass for an empty cell.
        return str(as_typed.value) if as_typed.value and cell.data_type != "str" else ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if "%" in cell.number_format:
        return f"{value:%}"
    if value % 1 or abs(value) >= 1e15:
        return float(value)
    zeros = re.fullmatch("0+", cell.number_format)  # the format that keeps an id's leading zeros
    return str(int(value)).zfill(len(zeros[0]) if zeros else 0)


def _fill_merged(merges: list[Any], rows: Rows) -> None:
    """Give each row the value of a cell that is merged down through it."""
    from openpyxl.utils import column_index_from_string

    last = max(rows, default=0)
    for letters, top, bottom in merges:
        column = column_index_from_string(letters.decode()) - 1
        top_row = rows.get(int(top), [])
        if column >= len(top_row):
            continue
        for number in range(int(top), min(int(bottom), last) + 1):
            if number in rows:
                row = rows[number]
                row += [""] * (column + 1 - len(row))
                row[column] = top_row[column]
