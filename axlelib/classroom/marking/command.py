"""`axlelib mark`: enter answers and the lecturer's decisions in the record, and write the marks."""

from pathlib import Path

from axlelib.classroom.marking.feedback import note_the_pages
from axlelib.classroom.marking.other_rounds import (
    learn_of_later_rounds,
    refuse_answers_for_a_neighbour,
)
from axlelib.classroom.marking.receiving import receive, withdraw
from axlelib.classroom.marking.results import CSV_FILES, draft_marks
from axlelib.classroom.marking.score import mark_class
from axlelib.classroom.marking.senders import Senders
from axlelib.classroom.marking.summary import summary_of
from axlelib.classroom.points import enter_points
from axlelib.classroom.record import file_names as names
from axlelib.classroom.record.contents import ClassRecord, Edition
from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.record.people import people_in
from axlelib.classroom.record.storage import about_other_records, as_json, open_record
from axlelib.errors import InputError
from axlelib.files.paths import check_folder
from axlelib.language import use_language

_USUAL_FOLDER = Path("class")


def mark(
    answers: list[Path],
    withdrawn: list[Path],
    feedback: bool,
    folder: Path | None,
    language: str | None,
) -> None:
    """Mark the class in `folder`, write its files all together, and print a summary."""
    is_named, folder = folder is not None, folder or _USUAL_FOLDER
    written = [names.MARKS_WORKBOOK, *CSV_FILES]
    with Ledger(folder) as ledger:
        record = _open_class(ledger)
        check_folder(folder)
        use_language(language or record.settings.language or "en")
        about_the_record = [*about_other_records(ledger)]
        enter_points(ledger, record.points)
        for path in answers:
            mend = "give the file of the students' answers"
            names.check_not_overwritten(path, [folder / name for name in written], mend)
        if record.writes_feedback and record.was_last_marked_by_an_earlier_release:
            note_the_pages(record, mark_class(record, people_in(record)).submissions)
        if answers:
            learn_of_later_rounds(record, folder)
        given, about_the_files = _receive_and_withdraw(record, folder, answers, withdrawn)
        if given and not is_named:
            refuse_answers_for_a_neighbour(given, record, folder)
        record.writes_feedback |= feedback
        submissions, notes = draft_marks(ledger, record, given)
        ledger.commit_with(as_json(record))

    for line in summary_of(
        submissions, [*about_the_record, *notes, *about_the_files, *ledger.notes]
    ):
        print(line)
    if record.writes_feedback:
        written.append(f"{names.FEEDBACK_PAGES}/")
    if folder != _USUAL_FOLDER:
        print(f'Each `axlelib mark` for this class needs --class "{folder}".')
    print(f"{', '.join(written)} are in {folder}.")


def _open_class(ledger: Ledger) -> ClassRecord:
    record = open_record(ledger)
    if record is None:
        raise InputError(
            f"{ledger.folder} holds no class: run `axlelib class` first, or name its folder with"
            " --class."
        )
    if not all(student.deal.issued for student in record.present):
        raise InputError(
            f"{ledger.folder / names.KEY_CSV} does not give each student's inputs: run `axlelib"
            " class` again, with the same roster."
        )
    return record


def _receive_and_withdraw(
    record: ClassRecord, folder: Path, answers: list[Path], withdrawn: list[Path]
) -> tuple[list[Edition], list[str]]:
    """Update the record's files of answers. Returns the editions of those given, and notes."""
    if both := {path.resolve() for path in answers} & {path.resolve() for path in withdrawn}:
        raise InputError(f"{both.pop().name} is both marked and withdrawn: do one, then the other.")
    if not answers and not record.editions:
        raise InputError("no answers have been marked yet: name their file, as in `mark a.csv`.")
    notes = [withdraw(record, folder, path) for path in withdrawn]
    given = []
    for path in answers:
        edition, about_the_file = receive(record, folder, path)
        given.append(edition)
        lead = f"{path}: " if len(answers) > 1 else ""
        notes += [type(note)(lead + note) for note in about_the_file]
    senders = Senders(people_in(record))
    responses = (response for edition in record.editions for response in edition.responses)
    if answers and not any(map(senders.knows, responses)):
        raise InputError(
            f"no row of {answers[0]} is a student of the class in {folder}: check the ids and"
            " names, or name that class's folder with --class."
        )
    return given, notes
