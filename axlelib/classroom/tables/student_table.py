"""A table of students: a roster, or their answers. Each row or column that is skipped is noted."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from axlelib.checking.boxes import BOXES
from axlelib.classroom.tables.column_names import EMAIL, IDS, WHO, is_an_email, is_of_canvas
from axlelib.classroom.tables.find_header import Header, HeadingReader, find_header, pages
from axlelib.classroom.tables.non_student_rows import MAY_BE_A_SENDER, Entry, classify_rows
from axlelib.classroom.tables.read_table import (
    MAX_ROWS,
    CellValue,
    Rows,
    Sheet,
    cell_at,
    read_sheets,
    too_long,
)
from axlelib.errors import InputError

_INVISIBLE = re.compile("[\0-\x1f\x7f-\x9f\u200b\ufeff\ufffe\uffff]")  # control and zero-width
_AN_ADDRESS = re.compile(r"[^\s@]+@[^\s@]+")
_ANONYMOUS = "anonymous", "anonim"  # Microsoft Forms' address for one who did not sign in


class Routine(str):
    """A note that asks nothing of the lecturer, and so is printed after those that do."""


class StudentTable:
    """The students' rows in a file, and notes on all else in it.

    `reader_for` gives the function that reads the headings of these sheets, and `check` may refuse
    a heading. With `has_row_ids`, a column called ID may be a form's own count of its rows,
    and an e-mail address is enough to say whose a row is.
    """

    def __init__(
        self,
        path: Path,
        reader_for: Callable[[list[Sheet]], HeadingReader],
        check: Callable[[str], None],
        has_row_ids: bool = False,
    ) -> None:
        self.path, self._check, self._is_from_a_form = path, check, has_row_ids
        self.entries: list[Entry] = []
        self.headings: dict[str, str] = {}  # of the entries' cells, by their meaning
        self.notes: list[str] = []
        self.faults: list[tuple[int, str]] = []  # by row, so that the first hides no other
        self._unused_columns: dict[str, None] = {}  # a set that keeps its order
        self.id_headings: list[str] = []
        sheets = read_sheets(path, self.notes)
        field_of = _with_emails(reader_for(sheets)) if has_row_ids else reader_for(sheets)
        sheet, header, other_sheets = find_header(path, sheets, field_of)
        self.header_row = header.rows.start
        self._id_kinds: tuple[str, ...] = IDS
        if has_row_ids and _id_may_count_rows(header):
            self._id_kinds = tuple(kind for kind in IDS if kind != "id")
        skipped = self._read_pages(sheet, header, field_of)
        if len(self.entries) > MAX_ROWS:
            raise too_long(path)
        if sheet.unclosed_row:
            self.faults.append((sheet.unclosed_row, "a quotation mark is never closed: remove it."))
        if other_sheets:
            rest = ", ".join(sorted(other_sheets))
            self.notes.append(f"Only the sheet {sheet.name!r} was read, not {rest}.")
        if len(header.rows) > 1:
            self.notes.append(Routine(f"The header is {rows_named([*header.rows])}."))
        if self._unused_columns:
            names = map(_shortened, self._unused_columns)
            self.notes.append(Routine(f"Columns not used: {', '.join(names)}."))
        for why, numbers in skipped.items():
            if numbers:
                text = next(_text(cell) for cell in sheet.rows[numbers[0]] if cell != "")
                self.notes.append(f"Skipped {rows_named(numbers)} ({text[:30]!r}): {why}.")

    def attempt(self, row: int, step: Callable[..., Any], *arguments: object) -> Any:
        """Return `step(*arguments)`. If it raises InputError, note a fault and return None."""
        try:
            return step(*arguments)
        except InputError as error:
            self.faults.append((row, str(error)))

    def refuse_faults(self) -> None:
        """Raise one InputError that lists every fault, or one that says there are no students."""
        if self.faults:
            count = "1 fault" if len(self.faults) == 1 else f"{len(self.faults)} faults"
            by_row = sorted(self.faults, key=lambda fault: fault[0])
            lines = "".join(f"\n  row {row}: {why}" for row, why in by_row)
            raise InputError(f"{self.path} has {count}, so nothing was written:{lines}")
        if not self.entries:
            raise InputError(
                f"{self.path} has no students under its header in row {self.header_row}: add some."
            )

    def _read_pages(
        self, sheet: Sheet, first_header: Header, field_of: HeadingReader
    ) -> dict[str, list[int]]:
        """Add the students to `entries`, and return the numbers of the other rows, by reason."""
        titles = {number: row for number, row in sheet.rows.items() if number < self.header_row}
        skipped: dict[str, list[int]] = {"above the header": [*titles], "the header again": []}
        for header, rows in pages(sheet.rows, first_header, field_of):
            if header is not first_header:
                skipped["the header again"] += header.rows
            entries = self._read_entries(header, rows)
            by_address: set[int] = set()
            if self._is_from_a_form:
                entries, by_address = self._with_addresses(entries, header)
            for entry, why in classify_rows(entries, rows, header, [*titles.values()], by_address):
                has_answers = self._is_from_a_form and len(entry.cells.keys() & BOXES.keys()) > 2
                if why and not (has_answers and why in MAY_BE_A_SENDER):
                    skipped.setdefault(why, []).append(entry.row)
                elif fault := _misalignment(rows[entry.row], header, sheet.delimiter):
                    self.faults.append((entry.row, fault))
                else:
                    self.entries.append(entry)
        return skipped

    def _read_entries(self, header: Header, rows: Rows) -> list[Entry]:
        """An entry for each row of one page, whether or not it is a student's."""
        value_columns = self._value_columns(header, rows)
        id_column = self.attempt(header.rows.start, header.id_column, rows, self._id_kinds)
        name_columns = header.name_columns(rows)
        email_columns = [n for n, heading in enumerate(header.headings) if is_an_email(heading)]
        used = {id_column, *name_columns, *email_columns, *value_columns.values()}
        self._note_unused_columns(header, rows, used)

        is_canvas = bool(header.columns_headed("SIS User ID", "SIS Login ID"))
        id_columns = header.columns_of(*IDS) + email_columns
        who_columns = {*header.columns_of(*WHO), *id_columns}
        if is_canvas:
            who_columns |= {n for n, heading in enumerate(header.headings) if is_of_canvas(heading)}
        if not self.id_headings:
            self.id_headings = [header.headings[n] for n in sorted(id_columns)]

        entries = []
        for number, row in rows.items():
            name = _text(" ".join(str(cell_at(row, n)) for n in name_columns))
            if is_canvas:  # which writes "Surname, Given name"
                name = " ".join(reversed(name.split(", ", 1)))
            cells = {field: row[n] for field, n in value_columns.items() if cell_at(row, n) != ""}
            who = {header.headings[n]: _id(cell_at(row, n)) for n in sorted(who_columns)}
            entries.append(Entry(number, _id(cell_at(row, id_column)), name, cells, who))
        return entries

    def _with_addresses(self, entries: list[Entry], header: Header) -> tuple[list[Entry], set[int]]:
        """The entries with their addresses set right, and the rows that have no other sender."""
        emails = [header.headings[n] for n in header.columns_of(EMAIL)]
        usernames = [header.headings[n] for n in header.columns_headed("Username", "Nama pengguna")]
        mended, by_address = [], set()
        for entry in entries:
            who, student_id = dict(entry.who), entry.id
            for heading in usernames:  # Google Forms may head its column of addresses so
                if _AN_ADDRESS.fullmatch(address := who[heading]):
                    if not who.get("Email"):
                        who["Email"] = address
                    student_id = "" if student_id == address else student_id
            for heading in [*filter(is_an_email, who)]:
                is_anonymous = who[heading].lower() in _ANONYMOUS
                is_sent = is_anonymous or _AN_ADDRESS.fullmatch(who[heading])
                if is_sent and not student_id and not entry.name:
                    by_address.add(entry.row)
                if is_anonymous:
                    who[heading] = ""
            mended.append(entry._replace(id=student_id, who=who))
        for heading in emails if by_address else ():
            self._unused_columns.pop(repr(heading), None)
        return mended, by_address

    def _value_columns(self, header: Header, rows: Rows) -> dict[str, int]:
        """Check each heading, and return the column of each field other than an id or a name."""
        top = header.rows.start
        columns: dict[str, int] = {}
        for column, (heading, field) in enumerate(zip(header.headings, header.fields, strict=True)):
            self.attempt(top, self._check, heading)
            if not field or field in (*WHO, EMAIL) or _is_another_question(column, header, rows):
                continue
            self.headings.setdefault(field, heading)
            if field in columns:
                both = f"{header.headings[columns[field]]!r} and {heading!r}"
                self.faults.append((top, f"two columns give {field}, {both}: keep one."))
            else:
                columns[field] = column
        return columns

    def _note_unused_columns(self, header: Header, rows: Rows, used: set[int | None]) -> None:
        width = max([len(header.headings), *map(len, rows.values())])
        for n in range(width):
            if n in used:
                continue
            if n < len(header.headings) and header.headings[n]:
                self._unused_columns[repr(header.headings[n])] = None
            elif any(cell_at(row, n) != "" for row in rows.values()):
                self._unused_columns[f"column {n + 1} (no heading)"] = None


