"""upload.csv: the roster's own identity columns and the mark, for a campus system to import."""

from collections.abc import Sequence

from axlelib.classroom.marking.submission import MarkedSubmission
from axlelib.classroom.record.contents import ClassRecord
from axlelib.classroom.tables.write_table import as_csv
from axlelib.inputs.values import plain
from axlelib.language import _


def upload_csv(record: ClassRecord, submissions: Sequence[MarkedSubmission]) -> tuple[bytes, str]:
    """The file, and a sentence on whatever had to be left out of it.

    Moodle may give the mark in a row with a blank id to the row above, so no id is left blank.
    A mark that is in doubt is left out too, and so is a student who is excused from this round.
    """
    rows = [(one.student.roster_cells, one) for one in submissions]
    headings = [*dict.fromkeys(heading for cells, _one in rows for heading in cells)]
    ids = record.id_headings
    note = ""
    if not headings:  # an earlier release did not keep the roster's cells
        rows = [
            ({"student_id": one.student.id, "name": one.student.name}, one) for one in submissions
        ]
        headings, ids = ["student_id", "name"], ["student_id"]
        note = "To give upload.csv the roster's own columns, run `axlelib class` with it once more."
    is_canvas = "sis login id" in map(plain, headings) or "sis user id" in map(plain, headings)
    used = [heading for heading in ids if any(cells.get(heading) for cells, _one in rows)]
    gapped = [heading for heading in used if not all(cells.get(heading) for cells, _one in rows)]
    if gapped and gapped == used:  # no column of ids is whole
        lacking = [str(one.student) for cells, one in rows if not cells.get(used[0])]
        rows = [(cells, one) for cells, one in rows if cells.get(used[0])]
        note = f"Left out of upload.csv, for want of a {used[0]}: {'; '.join(lacking)}."
    elif gapped and not is_canvas:  # Canvas goes by its own ID
        headings = [heading for heading in headings if heading not in gapped]
        note = f"upload.csv leaves out {', '.join(gapped)}, which some students lack."
    titles = record.settings.course, record.settings.assignment or _("Axle worksheet")
    table: list[list[object]] = [[*headings, ": ".join(filter(None, titles))]]
    if is_canvas:
        table.append(["Points Possible", *[""] * (len(headings) - 1), 100])
    for cells, one in rows:
        if not one.doubts and not one.is_excused:
            table.append([*(cells.get(heading, "") for heading in headings), one.mark])
    # Canvas would take a byte-order mark for a part of the first heading.
    return as_csv(table, with_byte_order_mark=False), note
