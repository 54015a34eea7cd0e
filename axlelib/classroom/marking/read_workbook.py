"""The first sheet of marks.xlsx as the lecturer left it, however it was sorted or extended."""

import io
import re
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

from axlelib.classroom.record.contents import FEEDBACK, MARK
from axlelib.classroom.record.workbook_baseline import (
    HIDDEN_SHEET,
    Baseline,
    baseline_in,
    opened,
    verdicts_digest,
)
from axlelib.classroom.tables.read_table import MAX_COLUMNS, MAX_TITLE_ROWS
from axlelib.language import in_every_language

OUT_OF = "the total"  # stands for the column "Out of" in `SheetRow.cells`
OUR_FORMULA = object()  # stands for the formula of the mark, as we wrote it
_OUR_FORMULA = re.compile(
    r"=ROUND\((100\*(SUM\([\w:$]+\)|MAX\(SUM\([\w:$]+\), ?0\))/[\w$]+|[\d.]+), ?1\)"
)
_OUR_SHEETS = "Marks", "To check", "Boxes", "Slips", "Answers"


class SheetRow(NamedTuple):
    id: str
    name: str
    cells: dict[str, Any]  # by what the column is about, or else by its heading
    verdicts: str  # a digest of them all
    formulas: dict[str, str]  # those that the lecturer typed, by column as in `cells`


class EditedWorkbook(NamedTuple):
    baseline: Baseline
    rows: list[SheetRow]
    left_behind: list[str]  # what it holds that the next workbook will not


def read_workbook(path: Path) -> EditedWorkbook:
    with opened(path) as book, opened(path, with_formulas=False) as results:
        baseline = baseline_in(book)
        id_heading, name_heading, mark_heading, feedback_heading = baseline.headings
        title, top, header = _find_header(book, {id_heading, name_heading, mark_heading})
        subjects = {mark_heading: MARK, feedback_heading: FEEDBACK}
        subjects |= dict.fromkeys(in_every_language("Out of"), OUT_OF)
        verdict_headings = {*in_every_language("Verdict")}
        read_apart = {id_heading, name_heading, *verdict_headings}
        columns = {
            subjects.get(heading, heading): header.index(heading)
            for heading in header
            if heading and heading not in read_apart
        }
        verdict_columns = [x for x, heading in enumerate(header) if heading in verdict_headings]
        read_columns = {x for x, heading in enumerate(header) if heading in read_apart}
        read_columns.update(columns.values())

        rows, has_loose_cells = [], False
        for typed, results_row in zip(
            _rows(book[title], top + 1), _rows(results[title], top + 1), strict=True
        ):
            cells = [*map(_cell_value, typed, results_row)]
            cells += [None] * (len(header) - len(cells))
            student_id = str(cells[header.index(id_heading)] or "")
            name = str(cells[header.index(name_heading)] or "")
            filled = {x for x, cell in enumerate(cells) if cell is not None}
            if student_id or name:
                values = {about: cells[x] for about, x in columns.items()}
                formulas = {
                    about: str(typed[x])
                    for about, x in columns.items()
                    if cells[x] not in (None, OUR_FORMULA) and typed[x] != cells[x]
                }
                verdicts = verdicts_digest(cells[x] for x in verdict_columns)
                rows.append(SheetRow(student_id, name, values, verdicts, formulas))
                has_loose_cells |= not filled <= read_columns
            elif filled:
                has_loose_cells = True

        ours = {HIDDEN_SHEET, title, *in_every_language(*_OUR_SHEETS)}
        left_behind = [f"the sheet {name!r}" for name in book.sheetnames if name not in ours]
        if has_loose_cells:
            left_behind.append("the cells with no heading or no student")
        if _has_comments(path):
            left_behind.append("the comments on cells")
        return EditedWorkbook(baseline, rows, left_behind)


def _find_header(book: Any, wanted: set[str]) -> tuple[str, int, list[str]]:
    """The first row that has all these headings: its sheet's title, its number, and its cells."""
    for sheet in book:
        for number, row in enumerate(_rows(sheet, last=MAX_TITLE_ROWS), start=1):
            if wanted <= {*row}:
                header = ["" if cell is None else " ".join(str(cell).split()) for cell in row]
                return sheet.title, number, header
    raise LookupError  # `opened` tells the lecturer what to do


def _rows(sheet: Any, first: int = 1, last: int | None = None) -> Any:
    sheet.reset_dimensions()  # some programs record them wrongly
    return ([*map(_as_shown, row[:MAX_COLUMNS])] for row in sheet.iter_rows(first, last))


def _as_shown(cell: Any) -> object:
    """A cell's value. A spreadsheet stores a typed 85% as 0.85, which is not what was meant."""
    is_a_percentage = isinstance(cell.value, int | float) and "%" in (cell.number_format or "")
    return f"{100 * cell.value:.12g}%" if is_a_percentage else cell.value


def _cell_value(typed: object, result: object) -> object:
    """A cell's value. A formula of the lecturer's counts as its result, if one was stored."""
    if _OUR_FORMULA.fullmatch(str(typed)):
        return OUR_FORMULA
    shown = typed if result is None else result
    return None if shown == "" else shown


def _has_comments(path: Path) -> bool:
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as archive:
        return any("comment" in name.lower() for name in archive.namelist())