def rows_named(numbers: list[int]) -> str:
    """The rows as a message names them, such as "row 3" or "rows 3, 4"."""
    noun = "rows" if len(numbers) > 1 else "row"
    return f"{noun} {', '.join(map(str, numbers))}"


def _shortened(quoted: str) -> str:
    return quoted if len(quoted) <= 32 else f"{quoted[:28]}...'"


def _with_emails(field_of: HeadingReader) -> HeadingReader:
    return lambda heading: EMAIL if is_an_email(heading) else field_of(heading)


def _id_may_count_rows(header: Header) -> bool:
    """Whether the table is from Microsoft Forms, or has a better id than a column called ID."""
    is_from_forms = header.columns_headed("Start time", "Waktu mulai")
    return bool(is_from_forms or header.columns_of("student_id", "id_number"))


def _is_another_question(column: int, header: Header, rows: Rows) -> bool:
    """Whether the column has no numbers, while another column for the same box has some."""

    def has_numbers(n: int) -> bool:
        return any(re.match(r"[-+]?\d", str(cell_at(row, n))) for row in rows.values())

    field = header.fields[column]
    rivals = [n for n in header.columns_of(str(field)) if n != column and field in BOXES]
    return any(map(has_numbers, rivals)) and not has_numbers(column)


def _misalignment(row: list[CellValue], header: Header, delimiter: str) -> str:
    """The fault, if a stray delimiter or quotation mark has put values in the wrong columns."""
    if not delimiter:
        return ""
    cells, width = [*map(str, row)], len(header.headings)
    if any("\n" in cell and cell.count(delimiter) >= max(width - 1, 2) for cell in cells):
        return "a quotation mark runs on into the next rows: remove it."
    if any(cells[width:]) or (delimiter == "," and _has_a_split_number(cells, header)):
        return f"it has more cells than headings: put a value that holds {delimiter!r} in quotes."
    return ""


def _has_a_split_number(cells: list[str], header: Header) -> bool:
    """Whether a decimal comma seems to have split a value, such as 72,5, over two cells."""
    is_too_wide = len(cells) > len(header.headings)
    for n, field in enumerate(header.fields[: len(cells) - 1]):
        is_a_value = field and field not in WHO
        runs_on = cells[n].isdecimal() and cells[n + 1][:1].isdecimal()
        if is_a_value and runs_on and (is_too_wide or not header.headings[n + 1]):
            return True
    return False


def _text(cell: CellValue) -> str:
    return " ".join(_INVISIBLE.sub(" ", str(cell)).split())


def _id(cell: CellValue) -> str:
    """The cell's text, with ="007" and '007 read as 007. Both keep leading zeros in Excel."""
    return re.sub(r"""^="(\d+)"$|^'(\d+)$""", r"\1\2", _text(cell))
