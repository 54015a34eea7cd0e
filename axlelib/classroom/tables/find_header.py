"""A table's header: where it is, however many rows it takes, and which column holds what."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from axlelib.checking.boxes import BOXES
from axlelib.classroom.tables.column_names import EMAIL, NAME, NAME_PARTS, WHO, field_called
from axlelib.classroom.tables.read_table import MAX_TITLE_ROWS, CellValue, Rows, Sheet, cell_at
from axlelib.errors import InputError
from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.values import letters

HeadingReader = Callable[[str], str | None]  # gives the field that a heading names, if any


@dataclass(frozen=True)
class Header:
    """The rows that a header takes, and one heading for each column."""

    rows: range
    headings: list[str]
    fields: list[str | None]  # the meaning of each heading

    def columns_of(self, *fields: str) -> list[int]:
        return [column for column, field in enumerate(self.fields) if field in fields]

    def columns_headed(self, *headings: str) -> list[int]:
        wanted = {*map(letters, headings)}
        return [n for n, heading in enumerate(self.headings) if letters(heading) in wanted]

    def id_column(self, rows: Rows, kinds: tuple[str, ...]) -> int | None:
        """The fullest column of the first of these `kinds` of id that the rows have.

        Raises InputError if another column of that kind disagrees with it.
        """
        for kind in kinds:
            columns = self._filled_columns(kind, rows)
            if not columns:
                continue
            *rivals, best = columns
            for rival in rivals:
                if any(
                    cell_at(row, rival) not in ("", cell_at(row, best)) for row in rows.values()
                ):
                    both = f"{self.headings[rival]!r} and {self.headings[best]!r}"
                    raise InputError(f"two columns give the id, {both}: keep one of them.")
            return best
        return None

    def name_columns(self, rows: Rows) -> list[int]:
        """The columns that make up a student's name, in order.

        Of two full names that are filled as often, the later is taken: a form has the account's
        name, and after it the one that the student typed.
        """
        whole = self._filled_columns(NAME, rows)[-1:]
        first, middle, last = (self.columns_of(part)[:1] for part in NAME_PARTS)
        if whole and first:
            return whole
        return whole + first + middle + last

    def _filled_columns(self, field: str, rows: Rows) -> list[int]:
        """The field's columns that are not empty, with the fullest last."""

        def filled_cells(column: int) -> int:
            return sum(cell_at(row, column) != "" for row in rows.values())

        return sorted(filter(filled_cells, self.columns_of(field)), key=filled_cells)


def find_header(
    path: Path, sheets: list[Sheet], field_of: HeadingReader
) -> tuple[Sheet, Header, set[str]]:
    """Find the header with the most headings that we know.

    Returns its sheet, the header, and the names of the other sheets that have one.
    """
    found = [
        (sheet, _header_at(sheet.rows, number, field_of))
        for sheet in sheets
        for number, row in [*sheet.rows.items()][:MAX_TITLE_ROWS]
        if any(field_called(cell) in WHO or field_of(cell) == EMAIL for cell in map(str, row))
    ]
    if not found:
        raise InputError(
            f"{path} has no column of names or ids: head one name or student_id (Nama, NIM)."
        )
    sheet, header = max(found, key=lambda one: len({*one[1].fields} - {None}))
    return sheet, header, {other.name for other, _header in found} - {sheet.name}


def pages(rows: Rows, header: Header, field_of: HeadingReader) -> Iterator[tuple[Header, Rows]]:
    """Split the rows below `header` at each further header, and yield each header with its rows.

    A printed list has its header again on each page, and a second class may have its own.
    """
    first_headings = rows[header.rows.start]
    body: Rows = {}
    for number, row in rows.items():
        if number < header.rows.stop:
            continue
        if row == first_headings or _is_another_header(row, header, field_of):
            next_header = _header_at(rows, number, field_of)
            # The next header may begin in the row above this one.
            yield header, {n: cells for n, cells in body.items() if n not in next_header.rows}
            header, body = next_header, {}
        else:
            body[number] = row
    yield header, body


def _is_another_header(row: list[CellValue], header: Header, field_of: HeadingReader) -> bool:
    """Whether the row has two headings for ids or names, and most of the boxes that `header` has.

    The boxes count because someone who tries a form may give "Nama" as a name and "NIM" as an id.
    """
    words = [cell for cell in row if isinstance(cell, str) and not cell[-1:].isdigit()]
    if len({*map(field_called, words)} & WHO) < 2:
        return False
    boxes = BOXES.keys() & header.fields
    return not boxes or 2 * len(boxes & {field_of(str(cell)) for cell in row}) > len(boxes)


def _header_at(rows: Rows, number: int, field_of: HeadingReader) -> Header:
    """A row of headings, joined with any just above or below that hold more of them."""
    both = zip_longest(rows.get(number - 1, []), rows[number], fillvalue="")
    if any(field_of(str(top)) and low == "" for top, low in both):
        higher = _header_from(rows, number - 1, field_of)
        if number in higher.rows:
            return higher
    return _header_from(rows, number, field_of)


def _header_from(rows: Rows, top: int, field_of: HeadingReader) -> Header:
    """The header that starts in row `top`, and takes in rows below until one holds data."""

    def header_down_to(last: int, headings: list[str]) -> Header:
        return Header(range(top, last + 1), headings, [*map(field_of, headings)])

    header = header_down_to(top, [*map(str, rows[top])])
    while True:
        below = [*map(str, rows.get(header.rows.stop, []))]
        if not any(map(str.isalpha, "".join(below))):
            return header
        deeper = header_down_to(header.rows.stop, _joined(header.headings, below, field_of))
        if _holds_data(below, header, deeper) or not {*deeper.fields} & {*WHO, EMAIL}:
            return header
        header = deeper


def _holds_data(row: list[str], header: Header, deeper: Header) -> bool:
    """Whether the row under `header` is data. `deeper` is the header with that row joined to it."""
    for cell, field, deeper_field in zip(row, header.fields, deeper.fields, strict=False):
        is_a_value = field in WHO or field == EMAIL or cell[:1].isdigit()
        if (
            cell
            and field
            and is_a_value
            and deeper_field in (field, None)
            and not field_called(cell)
        ):
            return True
    # A response may hold words that read as headings, but they give no column a new meaning.
    may_be_a_response = bool(BOXES.keys() & header.fields) and any(map(field_called, row))
    return may_be_a_response and deeper.fields == header.fields


def _joined(upper: list[str], lower: list[str], field_of: HeadingReader) -> list[str]:
    """Join two rows of headings into one, choosing for each column a wording that we know.

    A heading that is merged across several columns stands only in the first of them.
    """
    headings, group = [], ""
    for top, low in zip_longest(upper, lower, fillvalue=""):
        group = top or group
        wordings = [f"{group} {low}", low] if low and low != top else [top]
        if low and field_of(top):
            # Under an input's name, the lower cell may be its unit.
            wordings.append(f"{top} ({low})" if field_of(top) in PARAMETERS else top)
        elif not top and field_of(low) and field_of(wordings[0]) == field_of(group):
            wordings = [low]  # the group's heading would hide this column's own meaning
        headings.append(next(filter(field_of, wordings), wordings[0].strip()))
    return headings
