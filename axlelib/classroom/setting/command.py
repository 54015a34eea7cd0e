"""`axlelib class`: set a class from its roster."""

import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path

from axlelib.classroom.points import enter_points
from axlelib.classroom.record import file_names as names
from axlelib.classroom.record.contents import ClassRecord, Settings
from axlelib.classroom.record.ledger import Ledger
from axlelib.classroom.record.storage import about_other_records, as_json, open_record
from axlelib.classroom.setting.answer_key import (
    answer_sheet,
    key_table,
    key_workbook,
    shared_answers,
)
from axlelib.classroom.setting.dealing import read_ranges
from axlelib.classroom.setting.handouts import merged, sheet_jobs
from axlelib.classroom.setting.roster import Student, read_roster
from axlelib.classroom.setting.rounds import enrol_in_a_round
from axlelib.classroom.setting.settings import default_vehicle, with_flags
from axlelib.classroom.tables.write_table import as_csv
from axlelib.errors import ReportError
from axlelib.files.paths import check_folder
from axlelib.files.writing import check_unlocked
from axlelib.inputs.parameters import PASSENGER
from axlelib.inputs.report_source import open_source
from axlelib.language import use_language
from axlelib.publish.running.jobs import Job
from axlelib.publish.running.progress import run_with_progress


def make_class(
    roster_file: Path,
    vehicle: str | None,
    vary: list[str],
    seed: str | None,
    changes: dict[str, str],
    key_only: bool,
    out: Path,
    language: str | None,
    workers: int | None,
    limit_s: int,
) -> None:
    """Set the class in `out`, write its files all together, and print a summary."""
    check_folder(out)
    keys = out / names.KEY_CSV, out / names.KEY_WORKBOOK
    names.check_not_overwritten(roster_file, keys, "give another --out")
    with Ledger(out) as ledger:
        earlier, worksheet = open_record(ledger), open_source("worksheet")
        recorded = earlier.settings if earlier else Settings()
        settings, reused = with_flags(recorded, out, vehicle, vary, seed, language, changes)
        settings.language = settings.language or worksheet.language
        use_language(settings.language)
        varied = read_ranges(settings.vary or [])
        roster = read_roster(roster_file, default_vehicle(settings, out))
        about_the_record, points = [*about_other_records(ledger)], earlier.points if earlier else []
        enter_points(ledger, points)
        record, students, notes = enrol_in_a_round(ledger, earlier, settings, roster)
        record.points = record.points or points[-1:]
        notes += _write_keys(ledger, students, [PASSENGER, *roster.parameters, *varied])
        worksheets, solutions = sheet_jobs(students, out, settings, points[-1])
        sheets = [job.path("pdf") for job in worksheets + solutions]
        if not key_only and "points" not in worksheet.defaults:
            notes.append(
                f"Your {worksheet.notebook} has no answer boxes: `axlelib init` gives ours."
            )
        to_write = [*ledger.draft_paths]
        if not key_only:
            to_write += [*sheets, out / names.FOR_PRINTING]
        check_unlocked(to_write)
        _say([*about_the_record, reused, *roster.notes, *notes])
        failures = []
        if not key_only:
            failures = _write_sheets(ledger, worksheets + solutions, workers, limit_s)
            _replace_earlier_sheets(ledger, record, worksheets, solutions)
        ledger.commit_with(as_json(record))

    _say([*ledger.notes, f"The answer key for a class of {len(students)} is in {out}."])
    if not key_only:
        print(f"So are {len(sheets) - len(failures)} of its {len(sheets)} sheets.")
    elif (out / names.FOR_PRINTING).exists():
        print("The earlier sheets were not made again, so they may not match it.")
    if (out / names.GRADEBOOK).exists():
        print("The marks were not written again. To bring them up to date, run `axlelib mark`.")
    if failures:
        lead = "these failed, so any earlier file of theirs is out of date:"
        raise ReportError("\n  ".join([lead, *failures]))


def _say(notes: Iterable[str]) -> None:
    for note in filter(None, dict.fromkeys(notes)):
        print(note)


def _write_keys(ledger: Ledger, students: list[Student], parameters: list[str]) -> Iterator[str]:
    """Draft all that needs no notebook, and yield what the lecturer should know of it."""
    folder, key = ledger.folder, key_table(students, parameters)
    ledger.write(folder / names.KEY_CSV, as_csv([key.columns, *key.itertuples(index=False)]))
    ledger.write(folder / names.KEY_WORKBOOK, key_workbook(key))
    to_fill = folder / names.ANSWER_SHEET
    if ledger.will_stay(to_fill) and not ledger.is_ours(to_fill):
        yield f"You changed {to_fill}, so it stays. Move it away to get an empty one."
    else:
        ledger.write(to_fill, answer_sheet(students))
    # Excel drops leading zeros, and keeps only 15 digits.
    if any(re.fullmatch(r"0\d+|\d{16,}", student.id) for student in students):
        yield "Excel would change these ids in a CSV file, so open answer_key.xlsx."
    yield shared_answers(key)


def _write_sheets(ledger: Ledger, jobs: list[Job], workers: int | None, limit_s: int) -> list[str]:
    """Run the notebooks, draft each PDF as it is done, and return why any failed."""
    failures = []
    with closing(run_with_progress(jobs, workers, limit_s)) as outcomes:
        for job, outcome in outcomes:
            if isinstance(outcome, ReportError):
                failures.append(f"{job.stem}: {job.notebook.name}: {outcome}")
            else:
                ledger.write(job.path("pdf"), outcome.files["pdf"])
    return failures


def _replace_earlier_sheets(
    ledger: Ledger, record: ClassRecord, worksheets: list[Job], solutions: list[Job]
) -> None:
    """Record which inputs are now printed, and draft worksheets.pdf.

    An earlier sheet with other inputs, or of a student who has gone, is kept in earlier/.
    """
    made = []
    for student, *jobs in zip(record.present, worksheets, solutions, strict=True):
        worksheet, solution = (job.path("pdf") for job in jobs)
        for path in worksheet, solution:
            is_replaced = ledger.will_stay(path) and path in ledger.draft_paths
            if is_replaced and len(student.deal.issued) > 1 and not ledger.is_unchanged(path):
                ledger.notes.append(f"The earlier {path} is kept as {ledger.keep_a_copy(path)}.")
        if worksheet in ledger.draft_paths:
            student.deal.issued[-1].is_printed = True
            made.append(ledger.draft_paths[worksheet])
    if made:
        ledger.write(ledger.folder / names.FOR_PRINTING, merged(made))
    for subfolder, jobs in (names.WORKSHEETS, worksheets), (names.SOLUTIONS, solutions):
        ledger.retire_all_but({job.path("pdf") for job in jobs}, subfolder)
