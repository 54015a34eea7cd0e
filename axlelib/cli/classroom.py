"""The class command: a roster in, and worksheets, solutions and an answer key out."""

import re
from contextlib import closing
from pathlib import Path

from axlelib.cli.progress import run_with_progress
from axlelib.inputs.dealing import deal
from axlelib.inputs.errors import InputError
from axlelib.inputs.roster import read_roster
from axlelib.inputs.source import open_source
from axlelib.inputs.vehicles import vehicle_called
from axlelib.language import use_language
from axlelib.publish.class_pack import merged, plan_class
from axlelib.publish.errors import ReportError
from axlelib.publish.jobs import Job
from axlelib.publish.ledger import Ledger
from axlelib.publish.paths import check_folder
from axlelib.publish.writing import check_unlocked

_PASSENGER = "passenger_mass_kg"


def make_class(
    roster_file: Path,
    vehicle: str | None,
    key_only: bool,
    out: Path,
    language: str | None,
    workers: int | None,
    limit_s: int,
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
    for_printing = out / "worksheets.pdf"
    sheets = {job.path("pdf") for job in worksheets + solutions}
    stale = ledger.stale({*keys, *sheets, for_printing})
    if stale and key_only:
        stale = ledger.stale({*keys, *sheets})  # the file for printing holds a sheet that has gone
    check_unlocked([*keys, *stale, *([] if key_only else [*sorted(sheets), for_printing])])
    if any(re.fullmatch(r"0\d+|\d{16,}", student.id) for student in students):
        roster.notes.append("Excel would change these ids in a CSV file, so open answer_key.xlsx.")
    for note in roster.notes:
        print(note)

    with ledger:
        if masses:
            ledger.remember_masses(masses)
        rows = key_rows(students, [*dict.fromkeys([_PASSENGER, *roster.parameters])])
        for path, written_as in keys.items():
            ledger.write(path, written_as(rows))
        jobs = [] if key_only else worksheets + solutions
        failures = _write_sheets(jobs, ledger, workers, limit_s) if jobs else {}
        if made := [draft for job in worksheets if (draft := ledger.waiting.get(job.path("pdf")))]:
            ledger.write(for_printing, merged(made))
        for path in stale:
            ledger.remove(path)
        ledger.commit()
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


def _write_sheets(
    jobs: list[Job], ledger: Ledger, workers: int | None, limit_s: int
) -> dict[Path, str]:
    """Draft each as it is done, and return why any failed."""
    failures = {}
    with closing(run_with_progress(jobs, workers, limit_s)) as outcomes:
        for job, outcome in outcomes:
            if isinstance(outcome, ReportError):
                failures[job.stem] = f"{job.notebook.name}: {outcome}"
            else:
                ledger.write(job.path("pdf"), outcome.files["pdf"])
    return failures
