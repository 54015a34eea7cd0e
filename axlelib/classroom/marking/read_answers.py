"""A file of answers, as a form, a quiz or the answer sheet gives it."""

import re
from functools import partial
from pathlib import Path
from typing import NamedTuple

from axlelib.checking.boxes import BOXES
from axlelib.checking.typed_answers import ANY_GRAVITY, answer_unit_sizes
from axlelib.classroom.record.contents import Response
from axlelib.classroom.record.file_names import MARKS_WORKBOOK
from axlelib.classroom.tables.column_names import WHO, box_called, field_called, is_an_email
from axlelib.classroom.tables.find_header import HeadingReader
from axlelib.classroom.tables.read_table import MAX_TITLE_ROWS, Sheet
from axlelib.classroom.tables.student_table import StudentTable
from axlelib.errors import InputError
from axlelib.inputs.results import RESULTS
from axlelib.inputs.units import squeezed
from axlelib.inputs.values import letters, plain
from axlelib.language import in_every_language

_TIME = "time"
_TIME_HEADINGS = {"timestamp", "capwaktu", "stempelwaktu", "completiontime", "waktuselesai"}
_TIME_HEADINGS |= {"waktupenyelesaian", "submittedon", "completed", "selesai"}
# A quiz's heading, such as "Response 3".
_NUMBERED = re.compile(r"(response|respons?|tanggapan|jawaban|answer) (\d{1,3})")
_LONGEST_WHO = 300  # letters, beyond which an id or a name is nobody's
_LONGEST_TIME = 60  # letters
_HEADING_START = 30  # letters, which are enough to tell a time's or a quiz's heading


class AnswersRead(NamedTuple):
    responses: list[Response]
    time_heading: str
    notes: list[str]


def read_answers(path: Path) -> AnswersRead:
    headings: list[str] = []
    table = StudentTable(
        path, partial(_heading_reader_for, path), headings.append, has_row_ids=True
    )
    _refuse_our_own(path, {*headings})
    if not table.headings.keys() & BOXES.keys():
        raise InputError(
            f"{path} has no column of answers: start each heading with its box's label, as in"
            " `4a. Peak moment`."
        )
    table.refuse_faults()
    units = {box: unit for box in BOXES if (unit := _unit(box, table.headings.get(box, "")))}
    is_a_quiz = _NUMBERED.fullmatch(plain(table.headings.get("1a", "")))
    responses = []
    for entry in table.entries:
        # A quiz writes a dash for no answer. Elsewhere, a dash in box 7 may mean "none".
        answers = {
            box: entry.cells[box]
            for box in BOXES
            if box in entry.cells and (entry.cells[box] != "-" or (box == "7" and not is_a_quiz))
        }
        if answers:
            student_id, name = entry.id[:_LONGEST_WHO], entry.name[:_LONGEST_WHO]
            time = str(entry.cells.get(_TIME, ""))[:_LONGEST_TIME]
            addresses = (cell for heading, cell in entry.who.items() if is_an_email(heading))
            email = next(filter(None, addresses), "")[:_LONGEST_WHO]
            responses.append(Response(entry.row, student_id, name, time, answers, units, email))
    if not responses:
        raise InputError(f"{path} holds no answers yet: fill it in, and save it.")
    if absent := [box for box in BOXES if box not in table.headings]:
        table.notes.append(
            f"No column for {', '.join(absent)}. If a box was not asked in any form, give it 0 in"
            " points.csv."
        )
    return AnswersRead(responses, table.headings.get(_TIME, ""), table.notes)


def _refuse_our_own(path: Path, headings: set[str]) -> None:
    """The key and the marks have a column for each box too, and are known by their others."""
    if all(headings & {*in_every_language(heading)} for heading in ("Out of", "Verdict")):
        raise InputError(
            f"{path} is a workbook of marks, and not a file of answers. To bring in a colleague's"
            f" copy, first run `axlelib mark` to record your own changes. Then put the copy in the"
            f" place of the class's {MARKS_WORKBOOK}, and run `axlelib mark` again."
        )
    labels = {heading.partition(" (")[0] for heading in headings}
    found = [one for one in RESULTS.values() if labels & {one.name, *in_every_language(one.label)}]
    if len(found) > 2:
        raise InputError(f"{path} is an answer key: give the file of the students' own answers.")


def _heading_reader_for(path: Path, sheets: list[Sheet]) -> HeadingReader:
    """The function that reads these sheets' headings, which depends on whether it is a quiz.

    A quiz has no labels: it numbers its responses, which are the boxes in order.
    """
    for sheet in sheets:
        for row in [*sheet.rows.values()][:MAX_TITLE_ROWS]:
            found = (_response_number(str(cell)) for cell in row)
            numbers = sorted(number for number in found if number is not None)
            if numbers == [*range(1, len(BOXES) + 1)]:
                return partial(_field_of_answers, is_a_quiz=True)
            if len(numbers) > 1 and numbers[0] == 1:
                raise InputError(
                    f"{path} numbers {len(numbers)} responses, but a sheet has {len(BOXES)} boxes:"
                    " rename each heading to its box's label, as in `4a`."
                )
    return partial(_field_of_answers, is_a_quiz=False)


def _field_of_answers(heading: str, is_a_quiz: bool) -> str | None:
    if (field := field_called(heading)) in WHO:
        return field
    if letters(heading[:_HEADING_START]) in _TIME_HEADINGS:
        return _TIME
    if not is_a_quiz:
        return box_called(heading)
    number = _response_number(heading)
    return None if number is None else dict(enumerate(BOXES, start=1)).get(number)


def _response_number(heading: str) -> int | None:
    found = _NUMBERED.fullmatch(plain(heading[:_HEADING_START]))
    return int(found[2]) if found else None


def _unit(box: str, heading: str) -> str:
    """The unit in the heading's last brackets, if it is not the sheet's."""
    bracketed = re.findall(r"[(\[]([^()]{0,30})[)\]]", heading)
    unit = squeezed(bracketed[-1]) if bracketed else ""
    return unit if answer_unit_sizes(BOXES[box].unit, ANY_GRAVITY).get(unit, 1) != 1 else ""
