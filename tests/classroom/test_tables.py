"""Blank rows, answers that carry only an address, and the byte order mark."""

import pytest
import xlsxwriter

from axlelib.classroom.tables.column_names import box_called, field_called, is_an_email
from axlelib.classroom.tables.student_table import StudentTable
from axlelib.classroom.tables.write_table import as_csv
from axlelib.errors import InputError

ONE, TWO = "student01@example.org", "student02@example.org"


def table_in(path, has_row_ids=True):
    def field_of(heading):
        return field_called(heading) or box_called(heading)

    table = StudentTable(path, lambda _sheets: field_of, lambda _heading: None, has_row_ids)
    table.refuse_faults()
    return table


def table_of(folder, *lines, has_row_ids=True):
    (folder / "table.csv").write_text("\n".join(lines), encoding="utf-8")
    return table_in(folder / "table.csv", has_row_ids)


def people(table):
    return [
        (one.id, one.name, *(text for heading, text in one.who.items() if is_an_email(heading)))
        for one in table.entries
    ]


@pytest.mark.parametrize("blank", ["", ",,,,", ";;;", '"","",""', " , ,\t", "\u200b,\xa0"])
def test_blank_rows_are_ignored(tmp_path, blank):
    blanks = [blank] * 20_000
    table = table_of(tmp_path, "id,name", "1,Student 01", *blanks, "2,Student 02", *blanks)
    assert [entry.row for entry in table.entries] == [2, 20_003]
    assert table.notes == []


@pytest.mark.exhaustive
def test_styled_empty_rows_are_ignored(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "table.xlsx", {"constant_memory": True}) as book:
        sheet, style = book.add_worksheet(), book.add_format({"border": 1})
        sheet.write_row(0, 0, ["id", "name"])
        sheet.write_row(1, 0, ["1", "Student 01"])
        for row in range(2, 20_000):
            sheet.write_row(row, 0, [None] * 26, style)
    assert people(table_in(tmp_path / "table.xlsx")) == [("1", "Student 01")]


def test_more_blank_rows_than_a_spreadsheet_has_are_called_blank(tmp_path):
    with pytest.raises(InputError, match="1,100,000 rows, counting blank ones"):
        table_of(tmp_path, "id,name", "1,Student 01", "\n" * 1_200_000)


@pytest.mark.parametrize(
    "heading", ["Email Address", "Alamat email", "Email", "Username", "Nama pengguna"]
)
def test_answers_may_carry_only_an_address(tmp_path, heading):
    rows = f"3/10/2026 9:00:00,{ONE},494", f"3/10/2026 9:05:00,{TWO},500"
    table = table_of(tmp_path, f"Timestamp,{heading},1a", *rows)
    assert people(table) == [("", "", ONE), ("", "", TWO)]
    assert [entry.cells for entry in table.entries] == [{"1a": "494"}, {"1a": "500"}]
    assert table.notes == ["Columns not used: 'Timestamp'."]


def test_some_rows_may_carry_only_an_address(tmp_path):
    rows = f"{ONE},,,ya,3/10/2026", f"{TWO},2,Student 02,ya,3/10/2026"
    table = table_of(tmp_path, "Email,NIM,Nama,5c,Tanggal", *rows)
    assert people(table) == [("", "", ONE), ("2", "Student 02", TWO)]


def test_anonymous_is_no_address_but_its_answers_are_not_dropped(tmp_path):
    rows = "1,3/10/2026 9:00,anonymous,,494", f"2,3/10/2026 9:05,{TWO},,500"
    table = table_of(tmp_path, "ID,Start time,Email,Name,1a", *rows)
    assert people(table) == [("", "", ""), ("", "", TWO)]


def test_a_username_that_is_no_address_is_still_an_id(tmp_path):
    assert people(table_of(tmp_path, "Username,1a", "s01,494")) == [("s01", "")]


def test_a_roster_still_needs_names_or_ids(tmp_path):
    with pytest.raises(InputError, match="no column of names or ids"):
        table_of(tmp_path, "Email,vehicle", f"{ONE},vario", has_row_ids=False)
    assert people(table_of(tmp_path, "Username", ONE, has_row_ids=False)) == [(ONE, "")]


def test_the_byte_order_mark_can_be_left_out():
    rows = [["LastName"], ["Étudiant 01"]]
    plain = "LastName\r\nÉtudiant 01\r\n".encode()
    assert as_csv(rows, with_byte_order_mark=False) == plain
    assert as_csv(rows) == b"\xef\xbb\xbf" + plain
