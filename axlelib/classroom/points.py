"""What each box is worth, which the lecturer sets in the class folder's points.csv.

Any further row is an item that the lecturer marks by hand, such as the diagrams. One that is
worth 0 or less is a penalty, which counts for nothing until its points are typed.
"""

from collections.abc import Mapping
from pathlib import Path

from axlelib.checking.boxes import BOXES
from axlelib.classroom.record.file_names import POINTS
from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.tables.column_names import box_called
from axlelib.classroom.tables.read_table import CellValue, Sheet, cell_at, read_sheets
from axlelib.classroom.tables.write_table import as_csv
from axlelib.errors import InputError
from axlelib.inputs.parameters import Parameter
from axlelib.inputs.values import letters, possible_numbers, read_value, whole_if_it_is
from axlelib.language import in_every_language

Points = Mapping[str, float]  # the boxes, and then any items for marking by hand
_TOTALS = "total", "jumlah", "sum"
_LONGEST_NAME = 60
# The headings of marks.xlsx, which no item may share.
_RESERVED_NAMES = "Student id", "Name", "Mark", "Out of", "Verdict", "Feedback"


def enter_points(ledger: Ledger, recorded: list[dict[str, float]]) -> None:
    """Add what points.csv says to the `recorded` points. If it is missing, write it from them."""
    path = ledger.folder / POINTS
    if path.exists():
        points = _read_points(path)
    else:
        points = recorded[-1] if recorded else dict.fromkeys(BOXES, 1.0)
        rows = ((item, whole_if_it_is(worth)) for item, worth in points.items())
        ledger.write_unlisted(path, as_csv([("box", "points"), *rows]))
        if recorded:
            ledger.notes.append(f"{path} was missing, and is written again from the record.")
    if not recorded or [*points.items()] != [*recorded[-1].items()]:
        recorded.append(points)


def items_by_hand(points: Points) -> list[str]:
    return [item for item in points if item not in BOXES]


def _read_points(path: Path) -> dict[str, float]:
    sheet = max(read_sheets(path, []), key=_rows_with_several_cells)
    labels = {number: " ".join(str(row[0]).split()) for number, row in sheet.rows.items()}
    plainly_named = {letters(label) for label in labels.values()}
    points: dict[str, float] = {}
    for number, label in labels.items():
        where = f"{path}: row {number}"
        typed = _typed_points(sheet.rows[number], sheet.delimiter)
        box = box_called(label)
        if box in plainly_named and letters(label) != box:  # "3 diagrams", beside the row for 3
            box = None
        is_a_heading = not points and not box and not possible_numbers(typed, "")
        if is_a_heading or letters(label) in _TOTALS or label.startswith("#"):
            continue
        item = box or _checked_name(label, where)
        if letters(item) in map(letters, points):
            raise InputError(f"{where} gives {item} again: keep one of them.")
        limits = Parameter(f"{where}, {item},", "", low=0 if box else -100, high=100)
        points[item] = float(read_value(limits, typed) or 0)
    if missing := [box for box in BOXES if box not in points]:
        raise InputError(
            f"{path} has no row for {', '.join(missing)}: add one, with 0 for no points."
        )
    # Box 2c alone is not enough, since an axle with one support has no such box.
    if not any(worth > 0 for item, worth in points.items() if item != "2c"):
        raise InputError(f"{path} gives no points at all: give some box more than 0.")
    return {box: points[box] for box in BOXES} | points


def _rows_with_several_cells(sheet: Sheet) -> int:
    return sum(len(row) > 1 for row in sheet.rows.values())


def _typed_points(row: list[CellValue], delimiter: str) -> CellValue:
    """The row's second cell, joined to its third if a decimal comma split the number."""
    parts = [str(cell) for cell in row[1:3] if str(cell).removeprefix("-").isdecimal()]
    return ",".join(parts) if delimiter == "," and len(parts) > 1 else cell_at(row, 1)


def _checked_name(label: str, where: str) -> str:
    if not letters(label) or len(label) > _LONGEST_NAME:
        raise InputError(f"{where} needs a name of up to {_LONGEST_NAME} letters: give it one.")
    if letters(label) in map(letters, in_every_language(*_RESERVED_NAMES)):
        raise InputError(f"{where}: {label} is a column of marks.xlsx: give the item another name.")
    return label
