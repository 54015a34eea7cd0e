"""A class list, checked as a whole, with all its faults reported at once."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from axlelib.inputs.case import Case, make_case
from axlelib.inputs.errors import InputError
from axlelib.inputs.headings import NAME, STUDENT_ID, VEHICLE, check_heading, meaning
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.sheets import MAX_ROWS, MAX_TITLE_ROWS, Cell, Sheet, read_sheets, too_long
from axlelib.inputs.values import plain, read_value
from axlelib.inputs.vehicles import Vehicle, vehicle_called

_LONGEST_TEXT = 150
_SUMS = {"total", "jumlah", "average", "rata-rata"}


@dataclass(frozen=True)
class Student:
    id: str
    name: str
    case: Case


@dataclass
class Roster:
    students: list[Student] = field(default_factory=list)
    parameters: list[str] = field(default_factory=list)  # those that have a column
    notes: list[str] = field(default_factory=list)  # what was skipped, for the lecturer to know


class _Faults(list[str]):
    """Collects errors by row, where raising the first would hide the rest."""

    row = 0

    def add(self, fault: object) -> None:
        self.append(f"row {self.row}: {fault}")

    def attempt(self, step: Callable[..., Any], *arguments: object) -> Any:
        try:
            return step(*arguments)
        except InputError as error:
            self.add(error)


def read_roster(path: Path, default_vehicle: Vehicle | None = None) -> Roster:
    """The students, in the order of the list."""
    roster, faults = Roster(), _Faults()
    sheet, top = _find_header(path, roster.notes)
    body = {number: row for number, row in sheet.rows.items() if number > top}
    if len(body) > MAX_ROWS:
        raise too_long(path)
    header, faults.row = [str(cell) for cell in sheet.rows[top]], top
    columns = _columns(header, faults)
    roster.parameters = [name for name in columns if name in PARAMETERS]
    if skipped := [repr(heading) for heading in header if heading and not meaning(heading)]:
        roster.notes.append(f"Columns not used: {', '.join(skipped)}.")
    if VEHICLE not in columns and not default_vehicle:
        faults.add("no column names the vehicle: add one, or give --vehicle.")

    rows_by_id: dict[str, int] = {}
    for number, row in body.items():
        faults.row = number
        cells = {name: row[n] for name, n in columns.items() if n < len(row) and row[n] != ""}
        if all(meaning(str(cell)) == name for name, cell in cells.items()):
            continue  # a note beside the table, or its header again
        if plain(str(cells.get(NAME, cells.get(STUDENT_ID)))).rstrip(":") in _SUMS:
            roster.notes.append(f"Row {number} is a total, not a student.")
        elif shifted := _shifted(row, header, sheet.delimiter):
            faults.add(shifted)
        else:
            if VEHICLE in columns and not default_vehicle:
                cells.setdefault(VEHICLE, "")
            roster.students.append(student := _student(cells, default_vehicle, faults))
            if student.id and (first := rows_by_id.setdefault(plain(student.id), number)) != number:
                faults.add(f"id {student.id} is in row {first} too: ids must differ.")

    if sheet.unclosed_row:
        faults.row = sheet.unclosed_row
        faults.add("a quotation mark is never closed: remove it.")
    if faults:
        count = f"{len(faults)} fault{'s' * (len(faults) > 1)}"
        raise InputError("\n  ".join([f"{path} has {count}, so nothing was written:", *faults]))
    if not roster.students:
        raise InputError(f"{path} has no students under its header in row {top}: add some.")
    return roster


def _columns(header: list[str], faults: _Faults) -> dict[str, int]:
    """The column of each field and parameter."""
    columns: dict[str, int] = {}
    for column, heading in enumerate(header):
        faults.attempt(check_heading, heading)
        if (name := meaning(heading)) and columns.setdefault(name, column) != column:
            faults.add(f"two columns give {name}: keep one of them.")
    return columns


def _student(cells: dict[str, Cell], vehicle: Vehicle | None, faults: _Faults) -> Student:
    """One row. Whatever is at fault in it is left as None, and the roster is then refused."""
    if not cells.keys() & {NAME, STUDENT_ID}:
        faults.add("it has no name or id: give one, or remove the row.")
    student_id = faults.attempt(_id, cells.get(STUDENT_ID, ""))
    name = faults.attempt(_text, cells.get(NAME, ""))
    if VEHICLE in cells:
        vehicle = faults.attempt(vehicle_called, str(cells[VEHICLE]))
    before, typed = len(faults), {key: cell for key, cell in cells.items() if key in PARAMETERS}
    for key, cell in typed.items():
        faults.attempt(read_value, PARAMETERS[key], cell)
    can_solve = vehicle and len(faults) == before
    case: Any = faults.attempt(make_case, vehicle, typed) if can_solve else None
    return Student(student_id, name, case)


def _find_header(path: Path, notes: list[str]) -> tuple[Sheet, int]:
    """The sheet and row with the most headings that we know, among them a name or an id."""
    found = []
    for sheet in read_sheets(path, notes):
        for number, row in [*sheet.rows.items()][:MAX_TITLE_ROWS]:
            known = {meaning(str(cell)) for cell in row} - {None}
            if known & {NAME, STUDENT_ID}:
                found.append((len(known), sheet, number))
    if not found:
        raise InputError(
            f"{path} has no column of names or ids: head one name or student_id (Nama, NIM)."
        )
    _count, sheet, number = max(found, key=lambda candidate: candidate[0])
    if others := {other.name for _count, other, _number in found} - {sheet.name}:
        notes.append(f"Only the sheet {sheet.name!r} was read, not {', '.join(sorted(others))}.")
    return sheet, number


def _shifted(row: list[Cell], header: list[str], delimiter: str) -> str:
    """The fault, if a stray delimiter or quotation mark has put values in the wrong columns."""
    if not delimiter:
        return ""
    cells, headings = [*map(str, row), ""], [*header, *[""] * len(row)]
    if any("\n" in cell and cell.count(delimiter) >= max(len(header) - 1, 2) for cell in cells):
        return "a quotation mark runs on into the next rows: remove it."
    split_number = delimiter == "," and any(
        meaning(headings[n]) in PARAMETERS and (len(row) > len(header) or not headings[n + 1])
        for n in range(len(row))
        if cells[n].isdecimal() and cells[n + 1][:1].isdecimal()
    )
    if split_number or any(cells[len(header) :]):
        return f"it has more cells than headings: put a value that holds {delimiter!r} in quotes."
    return ""


def _text(cell: Cell) -> str:
    text = " ".join(re.sub("[\0-\x1f\x7f-\x9f\u200b\ufeff\ufffe\uffff]", " ", str(cell)).split())
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"{text[:20]!r}... is over {_LONGEST_TEXT} characters: shorten it.")
    return text


def _id(cell: Cell) -> str:
    text = _text(cell)
    if re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+", text):
        raise InputError(
            f"the id {text} has lost digits to a spreadsheet: format the column as text and"
            " type it again."
        )
    # Both are ways to keep leading zeros in Excel.
    return re.sub(r"""^="(\d+)"$|^'(\d+)$""", r"\1\2", text)
