"""The commands that write files. Each checks all its input before it imports Jupyter."""

from contextlib import closing
from pathlib import Path

from axlelib.cli.progress import run_with_progress
from axlelib.inputs.files import DATA, NOTEBOOKS
from axlelib.publish.errors import ReportError
from axlelib.publish.plan import plan_reports
from axlelib.publish.translation import starter_file
from axlelib.publish.writing import check_folder, write_whole

FORMATS = ("pdf", "html", "ipynb")


def report(
    names: list[str],
    changes: dict[str, str],
    passengers: list[str],
    formats: list[str],
    out: Path,
    language: str | None,
    workers: int | None,
) -> None:
    """Run the notebooks, and typeset them as PDF and HTML."""
    jobs = plan_reports(names, changes, passengers, formats or FORMATS[:2], out, language)
    files: dict[Path, bytes] = {}
    with closing(run_with_progress(jobs, workers)) as outcomes:
        for job, outcome in outcomes:
            if isinstance(outcome, ReportError):
                raise ReportError(f"{job.notebook.name}: {outcome}\nNo report was written.")
            files |= {job.path(suffix): content for suffix, content in outcome.items()}
    write_whole(files)
    print(f"The reports are in {', '.join(sorted({str(path.parent) for path in files}))}")


def init(folder: Path, language: str | None) -> None:
    """Copy the notebooks and examples into a folder, to step through and to edit."""
    check_folder(folder)
    shipped = [*sorted(NOTEBOOKS.glob("[!.]*.*")), DATA / "example_roster.csv"]
    files = {folder / path.name: starter_file(path, language or "en") for path in shipped}
    for path in [path for path in files if path.exists()]:
        print(f"Kept your {path}")
        del files[path]
    write_whole(files)
    print(f"Wrote {len(files)} files in {folder}. Run `jupyter lab` or `axlelib report` there.")
