"""A class folder of the first or second format, read into today's record.

The first format has the dealt masses in its ledger, and all other inputs in answer_key.csv. The
second has the inputs in its ledger, the answers in marks.csv, and the lecturer's changes in
marks.xlsx. The next `mark` reads those changes, as it would read any others.
"""

from contextlib import suppress
from math import isclose
from typing import Any

from axlelib.checking.boxes import BOXES
from axlelib.checking.typed_answers import answer_unit_sizes, read_numbers
from axlelib.classroom.identity import identities
from axlelib.classroom.record.contents import (
    ClassRecord,
    Deal,
    Edition,
    Inputs,
    Listing,
    Response,
    Settings,
)
from axlelib.classroom.record.file_names import KEY_CSV, MARKS_CSV, MARKS_WORKBOOK
from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.record.own_csv import read_own_csv
from axlelib.classroom.record.workbook_baseline import points_shown, read_baseline
from axlelib.errors import InputError
from axlelib.inputs.case import make_case
from axlelib.inputs.values import possible_numbers
from axlelib.inputs.vehicles import find_vehicle, papers

_Row = dict[str, str]
_USUAL_GRAVITY = 9.8  # m/s2
_GRAVITY_TOLERANCE = 0.03  # since the student's inputs may have had 9.81 or 10


def from_the_first_formats(ledger: Ledger) -> ClassRecord | None:
    """The record of the class that an earlier release set in this folder, if there is one."""
    folder, masses = ledger.folder, ledger.facts.get("masses", {})
    if stored := ledger.facts.get("class"):
        students = _students_in_the_ledger(stored)
    else:
        key = [row for row in read_own_csv(folder / KEY_CSV) if "safety_factor" in row]
        students = [_student_in_the_key(row) for row in key]
    for student, identity in zip(students, identities(students), strict=True):
        student.deal.dealt_by, student.deal.mass_kg = identity, masses.get(identity)
    if not students:  # without a key, only the dealt masses are known
        students = [Listing("", "", Deal(identity, kg)) for identity, kg in masses.items()]
    if not students:
        return None
    vehicles = {one.deal.issued[-1].vehicle for one in students if one.deal.issued}
    vehicle = vehicles.pop() if len(vehicles) == 1 and vehicles <= papers().keys() else ""
    settings = Settings(vehicle, vary=None, language=stored["language"] if stored else "")
    record = ClassRecord("", settings, students=students, rosters=[[*range(len(students))]])
    record.was_last_marked_by_an_earlier_release = (folder / MARKS_WORKBOOK).is_file()
    record.points = points_shown(folder)
    if responses := _last_responses(ledger):
        record.editions = [Edition(MARKS_CSV, responses=responses)]
    return record


def _students_in_the_ledger(stored: dict[str, Any]) -> list[Listing]:
    students = [Listing(one["id"], one["name"], Deal("")) for one in stored["students"]]
    for student, identity, one in zip(
        students, identities(students), stored["students"], strict=True
    ):
        if printed := stored["printed"].get(identity):
            student.deal.issued.append(
                Inputs(printed["vehicle"], printed["values"], is_printed=True)
            )
        student.deal.issued.append(Inputs(one["vehicle"], one["values"]))
    return students


def _student_in_the_key(row: _Row) -> Listing:
    """The student in a row of answer_key.csv.

    They are given the row's inputs only if those lead to the row's own safety factor.
    """
    student = Listing(row.get("student_id", ""), row.get("name", ""), Deal(""))
    with suppress(KeyError, ValueError, InputError):
        vehicle = find_vehicle(row["vehicle"])
        values: dict[str, object] = {}
        for name in vehicle.values:
            if cell := row.get(name):
                numbers = possible_numbers(cell, "")
                values[name] = numbers[0] if numbers else cell
        case = make_case(vehicle, values)
        if isclose(case.model.safety_factor, _number(row["safety_factor"]), rel_tol=1e-3):
            student.deal.issued.append(Inputs(vehicle.id, dict(case.values)))
    return student


def _last_responses(ledger: Ledger) -> list[Response]:
    """The answers that were last marked.

    They come from marks.csv. If that is gone, or a spreadsheet has saved it and so may have changed
    them, they come from the hidden sheet of marks.xlsx.
    """
    table, workbook = ledger.folder / MARKS_CSV, ledger.folder / MARKS_WORKBOOK
    responses = _responses_in(read_own_csv(table))
    if workbook.is_file() and not (table.is_file() and ledger.is_ours(table)):
        units = {(one.id.lstrip("0"), one.name): one.units for one in responses}
        responses = [
            Response(n, row.id, row.name, "", {**row.answers}, {})
            for n, row in enumerate(read_baseline(workbook).rows, start=2)
        ]
        for response in responses:
            response.units = units.get((response.id.lstrip("0"), response.name), {})
    return [response for response in responses if response.answers]


def _responses_in(rows: list[_Row]) -> list[Response]:
    """A response for each student in marks.csv, whose rows for one student begin with box 1a."""
    responses: list[Response] = []
    for number, row in enumerate(rows, start=2):
        if row.get("box") == "1a":
            responses.append(Response(number, row["student_id"], row["name"], "", {}, {}))
        if responses and row["typed"] and row["box"] in BOXES:
            responses[-1].answers[row["box"]] = row["typed"]
            if unit := _unit_of_the_heading(row):
                responses[-1].units[row["box"]] = unit
    return responses


def _unit_of_the_heading(row: _Row) -> str:
    """The unit that the form asked for. It was not kept, but the number that was read shows it."""
    unit = BOXES[row["box"]].unit
    with suppress(ValueError):
        read = abs(_number(row["read"]))
        for asked_in in answer_unit_sizes(unit, _USUAL_GRAVITY):
            numbers = read_numbers(row["typed"], unit, _USUAL_GRAVITY, asked_in)
            if any(isclose(abs(number), read, rel_tol=_GRAVITY_TOLERANCE) for number in numbers):
                return asked_in
    return ""


def _number(cell: str) -> float:
    return float(cell.replace(",", "."))
