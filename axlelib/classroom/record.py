"""The inputs that a class was set, as its folder recorded them."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from axlelib.classroom.dealing import identities
from axlelib.classroom.ledger import Ledger
from axlelib.classroom.roster import Student
from axlelib.classroom.spreadsheets import read_sheets
from axlelib.inputs.case import Case, make_case
from axlelib.inputs.errors import InputError
from axlelib.inputs.notation import PLAIN
from axlelib.inputs.values import readings
from axlelib.inputs.vehicles import Vehicle, find_vehicle

KEY_FILE = "answer_key.csv"


class Record(NamedTuple):
    students: list[Student]
    printed: dict[str, Case]  # by identity, where a worksheet was made with other inputs
    language: str | None


def read_record(ledger: Ledger) -> Record:
    """A folder of the first format has its inputs only in its key."""
    if not (stored := ledger.facts.get("class")):
        return Record(_from_key(ledger.folder / KEY_FILE), {}, None)
    students = [Student(one["id"], one["name"], _case(one)) for one in stored["students"]]
    printed = {key: _case(one) for key, one in stored["printed"].items()}
    return Record(students, printed, stored["language"])


def remember(ledger: Ledger, record: Record) -> None:
    students = [{"id": one.id, "name": one.name, **_stored(one.case)} for one in record.students]
    printed = {key: _stored(case) for key, case in record.printed.items()}
    ledger.facts["class"] = {"students": students, "printed": printed, "language": record.language}


def changed_since(earlier: Record, students: Sequence[Student]) -> dict[str, Case]:
    """The inputs on the earlier sheets, of those whose inputs are now others."""
    before = dict(
        zip(identities(earlier.students), (s.case for s in earlier.students), strict=True)
    )
    before |= earlier.printed
    return {
        key: before[key]
        for key, student in zip(identities(students), students, strict=True)
        if key in before and before[key].model != student.case.model
    }


def _stored(case: Case) -> dict[str, Any]:
    return {"vehicle": case.vehicle.id, "values": case.values}


def _case(stored: dict[str, Any]) -> Case:
    return Case(Vehicle(stored["vehicle"], "", "", stored["values"], PLAIN), stored["values"])


def _from_key(path: Path) -> list[Student]:
    if not path.is_file():
        raise InputError(
            f"{path.parent} holds no class: run `axlelib class` first, or name its folder with"
            " --class."
        )
    tables = ([*sheet.rows.values()] for sheet in read_sheets(path, []))
    header, *rows = next((t for t in tables if t and "safety_factor" in t[0]), [[], []])
    try:
        return [_student(dict(zip(map(str, header), map(str, row), strict=False))) for row in rows]
    except (KeyError, ValueError):
        raise InputError(
            f"{path} is not as it was written: run `axlelib class` again, with the same roster."
        ) from None


def _student(row: dict[str, str]) -> Student:
    vehicle = find_vehicle(row["vehicle"])
    typed = {name: row[name] for name in vehicle.values if row.get(name)}
    case = make_case(vehicle, {k: [*readings(v, ""), v][0] for k, v in typed.items()})
    if abs(case.model.safety_factor / float(row["safety_factor"].replace(",", ".")) - 1) > 1e-3:
        raise ValueError
    return Student(_uninert(row["student_id"]), _uninert(row["name"]), case)


def _uninert(text: str) -> str:
    return text[1:] if text.startswith(("'=", "'+", "'-", "'@")) else text
