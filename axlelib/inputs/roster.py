"""A class list, checked as a whole, with all its faults reported at once."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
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


def read_roster(path: Path, default_vehicle: Vehicle | None = None) -> Roster:
    """The students, in the order of the list."""
    roster, faults = Roster(), list[str]()

    def attempt(number: int, step: Callable[..., Any], *arguments: object) -> Any:
        try:
            return step(*arguments)
        except InputError as error:
            faults.append(f"row {number}: {error}")

    sheet, top = _find_header(path, roster.notes)
    header = [str(cell) for cell in sheet.rows[top]]
    columns: dict[str, int] = {}
    for column, heading in enumerate(header):
        attempt(top, check_heading, heading)
        if (name := meaning(heading)) and columns.setdefault(name, column) != column:
            faults.append(f"row {top}: two columns give {name}: keep one of them.")
    roster.parameters = [name for name in columns if name in PARAMETERS]
    if skipped := [repr(heading) for heading in header if heading and not meaning(heading)]:
        roster.notes.append(f"Columns not used: {', '.join(skipped)}.")
    if VEHICLE not in columns and not default_vehicle:
        faults.append(f"row {top}: no column names the vehicle: add one, or give --vehicle.")

    rows_by_id: dict[str, int] = {}
    for number, row in ((number, row) for number, row in sheet.rows.items() if number > top):
        cells = {name: row[n] for name, n in columns.items() if n < len(row) and row[n] != ""}
        if not cells or all(meaning(str(cell)) == name for name, cell in cells.items()):
            continue  # a note beside the table, or its header again
        if plain(str(cells.get(NAME, cells.get(STUDENT_ID)))).rstrip(":") in _SUMS:
            roster.notes.append(f"Row {number} is a total, not a student.")
            continue
        before, check = len(faults), partial(attempt, number)
        check(_check_split, row, header, sheet.delimiter)
        if len(faults) > before:
            continue
        if not cells.keys() & {NAME, STUDENT_ID}:
            faults.append(f"row {number}: it has no name or id: give one, or remove the row.")
        student_id, name = check(_id, cells.get(STUDENT_ID, "")), check(_text, cells.get(NAME, ""))
        if student_id and (first := rows_by_id.setdefault(plain(student_id), number)) != number:
            faults.append(f"row {number}: id {student_id} is in row {first} too: ids must differ.")
        vehicle = default_vehicle
        if VEHICLE in cells or (VEHICLE in columns and not vehicle):
            vehicle = check(vehicle_called, str(cells.get(VEHICLE, "")))
        typed, before = {key: cell for key, cell in cells.items() if key in PARAMETERS}, len(faults)
        values = {key: check(read_value, PARAMETERS[key], cell) for key, cell in typed.items()}
        if vehicle and len(faults) == before:
            roster.students.append(Student(student_id, name, check(make_case, vehicle, values)))

    if sheet.unclosed_row:
        faults.append(f"row {sheet.unclosed_row}: a quotation mark is never closed: remove it.")
    if len(roster.students) > MAX_ROWS:
        raise too_long(path)
    if faults:
        count = f"{len(faults)} fault{'s' * (len(faults) > 1)}"
        raise InputError("\n  ".join([f"{path} has {count}, so nothing was written:", *faults]))
    if not roster.students:
        raise InputError(f"{path} has no students under its header in row {top}: add some.")
    return roster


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


def _check_split(row: list[Cell], header: list[str], delimiter: str) -> None:
    """A stray delimiter or quotation mark would shift values into the wrong columns."""
    if not delimiter:
        return
    cells, headings = [*map(str, row), ""], [*header, *[""] * len(row)]
    if any("\n" in cell and cell.count(delimiter) >= max(len(header) - 1, 2) for cell in cells):
        raise InputError("a quotation mark runs on into the next rows: remove it.")
    split_number = delimiter == "," and any(
        meaning(headings[n]) in PARAMETERS and (len(row) > len(header) or not headings[n + 1])
        for n in range(len(row))
        if cells[n].isdecimal() and cells[n + 1][:1].isdecimal()
    )
    if split_number or any(cells[len(header) :]):
        raise InputError(
            f"it has more cells than headings: put a value that holds {delimiter!r} in quotes."
        )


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
