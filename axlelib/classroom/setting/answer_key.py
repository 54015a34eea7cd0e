"""The answer key, and the empty sheet for the students' own answers."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from axlelib.checking.boxes import BOXES
from axlelib.checking.right_answers import RightAnswers
from axlelib.classroom.identity import Someone
from axlelib.classroom.setting.roster import Student
from axlelib.classroom.tables.write_table import SheetColumn, Workbook, text_column
from axlelib.digits import bare, unit_text
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.results import RESULTS
from axlelib.language import _, current_language

_FORMATS = {"N": "0.00", "N.mm": "0.0", "mm": "0.00", "MPa": "0.00", "kg": "0.00", "": "0.000"}


def key_table(students: Sequence[Student], parameters: Sequence[str]) -> pd.DataFrame:
    """Who each student is, their inputs, their results, and each box."""
    changed = {name for student in students for name in student.case.changed}
    parameters = [*parameters, *(name for name in PARAMETERS if name in changed)]
    rows = [
        {"student_id": student.id, "name": student.name, "vehicle": student.case.vehicle.id}
        | {name: student.case.values.get(name) for name in parameters}
        | student.case.model.results()
        | dict.fromkeys(BOXES)
        | RightAnswers(student.case).by_box
        for student in students
    ]
    return pd.DataFrame(rows, dtype=object)


def shared_answers(key: pd.DataFrame) -> str:
    """A sentence on the boxes that a student could copy from anyone with their vehicle."""
    groups = [rows for _vehicle, rows in key.groupby("vehicle") if len(rows) > 1]

    def is_shared(answers: Any) -> bool:
        shown = {f"{answer:.6g}" if isinstance(answer, float) else answer for answer in answers}
        return len(shown) == 1 and None not in shown

    boxes = [box for box in BOXES if groups and all(is_shared(rows[box]) for rows in groups)]
    if not boxes:
        return ""
    if key.vehicle.nunique() == 1:
        who = "The whole class shares"
    else:
        who = "Students with the same vehicle share"
    example = "diameter_mm axle_length_mm" if "4b" in boxes else "diameter_mm"
    named = " and ".join(f"box {box}" for box in boxes)
    return f"{who} the answer to {named}. To deal more inputs, try --vary {example}."


def key_workbook(key: pd.DataFrame) -> bytes:
    def column(name: str) -> SheetColumn:
        # The names of the results are English words, so another language gets their labels.
        heading = name if current_language() == "en" or name in BOXES else _label(name)
        if name in PARAMETERS:
            return SheetColumn(heading, len(heading) + 3, "General")
        if name in RESULTS or name in BOXES:
            unit = BOXES[name].unit if name in BOXES else RESULTS[name].unit
            return SheetColumn(heading, max(len(heading) + 3, 10), _FORMATS[unit])
        return text_column(heading, key[name])

    book, names = Workbook(), [*key.columns]
    rows = ([*map(_shown, names, row)] for row in key.itertuples(index=False))
    book.table(_("Answer key"), [*map(column, names)], rows, frozen=2)
    legend = [text_column(_("Column"), names), SheetColumn(_("Meaning"), 50)]
    book.table(_("Columns"), legend, ([name, _label(name)] for name in names))
    return book.saved()


def answer_sheet(students: Sequence[Student]) -> bytes:
    """A workbook with a row for each student, and an empty column for each box.

    The columns are for text, since in some locales a spreadsheet would take `2.1` for a date.
    """
    book, boxes = Workbook(), [SheetColumn(f"{box}. {_label(box)}", 16) for box in BOXES]
    rows = ([student.id, student.name, *[""] * len(BOXES)] for student in students)
    book.table(_("Answers"), [*who_columns(students), *boxes], rows, frozen=2)
    return book.saved()


def who_columns(students: Sequence[Someone]) -> list[SheetColumn]:
    return [
        text_column(_label("student_id"), (student.id for student in students)),
        text_column(_label("name"), (student.name for student in students)),
    ]


def _shown(name: str, value: Any) -> Any:
    if isinstance(value, str) and (name == "wheel" or name in BOXES):
        return _(value)
    return "; ".join(bare(force, "N") for force in value) if isinstance(value, list) else value


def _label(name: str) -> str:
    who = {"student_id": _("Student id"), "name": _("Name"), "vehicle": _("Vehicle")}
    if name in who:
        return who[name]
    if name in RESULTS:
        label, unit = RESULTS[name].label, RESULTS[name].unit
    elif name in BOXES:
        label, unit = BOXES[name].asks, BOXES[name].unit
    else:
        label, unit = PARAMETERS[name].label, PARAMETERS[name].unit
    return f"{_(label)} ({unit_text(unit)})" if unit else _(label)
