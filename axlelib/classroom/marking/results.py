"""Reading what the lecturer typed, working out the marks, and drafting every file that has them."""

from collections.abc import Sequence
from typing import NamedTuple

from axlelib.classroom.marking.falls import compare_with_the_last_gradebook
from axlelib.classroom.marking.feedback import feedback_page, note_the_pages
from axlelib.classroom.marking.flags import about_decisions, about_the_inputs
from axlelib.classroom.marking.overrides import count_columns_that_became_items, enter_decisions
from axlelib.classroom.marking.score import mark_class
from axlelib.classroom.marking.submission import MarkedSubmission
from axlelib.classroom.marking.summary import about_the_answers, by_reason
from axlelib.classroom.marking.upload import upload_csv
from axlelib.classroom.marking.write_marks import gradebook_csv, marks_csv, marks_workbook
from axlelib.classroom.record import file_names as names
from axlelib.classroom.record.contents import ClassRecord, Edition
from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.record.people import people_in
from axlelib.classroom.tables.student_table import Routine
from axlelib.files.writing import check_unlocked

CSV_FILES = names.MARKS_CSV, names.GRADEBOOK, names.UPLOAD


class Results(NamedTuple):
    submissions: list[MarkedSubmission]
    notes: list[str]


def has_an_unread_workbook(ledger: Ledger, record: ClassRecord) -> bool:
    """Whether marks.xlsx may hold decisions that the record lacks."""
    workbook = ledger.folder / names.MARKS_WORKBOOK
    may_lack_some = record.was_last_marked_by_an_earlier_release or ledger.record_was_replaced
    return workbook.is_file() and (may_lack_some or not ledger.is_ours(workbook))


def draft_marks(ledger: Ledger, record: ClassRecord, given: Sequence[Edition] = ()) -> Results:
    """Enter the workbook's changes in the record, and draft the marks.

    `given` are the files of answers that this run was given.
    """
    folder, people, notes = ledger.folder, people_in(record), []
    workbook = folder / names.MARKS_WORKBOOK
    csv_files = [folder / name for name in CSV_FILES]
    check_unlocked([workbook, *csv_files])
    if has_an_unread_workbook(ledger, record):
        notes += enter_decisions(record, people, workbook, ledger.record_was_replaced)
        copy = ledger.keep_a_copy(workbook)
        notes.append(
            Routine(f"A copy of your {workbook.name} is kept as {copy}, and is never read.")
        )
    if any(path.is_file() and not ledger.is_ours(path) for path in csv_files):
        notes.append(f"Changes are read from {workbook.name} only, and not from the CSV files.")
    count_columns_that_became_items(record, people, workbook)

    submissions, queries = mark_class(record, people)
    falls = compare_with_the_last_gradebook(ledger, record, people, submissions)
    record.was_last_marked_by_an_earlier_release = False
    for one in submissions:
        queries += [*about_the_inputs(one), *about_decisions(one)]
    upload, left_out = upload_csv(record, submissions)
    gradebook = gradebook_csv(submissions)
    ledger.write(workbook, marks_workbook(record, submissions, queries))
    ledger.write(folder / names.MARKS_CSV, marks_csv(submissions))
    ledger.write(folder / names.GRADEBOOK, gradebook)
    ledger.write_unlisted(folder / names.LAST_GRADEBOOK, gradebook)
    ledger.write(folder / names.UPLOAD, upload)
    if record.writes_feedback:
        _draft_feedback(ledger, submissions)
        note_the_pages(record, submissions)
    about_them = [*by_reason(queries), *about_the_answers(submissions, given)]
    return Results(submissions, [*falls, *notes, *about_them, left_out])


def _draft_feedback(ledger: Ledger, submissions: Sequence[MarkedSubmission]) -> None:
    stems = names.names_for(one.student for one in submissions)
    paths = [ledger.folder / names.FEEDBACK_PAGES / f"{stem}.html" for stem in stems]
    for path, submission in zip(paths, submissions, strict=True):
        ledger.write(path, feedback_page(submission))
    ledger.retire_all_but({*paths}, names.FEEDBACK_PAGES)
