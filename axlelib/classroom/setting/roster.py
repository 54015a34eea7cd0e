"""A class list, checked as a whole, with all its faults reported at once."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from axlelib.classroom.setting.dealing import ON_THE_SHEET
from axlelib.classroom.tables.column_names import VEHICLE, check_heading, field_called
from axlelib.classroom.tables.non_student_rows import Entry
from axlelib.classroom.tables.student_table import StudentTable, rows_named
from axlelib.errors import InputError
from axlelib.inputs.case import Case, make_case
from axlelib.inputs.parameters import PARAMETERS, Value
from axlelib.inputs.values import plain, read_value
from axlelib.inputs.vehicles import Vehicle, find_vehicle, with_extras

_LONGEST_TEXT = 150


@dataclass(frozen=True)
class Student:
    """A student as the roster gives them. The record's counterpart is `Listing`."""

    id: str
    name: str
    case: Case
    given: Mapping[str, Value] = field(default_factory=dict)  # what the roster itself sets
    who: dict[str, str] = field(default_factory=dict)  # the cells for upload.csv, by heading

    def __str__(self) -> str:
        return " ".join(filter(None, [self.id, self.name]))


class Roster(NamedTuple):
    students: list[Student]
    parameters: list[str]  # the inputs that have a column
    id_headings: list[str]  # those in `who` by which a campus system may find a student
    notes: list[str]


def read_roster(path: Path, default_vehicle: Vehicle | None = None) -> Roster:
    """The students, in the order of the list."""
    table = StudentTable(path, lambda _sheets: field_called, check_heading)
    has_vehicles = VEHICLE in table.headings

    @cache
    def vehicle_called(typed: str) -> Vehicle | None:
        if not typed and not default_vehicle and has_vehicles:
            raise InputError("the vehicle is missing: name one, or give --vehicle.")
        name = typed.replace("\\", "/")  # its file lies beside the roster, or else here
        folder = path.parent if (path.parent / name[:200]).is_file() else Path()
        return find_vehicle(name, folder=folder) if typed else default_vehicle

    if not has_vehicles and not default_vehicle:
        fault = "no column names the vehicle: add one, or give --vehicle."
        table.faults.append((table.header_row, fault))
    students = []
    rows_by_id: dict[str, int] = {}
    for entry in table.entries:
        students.append(_student(entry, vehicle_called, table))
        if not entry.id:
            continue
        first = rows_by_id.setdefault(plain(entry.id), entry.row)
        if first != entry.row:
            fault = f"id {entry.id} is in row {first} too: ids must differ."
            table.faults.append((entry.row, fault))
    table.refuse_faults()
    for what in "id", "name":
        lacking = [entry.row for entry in table.entries if not getattr(entry, what)]
        if 0 < len(lacking) < len(students):
            table.notes.append(f"Taken as a student, though with no {what}: {rows_named(lacking)}.")
    parameters = [name for name in table.headings if name in PARAMETERS]
    if unused := [name for name in parameters if name not in ON_THE_SHEET]:
        table.notes.append(f"No box of the worksheet depends on {', '.join(unused)}.")
    return Roster(students, parameters, table.id_headings, table.notes)


def _student(entry: Entry, vehicle_called: Callable[[str], Any], table: StudentTable) -> Student:
    """The student in a row. What is at fault is left as None, and the roster is then refused."""
    table.attempt(entry.row, _check_who, entry)
    vehicle = table.attempt(entry.row, vehicle_called, str(entry.cells.get(VEHICLE, "")))
    faults_before = len(table.faults)
    given = {
        name: table.attempt(entry.row, read_value, PARAMETERS[name], cell)
        for name, cell in entry.cells.items()
        if name in PARAMETERS
    }
    case: Any = None
    if vehicle and len(table.faults) == faults_before:
        case = table.attempt(entry.row, make_case, with_extras(vehicle, given), given)
    return Student(entry.id, entry.name, case, given, entry.who)


def _check_who(entry: Entry) -> None:
    if not entry.id and not entry.name:
        raise InputError("it has no name or id: give one, or remove the row.")
    for text in entry.id, entry.name:
        if len(text) > _LONGEST_TEXT:
            raise InputError(f"{text[:20]!r}... is over {_LONGEST_TEXT} characters: shorten it.")
    if re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+", entry.id):  # as in 2.10511E+11
        raise InputError(
            f"the id {entry.id} has lost digits to a spreadsheet: format the column as text and"
            " type it again."
        )
