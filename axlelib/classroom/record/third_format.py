"""A record.json of the third format, read into today's record.

That format kept each student's latest id and name with the earlier ones, and one list of all the
responses. The rosters and the editions are rebuilt from those, and its conclusions are dropped.
"""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from axlelib.classroom.record.contents import (
    ClassRecord,
    Deal,
    Decision,
    Edition,
    Inputs,
    Listing,
    Response,
    Settings,
)
from axlelib.classroom.record.file_names import EARLIER, GRADEBOOK
from axlelib.classroom.record.typed_json import DamageError, built
from axlelib.classroom.record.workbook_baseline import points_shown


@dataclass
class _Decision:
    about: str
    value: float | str | None
    given_for: str
    out_of: float


@dataclass
class _Student:
    id: str
    name: str
    dealt_by: str
    dealt_mass_kg: float | None
    known_before_as: list[list[str]]  # each an id and a name
    roster_cells: dict[str, str]
    roster_values: dict[str, Any]
    vary: list[str] | None
    vehicle_file: str
    issued: list[Inputs]
    earlier_rounds: list[Inputs]
    decisions: list[_Decision]
    marks: Any


@dataclass
class _File:
    path: str
    time_heading: str
    is_withdrawn: bool


@dataclass
class _Response:
    file: int
    row: int
    id: str
    name: str
    time: str
    answers: dict[str, str | float]
    units: dict[str, str]
    student: Any
    matched_by: Any
    is_in_its_file: bool  # the file, as it was last marked, still has this row
    is_replaced: bool  # the same answers are now in the file under another id or name


@dataclass
class _Record:
    round_id: str
    settings: Settings
    writes_feedback: bool
    has_an_unread_workbook: bool
    roster: list[int]
    id_headings: list[str]
    students: list[_Student]
    files: list[_File]
    responses: list[_Response]  # in the order of their arrival


def from_the_third_format(stored: dict[str, Any], folder: Path) -> ClassRecord:
    old: _Record = built(_Record, stored)
    _check_places(old)
    record = ClassRecord(old.round_id, old.settings, id_headings=old.id_headings)
    record.is_a_later_round = any(student.earlier_rounds for student in old.students) or any(
        (folder / EARLIER).glob("round-*")
    )
    record.writes_feedback = old.writes_feedback
    was_marked = old.has_an_unread_workbook or (folder / GRADEBOOK).exists()
    record.was_last_marked_by_an_earlier_release = was_marked
    record.points = points_shown(folder)
    _add_students(record, old)
    record.editions = _editions(old)
    record.decisions = [
        Decision(number, **vars(decision))
        for number, student in enumerate(old.students)
        for decision in student.decisions
    ]
    return record


def _check_places(old: _Record) -> None:
    if not old.roster or len({*old.roster} & {*range(len(old.students))}) < len(old.roster):
        raise DamageError("roster", "should have places in students, and none twice")
    for n, response in enumerate(old.responses):
        if response.file not in range(len(old.files)):
            raise DamageError(f"responses[{n}].file", "is no place in files")
    for n, student in enumerate(old.students):
        if any(len(earlier) != 2 for earlier in student.known_before_as):
            raise DamageError(f"students[{n}].known_before_as", "should have ids with names")


def _add_students(record: ClassRecord, old: _Record) -> None:
    """Add a listing for each id and name, and a roster for each correction of one.

    Each student keeps their number, since marks.xlsx has it.
    """
    for student in old.students:
        deal = Deal(
            student.dealt_by,
            student.dealt_mass_kg,
            student.roster_values,
            student.vary,
            student.vehicle_file,
            student.issued,
            student.earlier_rounds,
        )
        other_ids = [*filter(None, map(student.roster_cells.get, old.id_headings))]
        record.students.append(
            Listing(student.id, student.name, deal, other_ids, student.roster_cells)
        )
    numbers = {(one.id, one.name): n for n, one in enumerate(record.students) if one.id}
    histories = []
    for number, student in enumerate(old.students):
        deal, history = record.students[number].deal, []
        for student_id, name in student.known_before_as:
            earlier = numbers.get((student_id, name), len(record.students))
            if earlier == len(record.students):
                record.students.append(Listing(student_id, name, replace(deal)))
            elif earlier != number:  # a namesake took their place, and they were listed again
                own = record.students[earlier].deal
                own.issued = [*deal.issued, *own.issued]
            history.append(earlier)
        histories.append([*history, number])
    for step in range(max(map(len, histories))):
        listed = (history[min(step, len(history) - 1)] for history in histories)
        record.rosters.append([*dict.fromkeys(listed)])
    record.rosters.append(old.roster)


def _editions(old: _Record) -> list[Edition]:
    """An edition for each arrival of new rows, with the earlier rows that the file still has."""
    editions = []
    still_there: dict[int, list[_Response]] = {number: [] for number in range(len(old.files))}
    arrivals = _arrivals([response for response in old.responses if not response.is_replaced])
    last_arrivals = {arrival[0].file: arrival for arrival in arrivals}
    for arrival in arrivals:
        number = arrival[0].file
        editions.append(_edition(old.files[number], still_there[number] + arrival))
        still_there[number] += [response for response in arrival if response.is_in_its_file]
        has_lost_rows = not all(response.is_in_its_file for response in arrival)
        if arrival is last_arrivals[number] and has_lost_rows and still_there[number]:
            editions.append(_edition(old.files[number], still_there[number]))
    return editions


def _arrivals(responses: list[_Response]) -> list[list[_Response]]:
    """The responses in groups, of which each may have been in one edition of one file."""
    arrivals: list[list[_Response]] = []
    has_lost_rows = False
    for response in responses:
        last = arrivals[-1][-1] if arrivals else None
        if not last or last.file != response.file or (has_lost_rows and response.row <= last.row):
            arrivals.append([])
            has_lost_rows = False
        arrivals[-1].append(response)
        has_lost_rows |= not response.is_in_its_file
    return arrivals


def _edition(file: _File, responses: list[_Response]) -> Edition:
    rows = [
        Response(one.row, one.id, one.name, one.time, one.answers, one.units)
        for one in sorted(responses, key=lambda one: one.row)
    ]
    return Edition(file.path, file.time_heading, file.is_withdrawn, rows)
