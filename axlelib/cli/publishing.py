"""The commands that write files. Each checks all its input before it imports Jupyter."""

import sys
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path

from axlelib.inputs.files import NOTEBOOKS
from axlelib.publish.errors import ReportError
from axlelib.publish.jobs import Job
from axlelib.publish.plan import plan_reports
from axlelib.publish.writing import check_folder, write_whole

FORMATS = ("pdf", "html", "ipynb")


def report(
    names: list[str],
    changes: dict[str, str],
    passengers: list[str],
    formats: list[str],
    out: Path,
    workers: int | None,
) -> None:
    """Run the notebooks, and typeset them as PDF and HTML."""
    jobs = plan_reports(names, changes, passengers, formats or FORMATS[:2], out)
    files: dict[Path, bytes] = {}
    with closing(_run(jobs, workers)) as outcomes:
        for job, outcome in outcomes:
            if isinstance(outcome, ReportError):
                raise ReportError(f"{job.notebook.name}: {outcome}\nNo report was written.")
            files |= {job.path(suffix): content for suffix, content in outcome.items()}
    write_whole(files)
    print(f"Wrote {len(files)} files in {', '.join(sorted({str(path.parent) for path in files}))}")


def init(folder: Path) -> None:
    """Copy the notebooks and examples into a folder, to step through and to edit."""
    check_folder(folder)
    files = {
        folder / path.name: path.read_bytes()
        for path in sorted(NOTEBOOKS.glob("*.*"))
        if path.is_file()
    }
    for path in [path for path in files if path.exists()]:
        print(f"Kept your {path}")
        del files[path]
    write_whole(files)
    print(f"Wrote {len(files)} files in {folder}. Run `jupyter lab` or `axlelib report` there.")


def _run(
    jobs: Sequence[Job], workers: int | None
) -> Generator[tuple[Job, dict[str, bytes] | ReportError], None, None]:
    """Each job's outcome, with a line of progress."""
    print(f"Running {len(jobs)} notebook{'s' * (len(jobs) > 1)}")
    # jsonschema would spend three seconds importing a checker that notebooks never need.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    from axlelib.publish.batch import run_all

    with closing(run_all(jobs, workers)) as outcomes:
        for done, (job, outcome) in enumerate(outcomes, start=1):
            print(f"[{done}/{len(jobs)}] {job.stem}{' FAILED' * isinstance(outcome, ReportError)}")
            yield job, outcome
