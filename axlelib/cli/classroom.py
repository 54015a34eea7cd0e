"""The class command: a roster in, and worksheets, solutions and an answer key out."""

from contextlib import closing
from pathlib import Path

from axlelib.cli.progress import run_with_progress
from axlelib.inputs.dealing import deal
from axlelib.inputs.errors import InputError
from axlelib.inputs.roster import read_roster
from axlelib.inputs.vehicles import vehicle_called
from axlelib.language import use_language
from axlelib.publish.class_pack import merged, plan_class
from axlelib.publish.errors import ReportError
from axlelib.publish.jobs import Job
from axlelib.publish.ledger import Ledger
from axlelib.publish.source import open_source
from axlelib.publish.writing import check_folder

_PASSENGER = "passenger_mass_kg"


def make_class(
    roster_file: Path,
    vehicle: str | None,
    key_only: bool,
    out: Path,
    language: str | None,
    workers: int | None,
) -> None:
    """Make a worksheet and a solution for each student, and an answer key."""
    from axlelib.publish.answer_key import as_csv, as_workbook, key_rows  # openpyxl is slow

    roster = read_roster(roster_file, None if vehicle is None else vehicle_called(vehicle))
    check_folder(out)
    keys = {out / "answer_key.csv": as_csv, out / "answer_key.xlsx": as_workbook}
    if roster_file.resolve() in (path.resolve() for path in keys):
        raise InputError(f"that would overwrite {roster_file}: give another --out.")
    ledger, students, masses = Ledger(out), roster.students, None
    if _PASSENGER not in roster.parameters:
        students, masses = deal(students, ledger.masses)
        roster.notes.append(
            "The roster has no passenger column, so each student was dealt a different mass."
            " It stays the same on a rerun, and when students are added."
        )
    language = language or open_source("worksheet").language
    use_language(language)
    worksheets, solutions = plan_class(students, out, language)
    for note in roster.notes:
        print(note)

    if masses:
        ledger.remember_masses(masses)
    rows = key_rows(students, [*dict.fromkeys([_PASSENGER, *roster.parameters])])
    for path, written_as in keys.items():
        ledger.write(path, written_as(rows))
    for_printing = out / "worksheets.pdf"
    sheets = {job.path("pdf") for job in worksheets + solutions}
    if ledger.remove_all_but({*keys, *sheets, for_printing}):
        ledger.remove_all_but({*keys, *sheets})  # it holds a sheet that has gone

    failures = {} if key_only else _write_sheets(worksheets + solutions, ledger, workers)
    printable = [job.path("pdf") for job in worksheets if job.stem not in failures]
    if printable and not key_only:
        ledger.write(for_printing, merged(printable))
    for note in dict.fromkeys(ledger.notes):
        print(note)
    print(f"The answer key for a class of {len(students)} is in {out}.")
    if not key_only:
        print(f"So are {len(sheets) - len(failures)} of its {len(sheets)} sheets.")
    elif any(path.exists() for path in sheets):
        print("The earlier sheets were not made again, so they may not match it.")
    if failures:
        causes = "".join(f"\n  {stem}: {why}" for stem, why in failures.items())
        raise ReportError(f"these failed, so any earlier file of theirs is out of date:{causes}")


def _write_sheets(jobs: list[Job], ledger: Ledger, workers: int | None) -> dict[Path, str]:
    """Write each as it is done, and return why any failed."""
    failures = {}
    with closing(run_with_progress(jobs, workers)) as outcomes:
        for job, outcome in outcomes:
            try:
                if isinstance(outcome, ReportError):
                    raise outcome
                ledger.write(job.path("pdf"), outcome["pdf"])
            except ReportError as error:
                failures[job.stem] = str(error)
    return failures
