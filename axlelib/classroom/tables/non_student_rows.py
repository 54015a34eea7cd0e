"""Telling the students in a printed or exported list from its totals, notes and signatures."""

import re
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from axlelib.classroom.tables.find_header import Header
from axlelib.classroom.tables.read_table import CellValue, Rows, cell_at
from axlelib.inputs.values import plain

_SIGNATURE, _NOTE = "a signature block", "a note"
_APART = "it stands apart from the list; if it is a student, give it an id"
# How each kind of row begins, in Indonesian or English, by the reason given for skipping it.
_BEGINNINGS = {
    "a total": r"(jumlah|total|subtotal|rata.rata|rerata|(overall |group )?average)\b",
    "the points possible": r"(points possible|poin (yang )?(mungkin|memungkinkan))$",
    # "Page 2", "2 of 5", a date, "Printed on", a copyright or a web address
    "a page's head or foot": r"(hal|halaman|page)\b\W*\d|\d+ ?(dari|of|/) ?\d+$"
    r"|\d+[-/]\d+[-/]\d{4}\b"
    r"|((tanggal|tgl|waktu)\W+)?(di)?cetak\b|(printed|generated|powered by)\b|©|https?:",
    # "Notes:", or a footnote's asterisk
    _NOTE: r"(keterangan|ket|catatan|notes?|nb)\b\W*(:|$)|\*[ )]",
    # "Approved", a job title, a staff number, a dotted line, or a place and a date
    _SIGNATURE: r"(mengetahui|menyetujui|disetujui|diperiksa|dosen|pengampu|ketua|kaprodi|dekan"
    r"|koordinator|pengawas|ttd|tanda tangan|paraf|lecturer|instructor|signature|signed|approved"
    r"|head of)\b|(nip|nidn|nidk)(\W*\d|\W*$)|\W*[._]{4,}\W*$"
    r"|[^,\d]+, *(\d+ \w+ \d{4}|[\d/ ._-]{4,})$",
}
# A row of answers may begin like one of these, if its sender garbled who they are.
MAY_BE_A_SENDER = _SIGNATURE, _NOTE, _APART, "a page's head or foot"
_LETTERS_READ = 120  # of a cell, which is enough to tell what kind of row it is in
# One word with a digit in it, or digits in groups.
_AN_ID = re.compile(r"[^\s:]*\d[^\s:]*|[\d .-]+")
# Three letters and then a space, or a colon anywhere.
_WORDS = re.compile(r"[^\W\d]{3}\W* |:")
_A_TEST_STUDENT = re.compile(r"test student|(tes|uji( coba)?) (maha)?siswa|.*_previewuser")


class Entry(NamedTuple):
    """A row below the header, read as if it were a student's."""

    row: int
    id: str
    name: str
    cells: dict[str, CellValue]  # the other cells that are filled, by their column's meaning
    who: dict[str, str]  # those cells as they were written, with any e-mail address, by heading


def classify_rows(
    entries: Sequence[Entry],
    rows: Rows,
    header: Header,
    titles: Sequence[list[CellValue]],
    sent_by_address: Container[int] = (),
) -> Iterator[tuple[Entry, str]]:
    """Yield each entry with the reason to skip it, which is empty if it is a student.

    The rows in `sent_by_address` are a form's responses, though they have no id or name.
    """
    counter_columns = header.columns_headed("no", "nomor", "no urut")
    is_exported = bool(header.columns_headed("SIS User ID", "SIS Login ID", "Username"))
    title_texts = [_texts(title) for title in titles]
    sure = {
        entry.row: entry
        for entry in entries
        if _looks_surely_like_a_student(entry, rows[entry.row], counter_columns)
    }
    last_sure_row = max(sure, default=0)
    id_lengths = [len(entry.id) for entry in sure.values()]
    if len(id_lengths) > 1:
        id_lengths.pop()  # the last may be the staff number under a signature
    usual_id_lengths = set(id_lengths)

    block = ""  # the reason for skipping a run of rows, such as the lines of a signature
    previous_row = header.rows.stop - 1
    for entry in entries:
        texts = _texts(rows[entry.row])
        who = [plain(entry.name), plain(entry.id)]
        is_bare = not entry.cells or len(texts) == 1
        if entry.row in sent_by_address:
            why = ""
        elif _numbers_the_columns(entry, texts):
            why = "the columns' numbers"
        elif texts in title_texts:
            why = "the title again"
        elif is_exported and not entry.id.isdecimal() and any(map(_A_TEST_STUDENT.fullmatch, who)):
            why = "the system's test student"
        elif entry.row in sure:  # under a signature, a number unlike the others is the lecturer's
            is_the_lecturer = block == _SIGNATURE and len(entry.id) not in usual_id_lengths
            why = _SIGNATURE if is_the_lecturer else ""
        elif kind := _kind_of_row(who if any(who) and not is_bare else texts):
            why = kind
        elif block and (is_bare or not any(who)):
            why = block
        elif not any(map(str.isalnum, "".join(who))):
            why = "" if entry.cells else "it has no name or id"
        elif sure and is_bare and _WORDS.search(entry.id):
            why = "it has words where an id should be"
        else:
            is_below_a_gap = entry.row > last_sure_row and entry.row > previous_row + 1
            why = _APART if sure and is_bare and is_below_a_gap and not all(who) else ""
        if not why:
            block = ""
        elif why == _SIGNATURE or (sure and why in (_NOTE, _APART)):
            block = why
        previous_row = entry.row
        yield entry, why


def _looks_surely_like_a_student(
    entry: Entry, row: list[CellValue], counter_columns: list[int]
) -> bool:
    """Whether it has an id or a running number, and does not begin like another kind of row."""
    is_counted = any(str(cell_at(row, n)).strip(".").isdecimal() for n in counter_columns)
    has_a_number = _AN_ID.fullmatch(entry.id[:_LETTERS_READ]) or (entry.name and is_counted)
    if not has_a_number:
        return False
    # Beside an id, a name may begin with any word.
    if entry.name and entry.id and plain(entry.name).strip(" :") not in ("jumlah", "total"):
        return not _kind_of_row([plain(entry.id)])
    return not _kind_of_row([plain(entry.name or entry.id)])


def _numbers_the_columns(entry: Entry, texts: list[str]) -> bool:
    """Whether the row reads 1, 2, 3 or (1), (2), (3), as one under a printed header often does."""
    numbers = [text.strip("()[]-.") for text in texts]
    if len(numbers) < 2 or numbers != [str(n) for n in range(1, len(numbers) + 1)]:
        return False
    return bool(entry.name) or texts != numbers


def _kind_of_row(texts: list[str]) -> str:
    """The first key of `_BEGINNINGS` that one of these texts fits, or an empty string."""
    for kind, beginning in _BEGINNINGS.items():
        if any(re.match(beginning, text[:_LETTERS_READ]) for text in texts):
            return kind
    return ""


def _texts(row: list[CellValue]) -> list[str]:
    return [plain(str(cell)[:_LETTERS_READ]) for cell in row if cell != ""]
